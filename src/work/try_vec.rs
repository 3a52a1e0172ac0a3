//! Collecting results with a plain loop. The adapters behind `collect::<Result<Vec<_>>>()` are compiled
//! anew at each of several hundred uses.

use crate::Result;

pub(crate) trait TryVec<T>: Iterator<Item = Result<T>> + Sized {
	/// All values, or the first error.
	fn try_vec(self) -> Result<Vec<T>> {
		/// A caller's iterator may be endless, and fail at once.
		const MOST_RESERVED: usize = 1 << 10;
		let mut values = Vec::with_capacity(self.size_hint().0.min(MOST_RESERVED));
		for item in self {
			values.push(item?);
		}
		Ok(values)
	}
}

impl<T, I: Iterator<Item = Result<T>>> TryVec<T> for I {}
