//! The prime fields of the `ff` crate.

use std::marker::PhantomData;

use num_bigint::{BigInt, BigUint, Sign};

use super::{BigPrimeField, Field, Structure};

/// Any [`ff::PrimeField`], with `T` itself as the elements. It gets the built-in kernels. This type needs
/// the feature `ff`.
///
/// ```
/// use chardec::{PolyRing, field::FfField};
///
/// let ring = PolyRing::new(FfField::<bls12_381::Scalar>::new(), ["x"])?;
/// assert_eq!(ring.parse("2*x - 6")?.roots()?, [(3.into(), 1)]);
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FfField<T> {
	model: BigPrimeField,
	encoding: Encoding,
	elements: PhantomData<T>,
}

/// What the bytes of an element are. The crate leaves that to each type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Encoding {
	LittleEndian,
	BigEndian,
	Opaque,
}

impl Encoding {
	fn of<T: ff::PrimeField>() -> Self {
		let samples = [T::ONE, -T::ONE, T::TWO_INV];
		let fits = |own: &Self| samples.iter().all(|a| own.residue(a) == Self::Opaque.residue(a));
		[Self::LittleEndian, Self::BigEndian].into_iter().find(fits).unwrap_or(Self::Opaque)
	}

	fn residue<T: ff::PrimeField>(self, a: &T) -> BigUint {
		match self {
			Self::LittleEndian => BigUint::from_bytes_le(a.to_repr().as_ref()),
			Self::BigEndian => BigUint::from_bytes_be(a.to_repr().as_ref()),
			Self::Opaque => {
				let (mut rest, mut residue) = (*a, BigUint::ZERO);
				for bit in 0..T::NUM_BITS {
					let is_odd = bool::from(rest.is_odd());
					residue.set_bit(bit.into(), is_odd);
					rest = (rest - T::from(is_odd.into())) * T::TWO_INV;
				}
				residue
			}
		}
	}
}

fn element<T: ff::PrimeField>(n: &BigUint) -> T {
	let radix = T::from(1 << 32).square();
	n.iter_u64_digits().rev().fold(T::ZERO, |sum, digit| sum * radix + T::from(digit))
}

impl<T: ff::PrimeField> FfField<T> {
	/// The field of `T`.
	pub fn new() -> Self {
		let encoding = Encoding::of::<T>();
		let model = BigPrimeField::trusted(encoding.residue(&-T::ONE) + 1u8);
		Self { model, encoding, elements: PhantomData }
	}
}

impl<T: ff::PrimeField> Default for FfField<T> {
	fn default() -> Self {
		Self::new()
	}
}

impl<T: ff::PrimeField> Field for FfField<T> {
	type Element = T;

	fn zero(&self) -> T {
		T::ZERO
	}

	fn one(&self) -> T {
		T::ONE
	}

	fn add(&self, a: &T, b: &T) -> T {
		*a + b
	}

	fn sub(&self, a: &T, b: &T) -> T {
		*a - b
	}

	fn neg(&self, a: &T) -> T {
		-*a
	}

	fn mul(&self, a: &T, b: &T) -> T {
		*a * b
	}

	fn inv(&self, a: &T) -> Option<T> {
		a.invert().into()
	}

	fn characteristic(&self) -> BigUint {
		self.model.characteristic()
	}

	fn integer(&self, n: &BigInt) -> T {
		let size: T = element(n.magnitude());
		if n.sign() == Sign::Minus { -size } else { size }
	}

	fn structure(&self) -> Structure<T> {
		let encoding = self.encoding;
		Structure::isomorphic(&self.model, move |a| encoding.residue(a), |n| element(&n))
	}
}
