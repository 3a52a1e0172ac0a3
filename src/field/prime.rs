//! GF(p) for a prime that fits a machine word.

use std::fmt;

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::primality::is_prime;
use super::{Bijection, Field, Kind, Structure};
use crate::work::Stored;
use crate::{Error, Result};

/// The integers modulo a prime below 2^64. An element is its residue in `0..p`, and any other
/// `u64` is taken for its residue.
///
/// ```
/// use chardec::{Field, field::PrimeField};
///
/// let field = PrimeField::new(7)?;
/// assert_eq!(field.inv(&3), Some(5));
/// assert!(PrimeField::new(6).is_err());
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PrimeField {
	p: u64,
	/// The integer part of `(2^64 - 1) / p`, for Barrett's reduction.
	reciprocal: u64,
}

impl fmt::Debug for PrimeField {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		f.debug_struct("PrimeField").field("p", &self.p).finish()
	}
}

impl PrimeField {
	/// GF(p). Fails unless `p` is prime.
	pub fn new(p: u64) -> Result<Self> {
		Self::if_prime(p).ok_or_else(|| Error::NotAField(format!("{p} is not a prime")))
	}

	pub(crate) fn if_prime(p: u64) -> Option<Self> {
		is_prime(p).then(|| Self::trusted(p))
	}

	pub(super) fn trusted(p: u64) -> Self {
		Self { p, reciprocal: u64::MAX / p }
	}

	/// The prime.
	pub fn modulus(&self) -> u64 {
		self.p
	}

	/// The image of a rational number; `None` if the prime divides its denominator.
	pub fn rational(&self, q: &BigRational) -> Option<u64> {
		let top = self.integer(q.numer());
		Some(if q.is_integer() { top } else { self.mul(&top, &self.inv(&self.integer(q.denom()))?) })
	}

	#[inline]
	fn reduced(&self, a: u64) -> u64 {
		if a < self.p { a } else { a % self.p }
	}

	#[inline]
	fn difference(&self, a: u64, b: u64) -> u64 {
		if a >= b { a - b } else { self.p - (b - a) }
	}

	#[inline]
	fn reduce_word(&self, n: u64) -> u64 {
		let rest = n - ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64 * self.p;
		rest.min(rest.wrapping_sub(self.p))
	}

	/// 2^64 modulo p, or 2 if that is p.
	#[inline]
	fn radix(&self) -> u64 {
		(self.reciprocal * self.p).wrapping_neg()
	}

	#[inline]
	pub(crate) fn reduce_double(&self, n: u128) -> u64 {
		match ((n >> 64) as u64, n as u64) {
			(0, low) => self.reduce_word(low),
			(high, low) if self.p < 1 << 32 => self.reduce_word(self.reduce_word(high) * self.radix() + self.reduce_word(low)),
			_ => (n % u128::from(self.p)) as u64,
		}
	}

	pub(crate) fn residue(&self, n: &BigUint) -> u64 {
		let mut limbs = n.iter_u64_digits();
		if limbs.len() < 2 {
			return self.reduce_word(limbs.next().unwrap_or(0));
		}
		if self.p >= 1 << 62 {
			return (n % self.p).to_u64().unwrap_or(0);
		}
		// Horner's rule on an unreduced double word needs no division for each limb.
		let radix = self.radix();
		let (radix, square) = (u128::from(radix), u128::from(self.mul(&radix, &radix)));
		let shift_in = |sum: u128, limb| (sum >> 64) * square + u128::from(sum as u64) * radix + u128::from(limb);
		self.reduce_double(limbs.rev().fold(0, shift_in))
	}
}

impl Field for PrimeField {
	type Element = u64;
	const HAS_KERNEL: bool = true;

	fn zero(&self) -> u64 {
		0
	}

	fn one(&self) -> u64 {
		1
	}

	#[inline]
	fn add(&self, a: &u64, b: &u64) -> u64 {
		self.difference(self.reduced(*a), self.p - self.reduced(*b))
	}

	#[inline]
	fn sub(&self, a: &u64, b: &u64) -> u64 {
		self.difference(self.reduced(*a), self.reduced(*b))
	}

	#[inline]
	fn is_zero(&self, a: &u64) -> bool {
		self.reduced(*a) == 0
	}

	fn canonical(&self, a: u64) -> Option<u64> {
		Some(self.reduced(a))
	}

	#[inline]
	fn neg(&self, a: &u64) -> u64 {
		self.sub(&0, a)
	}

	#[inline]
	fn mul(&self, a: &u64, b: &u64) -> u64 {
		self.reduce_double(u128::from(*a) * u128::from(*b))
	}

	#[inline]
	fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) {
		*sum = self.reduce_double(u128::from(*a) * u128::from(*b) + u128::from(*sum));
	}

	#[inline]
	fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
		let (mut sum, mut carries) = (0u128, 0u64);
		for (&a, &b) in pairs {
			let has_wrapped;
			(sum, has_wrapped) = sum.overflowing_add(u128::from(a) * u128::from(b));
			carries += u64::from(has_wrapped);
		}
		if carries > 0 {
			let high = self.reduce_double(u128::from(carries) << 64 | sum >> 64);
			sum = u128::from(high) << 64 | u128::from(sum as u64);
		}
		self.reduce_double(sum)
	}

	fn structure(&self) -> Structure<u64> {
		Kind::Prime(*self, Bijection::identity()).into()
	}

	fn inv(&self, a: &u64) -> Option<u64> {
		// The cofactors alternate in sign, so their magnitudes suffice.
		let (mut values, mut cofactors, mut negative) = ((self.p, self.reduced(*a)), (0, 1), false);
		while values.1 > 1 {
			let quotient = values.0 / values.1;
			values = (values.1, values.0 % values.1);
			cofactors = (cofactors.1, cofactors.0 + quotient * cofactors.1);
			negative = !negative;
		}
		(values.1 == 1).then(|| if negative { self.p - cofactors.1 } else { cofactors.1 })
	}

	fn characteristic(&self) -> BigUint {
		self.p.into()
	}

	fn size(&self) -> Option<BigUint> {
		Some(self.p.into())
	}

	fn integer(&self, n: &BigInt) -> u64 {
		let residue = self.residue(n.magnitude());
		if n.sign() == Sign::Minus { self.neg(&residue) } else { residue }
	}

	fn nth(&self, index: &BigUint) -> u64 {
		self.residue(index)
	}

	fn save(&self, a: &u64, out: &mut Vec<u8>) -> bool {
		a.save(out);
		true
	}

	fn load(&self, bytes: &mut &[u8]) -> Option<u64> {
		u64::load(bytes, &[]).filter(|&a| a < self.p)
	}

	fn name(&self) -> String {
		format!("GF({})", self.p)
	}

	/// Writes the representative nearest to zero, so that `x - 1` stays `x - 1`.
	fn write(&self, a: &u64, out: &mut String) {
		let a = self.reduced(*a);
		if a > self.p / 2 {
			out.push('-');
		}
		out.push_str(itoa::Buffer::new().format(a.min(self.p - a)));
	}
}
