//! From regular chains to strong characteristic pairs, none inside another.

use super::invariants;
use super::job::Show;
use crate::Result;
use crate::factor::zeros::distinct_factors;
use crate::field::Field;
use crate::groebner::Ideal;
use crate::poly::Polynomial;
use crate::triangular::chains::Question;
use crate::triangular::{CharacteristicPair, TriangularSet};
use crate::work::{Arrange, parallel};

type Chain<F> = Vec<Polynomial<F>>;

struct Completion<'a, F: Field> {
    question: &'a Question<F>,
}

/// A pair, with its set and the factors of its initials in the system's ring.
struct Completed<F: Field> {
    pair: CharacteristicPair<F>,
    set: Chain<F>,
    initials: Vec<Polynomial<F>>,
}

/// `chains` answer `question`.
pub(super) fn pairs<F: Field>(
    question: &Question<F>,
    mut open: Vec<Chain<F>>,
    show: &Show<F>,
) -> Result<Vec<CharacteristicPair<F>>> {
    let completion = Completion { question };
    let mut found = Vec::<Completed<F>>::new();
    while let Some(length) = open.iter().map(Vec::len).min() {
        let mut batch = Vec::new();
        'chains: for chain in Vec::from_iter(open.extract_if(.., |chain| chain.len() == length)) {
            for outer in &found {
                if let Some(rest) = completion.remnant(&chain, outer)? {
                    open.extend(rest);
                    continue 'chains;
                }
            }
            batch.push(chain);
        }
        let completed = parallel::try_map(&batch, |chain| completion.completed(chain))?;
        for (chain, new) in batch.iter().zip(completed) {
            show(&new.pair);
            open.extend(completion.boundary(chain, &new.initials)?);
            if found.iter().all(|old| old.pair != new.pair) {
                found.push(new);
            }
        }
    }
    // A pair has other initials than its chain, so it can lie inside another although that did not.
    found.arrange_by_key(|own| (own.set.len(), std::cmp::Reverse(own.pair.degree())));
    for inner in (0..found.len()).rev() {
        for outer in (0..found.len()).filter(|&outer| outer != inner) {
            if completion
                .remnant(&found[inner].set, &found[outer])?
                .is_some_and(|rest| rest.is_empty())
            {
                found.remove(inner);
                break;
            }
        }
    }
    Ok(found.into_iter().map(|completed| completed.pair).collect())
}

impl<F: Field> Completion<'_, F> {
    fn set(&self, chain: &[Polynomial<F>]) -> Result<TriangularSet<F>> {
        let ideal = Ideal::spanned(&self.question.ring, chain.to_vec());
        TriangularSet::of_generators(ideal.with_settings(self.question.settings.clone()))
    }

    fn completed(&self, chain: &[Polynomial<F>]) -> Result<Completed<F>> {
        let (pair, ring) = (self.set(chain)?.completed()?, &self.question.ring);
        invariants::expect_pair(&pair, self.question.demand);
        let set = ring.import_all(pair.triangular_set().polynomials())?;
        let initials = distinct_factors(&ring.import_all(&pair.triangular_set().initials())?)?;
        Ok(Completed { pair, set, initials })
    }

    /// Chains for the points of a chain at which one of `initials` vanishes.
    fn boundary(
        &self,
        chain: &[Polynomial<F>],
        initials: &[Polynomial<F>],
    ) -> Result<Vec<Chain<F>>> {
        let mut found = Vec::new();
        for k in (0..initials.len()).filter(|_| !self.question.closures) {
            found.extend(
                Question {
                    start: chain.to_vec(),
                    equations: vec![initials[k].clone()],
                    inequations: [&self.question.inequations, &initials[..k]].concat(),
                    ..self.question.clone()
                }
                .chains()?,
            );
        }
        Ok(found)
    }

    /// Longer chains for the points of `chain` that `outer` does not cover, if it covers nearly all.
    fn remnant(
        &self,
        chain: &[Polynomial<F>],
        outer: &Completed<F>,
    ) -> Result<Option<Vec<Chain<F>>>> {
        let generators = match self.question.closures {
            true => self.question.ring.import_all(outer.pair.basis().polynomials())?,
            false => outer.set.clone(),
        };
        if chain.len() < outer.set.len() {
            return Ok(None);
        }
        let set = self.set(chain)?;
        for g in &generators {
            if set.meets_the_complement_of(g)? {
                return Ok(None);
            }
        }
        let rest = self.boundary(chain, &outer.initials)?;
        Ok(rest.iter().all(|piece| piece.len() > chain.len()).then_some(rest))
    }
}
