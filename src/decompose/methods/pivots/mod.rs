//! The method of pivots: splitting by factors and solving for variables, with bases only for what is left.

mod branch;
mod leaf;

pub(in crate::decompose) use self::branch::Pivoting;
use super::Method;
use crate::Result;
use crate::decompose::cells;
use crate::decompose::component::Component;
use crate::decompose::job::Job;
use crate::decompose::pieces::Pieces;
use crate::triangular::chains::Demand;
use crate::work::parallel;

pub(in crate::decompose) struct Pivots(pub(in crate::decompose) Pivoting);

impl Method for Pivots {
	fn run(&self, job: &Job) -> Result<Pieces> {
		let ideal = cells::nonzero_equations(&job.system)?;
		let (ring, equations) = (ideal.ring(), ideal.generators());
		let inequations = ring.import_all(job.system.inequations())?;
		let leaves = branch::leaves(&ideal, &inequations, job.floor, self.0)?;
		let found = parallel::try_map(&leaves, |leaf| leaf.cells(&ideal, job.demand, job.floor))?;
		let last_leaf = found.iter().rposition(|cells| !cells.is_empty()).map(|last| &leaves[last]);
		let cells: Vec<_> = found.into_iter().flatten().collect();
		// A complete intersection is unmixed, so it is prime if it has one component without multiplicity.
		if let ([only], Some(leaf)) = (&cells[..], last_leaf)
			&& only.dimension + equations.len() == ring.arity()
			&& inequations.is_empty()
			&& (job.demand == Demand::Strong || leaf.is_reduced(only, &ideal)?)
		{
			return Ok(Pieces::of_ideals(vec![Component::new(&job.system, only.dimension, equations)?], job));
		}
		Ok(Pieces::of_ideals(cells::maximal(cells, &job.system)?, job))
	}
}
