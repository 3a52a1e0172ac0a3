//! The kernel for GF(2^k) on `W` words, in Montgomery's representation with the radix w^(64 W).
//!
//! A sum holds Karatsuba's W (W + 1) / 2 *parts* of its products, unreduced: for each pair of places, the carry-less
//! product of the sums of the two words there, and for each single place that of the words themselves.
#![allow(clippy::needless_range_loop, reason = "vector loops run by index")]

use std::array::from_fn;

use rand::{Rng, rngs::SmallRng};

use super::{BUNDLE, Kernel, division_by_zero, padded};
use crate::Result;
use crate::simd::{Bits, Simd};

const LANES: usize = 8;

pub(crate) struct CarrylessKernel<const W: usize, const PARTS: usize> {
	degree: usize,
	/// Without its leading term if that does not fit.
	modulus: [u64; W],
	/// Of the modulus, modulo w^64.
	inverse: u64,
	one: [u64; W],
	radix_squared: [u64; W],
	simd: Simd,
}

/// The part that belongs to the places `i <= j`.
const fn part(i: usize, j: usize) -> usize {
	j * (j + 1) / 2 + i
}

#[inline(always)]
fn xor<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
	from_fn(|i| a[i] ^ b[i])
}

impl<const W: usize, const PARTS: usize> CarrylessKernel<W, PARTS> {
	/// From the bits of the modulus below w^degree. `None` unless elements fit, and the modulus is not w.
	pub(crate) fn new(degree: usize, tail: &[u64], simd: Simd) -> Option<Self> {
		const { assert!(PARTS == part(0, W)) };
		if degree > 64 * W || tail[0] & 1 == 0 {
			return None;
		}
		let mut modulus = padded::<_, W>(tail);
		if let Some(word) = modulus.get_mut(degree / 64) {
			*word |= 1 << (degree % 64);
		}
		let times_generator = |a: [u64; W], _| {
			let shifted = from_fn(|i| a[i] << 1 | if i > 0 { a[i - 1] >> 63 } else { 0 });
			let overflows = a[(degree - 1) / 64] >> ((degree - 1) % 64) == 1;
			if overflows { xor(&shifted, &modulus) } else { shifted }
		};
		let one = (0..64 * W).fold(padded(&[1]), times_generator);
		let radix_squared = (0..64 * W).fold(one, times_generator);
		// In characteristic 2, Newton's step for the inverse of m takes x to m x^2.
		let low = |a: u64, b: u64| simd.carryless(a, b)[0];
		let inverse = (0..6).fold(1, |x, _| low(modulus[0], low(x, x)));
		Some(Self { degree, modulus, inverse, one, radix_squared, simd })
	}

	pub(crate) fn import(&self, words: &[u64]) -> [u64; W] {
		self.multiply(&padded(words), &self.radix_squared)
	}

	pub(crate) fn export(&self, a: [u64; W]) -> [u64; W] {
		self.multiply(&a, &padded(&[1]))
	}

	fn multiply(&self, a: &[u64; W], b: &[u64; W]) -> [u64; W] {
		self.simd.run(
			#[inline(always)]
			|simd| self.reduce(simd, &Self::product(simd, a, b)),
		)
	}

	#[inline(always)]
	fn product(simd: Simd, a: &[u64; W], b: &[u64; W]) -> [Bits; PARTS] {
		let mut sum = [[0; 2]; PARTS];
		Self::add_parts(simd, &mut sum, &Self::parts(a), &Self::parts(b));
		sum
	}

	#[inline(always)]
	fn parts(a: &[u64; W]) -> [u64; PARTS] {
		let mut parts = [0; PARTS];
		for j in 0..W {
			parts[part(j, j)] = a[j];
			for i in 0..j {
				parts[part(i, j)] = a[i] ^ a[j];
			}
		}
		parts
	}

	#[inline(always)]
	fn add_parts(simd: Simd, sum: &mut [Bits; PARTS], a: &[u64; PARTS], b: &[u64; PARTS]) {
		for i in 0..PARTS {
			simd.add_carryless(&mut sum[i], a[i], b[i]);
		}
	}

	/// Divides by the radix.
	#[inline(always)]
	fn reduce(&self, simd: Simd, sum: &[Bits; PARTS]) -> [u64; W] {
		let mut halves = [[0; W]; 2];
		let words = halves.as_flattened_mut();
		for j in 0..W {
			for i in 0..j + 1 {
				let [low, high] = xor(&sum[part(i, j)], &xor(&sum[part(i, i)], &sum[part(j, j)]));
				(words[i + j], words[i + j + 1]) = (words[i + j] ^ low, words[i + j + 1] ^ high);
			}
		}
		for i in 0..W {
			let quotient = simd.carryless(words[i], self.inverse)[0];
			for j in 0..W {
				let [low, high] = simd.carryless(quotient, self.modulus[j]);
				(words[i + j], words[i + j + 1]) = (words[i + j] ^ low, words[i + j + 1] ^ high);
			}
			words[i + W] ^= if self.degree == 64 * W { quotient } else { 0 };
		}
		halves[1]
	}
}

impl<const W: usize, const PARTS: usize> Kernel for CarrylessKernel<W, PARTS> {
	type Scalar = [u64; W];
	type Sum = [Bits; PARTS];
	const LANES: usize = LANES;
	const ENTRY_COST: u64 = 4 * PARTS as u64;
	const GAINS_BY_BUNDLES: bool = true;

	fn zero(&self) -> [u64; W] {
		[0; W]
	}

	fn one(&self) -> [u64; W] {
		self.one
	}

	fn is_zero(&self, a: &[u64; W]) -> bool {
		*a == [0; W]
	}

	fn negate(&self, a: &[u64; W]) -> [u64; W] {
		*a
	}

	fn add(&self, a: &[u64; W], b: &[u64; W]) -> [u64; W] {
		xor(a, b)
	}

	/// By Fermat's theorem, the power 2^k - 2.
	fn invert(&self, a: &[u64; W]) -> Result<[u64; W]> {
		let step = |power, _| {
			let product = self.multiply(&power, a);
			self.multiply(&product, &product)
		};
		(!self.is_zero(a)).then(|| (1..self.degree).fold(self.one, step)).ok_or_else(division_by_zero)
	}

	fn random_bits(&self) -> u32 {
		self.degree.min(64) as u32
	}

	fn random(&self, rng: &mut SmallRng) -> [u64; W] {
		padded(&[rng.random::<u64>() >> (64 - self.random_bits())])
	}

	fn blank(&self) -> [Bits; PARTS] {
		[[0; 2]; PARTS]
	}

	fn add_product(&self, sum: &mut [Bits; PARTS], a: &[u64; W], b: &[u64; W]) {
		self.add_multiple(std::slice::from_mut(sum), a, std::slice::from_ref(b));
	}

	fn take(&self, sum: &mut [Bits; PARTS]) -> [u64; W] {
		self.simd.run(
			#[inline(always)]
			|simd| self.reduce(simd, &std::mem::replace(sum, self.blank())),
		)
	}

	#[inline]
	fn are_blank(&self, sums: &[[Bits; PARTS]]) -> bool {
		sums.as_flattened().as_flattened().iter().fold(0, |all, word| all | word) == 0
	}

	fn add_multiple(&self, sums: &mut [[Bits; PARTS]], factor: &[u64; W], row: &[[u64; W]]) {
		let factor = Self::parts(factor);
		self.simd.run(
			#[inline(always)]
			move |simd| {
				for i in 0..sums.len().min(row.len()) {
					Self::add_parts(simd, &mut sums[i], &factor, &Self::parts(&row[i]));
				}
			},
		);
	}

	/// Two rows take one product for each lane, by Winograd's identity f u + g v = (f + v)(g + u) - f g - u v.
	fn scatter<const N: usize>(&self, block: &mut [[Bits; PARTS]], factors: &[[u64; W]], columns: &[u32], rows: [&[[u64; W]]; N]) {
		let (block, rows) = (block.as_chunks_mut::<LANES>().0, rows.map(|row| &row[..columns.len()]));
		// A missing row counts as zero.
		let factor = |k: usize, lane: usize| factors.get(k * LANES + lane).filter(|_| k < N).map_or([0; PARTS], Self::parts);
		let mut paired = [[[[0; 2]; N]; LANES]; PARTS];
		for (lane, k) in (0..LANES).flat_map(|lane| (0..N.div_ceil(2)).map(move |k| (lane, k))) {
			let (f, g) = (factor(2 * k, lane), factor(2 * k + 1, lane));
			(0..PARTS).for_each(|i| paired[i][lane][k] = [f[i], g[i]]);
		}
		self.simd.run(
			#[inline(always)]
			move |simd| {
				let mut of_factors = [[[0; 2]; LANES]; PARTS];
				for i in 0..PARTS {
					for lane in 0..LANES {
						for k in 0..N.div_ceil(2) {
							simd.add_product_of_words(&mut of_factors[i][lane], paired[i][lane][k], [0; 2]);
						}
					}
				}
				for entry in 0..columns.len() {
					let (cell, mut parts) = (&mut block[columns[entry] as usize], [[0; PARTS]; BUNDLE]);
					for k in 0..N {
						parts[k] = Self::parts(&rows[k][entry]);
					}
					for i in 0..PARTS {
						let (mut values, mut of_values) = ([[0; 2]; N], [0; 2]);
						for k in 0..N.div_ceil(2) {
							values[k] = [parts[2 * k + 1][i], parts[2 * k][i]];
							simd.add_product_of_words(&mut of_values, values[k], [0; 2]);
						}
						for lane in 0..LANES {
							let mut sum = xor(&cell[lane][i], &xor(&of_factors[i][lane], &of_values));
							for k in 0..N.div_ceil(2) {
								simd.add_product_of_words(&mut sum, paired[i][lane][k], values[k]);
							}
							cell[lane][i] = sum;
						}
					}
				}
			},
		);
	}
}
