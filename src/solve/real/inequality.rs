//! Conditions on signs.

use std::fmt;

use crate::Result;
use crate::decompose::System;
use crate::field::Field;
use crate::poly::Polynomial;

/// How a polynomial compares with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
	/// `> 0`.
	Positive,
	/// `>= 0`.
	Nonnegative,
}

/// A condition on the sign of a polynomial.
#[derive(Clone, Debug, PartialEq)]
pub struct Inequality<F: Field> {
	/// The left side.
	pub polynomial: Polynomial<F>,
	/// How it compares with the right side, which is zero.
	pub comparison: Comparison,
}

impl<F: Field> fmt::Display for Inequality<F> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		write!(f, "{} {} 0", self.polynomial, if self.comparison == Comparison::Positive { ">" } else { ">=" })
	}
}

/// The system and the inequalities with these values for some variables.
pub(super) fn at<F: Field>(
	system: &System<F>,
	inequalities: &[Inequality<F>],
	values: &[(String, F::Element)],
) -> Result<(System<F>, Vec<Inequality<F>>)> {
	let sides = System::new(system.ring(), inequalities.iter().map(|own| own.polynomial.clone()))?.at(values.iter().cloned())?;
	let inequality = |(f, old): (&Polynomial<F>, &Inequality<F>)| Inequality { polynomial: f.clone(), comparison: old.comparison };
	Ok((system.at(values.iter().cloned())?, sides.equations().iter().zip(inequalities).map(inequality).collect()))
}
