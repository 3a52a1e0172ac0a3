//! Fractions of polynomials.

use std::fmt;

use crate::Result;
use crate::field::Field;
use crate::poly::{Polynomial, is_sum};

/// A fraction of polynomials in lowest terms.
#[derive(Clone, PartialEq)]
pub struct RationalFunction<K: Field> {
	pub(super) numerator: Polynomial<K>,
	pub(super) denominator: Polynomial<K>,
}

impl<K: Field> RationalFunction<K> {
	/// The numerator.
	pub fn numerator(&self) -> &Polynomial<K> {
		&self.numerator
	}

	/// The denominator.
	pub fn denominator(&self) -> &Polynomial<K> {
		&self.denominator
	}

	/// The value with `point` for the parameters; `None` at a pole.
	pub fn evaluate(&self, point: &[K::Element]) -> Result<Option<K::Element>> {
		let (field, top) = (self.numerator.ring().field(), self.numerator.evaluate(point)?);
		Ok(field.inv(&self.denominator.evaluate(point)?).map(|inverse| field.mul(&top, &inverse)))
	}

	/// Scales coprime polynomials together, as K would one that had the coefficients of both.
	pub(super) fn coprime(numerator: Polynomial<K>, denominator: Polynomial<K>) -> Result<Self> {
		let field = numerator.ring().field();
		if numerator.is_zero() {
			return Ok(Self { denominator: numerator.ring().one(), numerator });
		}
		let coefficients = [denominator.coefficients(), numerator.coefficients()].concat();
		let factor = field.normalizer(&coefficients).ok_or_else(|| crate::field::no_inverse(field, &coefficients[0]))?;
		if factor == field.one() {
			return Ok(Self { numerator, denominator });
		}
		Ok(Self { numerator: numerator.scaled(&factor), denominator: denominator.scaled(&factor) })
	}

	// Henrici's formulas take gcds of the small parts only.
	pub(super) fn plus(&self, other: &Self) -> Result<Self> {
		if self.numerator.is_zero() || other.numerator.is_zero() {
			return Ok(if self.numerator.is_zero() { other } else { self }.clone());
		}
		let [shared, mine, theirs] = cancel(&self.denominator, &other.denominator)?;
		let sum = self.numerator.times(&theirs)?.plus(&other.numerator.times(&mine)?);
		if sum.is_zero() {
			return Self::coprime(sum, shared);
		}
		let [_, sum, shared] = cancel(&sum, &shared)?;
		Self::coprime(sum, mine.times(&theirs)?.times(&shared)?)
	}

	pub(super) fn times(&self, other: &Self) -> Result<Self> {
		if self.numerator.is_zero() || other.numerator.is_zero() {
			return Ok(if self.numerator.is_zero() { self } else { other }.clone());
		}
		let [_, a, d] = cancel(&self.numerator, &other.denominator)?;
		let [_, c, b] = cancel(&other.numerator, &self.denominator)?;
		Self::coprime(a.times(&c)?, b.times(&d)?)
	}
}

/// A greatest common divisor of nonzero polynomials, and what is left of each.
pub(super) fn cancel<K: Field>(a: &Polynomial<K>, b: &Polynomial<K>) -> Result<[Polynomial<K>; 3]> {
	if a == b {
		Ok([a.clone(), a.ring().one(), a.ring().one()])
	} else if a.is_constant() || b.is_constant() {
		Ok([a.ring().one(), a.clone(), b.clone()])
	} else {
		a.gcd_with_cofactors(b)
	}
}

impl<K: Field> fmt::Display for RationalFunction<K> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		if self.denominator.is_zero() {
			return f.pad("<undefined: an exponent passed its limit, a zero divisor was met, or fields were mixed>");
		}
		let (top, bottom) = (self.numerator.to_string(), self.denominator.to_string());
		if bottom == "1" {
			return f.pad(&top);
		}
		let top = if is_sum(top.trim_start_matches('-')) { format!("({top})") } else { top };
		let bottom = if bottom.contains(['*', '/', '+', '-']) { format!("({bottom})") } else { bottom };
		f.pad(&format!("{top}/{bottom}"))
	}
}

impl<K: Field> fmt::Debug for RationalFunction<K> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		fmt::Display::fmt(self, f)
	}
}
