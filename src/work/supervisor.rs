//! The caller's hold on a long computation.

use std::fmt;

use super::cancellation::Cancellation;
use super::context::{self, Context, Supervision};
use super::event::Observer;
use super::{Checkpoint, Event};
use crate::Error;

/// Watches, stops, saves or spreads whatever this crate computes inside [`Self::run`].
///
/// ```
/// use chardec::work::{Cancellation, Event, Supervisor};
/// use chardec::{Error, PolyRing, decompose, field::Rationals};
///
/// let system = PolyRing::new(Rationals, ["x", "y"])?.system(["x^2 = y", "x*y = 1"])?;
/// let token = Cancellation::new();
/// let supervisor = Supervisor::new().cancellation(token.clone()).observer(move |event| {
///     if let Event::Matrix { degree: 2.., .. } = event {
///         token.cancel();
///     }
/// });
/// assert_eq!(supervisor.run(|| decompose(&system)).unwrap_err(), Error::Cancelled);
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Supervisor(Supervision);

impl Supervisor {
	/// A supervisor that does nothing yet.
	pub fn new() -> Self {
		Self::default()
	}

	/// Obeys `token`.
	#[must_use]
	pub fn cancellation(self, token: Cancellation) -> Self {
		Self(Supervision { cancellation: token, ..self.0 })
	}

	/// Tells `observer` of each event. It is called often and from any thread, so keep it short.
	#[must_use]
	pub fn observer(self, observer: impl Fn(Event<'_>) + Send + Sync + 'static) -> Self {
		// What the observer computes is no part of the run.
		let observer = Observer::new(move |event| context::unsupervised(|| observer(event)));
		Self(Supervision { observer, ..self.0 })
	}

	/// Saves finished tasks in `checkpoint`, and skips those that it already holds.
	#[must_use]
	pub fn checkpoint(self, checkpoint: Checkpoint) -> Self {
		Self(Supervision { checkpoint: Some(checkpoint), ..self.0 })
	}

	/// Shares tasks with the other ranks, which must all run the same job. Each gets the result.
	/// Only the leader needs the checkpoint.
	#[cfg(feature = "mpi")]
	#[must_use]
	pub fn cluster(self, cluster: &super::Cluster) -> Self {
		Self(Supervision { cluster: Some(cluster.executor()), ..self.0 })
	}

	/// Runs `job` on this thread. Threads that `job` itself starts are not supervised.
	pub fn run<T, E: From<Error>>(&self, job: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
		let Supervision { checkpoint, observer, .. } = &self.0;
		for warning in checkpoint.iter().flat_map(Checkpoint::take_warnings) {
			observer.report(Event::Warning(&warning));
		}
		let outcome = context::within(Some(Context::new(self.0.clone())?), job);
		checkpoint.iter().for_each(|checkpoint| checkpoint.sync(observer));
		outcome
	}
}

impl fmt::Debug for Supervisor {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		f.debug_struct("Supervisor").field("checkpoint", &self.0.checkpoint).finish_non_exhaustive()
	}
}
