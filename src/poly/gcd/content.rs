//! Contents: the gcd of the coefficients with respect to some of the variables.

use std::collections::BTreeMap;

use crate::Result;
use crate::field::Field;
use crate::poly::{PolyRing, Polynomial};
use crate::work::Arrange;

impl<F: Field> Polynomial<F> {
	/// The greatest factor in which `variable` does not occur.
	pub(crate) fn content_in(&self, variable: usize) -> Result<Self> {
		gcd_of_all(self.ring(), self.coefficients_in(&[variable]))
	}

	pub(crate) fn primitive_in(&self, variable: usize) -> Result<Self> {
		self.divided_by(&self.content_in(variable)?)
	}

	/// The leading coefficient as a polynomial in `variable`.
	pub(crate) fn leading_in(&self, variable: usize) -> Self {
		self.coefficient_of(variable, self.degree_in(variable))
	}

	/// The nonzero coefficients as a polynomial in `variables`.
	pub(crate) fn coefficients_in(&self, variables: &[usize]) -> Vec<Self> {
		let mut groups = BTreeMap::<Vec<u32>, (Vec<u32>, Vec<_>)>::new();
		for (coefficient, monomial) in self.terms() {
			let key = variables.iter().map(|&v| monomial[v]).collect();
			let (support, coefficients) = groups.entry(key).or_default();
			let start = support.len();
			support.extend_from_slice(monomial);
			variables.iter().for_each(|v| support[start + v] = 0);
			coefficients.push(coefficient.clone());
		}
		let groups = groups.into_values();
		groups.map(|(support, values)| Self::from_sorted(self.ring(), support.into(), values)).collect()
	}
}

pub(super) fn gcd_of_all<F: Field>(ring: &PolyRing<F>, mut polynomials: Vec<Polynomial<F>>) -> Result<Polynomial<F>> {
	// The short ones are the cheapest, and usually settle it.
	polynomials.arrange_by_key(|f| f.terms().len());
	let mut gcd = ring.zero();
	for f in &polynomials {
		gcd = gcd.gcd(f)?;
		if gcd.is_constant() {
			break;
		}
	}
	Ok(gcd)
}
