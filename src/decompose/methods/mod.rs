//! The ways to split a variety. `schedule.rs` says which of them take turns at which question.

pub(super) mod bases;
pub(super) mod pivots;
pub(super) mod prime_pairs;
pub(super) mod primes;
pub(super) mod subresultants;
pub(super) mod triangular;

use super::job::Job;
use super::pieces::Pieces;
use crate::Result;

/// A way to cover the solutions of a system, by pieces in whichever form suits it.
///
/// A turn of a method ends in one of three ways. It is *done* if it gives pieces. It *declines* with
/// `Error::Unsupported` or `Error::Limit`. It is *out of work* if it has spent its budget, and then waits in
/// its next check for cancellation. So all that it must do for the schedule is to count its work.
pub(super) trait Method<R = Pieces>: Sync {
	fn run(&self, job: &Job) -> Result<R>;

	/// Whether no other method is tried if this one leads and declines.
	fn is_last_resort(&self) -> bool {
		false
	}
}
