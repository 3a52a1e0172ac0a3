//! The whole path on systems in six variables, over every kind of field.

use chardec::field::Rationals;
use chardec::format::{FieldName, WithField};
use chardec::order::Grevlex;
use chardec::solve::Solutions;
use chardec::{Field, Ideal, System, decompose, verify};

use crate::buchberger::buchberger;
use crate::common::*;

/// The number of cases, and one in how many equations has three terms and not two.
struct WholePath(u32, u64);

impl WithField for WholePath {
    type Output = ();

    fn run<F: Field>(self, field: F) {
        let ring = ring(field, "x1 x2 x3 x4 x5 x6");
        for_all(self.0, |dice| {
            let mut random = Random::new(&ring, dice);
            let equations: Vec<_> =
                (0..4 + dice.kind % 3).map(|i| random.polynomial(2 + usize::from(i % self.1 == 1), 2)).collect();
            let ideal = Ideal::new(&ring, equations).unwrap();
            assert_eq!(ideal.basis(Grevlex).unwrap().polynomials(), buchberger(&ideal, Grevlex), "{ideal}");
            let system = System::from(ideal.clone());
            let result = decompose(&system).unwrap();
            assert_eq!(verify(&system, &result).unwrap(), [], "{system}");
            let dimension = result.iter().map(|pair| pair.dimension()).max();
            assert_eq!(dimension, ideal.dimension().unwrap(), "{system}");
            match system.solve().unwrap() {
                Solutions::Finite(points) => {
                    assert_eq!(points.count(), ideal.radical().unwrap().degree().unwrap(), "{system}");
                    for point in points.in_field().unwrap() {
                        let vanishes = |f: &chardec::Polynomial<F>| ring.field().is_zero(&f.evaluate(&point).unwrap());
                        assert!(system.equations().iter().all(vanishes), "{system}");
                    }
                }
                Solutions::Infinite(_) => assert!(dimension > Some(0), "{system}"),
            }
        });
    }
}

#[test]
fn over_the_rationals() {
    WholePath(12, 2).run(Rationals);
}

#[test]
#[ignore = "slow"]
fn over_finite_fields() {
    let large = "GF(170141183460469231731687303715884105727)";
    for name in
        ["GF(2)", "GF(32003)", "GF(2305843009213693951)", large, "GF(2^8)", "GF(2^70)", "GF(3^5)", "GF(32003^2)"]
    {
        name.parse::<FieldName>().unwrap().apply(WholePath(8, 2));
    }
}

#[test]
#[ignore = "slow"]
fn over_towers() {
    for name in ["Q[i]/(i^2+1)", "Q(t)", "GF(5)(t)", "GF(4)(t)", "Q(t)[r]/(r^2-t)"] {
        name.parse::<FieldName>().unwrap().apply(WholePath(4, 6));
    }
}
