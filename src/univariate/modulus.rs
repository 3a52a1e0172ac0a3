//! Many products modulo one polynomial, by Barrett's reduction.

use num_bigint::BigUint;

use super::cyclic::Words;
use super::{Dense, Univariate, upper};
use crate::Result;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::galois::Packing;
use crate::field::power::try_power;
use crate::field::{Field, Kind};
use crate::kernel::power_modulo;
use crate::simd::Simd;
use crate::transform::Barrett;
use crate::work::{check_cancelled, spend};

/// A monic polynomial of degree n, with what makes division by it cheap.
pub(crate) struct Modulus<F: Field> {
	field: F,
	polynomial: Dense<F>,
	divisor: Divisor<F>,
}

/// The *reciprocal* is the quotient of `x^2n` by the polynomial.
enum Divisor<F: Field> {
	Short,
	Reciprocal(Dense<F>),
	Transformed(Words<F>, Box<Barrett>),
}

impl<F: Field> Modulus<F> {
	pub(crate) fn new(field: &F, polynomial: &[F::Element]) -> Self {
		let (line, n) = (Univariate(field), polynomial.len() - 1);
		let divisor = if line.is_long(n) {
			let reciprocal = line.reciprocal(polynomial, n + 1);
			let transformed = |(words, coefficients): (Words<F>, _)| {
				let [modulus, reciprocal] = [polynomial, &reciprocal].map(|f| words.encode(f));
				let barrett = Barrett::new(&coefficients, &modulus, &reciprocal, Simd::best())?;
				Some(Divisor::Transformed(words, barrett.into()))
			};
			match Words::of(field).and_then(transformed) {
				Some(divisor) => divisor,
				None if line.is_long(n / 4) => Divisor::Reciprocal(reciprocal),
				None => Divisor::Short,
			}
		} else {
			Divisor::Short
		};
		Self { field: field.clone(), polynomial: polynomial.to_vec(), divisor }
	}

	pub(crate) fn line(&self) -> Univariate<'_, F> {
		Univariate(&self.field)
	}

	pub(crate) fn polynomial(&self) -> &Dense<F> {
		&self.polynomial
	}

	pub(crate) fn degree(&self) -> usize {
		self.polynomial.len() - 1
	}

	pub(crate) fn reduce(&self, a: &[F::Element]) -> Dense<F> {
		let (line, n) = (self.line(), self.degree());
		let top = upper(a, n);
		match &self.divisor {
			Divisor::Reciprocal(reciprocal) if (8..=n).contains(&top.len()) => {
				line.minus_product(a, upper(&line.mul(top, reciprocal), n), &self.polynomial, n)
			}
			Divisor::Transformed(words, barrett) if (8..=n).contains(&top.len()) => words.decode(line.0, barrett.reduce(words.encode(a))),
			_ => line.rem(a, &self.polynomial),
		}
	}

	pub(crate) fn mul(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
		self.reduce(&self.line().mul(a, b))
	}

	/// Whether the field has a kernel for large elements, and the degree is too low for anything but the schoolbook.
	fn suits_a_kernel(&self) -> bool {
		let highest = match self.field.structure().kind {
			Kind::BigPrime(..) => 48,
			Kind::Galois(packed, _) if !matches!(packed.packing(), Packing::Digits(_)) => 0,
			Kind::Galois(..) | Kind::Algebraic(..) if matches!(self.divisor, Divisor::Transformed(..)) => 48,
			Kind::Galois(..) | Kind::Algebraic(..) if self.field.size().is_some() => 1024,
			_ => 0,
		};
		(1..=highest).contains(&self.degree())
	}

	pub(crate) fn pow(&self, a: &[F::Element], exponent: &BigUint) -> Result<Dense<F>> {
		let (line, a) = (self.line(), self.reduce(a));
		if exponent.bits() > 8
			&& self.suits_a_kernel()
			&& let Some(power) = power_modulo(&AnyField::new(line.0))
		{
			let erasure = AnyElement::erasure();
			let found = power(&erasure.forward_all(&a), exponent, &erasure.forward_all(&self.polynomial))?;
			return Ok(line.trimmed(erasure.backward_all(found)));
		}
		if let Divisor::Transformed(words, barrett) = &self.divisor {
			spend(exponent.bits() * words.encode(&self.polynomial).len() as u64 * 300);
			let base = (a != line.x()).then(|| words.encode(&a));
			return Ok(words.decode(line.0, barrett.pow(base.as_deref(), exponent)?));
		}
		try_power(self.reduce(&line.one()), &a, exponent, |a, b| {
			// For a low degree, allocating costs more than the products, which count themselves.
			spend(200);
			check_cancelled().map(|()| self.mul(a, b))
		})
	}
}
