//! What a decomposition has found before it ends.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::{Decomposition, System};
use crate::Proof;
use crate::field::Field;
use crate::poly::PolyRing;
use crate::poly::order::SharedOrder;
use crate::triangular::CharacteristicPair;

/// The pairs that [`Decomposer::decompose_into`](super::Decomposer::decompose_into) has found, for
/// another thread to look at, or for after a cancellation.
///
/// Their zeros are solutions. The final result can leave out some that lie inside others. Over Q,
/// the strategy `paper` lifts all its pairs together, so it shows none before it ends.
///
/// ```
/// use chardec::{Decomposer, PairsSoFar, PolyRing, field::Rationals};
///
/// let system = PolyRing::new(Rationals, ["x", "y"])?.system(["x*y = 0"])?;
/// let so_far = PairsSoFar::new(&system);
/// Decomposer::default().decompose_into(&system, &so_far)?;
/// assert_eq!(so_far.count(), 2);
/// assert!(!so_far.snapshot().is_complete());
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Debug)]
pub struct PairsSoFar<F: Field> {
    pub(super) ring: PolyRing<F>,
    pairs: Mutex<Vec<CharacteristicPair<F>>>,
}

impl<F: Field> PairsSoFar<F> {
    /// None yet, for a decomposition of `system`.
    pub fn new(system: &System<F>) -> Self {
        Self { ring: system.ring().ordered(SharedOrder::Lex), pairs: Mutex::default() }
    }

    fn pairs(&self) -> MutexGuard<'_, Vec<CharacteristicPair<F>>> {
        self.pairs.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn add(&self, pair: &CharacteristicPair<F>) {
        let mut pairs = self.pairs();
        if !pairs.contains(pair) {
            pairs.push(pair.clone());
        }
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.pairs().len()
    }

    /// The pairs, as a decomposition that is marked incomplete.
    pub fn snapshot(&self) -> Decomposition<F> {
        let pairs = self.pairs().clone();
        let proof = pairs.iter().map(|pair| pair.basis().proof()).fold(Proof::Exact, Ord::max);
        Decomposition::new(&self.ring, pairs, proof).incomplete()
    }
}
