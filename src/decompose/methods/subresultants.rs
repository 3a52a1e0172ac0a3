//! The methods that find regular chains, without any basis.

use super::method::Method;
use crate::decompose::heuristics;
use crate::decompose::job::Job;
use crate::decompose::pieces::Pieces;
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
        let reordered = heuristics::in_most_promising_order(&job.system)?;
        let chains =
            Question { floor: job.floor, ..reordered.question(true, job.demand)? }.chains()?;
        Ok(Pieces::Reordered(chains))
    }
}

/// Specializes the lex basis of a prime on a hypersurface, after Gianni and Kalkbrener.
pub(in crate::decompose) struct SpecializedBasis;

impl Method for SpecializedBasis {
    fn run(&self, job: &Job) -> Result<Pieces> {
        let in_lex =
            job.in_lex.as_ref().ok_or_else(|| Error::unsupported("no lex basis is known"))?;
        let chains =
            Question { floor: job.floor, ..in_lex.question(true, job.demand)? }.chains()?;
        Ok(Pieces::Reordered(chains))
    }
}
