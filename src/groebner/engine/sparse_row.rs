//! The rows that F4 finds.

use crate::field::erased::Vector;

/// The nonzero entries of a row.
pub(super) struct SparseRow<V = Vector> {
    pub(super) columns: Vec<u32>,
    pub(super) values: V,
}
