//! Whether the work so far has relied on chance.
//!
//! A step that trusts a random test notes that here. The note follows the work through threads, and is
//! stored with the result of a task. A result then gets its [`Proof`] from all that was done for it.

use std::cell::Cell;

use super::meter::OnDrop;
use crate::{Proof, Result};

thread_local! {
	static PROOF: Cell<Proof> = const { Cell::new(Proof::Exact) };
}

/// Notes that the work relies on a random test or on a confirmation at a random prime.
pub(crate) fn note_guess() {
	rely_on(Proof::Probabilistic);
}

/// Notes that the work uses a value that was found earlier, with this proof.
pub(crate) fn rely_on(proof: Proof) {
	PROOF.set(PROOF.get().and(proof));
}

/// What the work of the innermost [`with_proof`] on this thread rests on until now.
pub(crate) fn proof_so_far() -> Proof {
	PROOF.get()
}

/// The result of `job` and what it rests on. The caller's work rests on that too.
pub(crate) fn with_proof<T>(job: impl FnOnce() -> Result<T>) -> Result<(T, Proof)> {
	let (result, proof) = with_own_guesses(job);
	rely_on(proof);
	Ok((result?, proof))
}

/// Keeps the guesses of `job` from the caller's work, for a result that is proved or dropped afterwards.
pub(crate) fn with_own_guesses<T>(job: impl FnOnce() -> T) -> (T, Proof) {
	let outer = PROOF.replace(Proof::Exact);
	let _restore = OnDrop(|| PROOF.set(outer));
	(job(), PROOF.get())
}
