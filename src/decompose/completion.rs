//! From regular chains to strong characteristic pairs, none inside another.

use super::invariants;
use super::job::Show;
use crate::Result;
use crate::factor::zeros::distinct_factors;
use crate::field::Field;
use crate::groebner::Ideal;
use crate::poly::Polynomial;
use crate::triangular::chains::Question;
use crate::triangular::covering::{drop_covered, first_remnant};
use crate::triangular::{CharacteristicPair, TriangularSet};
use crate::work::{Arrange, parallel};

type Chain<F> = Vec<Polynomial<F>>;

/// A pair, with its set and the factors of its initials in the system's ring.
struct Completed<F: Field> {
	pair: CharacteristicPair<F>,
	set: Chain<F>,
	initials: Vec<Polynomial<F>>,
}

/// `chains` answer `question`.
pub(super) fn pairs<F: Field>(question: &Question<F>, mut open: Vec<Chain<F>>, show: &Show<F>) -> Result<Vec<CharacteristicPair<F>>> {
	let mut found = Vec::<Completed<F>>::new();
	while let Some(length) = open.iter().map(Vec::len).min() {
		let mut batch = Vec::new();
		for chain in Vec::from_iter(open.extract_if(.., |chain| chain.len() == length)) {
			match first_remnant(&found, |outer| remnant(question, &chain, outer))? {
				Some(rest) => open.extend(rest),
				None => batch.push(chain),
			}
		}
		let completed = parallel::try_map(&batch, |chain| completed(question, chain))?;
		for (chain, new) in batch.iter().zip(completed) {
			show(&new.pair);
			open.extend(boundary(question, chain, &new.initials)?);
			if found.iter().all(|old| old.pair != new.pair) {
				found.push(new);
			}
		}
	}
	// A pair has other initials than its chain, so it can lie inside another although that did not.
	found.arrange_by_key(|own| (own.set.len(), std::cmp::Reverse(own.pair.degree())));
	drop_covered(&mut found, |inner, outer| Ok(remnant(question, &inner.set, outer)?.is_some_and(|rest| rest.is_empty())))?;
	Ok(found.into_iter().map(|completed| completed.pair).collect())
}

fn as_set<F: Field>(question: &Question<F>, chain: &[Polynomial<F>]) -> Result<TriangularSet<F>> {
	let ideal = Ideal::spanned(&question.ring, chain.to_vec());
	TriangularSet::of_generators(ideal.with_settings(question.settings.clone()))
}

fn completed<F: Field>(question: &Question<F>, chain: &[Polynomial<F>]) -> Result<Completed<F>> {
	let (pair, ring) = (as_set(question, chain)?.completed()?, &question.ring);
	invariants::expect_pair(&pair, question.demand);
	let set = ring.import_all(pair.triangular_set().polynomials())?;
	let initials = distinct_factors(&ring.import_all(&pair.triangular_set().initials())?)?;
	Ok(Completed { pair, set, initials })
}

/// Chains for the points of a chain at which one of `initials` vanishes.
fn boundary<F: Field>(question: &Question<F>, chain: &[Polynomial<F>], initials: &[Polynomial<F>]) -> Result<Vec<Chain<F>>> {
	let mut found = Vec::new();
	for k in (0..initials.len()).filter(|_| !question.closures) {
		found.extend(
			Question {
				start: chain.to_vec(),
				equations: vec![initials[k].clone()],
				inequations: [&question.inequations, &initials[..k]].concat(),
				..question.clone()
			}
			.chains()?,
		);
	}
	Ok(found)
}

/// Longer chains for the points of `chain` that `outer` does not cover, if it covers nearly all.
fn remnant<F: Field>(question: &Question<F>, chain: &[Polynomial<F>], outer: &Completed<F>) -> Result<Option<Vec<Chain<F>>>> {
	let generators = match question.closures {
		true => question.ring.import_all(outer.pair.basis().polynomials())?,
		false => outer.set.clone(),
	};
	if chain.len() < outer.set.len() {
		return Ok(None);
	}
	let set = as_set(question, chain)?;
	for g in &generators {
		if set.meets_the_complement_of(g)? {
			return Ok(None);
		}
	}
	let rest = boundary(question, chain, &outer.initials)?;
	Ok(rest.iter().all(|piece| piece.len() > chain.len()).then_some(rest))
}
