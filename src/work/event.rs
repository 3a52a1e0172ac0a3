//! What a computation tells its observer.

use std::sync::Arc;

/// A sign of progress, for [`Supervisor::observer`](super::Supervisor::observer).
///
/// Which events a computation gives, and in what order, depends on the threads and the release.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
	/// F4 starts to reduce a matrix.
	#[non_exhaustive]
	Matrix {
		/// The degree of its pairs.
		degree: u64,
		/// Its height, known pivots included.
		rows: usize,
		/// Its width.
		columns: usize,
	},
	/// A basis starts to be converted to another order.
	#[non_exhaustive]
	ChangeOfOrder,
	/// A polynomial starts to be factored.
	#[non_exhaustive]
	Factoring,
	/// A result over Q needs further primes.
	#[non_exhaustive]
	Primes {
		/// How many it has so far.
		used: usize,
	},
	/// A decomposition takes up further branches.
	#[non_exhaustive]
	Branches {
		/// How many it has finished.
		finished: usize,
		/// How many more it knows of.
		open: usize,
	},
	/// A task was computed, and its result is now in the checkpoint.
	#[non_exhaustive]
	Saved,
	/// A task was skipped, since the checkpoint had its result.
	#[non_exhaustive]
	Resumed,
	/// A file of the checkpoint is damaged, or cannot be written or locked. The computation goes on.
	Warning(&'a str),
}

type Listener = dyn Fn(Event<'_>) + Send + Sync;

#[derive(Clone, Default)]
pub(super) struct Observer(Option<Arc<Listener>>);

impl Observer {
	pub(super) fn new(listener: impl Fn(Event<'_>) + Send + Sync + 'static) -> Self {
		Self(Some(Arc::new(listener)))
	}

	pub(super) fn report(&self, event: Event<'_>) {
		self.0.iter().for_each(|listener| listener(event));
	}
}
