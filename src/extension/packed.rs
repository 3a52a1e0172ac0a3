//! A finite extension that computes on packed elements, and looks as it was written.

use num_bigint::{BigInt, BigUint};

use crate::field::erased::{AnyElement, AnyField};
use crate::field::galois::{GaloisField, Packed};
use crate::field::{Bijection, Field, Kind, Structure, as_written};

/// The field with its names, text and bytes, but with elements off the heap if they fit.
/// [`Extension`](super::Extension) itself cannot do that, as it lends out their coordinates.
pub(crate) fn packed(written: AnyField) -> AnyField {
	match written.structure().kind {
		Kind::Galois(arithmetic, map) => AnyField::new(&PackedField { written, arithmetic, map }),
		_ => written,
	}
}

#[derive(Clone)]
struct PackedField {
	written: AnyField,
	arithmetic: GaloisField,
	map: Bijection<AnyElement, Packed>,
}

impl Field for PackedField {
	type Element = Packed;

	fn zero(&self) -> Packed {
		self.arithmetic.zero()
	}

	fn one(&self) -> Packed {
		self.arithmetic.one()
	}

	fn add(&self, a: &Packed, b: &Packed) -> Packed {
		self.arithmetic.add(a, b)
	}

	fn neg(&self, a: &Packed) -> Packed {
		self.arithmetic.neg(a)
	}

	fn mul(&self, a: &Packed, b: &Packed) -> Packed {
		self.arithmetic.mul(a, b)
	}

	fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a Packed, &'a Packed)>) -> Packed {
		self.arithmetic.sum_of_products(pairs)
	}

	fn inv(&self, a: &Packed) -> Option<Packed> {
		self.arithmetic.inv(a)
	}

	fn characteristic(&self) -> BigUint {
		self.arithmetic.characteristic()
	}

	fn structure(&self) -> Structure<Packed> {
		self.arithmetic.structure()
	}

	fn integer(&self, n: &BigInt) -> Packed {
		self.arithmetic.integer(n)
	}

	fn size(&self) -> Option<BigUint> {
		self.arithmetic.size()
	}

	as_written!(Packed);
}

impl PartialEq for PackedField {
	fn eq(&self, other: &Self) -> bool {
		self.written == other.written
	}
}

impl std::fmt::Debug for PackedField {
	fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
		f.write_str(&self.name())
	}
}
