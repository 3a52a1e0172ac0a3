//! Powers by squaring and multiplying, for any product.

use std::convert::Infallible;

use num_bigint::BigUint;

pub(crate) trait Exponent: Copy {
	/// The highest first.
	fn binary_digits(self) -> impl Iterator<Item = bool>;
}

impl Exponent for u64 {
	fn binary_digits(self) -> impl Iterator<Item = bool> {
		(0..Self::BITS - self.leading_zeros()).rev().map(move |place| self >> place & 1 == 1)
	}
}

impl Exponent for &BigUint {
	fn binary_digits(self) -> impl Iterator<Item = bool> {
		(0..self.bits()).rev().map(move |place| self.bit(place))
	}
}

pub(crate) fn try_power<T, E>(one: T, base: &T, exponent: impl Exponent, times: impl Fn(&T, &T) -> Result<T, E>) -> Result<T, E> {
	let mut power = one;
	for is_set in exponent.binary_digits() {
		power = times(&power, &power)?;
		if is_set {
			power = times(&power, base)?;
		}
	}
	Ok(power)
}

pub(crate) fn power<T>(one: T, base: &T, exponent: impl Exponent, times: impl Fn(&T, &T) -> T) -> T {
	let Ok(power) = try_power(one, base, exponent, |a, b| Ok::<_, Infallible>(times(a, b)));
	power
}
