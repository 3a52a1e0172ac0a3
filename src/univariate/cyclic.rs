//! Polynomials over a prime field, or an extension of low degree, as the lists of words that transforms take.

use std::ops::Range;

use num_bigint::BigUint;

use super::{Dense, Univariate};
use crate::field::erased::{AnyElement, AnyField};
use crate::field::euclid::from_limbs;
use crate::field::galois::{GaloisField, Packed};
use crate::field::{Bijection, Field, Kind};
use crate::simd::Simd;
use crate::transform::{Coefficients, Spectrum, Transform};

/// The products of all pairs of coordinates cost more than Kronecker's substitution beyond this degree.
const MAX_DEGREE: usize = 12;

/// The way from elements to words.
pub(super) enum Words<F: Field> {
	One(Bijection<F::Element, u64>),
	Several(usize, Bijection<F::Element, BigUint>),
	Packed(GaloisField, Bijection<F::Element, Packed>),
	/// The base field, the way to its words, and the degree above it.
	Coordinates(AnyField, Box<Words<AnyField>>, usize, Bijection<F::Element, Vec<AnyElement>>),
}

impl<F: Field> Words<F> {
	/// Also the field as transforms take it. `None` if they do not.
	pub(super) fn of(field: &F) -> Option<(Self, Coefficients)> {
		let (words, modulus) = match field.structure().kind {
			Kind::Prime(_, map) => (Self::One(map), Vec::new()),
			Kind::BigPrime(own, map) => (Self::Several(own.modulus().iter_u64_digits().len(), map), Vec::new()),
			Kind::Galois(packed, map) if packed.degree() <= MAX_DEGREE => {
				let modulus = packed.modulus().to_vec();
				(Self::Packed(packed, map), modulus)
			}
			Kind::Algebraic(step, map) if step.degree() <= MAX_DEGREE => {
				let (base, _) = Words::of(&step.base).filter(|(base, _)| matches!(base, Words::One(_) | Words::Several(..)))?;
				let modulus = base.encode(&step.modulus);
				(Self::Coordinates(step.base.clone(), base.into(), step.degree(), map), modulus)
			}
			_ => return None,
		};
		Some((words, Coefficients::new(field.characteristic(), &modulus)))
	}

	pub(super) fn encode(&self, a: &[F::Element]) -> Vec<u64> {
		match self {
			Self::One(map) => map.forward_all(a),
			Self::Several(width, map) => {
				let mut words = vec![0; a.len() * width];
				for (words, c) in words.chunks_mut(*width).zip(a) {
					words.iter_mut().zip(map.view(c).iter_u64_digits()).for_each(|(w, d)| *w = d);
				}
				words
			}
			Self::Packed(packed, map) => {
				let mut words = vec![0; a.len() * packed.degree()];
				words.chunks_mut(packed.degree()).zip(a).for_each(|(words, c)| packed.unpack(map.forward(c), words));
				words
			}
			Self::Coordinates(base, words, degree, map) => {
				let padded = |c| map.forward(c).into_iter().chain(std::iter::repeat_with(|| base.zero())).take(*degree);
				words.encode(&Vec::from_iter(a.iter().flat_map(padded)))
			}
		}
	}

	pub(super) fn decode(&self, field: &F, words: Vec<u64>) -> Dense<F> {
		Univariate(field).trimmed(match self {
			Self::One(map) => map.backward_all(words),
			Self::Several(width, map) => words.chunks(*width).map(|c| map.backward(from_limbs(c))).collect(),
			Self::Packed(packed, map) => words.chunks(packed.degree()).map(|c| map.backward(packed.pack(c))).collect(),
			Self::Coordinates(base, of_base, degree, map) => {
				let element = |c: &[AnyElement]| map.backward(Univariate(base).trimmed(c.to_vec()));
				of_base.decode(base, words).chunks(*degree).map(element).collect()
			}
		})
	}
}

/// Products modulo `x^n - 1`, whose factors can be transformed once and used often.
pub(super) struct Cyclic<'a, F: Field> {
	field: &'a F,
	words: Words<F>,
	transform: Transform,
}

impl<'a, F: Field> Cyclic<'a, F> {
	/// With an n of at least `length`.
	pub(super) fn new(field: &'a F, length: usize) -> Option<Self> {
		let (words, coefficients) = Words::of(field)?;
		Some(Self { field, words, transform: Transform::new(&coefficients, length, Simd::best())? })
	}

	pub(super) fn spectrum(&self, a: &[F::Element]) -> Spectrum {
		self.transform.forward(&self.words.encode(a))
	}

	/// The polynomial with the wanted coefficients of a sum of one or two products.
	pub(super) fn products(&self, pairs: &[[&Spectrum; 2]], wanted: Range<usize>) -> Dense<F> {
		self.words.decode(self.field, self.transform.products(pairs, wanted))
	}
}
