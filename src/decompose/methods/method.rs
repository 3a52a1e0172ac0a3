//! What a method must offer.

use crate::Result;
use crate::decompose::job::Job;
use crate::decompose::pieces::Pieces;

/// A way to cover the solutions of a system, by pieces in whichever form suits it.
///
/// A turn of a method ends in one of three ways. It is *done* if it gives pieces. It *declines* with
/// `Error::Unsupported` or `Error::Limit`. It is *out of work* if it has spent its budget, and then waits in
/// its next check for cancellation. So all that it must do for the schedule is to count its work.
pub(in crate::decompose) trait Method<R = Pieces>: Sync {
	fn run(&self, job: &Job) -> Result<R>;

	/// Whether the method joins its row for this job.
	fn suits(&self, _job: &Job) -> bool {
		true
	}

	/// Whether no other method is tried if this one leads and declines.
	fn is_last_resort(&self) -> bool {
		false
	}
}
