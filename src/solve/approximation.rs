//! Complex solutions as decimals.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::Decimal;
use super::numeric::Ball;

/// One solution of a system over Q, in decimals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Approximation {
	pub(super) coordinates: Vec<Coordinate>,
	pub(super) is_real: bool,
}

impl Approximation {
	/// The value of each variable, the smallest variable first.
	pub fn coordinates(&self) -> &[Coordinate] {
		&self.coordinates
	}

	/// Whether all coordinates are real. That is decided exactly, not from the decimals.
	pub fn is_real(&self) -> bool {
		self.is_real
	}

	pub(super) fn conjugate(&self) -> Self {
		let conjugate = |c: &Coordinate| Coordinate { im: c.im.negated(), ..c.clone() };
		Self { coordinates: self.coordinates.iter().map(conjugate).collect(), ..*self }
	}

	/// Real solutions first, then by the coordinates as they are written.
	pub(super) fn compare(&self, other: &Self) -> Ordering {
		let pairs = self.coordinates.iter().zip(&other.coordinates);
		pairs.fold(other.is_real.cmp(&self.is_real), |order, (a, b)| {
			(order.then_with(|| a.re.compare(&b.re))).then_with(|| a.im.compare(&b.im)).then_with(|| a.exact.cmp(&b.exact))
		})
	}
}

/// A complex algebraic number in decimals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coordinate {
	re: Decimal,
	im: Decimal,
	exact: Option<BigRational>,
}

impl Coordinate {
	pub(super) fn rational(value: &BigRational, digits: u32) -> Self {
		let re = Decimal::of_rational(value, digits);
		Self { re, im: Decimal::ZERO, exact: Some(value.clone()) }
	}

	/// The irrational number in `disc`; `None` if the disc is too large for the `digits`.
	pub(super) fn enclosed(disc: &Ball, is_real: bool, digits: u32) -> Option<Self> {
		// The radius is then below 2^-16 units of the last digit, and rounding adds half a unit.
		if !disc.is_accurate_to(u64::from(digits) * 10 / 3 + 17) {
			return None;
		}
		let (up, down) = (disc.exponent.max(0), (-disc.exponent).max(0));
		let [re, im] = Decimal::rounded([&(&disc.re << up), &(&disc.im << up)], &(BigInt::from(1) << down), digits);
		Some(Self { re, im: if is_real { Decimal::ZERO } else { im }, exact: None })
	}

	/// For a number that is known to be real.
	pub(super) fn make_real(&mut self) {
		self.im = Decimal::ZERO;
	}

	/// The real and imaginary part, and a bound on the error of each.
	pub(crate) fn square(&self) -> ([BigRational; 2], BigRational) {
		match &self.exact {
			Some(value) => ([value.clone(), BigRational::zero()], BigRational::zero()),
			None => ([self.re.to_rational(), self.im.to_rational()], self.re.error()),
		}
	}

	/// Whether the two differ by more than `margin` times their errors.
	pub(super) fn is_apart_from(&self, other: &Self, margin: u32) -> bool {
		let ((own, error), (others, other_error)) = (self.square(), other.square());
		let allowed = (error + other_error) * BigInt::from(margin);
		own.iter().zip(&others).any(|(a, b)| (a - b).abs() > allowed)
	}

	pub(crate) fn to_floats(&self) -> [f64; 2] {
		self.square().0.map(|part| part.to_f64().unwrap_or(f64::NAN))
	}

	/// The real part.
	pub fn re(&self) -> &Decimal {
		&self.re
	}

	/// The imaginary part.
	pub fn im(&self) -> &Decimal {
		&self.im
	}

	/// The number itself if it is rational. `None` means that it is irrational.
	pub fn exact(&self) -> Option<&BigRational> {
		self.exact.as_ref()
	}
}
