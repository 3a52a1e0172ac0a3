//! Polynomials on an interval, by their Bernstein coefficients in fixed point.
//!
//! De Casteljau's algorithm halves the interval by taking averages, which never enlarges an error. The
//! digits of all coefficients at one place form a vector, with room for carries, so that a round of
//! averages is one vector sum for each place.
#![allow(clippy::needless_range_loop, reason = "vector loops run by index")]

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Signed;

use crate::simd::Simd;
use crate::work::{TryVec, check_cancelled};
use crate::{Error, Result};

/// Each digit starts with this many bits.
const DIGIT: usize = 32;
/// The rounds of sums between two divisions. Each division can add 2^32 to a digit.
const ROUNDS: usize = 14;
/// So that no digit outgrows 63 bits.
const MAX_DEGREE: usize = 1 << 20;

pub(super) struct Bernstein {
	coefficients: Vec<BigInt>,
	/// No coefficient is off by more.
	error: BigUint,
}

/// `n * 2^places`, rounded down.
pub(super) fn shifted(n: &BigInt, places: i64) -> BigInt {
	if places < 0 { n >> -places } else { n << places }
}

/// The number with these digits, which may be too large or negative.
fn from_digits(digits: impl Iterator<Item = i64>) -> BigInt {
	let (mut bytes, mut carry) = (Vec::new(), 0i128);
	for digit in digits {
		carry += i128::from(digit);
		bytes.extend((carry as u32).to_le_bytes());
		carry >>= DIGIT;
	}
	bytes.extend((carry as i64).to_le_bytes());
	BigInt::from_signed_bytes_le(&bytes)
}

impl Bernstein {
	/// The Bernstein coefficients of `(1 - u)^n f(u / (1 - u))` on 0 < u < 1, which stands for all positive numbers. The
	/// first and the last have at least `precision` bits.
	pub(super) fn of_positive_axis(f: &[BigInt], precision: u64) -> Result<Self> {
		let n = f.len() - 1;
		if n > MAX_DEGREE {
			return Err(Error::Limit(format!("cannot isolate real roots beyond degree {MAX_DEGREE}")));
		}
		let (places, mut binomial) = (precision as i64 - f[0].bits().min(f[n].bits()) as i64, BigInt::from(1));
		let coefficient = |(i, c): (usize, &BigInt)| {
			check_cancelled()?;
			let quotient = shifted(c, places) / &binomial;
			binomial = &binomial * (n - i) / (i + 1);
			Ok(quotient)
		};
		Ok(Self { coefficients: f.iter().enumerate().map(coefficient).try_vec()?, error: 2u8.into() })
	}

	fn sign(&self, c: &BigInt) -> Option<Sign> {
		(*c.magnitude() > self.error).then(|| c.sign())
	}

	/// The most changes of sign that the true coefficients can have. `None` if the sign at an end
	/// of the interval is not known.
	pub(super) fn sign_changes(&self) -> Option<usize> {
		self.sign(self.coefficients.last()?)?;
		let (mut last, mut unknown, mut changes) = (self.sign(&self.coefficients[0])?, 0, 0);
		for sign in self.coefficients[1..].iter().map(|c| self.sign(c)) {
			let Some(sign) = sign else {
				unknown += 1;
				continue;
			};
			changes += unknown + usize::from((sign != last) == (unknown % 2 == 0));
			(last, unknown) = (sign, 0);
		}
		Some(changes)
	}

	/// For each place, the digits that the coefficients have there, with their signs.
	fn planes(&self) -> Vec<Vec<i64>> {
		let bits = self.coefficients.iter().map(BigInt::bits).max().unwrap_or(0) as usize;
		let mut planes = vec![vec![0; self.coefficients.len()]; bits.div_ceil(DIGIT)];
		for (i, c) in self.coefficients.iter().enumerate() {
			let sign = if c.is_negative() { -1 } else { 1 };
			planes.iter_mut().zip(c.iter_u32_digits()).for_each(|(plane, d)| plane[i] = sign * i64::from(d));
		}
		planes
	}

	/// The polynomial on each half of the interval.
	pub(super) fn halves(&self) -> Result<[Self; 2]> {
		let (mut planes, count, simd) = (self.planes(), self.coefficients.len(), Simd::best());
		let (mut left, mut right) = (Vec::with_capacity(count), Vec::with_capacity(count));
		let mut edges = vec![[[0; 2]; ROUNDS]; planes.len()];
		while left.len() < count {
			check_cancelled()?;
			let length = count - left.len();
			for place in 0..planes.len() {
				let (below, rest) = planes.split_at_mut(place);
				add_neighbours(&mut rest[0][..length], &mut edges[place], simd);
				let below = below.last_mut().map_or(&mut [][..], |plane| &mut plane[..]);
				divide(&mut rest[0][..length.saturating_sub(ROUNDS)], below, simd);
			}
			for round in 0..ROUNDS.min(length) {
				for (side, half) in [&mut left, &mut right].into_iter().enumerate() {
					half.push(from_digits(edges.iter().map(|edge| edge[round][side])) >> round);
				}
			}
		}
		right.reverse();
		let error = &self.error + count / ROUNDS + 1u8;
		Ok([left, right].map(|coefficients| Self { coefficients, error: error.clone() }))
	}

	pub(super) fn is_negative_at_start(&self) -> bool {
		self.coefficients[0].is_negative()
	}
}

/// Several rounds, each of which makes the row one shorter. Notes its ends before each.
fn add_neighbours(row: &mut [i64], edges: &mut [[i64; 2]; ROUNDS], simd: Simd) {
	simd.run(
		#[inline(always)]
		move |_| {
			for round in 0..ROUNDS.min(row.len()) {
				let last = row.len() - round - 1;
				let row = &mut row[..last + 1];
				edges[round] = [row[0], row[last]];
				for i in 0..last {
					row[i] += row[i + 1];
				}
			}
		},
	);
}

/// Turns sums into averages. The bits that fall off go to the place below, if there is one.
fn divide(row: &mut [i64], below: &mut [i64], simd: Simd) {
	simd.run(
		#[inline(always)]
		move |_| {
			for i in 0..row.len().min(below.len()) {
				below[i] += (row[i] & ((1 << ROUNDS) - 1)) << (DIGIT - ROUNDS);
			}
			for i in 0..row.len() {
				row[i] >>= ROUNDS;
			}
		},
	);
}
