//! The methods that find the minimal primes first.

use super::method::Method;
use super::pivots::{Pivoting, Pivots};
use crate::decompose::job::{Form, Job};
use crate::decompose::pieces::Pieces;
use crate::factor::expect_factoring;
use crate::factor::zeros::first_split;
use crate::triangular::chains::Demand;
use crate::{Error, Result};

/// Runs the schedule's own row for the primes.
pub(in crate::decompose) struct MinimalPrimes;

impl Method for MinimalPrimes {
    fn run(&self, job: &Job) -> Result<Pieces> {
        expect_factoring(job.system.ring().field())?;
        let primes = Job::new(&job.system, Form::Primes, Demand::Prime);
        primes.answer(Pieces::into_components).map(Pieces::Primes)
    }
}

/// Splits along factors by pivots, and declines unless an equation factors. Without that,
/// a system with few solutions has no cheap split.
pub(in crate::decompose) struct PrimesOfProducts;

impl Method for PrimesOfProducts {
    fn run(&self, job: &Job) -> Result<Pieces> {
        let mut equations = job.system.equations().to_vec();
        equations.retain(|f| !f.is_constant());
        match first_split(&equations)? {
            Some(_) => {
                Pivots(Pivoting::Bold).run(&Job::new(&job.system, Form::Primes, Demand::Prime))
            }
            None => Err(Error::unsupported("no equation factors")),
        }
    }
}
