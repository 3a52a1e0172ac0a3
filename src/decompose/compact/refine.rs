//! From a strong pair towards a radical or a prime one.
//!
//! Over the field of the free variables, the Ritt set is a tower of equations. Its ideal is radical
//! if no equation meets its derivative.

use super::{Compact, Demand, Part};
use crate::Result;
use crate::factor::towers::{Level, irreducible_levels};
use crate::factor::zeros::{factors, without_repeats};
use crate::field::Field;
use crate::groebner::engine::wiedemann::{self, Wiedemann};
use crate::poly::Polynomial;
use crate::poly::order::Grevlex;
use crate::triangular::CharacteristicPair;
use crate::work::Key;

pub(super) enum Refinement<F: Field> {
	Split(Vec<Part<F>>),
	Final { is_radical: bool },
}

impl<F: Field> Compact<F> {
	pub(super) fn refine(&self, part: &Part<F>, pair: &CharacteristicPair<F>) -> Result<Refinement<F>> {
		let (ring, set) = (part.basis.ring(), pair.triangular_set());
		let mut tower: Vec<Level<F>> = Vec::new();
		for (i, (element, &v)) in set.polynomials().iter().zip(set.leading_variables()).enumerate() {
			if element.degree_in(v) > 1 {
				let (reduced, v) = (set.prefix(i).pseudo_remainder_of(element)?.to_ring(ring)?, ring.index_of(&set.ring().variables()[v])?);
				tower.push((reduced.primitive_in(v)?, v));
			}
		}
		if let Some((first, v)) = tower.first() {
			// Factors of a finite set of points would only make more pairs.
			let found = match self.demand {
				Demand::Prime => first.factor()?.into_factors().into_iter().map(|(factor, _)| factor).collect(),
				_ if part.dimension == 0 => vec![without_repeats(first)?],
				_ => factors(first)?,
			};
			if found[0].degree_in(*v) < first.degree_in(*v) {
				return Ok(Refinement::Split(match part.dimension {
					0 if self.takes_shortcuts => self.coprime_branches(part, &found, *v)?,
					_ => self.branches(&part.basis, &found, part.floor)?,
				}));
			}
		}
		let mut is_radical = true;
		for (height, (element, v)) in tower.iter().enumerate() {
			let separant = [element.derivative(*v)];
			if separant[0].is_zero() {
				is_radical = false;
			} else if (height > 0 || !element.gcd(&separant[0])?.is_constant())
				&& let Some(singular) = self.part(&part.basis, &separant, &[], part.floor)?
			{
				let smooth = self.part(&part.basis, &[], &separant, part.floor)?;
				return Ok(Refinement::Split(smooth.into_iter().chain([singular]).collect()));
			}
		}
		if !is_radical && self.demand >= Demand::Radical {
			let roots = part.basis.ideal().frobenius_preimage()?.basis(Grevlex)?;
			if roots != part.basis {
				return Ok(Refinement::Split(self.part(&roots, &[], &[], part.floor)?.into_iter().collect()));
			}
			is_radical = true;
		}
		if self.demand == Demand::Prime
			&& tower.len() > 1
			&& (!self.takes_shortcuts || irreducible_levels(&tower, 1)?.contains(&false))
			&& let Some(found) = self.splitting_factors(part, pair, &tower)?
		{
			return Ok(Refinement::Split(self.branches(&part.basis, &found, part.floor)?));
		}
		Ok(Refinement::Final { is_radical })
	}

	/// The parts of finitely many points on coprime factors in one variable. They share no point, so
	/// nothing is saturated.
	fn coprime_branches(&self, part: &Part<F>, factors: &[Polynomial<F>], variable: usize) -> Result<Vec<Part<F>>> {
		let basis = part.basis.polynomials();
		let key = |key: Key, factor: &Polynomial<F>| key.with(part).with(factor);
		let branch = |factor: &Polynomial<F>| {
			// F4 would reduce a high power through all the monomials below it.
			let reduced = match Wiedemann::new(basis, wiedemann::limit(basis)) {
				Some(quotient) => quotient.normal_form(variable, &factor.to_dense(variable)?)?,
				None => factor.clone(),
			};
			self.part(&part.basis, &[reduced], &[], part.floor)
		};
		Ok(self.tasks("coprime", factors, key, branch)?.into_iter().flatten().collect())
	}
}
