//! Dropping the pairs that lie inside others.

use super::{Compact, Found};
use crate::Result;
use crate::field::Field;

impl<F: Field> Compact<F> {
    pub(super) fn drop_redundant(&mut self) -> Result<()> {
        for i in (0..self.found.len()).rev() {
            let others = self.found.iter().enumerate().filter(|(j, _)| *j != i);
            let mut verdicts = others.map(|(_, other)| self.lies_inside(&self.found[i], other));
            if verdicts.find(|verdict| *verdict != Ok(false)).transpose()?.is_some() {
                self.found.remove(i);
            }
        }
        Ok(())
    }

    /// Compares the sets Z(C / ini C), without the zeros of the inequations.
    fn lies_inside(&self, inner: &Found<F>, outer: &Found<F>) -> Result<bool> {
        let (basis, generators) = (&inner.graded, outer.graded.polynomials());
        if inner.pair.dimension() > outer.pair.dimension() {
            return Ok(false);
        }
        if inner.is_radical {
            if !basis.may_include(&outer.graded) || !basis.reduces_to_zero(generators)? {
                return Ok(false);
            }
        } else {
            for g in generators.chunks(1) {
                if self.part(basis, &[], g, inner.pair.dimension())?.is_some() {
                    return Ok(false);
                }
            }
        }
        if basis.normal_forms(&outer.walls)?.iter().any(|wall| wall.is_zero()) {
            return Ok(false);
        }
        for wall in outer.walls.chunks(1) {
            if self.part(basis, wall, &inner.walls, 0)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
