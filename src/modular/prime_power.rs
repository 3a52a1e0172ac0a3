//! The integers modulo a power of a prime.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::reconstruct_rational;
use crate::field::{Field, PrimeField};
use crate::{Error, Result};

/// Z/p^k: the p-adic integers up to the precision k. An element is its residue in `0..p^k`.
///
/// This is no field, but it implements [`Field`], with the characteristic 0 of the p-adic numbers. So
/// polynomials over it can be added, multiplied and evaluated, and an [`F4Trace`](crate::F4Trace) can be
/// replayed. Whatever has to divide by a multiple of p fails with [`Error::NotAField`].
/// [`Ideal::newton_lift`](crate::Ideal::newton_lift) and
/// [`Polynomial::hensel_lift`](crate::Polynomial::hensel_lift) lead here from GF(p).
///
/// ```
/// use chardec::{Field, field::PrimeField, modular::PrimePowerRing};
///
/// let ring = PrimePowerRing::new(PrimeField::new(5)?, 4)?;
/// let third = ring.inv(&3u8.into()).unwrap();
/// assert_eq!(third, 417u32.into());
/// assert_eq!(ring.reconstruct(&third).unwrap().to_string(), "1/3");
/// assert_eq!(ring.inv(&10u8.into()), None);
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PrimePowerRing {
	residue_field: PrimeField,
	precision: u32,
	modulus: Arc<BigUint>,
}

impl PrimePowerRing {
	/// Z/p^`precision`, for a precision from 1 to 2^20.
	pub fn new(residue_field: PrimeField, precision: u32) -> Result<Self> {
		if !(1..=1 << 20).contains(&precision) {
			return Err(Error::Invalid(format!("the precision {precision} is not from 1 to 2^20")));
		}
		let modulus = residue_field.characteristic().pow(precision).into();
		Ok(Self { residue_field, precision, modulus })
	}

	/// GF(p).
	pub fn residue_field(&self) -> PrimeField {
		self.residue_field
	}

	/// The exponent k.
	pub fn precision(&self) -> u32 {
		self.precision
	}

	/// p^k.
	pub fn modulus(&self) -> &BigUint {
		&self.modulus
	}

	/// The image of a rational number; `None` if the prime divides its denominator.
	pub fn rational(&self, q: &BigRational) -> Option<BigUint> {
		Some(self.mul(&self.integer(q.numer()), &self.inv(&self.integer(q.denom()))?))
	}

	/// The short fraction whose image is `a`, as by [`reconstruct_rational`].
	pub fn reconstruct(&self, a: &BigUint) -> Option<BigRational> {
		reconstruct_rational(&a.clone().into(), &self.modulus)
	}
}

impl Field for PrimePowerRing {
	type Element = BigUint;

	fn zero(&self) -> BigUint {
		BigUint::zero()
	}

	fn one(&self) -> BigUint {
		BigUint::one()
	}

	fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
		(a + b) % self.modulus()
	}

	fn neg(&self, a: &BigUint) -> BigUint {
		(self.modulus() - a % self.modulus()) % self.modulus()
	}

	fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
		a * b % self.modulus()
	}

	fn inv(&self, a: &BigUint) -> Option<BigUint> {
		crate::field::euclid::inverse_mod(&(a % self.modulus()), self.modulus())
	}

	fn characteristic(&self) -> BigUint {
		BigUint::zero()
	}

	fn add_product(&self, sum: &mut BigUint, a: &BigUint, b: &BigUint) {
		*sum = (a * b + &*sum) % self.modulus();
	}

	fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a BigUint, &'a BigUint)>) -> BigUint {
		pairs.map(|(a, b)| a * b).sum::<BigUint>() % self.modulus()
	}

	fn canonical(&self, a: BigUint) -> Option<BigUint> {
		Some(a % self.modulus())
	}

	fn integer(&self, n: &BigInt) -> BigUint {
		n.mod_floor(&self.modulus().clone().into()).into_parts().1
	}

	fn name(&self) -> String {
		format!("Z/{}^{}", self.residue_field.modulus(), self.precision)
	}

	fn write(&self, a: &BigUint, out: &mut String) {
		out.push_str(&a.to_string());
	}
}
