//! Locking.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// A panic elsewhere is reported there, so poison is ignored.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
	mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
