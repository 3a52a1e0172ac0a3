//! Rational functions of one parameter, from their values or residues.

use super::{RationalFunction, RationalFunctions};
use crate::field::{Field, invert};
use crate::poly::Polynomial;
use crate::poly::univariate::{Dense, Univariate};
use crate::{Error, Result};

impl<K: Field> RationalFunctions<K> {
    /// The simplest function that has these values at these distinct points.
    ///
    /// `None` unless at least one point is to spare, which then confirms the function: degrees m and
    /// n take m + n + 2 points. Fails unless the field has exactly one parameter.
    ///
    /// ```
    /// use chardec::{RationalFunctions, field::PrimeField};
    ///
    /// let field = RationalFunctions::new(PrimeField::new(7)?, ["t"])?;
    /// assert_eq!(field.interpolate(&[(1, 1), (2, 4), (3, 5)])?.unwrap().to_string(), "1/t");
    /// # Ok::<(), chardec::Error>(())
    /// ```
    pub fn interpolate(
        &self,
        values: &[(K::Element, K::Element)],
    ) -> Result<Option<RationalFunction<K>>> {
        let (field, dense) = (self.ring().field(), self.univariate()?);
        let (mut newton, mut modulus) = (Vec::new(), dense.one());
        for (point, value) in values {
            let weight = field
                .inv(&dense.evaluate(&modulus, point))
                .ok_or_else(|| Error::invalid("a point is listed twice"))?;
            let error = field.sub(value, &dense.evaluate(&newton, point));
            newton = dense.add(&newton, &dense.scaled(&modulus, &field.mul(&error, &weight)));
            modulus = dense.mul(&modulus, &dense.x_minus(point));
        }
        self.simplest_fraction(&newton, modulus)
    }

    /// The simplest function that is congruent to `residue` modulo `modulus`, such as a Padé
    /// approximant; `None` unless its degrees add up to at most that of `modulus` minus 2.
    pub fn reconstruct(
        &self,
        residue: &Polynomial<K>,
        modulus: &Polynomial<K>,
    ) -> Result<Option<RationalFunction<K>>> {
        self.univariate()?;
        if modulus.is_zero() {
            return Err(Error::invalid("the modulus is zero"));
        }
        self.simplest_fraction(
            &self.ring().admit(residue)?.to_dense(0)?,
            self.ring().admit(modulus)?.monic()?.to_dense(0)?,
        )
    }

    fn univariate(&self) -> Result<Univariate<'_, K>> {
        let fault = || {
            Error::Invalid(format!("reconstruction needs one parameter, unlike {}", self.name()))
        };
        (self.ring().arity() == 1).then(|| Univariate(self.ring().field())).ok_or_else(fault)
    }

    /// The step of Euclid's algorithm that is followed by the quotient of greatest degree.
    fn simplest_fraction(
        &self,
        residue: &[K::Element],
        modulus: Dense<K>,
    ) -> Result<Option<RationalFunction<K>>> {
        let (field, dense) = (self.ring().field(), self.univariate()?);
        let (mut older, mut newer) =
            ((modulus.clone(), Vec::new()), (dense.rem(residue, &modulus), dense.one()));
        let (mut best, mut best_gap) =
            ((newer.0.is_empty() && modulus.len() > 1).then(|| newer.clone()), 1);
        while let Some(leading) = newer.0.last() {
            let inverse = invert(field, leading)?;
            newer = (dense.scaled(&newer.0, &inverse), dense.scaled(&newer.1, &inverse));
            let (quotient, remainder) = dense.div_rem(&older.0, &newer.0);
            if quotient.len() - 1 > best_gap && dense.gcd(&newer.1, &modulus)?.len() == 1 {
                (best, best_gap) = (Some(newer.clone()), quotient.len() - 1);
            }
            let cofactor = dense.sub(&older.1, &dense.mul(&quotient, &newer.1));
            older = std::mem::replace(&mut newer, (remainder, cofactor));
        }
        let sparse = |dense: &Dense<K>| Polynomial::from_dense(self.ring(), 0, dense);
        best.map(|(top, bottom)| self.fraction(&sparse(&top), &sparse(&bottom))).transpose()
    }
}
