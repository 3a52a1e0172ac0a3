//! The monomials of all polynomials of a run, and which of those form the basis so far.

use super::divisors::MaskIndex;
use crate::poly::Support;
use crate::poly::packed::Packing;
use crate::poly::table::MonomialTable;

/// The monomials of one polynomial, by their ids.
struct Terms {
	/// `None` for zero, which can be a dividend.
	lead: Option<u32>,
	tail: Tail,
}

/// A number of monomials at the end of a family.
#[derive(Clone, Copy)]
pub(super) struct Tail {
	pub(super) family: u32,
	pub(super) length: u32,
}

pub(super) struct Family {
	pub(super) monomials: Vec<u32>,
	pub(super) members: usize,
	/// How many of the monomials have a lower degree than the first member. In a graded order they come last.
	pub(super) lower: usize,
}

pub(super) struct Skeleton {
	pub(super) packing: Packing,
	pub(super) monomials: MonomialTable,
	polynomials: Vec<Terms>,
	families: Vec<Family>,
	/// The degree that each polynomial would have in a homogenized run.
	sugars: Vec<u64>,
	/// The polynomials whose leading terms are minimal, oldest first, and those terms' masks.
	active: Vec<u32>,
	masks: Vec<u64>,
	index: MaskIndex,
}

impl Skeleton {
	pub(super) fn new(packing: Packing) -> Self {
		let monomials = MonomialTable::new(packing.words());
		Self {
			packing,
			monomials,
			polynomials: Vec::new(),
			families: Vec::new(),
			sugars: Vec::new(),
			active: Vec::new(),
			masks: Vec::new(),
			index: MaskIndex::default(),
		}
	}

	pub(super) fn intern(&mut self, monomial: &[u64]) -> u32 {
		self.monomials.insert(monomial)
	}

	pub(super) fn push_family(&mut self, monomials: Vec<u32>) -> u32 {
		self.families.push(Family { monomials, members: 0, lower: 0 });
		self.families.len() as u32 - 1
	}

	pub(super) fn push(&mut self, lead: Option<u32>, tail: Tail, sugar: u64) -> u32 {
		let lead_degree = lead.map_or(0, |lead| self.packing.degree(self.monomials.get(lead)));
		let family = &mut self.families[tail.family as usize];
		if family.members == 0 {
			let is_top = |&id: &u32| self.packing.degree(self.monomials.get(id)) == lead_degree;
			family.lower = family.monomials.len() - family.monomials.partition_point(is_top);
		}
		family.members += 1;
		self.polynomials.push(Terms { lead, tail });
		self.sugars.push(sugar.max(lead_degree));
		self.polynomials.len() as u32 - 1
	}

	pub(super) fn push_exponents(&mut self, support: &Support, terms: usize) {
		let (n, mut packed, mut sugar) = (self.packing.variables(), vec![0; self.packing.words()], 0);
		let intern = |term: usize| {
			self.packing.pack(support.monomial(term, n), &mut packed);
			sugar = sugar.max(self.packing.degree(&packed));
			self.monomials.insert(&packed)
		};
		let mut ids = (0..terms).map(intern);
		let (lead, rest) = (ids.next(), Vec::from_iter(ids));
		let tail = Tail { length: rest.len() as u32, family: self.push_family(rest) };
		self.push(lead, tail, sugar);
	}

	pub(super) fn tail(&self, polynomial: u32) -> Tail {
		self.polynomials[polynomial as usize].tail
	}

	pub(super) fn family(&self, tail: Tail) -> &Family {
		&self.families[tail.family as usize]
	}

	/// The number of terms in the top form, where no degree has fallen.
	pub(super) fn top_terms(&self, polynomial: u32) -> usize {
		let tail = self.tail(polynomial);
		1 + tail.length as usize - self.family(tail).lower
	}

	pub(super) fn lead_id(&self, polynomial: u32) -> Option<u32> {
		self.polynomials[polynomial as usize].lead
	}

	#[inline]
	pub(super) fn lead(&self, polynomial: u32) -> &[u64] {
		self.monomials.get(self.lead_id(polynomial).expect("only dividends are zero"))
	}

	pub(super) fn sugar(&self, polynomial: u32) -> u64 {
		self.sugars[polynomial as usize]
	}

	pub(super) fn active(&self) -> &[u32] {
		&self.active
	}

	/// Makes `new` part of the basis, in place of those whose leading terms it divides.
	pub(super) fn activate(&mut self, new: u32) {
		let mask = self.packing.mask(self.lead(new));
		for i in (0..self.active.len()).rev() {
			if mask & !self.masks[i] == 0 && self.packing.divides(self.lead(new), self.lead(self.active[i])) {
				self.index.remove(self.active.remove(i));
				self.masks.remove(i);
			}
		}
		self.activate_beside(new);
	}

	/// Makes `new` part of the basis, and removes no other element.
	pub(super) fn activate_beside(&mut self, new: u32) {
		self.active.push(new);
		let mask = self.packing.mask(self.lead(new));
		self.masks.push(mask);
		self.index.insert(new, mask);
	}

	/// Activates the minimal ones among the first `count` polynomials.
	pub(super) fn activate_known(&mut self, count: usize) {
		for polynomial in 0..count as u32 {
			if self.reducer(self.lead(polynomial)).is_none() {
				self.activate(polynomial);
			}
		}
	}

	/// The work of [`Self::reducer`].
	pub(super) fn cost_of_reducer(&self) -> u64 {
		40 + self.polynomials.len() as u64 / 8
	}

	/// A polynomial of the basis whose leading term divides `monomial`.
	pub(super) fn reducer(&self, monomial: &[u64]) -> Option<u32> {
		let divides = |candidate| self.packing.divides(self.lead(candidate), monomial);
		self.index.find(self.packing.first_absent(monomial), divides)
	}
}
