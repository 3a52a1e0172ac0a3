//! Reducing the rows of a matrix by its known pivots.

use std::ops::Range;

use rand::{SeedableRng, rngs::SmallRng};

use super::block::{Block, Entries};
use super::matrix::{Matrix, Row};
use crate::Result;
use crate::kernel::Kernel;
use crate::work::{check_cancelled, parallel, spend};

/// Smaller matrices are not worth waking a thread.
const PARALLEL_SIZE: u64 = 30_000;

pub(super) struct SparseRow<S> {
    pub(super) columns: Vec<u32>,
    pub(super) values: Vec<S>,
}

#[derive(Clone, Copy)]
pub(super) enum Batch<'a> {
    Rows(&'a [Row]),
    /// Each lane gets a random combination of all rows.
    Combinations {
        of: &'a [Row],
        seed: u64,
    },
    /// Each lane gets a random combination of the next so many rows.
    Slices {
        of: &'a [Row],
        length: usize,
        seed: u64,
    },
}

pub(super) struct Elimination<'a, K: Kernel> {
    pub(super) kernel: &'a K,
    pub(super) matrix: &'a Matrix,
    values: &'a [Vec<K::Scalar>],
}

impl<'a, K: Kernel> Elimination<'a, K> {
    pub(super) fn new(kernel: &'a K, matrix: &'a Matrix, values: &'a [Vec<K::Scalar>]) -> Self {
        Self { kernel, matrix, values }
    }

    fn entries(&self, row: Row) -> Entries<'a, K> {
        let (columns, values) = (self.matrix.columns(row), &self.values[row.source as usize]);
        (columns, &values[values.len() - columns.len()..])
    }

    pub(super) fn free_columns(&self) -> Range<usize> {
        self.matrix.pivots.len()..self.matrix.width()
    }

    /// One block for each thread that is worth using.
    pub(super) fn blocks(&self) -> Vec<Block<'a, K>> {
        let threads = if self.matrix.size() < PARALLEL_SIZE { 1 } else { parallel::threads() };
        let count = threads.min(self.matrix.rows.len().div_ceil(K::LANES)).max(1);
        (0..count).map(|_| Block::new(self.kernel, self.matrix.width())).collect()
    }

    /// Fills `block` and clears its known pivot columns.
    pub(super) fn reduce(&self, block: &mut Block<K>, batch: Batch) {
        spend(self.matrix.size() * 3);
        match batch {
            Batch::Rows(rows) => block.load(rows.iter().map(|&row| self.entries(row))),
            Batch::Slices { of, length, seed } => {
                let mut rng = SmallRng::seed_from_u64(seed);
                for (place, &row) in of.iter().enumerate() {
                    block.add_to_lane(
                        place / length,
                        &self.kernel.random(&mut rng),
                        self.entries(row),
                    );
                }
            }
            Batch::Combinations { of, seed } => {
                let (mut rng, mut factors) = (SmallRng::seed_from_u64(seed), Vec::new());
                for &row in of {
                    factors.clear();
                    factors.extend((0..K::LANES).map(|_| self.kernel.random(&mut rng)));
                    block.add(&factors, self.entries(row));
                }
            }
        }
        block.sweep(0..self.matrix.pivots.len(), |column| self.entries(self.matrix.pivots[column]));
    }

    /// Every row modulo the pivots.
    pub(super) fn remainders(&self) -> Result<Vec<SparseRow<K::Scalar>>> {
        let fill = |block: &mut Block<K>, rows: &[Row]| self.reduce(block, Batch::Rows(rows));
        self.map_rows(&mut self.blocks(), &self.matrix.rows, fill)
    }

    /// What `fill` leaves in the lane of each item.
    pub(super) fn map_rows<T: Sync>(
        &self,
        blocks: &mut [Block<K>],
        items: &[T],
        fill: impl Fn(&mut Block<K>, &[T]) + Sync,
    ) -> Result<Vec<SparseRow<K::Scalar>>> {
        let rows = |(block, batch): (&mut Block<K>, &[T])| {
            fill(block, batch);
            let residual = block.drain(self.free_columns());
            (0..batch.len()).map(|lane| residual.row(self.kernel, lane)).collect::<Vec<_>>()
        };
        let mut all = Vec::with_capacity(items.len());
        for round in items.chunks(blocks.len() * K::LANES) {
            check_cancelled()?;
            let batches = blocks.iter_mut().zip(round.chunks(K::LANES));
            all.extend(parallel::map(batches, rows).into_iter().flatten());
        }
        Ok(all)
    }
}
