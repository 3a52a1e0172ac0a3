//! The elements of an extension of a prime field, as lists of machine words.

use num_bigint::BigUint;

use crate::field::erased::{AnyElement, AnyField};
use crate::field::euclid::from_limbs;
use crate::field::{Bijection, Field, Kind, PrimeField};

/// How many words a residue modulo `p` is given; `None` if it needs too many.
pub(super) fn words_of_a_residue(p: &BigUint) -> Option<usize> {
	[1, 4, 9].into_iter().find(|&words| p.bits() <= 64 * words as u64)
}

/// A field that is one step above a prime of at most 576 bits. The words of an element are those of all its
/// coordinates, one after the other. In characteristic 2, each word holds 64 coordinates.
#[derive(Clone)]
pub(crate) struct FiniteExtension {
	pub(super) field: AnyField,
	pub(crate) degree: usize,
	/// The words of w^degree.
	pub(crate) folding: Vec<u64>,
	pub(super) random_bits: u32,
	words: Bijection<AnyElement, Vec<u64>>,
}

impl FiniteExtension {
	pub(crate) fn of(field: &AnyField) -> Option<Self> {
		let (degree, mut words, mut folding) = match field.structure().kind {
			Kind::Galois(galois, map) => {
				let (degree, unpacker) = (galois.degree(), galois.clone());
				let folding = galois.modulus()[..degree].iter().map(|c| galois.base().neg(c)).collect();
				let words = Bijection::new(move |&a| unpacker.coordinates(a), move |a: Vec<_>| galois.pack(&a));
				(degree, map.then(&words), folding)
			}
			Kind::Algebraic(step, map) => {
				let words = words_of_coordinates(&step.base, step.degree())?;
				let lower = step.modulus[..step.degree()].iter().map(|c| step.base.neg(c));
				(step.degree(), map.then(&words), words.forward(&lower.collect()))
			}
			_ => return None,
		};
		if field.characteristic() == 2u8.into() {
			folding = pack_bits(&folding);
			words = words.then(&Bijection::new(|bits: &Vec<u64>| pack_bits(bits), move |a: Vec<u64>| unpack_bits(&a, degree)));
		}
		let random_bits = field.size()?.bits().min(64) as u32 - 1;
		Some(Self { field: field.clone(), degree, folding, random_bits, words })
	}

	pub(crate) fn words(&self, a: &AnyElement) -> Vec<u64> {
		self.words.forward(a)
	}

	pub(crate) fn element(&self, words: Vec<u64>) -> AnyElement {
		self.words.backward(words)
	}
}

pub(super) fn pack_bits(coordinates: &[u64]) -> Vec<u64> {
	coordinates.chunks(64).map(|bits| bits.iter().rev().fold(0, |word, bit| word << 1 | bit)).collect()
}

pub(super) fn unpack_bits(words: &[u64], count: usize) -> Vec<u64> {
	(0..count).map(|i| words[i / 64] >> (i % 64) & 1).collect()
}

/// Pads each coordinate with zero words, and the list with zero coordinates.
fn words_of_coordinates(base: &AnyField, degree: usize) -> Option<Bijection<Vec<AnyElement>, Vec<u64>>> {
	let size = words_of_a_residue(&base.characteristic())?;
	let words = match base.structure().kind {
		Kind::Prime(..) if base.hides::<PrimeField>() => AnyElement::erasure_of_lists().inverse(),
		Kind::Prime(_, map) => map.each(),
		Kind::BigPrime(_, map) => map.each().then(&Bijection::new(
			move |all: &Vec<BigUint>| {
				let padded = |c: &BigUint| c.to_u64_digits().into_iter().chain([0; 9]).take(size);
				all.iter().flat_map(padded).collect()
			},
			move |words: Vec<u64>| words.chunks(size).map(from_limbs).collect(),
		)),
		_ => return None,
	};
	Some(words.then(&Bijection::new(
		move |short: &Vec<u64>| [&short[..], &vec![0; degree * size - short.len()]].concat(),
		move |mut all: Vec<u64>| {
			all.truncate(all.iter().rposition(|&word| word != 0).map_or(0, |last| (last / size + 1) * size));
			all
		},
	)))
}
