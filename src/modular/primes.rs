//! A seeded stream of primes.

use std::collections::HashSet;

use rand::{Rng, SeedableRng, rngs::SmallRng};

use crate::field::PrimeField;

/// Distinct random primes between 2^30 and 2^31, the largest that the vector kernel takes.
///
/// They are random because inputs exist that are unlucky for any fixed list.
#[derive(Clone, Debug)]
pub struct Primes {
    rng: SmallRng,
    used: HashSet<u32>,
    limit: usize,
}

impl Primes {
    /// There are about 50 million such primes; the stream ends long before drawing gets slow.
    const LIMIT: usize = 1 << 24;

    /// The stream that belongs to `seed`.
    pub fn new(seed: u64) -> Self {
        Self { rng: SmallRng::seed_from_u64(seed), used: HashSet::new(), limit: Self::LIMIT }
    }

    /// Ends the stream after `count` primes in all.
    #[must_use]
    pub fn at_most(self, count: usize) -> Self {
        Self { limit: count.min(Self::LIMIT), ..self }
    }
}

impl Iterator for Primes {
    type Item = PrimeField;

    fn next(&mut self) -> Option<PrimeField> {
        while self.used.len() < self.limit {
            let candidate = self.rng.random::<u32>() >> 2 | 1 << 30 | 1;
            if let Some(field) = PrimeField::if_prime(candidate.into())
                && self.used.insert(candidate)
            {
                return Some(field);
            }
        }
        None
    }
}
