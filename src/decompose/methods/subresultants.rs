//! The methods that find regular chains, without any basis.

use super::method::Method;
use crate::Result;
use crate::decompose::job::Job;
use crate::decompose::pieces::Pieces;
use crate::decompose::{cells, heuristics};

/// Regular chains in the system's order of the variables.
pub(in crate::decompose) struct Subresultants;

impl Method for Subresultants {
    fn run(&self, job: &Job) -> Result<Pieces> {
        job.question()?.chains().map(Pieces::Chains)
    }
}

/// The saturations of regular chains in the most promising order of the variables.
pub(in crate::decompose) struct ReorderedSubresultants;

impl Method for ReorderedSubresultants {
    fn run(&self, job: &Job) -> Result<Pieces> {
        let reordered = heuristics::in_most_promising_order(&job.system)?;
        let chains = reordered.question(true, job.demand)?.chains()?;
        Ok(Pieces::of_ideals(cells::saturations(&job.system, &chains)?, job))
    }
}
