//! Subresultants, by remainders where the polynomials are sparse and by interpolation where not.
//!
//! The subresultant S_j of f and g has degree at most j, and S_0 is the resultant. At any point where
//! one of the two leading coefficients does not vanish, the first S_j that keeps its degree is the gcd.

mod interpolation;
mod remainders;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use self::interpolation::Grid;
pub(super) use self::remainders::regular_subresultants;
use super::Polynomial;
use crate::Result;
use crate::field::Field;
use crate::work::within_budget;

/// The subresultants of two polynomials in which the variable occurs, the one of higher degree first.
#[derive(Clone)]
pub(crate) struct Subresultants<F: Field> {
	pair: [Polynomial<F>; 2],
	variable: usize,
	/// The subresultants that are known, by index.
	known: BTreeMap<usize, Polynomial<F>>,
	/// Whether all others are zero or defective.
	is_complete: bool,
}

impl<F: Field> Subresultants<F> {
	pub(crate) fn new(f: &Polynomial<F>, g: &Polynomial<F>, variable: usize) -> Self {
		Self { pair: [f.clone(), g.clone()], variable, known: BTreeMap::new(), is_complete: false }
	}

	/// How many there are: the lower degree.
	pub(crate) fn count(&self) -> usize {
		self.pair[1].degree_in(self.variable) as usize
	}

	/// S_j if it has the degree j, and else zero.
	pub(crate) fn get(&mut self, j: usize) -> Result<Polynomial<F>> {
		let ([f, g], v) = (&self.pair, self.variable);
		if self.is_complete || self.known.contains_key(&j) {
			let regular = self.known.get(&j).filter(|found| found.degree_in(v) as usize == j);
			return Ok(regular.cloned().unwrap_or_else(|| f.ring().zero()));
		}
		let by_remainders = || regular_subresultants(f, g, v);
		// The cost of interpolation is known beforehand, so the other method gets a share of it.
		let all = match Grid::new(f, g, v, j).filter(|_| self.count() > 1) {
			None => by_remainders()?,
			Some(grid) => match within_budget(grid.cost() / 3, by_remainders)? {
				Some(all) => all,
				None => {
					self.known.insert(j, grid.subresultant(f, g)?);
					return self.get(j);
				}
			},
		};
		self.known = all.into_iter().map(|found| (found.degree_in(v) as usize, found)).collect();
		self.is_complete = true;
		self.get(j)
	}
}
