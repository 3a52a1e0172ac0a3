//! A component of a system, with a triangular set.

use super::system::System;
use crate::Result;
use crate::field::Field;
use crate::poly::Polynomial;
use crate::poly::order::SharedOrder;
use crate::triangular::{CharacteristicPair, TriangularSet};

/// The saturation of a regular chain.
pub(crate) enum Closure<F: Field> {
	Pair(CharacteristicPair<F>),
	Chain(TriangularSet<F>),
}

impl<F: Field> Closure<F> {
	pub(super) fn of_chain(system: &System<F>, chain: &[Polynomial<F>]) -> Result<Self> {
		let ideal = system.ideal().derived(&system.ring().ordered(SharedOrder::Lex), chain.to_vec());
		TriangularSet::of_generators(ideal).map(Self::Chain)
	}

	pub(crate) fn set(&self) -> &TriangularSet<F> {
		match self {
			Self::Pair(pair) => pair.triangular_set(),
			Self::Chain(chain) => chain,
		}
	}

	/// Enough of its elements to tell it from every other component of the system.
	pub(crate) fn elements(&self) -> &[Polynomial<F>] {
		match self {
			Self::Pair(pair) => pair.basis().polynomials(),
			Self::Chain(chain) => chain.polynomials(),
		}
	}

	pub(crate) fn contains(&self, f: &Polynomial<F>) -> Result<bool> {
		let f = f.to_ring(self.set().ring())?;
		match self {
			Self::Pair(pair) => pair.basis().reduces_to_zero(&[f]),
			Self::Chain(chain) => Ok(f.is_zero() || !chain.meets_the_complement_of(&f)?),
		}
	}

	/// An element that does not vanish on `other`.
	pub(crate) fn separator(&self, other: &Self) -> Result<Option<&Polynomial<F>>> {
		for g in self.elements() {
			if !other.contains(g)? {
				return Ok(Some(g));
			}
		}
		Ok(None)
	}
}
