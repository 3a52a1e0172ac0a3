//! Algebraic extensions. The constructors, which must factor, are in `factor::adjoin`.

use std::fmt;

use num_bigint::{BigInt, BigUint};

use crate::Result;
use crate::field::{Bijection, Field, Structure, admit, load_elements, save_elements};
use crate::poly::{PolyRing, Polynomial};
use crate::univariate::{Dense, Quotient};
use crate::work::Key;

/// The field `K[t]/(m)`: a field K with a root of an irreducible polynomial adjoined.
///
/// K may be an extension itself. Text calls the root by the name of the variable of `m`.
///
/// ```
/// use chardec::extension::Extension;
/// use chardec::{Field, PolyRing, field::Rationals};
///
/// let gaussian = Extension::new(&PolyRing::new(Rationals, ["i"])?.parse("i^2 + 1")?)?;
/// assert_eq!(gaussian.name(), "Q[i]/(i^2 + 1)");
/// let ring = PolyRing::new(gaussian, ["x"])?;
/// assert_eq!(ring.parse("(x + i)*(x - i)")?, ring.parse("x^2 + 1")?);
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Extension<F: Field> {
	ring: PolyRing<F>,
	quotient: Quotient<F>,
	fingerprint: u64,
}

/// An element of an [`Extension`]. Another extension refuses it, unless it lies in the base, or the two
/// moduli agree. Over a base that cannot [save](Field::save) its elements, only their degrees are compared.
#[derive(Clone)]
pub struct ExtensionElement<F: Field> {
	coordinates: Dense<F>,
	/// Of the modulus of its field.
	fingerprint: u64,
}

impl<F: Field> PartialEq for ExtensionElement<F> {
	fn eq(&self, other: &Self) -> bool {
		self.coordinates == other.coordinates
	}
}

impl<F: Field> fmt::Debug for ExtensionElement<F> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		f.debug_tuple("ExtensionElement").field(&self.coordinates).finish()
	}
}

impl<F: Field> ExtensionElement<F> {
	/// The coefficients of the powers of the generator, from the constant up to the last nonzero.
	pub fn coordinates(&self) -> &[F::Element] {
		&self.coordinates
	}
}

impl<F: Field> Extension<F> {
	/// From a polynomial of positive degree in a ring of one variable, trusted to be irreducible.
	pub(crate) fn unchecked(modulus: &Polynomial<F>) -> Result<Self> {
		let ring = modulus.ring().ordered(crate::poly::order::SharedOrder::Lex);
		let modulus = modulus.monic()?.to_dense(0)?;
		let (base, mut bytes) = (ring.field().clone(), Vec::new());
		save_elements(&base, &modulus, &mut bytes);
		let fingerprint = Key::of_bytes(&bytes).with(&base.characteristic()).0 as u64;
		Ok(Self { quotient: Quotient::new(base, &ring.variables()[0], modulus), ring, fingerprint })
	}

	fn element(&self, coordinates: Dense<F>) -> ExtensionElement<F> {
		ExtensionElement { coordinates, fingerprint: self.fingerprint }
	}

	/// The field that was extended.
	pub fn base(&self) -> &F {
		self.ring.field()
	}

	/// The monic minimal polynomial of the generator.
	pub fn modulus(&self) -> Polynomial<F> {
		Polynomial::from_dense(&self.ring, 0, &self.quotient.modulus)
	}

	/// The adjoined root.
	pub fn generator(&self) -> ExtensionElement<F> {
		self.element(self.quotient.generator())
	}

	/// An element of the base as one of the extension.
	pub fn embed(&self, a: F::Element) -> Result<ExtensionElement<F>> {
		Ok(self.element(self.quotient.embed(admit(self.base(), a)?)))
	}
}

impl<F: Field> Field for Extension<F> {
	type Element = ExtensionElement<F>;

	fn zero(&self) -> Self::Element {
		self.element(self.quotient.zero())
	}

	fn one(&self) -> Self::Element {
		self.element(self.quotient.one())
	}

	fn canonical(&self, a: Self::Element) -> Option<Self::Element> {
		let is_canonical = |c: &F::Element| self.base().canonical(c.clone()).as_ref() == Some(c);
		let length = a.coordinates.len();
		let is_from_here = length <= 1 || a.fingerprint == self.fingerprint && length <= self.quotient.degree();
		(is_from_here && a.coordinates.iter().all(is_canonical)).then(|| self.element(a.coordinates))
	}

	fn is_zero(&self, a: &Self::Element) -> bool {
		a.coordinates.is_empty()
	}

	fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
		self.element(self.quotient.add(&a.coordinates, &b.coordinates))
	}

	fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
		self.element(self.quotient.sub(&a.coordinates, &b.coordinates))
	}

	fn neg(&self, a: &Self::Element) -> Self::Element {
		self.element(self.quotient.neg(&a.coordinates))
	}

	fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
		self.element(self.quotient.mul(&a.coordinates, &b.coordinates))
	}

	fn inv(&self, a: &Self::Element) -> Option<Self::Element> {
		self.quotient.inv(&a.coordinates).map(|a| self.element(a))
	}

	fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Element, &'a Self::Element)>) -> Self::Element {
		self.element(self.quotient.sum_of_products(pairs.map(|(a, b)| (&a.coordinates, &b.coordinates))))
	}

	fn length(&self, a: &Self::Element) -> u64 {
		self.quotient.length(&a.coordinates)
	}

	fn structure(&self) -> Structure<Self::Element> {
		let fingerprint = self.fingerprint;
		let unwrapping =
			Bijection::new(|a: &Self::Element| a.coordinates.clone(), move |coordinates| ExtensionElement { coordinates, fingerprint });
		self.quotient.structure().kind.behind(&unwrapping).into()
	}

	fn characteristic(&self) -> BigUint {
		self.quotient.characteristic()
	}

	fn integer(&self, n: &BigInt) -> Self::Element {
		self.element(self.quotient.integer(n))
	}

	fn size(&self) -> Option<BigUint> {
		self.quotient.size()
	}

	fn nth(&self, index: &BigUint) -> Self::Element {
		self.element(self.quotient.nth(index))
	}

	fn save(&self, a: &Self::Element, out: &mut Vec<u8>) -> bool {
		save_elements(self.base(), &a.coordinates, out)
	}

	fn load(&self, bytes: &mut &[u8]) -> Option<Self::Element> {
		load_elements(self.base(), bytes).map(|a| self.element(a))
	}

	fn name(&self) -> String {
		format!("{}[{}]/({})", self.base().name(), self.ring.variables()[0], self.modulus())
	}

	fn write(&self, a: &Self::Element, out: &mut String) {
		match a.coordinates() {
			[constant] => self.base().write(constant, out),
			coefficients => {
				let terms = coefficients.iter().enumerate().rev().map(|(e, c)| (c, [e as u32]));
				self.ring.write_terms(terms.filter(|(c, _)| !self.base().is_zero(c)), out);
			}
		}
	}

	fn constants(&self) -> Vec<(String, Self::Element)> {
		let embed = |(name, a)| (name, self.element(self.quotient.embed(a)));
		let inherited = self.base().constants().into_iter().map(embed);
		inherited.chain([(self.ring.variables()[0].clone(), self.generator())]).collect()
	}
}

impl<F: Field> fmt::Debug for Extension<F> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		f.write_str(&self.name())
	}
}
