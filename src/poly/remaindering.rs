//! Chinese remaindering of one polynomial, a prime at a time.
//!
//! Gcds and factors are checked by division, and most need one prime. So they do without the
//! votes and confirmations of the lifting driver.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{PolyRing, Polynomial};
use crate::Result;
use crate::field::{Field, PrimeField, Rationals, invert};

/// The integer polynomial nearest to zero that has given images modulo distinct primes.
pub(crate) struct Remainders {
	value: Polynomial<Rationals>,
	modulus: BigInt,
}

impl Remainders {
	pub(crate) fn new(ring: &PolyRing<Rationals>) -> Self {
		Self { value: ring.zero(), modulus: 1.into() }
	}

	pub(crate) fn value(&self) -> &Polynomial<Rationals> {
		&self.value
	}

	pub(crate) fn bits(&self) -> u64 {
		self.modulus.bits()
	}

	pub(crate) fn add(&mut self, image: &Polynomial<PrimeField>) -> Result<()> {
		let (field, p) = (image.ring().field(), image.ring().field().modulus());
		let known = self.value.with_coefficients(image.ring(), |c| field.integer(c.numer()));
		let digits = image.minus(&known).scaled(&invert(field, &field.integer(&self.modulus))?);
		let correction = digits.with_coefficients(self.value.ring(), |&digit| {
			let balanced = i128::from(digit) - if digit > p / 2 { p.into() } else { 0 };
			BigRational::from(&self.modulus * balanced)
		});
		self.value = self.value.plus(&correction);
		self.modulus *= p;
		Ok(())
	}

	/// The polynomial, once it is too short to be an accident and so is worth a check.
	pub(crate) fn settled(&self) -> Option<&Polynomial<Rationals>> {
		const MARGIN: u64 = 8;
		let longest = self.value.coefficients().iter().map(|c| c.numer().bits()).max()?;
		(longest + MARGIN <= self.bits()).then_some(&self.value)
	}
}
