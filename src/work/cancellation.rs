//! Stopping a computation from another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A token that stops the computations that it is given to. Its clones are the same token.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
	/// A token that is not cancelled yet.
	pub fn new() -> Self {
		Self::default()
	}

	/// Makes those computations end with [`Error::Cancelled`](crate::Error::Cancelled). Any thread may call it.
	pub fn cancel(&self) {
		self.0.store(true, Ordering::SeqCst);
	}

	/// Whether [`Self::cancel`] was called.
	pub fn is_cancelled(&self) -> bool {
		self.0.load(Ordering::SeqCst)
	}
}
