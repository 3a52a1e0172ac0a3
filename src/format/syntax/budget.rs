//! Arithmetic that pays for each step beforehand, so that a short text cannot ask for endless work.
//!
//! The unit is one product of two small terms.

use num_rational::BigRational;

use crate::field::erased::{AnyElement, AnyField};
use crate::field::{Bijection, Field, Kind, to_text};
use crate::poly::order::TermOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::work::Arrange;
use crate::{Error, Result};

/// What a whole input may spend, besides what its length earns.
const ALLOWANCE: f64 = 4e6;
const EARNED_BY_A_BYTE: f64 = 2.0;
/// A term holds an exponent for every variable, and this many of them cost a unit.
const VARIABLES_IN_A_UNIT: f64 = 16.0;

/// The kinds of coefficients, cheapest first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Arithmetic {
	#[default]
	Integers,
	Fractions,
	Polynomials,
}

#[derive(Default)]
struct Size {
	terms: f64,
	words: f64,
	arithmetic: Arithmetic,
}

#[doc(hidden)]
#[expect(missing_debug_implementations)]
pub struct Budget {
	ring: PolyRing<AnyField>,
	/// In a finite field, all elements cost the same.
	finite: Option<Arithmetic>,
	/// If the field is Q.
	rationals: Option<Bijection<AnyElement, BigRational>>,
	balance: f64,
}

impl Budget {
	pub fn new(ring: &PolyRing<AnyField>) -> Self {
		let finite = ring.field().size().map(|size| match size == ring.field().characteristic() {
			true => Arithmetic::Integers,
			false => Arithmetic::Polynomials,
		});
		let rationals = match ring.field().structure().kind {
			Kind::Rationals(map) => Some(map),
			_ => None,
		};
		Self { ring: ring.clone(), finite, rationals, balance: ALLOWANCE }
	}

	/// Allows for a further statement. What earlier ones have earned and not spent is forfeit.
	pub fn earn(&mut self, bytes: usize) {
		self.balance = self.balance.min(ALLOWANCE) + EARNED_BY_A_BYTE * bytes as f64;
	}

	fn pay(&mut self, cost: f64) -> Result<()> {
		self.balance -= cost;
		if self.balance < 0.0 {
			return Err(Error::Limit("this exceeds the limit on the size of an expansion".into()));
		}
		Ok(())
	}

	pub(super) fn pay_for_terms(&mut self, terms: usize) -> Result<()> {
		self.pay(terms as f64 * self.ring.arity() as f64 / VARIABLES_IN_A_UNIT)
	}

	pub(super) fn pay_for_copy(&mut self, f: &Polynomial<AnyField>) -> Result<()> {
		self.pay_for_terms(f.terms().len())?;
		self.pay(self.size(f.coefficients()).words / 4.0)
	}

	pub(super) fn pay_for_comparisons(&mut self, count: usize) -> Result<()> {
		self.pay(count as f64).and_then(|()| self.pay_for_terms(count))
	}

	fn size(&self, coefficients: &[AnyElement]) -> Size {
		let mut size = Size { terms: coefficients.len() as f64, ..Size::default() };
		for c in coefficients {
			let (words, arithmetic) = match (self.rationals.as_ref().map(|map| map.view(c)), self.finite) {
				(Some(q), _) => (
					(q.numer().bits() + q.denom().bits()) as f64 / 64.0,
					if q.is_integer() { Arithmetic::Integers } else { Arithmetic::Fractions },
				),
				(None, Some(arithmetic)) => (0.0, arithmetic),
				// The text is all that a field tells about the size of an element.
				(None, None) => (to_text(self.ring.field(), c).len() as f64 / 4.0, Arithmetic::Polynomials),
			};
			size.words += 1.0 + words;
			size.arithmetic = size.arithmetic.max(arithmetic);
		}
		size
	}

	fn pay_for_products(&mut self, a: &[AnyElement], b: &[AnyElement]) -> Result<()> {
		let (a, b) = (self.size(a), self.size(b));
		let products = a.terms * b.terms;
		let words = a.words * b.words / products.max(1.0);
		let copying = (a.words * b.terms + b.words * a.terms) / 16.0;
		// Only integers are multiplied in less than quadratic time. Fractions need gcds.
		let each = match a.arithmetic.max(b.arithmetic) {
			Arithmetic::Integers => words.powf(0.8) / 40.0,
			Arithmetic::Fractions => 2.0 + 3.0 * words.sqrt() + words / 64.0,
			Arithmetic::Polynomials => 2.0 + words / 8.0,
		};
		self.pay(products * (0.75 + each) + copying)
	}

	pub fn times(&mut self, a: &Polynomial<AnyField>, b: &Polynomial<AnyField>) -> Result<Polynomial<AnyField>> {
		let one = [self.ring.field().one()];
		self.pay_for_terms(a.terms().len().saturating_mul(b.terms().len()))?;
		match (a.coefficients(), b.coefficients()) {
			(unit, other) | (other, unit) if unit == one => self.pay(other.len() as f64 / 4.0)?,
			(a, b) => self.pay_for_products(a, b)?,
		}
		a.times(b)
	}

	pub fn power(&mut self, base: &Polynomial<AnyField>, exponent: u32) -> Result<Polynomial<AnyField>> {
		let Some(top) = exponent.checked_ilog2() else { return Ok(self.ring.one()) };
		if let Some((p, image)) = base.frobenius_within(exponent)? {
			self.pay(base.terms().len() as f64 * f64::from(p.ilog2()))?;
			let (high, low) = (self.power(&image, exponent / p)?, self.power(base, exponent % p)?);
			return self.times(&high, &low);
		}
		let mut power = base.clone();
		for bit in (0..top).rev() {
			let reached = (exponent >> (bit + 1)) as usize;
			// A power with many terms is doubled more cheaply one factor at a time.
			if 3 * reached * base.terms().len() < power.terms().len() {
				power = (0..reached).try_fold(power, |power, _| self.times(&power, base))?;
			} else {
				power = self.times(&power, &power)?;
			}
			if exponent >> bit & 1 == 1 {
				power = self.times(&power, base)?;
			}
		}
		Ok(power)
	}

	pub(super) fn sum(&mut self, mut summands: Vec<Polynomial<AnyField>>) -> Result<Polynomial<AnyField>> {
		if let [_] = summands[..] {
			return Ok(summands.remove(0));
		}
		let mut terms: Vec<_> = summands.iter().flat_map(Polynomial::terms).collect();
		self.pay(terms.len() as f64 / 4.0)?;
		terms.arrange_by(|a, b| self.ring.shared_order().compare(b.1, a.1));
		let (mut support, mut coefficients) = (Vec::new(), Vec::new());
		for like in terms.chunk_by(|a, b| a.1 == b.1) {
			support.extend_from_slice(like[0].1);
			coefficients.push(self.total(like)?);
		}
		Ok(Polynomial::from_sorted(&self.ring, support.into(), coefficients))
	}

	/// Adds by halves, since a running sum that grows would be copied again and again.
	fn total(&mut self, terms: &[(&AnyElement, &[u32])]) -> Result<AnyElement> {
		if let [(only, _)] = terms {
			return Ok((*only).clone());
		}
		let (left, right) = terms.split_at(terms.len() / 2);
		let halves = [self.total(left)?, self.total(right)?];
		let has_denominator = |c: &AnyElement| match self.rationals.as_ref().map(|map| map.view(c)) {
			Some(q) => !q.is_integer(),
			None => self.finite.is_none() && to_text(self.ring.field(), c).contains('/'),
		};
		if halves.iter().any(has_denominator) {
			self.pay_for_products(&halves[..1], &halves[1..])?;
		}
		Ok(self.ring.field().add(&halves[0], &halves[1]))
	}
}
