//! Seeded random polynomials and small fields, for the tests of polynomial algebra.

mod extension;
mod factor;
mod gcd;

use crate::common::Dice;
use crate::common::gf;
use chardec::extension::Extension;
use chardec::field::PrimeField;
use chardec::{Field, PolyRing, Polynomial};
use rand::Rng;

pub fn adjoin<F: Field>(base: F, name: &str, modulus: &str) -> chardec::Result<Extension<F>> {
    Extension::new(&PolyRing::new(base, [name])?.parse(modulus)?)
}

pub fn ring<F: Field>(field: F, arity: usize) -> PolyRing<F> {
    PolyRing::new(field, (0..arity).map(|v| format!("x{v}"))).unwrap()
}

pub fn element<F: Field>(field: &F, rng: &mut Dice) -> F::Element {
    let mut small = || field.integer(&rng.random_range(-20..20).into());
    let constants = field.constants();
    constants.iter().fold(small(), |sum, (_, c)| field.add(&sum, &field.mul(c, &small())))
}

/// A nonzero polynomial with at most `terms` terms and exponents up to `degree`.
pub fn random<F: Field>(ring: &PolyRing<F>, terms: usize, degree: u32, rng: &mut Dice) -> Polynomial<F> {
    let terms = (0..terms).map(|_| {
        let exponents: Vec<u32> = ring.variables().iter().map(|_| rng.random_range(0..=degree)).collect();
        (element(ring.field(), rng), exponents)
    });
    Some(ring.polynomial(terms).unwrap()).filter(|f| !f.is_zero()).unwrap_or_else(|| ring.one())
}

pub fn product<'a, F: Field>(factors: impl IntoIterator<Item = &'a Polynomial<F>>) -> Polynomial<F> {
    factors.into_iter().cloned().reduce(|a, b| (&a * &b).unwrap()).unwrap()
}

/// A field that hides its size, its type and its points, and so gets only the general algorithms.
#[derive(Clone, Debug, PartialEq)]
pub struct Opaque(pub PrimeField);

impl Field for Opaque {
    type Element = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.add(a, b)
    }

    fn neg(&self, a: &u64) -> u64 {
        self.0.neg(a)
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.0.mul(a, b)
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        self.0.inv(a)
    }

    fn characteristic(&self) -> num_bigint::BigUint {
        self.0.characteristic()
    }
}
