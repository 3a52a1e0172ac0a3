//! One step of the compact strategy: the cheapest way to make progress on a part.

use super::operations::LeastRoot;
use super::refine::Refinement;
use super::{Compact, Demand, FinishedPair, Part};
use crate::Result;
use crate::decompose::invariants;
use crate::factor::zeros::{distinct_factors, first_split};
use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::groebner::plan::Method;
use crate::poly::Polynomial;
use crate::poly::order::{Lex, SharedOrder};
use crate::triangular::CharacteristicPair;
use crate::work::Arrange;

type Progress<F> = (Option<FinishedPair<F>>, Vec<Part<F>>);

impl<F: Field> Compact<F> {
	pub(super) fn step(&self, mut part: Part<F>) -> Result<Progress<F>> {
		if let Some(initials) = self.covering_initials(&part.basis)? {
			return Ok((None, self.boundary(&part.basis, initials, part.floor)?));
		}
		if let Some(factors) = first_split(part.basis.polynomials())? {
			return Ok((None, self.branches(&part.basis, &factors, part.floor)?));
		}
		let is_complete_intersection = part.basis.polynomials().len() + part.dimension == part.basis.ring().arity();
		// A complete intersection is unmixed already.
		if part.independent.is_none() && (part.dimension == 0 || !is_complete_intersection) {
			let (independent, coefficients) = self.over_independent_variables(&part)?;
			if let Some(parts) = self.separate(&part, &coefficients, independent.clone())? {
				return Ok((None, parts));
			}
			part.independent = Some(independent);
		}
		self.step_in_lex(Part { floor: part.dimension, ..part })
	}

	/// The factors of the initials of an earlier pair that holds all other zeros of `basis`.
	fn covering_initials(&self, basis: &GroebnerBasis<F>) -> Result<Option<&[Polynomial<F>]>> {
		let mut candidates: Vec<_> = self.found.iter().filter(|found| basis.may_include(&found.graded)).collect();
		candidates.arrange_by_key(|found| found.initials.len());
		for found in candidates {
			let initials = if self.covers_boundaries { &found.initials[..] } else { &[] };
			if !basis.normal_forms(initials)?.iter().any(Polynomial::is_zero) && basis.includes(&found.graded)? {
				return Ok(Some(initials));
			}
		}
		Ok(None)
	}

	fn boundary(&self, basis: &GroebnerBasis<F>, initials: &[Polynomial<F>], floor: usize) -> Result<Vec<Part<F>>> {
		if self.covers_boundaries { self.branches(basis, initials, floor.saturating_sub(1)) } else { Ok(Vec::new()) }
	}

	/// Over Q, a long lex basis is not lifted if its images show that it would be dropped for a smaller one.
	fn nilpotent_in_lex(&self, part: &Part<F>) -> Result<Option<Polynomial<F>>> {
		const LONG: u32 = 64;
		if part.dimension > 0
			|| !self.takes_shortcuts
			|| part.basis.series()?.degree() < LONG.into()
			|| !matches!(Method::choose(&self.ring, &self.settings)?, Method::Multimodular(_))
		{
			return Ok(None);
		}
		let lex = self.ring.ordered(SharedOrder::Lex);
		let found = part.basis.ideal().apply(&LeastRoot, &lex, part.basis.polynomials())?;
		Ok(self.ring.import_all(found.generators())?.pop())
	}

	/// For an unmixed part.
	fn step_in_lex(&self, part: Part<F>) -> Result<Progress<F>> {
		if let Some(root) = self.nilpotent_in_lex(&part)? {
			let smaller = self.part(&part.basis, &[root], &[], part.floor)?;
			return Ok((None, Vec::from_iter(smaller)));
		}
		let (ring, lex) = (part.basis.ring(), part.basis.convert(Lex)?);
		let set = lex.w_characteristic_set()?;
		let factors_of = |initials: &[Polynomial<F>]| distinct_factors(&ring.import_all(initials)?);
		let is_saturated = set.is_normal() && part.independent == Some(set.free_variables());
		if !is_saturated && let Some(parts) = self.separate(&part, &factors_of(&set.initials())?, set.free_variables())? {
			return Ok((None, parts));
		}
		let pair = CharacteristicPair::of_equidimensional(lex, part.basis.ideal())?;
		match self.refine(&part, &pair)? {
			Refinement::Split(parts) => Ok((None, parts)),
			Refinement::Final { is_radical } => {
				let known = if is_radical { Demand::Radical } else { Demand::Strong };
				invariants::expect_pair(&pair, known.max(self.demand));
				let initials = factors_of(&pair.triangular_set().initials())?;
				let boundary = self.boundary(&part.basis, &initials, part.dimension)?;
				Ok((Some(FinishedPair { pair, graded: part.basis, initials, is_radical }), boundary))
			}
		}
	}
}
