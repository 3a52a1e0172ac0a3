//! Fields of rational functions.

use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint};

use super::fraction::{RationalFunction, cancel};
use crate::field::erased::{AnyElement, AnyField};
use crate::field::structure::{Fraction, Transcendental};
use crate::field::{Bijection, Field, Kind, Structure};
use crate::poly::{PolyRing, Polynomial};
use crate::work::{Arrange, free_of_charge, unsupervised};
use crate::{Error, Result};

/// The field K(t1, ..., tm) of rational functions in parameters, over any field K.
///
/// Its canonical polynomials have no denominators and no common factor in the parameters.
///
/// ```
/// use chardec::extension::RationalFunctions;
/// use chardec::{PolyRing, field::Rationals, order::Lex};
///
/// let ring = PolyRing::new(RationalFunctions::new(Rationals, ["a"])?, ["x", "y"])?;
/// assert_eq!(ring.ideal(["x + a*y", "x + y"])?.basis(Lex)?.to_string(), "{x, y}");
/// # Ok::<(), chardec::Error>(())
/// ```
///
/// The arithmetic of [`Field`] cannot return an error. If the exponent of a parameter passes
/// 2^31 - 1, K turns out to have a zero divisor, or an operand is of another field, the result is an
/// undefined element with the denominator 0. It spreads to all that depends on it, and a basis that
/// would hold it is an error.
#[derive(Clone)]
pub struct RationalFunctions<K: Field> {
	ring: PolyRing<K>,
	description: Arc<OnceLock<Structure<RationalFunction<K>>>>,
}

impl<K: Field> fmt::Debug for RationalFunctions<K> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		f.write_str(&self.name())
	}
}

impl<K: Field> PartialEq for RationalFunctions<K> {
	fn eq(&self, other: &Self) -> bool {
		self.ring == other.ring
	}
}

impl<K: Field> RationalFunctions<K> {
	/// Fails on the names that [`PolyRing::new`] refuses.
	pub fn new(base: K, parameters: impl IntoIterator<Item: Into<String>>) -> Result<Self> {
		PolyRing::new(base, parameters).map(Self::of_ring)
	}

	pub(crate) fn of_ring(ring: PolyRing<K>) -> Self {
		Self { ring, description: Arc::default() }
	}

	fn describe(&self) -> Structure<RationalFunction<K>> {
		let (base, ring) = (self.ring.field(), self.ring.clone());
		if ring.arity() == 0 {
			let (base, field) = (base.clone(), Self::of_ring(ring));
			let value = move |a: &RationalFunction<K>| a.evaluate(&[]).ok().flatten().unwrap_or_else(|| base.zero());
			return Structure::isomorphic(self.ring.field(), value, move |c| field.polynomial(field.ring.embed(c)));
		}
		let step = Transcendental { base: AnyField::new(base), parameters: ring.variables().into() };
		Kind::Transcendental(step.into(), self.standard_form(&AnyElement::erasure())).into()
	}

	/// The map to the fractions of a description, whose base has the images under `constants` as its elements.
	pub(super) fn standard_form(&self, constants: &Bijection<K::Element, AnyElement>) -> Bijection<RationalFunction<K>, Fraction> {
		let (field, there, back) = (Self::of_ring(self.ring.clone()), constants.clone(), constants.clone());
		let terms = move |f: &Polynomial<K>| (f.support().exponents().into_owned(), there.forward_all(f.coefficients()));
		Bijection::new(
			move |a: &RationalFunction<K>| Fraction { numerator: terms(&a.numerator), denominator: terms(&a.denominator) },
			move |Fraction { numerator, denominator }| {
				let [top, bottom] = [numerator, denominator]
					.map(|(support, values)| Polynomial::from_sorted(&field.ring, support.into(), back.backward_all(values)));
				field.of_coprime(top, bottom)
			},
		)
	}

	/// The polynomials in the parameters, which numerators and denominators are.
	pub fn ring(&self) -> &PolyRing<K> {
		&self.ring
	}

	/// `numerator / denominator`, in lowest terms.
	pub fn fraction(&self, numerator: &Polynomial<K>, denominator: &Polynomial<K>) -> Result<RationalFunction<K>> {
		let (numerator, denominator) = (self.ring.admit(numerator)?, self.ring.admit(denominator)?);
		if denominator.is_zero() {
			return Err(Error::Invalid(format!("division by zero in {}", self.name())));
		}
		let [_, numerator, denominator] = cancel(&numerator, &denominator)?;
		RationalFunction::coprime(numerator, denominator)
	}

	pub(crate) fn polynomial(&self, numerator: Polynomial<K>) -> RationalFunction<K> {
		self.of_coprime(numerator, self.ring.one())
	}

	pub(crate) fn of_coprime(&self, top: Polynomial<K>, bottom: Polynomial<K>) -> RationalFunction<K> {
		RationalFunction::coprime(top, bottom).unwrap_or_else(|_| self.undefined())
	}

	fn undefined(&self) -> RationalFunction<K> {
		RationalFunction { numerator: self.ring.one(), denominator: self.ring.zero() }
	}

	/// False for the undefined element, and for those of other fields.
	fn holds(&self, a: &RationalFunction<K>) -> bool {
		!a.denominator.is_zero() && *a.numerator.ring() == self.ring
	}

	fn is_invertible(&self, a: &RationalFunction<K>) -> bool {
		!a.numerator.is_zero() && self.holds(a)
	}

	fn combine(
		&self,
		a: &RationalFunction<K>,
		b: &RationalFunction<K>,
		operation: fn(&RationalFunction<K>, &RationalFunction<K>) -> Result<RationalFunction<K>>,
	) -> RationalFunction<K> {
		(self.holds(a) && self.holds(b)).then(|| unsupervised(|| operation(a, b)).ok()).flatten().unwrap_or_else(|| self.undefined())
	}

	/// The lcm of the denominators over the gcd of the numerators, scaled as K likes it.
	fn primitive_factor(&self, coefficients: &[RationalFunction<K>]) -> Result<RationalFunction<K>> {
		let mut by_size: Vec<_> = coefficients.iter().collect();
		by_size.arrange_by_key(|c| c.numerator.terms().len());
		let (mut content, mut multiple) = (by_size[0].numerator.clone(), self.ring.one());
		for c in by_size {
			[content, _, _] = cancel(&content, &c.numerator)?;
			multiple = multiple.times(&cancel(&multiple, &c.denominator)?[2])?;
		}
		let factor = RationalFunction::coprime(multiple, content)?;
		let mut numbers = Vec::new();
		for c in coefficients {
			let RationalFunction { numerator, denominator } = c.times(&factor)?;
			let inverse = crate::field::invert(self.ring.field(), &denominator.coefficients()[0])?;
			numbers.extend(numerator.scaled(&inverse).into_parts().1);
		}
		let scale = self.ring.field().normalizer(&numbers).ok_or_else(|| Error::invalid("zero has no normal form"))?;
		factor.times(&self.polynomial(self.ring.embed(scale)))
	}
}

impl<K: Field> Field for RationalFunctions<K> {
	type Element = RationalFunction<K>;

	fn zero(&self) -> Self::Element {
		RationalFunction { numerator: self.ring.zero(), denominator: self.ring.one() }
	}

	fn one(&self) -> Self::Element {
		RationalFunction { numerator: self.ring.one(), denominator: self.ring.one() }
	}

	fn canonical(&self, a: Self::Element) -> Option<Self::Element> {
		self.holds(&a).then_some(a)
	}

	fn is_zero(&self, a: &Self::Element) -> bool {
		a.numerator.is_zero()
	}

	fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
		self.combine(a, b, RationalFunction::plus)
	}

	fn neg(&self, a: &Self::Element) -> Self::Element {
		RationalFunction { numerator: -&a.numerator, denominator: a.denominator.clone() }
	}

	fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
		self.combine(a, b, RationalFunction::times)
	}

	fn inv(&self, a: &Self::Element) -> Option<Self::Element> {
		self.is_invertible(a).then(|| RationalFunction::coprime(a.denominator.clone(), a.numerator.clone()).ok()).flatten()
	}

	fn length(&self, a: &Self::Element) -> u64 {
		let coefficients = a.numerator.coefficients().iter().chain(a.denominator.coefficients());
		coefficients.map(|c| self.ring.field().length(c)).sum()
	}

	fn structure(&self) -> Structure<Self::Element> {
		self.description.get_or_init(|| free_of_charge(|| self.describe())).clone()
	}

	fn characteristic(&self) -> BigUint {
		self.ring.field().characteristic()
	}

	fn integer(&self, n: &BigInt) -> Self::Element {
		self.polynomial(self.ring.embed(self.ring.field().integer(n)))
	}

	/// Over a finite K, the digits of `index` are the coefficients of a polynomial.
	fn nth(&self, index: &BigUint) -> Self::Element {
		let base = self.ring.field();
		let Some(size) = base.size().filter(|_| self.ring.arity() > 0) else {
			return self.polynomial(self.ring.embed(base.nth(index)));
		};
		let rests = std::iter::successors(Some(index.clone()), |rest| (*rest >= size).then(|| rest / &size));
		self.polynomial(self.ring.sum(rests.zip(0..).map(|(rest, e)| self.ring.power_of(0, e).scaled(&base.nth(&(rest % &size))))))
	}

	fn save(&self, a: &Self::Element, out: &mut Vec<u8>) -> bool {
		a.numerator.save_terms(out) && a.denominator.save_terms(out)
	}

	fn load(&self, bytes: &mut &[u8]) -> Option<Self::Element> {
		let numerator = self.ring.load_terms(bytes)?;
		Some(RationalFunction { numerator, denominator: self.ring.load_terms(bytes)? })
	}

	fn name(&self) -> String {
		if self.ring.arity() == 0 {
			return self.ring.field().name();
		}
		format!("{}({})", self.ring.field().name(), self.ring.variables().join(","))
	}

	fn write(&self, a: &Self::Element, out: &mut String) {
		out.push_str(&a.to_string());
	}

	fn constants(&self) -> Vec<(String, Self::Element)> {
		let inherited = self.ring.field().constants().into_iter().map(|(name, c)| (name, self.ring.embed(c)));
		let own = self.ring.variables().iter().enumerate().map(|(v, name)| (name.clone(), self.ring.power_of(v, 1)));
		inherited.chain(own).map(|(name, value)| (name, self.polynomial(value))).collect()
	}

	fn normalizer(&self, coefficients: &[Self::Element]) -> Option<Self::Element> {
		let usable = !coefficients.is_empty() && coefficients.iter().all(|c| self.is_invertible(c));
		usable.then(|| unsupervised(|| self.primitive_factor(coefficients)).ok()).flatten()
	}
}
