//! Pseudo-division and resultants by a whole triangular set.

use super::TriangularSet;
use crate::Result;
use crate::field::Field;
use crate::poly::Polynomial;
use crate::work::TryVec;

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
	pub fn pseudo_remainder_of(&self, f: &Polynomial<F>) -> Result<Polynomial<F>> {
		self.polynomials().iter().rev().try_fold(self.ring().admit(f)?, |rest, t| rest.pseudo_remainder(t))
	}

	/// The iterated pseudo-remainder of `f`, with its cofactors.
	///
	/// ```
	/// use chardec::TriangularSet;
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["a", "x"])?;
	/// let set = TriangularSet::new(&ring, [ring.parse("a*x - 1")?])?;
	/// let reduction = set.pseudo_reduce(&ring.parse("x^2")?)?;
	/// assert_eq!(reduction.exponents, [2]);
	/// assert_eq!(reduction.cofactors, [ring.parse("a*x + 1")?]);
	/// assert_eq!(reduction.remainder, ring.one());
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn pseudo_reduce(&self, f: &Polynomial<F>) -> Result<PseudoReduction<F>> {
		let (mut exponents, mut cofactors, mut remainder) = (Vec::new(), Vec::new(), self.ring().admit(f)?);
		for t in self.polynomials().iter().rev() {
			let step = remainder.pseudo_divide(t)?;
			let multiplier = t.initial().pow(step.exponent)?;
			let raised = cofactors.iter().map(|q| multiplier.times(q));
			cofactors = std::iter::once(Ok(step.quotient)).chain(raised).try_vec()?;
			exponents.insert(0, step.exponent);
			remainder = step.remainder;
		}
		Ok(PseudoReduction { exponents, cofactors, remainder })
	}

	/// The iterated resultant of `f`, with the last element first.
	pub fn resultant_of(&self, f: &Polynomial<F>) -> Result<Polynomial<F>> {
		let mut elements = self.polynomials().iter().zip(self.leading_variables()).rev();
		elements.try_fold(self.ring().admit(f)?, |rest, (t, &v)| rest.resultant(t, v))
	}

	/// Whether the iterated resultant is zero. Steps that would only take a power are skipped.
	pub(super) fn resultant_vanishes(&self, f: &Polynomial<F>) -> Result<bool> {
		let mut elements = self.polynomials().iter().zip(self.leading_variables()).rev();
		let step = |rest: Polynomial<F>, (t, &v)| {
			if rest.degree_in(v) == 0 { Ok(rest) } else { rest.resultant(t, v) }
		};
		Ok(elements.try_fold(f.clone(), step)?.is_zero())
	}

	/// Whether each element is R-reduced to those before it: in their leading variables, its degrees are
	/// below theirs.
	pub fn is_r_reduced(&self) -> bool {
		let elements = || self.polynomials().iter().zip(self.leading_variables());
		elements().enumerate().all(|(i, (f, _))| elements().take(i).all(|(t, &v)| f.degree_in(v) < t.degree_in(v)))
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
		let reduced = self.polynomials().iter().enumerate().map(|(i, t)| self.prefix(i).pseudo_remainder_of(t)?.normalized());
		Ok(self.derived(reduced.try_vec()?).ok())
	}
}
