//! The monomials of a polynomial.

use std::borrow::Cow;
use std::sync::Arc;

use super::order::{SharedOrder, TermOrder};
use crate::work::{Stored, Surroundings, save_list, sorted_places, spend};

/// The exponents of all terms. The images of a polynomial modulo many primes share theirs.
#[derive(Clone)]
pub(crate) struct Support {
	/// Monomials, one after the other.
	table: Arc<Vec<u32>>,
	/// Without these, the terms are the table's monomials in turn.
	picks: Option<Arc<Picks>>,
}

struct Picks {
	variables: usize,
	places: Vec<u32>,
}

impl From<Vec<u32>> for Support {
	fn from(exponents: Vec<u32>) -> Self {
		Self { table: exponents.into(), picks: None }
	}
}

impl Support {
	/// The monomials at these places of `table`. The elements of a basis mostly have the same
	/// monomials, so one table for all takes a fraction of the memory.
	pub(crate) fn picked(table: &Arc<Vec<u32>>, variables: usize, places: Vec<u32>) -> Self {
		Self { table: table.clone(), picks: Some(Picks { variables, places }.into()) }
	}

	#[inline]
	pub(crate) fn monomial(&self, term: usize, variables: usize) -> &[u32] {
		let place = self.picks.as_ref().map_or(term, |picks| picks.places[term] as usize);
		&self.table[place * variables..][..variables]
	}

	/// The table that this support may share with others, and the place there of each term.
	pub(super) fn picks(&self) -> Option<(&Arc<Vec<u32>>, &[u32])> {
		Some((&self.table, &self.picks.as_ref()?.places))
	}

	/// The monomials of those of the terms that are to be kept.
	pub(super) fn retained(&self, terms: usize, variables: usize, is_kept: &dyn Fn(usize) -> bool) -> Self {
		let mut exponents = Vec::new();
		for term in (0..terms).filter(|&term| is_kept(term)) {
			exponents.extend_from_slice(self.monomial(term, variables));
		}
		exponents.into()
	}

	/// The exponents of each term in turn.
	pub(crate) fn exponents(&self) -> Cow<'_, [u32]> {
		let Some(Picks { variables, places }) = self.picks.as_deref() else {
			return Cow::Borrowed(&self.table);
		};
		let mut exponents = Vec::with_capacity(places.len() * variables);
		for term in 0..places.len() {
			exponents.extend_from_slice(self.monomial(term, *variables));
		}
		exponents.into()
	}
}

/// How the terms of a list were put in order.
pub(super) struct Sorting {
	/// The terms' old places, in their new order.
	pub(super) sources: Vec<usize>,
	/// For each of those, the place of its monomial among the distinct ones.
	pub(super) targets: Vec<usize>,
}

/// Leaves the distinct monomials in decreasing order. `None` if they were so already.
pub(super) fn sort_monomials(exponents: &mut Vec<u32>, terms: usize, variables: usize, order: &SharedOrder) -> Option<Sorting> {
	let monomial = |term: usize| &exponents[term * variables..][..variables];
	if (1..terms).all(|term| order.compare(monomial(term - 1), monomial(term)).is_gt()) {
		return None;
	}
	spend(200 * terms as u64);
	let sources = sorted_places(terms, &|a, b| order.compare(monomial(b), monomial(a)));
	let (mut sorted, mut targets) = (Vec::with_capacity(exponents.len()), Vec::with_capacity(terms));
	for (target, like) in sources.chunk_by(|&a, &b| monomial(a) == monomial(b)).enumerate() {
		sorted.extend_from_slice(monomial(like[0]));
		targets.resize(targets.len() + like.len(), target);
	}
	sorted.shrink_to_fit();
	*exponents = sorted;
	Some(Sorting { sources, targets })
}

impl PartialEq for Support {
	fn eq(&self, other: &Self) -> bool {
		let are_the_same = match (&self.picks, &other.picks) {
			(Some(mine), Some(theirs)) => Arc::ptr_eq(mine, theirs),
			(None, None) => return self.table == other.table,
			_ => false,
		};
		are_the_same || self.exponents() == other.exponents()
	}
}

impl Stored for Support {
	fn save(&self, out: &mut Vec<u8>) {
		save_list(&self.exponents(), out);
	}

	fn load(input: &mut &[u8], around: Surroundings) -> Option<Self> {
		Vec::load(input, around).map(Self::from)
	}
}
