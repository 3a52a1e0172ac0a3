//! What a decomposition has found before it ends.

use std::sync::{Arc, Mutex};

use super::{Decomposition, System};
use crate::field::Field;
use crate::poly::PolyRing;
use crate::poly::order::SharedOrder;
use crate::triangular::CharacteristicPair;
use crate::work::lock;
use crate::{Proof, Result};

/// The pairs that [`Decomposer::decompose_into`](super::Decomposer::decompose_into) has found, for
/// another thread to look at, or for after a cancellation.
///
/// Their zeros are solutions, unless an inequation vanishes there. The final result can leave out
/// some that lie inside others. Over Q, the strategy `paper` lifts all its pairs together, so it
/// shows none before it ends.
///
/// ```
/// use chardec::{Decomposer, PairsSoFar, PolyRing, field::Rationals};
///
/// let system = PolyRing::new(Rationals, ["x", "y"])?.system(["x*y = 0"])?;
/// let so_far = PairsSoFar::new(&system);
/// Decomposer::new().decompose_into(&system, &so_far)?;
/// assert_eq!(so_far.count(), 2);
/// assert!(!so_far.snapshot().is_complete());
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Debug)]
pub struct PairsSoFar<F: Field> {
	ring: PolyRing<F>,
	pairs: Arc<Mutex<Vec<CharacteristicPair<F>>>>,
}

impl<F: Field> PairsSoFar<F> {
	/// None yet, for a decomposition of `system`.
	pub fn new(system: &System<F>) -> Self {
		Self { ring: system.ring().ordered(SharedOrder::Lex), pairs: Arc::default() }
	}

	/// Another handle on the same list.
	pub(super) fn shared(&self) -> Self {
		Self { ring: self.ring.clone(), pairs: self.pairs.clone() }
	}

	pub(super) fn start(&self, system: &System<F>) -> Result<()> {
		self.ring.expect_alike(system.ring()).map(|()| lock(&self.pairs).clear())
	}

	pub(super) fn add(&self, pair: &CharacteristicPair<F>) {
		let mut pairs = lock(&self.pairs);
		if !pairs.contains(pair) {
			pairs.push(pair.clone());
		}
	}

	/// How many there are.
	pub fn count(&self) -> usize {
		lock(&self.pairs).len()
	}

	/// The pairs, as a decomposition that is marked incomplete.
	pub fn snapshot(&self) -> Decomposition<F> {
		let pairs = lock(&self.pairs).clone();
		let proof = pairs.iter().map(|pair| pair.basis().proof()).fold(Proof::Exact, Proof::and);
		let mut result = Decomposition::new(&self.ring, pairs, proof);
		result.is_complete = false;
		result
	}
}
