//! Keeping what was built lately, for all threads.

use std::sync::Mutex;

use super::lock::lock;
use super::meter::free_of_charge;

/// The latest few values, each under its key.
pub(crate) struct Recent<K, V>(Mutex<Vec<(K, V)>>);

impl<K: Clone + PartialEq, V: Clone> Recent<K, V> {
	pub(crate) const fn new() -> Self {
		Self(Mutex::new(Vec::new()))
	}

	/// Making a value counts as no work, so that the count does not depend on what ran before.
	pub(crate) fn get_or_try<E>(&self, key: &K, make: impl FnOnce() -> Result<V, E>) -> Result<V, E> {
		const KEPT: usize = 16;
		free_of_charge(|| {
			if let Some((_, known)) = lock(&self.0).iter().find(|(other, _)| other == key) {
				return Ok(known.clone());
			}
			let (value, mut latest) = (make()?, lock(&self.0));
			latest.truncate(KEPT);
			latest.insert(0, (key.clone(), value.clone()));
			Ok(value)
		})
	}

	pub(crate) fn get(&self, key: &K, make: impl FnOnce() -> V) -> V {
		let Ok(value) = self.get_or_try(key, || Ok::<_, std::convert::Infallible>(make()));
		value
	}
}
