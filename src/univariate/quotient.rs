//! The arithmetic of K[t]/(m).

use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use super::{Dense, Simple, Univariate};
use crate::field::erased::{AnyElement, AnyField};
use crate::field::galois::GaloisField;
use crate::field::structure::Algebraic;
use crate::field::{BigPrimeField, Bijection, Field, Kind, PrimeField, Structure};
use crate::work::free_of_charge;

/// The remainders by a monic polynomial, which form a field if it is irreducible.
#[derive(Clone)]
pub(crate) struct Quotient<F: Field> {
	pub(crate) base: F,
	pub(crate) modulus: Arc<[F::Element]>,
	/// The name of t.
	name: Arc<str>,
	description: Arc<OnceLock<Kind<Dense<F>>>>,
}

impl<F: Field> Quotient<F> {
	pub(crate) fn new(base: F, name: &str, modulus: Dense<F>) -> Self {
		Self { base, modulus: modulus.into(), name: name.into(), description: Arc::default() }
	}

	/// This field on packed elements, if it is finite and they fit, and the map to it.
	pub(crate) fn fastest(&self) -> (AnyField, Bijection<Dense<F>, AnyElement>) {
		match self.structure().kind {
			Kind::Galois(field, map) => (AnyField::new(&field), map.then(&AnyElement::erasure())),
			_ => (AnyField::new(self), AnyElement::erasure()),
		}
	}

	fn describe(&self) -> Kind<Dense<F>> {
		if let Kind::Prime(base, residue) = self.base.structure().kind
			&& let residues = residue.each()
			&& let Some(field) = GaloisField::new(base, &residues.forward(&self.modulus.to_vec()))
		{
			let (packer, unpacker) = (field.clone(), field.clone());
			let packing = Bijection::new(move |a: &Vec<u64>| packer.pack(a), move |a| Univariate(&base).trimmed(unpacker.coordinates(a)));
			return Kind::Galois(field, residues.then(&packing));
		}
		let erasure = AnyElement::erasure_of_lists();
		let modulus = erasure.forward(&self.modulus.to_vec());
		let step = Algebraic::new(AnyField::new(&self.base), &self.name, modulus);
		let is_one_step = step.base.hides::<PrimeField>() || step.base.hides::<BigPrimeField>();
		let finite = self.base.size().filter(|_| !is_one_step).and_then(|_| Simple::of(&step));
		let as_written = || Kind::Algebraic(step.into(), Bijection::identity());
		finite.map_or_else(as_written, |simple| simple.description()).behind(&erasure)
	}

	pub(crate) fn degree(&self) -> usize {
		self.modulus.len() - 1
	}

	pub(crate) fn embed(&self, a: F::Element) -> Dense<F> {
		self.ring().trimmed(vec![a])
	}

	pub(crate) fn generator(&self) -> Dense<F> {
		self.ring().rem(&self.ring().x(), &self.modulus)
	}

	fn ring(&self) -> Univariate<'_, F> {
		Univariate(&self.base)
	}
}

impl<F: Field> Field for Quotient<F> {
	type Element = Dense<F>;

	fn zero(&self) -> Dense<F> {
		Vec::new()
	}

	fn one(&self) -> Dense<F> {
		self.ring().one()
	}

	fn add(&self, a: &Dense<F>, b: &Dense<F>) -> Dense<F> {
		self.ring().add(a, b)
	}

	fn sub(&self, a: &Dense<F>, b: &Dense<F>) -> Dense<F> {
		self.ring().sub(a, b)
	}

	fn neg(&self, a: &Dense<F>) -> Dense<F> {
		self.ring().sub(&[], a)
	}

	fn mul(&self, a: &Dense<F>, b: &Dense<F>) -> Dense<F> {
		self.ring().mul_mod(a, b, &self.modulus)
	}

	fn inv(&self, a: &Dense<F>) -> Option<Dense<F>> {
		self.ring().inverse_mod(a, &self.modulus)
	}

	/// The products are added as polynomials, and reduced once.
	fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a Dense<F>, &'a Dense<F>)>) -> Dense<F> {
		let pairs: Vec<_> = pairs.filter(|(a, b)| !a.is_empty() && !b.is_empty()).collect();
		let length = pairs.iter().map(|(a, b)| a.len() + b.len() - 1).max().unwrap_or(0);
		let coefficient = |k: usize| {
			self.base.sum_of_products(pairs.iter().flat_map(|(a, b)| {
				let end = b.len().min(k + 1);
				a.iter().skip(k + 1 - end).zip(b[..end].iter().rev())
			}))
		};
		self.ring().rem(&self.ring().trimmed((0..length).map(coefficient).collect()), &self.modulus)
	}

	fn length(&self, a: &Dense<F>) -> u64 {
		a.iter().map(|c| self.base.length(c)).sum()
	}

	fn structure(&self) -> Structure<Dense<F>> {
		self.description.get_or_init(|| free_of_charge(|| self.describe())).clone().into()
	}

	fn is_zero(&self, a: &Dense<F>) -> bool {
		a.is_empty()
	}

	fn characteristic(&self) -> BigUint {
		self.base.characteristic()
	}

	fn integer(&self, n: &BigInt) -> Dense<F> {
		self.embed(self.base.integer(n))
	}

	fn size(&self) -> Option<BigUint> {
		Some(self.base.size()?.pow(self.degree() as u32))
	}

	/// Over a finite base the digits of `index` number the coefficients.
	fn nth(&self, index: &BigUint) -> Dense<F> {
		let Some(size) = self.base.size() else { return self.embed(self.base.nth(index)) };
		let mut rest = index.clone();
		let digits = (0..self.degree()).map(|_| {
			let mut digit = BigUint::zero();
			if !rest.is_zero() {
				(rest, digit) = rest.div_rem(&size);
			}
			self.base.nth(&digit)
		});
		self.ring().trimmed(digits.collect())
	}
}

impl<F: Field> PartialEq for Quotient<F> {
	fn eq(&self, other: &Self) -> bool {
		self.base == other.base && self.modulus == other.modulus
	}
}

impl<F: Field> fmt::Debug for Quotient<F> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		write!(f, "an extension of degree {} of {}", self.degree(), self.base.name())
	}
}
