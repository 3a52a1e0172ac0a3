//! The compact strategy: split early on grevlex bases, and convert only unmixed ideals to lex.
//!
//! A [`Part`] is an ideal whose components of dimension at least its *floor* are still to be
//! covered. Parts are taken by decreasing dimension, so that those inside earlier pairs are
//! recognized before they cost anything. Every step leads to strictly larger ideals.

mod components;
mod redundancy;
mod refine;
mod step;
mod unmixed;

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};

use super::System;
use super::seen::Seen;
use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::poly::Polynomial;
use crate::poly::order::Grevlex;
use crate::triangular::CharacteristicPair;
use crate::{Proof, Result, parallel};

/// What the bases of the pairs must generate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Demand {
    #[default]
    Strong,
    Radical,
    Prime,
}

struct Part<F: Field> {
    /// In grevlex.
    basis: GroebnerBasis<F>,
    dimension: usize,
    floor: usize,
    /// Variables that are known to be independent on every associated prime, and as many as `dimension`.
    independent: Option<Vec<usize>>,
}

/// A pair, with what later steps ask about it, all in the grevlex ring.
struct Found<F: Field> {
    pair: CharacteristicPair<F>,
    graded: GroebnerBasis<F>,
    /// The factors of the initials.
    walls: Vec<Polynomial<F>>,
    is_radical: bool,
}

struct Compact<F: Field> {
    demand: Demand,
    /// Whether the zeros on the initials need pairs too, or the closures are enough.
    covers_boundaries: bool,
    /// The factors of the inequations.
    excluded: Vec<Polynomial<F>>,
    found: Vec<Found<F>>,
    guessed: AtomicBool,
}

pub(super) fn decompose<F: Field>(
    system: &System<F>,
    demand: Demand,
) -> Result<(Vec<CharacteristicPair<F>>, Proof)> {
    let (found, proof) = Compact::run(system, demand, true)?;
    Ok((found.into_iter().map(|found| found.pair).collect(), proof))
}

impl<F: Field> Compact<F> {
    fn run(
        system: &System<F>,
        demand: Demand,
        covers_boundaries: bool,
    ) -> Result<(Vec<Found<F>>, Proof)> {
        if system.inequations().iter().any(Polynomial::is_zero) {
            return Ok((Vec::new(), Proof::Exact));
        }
        let whole = system.ideal().basis(Grevlex)?;
        let excluded = step::distinct_factors(&whole.ring().import_all(system.inequations())?)?;
        let mut compact = Self {
            demand,
            covers_boundaries,
            excluded,
            found: Vec::new(),
            guessed: AtomicBool::new(false),
        };
        // By Krull's theorem, each equation takes at most one dimension from a component.
        let floor = whole
            .ring()
            .arity()
            .saturating_sub(system.equations().len().min(whole.polynomials().len()));
        let mut arrivals: Vec<_> = compact.part(whole, &[], floor)?.into_iter().collect();
        let (mut waiting, mut seen, mut floors) =
            (BTreeMap::<usize, Vec<Part<F>>>::new(), Seen::default(), Vec::new());
        loop {
            for part in arrivals.drain(..) {
                let number = seen.number(part.basis.polynomials());
                floors.resize(floors.len().max(number + 1), usize::MAX);
                if part.floor < floors[number] {
                    floors[number] = part.floor;
                    waiting.entry(part.dimension).or_default().push(part);
                }
            }
            // All parts of a batch see the same earlier pairs, so threads cannot change the result.
            let Some((_, batch)) = waiting.pop_last() else { break };
            for (found, parts) in parallel::try_map(batch, |part| compact.step(part))? {
                let is_new =
                    |new: &Found<F>| compact.found.iter().all(|old| old.graded != new.graded);
                compact.found.extend(found.filter(is_new));
                arrivals.extend(parts);
            }
        }
        compact.drop_redundant()?;
        Ok((
            compact.found,
            if compact.guessed.into_inner() { Proof::Probabilistic } else { Proof::Exact },
        ))
    }

    /// Notes what a basis rests on. Even one that is thrown away has decided something.
    fn noted(&self, basis: GroebnerBasis<F>) -> GroebnerBasis<F> {
        self.guessed.fetch_or(basis.proof() != Proof::Exact, Ordering::Relaxed);
        basis
    }

    /// What lies off the zeros of `avoided` and of the inequations; `None` if that is below the floor.
    fn part(
        &self,
        mut basis: GroebnerBasis<F>,
        avoided: &[Polynomial<F>],
        floor: usize,
    ) -> Result<Option<Part<F>>> {
        let mut factors = avoided.iter().chain(&self.excluded);
        loop {
            basis = self.noted(basis);
            let Some(dimension) =
                basis.hilbert_series().dimension().filter(|&dimension| dimension >= floor)
            else {
                return Ok(None);
            };
            match factors.next() {
                Some(factor) => basis = basis.saturate(factor)?,
                None => return Ok(Some(Part { basis, dimension, floor, independent: None })),
            }
        }
    }

    /// The parts that make up the zeros of `basis` on the product of `factors`, none of which is in it.
    fn branches(
        &self,
        basis: &GroebnerBasis<F>,
        factors: &[Polynomial<F>],
        floor: usize,
    ) -> Result<Vec<Part<F>>> {
        let branch = |k: usize| {
            self.part(
                basis.adjoin(&factors[k])?,
                &factors[..if std::env::var("NOSAT").is_ok() { 0 } else { k }],
                floor,
            )
        };
        Ok(parallel::try_map(0..factors.len(), branch)?.into_iter().flatten().collect())
    }
}
