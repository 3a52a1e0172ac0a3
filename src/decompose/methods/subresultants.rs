//! The methods that find regular chains, without any basis.

use super::Method;
use crate::decompose::heuristics;
use crate::decompose::job::Job;
use crate::decompose::pieces::Pieces;
use crate::decompose::system::System;
use crate::field::erased::AnyField;
use crate::triangular::chains::Question;
use crate::{Error, Result};

/// Regular chains in the system's order of the variables.
pub(in crate::decompose) struct Subresultants;

impl Method for Subresultants {
	fn run(&self, job: &Job) -> Result<Pieces> {
		job.question()?.chains().map(Pieces::Chains)
	}
}

/// Regular chains in the most promising order of the variables.
pub(in crate::decompose) struct ReorderedSubresultants;

impl Method for ReorderedSubresultants {
	fn run(&self, job: &Job) -> Result<Pieces> {
		closures_of(&heuristics::in_most_promising_order(&job.system)?, job)
	}
}

/// Specializes the lex basis of a prime on a hypersurface, after Gianni and Kalkbrener.
pub(in crate::decompose) struct SpecializedBasis;

impl Method for SpecializedBasis {
	fn run(&self, job: &Job) -> Result<Pieces> {
		let in_lex = job.in_lex.as_ref().ok_or_else(|| Error::unsupported("no lex basis is known"))?;
		closures_of(in_lex, job)
	}
}

/// Chains for the job from an equivalent system, whose variables may have another order.
fn closures_of(system: &System<AnyField>, job: &Job) -> Result<Pieces> {
	let question = Question { floor: job.floor, ..system.question(true, job.demand)? };
	question.chains().map(Pieces::Reordered)
}
