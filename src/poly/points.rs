//! The values of terms at a point.

use super::Polynomial;
use super::product::product_cost;
use crate::field::Field;
use crate::univariate::Dense;
use crate::work::spend;

impl<F: Field> Polynomial<F> {
	/// Multiplies `values`, one for each term, by the powers that `variables` have at `point`.
	pub(crate) fn times_powers(
		&self,
		mut values: Vec<F::Element>,
		variables: impl IntoIterator<Item = usize>,
		point: &[F::Element],
	) -> Vec<F::Element> {
		let (field, mut powers) = (self.ring().field(), Vec::new());
		// A table of powers up to the degree of a sparse polynomial might not fit in memory.
		let longest_table = 4096 + 8 * values.len();
		for variable in variables {
			let each = values.first().map_or(0, |c| product_cost(field, c, &point[variable]));
			spend(values.len() as u64 * each);
			powers.clear();
			powers.push(point[variable].clone());
			for (value, monomial) in values.iter_mut().zip(self.monomials()) {
				let Some(place) = (monomial[variable] as usize).checked_sub(1) else { continue };
				if place >= longest_table {
					*value = field.mul(value, &field.pow(&powers[0], &monomial[variable].into()));
					continue;
				}
				while powers.len() <= place {
					powers.push(field.mul(&powers[powers.len() - 1], &powers[0]));
				}
				*value = field.mul(value, &powers[place]);
			}
		}
		values
	}

	/// With the values that `variables` have at `point` in their places.
	pub(crate) fn specialized(&self, variables: &[usize], point: &[F::Element]) -> Self {
		let values = self.times_powers(self.coefficients().to_vec(), variables.iter().copied(), point);
		let mut support = self.support().exponents().into_owned();
		for monomial in support.chunks_mut(point.len().max(1)) {
			variables.iter().for_each(|&v| monomial[v] = 0);
		}
		Self::from_unsorted(self.ring(), support, values)
	}

	/// The polynomial in `variable` that is left when all others take their values at `point`.
	pub(crate) fn restricted(&self, variable: usize, point: &[F::Element]) -> Dense<F> {
		let others = (0..point.len()).filter(|&v| v != variable);
		self.collect_by(variable, &self.times_powers(self.coefficients().to_vec(), others, point))
	}
}
