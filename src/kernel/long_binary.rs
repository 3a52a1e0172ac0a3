//! GF(2^k) beyond k = 256: a bit for each coordinate, and carry-less products of all pairs of words.

use super::long_extension::{Extension, Scalar, Sum, scalar};
use super::words::{pack_bits, unpack_bits};
use crate::simd::Simd;

pub(super) struct LongBinary {
	degree: usize,
	/// The modulus and the quotient of w^2k by it, both without their leading terms.
	tail: Vec<u64>,
	reciprocal: Vec<u64>,
	simd: Simd,
}

/// A sum has two words for each place that a product of words can start at.
#[inline(always)]
fn add_product(simd: Simd, sum: &mut [u64], a: &[u64], b: &[u64]) {
	let sum = sum.as_chunks_mut().0;
	for i in 0..a.len() {
		for j in 0..b.len() {
			simd.add_carryless(&mut sum[i + j], a[i], b[j]);
		}
	}
}

impl LongBinary {
	/// From the bits of w^k.
	pub(super) fn new(degree: usize, tail: &[u64], simd: Simd) -> Self {
		let folding = &unpack_bits(tail, degree);
		let (mut remainder, mut reciprocal) = (folding.to_vec(), vec![0; degree]);
		for digit in reciprocal.iter_mut().rev() {
			*digit = std::mem::take(&mut remainder[degree - 1]);
			remainder.rotate_right(1);
			remainder.iter_mut().zip(folding).for_each(|(bit, term)| *bit ^= term & *digit);
		}
		Self { degree, tail: tail.to_vec(), reciprocal: pack_bits(&reciprocal), simd }
	}

	fn blank(&self) -> Sum {
		vec![0; 4 * self.tail.len()]
	}

	/// The quotient and remainder by w^k.
	fn split(&self, sum: &[u64]) -> [Vec<u64>; 2] {
		let word = |i: usize| sum[2 * i] ^ if i > 0 { sum[2 * i - 1] } else { 0 };
		let (start, shift, count) = (self.degree / 64, self.degree % 64, self.tail.len());
		let high = |i: usize| match shift {
			0 => word(start + i),
			_ => word(start + i) >> shift | word(start + i + 1) << (64 - shift),
		};
		let low = |i: usize| if i == start { word(i) & ((1 << shift) - 1) } else { word(i) };
		[(0..count).map(high).collect(), (0..count).map(low).collect()]
	}

	fn split_product(&self, a: &[u64], b: &[u64]) -> [Vec<u64>; 2] {
		let mut product = self.blank();
		self.simd.run(
			#[inline(always)]
			|simd| add_product(simd, &mut product, a, b),
		);
		self.split(&product)
	}
}

impl Extension for LongBinary {
	fn load(&self, residues: &[u64]) -> Sum {
		let mut sum = self.blank();
		sum.iter_mut().step_by(2).zip(residues).for_each(|(place, word)| *place = *word);
		sum
	}

	/// Barrett's reduction, which for polynomials needs no correction.
	fn reduce(&self, sum: &[u64]) -> Scalar {
		let xor = |a: &[u64], b: &[u64]| a.iter().zip(b).map(|(x, y)| x ^ y).collect::<Vec<_>>();
		let [high, low] = self.split(sum);
		let quotient = xor(&high, &self.split_product(&high, &self.reciprocal)[0]);
		scalar(xor(&low, &self.split_product(&quotient, &self.tail)[1]))
	}

	fn negate(&self, residues: &[u64]) -> Scalar {
		residues.into()
	}

	fn add_multiples(&self, sums: &mut [Sum], factor: &[u64], at: Option<&[u32]>, values: &[Scalar]) {
		self.simd.run(
			#[inline(always)]
			move |simd| {
				for entry in 0..at.map_or(sums.len(), <[u32]>::len).min(values.len()) {
					let sum = &mut sums[at.map_or(entry, |columns| columns[entry] as usize)];
					if sum.is_empty() {
						sum.resize(4 * self.tail.len(), 0);
					}
					add_product(simd, sum, factor, &values[entry]);
				}
			},
		);
	}
}
