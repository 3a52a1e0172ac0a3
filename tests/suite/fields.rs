//! One suite, stamped for every kind of field.

use chardec::extension::{Extension, RationalFunctions};
use chardec::field::{BigPrimeField, NumTraitsField, Rationals, check_laws};
use chardec::format::{FieldName, WithField};
use chardec::order::{Grevlex, Lex};
use chardec::{Error, Field};
use num_bigint::BigUint;
use num_complex::Complex;
use num_rational::BigRational;

use crate::algebra::adjoin;
use crate::buchberger::buchberger;
use crate::common::*;

fn obeys_the_laws<F: Field>(field: F) {
    let mut random = Random::new(&ring(field.clone(), "x"), 1);
    let mut sample = || loop {
        let (a, b, c) = (random.element(), random.element(), random.element());
        if let Some(inverse) = field.inv(&field.add(&field.mul(&b, &b), &c)) {
            break field.mul(&a, &inverse);
        }
    };
    let mut samples = vec![sample(), sample()];
    samples.extend(field.constants().iter().filter_map(|(_, c)| field.inv(&field.add(c, &field.one()))).take(1));
    check_laws(&field, &samples).unwrap();
}

fn engine_agrees_with_buchberger<F: Field>(field: F, rounds: u64) {
    let ring = ring(field, "x y z");
    for_all(rounds, |dice| {
        let ideal = Random::new(&ring, dice).ideal(3);
        let graded = ideal.basis(Grevlex).unwrap();
        assert_eq!(graded.polynomials(), buchberger(&ideal, Grevlex), "{ideal}");
        let lex = ideal.basis(Lex).unwrap();
        assert_eq!(lex.polynomials(), buchberger(graded.ideal(), Lex), "{ideal}");
    });
}

/// With c in the field, Z(u*x - c, x*(y - c)) has one piece, and Z(u*(x - c)) has two.
fn decomposes<F: Field>(field: F) {
    let c = field.constants().pop().map_or("1".into(), |(name, _)| name);
    let ring = ring(field, "u x y");
    let bases = |list: &str| -> Vec<_> {
        let result = by_paper(&ideal(&ring, &list.replace('C', &c)));
        result.iter().map(|pair| pair.basis().polynomials().to_vec()).collect()
    };
    let expected = |list: &str| polynomials(&ring, &list.replace('C', &c));
    assert_eq!(bases("u*x - C, x*(y - C)"), [expected("u*x - C, y - C")]);
    assert_eq!(bases("u*(x - C)"), [expected("u"), expected("u*x - C*u")]);
    // Case 2.2.2: the initial x - C divides the element below it.
    let split = bases("x*(x - C), (x - C)*(y - C)");
    assert_eq!(split, [expected("x - C"), expected("x, y - C")]);
}

fn prints_what_it_reads<F: Field>(field: F) {
    let ring = ring(field.clone(), "x y");
    let mut random = Random::new(&ring, 2);
    for _ in 0..30 {
        let f = random.polynomial(4, 3);
        let f = f.times(&field.inv(&random.element()).unwrap_or_else(|| field.one()));
        assert_eq!(ring.parse(&f.to_string()).unwrap(), f);
    }
}

fn whole_suite<F: Field>(field: F) {
    obeys_the_laws(field.clone());
    engine_agrees_with_buchberger(field.clone(), 10);
    decomposes(field.clone());
    prints_what_it_reads(field);
}

macro_rules! suites {
    ($($(#[$only:meta])* $name:ident($rounds:literal): $field:expr;)*) => {
        paste::paste! {$(
            $(#[$only])*
            #[test]
            fn [<$name _obeys_the_laws>]() {
                obeys_the_laws($field);
            }

            $(#[$only])*
            #[test]
            fn [<$name _agrees_with_buchberger>]() {
                engine_agrees_with_buchberger($field, $rounds);
            }

            $(#[$only])*
            #[test]
            fn [<$name _decomposes>]() {
                decomposes($field);
            }
        )*}
    };
}

fn mersenne(exponent: u32) -> BigPrimeField {
    BigPrimeField::new((BigUint::from(1u8) << exponent) - 1u8).unwrap()
}

fn over<K: Field>(base: K, parameters: &str) -> RationalFunctions<K> {
    RationalFunctions::new(base, parameters.split(' ')).unwrap()
}

suites! {
    rationals(150): Rationals;
    gf2(300): gf(2);
    gf3(300): gf(3);
    prime_of_31_bits(150): gf((1 << 31) - 1);
    prime_of_64_bits(60): gf(u64::MAX - 58);
    prime_of_127_bits(30): mersenne(127);
    prime_of_521_bits(20): mersenne(521);
    prime_of_607_bits(20): mersenne(607);
    gf256(40): Extension::galois(gf(2), 8).unwrap();
    gf729(20): Extension::galois(gf(3), 6).unwrap();
    quadratic_over_a_word_prime(20): Extension::galois(gf(32003), 2).unwrap();
    gaussian_rationals(25): adjoin(Rationals, "i", "i^2 + 1").unwrap();
    parameters_over_q(30): over(Rationals, "a b");
    parameters_over_gf2(40): over(gf(2), "s t");
    parameters_over_a_large_prime(30): over(gf(32003), "s t");
    nested_parameters(12): over(over(Rationals, "a"), "b");
    num_traits(20): NumTraitsField::<Complex<BigRational>>::new(0u8).unwrap();
    #[cfg(feature = "ark")]
    ark_prime(30): chardec::field::ArkField::<ark_bn254::Fr>::new();
    #[cfg(feature = "ark")]
    ark_extension(20): chardec::field::ArkField::<ark_bn254::Fq2>::new();
}

#[test]
fn named_fields_pass_the_suite_under_their_own_names() {
    struct Suite;
    impl WithField for Suite {
        type Output = String;

        fn run<F: Field>(self, field: F) -> String {
            whole_suite(field.clone());
            field.name()
        }
    }
    for (text, name) in [
        ("Q", "Q"),
        ("GF(7)", "GF(7)"),
        ("GF(170141183460469231731687303715884105727)", "GF(170141183460469231731687303715884105727)"),
        ("Q(a, b)", "Q(a,b)"),
        ("GF(7)(t)", "GF(7)(t)"),
        ("GF(4)", "GF(2)[w]/(w^2 + w + 1)"),
        ("GF(2^64)", "GF(2)[w]/(w^64 + w^4 + w^3 + w + 1)"),
        ("GF(2)[w]/(w^131 + w^8 + w^3 + w^2 + 1)", "GF(2)[w]/(w^131 + w^8 + w^3 + w^2 + 1)"),
        ("GF(32003)[w]/(w^2 + 1)[v]/(v^2 - w - 2)", "GF(32003)[w]/(w^2 + 1)[v]/(v^2 + (-w - 2))"),
        ("GF(2^2)(t)", "GF(2)[w]/(w^2 + w + 1)(t)"),
        ("Q[i]/(i^2+1)", "Q[i]/(i^2 + 1)"),
        ("Q(a)[r]/(r^2-a)", "Q(a)[r]/(r^2 - a)"),
    ] {
        let field: FieldName = text.parse().unwrap();
        assert_eq!(field.apply(Suite), name);
        assert_eq!(name.parse::<FieldName>().unwrap(), field);
    }
}

#[test]
fn parameters_are_generic() {
    let over_q = ring(over(Rationals, "a"), "x y");
    assert_eq!(ideal(&over_q, "x + a*y, x + y").basis(Lex).unwrap().to_string(), "{x, y}");
}

#[test]
fn generic_bases_specialize() {
    let ring = ring(over(gf(32003), "a b c"), "x y z");
    let generic = ideal(&ring, "a*x^2 + y*z + b*y - 1, y^2 + b*x*z + c*z + x, c*z^2 + x*y + a*x - 2");
    let at = |list: &[chardec::Polynomial<_>]| -> Vec<_> {
        list.iter().map(|f| f.specialize(&[1234, 777, 4321]).unwrap().unwrap().monic().unwrap()).collect()
    };
    let special = at(generic.generators());
    let special = chardec::Ideal::new(&special[0].ring().clone(), special).unwrap();
    assert_eq!(at(generic.basis(Grevlex).unwrap().polynomials()), special.basis(Grevlex).unwrap().polynomials());
}

#[test]
fn inseparable_extensions_are_handled() {
    let ring = ring(over(gf(3), "t"), "y z");
    let inseparable = ideal(&ring, "y^3 - t, z^3 - t");
    let result = by_paper(&inseparable);
    assert_eq!(result.pairs().len(), 1);
    assert_eq!(result.pairs()[0].triangular_set().polynomials(), polynomials(&ring, "y^3 - t, z^3 - t"));
    // (z - y)^3 = z^3 - y^3.
    let difference = ring.parse("z - y").unwrap();
    assert!(inseparable.radical_contains(&difference).unwrap() && !inseparable.contains(&difference).unwrap());
}

#[test]
fn what_is_no_field_is_refused() {
    assert!(matches!(BigPrimeField::new((BigUint::from(1u8) << 128) + 1u8), Err(Error::NotAField(_))));
    assert!(matches!(adjoin(gf(5), "i", "i^2 + 1"), Err(Error::NotAField(_))));
    for text in ["Q[i]/(i^2 - 4)", "Q(a)[r]/(r^2 - a^2)", "GF(3)(t)[r]/(r^3 - t^3)", "Q[i]/(i^2 + 1)[j]/(j^2 + 4)"] {
        assert!(text.parse::<FieldName>().unwrap_err().to_string().contains("reducible"), "{text}");
    }
    let integers = NumTraitsField::<i64>::new(0u8).unwrap();
    assert!(check_laws(&integers, &[]).unwrap_err().to_string().contains("a * inv(a) = 1"));
    assert!(NumTraitsField::<i64>::new(5u8).is_err());
}

#[test]
fn a_parameter_exponent_never_wraps() {
    let ring = ring(over(gf(7), "t"), "x");
    let error = ideal(&ring, "x - t^2000000000*t^2000000000").basis(Lex).unwrap_err();
    assert!(error.to_string().contains("exponent"), "{error}");
}

#[test]
fn cyclic_6_has_degree_156_over_a_prime_of_254_bits() {
    let p = "21888242871839275222246405745257275088548364400416034343698204186575808495617";
    let ideal = crate::families::cyclic(BigPrimeField::new(p.parse().unwrap()).unwrap(), 6);
    assert_eq!(ideal.degree().unwrap(), 156u8.into());
}
