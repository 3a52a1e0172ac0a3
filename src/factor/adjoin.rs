//! The constructors of algebraic extensions, which check that they make a field.

use super::ability::{expect_factoring, height_above_rationals, is_plain_tower, reducible};
use crate::extension::Extension;
use crate::field::{Field, expect_numbered};
use crate::poly::{PolyRing, Polynomial};
use crate::univariate::Univariate;
use crate::{Error, Result};

/// The greatest degree of an extension.
const MAX_DEGREE: usize = 4096;

impl<F: Field> Extension<F> {
	/// Adjoins a root of `modulus`, whose ring has one variable, which names the root.
	///
	/// A reducible modulus gives [`Error::NotAField`]. That comes at once over a finite field, Q, up to
	/// three extensions of Q, Q(t, ...) and GF(p)(t, ...), or if a factor is seen to repeat. Otherwise
	/// it comes from the first computation that has to factor, or to invert a zero divisor.
	pub fn new(modulus: &Polynomial<F>) -> Result<Self> {
		if modulus.ring().arity() != 1 || modulus.is_constant() {
			return Err(Error::invalid("the modulus of an extension must have positive degree, in a ring of one variable"));
		}
		expect_modest(modulus.degree_in(0) as usize)?;
		let extension = Self::unchecked(modulus)?;
		if is_tested_at_once(extension.base()) {
			expect_factoring(&extension)?;
		} else if is_seen_to_split(modulus)? {
			return Err(reducible(modulus));
		}
		Ok(extension)
	}

	/// The extension of a finite field by a given degree, always with the same modulus. The
	/// generator is `w`, or the first of `w2`, `w3`, … that the base has not taken.
	///
	/// ```
	/// use chardec::extension::Extension;
	/// use chardec::{Field, field::PrimeField};
	///
	/// let field = Extension::galois(PrimeField::new(2)?, 8)?;
	/// assert_eq!(field.name(), "GF(2)[w]/(w^8 + w^4 + w^3 + w + 1)");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn galois(base: F, degree: usize) -> Result<Self> {
		let Some(size) = base.size() else {
			return Err(Error::Invalid(format!("{} is not a finite field", base.name())));
		};
		if degree == 0 {
			return Err(Error::invalid("the degree of an extension must be positive"));
		}
		expect_modest(degree)?;
		expect_numbered(&base)?;
		let modulus = Univariate(&base).first_irreducible(degree, &size)?;
		let taken = base.constants();
		let mut names = std::iter::once("w".into()).chain((2..).map(|n| format!("w{n}")));
		let name = names.find(|name| taken.iter().all(|(other, _)| other != name));
		Self::unchecked(&Polynomial::from_dense(&PolyRing::new(base, name)?, 0, &modulus))
	}
}

fn expect_modest(degree: usize) -> Result<()> {
	if degree > MAX_DEGREE {
		return Err(Error::Limit(format!("the degree of an extension is limited to {MAX_DEGREE}")));
	}
	Ok(())
}

/// Over a base that is not tested at once, only a repeated factor is seen.
fn is_seen_to_split<F: Field>(f: &Polynomial<F>) -> Result<bool> {
	let field = f.ring().field();
	if let Some(size) = field.size() {
		return Ok(!Univariate(field).is_irreducible(&f.monic()?.to_dense(0)?, &size)?);
	}
	let derivative = f.derivative(0);
	Ok(!derivative.is_zero() && !f.gcd(&derivative)?.is_constant())
}

/// The first release accepted any modulus over other infinite fields, so that must go on.
fn is_tested_at_once<F: Field>(base: &F) -> bool {
	let is_low = height_above_rationals(base).is_none_or(|height| height <= 3);
	base.size().is_none() && is_plain_tower(base) && is_low
}
