//! The rows of matrices.

use crate::field::erased::Vector;
use crate::poly::table::MonomialTable;
use crate::work::stored_fields;

/// A range of a matrix's entries: a monomial multiple of a polynomial, which lends it its coefficients. A row that is shorter than
/// its source leaves out the leading term.
#[derive(Clone, Copy)]
pub(in crate::groebner::engine) struct Row {
	pub(super) start: usize,
	pub(super) length: u32,
	pub(super) source: u32,
}

/// A row that F4 finds. The entries that are left out are zero.
pub(in crate::groebner::engine) struct SparseRow<V = Vector> {
	pub(crate) columns: Vec<u32>,
	pub(crate) values: V,
}

/// For shorter rows, finding shared columns costs more than it saves.
pub(super) const SHORTEST_SHARED: usize = 24;

impl Row {
	pub(super) fn length(self) -> usize {
		self.length as usize
	}

	/// Rows with the same end share their last columns.
	pub(super) fn end(self) -> usize {
		self.start + self.length as usize
	}
}

/// Numbers the groups of long pivots that end in the same entry. Gives the group of each, and how many there are.
pub(super) fn groups(pivots: &[Row]) -> (Vec<Option<u32>>, usize) {
	let mut ends = MonomialTable::new(1);
	let group = |row: &Row| (row.length() >= SHORTEST_SHARED).then(|| ends.insert(&[row.end() as u64]));
	(pivots.iter().map(group).collect(), ends.len())
}

stored_fields!(Row { start, length, source });
