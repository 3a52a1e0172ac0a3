//! The compact strategy: split early on grevlex bases, and convert only unmixed ideals to lex.
//!
//! A [`Part`] is an ideal whose components of dimension at least its *floor* are still to be
//! covered. Parts are taken by decreasing dimension, so that those inside earlier pairs are
//! recognized before they cost anything. Every step leads to strictly larger ideals.

mod components;
mod fibres;
mod operations;
mod prime;
mod redundancy;
mod refine;
mod start;
mod step;
mod triangular;
mod unmixed;

pub(super) use self::unmixed::generic_leading_coefficients;
use std::cell::OnceCell;
use std::slice;

pub(super) use self::components::unmixed_bases;
use self::operations::Restriction;
pub(super) use self::triangular::{pairs_of_structured, pairs_of_triangular};
use super::component::Component;
use super::job::{Job, Show};
use super::seen::Seen;
use super::system::System;
use crate::factor::zeros::distinct_factors;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::groebner::operations::Inputs;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::order::{Grevlex, SharedOrder};
use crate::poly::{PolyRing, Polynomial};
use crate::triangular::CharacteristicPair;
use crate::triangular::chains::Demand;
use crate::work::{Event, Key, Stored, TryVec, report, run_tasks, stored_fields};
use crate::{Result, Settings};

#[derive(Clone)]
struct Part<F: Field> {
	/// In grevlex.
	basis: GroebnerBasis<F>,
	dimension: usize,
	floor: usize,
	/// Variables that are known to be independent on every associated prime, and as many as `dimension`.
	independent: Option<Vec<usize>>,
}

/// A pair, with what later steps ask about it, all in the grevlex ring.
pub(super) struct FinishedPair<F: Field> {
	pub(super) pair: CharacteristicPair<F>,
	pub(super) graded: GroebnerBasis<F>,
	/// The factors of the initials.
	initials: Vec<Polynomial<F>>,
	is_radical: bool,
}

stored_fields!(Part<F: Field> { basis, dimension, floor, independent });
stored_fields!(FinishedPair<F: Field> { pair, graded, initials, is_radical });

struct Compact<F: Field> {
	ring: PolyRing<F>,
	settings: Settings,
	demand: Demand,
	/// Whether the zeros on the initials need pairs too, or the closures are enough.
	covers_boundaries: bool,
	/// Whether a new part is saturated only by what a slice shows to vanish on a component.
	tests_slices: bool,
	/// Whether to take the steps that the first release lacked, and that lead to other tasks.
	takes_shortcuts: bool,
	/// The factors of the inequations.
	excluded: Vec<Polynomial<F>>,
	found: Vec<FinishedPair<F>>,
}

/// The parts that are still to be taken, each ideal once unless it comes again with a lower floor.
struct Worklist<F: Field> {
	waiting: Vec<Part<F>>,
	seen: Seen<F>,
	floors: Vec<usize>,
	finished: usize,
}

impl<F: Field> Worklist<F> {
	fn new(parts: Vec<Part<F>>) -> Self {
		let mut list = Self { waiting: Vec::new(), seen: Seen::default(), floors: Vec::new(), finished: 0 };
		list.extend(parts);
		list
	}

	fn extend(&mut self, parts: Vec<Part<F>>) {
		for part in parts {
			let number = self.seen.number(part.basis.polynomials());
			self.floors.resize(self.floors.len().max(number + 1), usize::MAX);
			if part.floor < self.floors[number] {
				self.floors[number] = part.floor;
				self.waiting.push(part);
			}
		}
	}

	/// All of the greatest dimension. They see the same earlier results, so threads cannot change any.
	fn next_batch(&mut self) -> Result<Option<Vec<Part<F>>>> {
		let Some(top) = self.waiting.iter().map(|part| part.dimension).max() else {
			return Ok(None);
		};
		report(Event::Branches { finished: self.finished, open: self.waiting.len() })?;
		let batch: Vec<_> = self.waiting.extract_if(.., |part| part.dimension == top).collect();
		self.finished += batch.len();
		Ok(Some(batch))
	}
}

/// Strong pairs by decreasing dimension.
pub(super) fn decompose(job: &Job, takes_shortcuts: bool) -> Result<Vec<FinishedPair<AnyField>>> {
	let system = &job.system;
	if system.inequations().iter().any(Polynomial::is_zero) {
		return Ok(Vec::new());
	}
	let compact = Compact { takes_shortcuts, ..Compact::new(system, job.demand, !job.closures)? };
	compact.run(system.ideal(), &*job.show)
}

/// The pairs of a job, from unmixed ideals whose zeros make up the closure of its solutions.
pub(super) fn decompose_unmixed(job: &Job, components: &[Component<AnyField>]) -> Result<Vec<CharacteristicPair<AnyField>>> {
	let part = |&Component { ref ideal, dimension }: &Component<AnyField>| {
		Ok(Part { basis: ideal.basis(Grevlex)?, dimension, floor: dimension, independent: None })
	};
	let first = components.iter().map(part).try_vec()?;
	let found = Compact::new(&job.system, job.demand, !job.closures)?.finish(first, &*job.show)?;
	Ok(found.into_iter().map(|found| found.pair).collect())
}

impl<F: Field> Compact<F> {
	fn new(system: &System<F>, demand: Demand, covers_boundaries: bool) -> Result<Self> {
		let ring = system.ring().ordered(SharedOrder::Grevlex);
		Ok(Self {
			excluded: distinct_factors(&ring.import_all(system.inequations())?)?,
			ring,
			settings: system.ideal().settings().clone(),
			demand,
			covers_boundaries,
			tests_slices: false,
			takes_shortcuts: true,
			found: Vec::new(),
		})
	}

	fn run(self, ideal: &Ideal<F>, show: &Show<F>) -> Result<Vec<FinishedPair<F>>> {
		let start = |ideal: &Ideal<F>| self.first_parts(ideal, 0);
		let key = |key: Key, ideal: &Ideal<F>| key.with_all(ideal.generators()).with(&ideal.proof());
		let first = self.tasks("start", slice::from_ref(ideal), key, start)?.remove(0);
		self.finish(first, show)
	}

	fn finish(mut self, first: Vec<Part<F>>, show: &Show<F>) -> Result<Vec<FinishedPair<F>>> {
		let mut worklist = Worklist::new(first);
		while let Some(batch) = worklist.next_batch()? {
			let step = |part: &Part<F>| {
				let progress = self.step(part.clone())?;
				progress.0.iter().for_each(|found| show(&found.pair));
				Ok(progress)
			};
			let earlier = OnceCell::new();
			let key = |key: Key, part: &Part<F>| {
				let add = |key: Key, found: &FinishedPair<F>| key.with(&found.graded).with(&found.initials);
				earlier.get_or_init(|| self.found.iter().fold(key, add)).with(part)
			};
			for (found, parts) in self.tasks("step", &batch, key, step)? {
				// Once more, for those that came from a checkpoint or another rank.
				found.iter().for_each(|found| show(&found.pair));
				let is_new = |new: &FinishedPair<F>| self.found.iter().all(|old| old.graded != new.graded);
				self.found.extend(found.filter(is_new));
				worklist.extend(parts);
			}
		}
		self.drop_redundant()?;
		Ok(self.found)
	}

	fn tasks<I: Sync, R: Stored + Send>(
		&self,
		kind: &str,
		inputs: &[I],
		key: impl Fn(Key, &I) -> Key,
		job: impl Fn(&I) -> Result<R> + Sync,
	) -> Result<Vec<R>> {
		let options = (self.demand as usize, self.covers_boundaries);
		let kind = &format!("{kind}{}", if self.tests_slices { " on slices" } else { "" });
		let shared = || self.ring.key(self.settings.key(kind).with(&options).with(&self.excluded));
		run_tasks(inputs, shared, key, &[&self.ring, &self.settings], job)
	}

	/// Adjoins and saturates; `None` if that changes nothing.
	fn restricted(
		&self,
		basis: &GroebnerBasis<F>,
		adjoined: &[Polynomial<F>],
		avoided: &[Polynomial<F>],
		floor: usize,
		tests_slices: bool,
	) -> Result<Option<GroebnerBasis<F>>> {
		if adjoined.is_empty() && avoided.is_empty() {
			return Ok(None);
		}
		if basis.polynomials().is_empty() && avoided.is_empty() {
			let whole = basis.ideal().derived(basis.ring(), adjoined.to_vec()).basis(Grevlex)?;
			return Ok((whole != *basis).then_some(whole));
		}
		let mut inputs = Inputs::new();
		let restriction = Restriction {
			adjoined: inputs.many(adjoined),
			avoided: inputs.many(avoided),
			basis: inputs.many(basis.polynomials()),
			floor,
			tests_slices,
		};
		let found = basis.ideal().basis_by(&restriction, basis.ring(), inputs.all())?;
		// A changed ideal is never zero.
		Ok((!found.polynomials().is_empty()).then_some(found))
	}

	/// What lies on the zeros of `adjoined`, and off those of `avoided` and of the inequations;
	/// `None` if that is below the floor.
	fn part(
		&self,
		basis: &GroebnerBasis<F>,
		adjoined: &[Polynomial<F>],
		avoided: &[Polynomial<F>],
		floor: usize,
	) -> Result<Option<Part<F>>> {
		let avoided = [avoided, &self.excluded].concat();
		let basis = self.restricted(basis, adjoined, &avoided, floor, self.tests_slices)?.unwrap_or_else(|| basis.clone());
		let dimension = basis.series()?.dimension().filter(|&dimension| dimension >= floor);
		Ok(dimension.map(|dimension| Part { basis, dimension, floor, independent: None }))
	}

	/// The parts that make up the zeros of `basis` on the product of `factors`, none of which is in it.
	fn branches(&self, basis: &GroebnerBasis<F>, factors: &[Polynomial<F>], floor: usize) -> Result<Vec<Part<F>>> {
		let places: Vec<_> = (0..factors.len()).collect();
		let key = |key: Key, &k: &usize| key.with(basis).with(&floor).with_all(&factors[..=k]);
		let branch = |&k: &usize| self.part(basis, &factors[k..=k], &factors[..k], floor);
		Ok(self.tasks("branch", &places, key, branch)?.into_iter().flatten().collect())
	}
}
