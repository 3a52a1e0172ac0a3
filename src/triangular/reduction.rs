//! Pseudo-division and resultants by a whole triangular set.

use super::TriangularSet;
use crate::Result;
use crate::field::Field;
use crate::poly::Polynomial;

/// The identity `I1^e1 * ... * Ir^er * f = q1 * T1 + ... + qr * Tr + remainder`, for the elements T
/// of a triangular set and their initials I.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PseudoReduction<F: Field> {
    /// The exponents e.
    pub exponents: Vec<u32>,
    /// The cofactors q.
    pub cofactors: Vec<Polynomial<F>>,
    /// The iterated pseudo-remainder.
    pub remainder: Polynomial<F>,
}

impl<F: Field> TriangularSet<F> {
    /// The iterated pseudo-remainder of `f`, by the last element first.
    pub fn pseudo_remainder(&self, f: &Polynomial<F>) -> Result<Polynomial<F>> {
        self.polynomials()
            .iter()
            .rev()
            .try_fold(self.ring().admit(f)?, |rest, t| rest.pseudo_remainder(t))
    }

    /// The same remainder, with its cofactors.
    pub fn pseudo_divide(&self, f: &Polynomial<F>) -> Result<PseudoReduction<F>> {
        let (mut exponents, mut cofactors, mut remainder) =
            (Vec::new(), Vec::new(), self.ring().admit(f)?);
        for t in self.polynomials().iter().rev() {
            let step = remainder.pseudo_divide(t)?;
            let multiplier = t.initial().pow(step.exponent)?;
            let raised = cofactors.iter().map(|q| multiplier.times(q));
            cofactors = std::iter::once(Ok(step.quotient)).chain(raised).collect::<Result<_>>()?;
            exponents.insert(0, step.exponent);
            remainder = step.remainder;
        }
        Ok(PseudoReduction { exponents, cofactors, remainder })
    }

    /// The iterated resultant of `f`, with the last element first.
    pub fn resultant(&self, f: &Polynomial<F>) -> Result<Polynomial<F>> {
        self.polynomials().iter().rev().try_fold(self.ring().admit(f)?, |rest, t| rest.resultant(t))
    }

    /// Whether the iterated resultant is zero. Steps that would only take a power are skipped.
    pub(super) fn resultant_vanishes(&self, f: &Polynomial<F>) -> Result<bool> {
        let mut elements = self.polynomials().iter().zip(self.leading_variables()).rev();
        let step = |rest: Polynomial<F>, (t, &v)| {
            if rest.degree_in(v) == 0 { Ok(rest) } else { rest.resultant(t) }
        };
        Ok(elements.try_fold(f.clone(), step)?.is_zero())
    }

    /// Whether `f` is R-reduced to the set: in each leading variable, its degree is below the element's.
    pub fn is_reduced(&self, f: &Polynomial<F>) -> Result<bool> {
        self.ring().expect_alike(f.ring())?;
        Ok(self
            .polynomials()
            .iter()
            .zip(self.leading_variables())
            .all(|(t, &v)| f.degree_in(v) < t.degree_in(v)))
    }

    /// Whether each element is R-reduced to those before it.
    pub fn is_r_reduced(&self) -> bool {
        self.polynomials().iter().enumerate().all(|(i, t)| self.prefix(i).is_reduced(t) == Ok(true))
    }

    /// Whether no initial is zero or a zero divisor modulo the saturation of the elements before it.
    pub fn is_regular(&self) -> Result<bool> {
        for (i, initial) in self.initials().iter().enumerate() {
            if self.prefix(i).resultant_vanishes(initial)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// C*, each element pseudo-reduced by those before it; `None` if that is no triangular set.
    pub(super) fn starred(&self) -> Result<Option<Self>> {
        let reduced = self
            .polynomials()
            .iter()
            .enumerate()
            .map(|(i, t)| self.prefix(i).pseudo_remainder(t)?.normalized());
        Ok(Self::new(self.ring(), reduced.collect::<Result<Vec<_>>>()?).ok())
    }
}
