//! Real roots between two numbers at which the signs are proved, narrowed by Abbott's quadratic method.
//!
//! The secant picks one of 2^k equal parts of the interval. If that holds the root, k is doubled.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::bernstein::shifted;
use super::descartes::{Interval, positive_roots};
use super::{Ball, Enclosure, doubled, is_squarefree};
use crate::Result;
use crate::work::{check_cancelled, invariant, parallel};

/// The value of an integer polynomial at `x * 2^exponent`, to about `precision` bits of its greatest
/// term. The disc also holds the values at all numbers nearer to 0 by a fraction of at most 2^-precision.
fn evaluate(coefficients: &[Ball], x: &BigInt, exponent: i64, precision: u64) -> Result<Ball> {
	let excess = x.bits().saturating_sub(50);
	let leading = ((x.magnitude() >> excess) + u8::from(excess > 0)).to_f64().unwrap_or(1.0);
	let log = leading.log2() + (exponent + excess as i64) as f64;
	// An upper bound on the bits of each power of x. The spare one covers the rounding of floats.
	let growth = |i: usize| (log * i as f64).ceil() as i64 + 1;
	let terms = coefficients.iter().enumerate().filter(|(_, c)| !c.re.is_zero());
	let top = terms.map(|(i, c)| c.re.bits() as i64 + growth(i)).max().unwrap_or(0);
	// With this unit for the coefficient of x^i, each rounding changes the value by under 2^(top - precision).
	let unit = |i: usize| top - precision as i64 - growth(i);
	let mut sum = BigInt::zero();
	for (i, c) in coefficients.iter().enumerate().rev() {
		if i % 64 == 0 {
			check_cancelled()?;
		}
		let (product, places) = (sum * x, exponent + unit(i + 1) - unit(i));
		sum = if places < 0 { product >> -places } else { product << places };
		sum += shifted(&c.re, -unit(i));
	}
	// Two roundings for each term, and i times its share for moving x. The last unit is half of those.
	let count = coefficients.len() as u64;
	Ok(Ball::around(sum, 4 * count + count * count, unit(0)))
}

/// A positive root of `f(x)` or of `f(-x)`, between `ends * 2^exponent`.
#[derive(Clone)]
pub(crate) struct RealRoot {
	f: Arc<[Ball]>,
	is_negative: bool,
	ends: [BigInt; 2],
	exponent: i64,
	/// Whether f is negative at the lower end.
	rises: bool,
	/// The k of the next step.
	leap: u64,
	/// About how many bits cancel in f at a distance like the size of the root.
	cancelled: u64,
	precision: u64,
}

impl RealRoot {
	/// Moves the ends of an isolating interval inwards, to numbers with finitely many bits.
	fn new(f: &Arc<[Ball]>, is_negative: bool, (interval, rises): (Interval, bool)) -> Result<Self> {
		let (whole, index) = (BigInt::one() << interval.depth, BigInt::from(interval.index));
		let (ends, exponent) = Default::default();
		let mut root = Self { f: f.clone(), is_negative, ends, exponent, rises, leap: 2, cancelled: 32, precision: 0 };
		let mut places = interval.depth + 4;
		loop {
			let ratio = |u: BigInt| (&u << places).checked_div(&(&whole - &u));
			let upper = ratio(&index + 1).unwrap_or_else(|| BigInt::one() << (2 * places));
			root.ends = [ratio(index.clone()).unwrap_or_default() + 1, upper];
			root.exponent = -(places as i64);
			let [lower, upper] = root.ends.clone();
			if lower < upper && root.is_above(&lower)? && !root.is_above(&upper)? {
				return Ok(root);
			}
			places = doubled(places)?;
		}
	}

	/// Two numbers that have this root strictly between them, and no other.
	pub(crate) fn bounds(&self) -> [BigRational; 2] {
		let (up, down) = (self.exponent.max(0), (-self.exponent).max(0));
		let end = |x: &BigInt| {
			let common = x.trailing_zeros().map_or(down, |zeros| down.min(zeros as i64));
			BigRational::new_raw(self.signed(x) >> common << up, BigInt::one() << (down - common))
		};
		let [near, far] = self.ends.each_ref().map(end);
		if self.is_negative { [far, near] } else { [near, far] }
	}

	pub(crate) fn refine(&mut self) -> Result<()> {
		self.step(4 + self.accuracy())
	}

	fn signed(&self, x: &BigInt) -> BigInt {
		if self.is_negative { -x } else { x.clone() }
	}

	/// The value of f at `x * 2^exponent`, to `bits` bits. It is not zero, as x is rational.
	fn value_at(&mut self, x: &BigInt, bits: u64) -> Result<Ball> {
		loop {
			let precision = self.cancelled + self.accuracy() + self.leap + bits;
			let value = evaluate(&self.f, &self.signed(x), self.exponent, precision)?;
			if value.is_accurate_to(bits) {
				return Ok(value);
			}
			self.cancelled = doubled(self.cancelled)? * 3 / 4;
		}
	}

	/// Whether the root is above a number of its isolating interval.
	fn is_above(&mut self, x: &BigInt) -> Result<bool> {
		Ok(self.value_at(x, 1)?.re.is_negative() == self.rises)
	}

	/// The ends differ by a fraction of at most 2^-accuracy.
	fn accuracy(&self) -> u64 {
		self.ends[1].bits().saturating_sub((&self.ends[1] - &self.ends[0]).bits() + 1)
	}

	/// Makes an inner number one of the ends. Gives which.
	fn cut(&mut self, x: BigInt) -> Result<usize> {
		let side = usize::from(!self.is_above(&x)?);
		self.ends[side] = x;
		Ok(side)
	}

	/// Gains up to `most` bits.
	fn step(&mut self, most: u64) -> Result<()> {
		let [lower, upper] = self.ends.clone();
		if upper.bits() > lower.bits() + 2 {
			return self.cut(BigInt::one() << ((lower.bits() + upper.bits()) / 2)).map(drop);
		}
		self.leap = self.leap.min(most).max(1);
		let leap = self.leap;
		let (a, b) = (self.value_at(&lower, leap + 2)?, self.value_at(&upper, leap + 2)?);
		let unit = a.exponent.min(b.exponent);
		let [a, b] = [a, b].map(|value| value.re.abs() << (value.exponent - unit));
		let last = (BigInt::one() << leap) - 1;
		let nearest = ((((&a << (leap + 1)) / (&a + b)) + 1u8) >> 1u8).clamp(BigInt::one(), last);
		let part = &upper - &lower;
		(self.ends, self.exponent) = ([lower << leap, upper << leap], self.exponent - leap as i64);
		let guess = &self.ends[0] + nearest * &part;
		let neighbour = if self.cut(guess.clone())? == 0 { guess + &part } else { guess - &part };
		if !self.ends.contains(&neighbour) {
			self.cut(neighbour)?;
		}
		self.leap = if &self.ends[1] - &self.ends[0] == part { 2 * leap } else { leap / 2 };
		Ok(())
	}
}

impl Enclosure for RealRoot {
	fn is_real(&self) -> bool {
		true
	}

	fn narrow(&mut self) -> Result<u64> {
		self.precision = (doubled(self.precision)? * 3 / 4).max(self.cancelled + 96);
		while let Some(missing @ 1..) = self.precision.checked_sub(self.accuracy()) {
			self.step(missing)?;
		}
		Ok(self.precision)
	}

	fn value_of(&self, coefficients: &[Ball]) -> Result<Ball> {
		evaluate(coefficients, &self.signed(&self.ends[1]), self.exponent, self.precision)
	}
}

/// The real roots of a squarefree polynomial without rational roots, whose constant coefficient is first.
pub(crate) fn isolate_real(coefficients: &[BigInt]) -> Result<Vec<RealRoot>> {
	invariant("the polynomial is squarefree", || is_squarefree(coefficients));
	let f: Arc<[_]> = coefficients.iter().cloned().map(Ball::from).collect();
	let mirrored: Vec<_> = coefficients.iter().zip([1, -1].iter().cycle()).map(|(c, sign)| c * sign).collect();
	let mut roots = Vec::new();
	for (is_negative, own) in [(false, coefficients), (true, &mirrored)] {
		roots.extend(parallel::try_map(positive_roots(own)?, |found| RealRoot::new(&f, is_negative, found))?);
	}
	Ok(roots)
}
