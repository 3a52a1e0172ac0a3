//! The fields in which chains are sampled.

use rand::{Rng, rngs::SmallRng};

use crate::field::erased::AnyField;
use crate::field::{Field, PrimeField, Rationals};

/// The three fields that the method is compiled for.
pub(super) trait Sampled: Field {
	type Residues: Field;

	fn residues(&self, rng: &mut SmallRng) -> Self::Residues;
	fn residue(residues: &Self::Residues, a: &Self::Element) -> Option<<Self::Residues as Field>::Element>;
}

impl Sampled for Rationals {
	type Residues = PrimeField;

	fn residues(&self, rng: &mut SmallRng) -> PrimeField {
		(rng.random_range(1 << 61..1 << 62)..).find_map(PrimeField::if_prime).expect("primes never end")
	}

	fn residue(residues: &PrimeField, a: &Self::Element) -> Option<u64> {
		residues.rational(a)
	}
}

macro_rules! sampled_in_itself {
	($($field:ty),*) => {$(
		impl Sampled for $field {
			type Residues = Self;

			fn residues(&self, _: &mut SmallRng) -> Self {
				Clone::clone(self)
			}

			fn residue(_: &Self, a: &Self::Element) -> Option<Self::Element> {
				Some(Clone::clone(a))
			}
		}
	)*};
}

sampled_in_itself!(PrimeField, AnyField);
