//! Sums that grow one summand at a time, as in Yan's geobuckets.

use super::{PolyRing, Polynomial};
use crate::field::Field;

/// Only parts of like length are merged, so each term is copied a logarithmic number of times.
#[derive(Clone, Debug)]
pub(crate) struct RunningSum<F: Field> {
	/// Each has over twice as many terms as the next.
	longer: Vec<Polynomial<F>>,
	shortest: Polynomial<F>,
}

impl<F: Field> RunningSum<F> {
	pub(crate) fn new(first: Polynomial<F>) -> Self {
		Self { longer: Vec::new(), shortest: first }
	}

	pub(crate) fn ring(&self) -> &PolyRing<F> {
		self.shortest.ring()
	}

	/// `summand` must be in the same ring.
	pub(crate) fn add(&mut self, summand: Polynomial<F>) {
		self.longer.push(std::mem::replace(&mut self.shortest, summand));
		while let Some(part) = self.longer.pop_if(|part| part.terms().len() <= 2 * self.shortest.terms().len()) {
			self.shortest = part.plus(&self.shortest);
		}
	}

	pub(crate) fn total(self) -> Polynomial<F> {
		self.longer.iter().rev().fold(self.shortest, |sum, part| sum.plus(part))
	}
}
