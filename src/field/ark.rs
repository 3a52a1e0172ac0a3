//! The fields of the arkworks libraries.

use std::marker::PhantomData;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use rand::{SeedableRng, rngs::SmallRng};

use super::big_prime::nearest_to_zero;
use super::erased::{AnyElement, AnyField};
use super::euclid::from_limbs;
use super::matrix::LinearMap;
use super::random::random_element;
use super::{Bijection, Field, Kind, Structure, TABLE_DIGEST};
use crate::work::{Key, Recent, Stored};

/// Any [`ark_ff::Field`], with `T` itself as the elements.
///
/// In text, an element of an extension is a combination of 1, `e1`, `e2`, ..., the basis in which
/// arkworks lists its coordinates. The name of an extension has a digest of their products.
/// All get the built-in kernels. This type needs the feature `ark`, which is on by default.
///
/// ```
/// use chardec::{PolyRing, field::ArkField};
///
/// let ring = PolyRing::new(ArkField::<ark_bn254::Fr>::new(), ["x"])?;
/// assert_eq!(ring.parse("x^2")?.evaluate(&[3.into()])?, 9.into());
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ArkField<T>(PhantomData<T>);

impl<T: ark_ff::Field> ArkField<T> {
	/// The field of `T`.
	pub fn new() -> Self {
		Self(PhantomData)
	}

	/// The field as one step above its prime field, by the first element whose powers are a basis. The unit vectors
	/// are tried before random elements, since their minimal polynomials are short.
	fn as_simple_extension(&self) -> Kind<T> {
		let (prime, degree) = (ArkField::<T::BasePrimeField>::new(), T::extension_degree() as usize);
		let (mut rng, mut units) = (SmallRng::seed_from_u64(0), self.constants().into_iter());
		let (powers, inverse) = loop {
			let generator = units.next().map_or_else(|| random_element(self, &mut rng), |(_, unit)| unit);
			let powers = Vec::from_iter(std::iter::successors(Some(T::ONE), |power| Some(generator * power)).take(degree + 1));
			let basis = LinearMap(powers[..degree].iter().map(|power| power.to_base_prime_field_elements().collect()).collect());
			if let Some(inverse) = basis.inverse(&prime) {
				break (powers, inverse);
			}
		};
		let coordinates = move |a: &T| -> Vec<BigUint> {
			inverse.apply(&prime, &Vec::from_iter(a.to_base_prime_field_elements())).into_iter().map(Into::into).collect()
		};
		let modulus = [coordinates(&-powers[degree]), vec![1u8.into()]].concat();
		let element = move |all: Vec<BigUint>| powers.iter().zip(all).map(|(power, c)| power.mul_by_base_prime_field(&c.into())).sum();
		Kind::of_finite_extension(self.characteristic(), &modulus).behind(&Bijection::new(coordinates, element))
	}
}

impl<T: ark_ff::Field> Field for ArkField<T> {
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
		a.inverse()
	}

	fn characteristic(&self) -> BigUint {
		from_limbs(T::characteristic())
	}

	fn structure(&self) -> Structure<T> {
		if T::extension_degree() > 1 {
			static KINDS: Recent<AnyField, Kind<AnyElement>> = Recent::new();
			let describe = || self.as_simple_extension().behind(&AnyElement::erasure().inverse());
			return KINDS.get(&AnyField::new(self), describe).behind(&AnyElement::erasure()).into();
		}
		Structure::prime(
			self.characteristic(),
			|a: &T| a.to_base_prime_field_elements().next().unwrap_or_default().into(),
			|residue| T::from_base_prime_field(residue.into()),
		)
	}

	fn size(&self) -> Option<BigUint> {
		Some(self.characteristic().pow(T::extension_degree() as u32))
	}

	/// The digits of `index` in base p are the coordinates.
	fn nth(&self, index: &BigUint) -> T {
		let (p, mut rest) = (self.characteristic(), index.clone());
		let digits = (0..T::extension_degree()).map(|_| {
			let digit;
			(rest, digit) = rest.div_rem(&p);
			T::BasePrimeField::from(digit)
		});
		T::from_base_prime_field_elems(digits).expect("there is one digit for each coordinate")
	}

	fn integer(&self, n: &BigInt) -> T {
		let size = T::from_base_prime_field(n.magnitude().clone().into());
		if n.sign() == Sign::Minus { -size } else { size }
	}

	fn save(&self, a: &T, out: &mut Vec<u8>) -> bool {
		a.to_base_prime_field_elements().map(Into::into).collect::<Vec<BigUint>>().save(out);
		true
	}

	fn load(&self, bytes: &mut &[u8]) -> Option<T> {
		T::from_base_prime_field_elems(Vec::<BigUint>::load(bytes, &[])?.into_iter().map(Into::into))
	}

	fn name(&self) -> String {
		match T::extension_degree() {
			1 => format!("GF({})", self.characteristic()),
			degree => {
				let (basis, mut products) = (self.constants(), Vec::new());
				for (_, a) in &basis {
					basis.iter().for_each(|(_, b)| _ = self.save(&(*a * b), &mut products));
				}
				let digest = Key::of_bytes(&products).0 as u64;
				format!("ark field of {}^{degree}{TABLE_DIGEST}{digest:016x}", self.characteristic())
			}
		}
	}

	fn write(&self, a: &T, out: &mut String) {
		let (p, start) = (self.characteristic(), out.len());
		for (place, coordinate) in a.to_base_prime_field_elements().enumerate() {
			let value = nearest_to_zero(coordinate.into(), &p);
			match (value.sign(), place) {
				(Sign::NoSign, _) => {}
				(_, 0) => out.push_str(&value.to_string()),
				_ if out.len() == start => out.push_str(&format!("{value}*e{place}")),
				_ => out.push_str(&format!("{value:+}*e{place}")),
			}
		}
		if out.len() == start {
			out.push('0');
		}
	}

	fn constants(&self) -> Vec<(String, T)> {
		let basis = |place: u32| (format!("e{place}"), self.nth(&self.characteristic().pow(place)));
		(1..T::extension_degree() as u32).map(basis).collect()
	}
}
