//! The piece of a variety that all methods can give and take.

use super::system::System;
use crate::field::Field;
use crate::groebner::Ideal;
use crate::poly::{PolyRing, Polynomial, Transport};
use crate::work::{Stored, Surroundings, find, save_list};
use crate::{Proof, Result, Settings};

/// An unmixed ideal: all its associated primes have one dimension.
#[derive(Clone, Debug)]
pub struct Component<F: Field> {
	pub(super) ideal: Ideal<F>,
	pub(super) dimension: usize,
}

impl<F: Field> Component<F> {
	/// The ring of the generators may have another order than the system's.
	pub(super) fn new(system: &System<F>, dimension: usize, generators: &[Polynomial<F>]) -> Result<Self> {
		let ring = system.ring();
		Ok(Self { ideal: system.ideal().derived(ring, ring.import_all(generators)?), dimension })
	}

	pub(super) fn transported<G: Field>(&self, there: &Transport<F, G>) -> Component<G> {
		Component { ideal: self.ideal.transported(there), dimension: self.dimension }
	}

	/// The ideal, in the system's ring. Its generators need not be a Gröbner basis.
	pub fn ideal(&self) -> &Ideal<F> {
		&self.ideal
	}

	/// The dimension of its zeros.
	pub fn dimension(&self) -> usize {
		self.dimension
	}
}

impl<F: Field> Stored for Component<F> {
	fn save(&self, out: &mut Vec<u8>) {
		(self.dimension, self.ideal.proof()).save(out);
		save_list(self.ideal.generators(), out);
	}

	fn load(input: &mut &[u8], around: Surroundings) -> Option<Self> {
		let ((dimension, proof), generators) = <((usize, Proof), Vec<_>)>::load(input, around)?;
		let ideal = Ideal::spanned(find::<PolyRing<F>>(around)?, generators);
		let ideal = ideal.with_settings(find::<Settings>(around)?.clone()).resting_on(proof);
		Some(Self { ideal, dimension })
	}
}
