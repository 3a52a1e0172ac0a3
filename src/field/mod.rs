//! Coefficient fields: the [`Field`] trait, Q, prime fields, and adapters for other crates' types.
//!
//! [`extension`](crate::extension) builds further fields from these. The big numbers that
//! signatures mention are re-exported, so that you need not match our version of their crates.

#[cfg(feature = "ark")]
mod ark;
mod as_written;
mod big_prime;
mod bijection;
pub(crate) mod digits;
pub(crate) mod erased;
pub(crate) mod euclid;
#[cfg(feature = "ff")]
mod ff;
pub(crate) mod galois;
mod laws;
pub(crate) mod matrix;
mod num;
pub(crate) mod power;
pub(crate) mod primality;
mod prime;
pub(crate) mod random;
mod rational;
pub(crate) mod structure;

use std::fmt::Debug;

use num_bigint::Sign;
#[doc(no_inline)]
pub use num_bigint::{BigInt, BigUint};
#[doc(no_inline)]
pub use num_rational::BigRational;

use crate::work::Stored;
use crate::{Error, Result};

#[cfg(feature = "ff")]
pub use self::ff::FfField;
#[cfg(feature = "ark")]
pub use ark::ArkField;
pub(crate) use as_written::as_written;
pub use big_prime::BigPrimeField;
pub(crate) use bijection::{Bijection, same_owned};
pub use laws::check_laws;
pub use num::{ExactNumber, NumTraitsField};
pub use prime::PrimeField;
pub use rational::Rationals;
pub(crate) use rational::over_common_denominator;
pub use structure::Structure;
pub(crate) use structure::{Kind, is_rationals};

/// A field, as a value that does exact arithmetic on plain elements.
///
/// The field is a value and not just a type, because a prime or the names of parameters often
/// arrive at run time. Implementing the required methods is all that a field needs for Gröbner
/// bases, changes of order and decompositions. [`check_laws`] tests an implementation. A type that is
/// a built-in field in another form should say so in [`Self::structure`].
///
/// ```
/// use chardec::field::{BigUint, Field, check_laws};
/// use chardec::{PolyRing, decompose};
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Bits;
///
/// impl Field for Bits {
///     type Element = bool;
///
///     fn zero(&self) -> bool { false }
///     fn one(&self) -> bool { true }
///     fn add(&self, a: &bool, b: &bool) -> bool { a ^ b }
///     fn neg(&self, a: &bool) -> bool { *a }
///     fn mul(&self, a: &bool, b: &bool) -> bool { a & b }
///     fn inv(&self, a: &bool) -> Option<bool> { a.then_some(true) }
///     fn characteristic(&self) -> BigUint { 2u8.into() }
/// }
///
/// check_laws(&Bits, &[])?;
/// let system = PolyRing::new(Bits, ["x", "y"])?.system(["x + y = 1", "x^2 = y^2"])?;
/// assert!(decompose(&system)?.pairs().is_empty());
/// # Ok::<(), chardec::Error>(())
/// ```
pub trait Field: Clone + PartialEq + Debug + Send + Sync + 'static {
	/// An element. `==` must be equality in the field, so keep elements in a canonical form.
	type Element: Clone + PartialEq + Debug + Send + Sync + 'static;

	/// Whether the library has a kernel for every field of this type, so that none need be compiled for it.
	#[doc(hidden)]
	const HAS_KERNEL: bool = false;

	/// Whether elements lie on the heap, which makes all work with them dearer.
	#[doc(hidden)]
	fn allocates(&self) -> bool {
		std::mem::needs_drop::<Self::Element>()
	}

	/// The additive identity.
	fn zero(&self) -> Self::Element;

	/// The multiplicative identity.
	fn one(&self) -> Self::Element;

	/// `a + b`.
	fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

	/// `-a`.
	fn neg(&self, a: &Self::Element) -> Self::Element;

	/// `a * b`.
	fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

	/// `1 / a`, or `None` for zero. `None` for anything else ends a computation with
	/// [`Error::NotAField`].
	fn inv(&self, a: &Self::Element) -> Option<Self::Element>;

	/// The characteristic: zero or a prime.
	fn characteristic(&self) -> BigUint;

	/// What this field is. A type that declares itself the same as a built-in field gets that field's
	/// kernels, its methods and factoring. The defaults of [`Self::size`] and all methods after it then
	/// follow that field too.
	fn structure(&self) -> Structure<Self::Element> {
		Structure::opaque()
	}

	/// `a - b`.
	fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
		self.add(a, &self.neg(b))
	}

	/// `sum += a * b`, the inner loop of linear algebra over a field that declares no structure.
	fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
		let product = self.mul(a, b);
		*sum = if self.is_zero(sum) { product } else { self.add(sum, &product) };
	}

	/// The sum of `a * b` over all pairs, the inner loop of gcds and factoring. It is worth
	/// implementing if one reduction at the end will do.
	fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Element, &'a Self::Element)>) -> Self::Element {
		let mut sum = self.zero();
		for (a, b) in pairs.filter(|(a, b)| !self.is_zero(a) && !self.is_zero(b)) {
			self.add_product(&mut sum, a, b);
		}
		sum
	}

	/// Roughly how many machine words `a` takes, in a field whose elements grow. Methods that take
	/// turns measure their work by it.
	fn length(&self, _a: &Self::Element) -> u64 {
		1
	}

	/// The canonical form of a value that a caller has made, or `None` if it is no element of this
	/// field. Every call that builds or evaluates a polynomial passes its elements through this.
	fn canonical(&self, a: Self::Element) -> Option<Self::Element> {
		Some(a)
	}

	/// Whether `a` is zero.
	fn is_zero(&self, a: &Self::Element) -> bool {
		*a == self.zero()
	}

	/// `a` to the power `exponent`.
	fn pow(&self, a: &Self::Element, exponent: &BigUint) -> Self::Element {
		power::power(self.one(), a, exponent, |a, b| self.mul(a, b))
	}

	/// The image of the integer `n`.
	fn integer(&self, n: &BigInt) -> Self::Element {
		let size = power::power(self.zero(), &self.one(), n.magnitude(), |a, b| self.add(a, b));
		if n.sign() == Sign::Minus { self.neg(&size) } else { size }
	}

	/// The number of elements, if it is finite and known. Factorization and p-th roots need it, and
	/// so do radicals and solutions where an equation is inseparable. Unless it is a prime, implement
	/// [`Self::nth`] too.
	fn size(&self) -> Option<BigUint> {
		self.structure().declared?.0.size()
	}

	/// Numbers the elements, for picking evaluation points and random ones. Indices below
	/// [`Self::size`] must give distinct elements. By default these are the integers.
	fn nth(&self, index: &BigUint) -> Self::Element {
		match self.structure().declared {
			Some((model, map)) => map.backward(model.nth(index)),
			None => self.integer(&index.clone().into()),
		}
	}

	/// The name under which results state the field, such as `GF(7)`.
	fn name(&self) -> String {
		self.structure().declared.map_or_else(|| format!("{self:?}"), |(model, _)| model.name())
	}

	/// Appends `a` to `out`, best as an expression that reads back. The default writes an element that
	/// is neither a plain number nor a named constant as `«its Debug text»`, which no reader takes.
	fn write(&self, a: &Self::Element, out: &mut String) {
		match self.structure().declared {
			Some((model, map)) => model.write(&map.forward(a), out),
			None => out.push_str(&safe_text(self, a)),
		}
	}

	/// The elements that text may call by name, such as a parameter or `i`.
	fn constants(&self) -> Vec<(String, Self::Element)> {
		let Some((model, map)) = self.structure().declared else { return Vec::new() };
		model.constants().into_iter().map(|(name, value)| (name, map.backward(value))).collect()
	}

	/// The factor that scales a polynomial with these nonzero coefficients, that of the leading term first,
	/// to the canonical one among its multiples. By default that is the monic one.
	fn normalizer(&self, coefficients: &[Self::Element]) -> Option<Self::Element> {
		let Some((model, map)) = self.structure().declared.filter(|own| own.0.size().is_none()) else {
			return self.inv(coefficients.first()?);
		};
		let images: Vec<_> = coefficients.iter().map(|c| map.forward(c)).collect();
		model.normalizer(&images).map(|factor| map.backward(factor))
	}

	/// Appends `a` to `out`, as bytes that mean the same in every process. False, the default, if
	/// the field has no such form; it then gets no checkpoints, and a cluster does not speed it up.
	fn save(&self, a: &Self::Element, out: &mut Vec<u8>) -> bool {
		self.structure().declared.is_some_and(|(model, map)| model.save(&map.forward(a), out))
	}

	/// Takes what [`Self::save`] wrote for one element off the front of `bytes`.
	fn load(&self, bytes: &mut &[u8]) -> Option<Self::Element> {
		let (model, map) = self.structure().declared?;
		model.load(bytes).map(|a| map.backward(a))
	}
}

/// The `Debug` text of `a` if it reads back as `a`. Over GF(4), `2` would read as zero.
fn safe_text<F: Field>(field: &F, a: &F::Element) -> String {
	let text = format!("{a:?}");
	let (top, bottom) = text.split_once('/').unwrap_or((&text, "1"));
	let number = |digits: &str| Some(field.integer(&digits.parse().ok().filter(|_| !digits.contains('_'))?));
	let value = number(top).zip(number(bottom)).and_then(|(n, d)| Some(field.mul(&n, &field.inv(&d)?)));
	if value.as_ref() == Some(a) {
		return text;
	}
	let one = field.one();
	let plain = [("0", field.zero()), ("1", one.clone()), ("-1", field.neg(&one))];
	let mut named = plain.into_iter().map(|(name, value)| (name.into(), value)).chain(field.constants());
	named.find(|(_, value)| value == a).map_or_else(|| format!("«{text}»"), |(name, _)| name)
}

/// In the name of an ark extension, this comes before 16 digits that tell it from others of its size.
const TABLE_DIGEST: &str = " elements with the table ";

/// A field's name as checkpoints of format 1 hold it.
pub(crate) fn without_digest(name: &str) -> String {
	match name.split_once(TABLE_DIGEST) {
		Some((start, rest)) => format!("{start} elements{}", rest.get(16..).unwrap_or_default()),
		None => name.into(),
	}
}

/// A field that states its size and keeps the default `nth` would have too few random elements.
pub(crate) fn expect_numbered<F: Field>(field: &F) -> Result<()> {
	let p = field.characteristic();
	if field.size().is_some_and(|size| size > p) && field.nth(&p) == field.nth(&BigUint::ZERO) {
		let cause = format!("{} has a `size`, but its `nth` does not reach all elements", field.name());
		return Err(Error::NotAField(cause));
	}
	Ok(())
}

/// In an infinite field, a power is about as many times longer as its exponent says.
pub(crate) fn refuse_huge_power<F: Field>(field: &F, value: &F::Element, exponent: u32) -> Result<()> {
	const MAX_EXPONENT: u32 = 100_000;
	let stays_short = field.is_zero(value) || field.mul(value, value) == field.one();
	if exponent > MAX_EXPONENT && field.size().is_none() && !stays_short {
		return Err(Error::Limit(format!("cannot raise a value beyond the power {MAX_EXPONENT}")));
	}
	Ok(())
}

pub(crate) fn admit<F: Field>(field: &F, a: F::Element) -> Result<F::Element> {
	field.canonical(a).ok_or_else(|| Error::Invalid(format!("a value is no element of {}", field.name())))
}

/// The inverse of an element that is known not to be zero.
pub(crate) fn invert<F: Field>(field: &F, a: &F::Element) -> Result<F::Element> {
	field.inv(a).ok_or_else(|| no_inverse(field, a))
}

pub(crate) fn no_inverse<F: Field>(field: &F, a: &F::Element) -> Error {
	Error::NotAField(format!("{} has no inverse in {}", to_text(field, a), field.name()))
}

pub(crate) fn constant_names<F: Field>(field: &F) -> Vec<String> {
	field.constants().iter().map(|(name, _)| name.clone()).collect()
}

pub(crate) fn can_save<F: Field>(field: &F) -> bool {
	field.save(&field.one(), &mut Vec::new())
}

pub(crate) fn save_elements<F: Field>(field: &F, elements: &[F::Element], out: &mut Vec<u8>) -> bool {
	elements.len().save(out);
	elements.iter().all(|a| field.save(a, out))
}

pub(crate) fn load_elements<F: Field>(field: &F, bytes: &mut &[u8]) -> Option<Vec<F::Element>> {
	(0..usize::load(bytes, &[])?).map(|_| field.load(bytes)).collect()
}

pub(crate) fn to_text<F: Field>(field: &F, a: &F::Element) -> String {
	let mut text = String::new();
	field.write(a, &mut text);
	text
}
