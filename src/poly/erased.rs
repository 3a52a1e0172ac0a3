//! Polynomials over a field whose type is hidden.

use super::{PolyRing, Polynomial};
use crate::field::Field;
use crate::field::erased::{AnyElement, AnyField, retype};

impl<F: Field> PolyRing<F> {
    pub(crate) fn erased(&self) -> PolyRing<AnyField> {
        self.over(AnyField::new(self.field()))
    }
}

impl<F: Field> Polynomial<F> {
    /// Into a ring that differs at most in its field.
    pub(crate) fn with_coefficients<G: Field>(
        &self,
        ring: &PolyRing<G>,
        map: impl FnMut(&F::Element) -> G::Element,
    ) -> Polynomial<G> {
        let coefficients = self.coefficients().iter().map(map).collect();
        Polynomial::from_sorted(ring, self.support().clone(), coefficients)
    }

    /// Over the same field, with its type revealed or hidden again.
    pub(crate) fn retyped<G: Field>(&self, field: &G) -> Polynomial<G> {
        self.with_coefficients(&self.ring().over(field.clone()), retype)
    }

    pub(crate) fn erased(&self, ring: &PolyRing<AnyField>) -> Polynomial<AnyField> {
        self.with_coefficients(ring, |c| AnyElement::new(c.clone()))
    }
}

impl Polynomial<AnyField> {
    pub(crate) fn restored<F: Field>(&self, ring: &PolyRing<F>) -> Polynomial<F> {
        self.with_coefficients(ring, |c| c.get::<F::Element>().clone())
    }
}
