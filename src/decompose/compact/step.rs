//! One step of the compact strategy: the cheapest way to make progress on a part.

use super::refine::Refinement;
use super::{Compact, Found, Part};
use crate::Result;
use crate::factor::can_factor;
use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::poly::Polynomial;
use crate::poly::order::Lex;
use crate::triangular::{CharacteristicPair, distinct_nonconstant};
use crate::work::Arrange;

/// Polynomials with the same zeros as `f`, as fine as the field and the degree allow.
pub(super) fn factors<F: Field>(f: &Polynomial<F>) -> Result<Vec<Polynomial<F>>> {
    /// Beyond this degree, dense arithmetic on a sparse polynomial would cost more than it saves.
    const MAX_DEGREE: u64 = 2000;
    let found = match f.degree() {
        Some(2..=MAX_DEGREE) if can_factor(f.ring().field()) => f.factor()?,
        Some(2..=MAX_DEGREE) => f.squarefree_factors()?,
        _ => return Ok(vec![f.clone()]),
    };
    Ok(found.into_factors().into_iter().map(|(factor, _)| factor).collect())
}

/// The factors of all, each once, simplest first.
pub(crate) fn distinct_factors<F: Field>(
    polynomials: &[Polynomial<F>],
) -> Result<Vec<Polynomial<F>>> {
    let all = distinct_nonconstant(polynomials.to_vec())?
        .iter()
        .map(factors)
        .collect::<Result<Vec<_>>>()?;
    let mut distinct = distinct_nonconstant(all.concat())?;
    distinct.arrange_by_key(|factor| (factor.degree(), factor.terms().len()));
    Ok(distinct)
}

/// The factors of the first element that splits or has a repeated factor. As the basis is reduced,
/// none of them is in its ideal.
pub(crate) fn first_split<F: Field>(basis: &[Polynomial<F>]) -> Result<Option<Vec<Polynomial<F>>>> {
    for g in basis {
        let found = factors(g)?;
        if found[0].degree() != g.degree() {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

type Progress<F> = (Option<Found<F>>, Vec<Part<F>>);

impl<F: Field> Compact<F> {
    pub(super) fn step(&self, mut part: Part<F>) -> Result<Progress<F>> {
        if let Some(walls) = self.covering_walls(&part.basis)? {
            return Ok((None, self.boundary(&part.basis, walls, part.floor)?));
        }
        if let Some(factors) = first_split(part.basis.polynomials())? {
            return Ok((None, self.branches(&part.basis, &factors, part.floor)?));
        }
        if part.independent.is_none() {
            let (independent, coefficients) = self.generic_coefficients(&part)?;
            if let Some(parts) = self.separate(&part, &coefficients, independent.clone())? {
                return Ok((None, parts));
            }
            part.independent = independent;
        }
        self.step_in_lex(Part { floor: part.dimension, ..part })
    }

    /// The walls of an earlier pair that holds all zeros of `basis` but those on the walls.
    fn covering_walls(&self, basis: &GroebnerBasis<F>) -> Result<Option<&[Polynomial<F>]>> {
        let mut candidates: Vec<_> =
            self.found.iter().filter(|found| basis.may_include(&found.graded)).collect();
        candidates.arrange_by_key(|found| found.walls.len());
        for found in candidates {
            let walls = if self.covers_boundaries { &found.walls[..] } else { &[] };
            if !basis.normal_forms(walls)?.iter().any(Polynomial::is_zero)
                && basis.reduces_to_zero(found.graded.polynomials())?
            {
                return Ok(Some(walls));
            }
        }
        Ok(None)
    }

    fn boundary(
        &self,
        basis: &GroebnerBasis<F>,
        walls: &[Polynomial<F>],
        floor: usize,
    ) -> Result<Vec<Part<F>>> {
        if self.covers_boundaries {
            self.branches(basis, walls, floor.saturating_sub(1))
        } else {
            Ok(Vec::new())
        }
    }

    /// For an unmixed part.
    fn step_in_lex(&self, part: Part<F>) -> Result<Progress<F>> {
        let (ring, lex) = (part.basis.ring(), self.noted(part.basis.convert(Lex)?));
        let set = lex.w_characteristic_set()?;
        let walls = |initials: &[Polynomial<F>]| distinct_factors(&ring.import_all(initials)?);
        let is_saturated = set.is_normal() && part.independent == Some(set.free_variables());
        if !is_saturated
            && let Some(parts) =
                self.separate(&part, &walls(&set.initials())?, Some(set.free_variables()))?
        {
            return Ok((None, parts));
        }
        let pair = CharacteristicPair::new(if set.is_normal() {
            lex
        } else {
            self.noted(set.free_first_basis(part.basis.ideal())?)
        })?;
        match self.refine(&part, &pair)? {
            Refinement::Split(parts) => Ok((None, parts)),
            Refinement::Final { is_radical } => {
                let walls = walls(&pair.triangular_set().initials())?;
                let boundary = self.boundary(&part.basis, &walls, part.dimension)?;
                Ok((Some(Found { pair, graded: part.basis, walls, is_radical }), boundary))
            }
        }
    }
}
