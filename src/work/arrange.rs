//! Stable sorting that is compiled once. The standard sort is compiled anew for every field and
//! closure, and would be a tenth of all our code.

use std::cmp::Ordering;

/// The numbers below `count`, in the order that `compare` puts them in.
pub(crate) fn sorted_places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
	let mut places: Vec<_> = (0..count).collect();
	places.sort_by(|&a, &b| compare(a, b));
	places
}

/// Moves the item at `sources[i]` to `i`, cycle by cycle.
pub(crate) fn permute<T>(items: &mut [T], mut sources: Vec<usize>) {
	for start in 0..items.len() {
		let mut place = start;
		loop {
			let source = std::mem::replace(&mut sources[place], place);
			if source == start {
				break;
			}
			items.swap(place, source);
			place = source;
		}
	}
}

pub(crate) trait Arrange<T> {
	fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

	/// Each key is computed once.
	fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> Arrange<T> for [T] {
	fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
		let sources = sorted_places(self.len(), &|a, b| compare(&self[a], &self[b]));
		permute(self, sources);
	}

	fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
		let keys: Vec<K> = self.iter().map(key).collect();
		permute(self, sorted_places(keys.len(), &|a, b| keys[a].cmp(&keys[b])));
	}
}

#[cfg(test)]
mod tests;
