//! The methods for finitely many solutions of equations that are triangular already, or nearly so.

use super::Method;
use crate::decompose::compact::pairs_of_structured;
use crate::decompose::job::{Form, Job};
use crate::decompose::pieces::Pieces;
use crate::decompose::result::listing_order;
use crate::decompose::zeros::Zeros;
use crate::factor::can_factor;
use crate::poly::Polynomial;
use crate::poly::flatten::has_parameters;
use crate::triangular::chains::Demand;
use crate::work::Arrange;
use crate::zerodim::Counted;
use crate::{Error, Result, zerodim};

/// Reads a univariate representation off a chain of substitutions or a triangular set.
pub(in crate::decompose) struct Substitution;

impl Method<Zeros> for Substitution {
	fn run(&self, job: &Job) -> Result<Zeros> {
		let found = zerodim::of_triangular(job.system.ideal(), job.system.inequations())?;
		found.map(Zeros::Represented).ok_or_else(not_triangular)
	}
}

/// Goes straight to the prime pairs, if at most two equations have any one leading variable. Over K(u), a grevlex
/// basis of such a system is a long way round.
pub(in crate::decompose) struct PairsOverParameters;

impl Method<Zeros> for PairsOverParameters {
	fn run(&self, job: &Job) -> Result<Zeros> {
		let (system, field) = (&job.system, job.system.ring().field());
		let mut leading: Vec<_> = system.equations().iter().map(Polynomial::leading_variable).collect();
		leading.arrange_by(Ord::cmp);
		let is_nearly_triangular = leading.chunk_by(|a, b| a == b).all(|alike| alike.len() <= 2);
		if !(is_nearly_triangular && has_parameters(field) && can_factor(field)?) {
			return Err(not_triangular());
		}
		let job = Job::new(system, Form::Pairs, Demand::Prime).with_closures(false);
		let mut pairs = job.answer(Pieces::into_pairs)?;
		if pairs.iter().any(|pair| pair.dimension() > 0) {
			return Err(Error::unsupported("there are infinitely many solutions"));
		}
		pairs.arrange_by(listing_order);
		Ok(Zeros::Pairs(pairs))
	}
}

/// For towers, and for equations that are a basis in a weighted order.
pub(in crate::decompose) struct Structured;

impl Method<Zeros> for Structured {
	fn run(&self, job: &Job) -> Result<Zeros> {
		let applies = job.system.inequations().is_empty() && can_factor(job.system.ring().field())?;
		let found = applies.then(|| Counted::of(job.system.ideal(), false)).transpose()?;
		found.flatten().map(Zeros::Counted).ok_or_else(not_triangular)
	}
}

impl Method for Structured {
	fn run(&self, job: &Job) -> Result<Pieces> {
		pairs_of_structured(job)?.map(Pieces::Pairs).ok_or_else(not_triangular)
	}
}

fn not_triangular() -> Error {
	Error::unsupported("the equations are not triangular")
}
