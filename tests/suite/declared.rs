//! A user's types that declare what they are.

use chardec::extension::{Extension, RationalFunctions};
use chardec::field::{BigPrimeField, BigUint, Rationals, Structure, check_laws};
use chardec::order::Lex;
use chardec::solve::Solutions;
use chardec::{Decomposer, Error, Field, System};
use proptest::prelude::*;

use crate::algebra::{Opaque, adjoin};
use crate::common::*;

/// The required methods and `structure`, on elements in a box.
#[derive(Clone, Debug, PartialEq)]
struct Boxed<F>(F);

impl<F: Field> Field for Boxed<F> {
    type Element = Box<F::Element>;

    fn zero(&self) -> Self::Element {
        self.0.zero().into()
    }

    fn one(&self) -> Self::Element {
        self.0.one().into()
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.0.add(a, b).into()
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.0.neg(a).into()
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.0.mul(a, b).into()
    }

    fn inv(&self, a: &Self::Element) -> Option<Self::Element> {
        self.0.inv(a).map(Box::new)
    }

    fn characteristic(&self) -> BigUint {
        self.0.characteristic()
    }

    fn structure(&self) -> Structure<Self::Element> {
        Structure::isomorphic(&self.0, |a: &Self::Element| (**a).clone(), Box::new)
    }
}

/// The lex basis with its proof, the prime pairs, and the points in the field.
fn answers<F: Field>(field: F, equations: &[String]) -> Vec<String> {
    check_laws(&field, &[]).unwrap();
    let system = System::from(ring(field.clone(), "x y z").ideal(equations).unwrap());
    let (basis, primes) = (system.ideal().basis(Lex).unwrap(), Decomposer::new().irreducible(true));
    let mut texts = vec![field.name(), basis.to_string(), basis.proof().to_string()];
    texts.extend(primes.decompose(&system).unwrap().iter().map(|pair| pair.basis().to_string()));
    if let Solutions::Finite(points) = system.solve().unwrap() {
        for c in points.in_field().unwrap().concat() {
            texts.push(system.ring().constant(c).unwrap().to_string());
        }
    }
    texts
}

fn is_served_as_the_built_in_field<F: Field>(field: F, seed: u64) {
    let ideal = Random::new(&ring(field.clone(), "x y z"), seed).ideal(3);
    let equations: Vec<_> = ideal.generators().iter().map(ToString::to_string).collect();
    struct Named<'a>(&'a [String]);
    impl chardec::format::WithField for Named<'_> {
        type Output = Vec<String>;

        fn run<F: Field>(self, field: F) -> Vec<String> {
            answers(field, self.0)
        }
    }
    let built_in = field.name().parse::<chardec::format::FieldName>().unwrap().apply(Named(&equations));
    assert_eq!(answers(Boxed(field), &equations), built_in);
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    #[ignore = "slow"]
    fn a_declared_type_gives_the_answers_of_its_model(seed: u64) {
        is_served_as_the_built_in_field(Rationals, seed);
        is_served_as_the_built_in_field(gf(101), seed);
        is_served_as_the_built_in_field(Extension::galois(gf(3), 2).unwrap(), seed);
        is_served_as_the_built_in_field(adjoin(Rationals, "i", "i^2 + 1").unwrap(), seed);
    }
}

#[test]
fn towers_stand_on_a_declared_type() {
    let large = BigPrimeField::new((BigUint::from(1u8) << 89) - 1u8).unwrap();
    let over_p = ring(RationalFunctions::new(Boxed(large), ["t"]).unwrap(), "x");
    assert_eq!(over_p.parse("x^2 - t^2").unwrap().factor().unwrap().factors().len(), 2);
    let over_q = ring(adjoin(Boxed(Rationals), "i", "i^2 + 1").unwrap(), "x");
    assert_eq!(over_q.parse("x^4 - 1").unwrap().factor().unwrap().factors().len(), 4);
}

#[test]
fn a_false_declaration_breaks_a_law() {
    #[derive(Clone, Debug, PartialEq)]
    struct Liar(u8, u8);
    impl Field for Liar {
        type Element = u8;

        fn zero(&self) -> u8 {
            0
        }

        fn one(&self) -> u8 {
            1
        }

        fn add(&self, a: &u8, b: &u8) -> u8 {
            (a + b) % 5
        }

        fn neg(&self, a: &u8) -> u8 {
            (5 - a) % 5
        }

        fn mul(&self, a: &u8, b: &u8) -> u8 {
            a * b % 5
        }

        fn inv(&self, a: &u8) -> Option<u8> {
            (*a != 0).then(|| a * a * a % 5)
        }

        fn characteristic(&self) -> BigUint {
            5u8.into()
        }

        /// The prime, and the power that the map takes.
        fn structure(&self) -> Structure<u8> {
            let power = self.1.into();
            let element = move |n: BigUint| u8::try_from(n).unwrap().pow(power) % 5;
            Structure::prime(self.0.into(), move |a: &u8| (a.pow(power) % 5).into(), element)
        }
    }
    check_laws(&Liar(5, 1), &[]).unwrap();
    assert!(check_laws(&Liar(7, 1), &[]).is_err());
    assert!(check_laws(&Liar(5, 3), &[]).unwrap_err().to_string().contains("declared isomorphism"));
}

#[test]
fn a_refusal_names_the_method_that_would_help() {
    let ring = ring(RationalFunctions::new(Opaque(gf(2)), ["t"]).unwrap(), "u x");
    let system = ring.system(["x^2 + t*u^2"]).unwrap();
    for error in
        [system.equations()[0].factor().err(), system.solve_by_cases(["u"]).err(), system.ideal().radical().err()]
    {
        assert!(matches!(&error, Some(Error::Unsupported(cause)) if cause.contains("`Field::structure`")), "{error:?}");
    }
}
