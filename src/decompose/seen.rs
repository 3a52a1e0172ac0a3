//! Recognizing ideals that were met before.

use std::collections::HashMap;

use crate::field::Field;
use crate::poly::Polynomial;

/// Numbers ideals by their reduced bases, in the order of their arrival.
pub(super) struct Seen<F: Field> {
	by_leads: HashMap<Vec<u32>, Vec<usize>>,
	bases: Vec<Vec<Polynomial<F>>>,
}

impl<F: Field> Default for Seen<F> {
	fn default() -> Self {
		Self { by_leads: HashMap::new(), bases: Vec::new() }
	}
}

impl<F: Field> Seen<F> {
	/// Whether the ideal is new.
	pub(super) fn insert(&mut self, basis: &[Polynomial<F>]) -> bool {
		let count = self.bases.len();
		self.number(basis) == count
	}

	pub(super) fn number(&mut self, basis: &[Polynomial<F>]) -> usize {
		let alike = self.by_leads.entry(basis.iter().flat_map(|g| g.monomial(0)).copied().collect()).or_default();
		if let Some(&number) = alike.iter().find(|&&number| self.bases[number] == basis) {
			return number;
		}
		alike.push(self.bases.len());
		self.bases.push(basis.to_vec());
		self.bases.len() - 1
	}
}
