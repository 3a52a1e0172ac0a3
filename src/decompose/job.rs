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
}

#[derive(Clone)]
pub(super) struct Job {
    pub(super) system: System<AnyField>,
    pub(super) form: Form,
    pub(super) demand: Demand,
    /// Whether the closures of the pieces are enough to cover the solutions.
    pub(super) closures: bool,
    pub(super) show: Arc<Show<'static, AnyField>>,
}

impl Job {
    /// A job that is content with closures. For pairs and chains, [`Self::with_closures`] can ask for all solutions.
    pub(super) fn new(system: &System<AnyField>, form: Form, demand: Demand) -> Self {
        Self { system: system.clone(), form, demand, closures: true, show: Arc::new(|_| ()) }
    }

    pub(super) fn with_closures(self, closures: bool) -> Self {
        Self { closures, ..self }
    }

    /// The job as the method of subresultants takes it.
    pub(super) fn question(&self) -> Result<Question<AnyField>> {
        self.system.question(self.closures, self.demand)
    }
}
