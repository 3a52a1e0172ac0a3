//! The elements of an extension of a prime field, as lists of machine words.

use num_bigint::BigUint;

use crate::field::erased::{AnyElement, AnyField};
use crate::field::euclid::from_limbs;
use crate::field::{Bijection, Field, Kind};

/// How many words a residue modulo `p` is given; `None` if it needs too many.
pub(super) fn words_of_a_residue(p: &BigUint) -> Option<usize> {
    [1, 4, 9].into_iter().find(|&words| p.bits() <= 64 * words as u64)
}

type AsWords = Bijection<AnyElement, Vec<u64>>;

/// The map to the words of all k coordinates of an element, and the words of w^k.
pub(super) fn words_and_folding(field: &AnyField) -> Option<(AsWords, Vec<u64>)> {
    Some(match field.structure().kind {
        Kind::Galois(galois, map) => {
            let lower = &galois.modulus()[..galois.degree()];
            let folding = lower.iter().map(|c| galois.base().neg(c)).collect();
            let unpacker = galois.clone();
            let words = Bijection::new(move |&a| unpacker.coordinates(a), move |a: Vec<_>| galois.pack(&a));
            (map.then(&words), folding)
        }
        Kind::Algebraic(step, map) => {
            let words = words_of_coordinates(&step.base, step.degree())?;
            let lower = step.modulus[..step.degree()].iter().map(|c| step.base.neg(c));
            (map.then(&words), words.forward(&lower.collect()))
        }
        _ => return None,
    })
}

/// Pads each coordinate with zero words, and the list with zero coordinates.
fn words_of_coordinates(base: &AnyField, degree: usize) -> Option<Bijection<Vec<AnyElement>, Vec<u64>>> {
    let size = words_of_a_residue(&base.characteristic())?;
    let words = match base.structure().kind {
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
