//! The methods that start with a Gröbner basis.

use super::method::Method;
use crate::Result;
use crate::decompose::compact;
use crate::decompose::component::Component;
use crate::decompose::job::{Form, Job};
use crate::decompose::pieces::Pieces;
use crate::work::TryVec;

/// The compact strategy: splits on grevlex bases, and converts the unmixed pieces to lex.
pub(in crate::decompose) struct LexBases;

impl Method for LexBases {
	fn run(&self, job: &Job) -> Result<Pieces> {
		match compact::pairs_of_triangular(&job.system, job.demand)? {
			Some(pairs) => Ok(Pieces::Pairs(pairs)),
			None => by_compact_strategy(job, true),
		}
	}

	fn is_last_resort(&self) -> bool {
		true
	}
}

/// The compact strategy without its shortcuts. It has the tasks that checkpoints of format 1 hold.
pub(in crate::decompose) struct PlainLexBases;

impl Method for PlainLexBases {
	fn run(&self, job: &Job) -> Result<Pieces> {
		by_compact_strategy(job, false)
	}

	fn is_last_resort(&self) -> bool {
		true
	}
}

fn by_compact_strategy(job: &Job, takes_shortcuts: bool) -> Result<Pieces> {
	let found = compact::decompose(job, takes_shortcuts)?.into_iter();
	if !matches!(job.form, Form::Components | Form::Section) {
		return Ok(Pieces::Pairs(found.map(|found| found.pair).collect()));
	}
	// The grevlex basis is nearly always the shorter one.
	let ideals = found.map(|found| Component::new(&job.system, found.pair.dimension(), found.graded.polynomials()));
	Ok(Pieces::of_ideals(ideals.try_vec()?, job))
}

/// One grevlex basis, saturated by the inequations.
pub(in crate::decompose) struct WholeBasis;

impl Method for WholeBasis {
	fn run(&self, job: &Job) -> Result<Pieces> {
		job.system.closure().map(Pieces::Whole)
	}
}
