//! GF(p) for a prime of any size.

use std::fmt::Write;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Zero};

use super::Field;
use super::euclid::inverse_mod;
use super::primality::is_probable_prime;
use crate::work::Stored;
use crate::{Error, Result};

/// The integers modulo a prime of any size. An element is its residue in `0..p`.
///
/// Below 2^64, [`PrimeField`](super::PrimeField) is faster.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BigPrimeField {
    p: Arc<BigUint>,
}

impl BigPrimeField {
    /// GF(p). Fails unless `p` passes a test that lets a composite through with a chance below 2^-128.
    pub fn new(p: BigUint) -> Result<Self> {
        if !is_probable_prime(&p) {
            return Err(Error::NotAField(format!("{p} is not a prime")));
        }
        Ok(Self { p: p.into() })
    }

    /// The prime.
    pub fn modulus(&self) -> &BigUint {
        &self.p
    }
}

impl Field for BigPrimeField {
    type Element = BigUint;

    fn zero(&self) -> BigUint {
        BigUint::zero()
    }

    fn one(&self) -> BigUint {
        BigUint::one()
    }

    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let sum = a + b;
        if sum < *self.p { sum } else { sum - &*self.p }
    }

    fn neg(&self, a: &BigUint) -> BigUint {
        if a.is_zero() { self.zero() } else { &*self.p - a }
    }

    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a * b % &*self.p
    }

    fn inv(&self, a: &BigUint) -> Option<BigUint> {
        inverse_mod(a, &self.p)
    }

    fn characteristic(&self) -> BigUint {
        self.modulus().clone()
    }

    fn size(&self) -> Option<BigUint> {
        Some(self.characteristic())
    }

    fn integer(&self, n: &BigInt) -> BigUint {
        let residue = n.magnitude() % &*self.p;
        if n.sign() == Sign::Minus { self.neg(&residue) } else { residue }
    }

    fn save(&self, a: &BigUint, out: &mut Vec<u8>) -> bool {
        a.save(out);
        true
    }

    fn load(&self, bytes: &mut &[u8]) -> Option<BigUint> {
        BigUint::load(bytes, &[]).filter(|a| *a < *self.p)
    }

    fn name(&self) -> String {
        format!("GF({})", self.p)
    }

    fn write(&self, a: &BigUint, out: &mut String) {
        let _ = write!(out, "{}", nearest_to_zero(a.clone(), &self.p));
    }
}

pub(super) fn nearest_to_zero(residue: BigUint, modulus: &BigUint) -> BigInt {
    let opposite = modulus - &residue;
    if opposite < residue { -BigInt::from(opposite) } else { residue.into() }
}
