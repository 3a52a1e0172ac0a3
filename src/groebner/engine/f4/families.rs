//! Polynomials whose tails have the same monomials.
//!
//! The new elements of one matrix mostly have every standard monomial below their leading term. A *family* is a
//! list of monomials of which each member's tail is a suffix, once a few zero coefficients are filled in. Members that
//! are multiplied by the same monomial then share their columns in a matrix, and can be added to a row in one pass.

use std::cmp::Reverse;

use super::matrix::Columns;
use super::row::{SHORTEST_SHARED, SparseRow};
use super::skeleton::{Skeleton, Tail};
use crate::groebner::engine::any_kernel::AnyKernel;

/// For each row of an echelon form, the *head* of its family: the row whose tail is the whole list.
pub(super) struct Families(Vec<usize>);

impl Families {
	/// Fills in the zeros. The rows are a reduced echelon form in a matrix of this width.
	pub(super) fn form(kernel: &dyn AnyKernel, rows: &mut [SparseRow], width: usize) -> Self {
		/// Bounds the time for rows that have little in common.
		const MOST_FAMILIES: usize = 8;
		let mut heads = Vec::from_iter(0..rows.len());
		let mut open = heads.clone();
		open.retain(|&row| rows[row].columns.len() > SHORTEST_SHARED);
		open.sort_by_key(|&row| Reverse(rows[row].columns.len()));
		for _ in 0..MOST_FAMILIES {
			let [head, _, ..] = open[..] else { break };
			let (list, mut places) = (rows[head].columns[1..].to_vec(), vec![None; width]);
			list.iter().zip(0..).for_each(|(&column, place)| places[column as usize] = Some(place));
			for member in open.extract_if(.., |row| join(kernel, &mut rows[*row], &list, &places)) {
				heads[member] = head;
			}
		}
		Self(heads)
	}

	/// Gives the skeleton each family's list. Returns the tail of each row.
	pub(super) fn register(self, rows: &[SparseRow], columns: &Columns, skeleton: &mut Skeleton) -> Vec<Tail> {
		let (mut ids, mut families) = (vec![None; columns.count()], vec![None; rows.len()]);
		let mut register = |head: usize| {
			let intern = |&column: &u32| *ids[column as usize].get_or_insert_with(|| skeleton.intern(columns.monomial(column)));
			let monomials = rows[head].columns[1..].iter().map(intern).collect();
			skeleton.push_family(monomials)
		};
		let tail = |(row, head): (&SparseRow, usize)| Tail {
			family: *families[head].get_or_insert_with(|| register(head)),
			length: row.columns.len() as u32 - 1,
		};
		rows.iter().zip(self.0).map(tail).collect()
	}
}

/// Makes the row's tail all of `list` that lies to the right of its leading term. False if the tail has other
/// columns, or lacks more than a sixth of those. `places` has the place in the list of each column.
fn join(kernel: &dyn AnyKernel, row: &mut SparseRow, list: &[u32], places: &[Option<u32>]) -> bool {
	let (lead, tail) = (row.columns[0], &row.columns[1..]);
	let start = list.partition_point(|&column| column < lead);
	let suffix = &list[start..];
	if tail == suffix || 6 * tail.len() < 5 * suffix.len() {
		return tail == suffix;
	}
	let place = |&column: &u32| Some(places[column as usize]? + 1 - start as u32);
	let own: Option<Vec<_>> = std::iter::once(Some(0)).chain(tail.iter().map(place)).collect();
	let Some(own) = own else { return false };
	let values = kernel.spread(&row.values, &own, 1 + suffix.len());
	*row = SparseRow { columns: [&[lead], suffix].concat(), values };
	true
}
