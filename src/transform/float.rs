//! Exact modular arithmetic in floating point, which vector units multiply faster than integers.
//!
//! A fused multiply-add gives the rounding error of a product, so nothing is lost (van der Hoeven,
//! Lecerf and Quintin, "Modular SIMD arithmetic in Mathemagix"). Residues have either sign.

use crate::simd::Simd;

/// One value of each of four transforms that run together.
pub(super) type Lanes = [f64; 4];

/// Adding this rounds a number below 2^51 in size to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// A number q below 2^49.
#[derive(Clone, Copy)]
pub(super) struct FloatModulus {
	pub(super) q: f64,
	reciprocal: f64,
}

impl FloatModulus {
	pub(super) fn new(q: u64) -> Self {
		Self { q: q as f64, reciprocal: 1.0 / q as f64 }
	}

	/// The integer nearest to `a / q`.
	#[inline(always)]
	fn quotient(self, a: f64) -> f64 {
		a.mul_add(self.reciprocal, ROUNDER) - ROUNDER
	}

	/// The residue nearest to zero.
	#[inline(always)]
	pub(super) fn reduce(self, a: f64) -> f64 {
		self.quotient(a).mul_add(-self.q, a)
	}

	/// If `|a b|` is `c * 2^48 * q` with c below 8, the result is at most `(1/2 + c/16) q` in size.
	#[inline(always)]
	pub(super) fn times(self, a: f64, b: f64) -> f64 {
		let rounded = a * b;
		self.quotient(rounded).mul_add(-self.q, rounded) + a.mul_add(b, -rounded)
	}

	/// `sums[i] += a[i] * b[i]`, reduced.
	pub(super) fn add_products(self, sums: &mut [f64], a: &[f64], b: &[f64], simd: Simd) {
		simd.run(
			#[inline(always)]
			move |_| {
				for i in 0..sums.len().min(a.len()).min(b.len()) {
					sums[i] = self.reduce(sums[i] + self.times(a[i], b[i]));
				}
			},
		);
	}

	/// `sums[i] += a[i] * factor`, reduced.
	pub(super) fn add_multiple(self, sums: &mut [f64], a: &[f64], factor: f64, simd: Simd) {
		simd.run(
			#[inline(always)]
			move |_| {
				for i in 0..sums.len().min(a.len()) {
					sums[i] = self.reduce(sums[i] + self.times(a[i], factor));
				}
			},
		);
	}
}

/// The integer nearest to `a`, which is below 2^51 in size.
#[inline(always)]
pub(super) fn nearest_integer(a: f64) -> i64 {
	(a + ROUNDER).to_bits() as i64 - ROUNDER.to_bits() as i64
}
