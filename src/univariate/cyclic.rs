//! Polynomials over a prime field as the lists of words that transforms take.

use std::ops::Range;

use num_bigint::BigUint;

use super::{Dense, Univariate};
use crate::field::euclid::from_limbs;
use crate::field::{Bijection, Field, Kind};
use crate::simd::Simd;
use crate::transform::{Spectrum, Transform};

/// The way from elements to words.
pub(super) enum Words<F: Field> {
    One(Bijection<F::Element, u64>),
    Several(usize, Bijection<F::Element, BigUint>),
}

impl<F: Field> Words<F> {
    /// `None` unless the field is a prime field.
    pub(super) fn of(field: &F) -> Option<Self> {
        match field.structure().kind {
            Kind::Prime(_, map) => Some(Self::One(map)),
            Kind::BigPrime(own, map) => Some(Self::Several(own.modulus().iter_u64_digits().len(), map)),
            _ => None,
        }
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
        }
    }

    pub(super) fn decode(&self, field: &F, words: Vec<u64>) -> Dense<F> {
        Univariate(field).trimmed(match self {
            Self::One(map) => map.backward_all(words),
            Self::Several(width, map) => words.chunks(*width).map(|c| map.backward(from_limbs(c))).collect(),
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
        let words = Words::of(field)?;
        Some(Self { field, words, transform: Transform::new(&field.characteristic(), length, Simd::best())? })
    }

    pub(super) fn spectrum(&self, a: &[F::Element]) -> Spectrum {
        self.transform.forward(&self.words.encode(a))
    }

    /// The polynomial with the wanted coefficients of a sum of one or two products.
    pub(super) fn products(&self, pairs: &[[&Spectrum; 2]], wanted: Range<usize>) -> Dense<F> {
        self.words.decode(self.field, self.transform.products(pairs, wanted))
    }
}
