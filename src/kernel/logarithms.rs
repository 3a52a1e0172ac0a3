//! The kernel for small fields of odd characteristic. A scalar is a logarithm, so a product is one
//! look into the table of powers. A sum is packed coordinates, which vectors add.

use rand::{Rng, rngs::SmallRng};

use super::{Kernel, division_by_zero};
use crate::Result;
use crate::field::galois::Logarithms;
use crate::simd::Simd;

const LANES: usize = 8;
/// The logarithm of zero: beyond the table, whose last entry is zero, even after adding another.
const ZERO: u32 = 1 << 30;

pub(crate) struct LogarithmKernel {
	tables: Logarithms,
	simd: Simd,
}

impl LogarithmKernel {
	pub(crate) fn new(tables: &Logarithms, simd: Simd) -> Self {
		Self { tables: tables.clone(), simd }
	}

	pub(crate) fn logarithm(code: u32) -> u32 {
		code.checked_sub(1).unwrap_or(ZERO)
	}

	pub(crate) fn code(logarithm: u32) -> u32 {
		if logarithm == ZERO { 0 } else { logarithm + 1 }
	}
}

#[inline(always)]
fn power(powers: &[u32], logarithm: u32) -> u32 {
	powers[(logarithm as usize).min(powers.len() - 1)]
}

impl Kernel for LogarithmKernel {
	type Scalar = u32;
	type Sum = u32;
	const LANES: usize = LANES;

	fn zero(&self) -> u32 {
		ZERO
	}

	fn one(&self) -> u32 {
		0
	}

	fn is_zero(&self, a: &u32) -> bool {
		*a == ZERO
	}

	fn negate(&self, a: &u32) -> u32 {
		Self::logarithm(self.tables.neg(Self::code(*a)))
	}

	fn invert(&self, &a: &u32) -> Result<u32> {
		(a != ZERO).then(|| self.tables.inv(a + 1) - 1).ok_or_else(division_by_zero)
	}

	fn random_bits(&self) -> u32 {
		self.tables.order.ilog2()
	}

	fn random(&self, rng: &mut SmallRng) -> u32 {
		Self::logarithm(rng.random_range(0..=self.tables.order))
	}

	fn blank(&self) -> u32 {
		0
	}

	fn to_sum(&self, a: &u32) -> u32 {
		power(&self.tables.powers, *a)
	}

	fn add_product(&self, sum: &mut u32, a: &u32, b: &u32) {
		*sum = self.tables.sums.add(*sum, power(&self.tables.powers, a + b));
	}

	fn take(&self, sum: &mut u32) -> u32 {
		Self::logarithm(self.tables.code_of(std::mem::take(sum)))
	}

	#[inline]
	fn are_blank(&self, sums: &[u32]) -> bool {
		sums.iter().fold(0, |all, sum| all | sum) == 0
	}

	fn add_multiple(&self, sums: &mut [u32], &factor: &u32, row: &[u32]) {
		let (length, packing) = (sums.len().min(row.len()), self.tables.sums);
		let ((cells, rest), (values, last)) = (sums[..length].as_chunks_mut::<LANES>(), row[..length].as_chunks::<LANES>());
		rest.iter_mut().zip(last).for_each(|(sum, value)| self.add_product(sum, &factor, value));
		self.simd.run(
			#[inline(always)]
			move |simd| {
				for i in 0..cells.len().min(values.len()) {
					let products = simd.look_up(&self.tables.powers, values[i], factor);
					cells[i] = packing.add_each(cells[i], products);
				}
			},
		);
	}

	fn scatter<const N: usize>(&self, block: &mut [u32], factors: &[u32], columns: &[u32], rows: [&[u32]; N]) {
		let (block, powers) = (block.as_chunks_mut::<LANES>().0, &self.tables.powers[..]);
		for (&factors, values) in factors.as_chunks::<LANES>().0.iter().zip(rows) {
			self.simd.run(
				#[inline(always)]
				|simd| {
					let packing = self.tables.sums;
					for entry in 0..columns.len().min(values.len()) {
						let cell = &mut block[columns[entry] as usize];
						*cell = packing.add_each(*cell, simd.look_up(powers, factors, values[entry]));
					}
				},
			);
		}
	}
}
