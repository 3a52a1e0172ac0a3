//! The methods that start with a Gröbner basis.

use super::Method;
use crate::decompose::compact;
use crate::decompose::component::Component;
use crate::decompose::job::{Form, Job};
use crate::decompose::pieces::Pieces;
use crate::decompose::zeros::Zeros;
use crate::work::TryVec;
use crate::{Result, zerodim};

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

/// Grevlex bases, and univariate representations from them where those are quick to find.
pub(in crate::decompose) struct GrevlexBases;

impl Method<Zeros> for GrevlexBases {
	fn run(&self, job: &Job) -> Result<Zeros> {
		let (ring, bases) = (job.system.ring(), job.system.bases_of_closure()?);
		Ok(match &bases[..] {
			[whole] if whole.series()?.dimension() > Some(0) => Zeros::Infinite(whole.clone()),
			[_, ..] if zerodim::is_quick_to_represent(ring, &bases)? => Zeros::Represented(zerodim::represent(ring, &bases)?),
			_ => Zeros::Bases(bases),
		})
	}
}
