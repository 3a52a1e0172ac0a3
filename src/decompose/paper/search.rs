//! The work list: every ideal that splitting reaches, each once.
//!
//! The tree is grown level by level, so that its numbering does not depend on the threads. Over Q
//! and number fields it is grown modulo a prime, and further primes only retrace the paths to unfinished results.

use std::collections::HashMap;
use std::ops::Range;

use super::Case;
use super::split::Split;
use crate::decompose::seen::Seen;
use crate::field::erased::AnyField;
use crate::field::{Field, Rationals};
use crate::groebner::methods::direct::{Direct, Mode, Traces};
use crate::groebner::methods::liftable::{Liftable, Modular};
use crate::groebner::methods::lifting::{Lifted, lift};
use crate::groebner::methods::multimodular::Lifts;
use crate::groebner::plan::Method;
use crate::groebner::solver::Solver;
use crate::modular::NumberField;
use crate::poly::lists::is_unit;
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::work::{Event, Key, rely_on, report, run_task, run_tasks, stored_fields, with_proof};
use crate::{Proof, Result, Settings};

/// A node of the tree. Its polynomials are places in one list that all nodes share.
#[derive(Clone, PartialEq)]
pub(super) struct Outline {
	pub(super) case: Case,
	pub(super) pair: Option<Range<usize>>,
	/// The lex basis, if the tree is kept.
	pub(super) basis: Range<usize>,
	/// If the tree is kept, whether each branch is saturated and where its polynomial is.
	pub(super) steps: Vec<(bool, Option<usize>)>,
	/// The node that each branch leads to; `None` if it has no zeros.
	pub(super) targets: Vec<Option<usize>>,
}

/// How a node was first reached and split.
pub(super) struct Path {
	/// The parent and its branch.
	origin: Option<(usize, usize)>,
	descent: Traces,
	split: Traces,
	results: Range<usize>,
}

stored_fields!(Outline { case, pair, basis, steps, targets });
stored_fields!(Path { origin, descent, split, results });

/// Takes the basis of each pair as it is found.
type Show<'a, F> = dyn Fn(&[Polynomial<F>]) -> Result<()> + 'a;

pub(super) struct Grown<F: Field> {
	pub(super) outlines: Vec<Outline>,
	pub(super) polynomials: Vec<Polynomial<F>>,
	paths: Vec<Path>,
}

pub(super) struct WorkList<'a> {
	pub(super) settings: &'a Settings,
	pub(super) strong: bool,
	pub(super) keep_tree: bool,
}

impl WorkList<'_> {
	/// The result of a step, as its record holds it.
	fn traced<F: Field, T>(
		&self,
		method: &Method<F>,
		mode: Mode,
		job: impl FnOnce(&mut dyn Solver<F>) -> Result<T>,
	) -> Result<(T, Traces, Proof)> {
		let ((value, traces), proof) = with_proof(|| {
			if let Mode::Compute = mode {
				return Ok((job(&mut *method.solver(self.settings))?, Traces::default()));
			}
			let mut solver = Direct::new(self.settings, mode);
			Ok((job(&mut solver)?, solver.traces()))
		})?;
		Ok((value, traces, proof))
	}

	/// Appends the polynomials of a node that are part of the result, and says where they are.
	fn record<F: Field>(&self, split: &Split<F>, results: &mut Vec<Polynomial<F>>) -> Outline {
		let mut append = |polynomials: &[Polynomial<F>]| {
			results.extend_from_slice(polynomials);
			results.len() - polynomials.len()..results.len()
		};
		let pair = split.pair.as_deref().map(&mut append);
		let (lex, branches) = if self.keep_tree { (&split.lex[..], &split.branches[..]) } else { Default::default() };
		let basis = append(lex);
		let steps = branches.iter().map(|branch| (branch.saturated, append(branch.adjoined.as_slice()).next())).collect();
		Outline { case: split.case, pair, basis, steps, targets: Vec::new() }
	}

	pub(super) fn grow<F: Field>(
		&self,
		ring: &PolyRing<F>,
		inputs: &[Polynomial<F>],
		(method, mode): (&Method<F>, Mode),
		show: &Show<F>,
	) -> Result<Grown<F>> {
		let mut grown = Grown { outlines: Vec::new(), polynomials: Vec::new(), paths: Vec::new() };
		let mut seen = Seen::default();
		let key = |kind: &str| ring.key(self.settings.key(kind).with(&(self.strong, matches!(mode, Mode::Learn))));
		let root = run_task(
			|| Some(key("root")?.with_all(inputs)),
			&[ring],
			|| self.traced(method, mode, |solver| solver.basis(&ring.ordered(SharedOrder::Grevlex), inputs)),
		)?;
		let mut arrivals = vec![(None::<(usize, usize)>, root)];
		while !arrivals.is_empty() {
			let mut fresh = Vec::new();
			for (origin, (graded, descent, proof)) in arrivals {
				rely_on(proof);
				let target = (!is_unit(&graded)).then(|| seen.number(&graded));
				if let Some((parent, _)) = origin {
					grown.outlines[parent].targets.push(target);
				}
				if target == Some(grown.outlines.len() + fresh.len()) {
					fresh.push((origin, descent, graded));
				}
			}
			report(Event::Branches { finished: grown.outlines.len(), open: fresh.len() })?;
			let splits = run_tasks(
				&fresh,
				|| key("split"),
				|key, (.., graded)| key.with(graded),
				&[ring],
				|(.., graded)| self.traced(method, mode, |solver| Split::new(solver, ring, graded.clone(), self.strong)),
			)?;
			let mut level = Vec::new();
			for ((origin, descent, _), (split, traces, proof)) in fresh.into_iter().zip(splits) {
				let start = grown.polynomials.len();
				grown.outlines.push(self.record(&split, &mut grown.polynomials));
				grown.paths.push(Path { origin, descent, split: traces, results: start..grown.polynomials.len() });
				rely_on(proof);
				split.pair.iter().try_for_each(|basis| show(basis))?;
				level.push((grown.outlines.len() - 1, split));
			}
			let branches: Vec<_> = (level.iter())
				.flat_map(|(node, split)| split.branches.iter().zip(0..).map(move |(branch, slot)| ((*node, slot), split, branch)))
				.collect();
			let descents = run_tasks(
				&branches,
				|| key("descend"),
				|key, (_, split, branch)| key.with(split.start(branch)).with(&branch.adjoined),
				&[ring],
				|(_, split, branch)| self.traced(method, mode, |solver| split.descend(solver, branch)),
			)?;
			arrivals = branches.iter().map(|(origin, ..)| Some(*origin)).zip(descents).collect();
		}
		Ok(grown)
	}
}

impl Liftable for WorkList<'_> {
	type Outline = Vec<Outline>;
	type Memo = Vec<Path>;

	fn key(&self) -> Key {
		self.settings.key("paper").with(&(self.strong, self.keep_tree))
	}
}

impl Lifts for WorkList<'_> {
	fn over_rationals(&self, ring: &PolyRing<Rationals>, inputs: &[Polynomial<Rationals>]) -> Lifted<Self, Rationals> {
		lift(self, &Rationals, ring, inputs)
	}

	fn over_numbers(&self, field: &NumberField, ring: &PolyRing<AnyField>, inputs: &[Polynomial<AnyField>]) -> Lifted<Self, AnyField> {
		lift(self, field, ring, inputs)
	}
}

impl<G: Field> Modular<G> for WorkList<'_> {
	fn image(&self, ring: &PolyRing<G>, inputs: &[Polynomial<G>], learn: bool) -> Result<(Vec<Outline>, Vec<Polynomial<G>>, Vec<Path>)> {
		let mode = if learn { Mode::Learn } else { Mode::Compute };
		let grown = self.grow(ring, inputs, (&Method::Direct, mode), &|_| Ok(()))?;
		Ok((grown.outlines, grown.polynomials, grown.paths))
	}

	fn replay(
		&self,
		ring: &PolyRing<G>,
		inputs: &[Polynomial<G>],
		paths: &Vec<Path>,
		wanted: &[bool],
	) -> Result<Option<Vec<Polynomial<G>>>> {
		let mut needed: Vec<bool> = paths.iter().map(|path| wanted[path.results.clone()].contains(&true)).collect();
		for (node, path) in paths.iter().enumerate().rev() {
			if let Some((parent, _)) = path.origin {
				needed[parent] |= needed[node];
			}
		}
		let mut polynomials = vec![ring.zero(); wanted.len()];
		let mut splits: HashMap<usize, Split<G>> = HashMap::new();
		for (node, path) in paths.iter().enumerate().filter(|(node, _)| needed[*node]) {
			let solver: &mut dyn Solver<G> = &mut Direct::new(self.settings, Mode::Replay(&path.descent));
			let graded = match path.origin.map(|(parent, slot)| (&splits[&parent], slot)) {
				None => solver.basis(&ring.ordered(SharedOrder::Grevlex), inputs)?,
				Some((parent, slot)) if slot < parent.branches.len() => parent.descend(solver, &parent.branches[slot])?,
				Some(_) => return Ok(None),
			};
			let split = Split::new(&mut Direct::new(self.settings, Mode::Replay(&path.split)), ring, graded, self.strong)?;
			let mut results = Vec::new();
			self.record(&split, &mut results);
			if results.len() != path.results.len() {
				return Ok(None);
			}
			polynomials.splice(path.results.clone(), results);
			splits.insert(node, split);
		}
		Ok(Some(polynomials))
	}
}

#[cfg(test)]
mod tests;
