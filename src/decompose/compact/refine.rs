//! From a strong pair towards a radical or a prime one.
//!
//! Over the field of the free variables, the Ritt set is a tower of equations. Its ideal is radical
//! if no equation meets its derivative, and prime if one element generates a field of full degree.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::step::factors;
use super::{Compact, Demand, Part};
use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::poly::Polynomial;
use crate::poly::order::{Grevlex, SharedOrder};
use crate::triangular::CharacteristicPair;
use crate::{Error, Result};

pub(super) enum Refinement<F: Field> {
    Split(Vec<Part<F>>),
    Final { is_radical: bool },
}

/// An equation of the tower that is not linear, in the grevlex ring, and its variable.
type Storey<F> = (Polynomial<F>, usize);

/// The number of distinct roots that `f` can have in `variable`: p-th powers do not count.
pub(crate) fn separable_degree<F: Field>(f: &Polynomial<F>, variable: usize) -> u32 {
    let (p, mut step) = (f.ring().field().characteristic().to_u64().filter(|&p| p > 0), 1);
    while let Some(next) = p
        .map(|p| p.saturating_mul(step))
        .filter(|next| f.monomials().all(|m| u64::from(m[variable]) % next == 0))
    {
        step = next;
    }
    f.degree_in(variable) / step as u32
}

/// `f` with `value` for `variable`, modulo `basis`. Horner's rule keeps the degrees low.
fn substituted<F: Field>(
    f: &Polynomial<F>,
    variable: usize,
    value: &Polynomial<F>,
    basis: &GroebnerBasis<F>,
) -> Result<Polynomial<F>> {
    (0..=f.degree_in(variable)).rev().try_fold(basis.ring().zero(), |sum, exponent| {
        basis.normal_form(
            &sum.times(value)?.plus(&f.coefficient_of(variable, exponent).to_ring(basis.ring())?),
        )
    })
}

impl<F: Field> Compact<F> {
    pub(super) fn refine(
        &self,
        part: &Part<F>,
        pair: &CharacteristicPair<F>,
    ) -> Result<Refinement<F>> {
        let (ring, set) = (part.basis.ring(), pair.triangular_set());
        let mut tower: Vec<Storey<F>> = Vec::new();
        for (i, (element, &v)) in set.polynomials().iter().zip(set.leading_variables()).enumerate()
        {
            if element.degree_in(v) > 1 {
                let (reduced, v) = (
                    set.prefix(i).pseudo_remainder(element)?.to_ring(ring)?,
                    ring.index_of(&set.ring().variables()[v])?,
                );
                tower.push((reduced.primitive_in(v)?, v));
            }
        }
        if let Some((first, v)) = tower.first() {
            // Factors of a finite set of points would only make more pairs.
            let found = match self.demand {
                Demand::Prime => {
                    first.factor()?.into_factors().into_iter().map(|(factor, _)| factor).collect()
                }
                _ if part.dimension == 0 => vec![first.squarefree_part()?],
                _ => factors(first)?,
            };
            if found[0].degree_in(*v) < first.degree_in(*v) {
                return Ok(Refinement::Split(self.branches(&part.basis, &found, part.floor)?));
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
            let roots = self.noted(part.basis.ideal().frobenius_preimage()?.basis(Grevlex)?);
            if roots != part.basis {
                return Ok(Refinement::Split(
                    self.part(&roots, &[], &[], part.floor)?.into_iter().collect(),
                ));
            }
            is_radical = true;
        }
        if self.demand == Demand::Prime
            && tower.len() > 1
            && let Some(found) = self.splitting_factors(part, pair, &tower)?
        {
            return Ok(Refinement::Split(self.branches(&part.basis, &found, part.floor)?));
        }
        Ok(Refinement::Final { is_radical })
    }

    /// Factors the minimal polynomials of elements of a radical part's ring, until one splits or
    /// has as many roots as the tower can have. The latter proves the part prime.
    fn splitting_factors(
        &self,
        part: &Part<F>,
        pair: &CharacteristicPair<F>,
        tower: &[Storey<F>],
    ) -> Result<Option<Vec<Polynomial<F>>>> {
        const ATTEMPTS: u32 = 200;
        let (ring, t) = (part.basis.ring(), part.basis.ring().arity());
        let larger = ring.extended(t, 1, SharedOrder::Grevlex);
        let ideal =
            part.basis.ideal().derived(&larger, larger.import_all(part.basis.polynomials())?);
        let leading =
            pair.triangular_set().leading_variables().iter().map(|&v| &pair.ring().variables()[v]);
        let roots: BigUint =
            tower.iter().map(|(element, v)| BigUint::from(separable_degree(element, *v))).product();
        let mut rng = SmallRng::seed_from_u64(0);
        for attempt in 0..ATTEMPTS {
            let element = random_element(tower, attempt, &mut rng)?;
            let graph = ideal.sum(&larger.power_of(t, 1).minus(&element.padded(&larger)).into())?;
            let minimal = self.noted(graph.eliminate(leading.clone())?.basis(Grevlex)?);
            let found = minimal.polynomials()[0].to_ring(&larger)?.factor()?.into_factors();
            match &found[..] {
                [(only, _)] if roots == separable_degree(only, t).into() => return Ok(None),
                [_] => {}
                _ => {
                    return found
                        .iter()
                        .map(|(f, _)| substituted(f, t, &element, &part.basis))
                        .collect::<Result<_>>()
                        .map(Some);
                }
            }
        }
        Err(Error::Limit(format!("found no primitive element in {ATTEMPTS} attempts")))
    }
}

/// First the top variable, then linear forms. A tiny field has too few of those, so products follow.
fn random_element<F: Field>(
    tower: &[Storey<F>],
    attempt: u32,
    rng: &mut SmallRng,
) -> Result<Polynomial<F>> {
    let (top, below) = (&tower[tower.len() - 1], &tower[..tower.len() - 1]);
    let (ring, field) = (top.0.ring(), top.0.ring().field());
    let mut element = ring.power_of(top.1, 1);
    for (_, v) in below.iter().filter(|_| attempt > 0) {
        element = element.plus(
            &ring.power_of(*v, 1).scaled(&field.nth(&rng.random_range(1..=4 * attempt).into())),
        );
    }
    for _ in 4..attempt.min(12) {
        let mut term = ring.power_of(rng.random_range(0..ring.arity()), rng.random_range(0..2));
        for (storey, v) in tower {
            term = term.times(&ring.power_of(*v, rng.random_range(0..storey.degree_in(*v))))?;
        }
        element = element.plus(&term.scaled(&field.nth(&rng.random_range(1..=attempt).into())));
    }
    Ok(element)
}
