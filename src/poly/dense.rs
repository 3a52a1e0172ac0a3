//! Between sparse polynomials and dense ones in one variable.

use super::{PolyRing, Polynomial};
use crate::field::Field;
use crate::univariate::{Dense, MAX_DENSE_DEGREE, Univariate};
use crate::{Error, Result};

impl<F: Field> Polynomial<F> {
	/// The coefficients of a polynomial in which only `variable` occurs.
	pub(crate) fn to_dense(&self, variable: usize) -> Result<Dense<F>> {
		if self.degree_in(variable) > MAX_DENSE_DEGREE {
			return Err(Error::Limit(format!("a degree exceeds the limit of {MAX_DENSE_DEGREE}")));
		}
		Ok(self.collect_by(variable, self.coefficients()))
	}

	/// Sums `values`, one for each term, by the exponent of `variable`.
	pub(crate) fn collect_by(&self, variable: usize, values: &[F::Element]) -> Dense<F> {
		let field = self.ring().field();
		let mut sums = vec![field.zero(); self.degree_in(variable) as usize + 1];
		for (value, monomial) in values.iter().zip(self.monomials()) {
			let sum = &mut sums[monomial[variable] as usize];
			*sum = field.add(sum, value);
		}
		Univariate(field).trimmed(sums)
	}

	pub(crate) fn from_dense(ring: &PolyRing<F>, variable: usize, dense: &[F::Element]) -> Self {
		let mut support = vec![0; dense.len() * ring.arity()];
		for (monomial, exponent) in support.chunks_mut(ring.arity()).rev().zip(0..) {
			monomial[variable] = exponent;
		}
		Self::from_sorted(ring, support.into(), dense.iter().rev().cloned().collect())
	}
}
