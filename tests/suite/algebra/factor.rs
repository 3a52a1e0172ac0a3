//! Squarefree decomposition and factorization.

use super::{Opaque, adjoin, gf, product, random, ring};
use crate::common::Multiple;
use crate::common::{Dice, for_all};
use chardec::extension::Extension;
use chardec::field::Rationals;
use chardec::order::Grevlex;
use chardec::{Error, Factorization, Field, PolyRing, Polynomial};
use rand::Rng;

fn expand<F: Field>(ring: &PolyRing<F>, factorization: &Factorization<F>) -> Polynomial<F> {
    let powers: Vec<_> = factorization.factors().iter().map(|(f, e)| f.pow(*e).unwrap()).collect();
    product(powers.iter().chain([&ring.constant(factorization.unit().clone()).unwrap()]))
}

/// The degrees of the factors, once their product has been checked.
fn degrees<F: Field>(f: &Polynomial<F>) -> Vec<u64> {
    let factorization = f.factor().unwrap();
    assert_eq!(expand(f.ring(), &factorization), *f);
    let mut degrees: Vec<_> = factorization.factors().iter().filter_map(|(f, _)| f.degree()).collect();
    degrees.sort_unstable();
    degrees
}

fn degrees_of<F: Field>(field: F, text: &str) -> Vec<u64> {
    degrees(&PolyRing::new(field, ["x", "y", "z"]).unwrap().parse(text).unwrap())
}

/// Irreducible by Eisenstein's criterion for `x` and a prime `y - c`: it is `x^d` modulo that
/// prime, its constant coefficient is that prime, and so it has no content either.
fn irreducible<F: Field>(ring: &PolyRing<F>, rng: &mut Dice) -> Polynomial<F> {
    let (n, degree) = (ring.variables().len(), rng.random_range(2..5));
    let x = rng.random_range(0..n);
    let (y, c) = ((x + rng.random_range(1..n)) % n, rng.random_range(0..5));
    let middle = random(ring, 2, 1, rng);
    let prime = ring.parse(&format!("x{y} - {c}")).unwrap();
    let tail = (&product([&middle, &ring.parse(&format!("x{x}")).unwrap()]) + &ring.one()).unwrap();
    let f = &ring.parse(&format!("x{x}^{degree}")).unwrap() + &product([&prime, &tail]);
    f.unwrap().normalized().unwrap()
}

fn finds_planted_factors<F: Field>(field: F, arity: usize, count: usize, rounds: usize) {
    for_all(rounds, |dice| {
        let (round, rng) = (dice.kind as usize, &mut dice.clone());
        let lex = ring(field.clone(), 2 + round % (arity - 1));
        let ring = if rng.random() { lex.with_order(Grevlex).unwrap() } else { lex };
        let mut planted: Vec<_> = (0..count).map(|_| irreducible(&ring, rng)).collect();
        if round % 3 == 2 {
            planted.push(planted[0].clone());
        }
        let f = product(&planted);
        let factorization = f.factor().unwrap();
        assert_eq!(expand(&ring, &factorization), f);
        for (factor, multiplicity) in factorization.factors() {
            let times = planted.iter().filter(|other| *other == factor).count();
            assert_eq!(times, *multiplicity as usize, "{factor} in {f} over {ring}");
        }
        let distinct = product(factorization.factors().iter().map(|(factor, _)| factor));
        assert_eq!(f.squarefree_part().unwrap(), distinct);
        assert_eq!(expand(&ring, &f.squarefree_factors().unwrap()), f);
    });
}

#[test]
fn planted_factors_over_the_rationals() {
    finds_planted_factors(Rationals, 7, 3, 30);
}

#[test]
fn planted_factors_over_finite_fields() {
    for p in [101, 32003, u64::MAX - 58] {
        finds_planted_factors(gf(p), 5, 3, 8);
    }
    finds_planted_factors(gf(2), 3, 2, 6);
    finds_planted_factors(gf(3), 3, 2, 6);
    finds_planted_factors(Extension::galois(gf(2), 2).unwrap(), 2, 2, 2);
}

#[test]
fn planted_factors_over_a_number_field() {
    finds_planted_factors(adjoin(Rationals, "i", "i^2 + 1").unwrap(), 3, 2, 3);
}

/// The product of `x ± √2 ± √3 ± …`, which is irreducible but splits into factors of degree at
/// most 2 modulo every prime.
fn swinnerton_dyer(primes: &[u32]) -> Polynomial<Rationals> {
    let ring = ring(Rationals, 1);
    let x = ring.parse("x0").unwrap();
    primes.iter().fold(x.clone(), |f, &p| {
        // Horner's rule gives f(x + √p) = a + b√p.
        let (p, mut a, mut b) = (Rationals.integer(&p.into()), ring.zero(), ring.zero());
        for exponent in (0..=f.degree_in(0)).rev() {
            let term = f.terms().find(|(_, m)| m[0] == exponent);
            let c = term.map_or_else(|| ring.zero(), |(c, _)| ring.constant(c.clone()).unwrap());
            let next = &(&product([&a, &x]) + &b.times(&p)).unwrap() + &c;
            (b, a) = ((&product([&b, &x]) + &a).unwrap(), next.unwrap());
        }
        (&product([&a, &a]) - &product([&b, &b]).times(&p)).unwrap()
    })
}

#[test]
fn recombination_is_not_exponential() {
    assert_eq!(degrees(&swinnerton_dyer(&[2, 3, 5, 7, 11])), [32]);
    assert_eq!(degrees(&swinnerton_dyer(&[2, 3, 5, 7, 11, 13])), [64]);
    let factors = [&[2, 3, 5, 7][..], &[2, 3, 11, 13], &[5, 7, 11]].map(swinnerton_dyer);
    assert_eq!(degrees(&product(&factors)), [8, 16, 16]);
}

#[test]
fn cyclotomic_polynomials() {
    // Euler's function of each divisor of 60.
    assert_eq!(degrees_of(Rationals, "x^60 - 1"), [1, 1, 2, 2, 2, 4, 4, 4, 8, 8, 8, 16]);
    assert_eq!(degrees_of(Rationals, "x^12 - y^12*z^12"), [2, 2, 4, 4, 4, 8]);
}

#[test]
fn huge_coefficients() {
    let eisenstein = "(3^700*x^5 + 2*7^500*x^2 + 2*5^600) * (11^400*x^4 - 3*13^300*x + 3) * (x/7 + 17^90)";
    assert_eq!(degrees_of(Rationals, eisenstein), [1, 4, 5]);
    let long = "(x^61 + 2*5^40*x + 2) * (x^59 - 3*7^30*x^2 + 3)";
    assert_eq!(degrees_of(Rationals, long), [59, 61]);
    assert_eq!(degrees_of(Rationals, "(3^200*x^2 + 5^150*y*z + 1) * (7^99*y^2 + x*z^2 + z^2)"), [2, 3]);
}

#[test]
fn all_irreducible_polynomials_of_small_degree() {
    // x^(q^n) - x is the product of those whose degree divides n; Gauss's formula counts them.
    let counted = |counts: &[(u64, usize)]| -> Vec<u64> {
        counts.iter().flat_map(|&(degree, count)| vec![degree; count]).collect()
    };
    assert_eq!(degrees_of(gf(2), "x^64 - x"), counted(&[(1, 2), (2, 1), (3, 2), (6, 9)]));
    assert_eq!(degrees_of(gf(3), "x^81 - x"), counted(&[(1, 3), (2, 3), (4, 18)]));
    assert_eq!(degrees_of(Extension::galois(gf(2), 2).unwrap(), "x^16 - x"), counted(&[(1, 4), (2, 6)]));
}

#[test]
fn factors_depend_on_the_field() {
    assert_eq!(degrees_of(Rationals, "x^2 + y^2"), [2]);
    assert_eq!(degrees_of(gf(3), "x^2 + y^2"), [2]);
    assert_eq!(degrees_of(gf(5), "x^2 + y^2"), [1, 1]);
    assert_eq!(degrees_of(gf(2), "(x^3 + x*y^2 + y^3) * (x^17 + x^3*y^14 + y^17)"), [3, 17]);
    assert_eq!(degrees_of(Extension::galois(gf(u64::MAX - 58), 2).unwrap(), "x^2 - 2"), [1, 1]);
    let gaussian = adjoin(Rationals, "i", "i^2 + 1").unwrap();
    assert_eq!(degrees_of(gaussian.clone(), "x^4 + y^4"), [2, 2]);
    assert_eq!(degrees_of(adjoin(gaussian, "r", "r^2 - 2").unwrap(), "x^4 + 1"), [1, 1, 1, 1]);
    assert_eq!(degrees_of(adjoin(Rationals, "r", "r^3 - 2").unwrap(), "x^3 - 2"), [1, 2]);
}

#[test]
fn irreducible_though_every_image_splits() {
    // The minimal polynomial of √y + √z.
    for p in [3, 32003] {
        assert_eq!(degrees_of(gf(p), "x^4 - 2*(y + z)*x^2 + (y - z)^2"), [4]);
        assert_eq!(degrees_of(gf(p), "(x^2 - y*z^2) * (x^2 - y^2*z) * (x^2 - y*z)"), [2, 3, 3]);
    }
}

#[test]
fn powers_of_the_characteristic() {
    let ring = PolyRing::new(gf(3), ["t", "x"]).unwrap();
    let f = ring.parse("(x^3 - t)^2 * (x - t^3)^3 * (x + t + 1)^4 * t^4 * (x*t + 1)^9").unwrap();
    let expected = [("x^3 - t", 2), ("x - t^3", 3), ("t*(x + t + 1)", 4), ("x*t + 1", 9)];
    let expected = expected.map(|(text, e)| (ring.parse(text).unwrap(), e));
    assert_eq!(f.squarefree_factors().unwrap().factors(), expected);
    assert_eq!(degrees_of(gf(3), "(x^3 - y) * (y^3 - x)"), [3, 3]);

    let ring = PolyRing::new(Extension::galois(gf(2), 3).unwrap(), ["x"]).unwrap();
    assert_eq!(ring.parse("(x + w)^4").unwrap().squarefree_part(), ring.parse("x + w"));
    let ring = PolyRing::new(adjoin(Opaque(gf(3)), "i", "i^2 + 1").unwrap(), ["x"]).unwrap();
    let part = |text| ring.parse(text).unwrap().squarefree_part();
    assert_eq!(part("(x - 1)^3 * (x - i)^2"), ring.parse("(x - 1) * (x - i)"));
    assert!(matches!(part("(x - i)^3"), Err(Error::Unsupported(_))));
    let ring = PolyRing::new(gf(3), ["t", "x"]).unwrap().with_parameters(["t"]).unwrap();
    let f = ring.parse("(x^3 - t) * (x - t)^6").unwrap();
    let expected = [("x^3 - t", 1), ("x - t", 6)].map(|(text, e)| (ring.parse(text).unwrap(), e));
    assert_eq!(f.squarefree_factors().unwrap().factors(), expected);
}

#[test]
fn constants_and_refusals() {
    let rational = ring(Rationals, 1);
    assert!(degrees_of(Rationals, "-3/4").is_empty());
    assert!(rational.zero().factor().is_err());
    assert!(rational.zero().squarefree_part().unwrap().is_zero());
    assert!(matches!(rational.parse("x0^1000000000 + 2").unwrap().factor(), Err(Error::Limit(_))));
    assert!(matches!(ring(Opaque(gf(3)), 1).one().factor(), Err(Error::Unsupported(_))));
}
