//! Euclid's algorithm on big integers, with Lehmer's batching of quotients.
//!
//! The gcd of `num-bigint` takes one pass over the numbers per bit; this takes one per 60 bits,
//! and it can stop at a large quotient, which rational reconstruction looks for.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use crate::work::spend;

pub(crate) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
	let (large, small) = if a >= b { (a, b) } else { (b, a) };
	if small.is_zero() {
		return large.clone();
	}
	if small.is_one() {
		return BigUint::one();
	}
	let rest = large % small;
	if let (Some(x), Some(y)) = (small.to_u64(), rest.to_u64()) {
		return x.gcd(&y).into();
	}
	if rest.is_zero() {
		return small.clone();
	}
	// Where fractions grow, this is most of their cost, and a rival method should get its turn.
	let words = small.bits().div_ceil(64);
	spend(words * (300 + 3 * words));
	let mut sequence = Remainders::new(small, &rest, false);
	while sequence.values[1].len() > 1 {
		if !sequence.leap(u64::MAX) {
			sequence.divide();
		}
	}
	gcd(&from_limbs(&sequence.values[0]), &from_limbs(&sequence.values[1]))
}

pub(crate) fn lcm(a: &BigUint, b: &BigUint) -> BigUint {
	a * (b / gcd(a, b))
}

/// The inverse of `a < modulus`.
pub(crate) fn inverse_mod(a: &BigUint, modulus: &BigUint) -> Option<BigUint> {
	let (remainder, cofactor) = Remainders::new(modulus, a, true).first_up_to(&BigUint::one());
	remainder.magnitude().is_one().then(|| if remainder.is_one() { cofactor } else { modulus - cofactor })
}

pub(crate) fn from_limbs(limbs: &[u64]) -> BigUint {
	let mut halves = Vec::with_capacity(2 * limbs.len());
	for &limb in limbs {
		halves.extend([limb as u32, (limb >> 32) as u32]);
	}
	BigUint::new(halves)
}

/// Two successive remainders of `(a, b)`, each congruent to a cofactor times `b` modulo `a`.
pub(crate) struct Remainders {
	values: [Vec<u64>; 2],
	/// Magnitudes only: the signs alternate.
	cofactors: Option<[Vec<u64>; 2]>,
	negative: bool,
}

impl Remainders {
	/// Starts the sequence of `a >= b`.
	pub(crate) fn new(a: &BigUint, b: &BigUint, with_cofactors: bool) -> Self {
		Self { values: [a.to_u64_digits(), b.to_u64_digits()], cofactors: with_cofactors.then(|| [Vec::new(), vec![1]]), negative: false }
	}

	/// The next `(remainder, cofactor)` that is followed by a quotient of at least `threshold`.
	pub(crate) fn next_before_quotient(&mut self, threshold: u64) -> Option<(BigInt, BigUint)> {
		while !self.values[1].is_empty() {
			if self.leap(threshold) {
				continue;
			}
			if self.divide() >= threshold.into() {
				return Some(self.entry(0));
			}
		}
		None
	}

	/// The first `(remainder, cofactor)` with a remainder of at most `bound`.
	pub(crate) fn first_up_to(&mut self, bound: &BigUint) -> (BigInt, BigUint) {
		// A leap shortens the numbers by less than a limb, so these cannot overshoot.
		while self.values[1].len() > bound.iter_u64_digits().len() + 1 {
			if !self.leap(u64::MAX) {
				self.divide();
			}
		}
		while from_limbs(&self.values[1]) > *bound {
			self.divide();
		}
		self.entry(1)
	}

	/// The older or the newer remainder, with its cofactor's sign moved onto it.
	fn entry(&self, which: usize) -> (BigInt, BigUint) {
		let remainder = BigInt::from(from_limbs(&self.values[which]));
		let cofactor = self.cofactors.as_ref().map(|both| from_limbs(&both[which])).unwrap_or_default();
		(if self.negative == (which == 1) { -remainder } else { remainder }, cofactor)
	}

	/// One exact step, which returns its quotient.
	fn divide(&mut self) -> BigUint {
		let (quotient, rest) = from_limbs(&self.values[0]).div_rem(&from_limbs(&self.values[1]));
		self.values = [std::mem::take(&mut self.values[1]), rest.to_u64_digits()];
		if let Some([old, new]) = &mut self.cofactors {
			*old = (from_limbs(old) + &quotient * from_limbs(new)).to_u64_digits();
			std::mem::swap(old, new);
		}
		self.negative = !self.negative;
		quotient
	}

	/// All the steps with quotients below `threshold` that the leading 128 bits decide.
	fn leap(&mut self, threshold: u64) -> bool {
		// While remainders and their gaps stay above this, the matrix stays below 2^62 and the
		// cut-off bits cannot change a quotient (Jebelean's condition).
		const FLOOR: u128 = 1 << 66;
		let length = self.values[0].len();
		let shift = self.values[0][length - 1].leading_zeros();
		let [mut x, mut y] = self.values.each_ref().map(|limbs| leading_bits(limbs, length, shift));
		let (mut matrix, mut steps) = ([[1, 0], [0, 1]], 0);
		while y >= FLOOR {
			let quotient = (x / y) as u64;
			let rest = x - u128::from(quotient) * y;
			if quotient >= threshold || rest < FLOOR || y - rest < FLOOR {
				break;
			}
			let [old, new] = matrix;
			matrix = [new, [old[0] + quotient * new[0], old[1] + quotient * new[1]]];
			(x, y, steps) = (y, rest, steps + 1);
		}
		if steps == 0 {
			return false;
		}
		let [[a, b], [c, d]] = matrix.map(|row| row.map(|entry| entry as i64));
		let sign = if steps % 2 == 0 { 1 } else { -1 };
		transform(&mut self.values, [[sign * a, -sign * b], [-sign * c, sign * d]]);
		if let Some(cofactors) = &mut self.cofactors {
			transform(cofactors, [[a, b], [c, d]]);
		}
		self.negative ^= sign < 0;
		true
	}
}

fn leading_bits(limbs: &[u64], length: usize, shift: u32) -> u128 {
	let limb = |back: usize| u128::from(length.checked_sub(back).and_then(|i| limbs.get(i).copied()).unwrap_or(0));
	(limb(1) << 64 | limb(2)) << shift | limb(3) << shift >> 64
}

/// Multiplies a pair of numbers by a matrix that keeps both nonnegative.
fn transform([xs, ys]: &mut [Vec<u64>; 2], matrix: [[i64; 2]; 2]) {
	let length = xs.len().max(ys.len()) + 1;
	xs.resize(length, 0);
	ys.resize(length, 0);
	let [[a, b], [c, d]] = matrix.map(|row| row.map(i128::from));
	let (mut first, mut second) = (0, 0);
	for (x, y) in xs.iter_mut().zip(ys.iter_mut()) {
		first = (first >> 64) + a * i128::from(*x) + b * i128::from(*y);
		second = (second >> 64) + c * i128::from(*x) + d * i128::from(*y);
		(*x, *y) = (first as u64, second as u64);
	}
	for limbs in [xs, ys] {
		while limbs.last() == Some(&0) {
			limbs.pop();
		}
	}
}

#[cfg(test)]
mod tests;
