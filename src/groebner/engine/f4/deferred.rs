//! Products of monomials that wait until all threads can look them up together.
//!
//! In a large matrix nearly every product is a column already, so the threads only read the table. The few new
//! monomials are then added by one of them.

use std::ops::Range;

use crate::poly::table::{ABSENT, MonomialTable};
use crate::work::parallel;

/// The number of products that the threads look up at once. Fewer are not worth waking them for.
/// With far more, too many would be new.
pub(super) const WAVE: usize = 1 << 17;

/// A factor times some monomials, whose ids belong in the entries from `start` on.
pub(super) struct Products<'a> {
	pub(super) factor: Vec<u64>,
	pub(super) ids: &'a [u32],
	pub(super) start: usize,
}

#[derive(Default)]
pub(super) struct Deferred<'a> {
	products: Vec<Products<'a>>,
	count: usize,
	/// Ranges of entries that may not be known yet, each with the place of its copy.
	copies: Vec<(Range<usize>, usize)>,
}

impl<'a> Deferred<'a> {
	/// How many products are waiting.
	pub(super) fn count(&self) -> usize {
		self.count
	}

	pub(super) fn multiply(&mut self, products: Products<'a>) {
		self.count += products.ids.len();
		self.products.push(products);
	}

	/// Appends a copy of some entries. If products are waiting, [`Self::settle`] brings the copy up to date.
	pub(super) fn append_copy(&mut self, range: Range<usize>, entries: &mut Vec<u32>) {
		if self.count > 0 {
			self.copies.push((range.clone(), entries.len()));
		}
		entries.extend_from_within(range);
	}

	/// Fills in all that waits. The monomials that are multiplied come from `source`.
	pub(super) fn settle(&mut self, source: &MonomialTable, table: &mut MonomialTable, entries: &mut [u32]) {
		if self.count == 0 {
			return;
		}
		let Self { mut products, copies, .. } = std::mem::take(self);
		products.sort_unstable_by_key(|products| products.start);
		let (mut rest, mut passed, mut jobs) = (&mut *entries, 0, Vec::new());
		for products in &products {
			let own;
			(own, rest) = rest[products.start - passed..].split_at_mut(products.ids.len());
			passed = products.start + own.len();
			jobs.push((products, own, false));
		}
		let share = jobs.len().div_ceil(4 * parallel::threads());
		parallel::map(jobs.chunks_mut(share), |jobs| {
			for (Products { factor, ids, .. }, own, is_complete) in jobs {
				*is_complete = table.find_products(factor, source, ids, own);
			}
		});
		for (Products { factor, ids, .. }, own, _) in jobs.into_iter().filter(|(.., is_complete)| !is_complete) {
			for (entry, &id) in own.iter_mut().zip(*ids).filter(|(entry, _)| **entry == ABSENT) {
				*entry = table.insert_product(factor, source.get(id));
			}
		}
		copies.into_iter().for_each(|(range, start)| entries.copy_within(range, start));
	}
}
