//! Dropping the pairs that lie inside others.

use super::{Compact, FinishedPair};
use crate::Result;
use crate::field::Field;
use crate::triangular::covering::drop_covered;

impl<F: Field> Compact<F> {
	pub(super) fn drop_redundant(&mut self) -> Result<()> {
		let mut found = std::mem::take(&mut self.found);
		drop_covered(&mut found, |inner, outer| self.lies_inside(inner, outer))?;
		self.found = found;
		Ok(())
	}

	/// Compares the sets Z(C / ini C), without the zeros of the inequations.
	fn lies_inside(&self, inner: &FinishedPair<F>, outer: &FinishedPair<F>) -> Result<bool> {
		let (basis, generators) = (&inner.graded, outer.graded.polynomials());
		if inner.pair.dimension() > outer.pair.dimension() {
			return Ok(false);
		}
		if inner.is_radical {
			if !basis.includes(&outer.graded)? {
				return Ok(false);
			}
		} else {
			for g in generators.chunks(1) {
				if self.part(basis, &[], g, inner.pair.dimension())?.is_some() {
					return Ok(false);
				}
			}
		}
		if basis.normal_forms(&outer.initials)?.iter().any(|initial| initial.is_zero()) {
			return Ok(false);
		}
		for initial in outer.initials.chunks(1) {
			if self.part(basis, initial, &inner.initials, 0)?.is_some() {
				return Ok(false);
			}
		}
		Ok(true)
	}
}

#[cfg(test)]
mod tests;
