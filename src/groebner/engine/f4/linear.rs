//! Reducing the rows of a matrix by its known pivots.

use super::block::{AnyBlock, Batch};
use super::matrix::Matrix;
use super::row::SparseRow;
use crate::Result;
use crate::field::erased::Vector;
use crate::groebner::engine::any_kernel::AnyKernel;
use crate::work::{check_cancelled, parallel};

/// Smaller matrices are not worth waking a thread.
const PARALLEL_SIZE: u64 = 30_000;

pub(super) type Blocks<'a> = Vec<Box<dyn AnyBlock + 'a>>;

pub(super) struct Elimination<'a> {
	pub(super) kernel: &'a dyn AnyKernel,
	pub(super) matrix: &'a Matrix,
	values: &'a [Vector],
}

impl<'a> Elimination<'a> {
	pub(super) fn new(kernel: &'a dyn AnyKernel, matrix: &'a Matrix, values: &'a [Vector]) -> Self {
		Self { kernel, matrix, values }
	}

	pub(super) fn block(&self) -> Box<dyn AnyBlock + 'a> {
		self.kernel.block(self.matrix, self.values)
	}

	/// One block for each thread that is worth using.
	pub(super) fn blocks(&self) -> Blocks<'a> {
		let threads = if self.matrix.size() < PARALLEL_SIZE { 1 } else { parallel::threads() };
		let count = threads.min(self.matrix.rows.len().div_ceil(self.kernel.lanes())).max(1);
		(0..count).map(|_| self.block()).collect()
	}

	/// Every row modulo the pivots.
	pub(super) fn remainders(&self) -> Result<Vec<SparseRow>> {
		self.map_rows(&mut self.blocks(), &self.matrix.rows, |block, rows| {
			block.load_reduced(Batch::Rows(rows))?;
			Ok(block.take_rows(&vec![None; rows.len()]))
		})
	}

	/// One row for each item, from a `job` that takes as many items as a block has lanes.
	pub(super) fn map_rows<T: Sync>(
		&self,
		blocks: &mut Blocks,
		items: &[T],
		job: impl Fn(&mut dyn AnyBlock, &[T]) -> Result<Vec<SparseRow>> + Sync,
	) -> Result<Vec<SparseRow>> {
		let (lanes, mut all) = (self.kernel.lanes(), Vec::with_capacity(items.len()));
		for round in items.chunks(blocks.len() * lanes) {
			check_cancelled()?;
			let rows = parallel::try_map(blocks.iter_mut().zip(round.chunks(lanes)), |(block, batch)| job(&mut **block, batch))?;
			all.extend(rows.into_iter().flatten());
		}
		Ok(all)
	}
}
