//! The rational numbers.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::digits::write_integer;
use super::euclid::{gcd, lcm};
use super::{Bijection, Field, Kind, Structure};
use crate::work::{Stored, spend};

/// The field Q. Its canonical polynomials have coprime integer coefficients and a positive
/// leading one.
///
/// ```
/// use chardec::{PolyRing, field::Rationals};
///
/// let f = PolyRing::new(Rationals, ["x"])?.parse("0.5 - x/3")?;
/// assert_eq!(f.normalized()?.to_string(), "2*x - 3");
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rationals;

fn count_product(a: &BigInt, b: &BigInt) {
	spend(30 + (1 + a.bits() / 64) * (1 + b.bits() / 64));
}

/// The gcd. Callers go on to divide both numbers by it, and the work of that is counted here too.
fn common_factor(a: &BigInt, b: &BigInt) -> BigInt {
	spend(120 + 2 * (1 + a.bits() / 64) * (1 + b.bits() / 64));
	gcd(a.magnitude(), b.magnitude()).into()
}

/// The numerators over the least common denominator, and that.
pub(crate) fn over_common_denominator<'a>(numbers: impl Iterator<Item = &'a BigRational> + Clone) -> (Vec<BigInt>, BigInt) {
	let fractions = numbers.clone().filter(|c| !c.is_integer());
	let common = BigInt::from(fractions.fold(BigUint::one(), |all, c| lcm(&all, c.denom().magnitude())));
	let numerator = |c: &BigRational| match *c.denom() == common {
		true => c.numer().clone(),
		false => c.numer() * (&common / c.denom()),
	};
	(numbers.map(numerator).collect(), common)
}

// The operators of `BigRational` would do, but their gcd is many times slower than ours.
impl Field for Rationals {
	type Element = BigRational;

	fn zero(&self) -> BigRational {
		BigRational::zero()
	}

	fn one(&self) -> BigRational {
		BigRational::one()
	}

	fn canonical(&self, a: BigRational) -> Option<BigRational> {
		let (top, bottom) = a.into_raw();
		Some(self.mul(&top.into(), &self.inv(&bottom.into())?))
	}

	fn is_zero(&self, a: &BigRational) -> bool {
		a.is_zero()
	}

	fn add(&self, a: &BigRational, b: &BigRational) -> BigRational {
		spend(30);
		if a.is_integer() && b.is_integer() {
			return (a.numer() + b.numer()).into();
		}
		let shared = common_factor(a.denom(), b.denom());
		let (a_rest, b_rest) = (a.denom() / &shared, b.denom() / &shared);
		let sum = a.numer() * &b_rest + b.numer() * &a_rest;
		if sum.is_zero() {
			return self.zero();
		}
		let cancelled = common_factor(&sum, &shared);
		BigRational::new_raw(sum / &cancelled, a_rest * (b.denom() / cancelled))
	}

	fn neg(&self, a: &BigRational) -> BigRational {
		-a
	}

	fn mul(&self, a: &BigRational, b: &BigRational) -> BigRational {
		count_product(a.numer(), b.numer());
		if (a.is_integer() && b.is_integer()) || a.is_zero() || b.is_zero() {
			return (a.numer() * b.numer()).into();
		}
		let (x, y) = (common_factor(a.numer(), b.denom()), common_factor(b.numer(), a.denom()));
		BigRational::new_raw((a.numer() / &x) * (b.numer() / &y), (a.denom() / y) * (b.denom() / x))
	}

	/// Lowest terms cost two gcds for each product and two for each sum, so they wait until the end.
	fn add_product(&self, sum: &mut BigRational, a: &BigRational, b: &BigRational) {
		if sum.is_integer() && a.is_integer() && b.is_integer() {
			count_product(a.numer(), b.numer());
			let (top, one) = std::mem::take(sum).into_raw();
			*sum = BigRational::new_raw(top + a.numer() * b.numer(), one);
		} else {
			let product = self.mul(a, b);
			*sum = if sum.is_zero() { product } else { self.add(sum, &product) };
		}
	}

	fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a BigRational, &'a BigRational)>) -> BigRational {
		let (mut top, mut bottom) = (BigInt::zero(), BigInt::one());
		for (a, b) in pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
			count_product(a.numer(), b.numer());
			let product = a.numer() * b.numer();
			if a.is_integer() && b.is_integer() && bottom.is_one() {
				top += product;
				continue;
			}
			let below = a.denom() * b.denom();
			let shared = common_factor(&bottom, &below);
			let missing = below / &shared;
			top = top * &missing + product * (&bottom / shared);
			bottom *= missing;
		}
		let shared = common_factor(&top, &bottom);
		if shared.is_one() {
			return BigRational::new_raw(top, bottom);
		}
		BigRational::new_raw(top / &shared, bottom / shared)
	}

	fn length(&self, a: &BigRational) -> u64 {
		1 + (a.numer().bits() + a.denom().bits()) / 64
	}

	fn structure(&self) -> Structure<BigRational> {
		Kind::Rationals(Bijection::identity()).into()
	}

	fn inv(&self, a: &BigRational) -> Option<BigRational> {
		(!a.is_zero()).then(|| a.recip())
	}

	fn characteristic(&self) -> BigUint {
		BigUint::zero()
	}

	fn integer(&self, n: &BigInt) -> BigRational {
		n.clone().into()
	}

	fn save(&self, a: &BigRational, out: &mut Vec<u8>) -> bool {
		a.numer().save(out);
		a.denom().magnitude().save(out);
		true
	}

	fn load(&self, bytes: &mut &[u8]) -> Option<BigRational> {
		let (top, bottom) = <(BigInt, BigUint)>::load(bytes, &[])?;
		Some(BigRational::new_raw(top, bottom.into()))
	}

	fn name(&self) -> String {
		"Q".into()
	}

	fn write(&self, a: &BigRational, out: &mut String) {
		write_integer(a.numer(), out);
		if !a.is_integer() {
			out.push('/');
			write_integer(a.denom(), out);
		}
	}

	fn normalizer(&self, coefficients: &[BigRational]) -> Option<BigRational> {
		let leading = coefficients.first().filter(|c| !c.is_zero())?;
		let (mut content, mut multiple) = (BigUint::zero(), BigUint::one());
		spend(60 * coefficients.len() as u64);
		for c in coefficients {
			content = gcd(&content, c.numer().magnitude());
			if !c.is_integer() {
				multiple = lcm(&multiple, c.denom().magnitude());
			}
		}
		let factor = BigRational::new_raw(multiple.into(), content.into());
		Some(if leading.is_negative() { -factor } else { factor })
	}
}
