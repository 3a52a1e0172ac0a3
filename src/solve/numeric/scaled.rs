//! Complex numbers with the precision of `f64` and exponents that never overflow.

use std::ops::{Add, Mul, Sub};

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::Ball;

/// `(re + im i) * 2^exponent`, where the greater part lies between 1 and 2.
#[derive(Clone, Copy, Debug)]
pub(super) struct ScaledComplex {
	re: f64,
	im: f64,
	pub(super) exponent: i64,
}

/// The bits that conversions keep.
const KEPT: i64 = 60;

fn power_of_two(exponent: i64) -> f64 {
	f64::from_bits(((1023 + exponent) as u64) << 52)
}

impl ScaledComplex {
	pub(super) const ZERO: Self = Self { re: 0.0, im: 0.0, exponent: i64::MIN / 4 };
	pub(super) const ONE: Self = Self { re: 1.0, im: 0.0, exponent: 0 };

	pub(super) fn new(re: f64, im: f64, exponent: i64) -> Self {
		let biased = (re.abs().max(im.abs()).to_bits() >> 52) as i64;
		if biased == 0 {
			return Self::ZERO;
		}
		let scale = power_of_two(1023 - biased);
		Self { re: re * scale, im: im * scale, exponent: exponent + biased - 1023 }
	}

	pub(super) fn centre_of(ball: &Ball) -> Self {
		let shift = ball.re.bits().max(ball.im.bits()).saturating_sub(KEPT as u64);
		let part = |n: &BigInt| (n >> shift).to_f64().unwrap_or(0.0);
		Self::new(part(&ball.re), part(&ball.im), ball.exponent + shift as i64)
	}

	pub(super) fn to_point(self) -> Ball {
		if self.is_zero() {
			return Ball::default();
		}
		let part = |x: f64| BigInt::from((x * power_of_two(KEPT)) as i64);
		Ball::point(part(self.re), part(self.im), self.exponent - KEPT)
	}

	pub(super) fn is_zero(self) -> bool {
		self.exponent == Self::ZERO.exponent
	}

	/// Zero for zero, so that a collision of two guesses only spoils one step.
	pub(super) fn inverse(self) -> Self {
		if self.is_zero() {
			return self;
		}
		let scale = (self.re * self.re + self.im * self.im).recip();
		Self::new(self.re * scale, -self.im * scale, -self.exponent)
	}
}

impl Add for ScaledComplex {
	type Output = Self;

	fn add(self, other: Self) -> Self {
		let (a, b) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
		if a.exponent - b.exponent > KEPT {
			return a;
		}
		let scale = power_of_two(b.exponent - a.exponent);
		Self::new(a.re + b.re * scale, a.im + b.im * scale, a.exponent)
	}
}

impl Sub for ScaledComplex {
	type Output = Self;

	fn sub(self, other: Self) -> Self {
		self.add(Self { re: -other.re, im: -other.im, ..other })
	}
}

impl Mul for ScaledComplex {
	type Output = Self;

	fn mul(self, other: Self) -> Self {
		let (a, b) = (self, other);
		Self::new(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.exponent + b.exponent)
	}
}
