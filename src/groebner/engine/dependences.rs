//! The linear dependences in a list of dense vectors, from which all linear algebra follows.

use super::backend::Backend;
use crate::Result;
use crate::field::Field;
use crate::work::{check_cancelled, spend};

/// What Gaussian elimination finds out about one vector of a list.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Dependence<S> {
	/// It is independent of those before it. Reduced by them, it starts at `place` with `pivot`.
	Independent { place: usize, pivot: S },
	/// It is this combination of the independent ones before it.
	Combination(Vec<S>),
}

impl<F: Field> Backend<F> {
	/// The vectors have one length.
	pub(crate) fn dependences(&self, vectors: &[Vec<F::Element>]) -> Result<Vec<Dependence<F::Element>>> {
		let (mut echelon, mut rank, mut found) = (self.bridge.kernel().dense_echelon(), 0, Vec::new());
		for vector in vectors {
			spend((rank * (vector.len() + 20)) as u64);
			check_cancelled()?;
			if let Some(relation) = echelon.relate(&self.bridge.import(vector))? {
				let relation = self.bridge.export(relation);
				let factors = relation[..rank].iter().map(|c| self.ring.field().neg(c));
				found.push(Dependence::Combination(factors.collect()));
			} else {
				let (place, pivot) = echelon.last_pivot();
				found.push(Dependence::Independent { place, pivot: self.bridge.export(pivot).remove(0) });
				rank += 1;
			}
		}
		Ok(found)
	}
}
