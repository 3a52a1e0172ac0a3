//! GF(p) for a prime of any size.

use std::fmt::Write;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, ToPrimitive, Zero};

use super::euclid::inverse_mod;
use super::primality::is_probable_prime;
use super::{Bijection, Field, Kind, PrimeField, Structure};
use crate::work::{Stored, spend};
use crate::{Error, Result};

/// The integers modulo a prime of any size. An element is its residue in `0..p`, and any other
/// number is taken for its residue.
///
/// Below 2^64, [`PrimeField`] is faster.
///
/// ```
/// use chardec::field::{BigPrimeField, BigUint, Field};
///
/// let field = BigPrimeField::new((BigUint::from(1u8) << 127) - 1u8)?;
/// assert_eq!(field.inv(&2u8.into()), Some(BigUint::from(1u8) << 126));
/// # Ok::<(), chardec::Error>(())
/// ```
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

	pub(super) fn trusted(p: BigUint) -> Self {
		Self { p: p.into() }
	}

	/// The prime.
	pub fn modulus(&self) -> &BigUint {
		&self.p
	}

	/// Counts the work of `count` products or divisions.
	fn count_products(&self, count: u64) {
		spend(count * (100 + 3 * self.p.bits().div_ceil(64).pow(2)));
	}

	fn reduced(&self, a: BigUint) -> BigUint {
		if a < *self.p { a } else { a % &*self.p }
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
		spend(70);
		let sum = a + b;
		if sum < *self.p { sum } else { self.reduced(sum - &*self.p) }
	}

	fn sub(&self, a: &BigUint, b: &BigUint) -> BigUint {
		if a >= b { self.reduced(a - b) } else { self.neg(&(b - a)) }
	}

	fn neg(&self, a: &BigUint) -> BigUint {
		if *a < *self.p { self.reduced(&*self.p - a) } else { self.neg(&(a % &*self.p)) }
	}

	fn is_zero(&self, a: &BigUint) -> bool {
		if *a < *self.p { a.is_zero() } else { (a % &*self.p).is_zero() }
	}

	fn canonical(&self, a: BigUint) -> Option<BigUint> {
		Some(self.reduced(a))
	}

	fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
		self.count_products(2);
		a * b % &*self.p
	}

	fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a BigUint, &'a BigUint)>) -> BigUint {
		self.count_products(1);
		self.reduced(pairs.inspect(|_| self.count_products(1)).map(|(a, b)| a * b).sum())
	}

	fn structure(&self) -> Structure<BigUint> {
		let Some(field) = self.p.to_u64().map(PrimeField::trusted) else {
			return Kind::BigPrime(self.clone(), Bijection::identity()).into();
		};
		Kind::Prime(field, Bijection::new(move |a| field.residue(a), BigUint::from)).into()
	}

	fn inv(&self, a: &BigUint) -> Option<BigUint> {
		self.count_products(20);
		inverse_mod(&self.reduced(a.clone()), &self.p)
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
		let _ = write!(out, "{}", nearest_to_zero(self.reduced(a.clone()), &self.p));
	}
}

pub(super) fn nearest_to_zero(residue: BigUint, modulus: &BigUint) -> BigInt {
	let opposite = modulus - &residue;
	if opposite < residue { -BigInt::from(opposite) } else { residue.into() }
}
