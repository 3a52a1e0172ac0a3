//! The monomials of the rows of one matrix, each a factor times those of a polynomial.

use super::deferred::{Deferred, Products, WAVE};
use super::matrix::Layout;
use super::precedent::Precedent;
use super::row::Row;
use super::skeleton::Skeleton;
use crate::poly::table::MonomialTable;
use crate::work::{parallel, spend};

/// A shorter row is multiplied out faster than it is found in the previous matrix, or given to another thread.
const LONG: usize = 64;

pub(super) struct Multiples<'a> {
	skeleton: &'a Skeleton,
	/// Whether each polynomial stands for its top form.
	pub(super) only_top_forms: bool,
	precedent: Option<Precedent<'a>>,
	deferred: Deferred<'a>,
	pub(super) table: MonomialTable,
	/// The monomials of all rows, by their ids in the table. Some are known only after [`Self::settle`].
	pub(super) entries: Vec<u32>,
	pub(super) layout: Layout,
	/// The monomial by which the next rows are multiplied.
	pub(super) factor: Vec<u64>,
}

impl<'a> Multiples<'a> {
	pub(super) fn new(skeleton: &'a Skeleton, precedent: Option<Precedent<'a>>, mut storage: Vec<u32>) -> Self {
		let width = skeleton.packing.words();
		storage.clear();
		Self {
			skeleton,
			only_top_forms: false,
			precedent,
			deferred: Deferred::default(),
			table: MonomialTable::new(width),
			entries: storage,
			layout: Layout { keys: MonomialTable::new(width + 1), known: Vec::new() },
			factor: vec![0; width],
		}
	}

	/// Appends `count` blank entries, and gives the new length.
	fn extend(&mut self, count: usize) -> usize {
		self.entries.resize(self.entries.len() + count, 0);
		self.entries.len()
	}

	/// Puts the factor times each of the skeleton's monomials into the entries from `start` on, now or later.
	fn multiply(&mut self, start: usize, ids: &'a [u32]) {
		// A large table is slower, since it leaves the caches.
		let cost = 8 + 3 * self.factor.len() + (self.table.len() >> 12).min(40);
		spend((cost * ids.len()) as u64);
		if ids.len() >= LONG && self.entries.len() > WAVE && parallel::threads() > 1 {
			self.deferred.multiply(Products { factor: self.factor.clone(), ids, start });
			if self.deferred.count() >= WAVE {
				self.settle();
			}
		} else {
			let out = &mut self.entries[start..];
			self.table.write_products(&self.factor, &self.skeleton.monomials, ids, out);
		}
	}

	/// Completes the entries. True if that has brought new monomials.
	pub(super) fn settle(&mut self) -> bool {
		let before = self.table.len();
		self.deferred.settle(&self.skeleton.monomials, &mut self.table, &mut self.entries);
		self.table.len() > before
	}

	/// The factor times the tail of `source`.
	pub(super) fn tail(&mut self, source: u32) -> Row {
		let tail = self.skeleton.tail(source);
		let family = self.skeleton.family(tail);
		let omitted = if self.only_top_forms { family.lower } else { 0 };
		let (list, length) = (&family.monomials[..family.monomials.len() - omitted], tail.length as usize - omitted);
		let ids = &list[list.len() - length..];
		spend(100);
		if list.len() < LONG && family.members == 1 {
			let start = self.extend(length) - length;
			self.multiply(start, ids);
			return Row { start, length: length as u32, source };
		}
		self.factor.push(tail.family.into());
		let multiple = self.layout.keys.insert(&self.factor) as usize;
		self.factor.pop();
		if multiple == self.layout.known.len() {
			let end = self.extend(list.len());
			self.layout.known.push(end..end);
		}
		let known = self.layout.known[multiple].clone();
		let start = known.end - length;
		if start < known.start {
			let missing = &mut self.entries[start..known.start];
			let precedent = self.precedent.as_mut().filter(|_| missing.len() >= LONG);
			let left = precedent.map_or(missing.len(), |precedent| {
				let multiple = (&self.factor[..], tail.family);
				precedent.fill(multiple, omitted + known.len(), missing, &mut self.table)
			});
			self.multiply(start, &ids[..left]);
			self.layout.known[multiple].start = start;
		}
		Row { start, length: length as u32, source }
	}

	/// The factor times all of `source`.
	pub(super) fn whole(&mut self, source: u32) -> Row {
		let mut start = self.entries.len();
		if self.skeleton.lead_id(source).is_some() {
			self.entries.push(self.table.insert_product(&self.factor, self.skeleton.lead(source)));
		}
		let (lead, tail) = (start..self.entries.len(), self.tail(source));
		if (tail.start, tail.end()) != (lead.end, self.entries.len()) {
			start = self.entries.len();
			self.entries.extend_from_within(lead);
			self.deferred.append_copy(tail.start..tail.end(), &mut self.entries);
		}
		Row { start, length: (self.entries.len() - start) as u32, source }
	}
}
