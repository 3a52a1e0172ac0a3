//! Fields from number types with the usual operators.

use std::fmt::{Debug, Display, Write};
use std::marker::PhantomData;
use std::ops::{Div, Neg};

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::Field;
use super::primality::is_probable_prime;
use crate::{Error, Result};

/// A type with exact `+`, `*`, `/` and unary `-`. Every such type implements this.
///
/// [`Eq`] keeps floating-point numbers out: rounding breaks the laws of a field.
pub trait ExactNumber: Zero + One + Neg<Output = Self> + Div<Output = Self> + Eq + Clone + Debug + Display + Send + Sync + 'static {}

impl<T> ExactNumber for T where T: Zero + One + Neg<Output = T> + Div<Output = T> + Eq + Clone + Debug + Display + Send + Sync + 'static {}

/// The field of an [`ExactNumber`] type.
///
/// ```
/// use chardec::field::{BigRational, Field, NumTraitsField};
///
/// let field = NumTraitsField::<BigRational>::new(0u8)?;
/// assert!(field.inv(&field.integer(&2.into())).is_some());
/// # Ok::<(), chardec::Error>(())
/// ```
///
/// ```compile_fail,E0277
/// fn needs_a_field<F: chardec::Field>() {}
/// needs_a_field::<chardec::field::NumTraitsField<f64>>();
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NumTraitsField<T> {
	characteristic: BigUint,
	numbers: PhantomData<T>,
}

impl<T: ExactNumber> NumTraitsField<T> {
	/// The operators do not tell the characteristic, so it is given here: zero or a prime.
	pub fn new(characteristic: impl Into<BigUint>) -> Result<Self> {
		let field = Self { characteristic: characteristic.into(), numbers: PhantomData };
		let p = &field.characteristic;
		if !(p.is_zero() || is_probable_prime(p) && field.integer(&p.clone().into()).is_zero()) {
			return Err(Error::Invalid(format!("{p} is not the characteristic of {}", field.name())));
		}
		Ok(field)
	}
}

impl<T: ExactNumber> Field for NumTraitsField<T> {
	type Element = T;

	fn zero(&self) -> T {
		T::zero()
	}

	fn one(&self) -> T {
		T::one()
	}

	fn is_zero(&self, a: &T) -> bool {
		a.is_zero()
	}

	fn add(&self, a: &T, b: &T) -> T {
		a.clone() + b.clone()
	}

	fn neg(&self, a: &T) -> T {
		-a.clone()
	}

	fn mul(&self, a: &T, b: &T) -> T {
		a.clone() * b.clone()
	}

	fn inv(&self, a: &T) -> Option<T> {
		// Integer types divide too, but round.
		(!a.is_zero()).then(|| T::one() / a.clone()).filter(|inverse| self.mul(a, inverse).is_one())
	}

	fn characteristic(&self) -> BigUint {
		self.characteristic.clone()
	}

	fn name(&self) -> String {
		std::any::type_name::<T>().into()
	}

	fn write(&self, a: &T, out: &mut String) {
		let _ = write!(out, "{a}");
	}
}
