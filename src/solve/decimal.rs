//! Decimal numbers that know their error.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

/// A decimal that is off by less than one unit of its last digit.
///
/// It prints as `-1.250` or, when very large or small, as `1.250e-14`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
	digits: BigInt,
	/// The power of ten of the last digit.
	exponent: i64,
	is_exact: bool,
}

fn power_of_ten(exponent: i64) -> BigInt {
	num_traits::pow(BigInt::from(10), exponent.max(0) as usize)
}

impl Decimal {
	pub(super) const ZERO: Self = Self { digits: BigInt::ZERO, exponent: 0, is_exact: true };

	/// Both numerators over a positive denominator, each to the nearest multiple of the power of
	/// ten that leaves the greater with `count` digits.
	pub(super) fn rounded(numerators: [&BigInt; 2], denominator: &BigInt, count: u32) -> [Self; 2] {
		let bits = numerators[0].bits().max(numerators[1].bits()) as f64 - denominator.bits() as f64;
		let mut exponent = ((bits - 1.0) * std::f64::consts::LOG10_2) as i64 - i64::from(count) - 1;
		let limit = power_of_ten(count.into());
		loop {
			let (scale, unit) = (power_of_ten(-exponent), denominator * power_of_ten(exponent));
			let nearest = |n: &BigInt| (n.abs() * &scale * 2 + &unit) / (&unit * 2) * n.signum();
			let parts: [BigInt; 2] = numerators.map(nearest);
			if parts.iter().all(|part| part.magnitude() < limit.magnitude()) {
				return parts.map(|digits| Self { digits, exponent, is_exact: false });
			}
			exponent += 1;
		}
	}

	/// With at most `count` digits, and none that are needless.
	pub(super) fn of_rational(value: &BigRational, count: u32) -> Self {
		if value.is_zero() {
			return Self::ZERO;
		}
		let [mut near, _] = Self::rounded([value.numer(), &BigInt::ZERO], value.denom(), count);
		near.is_exact = &near.digits * power_of_ten(near.exponent) * value.denom() == value.numer() * power_of_ten(-near.exponent);
		for zeros in (0..=count.ilog2()).rev().map(|k| 1 << k) {
			if near.is_exact && near.exponent + zeros <= 0 {
				let (digits, rest) = near.digits.div_rem(&power_of_ten(zeros));
				if rest.is_zero() {
					(near.digits, near.exponent) = (digits, near.exponent + zeros);
				}
			}
		}
		near
	}

	pub(crate) fn negated(&self) -> Self {
		Self { digits: -&self.digits, ..*self }
	}

	/// The sign of the number as it is written.
	pub(crate) fn sign(&self) -> Ordering {
		self.digits.cmp(&BigInt::ZERO)
	}

	/// The power of ten that bounds the error, unless there is none.
	pub fn error_exponent(&self) -> Option<i64> {
		(!self.is_exact).then_some(self.exponent)
	}

	pub(super) fn compare(&self, other: &Self) -> Ordering {
		let gap = self.exponent - other.exponent;
		(&self.digits * power_of_ten(gap)).cmp(&(&other.digits * power_of_ten(-gap)))
	}

	fn in_last_places(&self, count: BigInt) -> BigRational {
		BigRational::new(count * power_of_ten(self.exponent), power_of_ten(-self.exponent))
	}

	/// The number as it is written.
	pub fn to_rational(&self) -> BigRational {
		self.in_last_places(self.digits.clone())
	}

	/// A bound on the distance to the true value: one unit of the last digit, or zero if the
	/// decimal is known to be exact.
	pub fn error(&self) -> BigRational {
		self.in_last_places(u8::from(!self.is_exact).into())
	}
}

impl fmt::Display for Decimal {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		let mut text = self.digits.magnitude().to_string();
		let leading = self.exponent + text.len() as i64 - 1;
		// Zeros before the point would pass for known digits.
		let is_plain = self.exponent <= 0 && leading >= -5;
		let places = if is_plain { -self.exponent as usize } else { text.len() - 1 };
		text.insert_str(0, &"0".repeat((places + 1).saturating_sub(text.len())));
		if places > 0 {
			text.insert(text.len() - places, '.');
		}
		if !is_plain {
			text += &format!("e{leading}");
		}
		f.pad_integral(!self.digits.is_negative(), "", &text)
	}
}

#[cfg(test)]
mod tests;
