//! Compiles the heavy algorithms here, so that a program need not compile them each time it changes.
//!
//! They exist for Q, for word primes, and for [`AnyField`], which stands for all other types. The compiler lets
//! a program reuse a library's copy of a generic function if that is `#[inline(never)]`, as the entry of each is.

use std::hint::black_box;

use crate::decompose::{ClaimedResult, Decomposer, System, Triangularization};
use crate::field::erased::AnyField;
use crate::field::{Field, PrimeField, Rationals};
use crate::groebner::Ideal;

fn mention<F: Field>() {
    black_box(Decomposer::decompose::<F> as fn(_, _) -> _);
    black_box(Decomposer::triangularize::<F> as fn(_, _) -> _);
    black_box(Triangularization::<F>::to_pairs as fn(_) -> _);
    black_box(Ideal::<F>::minimal_primes as fn(_) -> _);
    black_box(ClaimedResult::<F>::verify as fn(_, _) -> _);
    black_box(System::<F>::solve as fn(_) -> _);
}

/// Does nothing. It is public only so that the compiler keeps what it mentions.
#[doc(hidden)]
pub fn precompiled() {
    mention::<Rationals>();
    mention::<PrimeField>();
    mention::<AnyField>();
}
