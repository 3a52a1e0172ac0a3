//! The feature `ff`.

use bls12_381::Scalar;
use chardec::field::{BigUint, FfField, check_laws};
use chardec::{Field, decompose};

use crate::common::*;

#[test]
fn it_is_the_field_of_the_published_modulus() {
    let modulus = "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001";
    let (field, large) = (FfField::<Scalar>::new(), Scalar::from(3).pow_vartime(&[1000, 0, 0, 0]));
    assert_eq!(field.characteristic().to_str_radix(16), modulus);
    check_laws(&field, &[large]).unwrap();
    assert_eq!(field.integer(&BigUint::from(3u8).pow(1000).into()), large);
    let pairs = decompose(&ring(field, "x y").system(["x^2 = 4", "x != 2", "y = 3*x"]).unwrap()).unwrap();
    assert_eq!(pairs.pairs()[0].basis().to_string(), "{x + 2, y + 6}");
}
