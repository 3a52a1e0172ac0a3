//! Symbolic preprocessing, which finds the rows and columns of a matrix.

use super::deferred::WAVE;
use super::matrix::{Columns, Matrix};
use super::multiples::Multiples;
use super::precedent::Precedent;
use super::row::Row;
use super::skeleton::Skeleton;
use crate::Error;
use crate::work::{check_cancelled, parallel, spend};

/// Beyond these, a matrix and its blocks would need more than about 16 GB.
const MAX_ENTRIES: u64 = 1 << 31;
const MAX_COLUMNS: usize = 1 << 24;

pub(crate) fn too_large() -> Error {
	Error::Limit(format!("a matrix exceeds the limit of {MAX_COLUMNS} columns or {MAX_ENTRIES} entries"))
}

/// Why a matrix was not built.
pub(super) enum Halt {
	/// An exponent outgrew the packing.
	Overflow,
	TooLarge,
	Failed(Error),
}

impl From<Error> for Halt {
	fn from(error: Error) -> Self {
		Self::Failed(error)
	}
}

pub(super) struct Builder<'a> {
	skeleton: &'a Skeleton,
	multiples: Multiples<'a>,
	/// By monomial id.
	pivots: Vec<Option<Row>>,
	rows: Vec<Row>,
	/// The sum of the lengths of the rows so far, which may share their entries.
	size: u64,
}

impl<'a> Builder<'a> {
	/// The `previous` matrix must be one of whole polynomials of the same skeleton.
	pub(super) fn new(skeleton: &'a Skeleton, previous: Option<&'a (Matrix, Columns)>, storage: Vec<u32>) -> Self {
		let precedent = previous.map(|(matrix, columns)| Precedent::new(&skeleton.packing, matrix, columns));
		let multiples = Multiples::new(skeleton, precedent, storage);
		Self { skeleton, multiples, pivots: Vec::new(), rows: Vec::new(), size: 0 }
	}

	pub(super) fn of_top_forms(mut self) -> Self {
		self.multiples.only_top_forms = true;
		self
	}

	fn add_row(&mut self, row: Row) {
		self.size += u64::from(row.length);
		self.rows.push(row);
	}

	pub(super) fn add_whole(&mut self, source: u32) {
		self.multiples.factor.fill(0);
		let row = self.multiples.whole(source);
		self.add_row(row);
	}

	pub(super) fn add_tail(&mut self, source: u32) {
		self.multiples.factor.fill(0);
		let row = self.multiples.tail(source);
		self.add_row(row);
	}

	/// Adds the multiple of `source` that leads with `lead`; the first such row is the pivot.
	pub(super) fn add_multiple(&mut self, source: u32, lead: &[u64]) {
		let id = self.multiples.table.insert(lead);
		if self.has_pivot(id) { self.add_row_at(source, id) } else { self.add_pivot(source, id) }
	}

	/// Adds the multiple of `source` that leads with `lead` as a row, unless it will be the pivot there. Unlike with
	/// [`Self::add_multiple`], the remainder of this row does not depend on the other rows.
	pub(super) fn add_to_reduce(&mut self, source: u32, lead: &[u64]) {
		if self.skeleton.reducer(lead) != Some(source) {
			let id = self.multiples.table.insert(lead);
			self.add_row_at(source, id);
		}
	}

	/// Sets the factor that takes the leading term of `source` to the monomial `target`.
	fn aim(&mut self, source: u32, target: u32) {
		let Multiples { table, factor, .. } = &mut self.multiples;
		let quotient = table.get(target).iter().zip(self.skeleton.lead(source));
		factor.iter_mut().zip(quotient).for_each(|(word, (a, b))| *word = a - b);
	}

	fn has_pivot(&self, id: u32) -> bool {
		self.pivots.get(id as usize).is_some_and(Option::is_some)
	}

	fn add_row_at(&mut self, source: u32, id: u32) {
		self.aim(source, id);
		let row = self.multiples.whole(source);
		self.add_row(row);
	}

	fn add_pivot(&mut self, source: u32, id: u32) {
		self.aim(source, id);
		let row = self.multiples.tail(source);
		self.size += u64::from(row.length);
		self.pivots.resize(self.multiples.table.len(), None);
		self.pivots[id as usize] = Some(row);
	}

	pub(super) fn exceeds(&self, allowance: u64) -> bool {
		let Multiples { table, entries, .. } = &self.multiples;
		self.size > allowance || entries.len() as u64 > MAX_ENTRIES || table.len() > MAX_COLUMNS
	}

	/// Gives every reducible monomial a pivot, within `allowance` entries, and sorts the columns.
	pub(super) fn symbolic_preprocessing(mut self, allowance: u64) -> Result<(Matrix, Columns), Halt> {
		let packing = &self.skeleton.packing;
		let mut id = 0;
		while (id as usize) < self.multiples.table.len() || self.multiples.settle() {
			let table = &self.multiples.table;
			if packing.overflowed(table.get(id)) {
				return Err(Halt::Overflow);
			}
			if self.exceeds(allowance) {
				break;
			}
			if id % 64 == 63 {
				check_cancelled()?;
			}
			spend(200 + self.skeleton.cost_of_reducer());
			if !self.has_pivot(id)
				&& let Some(source) = self.skeleton.reducer(table.get(id))
			{
				self.add_pivot(source, id);
			}
			id += 1;
		}
		if self.exceeds(allowance) {
			return Err(Halt::TooLarge);
		}
		let (mut ids, mut free): (Vec<u32>, Vec<u32>) = (0..id).partition(|&id| self.has_pivot(id));
		let Multiples { table, mut entries, layout, .. } = self.multiples;
		packing.sort_descending(&mut ids, &|id| table.get(id));
		packing.sort_descending(&mut free, &|id| table.get(id));
		let pivots: Vec<Row> = ids.iter().filter_map(|&id| self.pivots[id as usize]).collect();
		ids.append(&mut free);
		let mut column_of = vec![0; ids.len()];
		ids.iter().enumerate().for_each(|(column, &id)| column_of[id as usize] = column as u32);
		parallel::map(entries.chunks_mut(WAVE), |entries| {
			entries.iter_mut().for_each(|entry| *entry = column_of[*entry as usize]);
		});
		let columns = Columns { table, ids, pivots: pivots.len(), layout };
		Ok((Matrix::new(pivots, self.rows, entries, column_of.len()), columns))
	}
}
