//! What a field is, told once. Every choice of a method or a kernel starts from here.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::erased::{AnyElement, AnyField};
use super::galois::{GaloisField, Packed};
use super::{BigPrimeField, Bijection, Field, PrimeField};
use crate::work::free_of_charge;

/// What a field with elements `E` is, as [`Field::structure`] tells it.
///
/// A type that declares itself the same as a built-in field gets the kernels and methods of that
/// field, and factors as it does. [`check_laws`](super::check_laws) tests the declaration.
///
/// ```
/// use chardec::field::{BigUint, Field, Structure, check_laws};
/// use chardec::PolyRing;
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Trits;
///
/// impl Field for Trits {
///     type Element = u8;
///
///     fn zero(&self) -> u8 { 0 }
///     fn one(&self) -> u8 { 1 }
///     fn add(&self, a: &u8, b: &u8) -> u8 { (a + b) % 3 }
///     fn neg(&self, a: &u8) -> u8 { (3 - a) % 3 }
///     fn mul(&self, a: &u8, b: &u8) -> u8 { a * b % 3 }
///     fn inv(&self, a: &u8) -> Option<u8> { (*a != 0).then_some(*a) }
///     fn characteristic(&self) -> BigUint { 3u8.into() }
///
///     fn structure(&self) -> Structure<u8> {
///         Structure::prime(self.characteristic(), |&a: &u8| a.into(), |n| n.try_into().unwrap())
///     }
/// }
///
/// check_laws(&Trits, &[])?;
/// assert_eq!(PolyRing::new(Trits, ["x"])?.parse("x^3 - x")?.factor()?.factors().len(), 3);
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone)]
pub struct Structure<E> {
	pub(crate) kind: Kind<E>,
	/// The field that a user's type has declared itself the same as.
	pub(super) declared: Option<(AnyField, Bijection<E, AnyElement>)>,
}

/// Each kind comes with the maps between the field's elements and a standard form of them.
#[derive(Clone)]
pub(crate) enum Kind<E> {
	/// Nothing is known but the methods of [`Field`].
	Opaque,
	Rationals(Bijection<E, BigRational>),
	/// A prime below 2^64.
	Prime(PrimeField, Bijection<E, u64>),
	BigPrime(BigPrimeField, Bijection<E, BigUint>),
	/// Any tower over a prime field whose elements fit 128 bits.
	Galois(GaloisField, Bijection<E, Packed>),
	/// The standard form is the coefficients of the powers of the generator, up to the last nonzero.
	Algebraic(Arc<Algebraic>, Bijection<E, Vec<AnyElement>>),
	Transcendental(Arc<Transcendental>, Bijection<E, Fraction>),
}

/// A base field with the root of a monic polynomial adjoined.
pub(crate) struct Algebraic {
	pub(crate) base: AnyField,
	pub(crate) generator: String,
	/// From the constant coefficient up.
	pub(crate) modulus: Vec<AnyElement>,
	/// Set once the modulus has been tested, which those below it are before.
	pub(crate) is_irreducible: OnceLock<bool>,
	cache: OnceLock<Arc<dyn Any + Send + Sync>>,
}

impl Algebraic {
	pub(crate) fn new(base: AnyField, generator: &str, modulus: Vec<AnyElement>) -> Self {
		let (is_irreducible, cache) = Default::default();
		Self { base, generator: generator.into(), modulus, is_irreducible, cache }
	}

	pub(crate) fn degree(&self) -> usize {
		self.modulus.len() - 1
	}

	pub(crate) fn is_known_to_be_a_field(&self) -> bool {
		self.is_irreducible.get() == Some(&true)
	}

	/// Keeps what a later layer has worked out about the field. There is room for one type.
	pub(crate) fn cached<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> Arc<T> {
		let cached = self.cache.get_or_init(|| Arc::new(free_of_charge(make))).clone();
		cached.downcast().expect("only one type is cached")
	}
}

/// The rational functions in parameters over a base field.
pub(crate) struct Transcendental {
	pub(crate) base: AnyField,
	pub(crate) parameters: Vec<String>,
}

/// Coprime polynomials in the parameters.
#[derive(Clone)]
pub(crate) struct Fraction {
	pub(crate) numerator: Terms,
	pub(crate) denominator: Terms,
}

/// The exponents of all terms one after the other, and their coefficients.
pub(crate) type Terms = (Vec<u32>, Vec<AnyElement>);

impl<E: Clone + 'static> Structure<E> {
	/// Nothing is declared, which is the default.
	pub fn opaque() -> Self {
		Kind::Opaque.into()
	}

	/// The integers modulo the prime `p`. `residue` gives the number in `0..p` that an element stands
	/// for, and `element` undoes that.
	pub fn prime(
		p: BigUint,
		residue: impl Fn(&E) -> BigUint + Send + Sync + 'static,
		element: impl Fn(BigUint) -> E + Send + Sync + 'static,
	) -> Self {
		match p.to_u64() {
			Some(0 | 1) => Self::opaque(),
			Some(p) => {
				let field = PrimeField::trusted(p);
				Self::isomorphic(&field, move |a| field.residue(&residue(a)), move |n| element(n.into()))
			}
			None => Self::isomorphic(&BigPrimeField::trusted(p), residue, element),
		}
	}

	/// A field isomorphic to `model`, such as [`Rationals`](super::Rationals) or an
	/// [`Extension`](crate::extension::Extension), by an isomorphism and its inverse.
	///
	/// [`Field::structure`] is called often, so build an extension once and keep it.
	pub fn isomorphic<G: Field>(
		model: &G,
		to_model: impl Fn(&E) -> G::Element + Send + Sync + 'static,
		from_model: impl Fn(G::Element) -> E + Send + Sync + 'static,
	) -> Self {
		let map = Bijection::new(to_model, from_model);
		let declared = Some((AnyField::new(model), map.then(&AnyElement::erasure())));
		Self { kind: model.structure().kind.behind(&map), declared }
	}
}

impl<E> From<Kind<E>> for Structure<E> {
	fn from(kind: Kind<E>) -> Self {
		Self { kind, declared: None }
	}
}

impl<E: Clone + 'static> Kind<E> {
	/// This description, for elements that `map` takes to these.
	pub(crate) fn behind<D: Clone + 'static>(&self, map: &Bijection<D, E>) -> Kind<D> {
		match self {
			Self::Opaque => Kind::Opaque,
			Self::Rationals(own) => Kind::Rationals(map.then(own)),
			Self::Prime(field, own) => Kind::Prime(*field, map.then(own)),
			Self::BigPrime(field, own) => Kind::BigPrime(field.clone(), map.then(own)),
			Self::Galois(field, own) => Kind::Galois(field.clone(), map.then(own)),
			Self::Algebraic(step, own) => Kind::Algebraic(step.clone(), map.then(own)),
			Self::Transcendental(step, own) => Kind::Transcendental(step.clone(), map.then(own)),
		}
	}
}

#[cfg(feature = "ark")]
impl Kind<Vec<BigUint>> {
	/// The extension of GF(p) by a monic irreducible polynomial, on lists of coordinates.
	pub(super) fn of_finite_extension(p: BigUint, modulus: &[BigUint]) -> Self {
		let word = p.to_u64().map(PrimeField::trusted);
		let words = |field: PrimeField, all: &[BigUint]| Vec::from_iter(all.iter().map(|c| field.residue(c)));
		if let Some(field) = word.and_then(|base| GaloisField::new(base, &words(base, modulus))) {
			let (packer, unpacker) = (field.clone(), field.clone());
			let unpack = move |a| unpacker.coordinates(a).into_iter().map(BigUint::from).collect();
			return Self::Galois(field, Bijection::new(move |a: &Vec<_>| packer.pack(&words(packer.base(), a)), unpack));
		}
		let trim = |a: &Vec<BigUint>| a[..a.iter().rposition(|c| c.bits() > 0).map_or(0, |last| last + 1)].to_vec();
		let (base, erasure) = (AnyField::new(&BigPrimeField::trusted(p)), AnyElement::erasure_of_lists());
		let step = Algebraic::new(base, "#w", erasure.forward(&modulus.to_vec()));
		step.is_irreducible.get_or_init(|| true);
		Self::Algebraic(step.into(), Bijection::new(trim, |a| a).then(&erasure))
	}
}

impl<E> fmt::Debug for Structure<E> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		f.write_str(match self.kind {
			Kind::Opaque => "opaque",
			Kind::Rationals(_) => "the rationals",
			Kind::Prime(..) | Kind::BigPrime(..) => "a prime field",
			Kind::Galois(..) | Kind::Algebraic(..) => "an algebraic extension",
			Kind::Transcendental(..) => "rational functions",
		})
	}
}

/// Whether the field describes itself as Q, whatever its type and its name.
pub(crate) fn is_rationals<F: Field>(field: &F) -> bool {
	matches!(field.structure().kind, Kind::Rationals(_))
}
