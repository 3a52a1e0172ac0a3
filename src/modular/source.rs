//! The supply of primes for lifting.

use std::collections::HashSet;

use crate::field::PrimeField;
use crate::{Error, Result};

/// The primes of one lifting. They may be a caller's, so each is checked.
pub(crate) struct Source<'a> {
    primes: Box<dyn Iterator<Item = PrimeField> + 'a>,
    used: HashSet<PrimeField>,
}

impl<'a> Source<'a> {
    pub(crate) fn new(primes: impl IntoIterator<Item = PrimeField, IntoIter: 'a>) -> Self {
        Self { primes: Box::new(primes.into_iter()), used: HashSet::new() }
    }

    /// A smaller prime would confirm too little. One just above 2^32 has the cost of a whole word,
    /// and half its worth.
    pub(super) fn try_next(&mut self) -> Result<Option<PrimeField>> {
        let Some(field) = self.primes.next() else { return Ok(None) };
        if !matches!(field.modulus().ilog2(), 20..32 | 48..) || !self.used.insert(field) {
            let cause = "lifting needs distinct primes between 2^20 and 2^32, or above 2^48";
            return Err(Error::Invalid(format!("{cause}, and cannot take {}", field.modulus())));
        }
        Ok(Some(field))
    }

    pub(super) fn next(&mut self) -> Result<PrimeField> {
        self.try_next()?.ok_or_else(|| Error::Limit("the primes ran out before the images settled".into()))
    }
}
