//! Arithmetic on discs of the complex plane. A result holds all values that its operands allow.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use crate::Result;
use crate::work::check_cancelled;

/// The disc around `re + im i` with `radius`, all in units of `2^exponent`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ball {
	pub(crate) re: BigInt,
	pub(crate) im: BigInt,
	radius: BigUint,
	pub(crate) exponent: i64,
}

/// A precision that never rounds.
pub(super) const EXACT: u64 = 1 << 60;

impl From<BigInt> for Ball {
	fn from(re: BigInt) -> Self {
		Self { re, ..Self::default() }
	}
}

impl Ball {
	pub(super) fn point(re: BigInt, im: BigInt, exponent: i64) -> Self {
		Self { re, im, radius: BigUint::zero(), exponent }
	}

	pub(super) fn around(re: BigInt, radius: u64, exponent: i64) -> Self {
		Self { re, im: BigInt::zero(), radius: radius.into(), exponent }
	}

	pub(super) fn centre(self) -> Self {
		Self { radius: BigUint::zero(), ..self }
	}

	fn bits(&self) -> u64 {
		self.re.bits().max(self.im.bits()).max(self.radius.bits())
	}

	/// A lower bound on the modulus of the centre.
	fn longer_side(&self) -> &BigUint {
		self.re.magnitude().max(self.im.magnitude())
	}

	/// An upper bound on the modulus of the centre.
	fn modulus_bound(&self) -> BigUint {
		let shorter = self.re.magnitude().min(self.im.magnitude());
		self.longer_side() + ((shorter + 1u8) >> 1u8)
	}

	fn norm(&self) -> BigUint {
		self.re.magnitude().pow(2) + self.im.magnitude().pow(2)
	}

	/// Whether the radius is at most `2^-bits` times the greater part of the centre.
	pub(crate) fn is_accurate_to(&self, bits: u64) -> bool {
		self.radius.is_zero() || self.radius.bits() + bits < self.longer_side().bits()
	}

	/// The sign of all real numbers in the disc, if they have one.
	pub(crate) fn sign(&self) -> Option<std::cmp::Ordering> {
		(*self.re.magnitude() > self.radius).then(|| self.re.cmp(&BigInt::ZERO))
	}

	/// This disc in other units, or a slightly larger one if they are coarser.
	fn in_units(&self, exponent: i64) -> Self {
		let Self { re, im, radius, .. } = self;
		let shift = self.exponent.abs_diff(exponent);
		if exponent <= self.exponent {
			return Self { re: re << shift, im: im << shift, radius: radius << shift, exponent };
		}
		let loss = |n: &BigUint| u8::from(n.trailing_zeros().is_some_and(|zeros| zeros < shift));
		let lost = loss(re.magnitude()) + loss(im.magnitude()) + loss(radius);
		Self { re: re >> shift, im: im >> shift, radius: (radius >> shift) + lost, exponent }
	}

	pub(super) fn rounded(self, precision: u64) -> Self {
		match self.bits().saturating_sub(precision) {
			0 => self,
			excess => self.in_units(self.exponent + excess as i64),
		}
	}

	fn aligned(&self, other: &Self, precision: u64) -> (Self, Self) {
		let nonzero = || [self, other].into_iter().filter(|ball| ball.bits() > 0);
		let finest = nonzero().map(|ball| ball.exponent).min().unwrap_or(0);
		let top = nonzero().map(|ball| ball.exponent + ball.bits() as i64).max().unwrap_or(0);
		let exponent = finest.max(top - precision as i64);
		(self.in_units(exponent), other.in_units(exponent))
	}

	pub(crate) fn plus(&self, other: &Self, precision: u64) -> Self {
		let (a, b) = self.aligned(other, precision);
		Self { re: a.re + b.re, im: a.im + b.im, radius: a.radius + b.radius, ..a }
	}

	pub(super) fn minus(&self, other: &Self, precision: u64) -> Self {
		let (a, b) = self.aligned(other, precision);
		Self { re: a.re - b.re, im: a.im - b.im, radius: a.radius + b.radius, ..a }
	}

	pub(crate) fn times(&self, other: &Self, precision: u64) -> Self {
		let mut radius = BigUint::zero();
		if !self.radius.is_zero() {
			radius += (other.modulus_bound() + &other.radius) * &self.radius;
		}
		if !other.radius.is_zero() {
			radius += self.modulus_bound() * &other.radius;
		}
		let re = &self.re * &other.re - &self.im * &other.im;
		let im = &self.re * &other.im + &self.im * &other.re;
		Self { re, im, radius, exponent: self.exponent + other.exponent }.rounded(precision)
	}

	/// `None` if the divisor may be zero.
	pub(crate) fn over(&self, divisor: &Self, precision: u64) -> Option<Self> {
		let Self { re, im, radius, exponent } = divisor;
		let least = Some(divisor.longer_side()).filter(|least| *least > radius)?;
		let (shift, norm) = (precision + least.bits(), BigInt::from(divisor.norm()));
		// |1/z - 1/c| is at most r / (|c| (|c| - r)), and each division loses less than one unit.
		let inverse = Self {
			re: (re << shift) / &norm,
			im: -(im << shift) / &norm,
			radius: (radius << shift) / (least * (least - radius)) + 3u8,
			exponent: -exponent - shift as i64,
		};
		Some(self.times(&inverse, precision))
	}

	/// The value of the polynomial whose coefficients, the constant one first, are given.
	pub(crate) fn substituted_in(&self, coefficients: &[Self], precision: u64) -> Result<Self> {
		coefficients.iter().rev().try_fold(Self::default(), |sum, c| {
			check_cancelled()?;
			let product = sum.times(self, precision);
			Ok(if c.bits() == 0 { product } else { product.plus(c, precision) })
		})
	}

	/// Adds to the radius `factor` times the greatest modulus in `amount`.
	pub(super) fn widened(&self, amount: &Self, factor: usize) -> Self {
		let amount = amount.clone().rounded(32);
		let radius = (amount.modulus_bound() + &amount.radius) * factor;
		self.plus(&Self { radius, exponent: amount.exponent, ..Self::default() }, EXACT)
	}

	pub(super) fn meets_real_axis(&self) -> bool {
		*self.im.magnitude() <= self.radius
	}

	/// A disc with a real centre that holds this one.
	pub(super) fn symmetric(self) -> Self {
		Self { radius: self.radius + self.im.magnitude(), im: BigInt::zero(), ..self }
	}

	pub(super) fn meets(&self, other: &Self) -> bool {
		let difference = self.minus(other, EXACT);
		*difference.longer_side() <= difference.radius && difference.norm() <= difference.radius.pow(2)
	}

	pub(super) fn contains(&self, other: &Self) -> bool {
		let (a, b) = self.aligned(other, EXACT);
		a.radius >= b.radius && a.minus(&b, EXACT).norm() <= (&a.radius - &b.radius).pow(2)
	}
}

#[cfg(test)]
mod tests;
