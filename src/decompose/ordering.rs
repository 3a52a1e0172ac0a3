//! Choosing the order of the variables: heuristics propose some, and trial runs race in them.

use std::sync::Arc;

use super::decomposer::{Decomposer, Strategy};
use super::heuristics::{candidates, reordered};
use super::job::{Form, Job};
use super::methods::Method;
use super::methods::bases::LexBases;
use super::methods::prime_pairs::PrimePairs;
use super::methods::subresultants::Subresultants;
use super::pieces::Pieces;
use super::system::System;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::modular::Primes;
use crate::poly::Fastest;
use crate::triangular::chains::Demand;
use crate::work::{Pace, Race, TryVec, Turns, recorded_turns, run_task};
use crate::{Error, Result};

/// Runs a method in one order of the variables, and gives the number of that order.
type Trial = Arc<dyn Fn() -> Result<usize> + Send + Sync>;

/// What an order of the variables should make cheap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Goal {
	/// Characteristic pairs, and so lex bases and families of solutions.
	Pairs,
	/// Regular chains.
	Chains,
	/// The verdict of [`System::prove_generically`], for the parameters that are kept lowest.
	GenericVerdict,
	/// Something else. The order is then a guess from the degrees, without any trial.
	Other,
}

impl Decomposer {
	/// The system with its variables in an order that suits `goal`, and with `parameters` lowest. The
	/// choice depends on nothing but the arguments. It takes trial runs of a few seconds at most, over Q
	/// modulo a prime.
	///
	/// ```
	/// use chardec::{Decomposer, Goal, PolyRing, field::Rationals};
	///
	/// let system = PolyRing::new(Rationals, ["x", "y", "t"])?.system(["x = t^9 + t", "y = t^8 - t^2"])?;
	/// let better = Decomposer::new().choose_order(&system, Goal::Pairs, &[])?;
	/// assert_eq!(better.ring().variables()[0], "t");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn choose_order<F: Field>(&self, system: &System<F>, goal: Goal, parameters: &[&str]) -> Result<System<F>> {
		reordered(system, &self.best_order(&system.in_shared_code().0, goal, parameters)?)
	}

	/// The indices of the variables, smallest first.
	pub(crate) fn best_order(&self, system: &System<AnyField>, goal: Goal, parameters: &[&str]) -> Result<Vec<usize>> {
		let mut lowest = parameters.iter().map(|name| system.ring().index_of(name)).try_vec()?;
		lowest.sort_unstable();
		lowest.dedup();
		let (orders, count) = (candidates(system, &lowest)?, lowest.len());
		let trial = match Fastest::of(system.ring()) {
			_ if goal == Goal::Other || orders.len() == 1 => None,
			Fastest::Rationals(there) => {
				let exact = system.transported(&there);
				let image = Primes::new(system.ideal().settings().seed).find_map(|prime| exact.reduce_mod(prime));
				image.map(|image| image.in_shared_code().0)
			}
			Fastest::Prime(there) => Some(system.transported(&there).in_shared_code().0),
			Fastest::Other(there) => Some(system.transported(&there)),
		};
		let winner = trial.map(|trial| self.quickest(&trial, goal, &orders, count)).transpose()?.flatten();
		Ok(orders[winner.unwrap_or(0)].clone())
	}

	fn quickest(&self, system: &System<AnyField>, goal: Goal, orders: &[Vec<usize>], parameters: usize) -> Result<Option<usize>> {
		// This tests the moduli of the field, so that no trial pays for that.
		let can_factor = crate::factor::can_factor(system.ring().field())?;
		let tries_prime_pairs =
			goal == Goal::Pairs && self.chosen_strategy() == Strategy::Compact && can_factor && system.has_few_equations();
		let methods: &[&'static dyn Method] = if goal == Goal::Chains { &[&Subresultants, &LexBases] } else { &[&LexBases] };
		let mut trials: Vec<Trial> = Vec::new();
		for (number, order) in orders.iter().enumerate() {
			let system = reordered(system, order)?;
			if goal == Goal::GenericVerdict {
				let chains = move || system.question(true, Demand::Prime)?.with_parameters(parameters);
				trials.push(Arc::new(move || chains().map(|_| number)));
				continue;
			}
			trials.extend(methods.iter().map(|&method| self.trial(method, &system, number)));
		}
		const TURNS: &[u64] = &[15, 100, 600];
		// The later orders are the less promising ones.
		let milliseconds = |place: usize| &TURNS[..if place < 6 { 3 } else { 2 }];
		let race = || {
			let mut race = Race::new();
			let pace = |place: usize, turns: &[u64]| Pace::at(100).from(if place == 0 { 0 } else { 10 }).up_to(turns.iter().sum());
			for (place, trial) in trials.iter().cloned().enumerate() {
				// Beside prime pairs, lex bases are there for the orders that make them nearly trivial.
				let turns = if tries_prime_pairs { &TURNS[..2] } else { milliseconds(place) };
				race = race.with(pace(place, turns), move || trial());
			}
			for (number, order) in orders.iter().enumerate().filter(|_| tries_prime_pairs) {
				let trial = self.trial(&PrimePairs, &reordered(system, order)?, number);
				race = race.with(pace(number, milliseconds(number)).from(20), move || trial());
			}
			match race.run() {
				Err(Error::Limit(_)) => Ok(None),
				winner => winner.map(Some),
			}
		};
		let options = (goal as usize, self.closures, parameters);
		let key = || system.key("order").map(|key| key.with_all(orders).with(&options));
		match recorded_turns(&key, &[], &Vec::from_iter((0..trials.len()).map(milliseconds)))? {
			Turns::Won(number) => Ok(Some(number)),
			Turns::Lost => Ok(None),
			Turns::Undecided => run_task(key, &[], race),
		}
	}

	fn trial(&self, method: &'static dyn Method, system: &System<AnyField>, number: usize) -> Trial {
		let job = Job::new(system, Form::Pairs, Demand::Strong).with_closures(self.closures);
		Arc::new(move || match method.run(&job)? {
			// The primes are the same in all orders, but their lex bases are not.
			primes @ Pieces::Primes(_) => primes.into_pairs(&job).map(|_| number),
			_ => Ok(number),
		})
	}
}
