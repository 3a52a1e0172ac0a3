//! Checks of what one part assumes about the result of another, such as that an ideal is prime.
//!
//! They are compiled only into the tests and the fuzzers; `build.rs` has the switch.

use crate::Result;

/// Does nothing in this build.
#[cfg(not(check_invariants))]
pub(crate) fn invariant(_claim: &str, _holds: impl Fn() -> Result<bool>) {}

/// Panics if `holds` refutes the claim.
#[cfg(check_invariants)]
#[track_caller]
pub(crate) fn invariant(claim: &str, holds: impl Fn() -> Result<bool>) {
	assert!(!is_refuted(&holds), "broken invariant: {claim}");
}

/// A check leaves no trace in budgets, proofs, checkpoints or events, so the computation is the same without it. One
/// that meets a limit, or that the field cannot do, refutes nothing.
#[cfg(check_invariants)]
fn is_refuted(holds: &dyn Fn() -> Result<bool>) -> bool {
	use super::{MILLISECOND, free_of_charge, unsupervised, with_own_guesses, within_budget};
	use crate::Error;

	thread_local! {
		/// Checks call the code that they check, and would not end if that ran its own.
		static IS_CHECKING: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
	}
	if IS_CHECKING.replace(true) {
		return false;
	}
	let check = || free_of_charge(|| within_budget(5 * MILLISECOND, holds));
	let (verdict, _) = with_own_guesses(|| unsupervised(check));
	IS_CHECKING.set(false);
	matches!(verdict, Ok(Some(false)) | Err(Error::Invalid(_) | Error::RingMismatch { .. }))
}
