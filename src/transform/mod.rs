//! Products of polynomials modulo any prime, by number-theoretic transforms.
//!
//! The coefficients are taken as integers. The product is found modulo so many transform primes that
//! theirs exceeds every coefficient, and Chinese remaindering leads back to the given prime.

mod barrett;
mod butterflies;
mod float;
mod primes;
mod remainders;
mod words;

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;

pub(crate) use self::barrett::Barrett;
use self::butterflies::{backward, forward};
use self::float::Lanes;
use self::primes::{MAX_LENGTH, TransformPrime};
use self::remainders::ResidueSystem;
use crate::simd::Simd;
use crate::work::parallel;

/// Below this many values, waking another thread costs more than it saves.
const WORTH_SHARING: usize = 1 << 15;

/// Remaindering adds one term of 50 bits for each transform prime, and their sum must fit a word.
const MAX_BITS: u64 = 1 << 16;

/// The values of a polynomial at the roots of unity, for each transform prime.
pub(crate) struct Spectrum(Vec<Vec<Lanes>>);

/// Arithmetic modulo a prime and `x^length - 1`. A coefficient has as many words as the prime,
/// lowest first.
pub(crate) struct Transform {
    length: usize,
    primes: Vec<Arc<TransformPrime>>,
    system: Arc<ResidueSystem>,
    simd: Simd,
}

impl Transform {
    /// For the least power of two that is at least `length`; `None` if that or p is too long.
    pub(crate) fn new(p: &BigUint, length: usize, simd: Simd) -> Option<Self> {
        let length = length.next_power_of_two().max(16);
        // One bit allows a sum of two products, and two keep remaindering clear of rounding errors.
        let bits = 2 * p.bits() + u64::from(length.ilog2()) + 3;
        (length <= MAX_LENGTH && p.bits() <= MAX_BITS).then(|| {
            let primes = primes::with_product_of(bits, length);
            Self { length, system: ResidueSystem::shared(p, &primes), primes, simd }
        })
    }

    fn words(&self) -> usize {
        self.system.words()
    }

    fn for_each_prime<R: Send>(&self, job: impl Fn(usize, &TransformPrime) -> R + Sync) -> Vec<R> {
        let one = |index: usize| job(index, &self.primes[index]);
        match self.length * self.primes.len() < WORTH_SHARING {
            true => (0..self.primes.len()).map(one).collect(),
            false => parallel::map(0..self.primes.len(), one),
        }
    }

    /// Modulo `x^length - 1`.
    fn folded(&self, coefficients: &[u64]) -> Vec<u64> {
        let mut parts = coefficients.chunks(self.length * self.words());
        let mut sum = parts.next().unwrap_or(&[]).to_vec();
        parts.for_each(|part| self.system.add(&mut sum, part));
        sum
    }

    /// Of coefficients below p.
    pub(crate) fn forward(&self, coefficients: &[u64]) -> Spectrum {
        if coefficients.len() > self.length * self.words() {
            return self.forward(&self.folded(coefficients));
        }
        let digits = self.system.digits(coefficients);
        Spectrum(self.for_each_prime(|index, prime| {
            let residues = self.system.residues(index, &digits, self.length, self.simd);
            forward(prime, &residues, self.simd)
        }))
    }

    /// Some coefficients of the sum of one or two products.
    pub(crate) fn products(&self, pairs: &[[&Spectrum; 2]], wanted: Range<usize>) -> Vec<u64> {
        let residues = self.for_each_prime(|index, prime| {
            let mut values = vec![Lanes::default(); self.length / 4];
            for [a, b] in pairs {
                let [a, b] = [a, b].map(|spectrum| spectrum.0[index].as_flattened());
                prime.modulus.add_products(values.as_flattened_mut(), a, b, self.simd);
            }
            backward(prime, values, wanted.clone(), self.simd)
        });
        self.system.combine(residues, self.length, self.simd)
    }
}

#[cfg(test)]
mod tests;
