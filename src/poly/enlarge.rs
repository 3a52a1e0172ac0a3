//! Passing to an extension when a finite field has too few points.

use num_bigint::BigUint;

use super::logarithms::Logarithms;
use super::univariate::{Dense, Quotient, Univariate};
use super::{PolyRing, Polynomial};
use crate::Result;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::{Field, as_type, same_type};

/// A ring over a finite field, and the same over an extension with more points to choose from.
pub(crate) struct Enlargement<F: Field> {
    small: PolyRing<F>,
    large: PolyRing<AnyField>,
}

impl<F: Field> Enlargement<F> {
    pub(crate) fn new(ring: &PolyRing<F>, size: &BigUint) -> Result<Self> {
        const BITS: u64 = 16;
        let field =
            if let Some(tables) = as_type(ring.field()).copied().and_then(Logarithms::extending) {
                AnyField::new(&tables)
            } else {
                let degree = (2..).find(|&degree| size.pow(degree).bits() > BITS).unwrap_or(2);
                let modulus = Univariate(ring.field()).first_irreducible(degree as usize, size)?;
                AnyField::new(&Quotient { base: ring.field().clone(), modulus: modulus.into() })
            };
        Ok(Self { small: ring.clone(), large: ring.over(field) })
    }

    pub(crate) fn up(&self, f: &Polynomial<F>) -> Polynomial<AnyField> {
        f.with_coefficients(&self.large, |c| match self.tables() {
            Some(tables) => AnyElement::new(tables.embed(same_type(c.clone()))),
            None => AnyElement::new(vec![c.clone()]),
        })
    }

    /// The coefficients must lie in the small field.
    pub(crate) fn down(&self, f: &Polynomial<AnyField>) -> Polynomial<F> {
        f.with_coefficients(&self.small, |c| match self.tables() {
            Some(tables) => same_type(tables.restrict(*c.get())),
            None => c.get::<Dense<F>>()[0].clone(),
        })
    }

    fn tables(&self) -> Option<&Logarithms> {
        self.large.field().downcast()
    }
}
