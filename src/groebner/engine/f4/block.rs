//! A few dense rows, reduced together. This is the part of F4 that is compiled for each kernel.

use std::ops::Range;

use rand::{SeedableRng, rngs::SmallRng};

use super::matrix::{Matrix, Row};
use crate::Result;
use crate::field::erased::Vector;
use crate::groebner::engine::sparse_row::SparseRow;
use crate::kernel::{DenseEchelon, Kernel};
use crate::work::{check_cancelled, spend};

/// What the lanes of a block are filled with.
#[derive(Clone, Copy)]
pub(in crate::groebner::engine) enum Batch<'a> {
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

/// The monic rows that have been found to lead in columns without a known pivot.
pub(in crate::groebner::engine) struct NewPivots {
    pub(super) rows: Vec<SparseRow>,
    row_of: Vec<u32>,
    /// The leading columns, sorted.
    pub(super) leads: Vec<usize>,
}

impl NewPivots {
    pub(super) fn none(width: usize) -> Self {
        Self { rows: Vec::new(), row_of: vec![0; width], leads: Vec::new() }
    }

    pub(super) fn add(&mut self, row: SparseRow) {
        let lead = row.columns[0] as usize;
        self.row_of[lead] = self.rows.len() as u32;
        self.leads.insert(self.leads.partition_point(|&other| other < lead), lead);
        self.rows.push(row);
    }

    fn tail<S: 'static>(&self, lead: usize) -> Entries<'_, S> {
        let row = &self.rows[self.row_of[lead] as usize];
        (&row.columns[1..], &row.values.scalars()[1..])
    }
}

/// A [`Block`] of any kernel. Taking its rows out leaves it blank.
pub(in crate::groebner::engine) trait AnyBlock: Send {
    /// Fills the block, and clears the columns of the matrix's known pivots.
    fn load_reduced(&mut self, batch: Batch) -> Result<()>;
    /// Fills the block with the pivots that have these leading columns, without their leading terms.
    fn load_tails(&mut self, pivots: &NewPivots, leads: &[usize]);
    fn reduce_by(&mut self, pivots: &NewPivots) -> Result<()>;
    fn take_rows(&mut self, lanes: usize) -> Vec<SparseRow>;
    /// Each lane that is independent of those before it, monic and with a leading column of its own.
    fn take_independent(&mut self, lanes: usize) -> Result<Vec<(usize, SparseRow)>>;
    /// For each lane, whether it is not zero.
    fn take_nonzero(&mut self) -> Vec<bool>;
}

/// The columns and values of a sparse row.
type Entries<'a, S> = (&'a [u32], &'a [S]);

/// `K::LANES` rows of a matrix, interleaved by column.
pub(in crate::groebner::engine) struct Block<'a, K: Kernel> {
    kernel: &'a K,
    matrix: &'a Matrix,
    /// The coefficients of the sources of the matrix's rows.
    values: Vec<&'a [K::Scalar]>,
    storage: Vec<K::Sum>,
    /// The part of the storage in use, which starts on a cache line.
    used: Range<usize>,
}

/// What was left in a block: `K::LANES` values for each column that has any.
struct Residual<K: Kernel> {
    columns: Vec<u32>,
    values: Vec<K::Scalar>,
}

fn typed<S: 'static>(values: &[Vector]) -> Vec<&[S]> {
    values.iter().map(Vector::scalars).collect()
}

impl<'a, K: Kernel> Block<'a, K> {
    pub(in crate::groebner::engine) fn new(
        kernel: &'a K,
        matrix: &'a Matrix,
        values: &'a [Vector],
    ) -> Self {
        let storage = vec![kernel.blank(); (matrix.width() + 1) * K::LANES];
        let start = storage.as_ptr().align_offset(64).min(K::LANES);
        let used = start..start + matrix.width() * K::LANES;
        Self { kernel, matrix, values: typed(values), storage, used }
    }

    fn sums(&mut self) -> &mut [K::Sum] {
        &mut self.storage[self.used.clone()]
    }

    #[inline]
    fn entries(&self, row: Row) -> Entries<'a, K::Scalar> {
        let (columns, values) = (self.matrix.columns(row), self.values[row.source as usize]);
        (columns, &values[values.len() - columns.len()..])
    }

    fn load(&mut self, lane: usize, (columns, values): Entries<K::Scalar>) {
        let (kernel, sums) = (self.kernel, self.sums());
        for (&column, value) in columns.iter().zip(values) {
            sums[column as usize * K::LANES + lane] = kernel.to_sum(value);
        }
    }

    fn add(&mut self, factors: &[K::Scalar], (columns, values): Entries<K::Scalar>) {
        spend(10 + K::ENTRY_COST * columns.len() as u64);
        self.kernel.scatter(self.sums(), factors, columns, values);
    }

    /// Empties one column into `values`, unless it is all zero.
    #[inline]
    fn take(&mut self, column: usize, values: &mut [K::Scalar]) -> bool {
        let (kernel, cell) = (self.kernel, &mut self.sums()[column * K::LANES..][..K::LANES]);
        if kernel.are_blank(cell) {
            return false;
        }
        kernel.take_all(cell, values);
        values[..K::LANES].iter().fold(false, |any, value| any | !kernel.is_zero(value))
    }

    /// Clears the columns of monic pivots, which come in order and without their leading terms.
    fn sweep<'t>(
        &mut self,
        columns: impl ExactSizeIterator<Item = usize>,
        tail: impl Fn(&Self, usize) -> Entries<'t, K::Scalar>,
    ) -> Result<()> {
        spend(3 * columns.len() as u64);
        let mut factors = vec![self.kernel.zero(); K::LANES];
        for column in columns {
            if self.take(column, &mut factors) {
                for factor in &mut factors[..K::LANES] {
                    *factor = self.kernel.negate(factor);
                }
                self.add(&factors, tail(self, column));
                // The elements of an infinite field can swell within one row.
                if K::LANES == 1 {
                    check_cancelled()?;
                }
            }
        }
        Ok(())
    }

    fn drain(&mut self) -> Residual<K> {
        let mut residual = Residual { columns: Vec::new(), values: Vec::new() };
        let mut cell = vec![self.kernel.zero(); K::LANES];
        for column in self.matrix.free_columns() {
            if self.take(column, &mut cell) {
                residual.columns.push(column as u32);
                residual.values.extend_from_slice(&cell[..K::LANES]);
            }
        }
        residual
    }
}

impl<K: Kernel> AnyBlock for Block<'_, K> {
    fn load_reduced(&mut self, batch: Batch) -> Result<()> {
        let (kernel, matrix) = (self.kernel, self.matrix);
        match batch {
            Batch::Rows(rows) => {
                for (lane, &row) in rows.iter().enumerate() {
                    self.load(lane, self.entries(row));
                }
            }
            Batch::Slices { of, length, seed } => {
                let mut rng = SmallRng::seed_from_u64(seed);
                for (place, &row) in of.iter().enumerate() {
                    let (factor, (columns, values)) = (kernel.random(&mut rng), self.entries(row));
                    kernel.scatter_to_lane(self.sums(), (place / length, &factor), columns, values);
                }
            }
            Batch::Combinations { of, seed } => {
                let mut rng = SmallRng::seed_from_u64(seed);
                let mut factors = vec![kernel.zero(); K::LANES];
                for &row in of {
                    factors.fill_with(|| kernel.random(&mut rng));
                    self.add(&factors, self.entries(row));
                }
            }
        }
        self.sweep(0..matrix.pivots.len(), |block, column| block.entries(matrix.pivots[column]))
    }

    fn load_tails(&mut self, pivots: &NewPivots, leads: &[usize]) {
        for (lane, &lead) in leads.iter().enumerate() {
            self.load(lane, pivots.tail(lead));
        }
    }

    fn reduce_by(&mut self, pivots: &NewPivots) -> Result<()> {
        self.sweep(pivots.leads.iter().copied(), |_, lead| pivots.tail(lead))
    }

    fn take_rows(&mut self, lanes: usize) -> Vec<SparseRow> {
        let (residual, mut rows) = (self.drain(), Vec::with_capacity(lanes));
        for lane in 0..lanes {
            rows.push(sparse(self.kernel, None, &residual.columns, residual.lane(lane)));
        }
        rows
    }

    fn take_independent(&mut self, lanes: usize) -> Result<Vec<(usize, SparseRow)>> {
        let (kernel, residual) = (self.kernel, self.drain());
        let (mut echelon, mut rows) = (DenseEchelon::new(kernel), Vec::new());
        for lane in 0..lanes {
            let sums = residual.lane(lane).map(|value| kernel.to_sum(value)).collect();
            if echelon.insert(sums, residual.columns.len())?.is_none() {
                let (lead, tail) = &echelon.rows()[rows.len()];
                let (lead, columns) = (residual.columns[*lead], &residual.columns[lead + 1..]);
                rows.push((lane, sparse(kernel, Some(lead), columns, tail.iter())));
            }
        }
        Ok(rows)
    }

    fn take_nonzero(&mut self) -> Vec<bool> {
        let (residual, mut is_nonzero) = (self.drain(), vec![false; K::LANES]);
        for (place, value) in residual.values.iter().enumerate() {
            is_nonzero[place % K::LANES] |= !self.kernel.is_zero(value);
        }
        is_nonzero
    }
}

impl<K: Kernel> Residual<K> {
    fn lane(&self, lane: usize) -> impl Iterator<Item = &K::Scalar> {
        self.values.chunks_exact(K::LANES).map(move |cell| &cell[lane])
    }
}

/// The nonzero ones of these entries, after a 1 in the column `lead` if there is one.
fn sparse<'a, K: Kernel>(
    kernel: &K,
    lead: Option<u32>,
    columns: &[u32],
    values: impl Iterator<Item = &'a K::Scalar>,
) -> SparseRow {
    let mut kept_columns = Vec::with_capacity(columns.len() + 1);
    let mut kept_values = Vec::with_capacity(columns.len() + 1);
    if let Some(lead) = lead {
        kept_columns.push(lead);
        kept_values.push(kernel.one());
    }
    for (&column, value) in columns.iter().zip(values) {
        if !kernel.is_zero(value) {
            kept_columns.push(column);
            kept_values.push(value.clone());
        }
    }
    kept_values.shrink_to_fit();
    SparseRow { columns: kept_columns, values: Vector::new(kept_values) }
}
