//! The rows that F4 finds.

use crate::field::erased::Vector;

/// The entries of a row. Those that are left out are zero.
pub(super) struct SparseRow<V = Vector> {
	pub(super) columns: Vec<u32>,
	pub(super) values: V,
}
