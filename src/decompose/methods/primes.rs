//! The methods that find the minimal primes first.

use super::Method;
use super::pivots::{Pivoting, Pivots};
use crate::decompose::component::Component;
use crate::decompose::job::{Form, Job};
use crate::decompose::pieces::Pieces;
use crate::decompose::system::System;
use crate::factor::expect_factoring;
use crate::factor::zeros::first_split;
use crate::field::erased::AnyField;
use crate::triangular::chains::Demand;
use crate::{Error, Result};

/// Runs the schedule's own row for the primes.
pub(in crate::decompose) struct MinimalPrimes;

impl Method for MinimalPrimes {
	fn run(&self, job: &Job) -> Result<Pieces> {
		minimal_primes(&job.system).map(Pieces::Primes)
	}
}

pub(super) fn minimal_primes(system: &System<AnyField>) -> Result<Vec<Component<AnyField>>> {
	expect_factoring(system.ring().field())?;
	Job::new(system, Form::Primes, Demand::Prime).answer(Pieces::into_components)
}

/// Splits along factors by pivots, and declines unless an equation factors. Without that,
/// a system with few solutions has no cheap split.
pub(in crate::decompose) struct PrimesOfProducts;

impl Method for PrimesOfProducts {
	fn run(&self, job: &Job) -> Result<Pieces> {
		match has_a_product(&job.system)? {
			true => Pivots(Pivoting::Bold).run(&Job::new(&job.system, Form::Primes, Demand::Prime)),
			false => Err(Error::unsupported("no equation factors")),
		}
	}
}

pub(super) fn has_a_product(system: &System<AnyField>) -> Result<bool> {
	let mut equations = system.equations().to_vec();
	equations.retain(|f| !f.is_constant());
	Ok(first_split(&equations)?.is_some())
}
