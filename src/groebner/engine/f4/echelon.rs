//! The reduced echelon form of a matrix's rows modulo its known pivots.
//!
//! Most rows reduce to zero. Random combinations avoid that work: if any of their rows would give a
//! pivot, a combination is zero with a chance of at most 1/p.

use rand::{Rng, rngs::SmallRng};

use super::block::{Batch, NewPivots};
use super::linear::{Blocks, Elimination};
use super::matrix::Row;
use crate::Result;
use crate::groebner::engine::sparse_row::SparseRow;
use crate::work::{check_cancelled, note_guess, parallel, spend};

/// A matrix stops too early with a chance below 2 to the minus this.
const CONFIDENCE: u32 = 48;
/// Sieving trusts one combination. That will do for a trace, which an independent run must confirm.
const SIEVE_BITS: u32 = 30;

/// What may be used to avoid reducing every row.
#[derive(Default)]
pub(super) struct Shortcuts<'a> {
    pub(super) rank: Option<usize>,
    pub(super) rng: Option<&'a mut SmallRng>,
    /// Whether the caller needs [`Echelon::sources`].
    pub(super) name_sources: bool,
}

pub(super) struct Echelon {
    /// Monic and reduced, by decreasing leading term.
    pub(super) rows: Vec<SparseRow>,
    /// Rows of the matrix that span the same space, if they were asked for.
    pub(super) sources: Vec<Row>,
}

impl Elimination<'_> {
    pub(super) fn echelon(&self, shortcuts: Shortcuts) -> Result<Echelon> {
        let Shortcuts { rank, rng, name_sources } = shortcuts;
        let mut search = PivotSearch {
            elimination: self,
            blocks: self.blocks(),
            lanes: self.kernel.lanes(),
            found: NewPivots::none(self.matrix.width()),
            sources: Vec::new(),
            rank: rank.unwrap_or(usize::MAX).min(self.matrix.free_columns().len()),
        };
        // One draw for each matrix, so that the number of threads cannot shift later ones.
        let seed = rng.map(|rng| rng.random());
        let zeros =
            CONFIDENCE.checked_div(self.kernel.random_bits()).map(|zeros| zeros as usize + 1);
        match seed.zip(zeros) {
            Some((seed, zeros))
                if !name_sources && self.matrix.rows.len() > 2 * zeros.max(search.lanes) =>
            {
                search.by_combinations(seed, zeros)?
            }
            _ => search.row_by_row(
                seed.filter(|_| name_sources && self.kernel.random_bits() >= SIEVE_BITS),
            )?,
        }
        let PivotSearch { mut blocks, found, sources, .. } = search;
        Ok(Echelon { rows: self.back_substitute(&mut blocks, found)?, sources })
    }

    fn back_substitute(&self, blocks: &mut Blocks, found: NewPivots) -> Result<Vec<SparseRow>> {
        if found.rows.len() < 2 {
            return Ok(found.rows);
        }
        let mut rows = self.map_rows(blocks, &found.leads, |block, leads| {
            block.load_tails(&found, leads);
            block.reduce_by(&found)
        })?;
        for (row, &lead) in rows.iter_mut().zip(&found.leads) {
            row.columns.insert(0, lead as u32);
            self.kernel.prepend_one(&mut row.values);
        }
        Ok(rows)
    }
}

/// The search for new pivots.
struct PivotSearch<'a> {
    elimination: &'a Elimination<'a>,
    blocks: Blocks<'a>,
    lanes: usize,
    found: NewPivots,
    sources: Vec<Row>,
    /// An upper bound, at which the search is over.
    rank: usize,
}

impl PivotSearch<'_> {
    fn is_complete(&self) -> bool {
        self.found.rows.len() >= self.rank
    }

    /// Reduces one batch on each block, and says for every lane whether it gave a pivot.
    fn round(&mut self, batches: &[Batch]) -> Result<Vec<bool>> {
        let (elimination, known) = (self.elimination, self.found.rows.len());
        spend((4 * self.lanes * elimination.matrix.free_columns().len()) as u64);
        check_cancelled()?;
        parallel::try_map(self.blocks.iter_mut().zip(batches), |(block, &batch)| {
            block.load_reduced(batch)?;
            block.reduce_by(&self.found)
        })?;
        let mut fruitful = Vec::new();
        for (block, batch) in self.blocks.iter_mut().zip(batches) {
            if self.found.rows.len() > known {
                block.reduce_by(&self.found)?;
            }
            let lanes = if let Batch::Rows(rows) = batch { rows.len() } else { self.lanes };
            let start = fruitful.len();
            fruitful.resize(start + lanes, false);
            for (lane, row) in block.take_independent(lanes)? {
                fruitful[start + lane] = true;
                self.found.add(row);
            }
        }
        Ok(fruitful)
    }

    /// With a seed, sieves the rows that are left whenever pivots get rare.
    fn row_by_row(&mut self, mut seed: Option<u64>) -> Result<()> {
        let size = self.blocks.len() * self.lanes;
        let mut sieved;
        let mut open = &self.elimination.matrix.rows[..];
        let (mut poor_rounds, mut patience) = (0, 1);
        while !open.is_empty() && !self.is_complete() {
            let (rows, rest) = open.split_at(size.min(open.len()));
            let known = self.sources.len();
            let fruitful =
                self.round(&rows.chunks(self.lanes).map(Batch::Rows).collect::<Vec<_>>())?;
            self.sources.extend(
                rows.iter().zip(fruitful).filter(|(_, fruitful)| *fruitful).map(|(row, _)| *row),
            );
            poor_rounds += usize::from(4 * (self.sources.len() - known) <= size);
            open = rest;
            if let Some(seed) =
                seed.as_mut().filter(|_| poor_rounds >= patience && rest.len() > 2 * size)
            {
                let kept = self.sieve(rest, seed)?;
                (poor_rounds, patience) =
                    (0, if 4 * kept.len() > 3 * rest.len() { 2 * patience } else { 1 });
                if kept.len() < rest.len() {
                    note_guess();
                }
                sieved = kept;
                open = &sieved;
            }
        }
        Ok(())
    }

    /// Cuts `rows` into a slice for each lane, and keeps the slices that hold a further pivot.
    fn sieve(&mut self, rows: &[Row], seed: &mut u64) -> Result<Vec<Row>> {
        let length = rows.len().div_ceil(self.blocks.len() * self.lanes);
        let batches = rows.chunks(length * self.lanes).map(|of| {
            *seed = seed.wrapping_add(1);
            (of, Batch::Slices { of, length, seed: *seed })
        });
        let kept =
            parallel::try_map(self.blocks.iter_mut().zip(batches), |(block, (of, batch))| {
                block.load_reduced(batch)?;
                block.reduce_by(&self.found)?;
                let useful = of
                    .chunks(length)
                    .zip(block.take_nonzero())
                    .filter(|(_, is_nonzero)| *is_nonzero);
                Ok(useful.flat_map(|(slice, _)| slice).copied().collect::<Vec<_>>())
            })?;
        Ok(kept.concat())
    }

    /// Stops after `zeros` fruitless combinations in a row, which is a guess unless the rank proves it right.
    fn by_combinations(&mut self, mut seed: u64, zeros: usize) -> Result<()> {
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
        if !self.is_complete() {
            note_guess();
        }
        Ok(())
    }
}
