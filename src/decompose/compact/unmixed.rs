//! Separating an unmixed piece from a part, after Gianni, Trager and Zacharias.

use super::operations::GenericCoefficients;
use super::{Compact, Part};
use crate::Result;
use crate::factor::zeros::distinct_factors;
use crate::field::Field;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::Polynomial;
use crate::poly::order::{Block, Grevlex, SharedOrder};

/// `size` variables in which no leading term lies, the smallest such ones.
fn independent_set(leads: &[&[u32]], variables: usize, size: usize) -> Vec<usize> {
	let (mut chosen, mut next) = (Vec::new(), 0);
	while chosen.len() < size {
		if next + size - chosen.len() > variables {
			// The dimension is the size of such a set, so there is a choice left to revise.
			let Some(last) = chosen.pop() else { break };
			next = last + 1;
			continue;
		}
		chosen.push(next);
		if leads.iter().any(|lead| (0..variables).all(|v| lead[v] == 0 || chosen.contains(&v))) {
			chosen.pop();
		}
		next += 1;
	}
	chosen
}

/// For a grevlex basis of dimension `d`: as many independent variables u, and the leading coefficients of
/// a basis over K(u).
pub(in crate::decompose) fn generic_leading_coefficients<F: Field>(basis: &GroebnerBasis<F>, d: usize) -> Result<(Vec<usize>, Ideal<F>)> {
	let (ring, ideal) = (basis.ring(), basis.ideal());
	if d == 0 {
		return Ok((Vec::new(), ideal.derived(ring, Vec::new())));
	}
	let leads: Vec<_> = basis.polynomials().iter().map(|g| g.monomial(0)).collect();
	let free = independent_set(&leads, ring.arity(), d);
	let sequence: Vec<_> = free.iter().copied().chain((0..ring.arity()).filter(|v| !free.contains(v))).collect();
	let blocks = ring.selected(&sequence, SharedOrder::new(Block::new(d, Grevlex, Grevlex)));
	let inputs = blocks.import_all(basis.polynomials())?;
	let found = ideal.apply(&GenericCoefficients { lower_block: d }, &blocks, &inputs)?;
	Ok((free, found.derived(ring, ring.import_all(found.generators())?)))
}

impl<F: Field> Compact<F> {
	/// Independent variables u, and the factors of the leading coefficients of a basis over K(u).
	/// Saturating by those leaves the components on which u stays independent.
	pub(super) fn over_independent_variables(&self, part: &Part<F>) -> Result<(Vec<usize>, Vec<Polynomial<F>>)> {
		let (free, coefficients) = generic_leading_coefficients(&part.basis, part.dimension)?;
		Ok((free, distinct_factors(coefficients.generators())?))
	}

	/// Saturates by each factor, and splits off what that removes; `None` if nothing is removed.
	/// The caller knows that `independent` then is independent on all that is left.
	pub(super) fn separate(&self, part: &Part<F>, factors: &[Polynomial<F>], independent: Vec<usize>) -> Result<Option<Vec<Part<F>>>> {
		let (mut rest, mut parts) = (part.basis.clone(), Vec::new());
		for factor in factors.chunks(1) {
			if let Some(saturated) = self.restricted(&rest, &[], factor, part.floor, false)? {
				parts.extend(self.part(&rest, factor, &[], part.floor)?);
				rest = saturated;
			}
		}
		if rest == part.basis {
			return Ok(None);
		}
		if let Some(rest) = self.part(&rest, &[], &[], part.floor)? {
			let independent = Some(independent).filter(|variables| variables.len() == rest.dimension);
			parts.push(Part { independent, ..rest });
		}
		Ok(Some(parts))
	}
}

#[cfg(test)]
mod tests;
