//! The linear algebra of F4: rows modulo the known pivots, and their reduced echelon form.
//!
//! Most rows reduce to zero. Random combinations of all rows avoid that work: while the rank is
//! not reached, a combination is zero with a chance of at most 1/p.

use std::ops::Range;

use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::block::{Block, Entries};
use super::matrix::{Matrix, Row};
use crate::Result;
use crate::kernel::Kernel;
use crate::parallel;
use crate::work::check_cancelled;

/// A matrix stops too early with a chance below 2 to the minus this.
const CONFIDENCE: u32 = 48;
/// Smaller matrices are not worth waking a thread.
const PARALLEL_SIZE: u64 = 30_000;

pub(super) struct SparseRow<S> {
    pub(super) columns: Vec<u32>,
    pub(super) values: Vec<S>,
}

/// What may be used to avoid reducing every row.
#[derive(Default)]
pub(super) struct Shortcuts<'a> {
    pub(super) rank: Option<usize>,
    pub(super) rng: Option<&'a mut SmallRng>,
    /// Whether the caller needs [`Echelon::sources`].
    pub(super) name_sources: bool,
}

pub(super) struct Echelon<S> {
    /// Monic and reduced, by decreasing leading term.
    pub(super) rows: Vec<SparseRow<S>>,
    /// Rows of the matrix that span the same space, if they were asked for.
    pub(super) sources: Vec<Row>,
    pub(super) guessed: bool,
}

#[derive(Clone, Copy)]
enum Batch<'a> {
    Rows(&'a [Row]),
    Combinations { of: &'a [Row], seed: u64 },
}

pub(super) struct Elimination<'a, K: Kernel> {
    kernel: &'a K,
    matrix: &'a Matrix,
    values: &'a [Vec<K::Scalar>],
}

/// The pivots found so far, by column.
struct Found<K: Kernel> {
    rows: Vec<SparseRow<K::Scalar>>,
    row_of: Vec<u32>,
    /// The leading columns, sorted.
    leads: Vec<usize>,
}

impl<K: Kernel> Found<K> {
    fn tail(&self, column: usize) -> Entries<'_, K> {
        let row = &self.rows[self.row_of[column] as usize];
        (&row.columns[1..], &row.values[1..])
    }

    fn reduce(&self, block: &mut Block<K>) {
        block.sweep(self.leads.iter().copied(), |column| self.tail(column));
    }

    fn add(&mut self, row: SparseRow<K::Scalar>) {
        let lead = row.columns[0] as usize;
        self.row_of[lead] = self.rows.len() as u32;
        self.leads.insert(self.leads.partition_point(|&other| other < lead), lead);
        self.rows.push(row);
    }
}

impl<'a, K: Kernel> Elimination<'a, K> {
    pub(super) fn new(kernel: &'a K, matrix: &'a Matrix, values: &'a [Vec<K::Scalar>]) -> Self {
        Self { kernel, matrix, values }
    }

    fn entries(&self, row: Row) -> Entries<'a, K> {
        let (columns, values) = (self.matrix.columns(row), &self.values[row.source as usize]);
        (columns, &values[values.len() - columns.len()..])
    }

    fn free_columns(&self) -> Range<usize> {
        self.matrix.pivots.len()..self.matrix.width()
    }

    /// One block for each thread that is worth using.
    fn blocks(&self) -> Vec<Block<'a, K>> {
        let threads = if self.matrix.size() < PARALLEL_SIZE { 1 } else { parallel::threads() };
        let count = threads.min(self.matrix.rows.len().div_ceil(K::LANES)).max(1);
        (0..count).map(|_| Block::new(self.kernel, self.matrix.width())).collect()
    }

    /// Fills `block` and clears its known pivot columns.
    fn reduce(&self, block: &mut Block<K>, batch: Batch) {
        match batch {
            Batch::Rows(rows) => block.load(rows.iter().map(|&row| self.entries(row))),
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
    fn map_rows<T: Sync>(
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

    pub(super) fn echelon(&self, shortcuts: Shortcuts) -> Result<Echelon<K::Scalar>> {
        let Shortcuts { rank, rng, name_sources } = shortcuts;
        let mut search = Search {
            elimination: self,
            blocks: self.blocks(),
            found: Found {
                rows: Vec::new(),
                row_of: vec![0; self.matrix.width()],
                leads: Vec::new(),
            },
            sources: Vec::new(),
            rank: rank.unwrap_or(usize::MAX).min(self.free_columns().len()),
        };
        // One draw for each matrix, so that the number of threads cannot shift later ones.
        let seed = rng.map(|rng| rng.random());
        let zeros =
            CONFIDENCE.checked_div(self.kernel.random_bits()).map(|zeros| zeros as usize + 1);
        let guessed = match seed.zip(zeros) {
            Some((seed, zeros))
                if !name_sources && self.matrix.rows.len() > 2 * zeros.max(K::LANES) =>
            {
                search.by_combinations(seed, zeros)?
            }
            _ => search.row_by_row().map(|()| false)?,
        };
        let Search { mut blocks, found, sources, .. } = search;
        Ok(Echelon { rows: self.back_substitute(&mut blocks, found)?, sources, guessed })
    }

    fn back_substitute(
        &self,
        blocks: &mut [Block<K>],
        found: Found<K>,
    ) -> Result<Vec<SparseRow<K::Scalar>>> {
        if found.rows.len() < 2 {
            return Ok(found.rows);
        }
        let mut rows = self.map_rows(blocks, &found.leads, |block, leads| {
            block.load(leads.iter().map(|&lead| found.tail(lead)));
            found.reduce(block);
        })?;
        for (row, &lead) in rows.iter_mut().zip(&found.leads) {
            row.columns.insert(0, lead as u32);
            row.values.reserve_exact(1);
            row.values.insert(0, self.kernel.one());
        }
        Ok(rows)
    }
}

/// The search for new pivots.
struct Search<'a, K: Kernel> {
    elimination: &'a Elimination<'a, K>,
    blocks: Vec<Block<'a, K>>,
    found: Found<K>,
    sources: Vec<Row>,
    /// An upper bound, at which the search is over.
    rank: usize,
}

impl<K: Kernel> Search<'_, K> {
    fn is_complete(&self) -> bool {
        self.found.rows.len() >= self.rank
    }

    /// Reduces one batch on each block, and says for every lane whether it gave a pivot.
    fn round(&mut self, batches: &[Batch]) -> Result<Vec<bool>> {
        check_cancelled()?;
        let (elimination, known) = (self.elimination, self.found.rows.len());
        parallel::map(self.blocks.iter_mut().zip(batches), |(block, &batch)| {
            elimination.reduce(block, batch);
            self.found.reduce(block);
        });
        let mut fruitful = Vec::new();
        for (block, batch) in self.blocks.iter_mut().zip(batches) {
            if self.found.rows.len() > known {
                self.found.reduce(block);
            }
            let lanes = if let Batch::Rows(rows) = batch { rows.len() } else { K::LANES };
            let start = fruitful.len();
            fruitful.resize(start + lanes, false);
            for (lane, row) in
                block.drain(elimination.free_columns()).independent(elimination.kernel, lanes)?
            {
                fruitful[start + lane] = true;
                self.found.add(row);
            }
        }
        Ok(fruitful)
    }

    fn row_by_row(&mut self) -> Result<()> {
        for rows in self.elimination.matrix.rows.chunks(self.blocks.len() * K::LANES) {
            if self.is_complete() {
                break;
            }
            let fruitful =
                self.round(&rows.chunks(K::LANES).map(Batch::Rows).collect::<Vec<_>>())?;
            self.sources.extend(
                rows.iter().zip(fruitful).filter(|(_, fruitful)| *fruitful).map(|(row, _)| *row),
            );
        }
        Ok(())
    }

    /// Stops after `zeros` fruitless combinations in a row; true unless the rank proves that right.
    fn by_combinations(&mut self, mut seed: u64, zeros: usize) -> Result<bool> {
        let of = &self.elimination.matrix.rows;
        self.rank = self.rank.min(of.len());
        let mut streak = 0;
        while !self.is_complete() && streak < zeros {
            let mut next = || {
                seed = seed.wrapping_add(1);
                Batch::Combinations { of, seed }
            };
            let batches: Vec<_> = self.blocks.iter().map(|_| next()).collect();
            streak = self
                .round(&batches)?
                .iter()
                .fold(streak, |streak, &pivot| if pivot { 0 } else { streak + 1 });
        }
        Ok(!self.is_complete())
    }
}
