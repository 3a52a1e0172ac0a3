//! GF(p^k) with elements of at most 128 bits, which need no heap.
//!
//! The field is `GF(p)[w]/(m)`, and the *coordinates* of an element are its coefficients of the powers
//! of w. How they are packed depends on the kind of field, so that its arithmetic is fast.

mod binary;
mod digits;
mod logarithms;
mod packed;

use std::fmt;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

pub(crate) use self::binary::Binary;
use self::digits::Digits;
pub(crate) use self::logarithms::Logarithms;
pub(crate) use self::packed::Packed;
use super::{Bijection, Field, Kind, PrimeField, Structure};

pub(crate) enum Packing {
	/// Characteristic 2.
	Binary(Binary),
	/// Small fields of odd characteristic.
	Logarithms(Logarithms),
	/// All others.
	Digits(Digits),
}

#[derive(Clone)]
pub(crate) struct GaloisField(Arc<Definition>);

struct Definition {
	base: PrimeField,
	modulus: Vec<u64>,
	packing: Packing,
}

impl GaloisField {
	/// From a monic irreducible polynomial, constant first. `None` if the elements do not fit.
	pub(crate) fn new(base: PrimeField, modulus: &[u64]) -> Option<Self> {
		let packing = if base.modulus() == 2 {
			Packing::Binary(Binary::new(modulus)?)
		} else {
			let digits = Digits::new(base, modulus)?;
			Logarithms::new(&digits).map_or(Packing::Digits(digits), Packing::Logarithms)
		};
		Some(Self(Arc::new(Definition { base, modulus: modulus.to_vec(), packing })))
	}

	pub(crate) fn base(&self) -> PrimeField {
		self.0.base
	}

	pub(crate) fn modulus(&self) -> &[u64] {
		&self.0.modulus
	}

	pub(crate) fn degree(&self) -> usize {
		self.modulus().len() - 1
	}

	pub(crate) fn packing(&self) -> &Packing {
		&self.0.packing
	}

	/// The element with these coordinates. Missing ones are zero.
	pub(crate) fn pack(&self, coordinates: &[u64]) -> Packed {
		match self.packing() {
			Packing::Binary(_) => binary::pack(coordinates).into(),
			Packing::Logarithms(tables) => Packed::of_code(tables.pack(coordinates)),
			Packing::Digits(digits) => digits.pack(coordinates).into(),
		}
	}

	/// Fills `coordinates` with the first ones of `a`.
	pub(crate) fn unpack(&self, a: Packed, coordinates: &mut [u64]) {
		match self.packing() {
			Packing::Binary(_) => {
				coordinates.iter_mut().zip(0..).for_each(|(c, i)| *c = a.0[i / 64] >> (i % 64) & 1);
			}
			Packing::Logarithms(tables) => tables.unpack(a.code(), coordinates),
			Packing::Digits(digits) => digits.unpack(a.bits(), coordinates),
		}
	}

	pub(crate) fn coordinates(&self, a: Packed) -> Vec<u64> {
		let mut coordinates = vec![0; self.degree()];
		self.unpack(a, &mut coordinates);
		coordinates
	}
}

impl Field for GaloisField {
	type Element = Packed;

	fn zero(&self) -> Packed {
		Packed([0, 0])
	}

	fn one(&self) -> Packed {
		Packed([1, 0])
	}

	#[inline]
	fn add(&self, a: &Packed, b: &Packed) -> Packed {
		match self.packing() {
			Packing::Binary(_) => (a.bits() ^ b.bits()).into(),
			Packing::Logarithms(tables) => Packed::of_code(tables.add(a.code(), b.code())),
			Packing::Digits(digits) => digits.add(a.bits(), b.bits()).into(),
		}
	}

	#[inline]
	fn neg(&self, a: &Packed) -> Packed {
		match self.packing() {
			Packing::Binary(_) => *a,
			Packing::Logarithms(tables) => Packed::of_code(tables.neg(a.code())),
			Packing::Digits(digits) => digits.neg(a.bits()).into(),
		}
	}

	#[inline]
	fn mul(&self, a: &Packed, b: &Packed) -> Packed {
		match self.packing() {
			Packing::Logarithms(tables) => Packed::of_code(tables.mul(a.code(), b.code())),
			_ => self.sum_of_products([(a, b)].into_iter()),
		}
	}

	#[inline]
	fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a Packed, &'a Packed)>) -> Packed {
		match self.packing() {
			Packing::Binary(binary) => binary.sum_of_products(pairs).into(),
			Packing::Logarithms(tables) => Packed::of_code(tables.sum_of_products(pairs.map(|(a, b)| (a.code(), b.code())))),
			Packing::Digits(digits) => digits.sum_of_products(pairs.map(|(a, b)| (a.bits(), b.bits()))).into(),
		}
	}

	fn inv(&self, a: &Packed) -> Option<Packed> {
		match self.packing() {
			_ if self.is_zero(a) => None,
			Packing::Binary(binary) => Some(binary.inv(a.bits()).into()),
			Packing::Logarithms(tables) => Some(Packed::of_code(tables.inv(a.code()))),
			Packing::Digits(digits) => digits.inv(a.bits()).map(Packed::from),
		}
	}

	fn characteristic(&self) -> BigUint {
		self.base().characteristic()
	}

	fn integer(&self, n: &BigInt) -> Packed {
		self.pack(&[self.base().integer(n)])
	}

	fn size(&self) -> Option<BigUint> {
		Some(self.characteristic().pow(self.degree() as u32))
	}

	/// The digits of `index` in base p are the coordinates.
	fn nth(&self, index: &BigUint) -> Packed {
		let (p, mut rest) = (self.characteristic(), index.clone());
		let mut coordinates = Vec::new();
		while rest.bits() > 0 && coordinates.len() < self.degree() {
			let digit;
			(rest, digit) = rest.div_rem(&p);
			coordinates.push(self.base().residue(&digit));
		}
		self.pack(&coordinates)
	}

	fn structure(&self) -> Structure<Packed> {
		Kind::Galois(self.clone(), Bijection::identity()).into()
	}
}

impl PartialEq for GaloisField {
	fn eq(&self, other: &Self) -> bool {
		(self.base(), self.modulus()) == (other.base(), other.modulus())
	}
}

impl fmt::Debug for GaloisField {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		write!(f, "GF({}^{})", self.base().modulus(), self.degree())
	}
}
