//! Sums, products, powers and derivatives of polynomials.

use std::cmp::Ordering;

use super::order::TermOrder;
use super::product::product;
use super::{MAX_EXPONENT, PolyRing, Polynomial, exponent_overflow};
use crate::Result;
use crate::field::Field;
use crate::field::power::try_power;
use crate::work::{TryVec, check_cancelled};

// These methods trust their caller to stay within one ring; the operators check.
impl<F: Field> Polynomial<F> {
	pub(crate) fn plus(&self, other: &Self) -> Self {
		let field = self.ring().field();
		self.merge(other, Clone::clone, |a, b| field.add(a, b))
	}

	pub(crate) fn minus(&self, other: &Self) -> Self {
		let field = self.ring().field();
		self.merge(other, |b| field.neg(b), |a, b| field.sub(a, b))
	}

	fn merge(
		&self,
		other: &Self,
		right_only: impl Fn(&F::Element) -> F::Element,
		both: impl Fn(&F::Element, &F::Element) -> F::Element,
	) -> Self {
		let (ring, left, right) = (self.ring(), self.coefficients(), other.coefficients());
		let mut support = Vec::with_capacity((left.len() + right.len()) * ring.arity());
		let mut coefficients = Vec::with_capacity(left.len() + right.len());
		let (mut i, mut j) = (0, 0);
		while i < left.len() || j < right.len() {
			let side = match (i < left.len(), j < right.len()) {
				(true, true) => ring.shared_order().compare(self.monomial(i), other.monomial(j)),
				(has_left, has_right) => has_left.cmp(&has_right),
			};
			let (monomial, coefficient) = match side {
				Ordering::Greater => (self.monomial(i), left[i].clone()),
				Ordering::Less => (other.monomial(j), right_only(&right[j])),
				Ordering::Equal => (self.monomial(i), both(&left[i], &right[j])),
			};
			if !ring.field().is_zero(&coefficient) {
				support.extend_from_slice(monomial);
				coefficients.push(coefficient);
			}
			i += usize::from(side.is_ge());
			j += usize::from(side.is_le());
		}
		Self::from_sorted(ring, support.into(), coefficients)
	}

	pub(crate) fn times_term(&self, coefficient: &F::Element, monomial: &[u32]) -> Result<Self> {
		let support: Vec<u32> = self.support().exponents().iter().zip(monomial.iter().cycle()).map(|(a, b)| a + b).collect();
		if support.iter().any(|&e| e > MAX_EXPONENT) {
			return Err(exponent_overflow());
		}
		Ok(Self::from_sorted(self.ring(), support.into(), self.scaled(coefficient).into_parts().1))
	}

	pub(crate) fn times(&self, other: &Self) -> Result<Self> {
		let (short, long) = if self.terms().len() <= other.terms().len() { (self, other) } else { (other, self) };
		match short.coefficients() {
			[] => Ok(short.clone()),
			[only] => long.times_term(only, short.monomial(0)),
			_ => product(short, long),
		}
	}

	/// The partial derivative by a variable, given by its index. Zero if it does not occur.
	pub fn derivative(&self, variable: usize) -> Self {
		let (ring, field) = (self.ring(), self.ring().field());
		let (mut support, mut coefficients) = (Vec::new(), Vec::new());
		for (c, m) in self.terms().filter(|(_, m)| m.get(variable).is_some_and(|&e| e > 0)) {
			support.extend(m.iter().enumerate().map(|(v, &e)| e - u32::from(v == variable)));
			coefficients.push(field.mul(c, &field.integer(&m[variable].into())));
		}
		Self::from_sorted(ring, support.into(), coefficients)
	}

	/// The characteristic p and the p-th power, which is taken term by term. `None` if p exceeds
	/// `exponent`, or if the powers of the coefficients might be long.
	pub(crate) fn frobenius_within(&self, exponent: u32) -> Result<Option<(u32, Self)>> {
		let field = self.ring().field();
		let p = u32::try_from(field.characteristic()).ok().filter(|p| (2..=exponent).contains(p));
		let is_sign = |c: &F::Element| *c == field.one() || *c == field.neg(&field.one());
		let is_cheap = |_: &u32| field.size().is_some() || self.coefficients().iter().all(is_sign);
		let Some(p) = p.filter(is_cheap).filter(|_| self.terms().len() > 1) else {
			return Ok(None);
		};
		let raised = |e: &u32| e.checked_mul(p).filter(|&e| e <= MAX_EXPONENT).ok_or_else(exponent_overflow);
		let support: Vec<_> = self.support().exponents().iter().map(raised).try_vec()?;
		let coefficients = self.coefficients().iter().map(|c| field.pow(c, &p.into())).collect();
		Ok(Some((p, Self::from_sorted(self.ring(), support.into(), coefficients))))
	}

	/// The polynomial to a power.
	pub fn pow(&self, exponent: u32) -> Result<Self> {
		if let Some((p, image)) = self.frobenius_within(exponent)? {
			return image.pow(exponent / p)?.times(&self.pow(exponent % p)?);
		}
		try_power(self.ring().one(), self, u64::from(exponent), |a, b| check_cancelled().and_then(|()| a.times(b)))
	}
}

impl<F: Field> PolyRing<F> {
	/// One sort, where repeated addition would copy the growing sum again and again.
	pub(crate) fn sum(&self, summands: impl IntoIterator<Item = Polynomial<F>>) -> Polynomial<F> {
		let (mut support, mut coefficients) = (Vec::new(), Vec::new());
		for (monomials, values) in summands.into_iter().map(Polynomial::into_parts) {
			support.extend_from_slice(&monomials.exponents());
			coefficients.extend(values);
		}
		Polynomial::from_unsorted(self, support, coefficients)
	}
}
