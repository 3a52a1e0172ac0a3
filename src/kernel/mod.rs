//! Row and vector arithmetic: the inner loops of all linear algebra.
//!
//! Products are gathered in *sums*, which a kernel may leave unreduced until they are taken out.
//! A *block* holds several rows at once, interleaved so that the sums of one column are adjacent:
//! one pass over a pivot row then serves all of them and fills the vector lanes.

mod arithmetic;
mod as_field;
mod bilinear;
mod bilinear_algorithm;
mod carryless;
mod echelon;
mod lanes;
mod large;
mod logarithms;
mod long;
mod long_binary;
mod long_extension;
mod nibbles;
mod panels;
mod plain;
mod powers;
mod several_primes;
#[cfg(test)]
mod tests;
mod vectors;
mod wide;
mod words;

use rand::rngs::SmallRng;

use crate::{Error, Result};

pub(crate) use arithmetic::{Arithmetic, Binary, HalfWord, Word};
pub(crate) use as_field::fastest_form;
pub(crate) use carryless::CarrylessKernel;
pub(crate) use echelon::DenseEchelon;
pub(crate) use lanes::LaneKernel;
pub(crate) use large::{OnKernel, on_large_field};
pub(crate) use logarithms::LogarithmKernel;
pub(crate) use nibbles::NibbleKernel;
pub(crate) use panels::PanelMatrix;
pub(crate) use plain::PlainKernel;
pub(crate) use powers::power_modulo;
pub(crate) use several_primes::{PRIMES, SeveralPrimes};
pub(crate) use wide::WideKernel;

fn division_by_zero() -> Error {
	Error::NotAField("a pivot has no inverse".into())
}

/// The first `N` items, with zeros after the last.
pub(crate) fn padded<T: Copy + Default, const N: usize>(items: &[T]) -> [T; N] {
	std::array::from_fn(|i| items.get(i).copied().unwrap_or_default())
}

/// The most rows that [`Kernel::scatter_bundle`] takes.
pub(crate) const BUNDLE: usize = 4;

/// The arithmetic of one field, as linear algebra needs it.
pub(crate) trait Kernel: Send + Sync + 'static {
	/// A field element.
	type Scalar: Clone + Send + Sync + 'static;
	/// An element that products are being added to.
	type Sum: Clone + Send;
	/// How many rows a block holds.
	const LANES: usize = 1;
	/// The work of adding one entry of a sparse row to a block, beyond what the field counts itself.
	const ENTRY_COST: u64 = 4;
	/// Whether [`Self::scatter`] is quicker on several rows at once than on each in turn.
	const GAINS_BY_BUNDLES: bool = false;
	/// How many rows a panel of a [`PanelMatrix`] holds.
	const PANEL_HEIGHT: usize = 64;

	fn zero(&self) -> Self::Scalar;
	fn one(&self) -> Self::Scalar;
	fn is_zero(&self, a: &Self::Scalar) -> bool;
	fn negate(&self, a: &Self::Scalar) -> Self::Scalar;
	fn invert(&self, a: &Self::Scalar) -> Result<Self::Scalar>;

	/// How many bits of luck [`Self::random`] has; zero if random combinations do not pay.
	fn random_bits(&self) -> u32;
	fn random(&self, rng: &mut SmallRng) -> Self::Scalar;

	fn blank(&self) -> Self::Sum;
	fn add_product(&self, sum: &mut Self::Sum, a: &Self::Scalar, b: &Self::Scalar);
	/// The value of a sum, which is left zero.
	fn take(&self, sum: &mut Self::Sum) -> Self::Scalar;
	/// A quick test for all zero, which may miss sums that only reduce to zero.
	fn are_blank(&self, sums: &[Self::Sum]) -> bool;

	fn to_sum(&self, a: &Self::Scalar) -> Self::Sum {
		let mut sum = self.blank();
		self.add_product(&mut sum, a, &self.one());
		sum
	}

	/// Whether a single product costs about as much as one in a long row.
	fn has_quick_single_products(&self) -> bool {
		true
	}

	fn add(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar {
		let mut sum = self.to_sum(a);
		self.add_product(&mut sum, b, &self.one());
		self.take(&mut sum)
	}

	fn take_all(&self, sums: &mut [Self::Sum], values: &mut [Self::Scalar]) {
		for (sum, value) in sums.iter_mut().zip(values) {
			*value = self.take(sum);
		}
	}

	/// Empties one column of a block into `values`, which are negated on request. False if all are zero.
	#[inline]
	fn take_cell(&self, cell: &mut [Self::Sum], values: &mut [Self::Scalar], negated: bool) -> bool {
		self.take_all(cell, values);
		if negated {
			values.iter_mut().for_each(|value| *value = self.negate(value));
		}
		values.iter().fold(false, |any, value| any | !self.is_zero(value))
	}

	fn take_vector(&self, sums: &mut [Self::Sum]) -> Vec<Self::Scalar> {
		let mut values = vec![self.zero(); sums.len()];
		self.take_all(sums, &mut values);
		values
	}

	/// `sums += factor * row`, over the shorter of the two.
	fn add_multiple(&self, sums: &mut [Self::Sum], factor: &Self::Scalar, row: &[Self::Scalar]) {
		for (sum, value) in sums.iter_mut().zip(row) {
			if !self.is_zero(value) {
				self.add_product(sum, factor, value);
			}
		}
	}

	/// Adds sparse rows with the same columns to each row of a block. Each has its factors, one for each lane.
	fn scatter<const N: usize>(&self, block: &mut [Self::Sum], factors: &[Self::Scalar], columns: &[u32], rows: [&[Self::Scalar]; N]) {
		for (factors, values) in factors.chunks(Self::LANES).zip(rows) {
			for (&column, value) in columns.iter().zip(values) {
				let cell = &mut block[column as usize * Self::LANES..][..Self::LANES];
				for (sum, factor) in cell.iter_mut().zip(factors) {
					self.add_product(sum, factor, value);
				}
			}
		}
	}

	/// [`Self::scatter`] for one to [`BUNDLE`] rows.
	fn scatter_bundle(&self, block: &mut [Self::Sum], factors: &[Self::Scalar], columns: &[u32], rows: &[&[Self::Scalar]]) {
		const { assert!(BUNDLE == 4) };
		match *rows {
			[a] => self.scatter(block, factors, columns, [a]),
			[a, b] => self.scatter(block, factors, columns, [a, b]),
			[a, b, c] => self.scatter(block, factors, columns, [a, b, c]),
			[a, b, c, d] => self.scatter(block, factors, columns, [a, b, c, d]),
			_ => unreachable!("a bundle has one to four rows"),
		}
	}

	/// Adds a sparse row's value under each of `LANES` linear forms, whose coefficients are interleaved by column.
	fn project(&self, sums: &mut [Self::Sum], forms: &[Self::Scalar], columns: &[u32], values: &[Self::Scalar]) {
		for (&column, value) in columns.iter().zip(values) {
			self.add_multiple(sums, value, &forms[column as usize * Self::LANES..][..Self::LANES]);
		}
	}

	/// Adds each column of a panel to `sums`, times the vector's entry there.
	fn gather(&self, sums: &mut [Self::Sum], columns: &[u32], panel: &[Self::Scalar], vector: &[Self::Scalar]) {
		for (&column, values) in columns.iter().zip(panel.chunks(Self::PANEL_HEIGHT)) {
			self.add_multiple(sums, &vector[column as usize], values);
		}
	}

	fn scale(&self, row: &mut [Self::Scalar], factor: &Self::Scalar) {
		let mut sums = vec![self.blank(); row.len()];
		self.add_multiple(&mut sums, factor, row);
		self.take_all(&mut sums, row);
	}
}
