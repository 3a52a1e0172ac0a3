//! The feature `serde`.

use chardec::extension::{Extension, RationalFunctions};
use chardec::field::{PrimeField, Rationals};
use chardec::order::{Block, Grevlex, Lex};
use chardec::{Field, Ideal, Polynomial, System};
use serde::{Serialize, de::DeserializeOwned};

use crate::common::*;

fn round_trip<T: Serialize + DeserializeOwned>(value: &T) -> T {
    serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
}

fn comes_back<F: Field + Serialize + DeserializeOwned>(field: F) {
    let ring = ring(field, "x y z").with_order(Block::new(1, Lex, Grevlex)).unwrap();
    for_all(5, |dice| {
        let mut random = Random::new(&ring, dice);
        let f = random.polynomial(5, 3);
        assert_eq!(round_trip(&f), f);
        let system = System::from(random.ideal(3)).with_inequations([f]).unwrap();
        let back = round_trip(&system);
        assert_eq!((back.equations(), back.inequations()), (system.equations(), system.inequations()));
    });
}

#[test]
fn values_come_back_equal() {
    comes_back(Rationals);
    comes_back(RationalFunctions::new(Extension::galois(gf(3), 2).unwrap(), ["t"]).unwrap());
    let lifted = ideal(&ring(Rationals, "x y"), "x^2 - y, x*y - 1").basis(Lex).unwrap();
    assert_eq!(round_trip::<Ideal<_>>(lifted.ideal()).proof(), chardec::Proof::Probabilistic);
}

#[test]
fn damaged_values_are_refused() {
    let good = r#"{"ring":{"field":7,"variables":["x"],"order":"lex"},"polynomial":"x + 1"}"#;
    let read = |text: &str| serde_json::from_str::<Polynomial<PrimeField>>(text).ok();
    assert_eq!(read(good), ring(gf(7), "x").parse("x + 1").ok());
    for (old, new) in
        [("7", "6"), ("lex", "flex"), ("x + 1", "y"), ("\"x\"", "\"x\",\"x\""), ("{\"ring", "{\"more\":1,\"ring")]
    {
        assert_eq!(read(&good.replace(old, new)), None, "{new}");
    }
}
