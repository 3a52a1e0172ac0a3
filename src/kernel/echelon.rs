//! Gaussian elimination on dense rows, one row at a time.

use super::Kernel;
use crate::Result;

/// Monic rows, each of which is zero where those before it lead.
pub(crate) struct DenseEchelon<'k, K: Kernel> {
	kernel: &'k K,
	/// The leading place, and the values after it.
	rows: Vec<(usize, Vec<K::Scalar>)>,
	/// What each row was divided by.
	pivots: Vec<K::Scalar>,
}

impl<'k, K: Kernel> DenseEchelon<'k, K> {
	pub(crate) fn new(kernel: &'k K) -> Self {
		Self { kernel, rows: Vec::new(), pivots: Vec::new() }
	}

	pub(crate) fn kernel(&self) -> &'k K {
		self.kernel
	}

	pub(crate) fn rows(&self) -> &[(usize, Vec<K::Scalar>)] {
		&self.rows
	}

	pub(crate) fn pivots(&self) -> &[K::Scalar] {
		&self.pivots
	}

	/// Reduces a row, and keeps it if it then leads within its first `width` places. If not, gives
	/// what is left behind those. No row may be shorter than an earlier one.
	pub(crate) fn insert(&mut self, mut sums: Vec<K::Sum>, width: usize) -> Result<Option<Vec<K::Scalar>>> {
		let kernel = self.kernel;
		for (lead, tail) in &self.rows {
			let factor = kernel.take(&mut sums[*lead]);
			if !kernel.is_zero(&factor) {
				kernel.add_multiple(&mut sums[lead + 1..], &kernel.negate(&factor), tail);
			}
		}
		let mut row = kernel.take_vector(&mut sums);
		let Some(lead) = row[..width].iter().position(|value| !kernel.is_zero(value)) else {
			return Ok(Some(row.split_off(width)));
		};
		kernel.add_multiple(&mut sums[lead + 1..], &kernel.invert(&row[lead])?, &row[lead + 1..]);
		self.rows.push((lead, kernel.take_vector(&mut sums[lead + 1..])));
		self.pivots.push(row.swap_remove(lead));
		Ok(None)
	}
}
