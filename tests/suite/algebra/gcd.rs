//! Exact division, derivatives and greatest common divisors.

use super::{Opaque, adjoin, gf, product, random, ring};
use crate::common::for_all;
use chardec::Field;
use chardec::extension::Extension;
use chardec::field::Rationals;
use chardec::order::{Block, Grevlex, Lex};

/// `u` and `u*v + 1` are coprime, so the gcd of their multiples by `g` is `g`.
fn finds_planted_divisors<F: Field>(field: F, arity: usize, rounds: usize) {
    for_all(rounds, |dice| {
        let (round, rng) = (dice.kind as usize, &mut dice.clone());
        let lex = ring(field.clone(), 1 + round % arity);
        let orders = [lex.with_order(Grevlex), lex.with_order(Block::new(1, Lex, Grevlex)), Ok(lex)];
        let ring = orders[round / arity % 3].as_ref().unwrap();
        let [g, h, u, v] = [3, 2, 3, 2].map(|terms| random(ring, terms, 2, rng));
        let (g, w) = (product([&g, &h]), (&product([&u, &v]) + &ring.one()).unwrap());
        let (a, b) = (product([&g, &u]), product([&g, &w]));
        assert_eq!(a.divide_exact(&g).unwrap().as_ref(), Some(&u));
        assert_eq!(b.divide_exact(&a).unwrap().is_some(), u.is_constant());
        assert_eq!(a.gcd(&b).unwrap(), g.normalized().unwrap(), "{a} and {b} in {ring}");
        assert_eq!(g.gcd(&b).unwrap(), g.normalized().unwrap());
        assert_eq!(u.gcd(&w).unwrap(), ring.one());
    });
}

#[test]
fn over_the_rationals() {
    finds_planted_divisors(Rationals, 7, 70);
}

#[test]
fn over_prime_fields() {
    for p in [2, 3, 101, 32003, u64::MAX - 58] {
        finds_planted_divisors(gf(p), 4, if p < 100 { 12 } else { 40 });
    }
}

#[test]
fn over_extensions() {
    finds_planted_divisors(Extension::galois(gf(2), 2).unwrap(), 2, 4);
    finds_planted_divisors(adjoin(Rationals, "i", "i^2 + 1").unwrap(), 3, 6);
}

#[test]
fn over_a_field_of_unknown_size() {
    finds_planted_divisors(Opaque(gf(3)), 3, 24);
}

#[test]
fn special_operands() {
    let ring = ring(Rationals, 3);
    for [a, b, gcd] in [
        ["0", "0", "0"],
        ["0", "-2*x0 - 4", "x0 + 2"],
        ["6", "4*x0", "1"],
        ["x0^2*x1", "x0*x1^3 + x0^3*x1", "x0*x1"],
        ["(x0 + 1)*(x1 + 1)", "(x0 + 1)*(x2 + 1)/3", "x0 + 1"],
        ["(7^90*x0 + 5^99*x1)*(x0 + 1)", "(7^90*x0 + 5^99*x1)*(x1 - 1)", "7^90*x0 + 5^99*x1"],
        ["x0*(x1^1000000000 + x0)", "(x0 + 1)*(x1^1000000000 + x0)", "x1^1000000000 + x0"],
    ] {
        let [a, b, gcd] = [a, b, gcd].map(|text| ring.parse(text).unwrap());
        assert_eq!(a.gcd(&b).unwrap(), gcd);
    }
    assert!(ring.one().divide_exact(&ring.zero()).is_err());
    assert!(ring.one().gcd(&super::ring(Rationals, 2).one()).is_err());
}

#[test]
fn derivatives() {
    let ring = ring(gf(3), 2);
    let f = ring.parse("x0^3*x1 + x0^2*x1^2 + x0").unwrap();
    assert_eq!(f.derivative(0), ring.parse("2*x0*x1^2 + 1").unwrap());
    assert!(f.derivative(2).is_zero());
}
