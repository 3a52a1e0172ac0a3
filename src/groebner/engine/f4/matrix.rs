//! The shape of a matrix, without its coefficients.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::bundles::Bundles;
use super::row::{Row, groups};
use crate::poly::Support;
use crate::poly::packed::Packing;
use crate::poly::table::MonomialTable;
use crate::work::{Stored, Surroundings, stored_fields};

/// Column `i` has the monic pivot `pivots[i]`, stored without its leading term. The pivot columns
/// and the other columns each run by decreasing monomial.
#[derive(Default)]
pub(in crate::groebner::engine) struct Matrix {
	pub(super) pivots: Vec<Row>,
	/// The rows to reduce.
	pub(super) rows: Vec<Row>,
	entries: Vec<u32>,
	width: usize,
	bundles: Cached<Bundles>,
}

/// What follows from the rest of a matrix, and is not stored with it.
#[derive(Default)]
struct Cached<T>(OnceLock<T>);

impl<T> Stored for Cached<T> {
	fn save(&self, _: &mut Vec<u8>) {}

	fn load(_: &mut &[u8], _: Surroundings) -> Option<Self> {
		Some(Self(OnceLock::new()))
	}
}

stored_fields!(Matrix { pivots, rows, entries, width, bundles });

impl Matrix {
	pub(super) fn new(pivots: Vec<Row>, rows: Vec<Row>, entries: Vec<u32>, width: usize) -> Self {
		Self { pivots, rows, entries, width, bundles: Cached::default() }
	}

	/// The columns that have no known pivot.
	pub(super) fn free_columns(&self) -> Range<usize> {
		self.pivots.len()..self.width()
	}

	pub(super) fn width(&self) -> usize {
		self.width
	}

	pub(super) fn size(&self) -> u64 {
		let lengths = self.pivots.iter().chain(&self.rows).map(|row| u64::from(row.length));
		lengths.sum::<u64>() + self.width as u64
	}

	#[inline]
	pub(super) fn columns(&self, row: Row) -> &[u32] {
		&self.entries[row.start..][..row.length as usize]
	}

	pub(super) fn stored_entries(&self) -> usize {
		self.entries.len()
	}

	pub(super) fn entries(&self, range: Range<usize>) -> &[u32] {
		&self.entries[range]
	}

	pub(super) fn bundles(&self) -> &Bundles {
		self.bundles.0.get_or_init(|| Bundles::of(&self.pivots))
	}

	/// Puts the rows with the smallest leading terms first. These reach the fewest pivots.
	pub(super) fn sort_rows(&mut self) {
		let first = |row: &Row| self.entries[row.start..row.end()].first().copied();
		self.rows.sort_by_key(|row| std::cmp::Reverse(first(row)));
	}

	pub(super) fn into_storage(self) -> Vec<u32> {
		self.entries
	}

	/// Some rows with only the pivots and columns that they can reach, and each column's new number.
	pub(super) fn restricted(&self, rows: impl Iterator<Item = Row> + Clone) -> (Self, Vec<u32>) {
		let mut reached = vec![false; self.width];
		let reach = |reached: &mut [bool], row: Row| {
			self.columns(row).iter().for_each(|&column| reached[column as usize] = true);
		};
		rows.clone().for_each(|row| reach(&mut reached, row));
		let mut pivots = Vec::new();
		for (column, &pivot) in self.pivots.iter().enumerate() {
			if reached[column] {
				reach(&mut reached, pivot);
				pivots.push(pivot);
			}
		}
		let mut width = 0;
		let mut number = |&reached: &bool| {
			width += u32::from(reached);
			width.wrapping_sub(1)
		};
		let numbers: Vec<u32> = reached.iter().map(&mut number).collect();
		let mut entries = Vec::new();
		let mut copy = |row: Row| {
			let start = entries.len();
			entries.extend(self.columns(row).iter().map(|&column| numbers[column as usize]));
			Row { start, ..row }
		};
		let rows = rows.map(&mut copy).collect();
		// Of the pivots that share columns, the first is the longest.
		let (group_of, count) = groups(&pivots);
		let mut copies = vec![None; count];
		let share = |(row, group): (Row, Option<u32>)| {
			let Some(group) = group else { return copy(row) };
			let longest = *copies[group as usize].get_or_insert_with(|| copy(row));
			let excess = longest.length().checked_sub(row.length());
			Row { start: longest.start + excess.expect("the longest comes first"), ..row }
		};
		let pivots = pivots.into_iter().zip(group_of).map(share).collect();
		(Self::new(pivots, rows, entries, width as usize), numbers)
	}
}

/// Where each multiple of a family stands among the entries of a matrix.
pub(super) struct Layout {
	/// Numbers the multiples by their factor, with the family as one more word.
	pub(super) keys: MonomialTable,
	/// The part of each that is known, up to its end. There is room before it for the rest.
	pub(super) known: Vec<Range<usize>>,
}

/// The monomial of each column of a matrix.
pub(super) struct Columns {
	pub(super) table: MonomialTable,
	pub(super) ids: Vec<u32>,
	pub(super) pivots: usize,
	pub(super) layout: Layout,
}

impl Columns {
	pub(super) fn count(&self) -> usize {
		self.ids.len()
	}

	pub(super) fn monomial(&self, column: u32) -> &[u64] {
		self.table.get(self.ids[column as usize])
	}

	pub(super) fn exponents<'a>(&'a self, packing: &'a Packing, leads: impl Iterator<Item = &'a [u64]>) -> Exponents {
		let free = self.ids[self.pivots..].iter().map(|&id| self.table.get(id));
		let table: Vec<u32> = free.chain(leads).flat_map(|monomial| packing.unpack(monomial)).collect();
		let free = self.pivots as u32..self.ids.len() as u32;
		Exponents { table: table.into(), free, variables: packing.variables() }
	}
}

/// The unpacked monomials of the columns that have no pivot, and then some leading terms.
pub(super) struct Exponents {
	table: Arc<Vec<u32>>,
	free: Range<u32>,
	variables: usize,
}

impl Exponents {
	pub(super) fn support(&self, lead: Option<u32>, columns: &[u32]) -> Support {
		let columns = lead.map(|lead| self.free.end + lead).into_iter().chain(columns.iter().copied());
		Support::picked(&self.table, self.variables, columns.map(|c| c - self.free.start).collect())
	}
}
