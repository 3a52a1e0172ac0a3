//! Dense products and quotients, on both sides of the sizes at which transforms take over.

use chardec::extension::Extension;
use chardec::field::{BigInt, BigPrimeField, BigUint, Rationals};
use chardec::order::Grevlex;
use chardec::{Field, PolyRing, Polynomial};
use rand::Rng;

use crate::common::*;

/// All monomials up to these degrees, with a coefficient from `draw`.
fn dense<F: Field>(ring: &PolyRing<F>, degrees: [u32; 2], draw: &mut dyn FnMut() -> F::Element) -> Polynomial<F> {
    let monomials = (0..=degrees[0]).flat_map(|i| (0..=degrees[1]).map(move |j| [i, j]));
    ring.polynomial(monomials.map(|monomial| (draw(), monomial))).unwrap()
}

/// The sum of all products of two terms.
fn term_by_term<F: Field>(f: &Polynomial<F>, g: &Polynomial<F>) -> Polynomial<F> {
    let (field, mut sums) = (f.ring().field(), std::collections::BTreeMap::new());
    for ((a, m), (b, n)) in f.terms().flat_map(|left| g.terms().map(move |right| (left, right))) {
        field.add_product(sums.entry([m[0] + n[0], m[1] + n[1]]).or_insert_with(|| field.zero()), a, b);
    }
    f.ring().polynomial(sums.into_iter().map(|(monomial, c)| (c, monomial))).unwrap()
}

fn products_and_quotients_hold<F: Field>(field: F, longest: u32, draw: impl Fn(&F, &mut Dice) -> F::Element) {
    let plane = ring(field.clone(), "x y");
    for_all(4, |dice| {
        let mut dice = dice.clone();
        let ring = if dice.random() { plane.clone() } else { plane.with_order(Grevlex).unwrap() };
        let shapes = [[[longest, 0], [longest - 7, 0]], [[0, 70], [0, 90]], [[13, 12], [12, 14]], [[40, 0], [3, 30]]];
        let [f, g] =
            shapes[dice.kind as usize % 4].map(|degrees| dense(&ring, degrees, &mut || draw(&field, &mut dice)));
        let product = (&f * &g).unwrap();
        assert_eq!(product, term_by_term(&f, &g));
        if !g.is_constant() {
            assert_eq!(product.divide_exact(&g).unwrap(), Some(f));
        }
    });
}

fn any_element<F: Field>(field: &F, dice: &mut Dice) -> F::Element {
    match dice.random_range(0..8) {
        0 => field.neg(&field.one()),
        _ => field.nth(&(BigUint::new((0..18).map(|_| dice.random()).collect()) % field.size().unwrap())),
    }
}

#[test]
fn over_finite_fields() {
    for p in [2, 65521, u64::MAX - 58] {
        products_and_quotients_hold(gf(p), 400, any_element);
    }
    let large = BigPrimeField::new((BigUint::from(1u8) << 255) - 19u8).unwrap();
    products_and_quotients_hold(large.clone(), 200, any_element);
    products_and_quotients_hold(Extension::galois(large, 2).unwrap(), 100, any_element);
    for (p, degree) in [(2, 8), (2, 20), (3, 13), ((1 << 31) - 1, 2), (u64::MAX - 58, 3)] {
        products_and_quotients_hold(Extension::galois(gf(p), degree).unwrap(), 100, any_element);
    }
}

/// Of either sign, and with sizes at which a product just fills its words.
#[test]
fn over_the_rationals() {
    for (bits, denominators) in [(1, 1), (27, 1), (28, 1), (48, 4), (200, 1)] {
        products_and_quotients_hold(Rationals, 300, |field, dice| {
            let size = (BigInt::from(1) << bits) - dice.random_range(0..2);
            let numerator = field.integer(&if dice.random_range(0..5) == 0 { size } else { -size });
            field.mul(&numerator, &field.inv(&field.integer(&dice.random_range(1..=denominators).into())).unwrap())
        });
    }
}

#[test]
fn over_a_number_field() {
    let field = Extension::new(&ring(Rationals, "a").parse("2*a^3 - a - 5").unwrap()).unwrap();
    products_and_quotients_hold(field, 80, |field, dice| {
        let [a, b] = [(); 2].map(|()| field.integer(&dice.random_range(-99..99).into()));
        field.add(&a, &field.mul(&b, &field.generator()))
    });
}

/// Each of these divides once x^81 is taken for y, as the grid of the dividend does.
#[test]
fn a_quotient_that_carries_into_the_next_variable_is_none() {
    let ring = ring(gf(65521), "x y");
    let mut count = 0;
    let [f, g] = [(); 2].map(|()| {
        dense(&ring, [40, 40], &mut || {
            count += 1;
            count * count + 1
        })
    });
    let product = (&(&f * ring.parse("x").unwrap()).unwrap() * &g).unwrap();
    let carried = product.terms().map(|(c, m)| (*c, if m[0] == 81 { [0, m[1] + 1] } else { [m[0], m[1]] }));
    assert_eq!(ring.polynomial(carried).unwrap().divide_exact(&g).unwrap(), None);
    assert_eq!((product + ring.parse("x^5*y^5").unwrap()).unwrap().divide_exact(&g).unwrap(), None);
}

/// By the binomial theorem.
#[test]
fn a_high_power_has_binomial_coefficients() {
    let power = ring(Rationals, "x").parse("1 - x").unwrap().pow(1000).unwrap();
    let mut binomial = BigInt::from(1);
    for k in 0..=1000u32 {
        assert_eq!(power.coefficient(&[k]).unwrap(), binomial.clone().into());
        binomial = -binomial * (1000 - k) / (k + 1);
    }
}
