//! The reduced echelon form of a matrix's rows modulo its known pivots.
//!
//! Most rows reduce to zero. Random combinations avoid that work: if any of their rows would give a
//! pivot, a combination is zero with a chance of at most 1/p.

use rand::{Rng, rngs::SmallRng};

use super::block::{Batch, NewPivots};
use super::linear::{Blocks, Elimination};
use super::row::{Row, SparseRow};
use crate::Result;
use crate::work::{check_cancelled, note_guess, parallel, spend};

/// A matrix stops too early with a chance below 2 to the minus this.
const CONFIDENCE: u32 = 48;
/// Passing over rows misses a useful one with a chance of about 1/p. That will do for a trace, since another prime must confirm its result.
const SKIPPING_BITS: u32 = 30;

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
		let mut search = PivotSearch::new(self, self.blocks(), rank);
		// One draw for each matrix, so that the number of threads cannot shift later ones.
		let seed = rng.map(|rng| rng.random());
		let zeros = CONFIDENCE.checked_div(self.kernel.random_bits()).map(|zeros| zeros as usize + 1);
		let has_guessed = match seed.zip(zeros) {
			Some((seed, zeros)) if !name_sources && self.matrix.rows.len() > 2 * zeros.max(search.lanes) => {
				search.by_combinations(seed, zeros)?;
				true
			}
			_ => {
				let may_skip = name_sources && self.kernel.random_bits() >= SKIPPING_BITS;
				search.row_by_row(seed.filter(|_| may_skip))?
			}
		};
		if has_guessed && !search.is_complete() {
			note_guess();
		}
		let PivotSearch { mut blocks, found, sources, .. } = search;
		Ok(Echelon { rows: self.back_substitute(&mut blocks, found)?, sources })
	}

	/// The first rows that are independent, up to `rank` of them. Some can be missed, but those given are certain.
	pub(super) fn independent_rows(&self, rank: usize) -> Result<Vec<Row>> {
		/// Over a smaller field, a useful row would often be passed over.
		const BITS: u32 = 8;
		// With one block, the rows do not depend on the number of threads.
		let mut search = PivotSearch::new(self, vec![self.block()], Some(rank));
		search.row_by_row((self.kernel.random_bits() >= BITS).then_some(0))?;
		Ok(search.sources)
	}

	fn back_substitute(&self, blocks: &mut Blocks, found: NewPivots) -> Result<Vec<SparseRow>> {
		if found.rows.len() < 2 {
			return Ok(found.rows);
		}
		self.map_rows(blocks, &found.leads, |block, leads| {
			block.load_tails(&found, leads);
			block.reduce_by(&found)?;
			Ok(block.take_rows(&Vec::from_iter(leads.iter().map(|&lead| Some(lead as u32)))))
		})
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

impl<'a> PivotSearch<'a> {
	fn new(elimination: &'a Elimination<'a>, blocks: Blocks<'a>, rank: Option<usize>) -> Self {
		Self {
			elimination,
			blocks,
			lanes: elimination.kernel.lanes(),
			found: NewPivots::none(elimination.matrix.width()),
			sources: Vec::new(),
			rank: rank.unwrap_or(usize::MAX).min(elimination.matrix.free_columns().len()),
		}
	}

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

	/// With a seed, passes over useless rows whenever pivots get rare. True if it has done so.
	fn row_by_row(&mut self, seed: Option<u64>) -> Result<bool> {
		let size = self.blocks.len() * self.lanes;
		let seed = seed.filter(|_| self.elimination.kernel.has_quick_single_products());
		let mut open = &self.elimination.matrix.rows[..];
		let (mut are_rare, mut has_skipped) = (false, false);
		while !open.is_empty() && !self.is_complete() {
			let (rows, settled) = match seed.filter(|_| are_rare && open.len() > 2 * size) {
				Some(seed) => {
					let seed = seed.wrapping_add(open.len() as u64);
					self.blocks[0].pick_independent(open, &self.found, seed)?
				}
				None => (open[..size.min(open.len())].to_vec(), size.min(open.len())),
			};
			has_skipped |= rows.len() < settled;
			let known = self.sources.len();
			let fruitful = self.round(&rows.chunks(self.lanes).map(Batch::Rows).collect::<Vec<_>>())?;
			self.sources.extend(rows.iter().zip(fruitful).filter(|(_, fruitful)| *fruitful).map(|(row, _)| *row));
			are_rare = 2 * (self.sources.len() - known) < settled;
			open = &open[settled..];
		}
		Ok(has_skipped)
	}

	/// Stops after `zeros` consecutive combinations of all rows that give no pivot.
	///
	/// The first rows reach few pivots, and yet give most of the new ones. So unless one round is enough, it
	/// exhausts those, then twice as many, and so on.
	fn by_combinations(&mut self, mut seed: u64, zeros: usize) -> Result<()> {
		const FIRST_ROWS: usize = 64;
		let rows = &self.elimination.matrix.rows;
		self.rank = self.rank.min(rows.len());
		let (mut streak, mut taken, mut is_first) = (0, rows.len(), true);
		while !self.is_complete() && streak < zeros {
			let mut next = || {
				seed = seed.wrapping_add(1);
				Batch::Combinations { of: &rows[..taken], seed }
			};
			let batches: Vec<_> = self.blocks.iter().map(|_| next()).collect();
			streak = self.round(&batches)?.iter().fold(streak, |streak, &pivot| if pivot { 0 } else { streak + 1 });
			if std::mem::take(&mut is_first) && streak == 0 && rows.len() > 2 * FIRST_ROWS {
				taken = FIRST_ROWS;
			} else if streak > 0 && taken < rows.len() {
				(streak, taken) = (0, (2 * taken).min(rows.len()));
			}
		}
		Ok(())
	}
}
