//! Passing to an extension when a finite field has too few points.

use num_bigint::BigUint;

use super::{PolyRing, Polynomial};
use crate::Result;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::{Bijection, Field};
use crate::univariate::{Quotient, Univariate};
use crate::work::Recent;

/// An extension, and the map to it from the coordinates over the small field.
type Larger = (AnyField, Bijection<Vec<AnyElement>, AnyElement>);

/// A ring over a finite field, and the same over an extension with more points to choose from.
pub(crate) struct Enlargement<F: Field> {
	small: PolyRing<F>,
	large: PolyRing<AnyField>,
	map: Bijection<Vec<F::Element>, AnyElement>,
}

impl<F: Field> Enlargement<F> {
	pub(crate) fn new(ring: &PolyRing<F>, size: &BigUint) -> Result<Self> {
		let (field, map) = larger(&AnyField::new(ring.field()), size)?;
		let map = AnyElement::erasure().each().then(&map);
		Ok(Self { small: ring.clone(), large: ring.over(field), map })
	}

	pub(crate) fn up(&self, f: &Polynomial<F>) -> Polynomial<AnyField> {
		f.with_coefficients(&self.large, |c| self.map.forward(&vec![c.clone()]))
	}

	/// The coefficients must lie in the small field.
	pub(crate) fn down(&self, f: &Polynomial<AnyField>) -> Polynomial<F> {
		f.with_coefficients(&self.small, |c| self.map.backward(c.clone()).swap_remove(0))
	}
}

/// Building an extension takes longer than most gcds, so the latest are kept.
fn larger(small: &AnyField, size: &BigUint) -> Result<Larger> {
	static LATEST: Recent<AnyField, Larger> = Recent::new();
	LATEST.get_or_try(small, || {
		// In odd characteristic, a field of this size still has tables.
		let bits = if size.bit(0) { 13 } else { 24 };
		let degree = (2..).find(|&degree| size.pow(degree).bits() > bits).unwrap_or(2);
		let modulus = Univariate(small).first_irreducible(degree as usize, size)?;
		Ok(Quotient::new(small.clone(), "#w", modulus).fastest())
	})
}
