//! Carrying polynomials to another form of the same field, and back.
//!
//! Arithmetic that needs its own code has it for three types of fields: Q, word primes and [`AnyField`].

use super::{PolyRing, Polynomial};
use crate::field::erased::{AnyElement, AnyField};
use crate::field::{Bijection, Field, Kind, PrimeField, Rationals};
use crate::kernel::fastest_form;

/// An isomorphism from the rings over `F` to those over `G`. The identity copies nothing.
#[derive(Clone)]
pub(crate) struct Transport<F: Field, G: Field> {
	source: PolyRing<F>,
	ring: PolyRing<G>,
	map: Bijection<F::Element, G::Element>,
}

impl<F: Field, G: Field> Transport<F, G> {
	pub(crate) fn new(source: &PolyRing<F>, field: G, map: Bijection<F::Element, G::Element>) -> Self {
		let ring = map.unchanged(source).cloned().unwrap_or_else(|| source.over(field));
		Self { source: source.clone(), ring, map }
	}

	pub(crate) fn source(&self) -> &PolyRing<F> {
		&self.source
	}

	/// The image of the ring that this was made for.
	pub(crate) fn ring(&self) -> &PolyRing<G> {
		&self.ring
	}

	pub(crate) fn map(&self) -> &Bijection<F::Element, G::Element> {
		&self.map
	}

	pub(crate) fn inverse(&self) -> Transport<G, F> {
		Transport { source: self.ring.clone(), ring: self.source.clone(), map: self.map.inverse() }
	}

	pub(crate) fn is_identity(&self) -> bool {
		self.map.unchanged::<PolyRing<G>>(&self.source).is_some()
	}

	pub(crate) fn image_of_ring(&self, ring: &PolyRing<F>) -> PolyRing<G> {
		if *ring == self.source { self.ring.clone() } else { ring.over(self.ring.field().clone()) }
	}

	pub(crate) fn preimage_of_ring(&self, ring: &PolyRing<G>) -> PolyRing<F> {
		if *ring == self.ring { self.source.clone() } else { ring.over(self.source.field().clone()) }
	}

	pub(crate) fn forward(&self, f: &Polynomial<F>) -> Polynomial<G> {
		if let Some(same) = self.map.unchanged::<Polynomial<G>>(f) {
			return same.clone();
		}
		let values = self.map.forward_all(f.coefficients());
		Polynomial::from_sorted(&self.image_of_ring(f.ring()), f.support().clone(), values)
	}

	pub(crate) fn backward(&self, g: Polynomial<G>) -> Polynomial<F> {
		if let Some(same) = self.map.unchanged::<Polynomial<F>>(&g) {
			return same.clone();
		}
		let ring = self.preimage_of_ring(g.ring());
		let (support, values) = g.into_parts();
		Polynomial::from_sorted(&ring, support, self.map.backward_all(values))
	}

	pub(crate) fn forward_all(&self, list: &[Polynomial<F>]) -> Vec<Polynomial<G>> {
		list.iter().map(|f| self.forward(f)).collect()
	}

	pub(crate) fn backward_all(&self, list: Vec<Polynomial<G>>) -> Vec<Polynomial<F>> {
		let mut preimages = Vec::with_capacity(list.len());
		for g in list {
			preimages.push(self.backward(g));
		}
		preimages
	}
}

impl<F: Field> Transport<F, AnyField> {
	/// To the same field with its type hidden.
	pub(crate) fn erasing(ring: &PolyRing<F>) -> Self {
		Self::new(ring, AnyField::new(ring.field()), AnyElement::erasure())
	}

	/// To the form with the fastest arithmetic, which differs from the given one for large finite fields.
	pub(crate) fn to_fastest_form(ring: &PolyRing<F>) -> Self {
		let (field, map) = fastest_form(&AnyField::new(ring.field()));
		Self::new(ring, field, AnyElement::erasure().then(&map))
	}
}

/// The way to the fastest arithmetic that a field has.
pub(crate) enum Fastest<F: Field> {
	Rationals(Transport<F, Rationals>),
	Prime(Transport<F, PrimeField>),
	Other(Transport<F, AnyField>),
}

impl<F: Field> Fastest<F> {
	pub(crate) fn of(ring: &PolyRing<F>) -> Self {
		match ring.field().structure().kind {
			Kind::Rationals(map) => Self::Rationals(Transport::new(ring, Rationals, map)),
			Kind::Prime(field, map) => Self::Prime(Transport::new(ring, field, map)),
			_ => Self::Other(Transport::to_fastest_form(ring)),
		}
	}
}
