//! The order of the variables that suits a question.

use std::collections::BTreeSet;

use super::names;
use super::problem::Problem;
use super::question::Query;
use super::source::Source;
use crate::Result;
use crate::decompose::{Decomposer, Goal, Strategy};
use crate::field::Field;
use crate::poly::PolyRing;
use crate::poly::order::SharedOrder;

impl<F: Field> Problem<F> {
	/// The problem in the order of the variables that its answer will have. That is the given order, unless
	/// the input has left it open.
	pub fn ordered(&self, query: &Query) -> Result<Self> {
		let ring = match query {
			_ if !self.has_automatic_order => return Ok(self.clone()),
			Query::Verify(result) => self.ring_of_stored(result)?,
			_ => self.quickest_ring(query)?,
		};
		Ok(Self { system: self.system.moved_to(&ring)?, has_automatic_order: false, ..self.clone() })
	}

	fn quickest_ring(&self, query: &Query) -> Result<PolyRing<F>> {
		let system = self.system();
		let has_families = system.equations().len() < system.ring().arity();
		let (goal, closures, parameters): (_, _, &[String]) = match query {
			Query::Decompose(how) => (Goal::Pairs, how.closures, &[]),
			Query::Triangularize(how) | Query::CompleteChains(how) => (Goal::Chains, how.closures, &[]),
			Query::Basis { order, eliminate } if order == "lex" && eliminate.is_empty() => (Goal::Pairs, true, &[]),
			Query::Solve(solve) if has_families && solve.at.is_empty() => (Goal::Pairs, false, &solve.parameters),
			Query::Solve(solve) => (Goal::Other, false, &solve.parameters),
			Query::Prove { parameters, .. } if parameters.is_empty() => (Goal::Chains, true, &[]),
			Query::Prove { parameters, .. } => (Goal::GenericVerdict, true, parameters),
			Query::Regions(regions) => (Goal::Other, false, &regions.parameters),
			_ => (Goal::Other, false, &[]),
		};
		// Generic parameters belong to the field by now.
		let parameters = names::parameters(if self.is_generic { &[] } else { parameters }, system.ring())?;
		let parameters: Vec<_> = parameters.iter().map(String::as_str).collect();
		let how = match query {
			Query::Decompose(how) => how.clone(),
			// A lex basis gains nothing from an order that suits prime pairs, and this strategy never tries them.
			Query::Basis { .. } => Decomposer::new().strategy(Strategy::Paper),
			_ => Decomposer::new(),
		};
		let how = how.closures(closures);
		let order = how.best_order(&system.in_shared_code().0, goal, &parameters)?;
		Ok(system.ring().selected(&order, SharedOrder::Lex))
	}

	/// The ring with its variables as a stored result has them, if it names them all.
	fn ring_of_stored(&self, result: &Source) -> Result<PolyRing<F>> {
		#[derive(serde::Deserialize)]
		struct Stored {
			variables: Vec<String>,
		}
		let ring = self.system().ring();
		let sorted = |names: &[String]| BTreeSet::from_iter(names.to_vec());
		match serde_json::from_str(&result.text) {
			Ok(Stored { variables }) if sorted(&variables) == sorted(ring.variables()) => PolyRing::new(ring.field().clone(), variables),
			_ => Ok(ring.clone()),
		}
	}
}
