//! The kernel for primes below 2^31, with its vector instructions chosen at run time.

use rand::{Rng, rngs::SmallRng};

use super::Kernel;
use super::arithmetic::Arithmetic;
use crate::Result;
use crate::field::{PrimeField, invert};
use crate::simd::Simd;

pub(crate) struct LaneKernel<A: Arithmetic> {
	field: PrimeField,
	arithmetic: A,
	simd: Simd,
}

impl<A: Arithmetic> LaneKernel<A> {
	pub(crate) fn new(field: PrimeField, simd: Simd) -> Option<Self> {
		Some(Self { field, arithmetic: A::new(field.modulus())?, simd })
	}
}

impl<A: Arithmetic> Kernel for LaneKernel<A> {
	type Scalar = A::Scalar;
	type Sum = A::Sum;
	const LANES: usize = A::LANES;
	const GAINS_BY_BUNDLES: bool = true;
	const PANEL_HEIGHT: usize = A::LANES;

	fn zero(&self) -> A::Scalar {
		A::narrow(0)
	}

	fn one(&self) -> A::Scalar {
		A::narrow(1)
	}

	fn is_zero(&self, a: &A::Scalar) -> bool {
		*a == self.zero()
	}

	fn negate(&self, a: &A::Scalar) -> A::Scalar {
		if self.is_zero(a) { *a } else { A::narrow(self.field.modulus() - (*a).into()) }
	}

	fn invert(&self, a: &A::Scalar) -> Result<A::Scalar> {
		invert(&self.field, &(*a).into()).map(A::narrow)
	}

	fn random_bits(&self) -> u32 {
		self.field.modulus().ilog2()
	}

	fn random(&self, rng: &mut SmallRng) -> A::Scalar {
		let scaled = u128::from(rng.random::<u64>()) * u128::from(self.field.modulus());
		A::narrow((scaled >> 64) as u64)
	}

	fn blank(&self) -> A::Sum {
		A::Sum::default()
	}

	fn to_sum(&self, a: &A::Scalar) -> A::Sum {
		A::Sum::from(*a)
	}

	fn add_product(&self, sum: &mut A::Sum, a: &A::Scalar, b: &A::Scalar) {
		*sum = self.arithmetic.add_product(*sum, *a, *b);
	}

	fn take(&self, sum: &mut A::Sum) -> A::Scalar {
		self.arithmetic.residue(std::mem::take(sum))
	}

	#[inline]
	fn are_blank(&self, sums: &[A::Sum]) -> bool {
		sums.iter().fold(self.blank(), |all, &sum| all | sum) == self.blank()
	}

	fn take_all(&self, sums: &mut [A::Sum], values: &mut [A::Scalar]) {
		self.arithmetic.take_all(self.simd, sums, values);
	}

	#[inline]
	fn take_cell(&self, cell: &mut [A::Sum], values: &mut [A::Scalar], negated: bool) -> bool {
		let (arithmetic, p) = (self.arithmetic, self.field.modulus() as u32);
		self.simd.run(
			#[inline(always)]
			move |_| {
				let (cell, values, mut any) = (&mut cell[..A::LANES], &mut values[..A::LANES], 0);
				// A copy, which the compiler knows not to be part of the block.
				let mut own = [0; 64];
				for lane in 0..A::LANES {
					own[lane] = arithmetic.residue(std::mem::take(&mut cell[lane])).into() as u32;
					any |= own[lane];
				}
				for lane in 0..A::LANES {
					let value = own[lane];
					values[lane] = A::narrow(if negated && value != 0 { p - value } else { value }.into());
				}
				any != 0
			},
		)
	}

	fn add_multiple(&self, sums: &mut [A::Sum], factor: &A::Scalar, row: &[A::Scalar]) {
		let (arithmetic, factor) = (self.arithmetic, *factor);
		self.simd.run(
			#[inline(always)]
			move |_| {
				for i in 0..sums.len().min(row.len()) {
					sums[i] = arithmetic.add_product(sums[i], factor, row[i]);
				}
			},
		);
	}

	fn gather(&self, sums: &mut [A::Sum], columns: &[u32], panel: &[A::Scalar], vector: &[A::Scalar]) {
		let arithmetic = self.arithmetic;
		self.simd.run(
			#[inline(always)]
			move |simd| arithmetic.gather(simd, sums, (columns, panel), vector),
		);
	}

	#[inline]
	fn scatter<const N: usize>(&self, block: &mut [A::Sum], factors: &[A::Scalar], columns: &[u32], rows: [&[A::Scalar]; N]) {
		let (arithmetic, rows) = (self.arithmetic, rows.map(|row| &row[..columns.len()]));
		self.simd.run(
			#[inline(always)]
			move |simd| arithmetic.scatter(simd, block, factors, (columns, rows)),
		);
	}

	fn project(&self, sums: &mut [A::Sum], forms: &[A::Scalar], columns: &[u32], values: &[A::Scalar]) {
		let arithmetic = self.arithmetic;
		self.simd.run(
			#[inline(always)]
			move |simd| arithmetic.project(simd, sums, forms, (columns, values)),
		);
	}
}

#[cfg(test)]
mod tests;
