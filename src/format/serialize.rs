//! serde for fields, rings, polynomials, ideals and systems. Polynomials are kept as their text.

use num_bigint::BigUint;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::decompose::System;
use crate::extension::{Extension, RationalFunctions};
use crate::field::{BigPrimeField, Field, PrimeField, Rationals};
use crate::groebner::Ideal;
use crate::poly::order::{AnyOrder, TermOrder};
use crate::poly::{PolyRing, Polynomial};
use crate::work::TryVec;
use crate::{Error, Proof, Result};

/// Serializes a type as a plain form, and builds it from that by its checked constructors.
macro_rules! by_way_of {
	($(<$field:ident>)? for $kind:ty, $plain:ty, $to_plain:expr, $from_plain:expr) => {
		impl$(<$field: Field + Serialize>)? Serialize for $kind {
			fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
				let to_plain: fn(&Self) -> Result<$plain> = $to_plain;
				to_plain(self).map_err(ser::Error::custom)?.serialize(serializer)
			}
		}

		impl<'de $(, $field: Field + Deserialize<'de>)?> Deserialize<'de> for $kind {
			fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
				let from_plain: fn($plain) -> Result<Self> = $from_plain;
				from_plain(Deserialize::deserialize(deserializer)?).map_err(de::Error::custom)
			}
		}
	};
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PlainRing<F> {
	field: F,
	variables: Vec<String>,
	order: String,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PlainPolynomial<F: Field> {
	ring: PolyRing<F>,
	polynomial: String,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PlainIdeal<F: Field> {
	ring: PolyRing<F>,
	generators: Vec<String>,
	exact: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PlainSystem<F: Field> {
	equations: Ideal<F>,
	inequations: Vec<String>,
}

/// Refuses now what could not be read later.
fn text<F: Field>(f: &Polynomial<F>) -> Result<String> {
	let text = f.to_string();
	if f.ring().parse(&text).as_ref() != Ok(f) {
		let field = f.ring().field().name();
		return Err(Error::Unsupported(format!(
			"a polynomial over {field} does not read back; implement `Field::write` and `Field::constants`"
		)));
	}
	Ok(text)
}

fn texts<F: Field>(list: &[Polynomial<F>]) -> Result<Vec<String>> {
	list.iter().map(text).try_vec()
}

/// For a type that is one field.
fn named<F: Field>(field: F, name: &str) -> Result<F> {
	let fault = Error::Invalid(format!("expected the field {}, not `{name}`", field.name()));
	(field.name() == name).then_some(field).ok_or(fault)
}

by_way_of!(for Rationals, String, |field| Ok(field.name()), |name| named(Rationals, &name));
by_way_of!(for PrimeField, u64, |field| Ok(field.modulus()), PrimeField::new);
by_way_of!(for BigPrimeField, String, |field| Ok(field.modulus().to_string()), |digits| {
	let prime = digits.parse::<BigUint>().map_err(|_| Error::invalid("a prime must be given by its digits"));
	BigPrimeField::new(prime?)
});
by_way_of!(<F> for Extension<F>, Polynomial<F>, |field| Ok(field.modulus()), |modulus| Extension::new(&modulus));
by_way_of!(<F> for RationalFunctions<F>, PolyRing<F>, |field| Ok(field.ring().clone()), |ring| {
	RationalFunctions::new(ring.field().clone(), ring.variables())
});
by_way_of!(<F> for PolyRing<F>, PlainRing<F>, plain_ring, |plain| {
	PolyRing::new(plain.field, plain.variables)?.with_order(plain.order.parse::<AnyOrder>()?)
});
by_way_of!(<F> for Polynomial<F>, PlainPolynomial<F>,
	|f| Ok(PlainPolynomial { ring: f.ring().clone(), polynomial: text(f)? }),
	|plain| plain.ring.parse(&plain.polynomial));
by_way_of!(<F> for Ideal<F>, PlainIdeal<F>, plain_ideal, |plain| {
	let proof = if plain.exact { Proof::Exact } else { Proof::Probabilistic };
	Ok(plain.ring.ideal(plain.generators)?.resting_on(proof))
});
by_way_of!(<F> for System<F>, PlainSystem<F>,
|own| Ok(PlainSystem { equations: own.ideal().clone(), inequations: texts(own.inequations())? }),
|plain| {
	let inequations = plain.equations.ring().ideal(plain.inequations)?;
	System::from(plain.equations).with_inequations(inequations.generators().to_vec())
});

fn plain_ring<F: Field>(ring: &PolyRing<F>) -> Result<PlainRing<F>> {
	let order = ring.order().name();
	if order.parse::<AnyOrder>().is_err() {
		return Err(Error::Unsupported(format!("the order `{order}` does not read back")));
	}
	Ok(PlainRing { field: ring.field().clone(), variables: ring.variables().into(), order })
}

fn plain_ideal<F: Field>(ideal: &Ideal<F>) -> Result<PlainIdeal<F>> {
	let (generators, exact) = (texts(ideal.generators())?, ideal.proof() == Proof::Exact);
	Ok(PlainIdeal { ring: ideal.ring().clone(), generators, exact })
}

/// An adapter's type says which field it is, so only the name is kept, as a check.
#[cfg(any(feature = "ark", feature = "ff"))]
macro_rules! by_name {
	($adapter:ident, $bound:path) => {
		impl<T: $bound> Serialize for crate::field::$adapter<T> {
			fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
				self.name().serialize(serializer)
			}
		}

		impl<'de, T: $bound> Deserialize<'de> for crate::field::$adapter<T> {
			fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
				named(Self::new(), &String::deserialize(deserializer)?).map_err(de::Error::custom)
			}
		}
	};
}

#[cfg(feature = "ark")]
by_name!(ArkField, ark_ff::Field);
#[cfg(feature = "ff")]
by_name!(FfField, ff::PrimeField);
