//! What a method is asked: to cover the solutions of a system by pieces.

use std::sync::Arc;

use super::system::System;
use crate::Result;
use crate::field::erased::AnyField;
use crate::triangular::CharacteristicPair;
use crate::triangular::chains::{Demand, Question};

/// Takes each pair as it is found, perhaps more than once.
pub(super) type Show<'a, F> = dyn Fn(&CharacteristicPair<F>) + Send + Sync + 'a;

/// The form in which the pieces are wanted. The numbers are part of the keys in checkpoints.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
	/// Strong characteristic pairs, none inside another.
	Pairs = 0,
	/// Regular chains in the system's order of the variables.
	Chains = 1,
	/// Unmixed ideals that share no component, and have none inside another.
	Components = 2,
	/// The components, each as a pair or a regular chain, whichever is quicker.
	Closures = 3,
	/// One grevlex basis of all solutions, or bases of dimension 0 that share no zero.
	Bases = 4,
	/// The minimal primes, as one method's step towards another form.
	Primes = 5,
	/// The minimal primes of a prime ideal and one more equation. All have the job's least dimension.
	Section = 6,
}

#[derive(Clone)]
pub(super) struct Job {
	pub(super) system: System<AnyField>,
	pub(super) form: Form,
	pub(super) demand: Demand,
	/// Whether the closures of the pieces are enough to cover the solutions.
	pub(super) closures: bool,
	/// No component of the solutions has a smaller dimension.
	pub(super) floor: usize,
	/// For a section, the same ideal as the prime's lex basis and the hypersurface, if that basis is known.
	pub(super) in_lex: Option<Arc<System<AnyField>>>,
	/// The place in its row of the method that has won for an image of the system. The others then go slower.
	pub(super) favourite: Option<usize>,
	pub(super) show: Arc<Show<'static, AnyField>>,
}

impl Job {
	/// A job that is content with closures. For pairs and chains, [`Self::with_closures`] can ask for all solutions.
	pub(super) fn new(system: &System<AnyField>, form: Form, demand: Demand) -> Self {
		// By Krull's theorem, each equation takes at most one dimension from a component.
		let equations = system.equations().iter().filter(|f| !f.is_zero()).count();
		let floor = system.ring().arity().saturating_sub(equations);
		Self { system: system.clone(), form, demand, closures: true, floor, in_lex: None, favourite: None, show: Arc::new(|_| ()) }
	}

	/// The job for a section, all of whose components have this dimension.
	pub(super) fn section(system: &System<AnyField>, in_lex: Option<Arc<System<AnyField>>>, dimension: usize) -> Self {
		Self { floor: dimension, in_lex, ..Self::new(system, Form::Section, Demand::Prime) }
	}

	pub(super) fn with_closures(self, closures: bool) -> Self {
		Self { closures, ..self }
	}

	/// The job as the method of subresultants takes it.
	pub(super) fn question(&self) -> Result<Question<AnyField>> {
		self.system.question(self.closures, self.demand)
	}
}
