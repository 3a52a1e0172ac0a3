//! From a question to the call that answers it.

use super::answer::Answer;
use super::names;
use super::problem::Problem;
use super::question::Query;
use super::source::read_option;
use crate::decompose::PairsSoFar;
use crate::field::Field;
use crate::format::parse_result;
use crate::groebner::GroebnerBasis;
use crate::poly::order::AnyOrder;
use crate::solve::Judgement;
use crate::{Error, Result};

impl<F: Field> Problem<F> {
	/// Answers `query`.
	pub fn answer(&self, query: &Query) -> Result<Answer<F>> {
		let ordered = self.ordered(query)?;
		ordered.answer_into(query, &PairsSoFar::new(ordered.system()))
	}

	/// Answers `query` in the present order of the variables, and shows the pairs of a decomposition in
	/// `so_far` as they are found.
	pub fn answer_into(&self, query: &Query, so_far: &PairsSoFar<F>) -> Result<Answer<F>> {
		let system = self.system();
		if !self.system.inequalities().is_empty() && !matches!(query, Query::Solve(_) | Query::Regions(_)) {
			return Err(Error::unsupported("only `solve` and `regions` take inequalities"));
		}
		Ok(match query {
			Query::Decompose(how) => Answer::Pairs(how.decompose_into(system, so_far)?),
			Query::Triangularize(how) => Answer::Chains(how.triangularize(system)?),
			Query::CompleteChains(how) => Answer::Pairs(how.triangularize(system)?.to_pairs()?),
			Query::Components => Answer::Components(system.components()?),
			Query::UnmixedParts => Answer::Components(system.unmixed_parts()?),
			Query::Basis { order, eliminate } => Answer::Basis(self.basis(order, eliminate)?),
			Query::Verify(result) => {
				let claimed = parse_result(&result.text, system.ring());
				let claimed = claimed.map_err(|error| result.blame(error))?;
				let faults = claimed.verify(system)?;
				Answer::Faults(claimed, faults)
			}
			Query::Solve(solve) => self.solutions(solve)?,
			Query::Regions(regions) => Answer::Regions(self.regions(regions)?),
			Query::Prove { conclusion, parameters } => Answer::Judgement(self.judgement(conclusion, parameters)?),
		})
	}

	fn basis(&self, order: &str, eliminate: &[String]) -> Result<GroebnerBasis<F>> {
		let order = read_option("--order", order, str::parse::<AnyOrder>)?;
		let mut ideal = self.system().ideal().clone();
		// An inequation removes the components on which it vanishes.
		for inequation in self.system().inequations() {
			ideal = ideal.saturation(&inequation.clone().into())?;
		}
		if !eliminate.is_empty() {
			ideal = ideal.eliminate(eliminate.iter().map(|name| name.trim()))?;
		}
		ideal.basis(order)
	}

	fn judgement(&self, conclusion: &str, parameters: &[String]) -> Result<Judgement<F>> {
		let (system, ring) = (self.system(), self.system().ring());
		let statement = read_option("the conclusion", conclusion, |text| ring.system([text]))?;
		let ([conclusion], []) = (statement.equations(), statement.inequations()) else {
			let cause = "the conclusion must be one equation, with no variable in a denominator";
			return Err(Error::invalid(cause));
		};
		match &names::parameters(parameters, ring)?[..] {
			[] => system.prove(conclusion),
			names => system.prove_generically(conclusion, names),
		}
	}
}
