//! Pseudo-division.

use super::Polynomial;
use crate::field::Field;
use crate::work::check_cancelled;
use crate::{Error, Result};

/// The identity `ini(g)^exponent * f = quotient * g + remainder`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PseudoDivision<F: Field> {
	/// `deg f - deg g + 1` in the leading variable of `g`, or 0 if that is negative.
	pub exponent: u32,
	/// The pseudo-quotient.
	pub quotient: Polynomial<F>,
	/// The pseudo-remainder, of smaller degree than `g` in that variable.
	pub remainder: Polynomial<F>,
}

impl<F: Field> Polynomial<F> {
	/// Pseudo-divides by `divisor`, in the leading variable of `divisor`, which must have one.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["a", "x"])?;
	/// let division = ring.parse("x^2 + 1")?.pseudo_divide(&ring.parse("a*x - 1")?)?;
	/// assert_eq!(division.quotient, ring.parse("a*x + 1")?);
	/// assert_eq!(division.remainder, ring.parse("a^2 + 1")?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn pseudo_divide(&self, divisor: &Self) -> Result<PseudoDivision<F>> {
		let divisor = &self.ring().admit(divisor)?;
		let (variable, initial) = (divisor.divisor_variable()?, divisor.initial());
		let mut quotient = self.ring().zero();
		let (remainder, exponent, steps) = self.pseudo_steps(divisor, variable, |term| {
			quotient = quotient.times(&initial)?.plus(term);
			Ok(())
		})?;
		let skipped = initial.pow(exponent - steps)?;
		Ok(PseudoDivision { exponent, quotient: quotient.times(&skipped)?, remainder: remainder.times(&skipped)? })
	}

	/// The remainder of [`Self::pseudo_divide`], without the cost of the quotient.
	pub fn pseudo_remainder(&self, divisor: &Self) -> Result<Self> {
		self.pseudo_remainder_in(&self.ring().admit(divisor)?, divisor.divisor_variable()?)
	}

	/// In any variable that occurs in `divisor`.
	pub(crate) fn pseudo_remainder_in(&self, divisor: &Self, variable: usize) -> Result<Self> {
		let (remainder, exponent, steps) = self.pseudo_steps(divisor, variable, |_| Ok(()))?;
		if remainder.is_zero() {
			return Ok(remainder);
		}
		remainder.times(&divisor.leading_in(variable).pow(exponent - steps)?)
	}

	/// The pseudo-remainder without the powers of the leading coefficient that no step needed.
	pub(crate) fn sparse_pseudo_remainder(&self, divisor: &Self, variable: usize) -> Result<Self> {
		Ok(self.pseudo_steps(divisor, variable, |_| Ok(()))?.0)
	}

	fn divisor_variable(&self) -> Result<usize> {
		self.leading_variable().ok_or_else(|| Error::invalid("cannot pseudo-divide by a constant"))
	}

	/// Cancels leading coefficients, skipping those that are zero already, and tells `on_step` each
	/// multiple of the divisor. Gives the rest, the full exponent and the steps that were taken.
	fn pseudo_steps(&self, divisor: &Self, variable: usize, mut on_step: impl FnMut(&Self) -> Result<()>) -> Result<(Self, u32, u32)> {
		let degree = divisor.degree_in(variable);
		let initial = divisor.coefficient_of(variable, degree);
		let exponent = (self.degree_in(variable) + 1).saturating_sub(degree);
		let (mut rest, mut steps) = (self.clone(), 0);
		while let Some(excess) = rest.degree_in(variable).checked_sub(degree) {
			check_cancelled()?;
			let top = rest.coefficient_of(variable, excess + degree);
			let term = top.times(&self.ring().power_of(variable, excess))?;
			rest = rest.times(&initial)?.minus(&term.times(divisor)?);
			on_step(&term)?;
			steps += 1;
		}
		Ok((rest, exponent, steps))
	}
}
