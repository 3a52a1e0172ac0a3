//! The arithmetic of K[t]/(m).

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use super::{Dense, Univariate};
use crate::field::Field;

/// The remainders by a monic polynomial, which form a field if it is irreducible.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Quotient<F: Field> {
    pub(crate) base: F,
    pub(crate) modulus: Arc<[F::Element]>,
}

impl<F: Field> Quotient<F> {
    pub(crate) fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub(crate) fn embed(&self, a: F::Element) -> Dense<F> {
        self.ring().trimmed(vec![a])
    }

    pub(crate) fn generator(&self) -> Dense<F> {
        self.ring().rem(&self.ring().x(), &self.modulus)
    }

    fn ring(&self) -> Univariate<'_, F> {
        Univariate(&self.base)
    }
}

impl<F: Field> Field for Quotient<F> {
    type Element = Dense<F>;

    fn zero(&self) -> Dense<F> {
        Vec::new()
    }

    fn one(&self) -> Dense<F> {
        self.ring().one()
    }

    fn add(&self, a: &Dense<F>, b: &Dense<F>) -> Dense<F> {
        self.ring().add(a, b)
    }

    fn sub(&self, a: &Dense<F>, b: &Dense<F>) -> Dense<F> {
        self.ring().sub(a, b)
    }

    fn neg(&self, a: &Dense<F>) -> Dense<F> {
        self.ring().sub(&[], a)
    }

    fn mul(&self, a: &Dense<F>, b: &Dense<F>) -> Dense<F> {
        self.ring().mul_mod(a, b, &self.modulus)
    }

    fn inv(&self, a: &Dense<F>) -> Option<Dense<F>> {
        self.ring().inverse_mod(a, &self.modulus)
    }

    fn characteristic(&self) -> BigUint {
        self.base.characteristic()
    }

    fn integer(&self, n: &BigInt) -> Dense<F> {
        self.embed(self.base.integer(n))
    }

    fn size(&self) -> Option<BigUint> {
        Some(self.base.size()?.pow(self.degree() as u32))
    }

    /// Over a finite base the digits of `index` number the coefficients.
    fn nth(&self, index: &BigUint) -> Dense<F> {
        let Some(size) = self.base.size() else { return self.embed(self.base.nth(index)) };
        let mut rest = index.clone();
        let digits = (0..self.degree()).map(|_| {
            let mut digit = BigUint::zero();
            if !rest.is_zero() {
                (rest, digit) = rest.div_rem(&size);
            }
            self.base.nth(&digit)
        });
        self.ring().trimmed(digits.collect())
    }
}
