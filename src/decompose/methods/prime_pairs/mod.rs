//! The method of prime pairs: every piece is a prime ideal, from start to end.
//!
//! A prime is the saturation of its W-characteristic set, so its pair is strong without any test. That pair
//! covers all zeros of the prime but those on its initials. These are its *sections* by the factors of the initials,
//! and by Krull's theorem all their components have one dimension less. So the pieces are taken by decreasing
//! dimension, and a component gets a pair only if no greater pair covers a dense part of it.

mod completion;
mod cover;
mod locus;
mod reduction;
mod saturation;
mod section;
#[cfg(test)]
mod tests;

use self::completion::Completed;
use self::cover::Cover;
use self::reduction::Reduction;
use self::section::{Learned, Section};
use super::Method;
use super::primes::{has_a_product, minimal_primes};
use crate::decompose::job::Job;
use crate::decompose::pieces::Pieces;
use crate::decompose::prime::Prime;
use crate::decompose::system::System;
use crate::field::erased::AnyField;
use crate::groebner::engine::wiedemann::{self, Wiedemann};
use crate::poly::order::Grevlex;
use crate::work::{Event, Key, parallel, report, run_tasks, with_own_guesses};
use crate::{Error, Result};

pub(in crate::decompose) struct PrimePairs;

impl Method for PrimePairs {
	fn run(&self, job: &Job) -> Result<Pieces> {
		let components = minimal_primes(&job.system)?;
		if job.closures {
			return Ok(Pieces::Primes(components));
		}
		let (reduction, mut cover, mut pairs) = (Reduction::of(&job.system)?, Cover::default(), Vec::new());
		for prime in parallel::try_map(&components, Prime::of_component)? {
			let image = reduction.prime(&prime)?;
			cover.add(prime, job.system.ideal(), &image);
		}
		while let Some(level) = cover.next_level() {
			report(Event::Branches { finished: pairs.len(), open: level.len() })?;
			let mut sections = Vec::new();
			for (&index, completed) in level.iter().zip(complete(&cover, &level, job, &reduction)?) {
				if let Some(pair) = &completed.pair {
					// Once more, for those that came from a checkpoint or another rank.
					(job.show)(pair);
					cover.set_pair(index, completed.initials.clone(), completed.zeros(pair, &reduction)?);
				}
				sections.extend(Section::all_of(&cover, index, &completed, &job.system)?);
				pairs.extend(completed.pair);
			}
			for (section, components) in sections.iter().zip(learn(&sections, job, &reduction)?) {
				section.cover(&mut cover, &components, &reduction)?;
			}
		}
		Ok(Pieces::Pairs(pairs))
	}
}

/// Declines if no equation factors, and the ideal is in shape position. Then nothing suggests
/// that it splits, and its lex basis is found quickly.
pub(in crate::decompose) struct PrimePairsIfPromising;

impl Method for PrimePairsIfPromising {
	fn run(&self, job: &Job) -> Result<Pieces> {
		// A wrong guess here costs only time.
		if !has_a_product(&job.system)? && with_own_guesses(|| is_in_shape_position(&job.system)).0? {
			return Err(Error::unsupported("the solutions are in shape position"));
		}
		PrimePairs.run(job)
	}
}

fn is_in_shape_position(system: &System<AnyField>) -> Result<bool> {
	let basis = Reduction::modulo_a_prime(system)?.system(system)?.ideal().basis(Grevlex)?;
	if basis.series()?.dimension() != Some(0) {
		return Ok(basis.is_unit());
	}
	let quotient = Wiedemann::new(basis.polynomials(), wiedemann::limit(basis.polynomials()));
	quotient.map_or(Ok(false), |quotient| Ok(quotient.whole_shape()?.is_some()))
}

fn complete(cover: &Cover, indices: &[usize], job: &Job, reduction: &Reduction) -> Result<Vec<Completed>> {
	let (ring, settings) = (reduction.source(), job.system.ideal().settings());
	let key = |key: Key, &index: &usize| {
		let piece = &cover.pieces[index];
		key.with(&piece.prime).with_all(piece.origin.generators()).with(&piece.inside.is_none())
	};
	let shared = || reduction.key(settings.key("prime pair"));
	let complete = |&index: &usize| {
		let completed = Completed::of(&cover.pieces[index], reduction)?;
		completed.pair.iter().for_each(&*job.show);
		Ok(completed)
	};
	run_tasks(indices, shared, key, &[ring, settings], complete)
}

fn learn(sections: &[Section], job: &Job, reduction: &Reduction) -> Result<Vec<Learned>> {
	let (ring, settings) = (reduction.target(), job.system.ideal().settings());
	let shared = || reduction.key(settings.key("section"));
	let key = |key: Key, section: &Section| section.key(key);
	run_tasks(sections, shared, key, &[ring, settings], |section| section.learn(reduction))
}
