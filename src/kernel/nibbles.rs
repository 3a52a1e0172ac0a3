//! The kernel for GF(2^k) up to k = 16.
//!
//! Multiplying by fixed factors is linear over GF(2). So their products with each value of each four
//! bits are tabulated once for a pivot row, and an entry then costs a few exclusive ors of vectors.
#![allow(clippy::needless_range_loop, reason = "vector loops run by index")]

use rand::{Rng, rngs::SmallRng};

use super::{Kernel, division_by_zero};
use crate::Result;
use crate::field::galois::Binary;

const LANES: usize = 16;

pub(crate) struct NibbleKernel(Binary);

impl NibbleKernel {
	pub(crate) fn new(field: Binary) -> Option<Self> {
		(field.degree <= 16).then_some(Self(field))
	}

	#[inline(always)]
	fn times_generator(&self, a: u16) -> u16 {
		let top = 1 << (self.0.degree - 1);
		(a & !top) << 1 ^ if a & top == 0 { 0 } else { self.0.tail as u16 }
	}

	#[inline(always)]
	fn scatter_by<const NIBBLES: usize>(&self, block: &mut [[u16; LANES]], mut factors: [u16; LANES], (columns, values): (&[u32], &[u16])) {
		let mut tables = [[[0; LANES]; 16]; NIBBLES];
		for table in &mut tables {
			for bit in [1, 2, 4, 8] {
				for lower in 0..bit {
					table[bit + lower] = xor(table[lower], factors);
				}
				for factor in &mut factors {
					*factor = self.times_generator(*factor);
				}
			}
		}
		for entry in 0..columns.len().min(values.len()) {
			let (cell, value) = (&mut block[columns[entry] as usize], usize::from(values[entry]));
			let mut sum = *cell;
			for nibble in 0..NIBBLES {
				sum = xor(sum, tables[nibble][value >> (4 * nibble) & 15]);
			}
			*cell = sum;
		}
	}

	#[inline(always)]
	fn add_multiple_by<const BITS: usize>(&self, sums: &mut [u16], factor: u16, row: &[u16]) {
		let mut multiples = [factor; BITS];
		for bit in 1..BITS {
			multiples[bit] = self.times_generator(multiples[bit - 1]);
		}
		for i in 0..sums.len().min(row.len()) {
			let mut sum = sums[i];
			for bit in 0..BITS {
				sum ^= multiples[bit] & ((row[i] << (15 - bit)) as i16 >> 15) as u16;
			}
			sums[i] = sum;
		}
	}
}

#[inline(always)]
fn xor(mut a: [u16; LANES], b: [u16; LANES]) -> [u16; LANES] {
	for lane in 0..LANES {
		a[lane] ^= b[lane];
	}
	a
}

impl Kernel for NibbleKernel {
	type Scalar = u16;
	type Sum = u16;
	const LANES: usize = LANES;

	fn zero(&self) -> u16 {
		0
	}

	fn one(&self) -> u16 {
		1
	}

	fn is_zero(&self, a: &u16) -> bool {
		*a == 0
	}

	fn negate(&self, a: &u16) -> u16 {
		*a
	}

	fn invert(&self, &a: &u16) -> Result<u16> {
		(a != 0).then(|| self.0.inv(a.into()) as u16).ok_or_else(division_by_zero)
	}

	fn random_bits(&self) -> u32 {
		self.0.degree
	}

	fn random(&self, rng: &mut SmallRng) -> u16 {
		rng.random::<u16>() >> (16 - self.0.degree)
	}

	fn blank(&self) -> u16 {
		0
	}

	fn to_sum(&self, a: &u16) -> u16 {
		*a
	}

	fn add_product(&self, sum: &mut u16, &a: &u16, &b: &u16) {
		*sum ^= if b == 1 { a } else { self.0.mul(a.into(), b.into()) as u16 };
	}

	fn take(&self, sum: &mut u16) -> u16 {
		std::mem::take(sum)
	}

	#[inline]
	fn are_blank(&self, sums: &[u16]) -> bool {
		sums.iter().fold(0, |all, sum| all | sum) == 0
	}

	fn add_multiple(&self, sums: &mut [u16], &factor: &u16, row: &[u16]) {
		self.0.simd.run(
			#[inline(always)]
			|_| match self.0.degree {
				..=8 => self.add_multiple_by::<8>(sums, factor, row),
				_ => self.add_multiple_by::<16>(sums, factor, row),
			},
		);
	}

	fn scatter<const N: usize>(&self, block: &mut [u16], factors: &[u16], columns: &[u32], rows: [&[u16]; N]) {
		let block = block.as_chunks_mut().0;
		for (&factors, values) in factors.as_chunks().0.iter().zip(rows) {
			self.0.simd.run(
				#[inline(always)]
				|_| match self.0.degree {
					..=8 => self.scatter_by::<2>(block, factors, (columns, values)),
					_ => self.scatter_by::<4>(block, factors, (columns, values)),
				},
			);
		}
	}
}
