//! A tower of algebraic extensions of Q or GF(p), as one extension by a primitive element.
//!
//! The products of powers of the tower's generators are a basis over the prime field. An element is
//! primitive if its powers are another basis, and then linear algebra gives its minimal polynomial.

use std::sync::Arc;

use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::Univariate;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::galois::{GaloisField, Packed};
use crate::field::matrix::LinearMap;
use crate::field::structure::Algebraic;
use crate::field::{Bijection, Field, Kind, PrimeField, Rationals};

/// Changing the basis takes cubic time, so higher towers stay as they are written.
const MAX_DEGREE: usize = 256;
const ATTEMPTS: u32 = 64;

type Vector = Vec<AnyElement>;

/// A field as a vector space over its prime field.
struct Space<E> {
	ground: AnyField,
	dimension: usize,
	/// The places of the tower's generators in the basis.
	generators: Vec<usize>,
	coordinates: Bijection<E, Vector>,
}

impl Space<AnyElement> {
	fn of(field: &AnyField) -> Option<Self> {
		fn line<G: Field>(ground: G, map: Bijection<AnyElement, G::Element>) -> Space<AnyElement> {
			let single = Bijection::new(|a: &AnyElement| vec![a.clone()], |mut v| v.remove(0));
			let coordinates = map.then(&AnyElement::erasure()).then(&single);
			Space { ground: AnyField::new(&ground), dimension: 1, generators: vec![], coordinates }
		}
		Some(match field.structure().kind {
			Kind::Rationals(map) => line(Rationals, map),
			Kind::Prime(ground, map) => line(ground, map),
			Kind::BigPrime(ground, map) => line(ground, map),
			Kind::Galois(field, map) => {
				let (ground, dimension) = (AnyField::new(&field.base()), field.degree());
				let coordinates = map.then(&unpacking(&field));
				Self { ground, dimension, generators: Vec::new(), coordinates }
			}
			Kind::Algebraic(step, map) => {
				let Space { ground, dimension, generators, coordinates } = Space::above(&step)?;
				Self { ground, dimension, generators, coordinates: map.then(&coordinates) }
			}
			Kind::Opaque | Kind::Transcendental(..) => return None,
		})
	}
}

impl Space<Vector> {
	fn above(step: &Algebraic) -> Option<Self> {
		let Space { ground, dimension: below, mut generators, coordinates } = Space::of(&step.base)?;
		generators.extend((step.degree() > 1).then_some(below));
		let (dimension, zero, base) = (below * step.degree(), ground.zero(), step.base.clone());
		let inner = coordinates.clone();
		let spread = move |a: &Vector| {
			let mut all: Vector = a.iter().flat_map(|c| inner.forward(c)).collect();
			all.resize(dimension, zero.clone());
			all
		};
		let gather = move |all: Vector| {
			let parts = all.chunks(below).map(|part| coordinates.backward(part.to_vec()));
			Univariate(&base).trimmed(parts.collect())
		};
		Some(Self { ground, dimension, generators, coordinates: Bijection::new(spread, gather) })
	}
}

fn unpacking(field: &GaloisField) -> Bijection<Packed, Vector> {
	let (unpacker, packer) = (field.clone(), field.clone());
	Bijection::new(move |&a| unpacker.coordinates(a), move |a: Vec<u64>| packer.pack(&a)).then(&AnyElement::erasure().each())
}

pub(crate) struct Simple {
	/// Q or GF(p), as the built-in type.
	pub(crate) ground: AnyField,
	/// From the standard form of the top step to all coordinates in the tower's basis.
	pub(crate) coordinates: Bijection<Vector, Vector>,
	/// The monic minimal polynomial of the primitive element.
	pub(crate) minimal: Vector,
	/// From the tower's basis to the powers of that element, and back; `None` if those are the same.
	pub(crate) change: Option<Arc<[LinearMap<AnyField>; 2]>>,
}

impl Simple {
	/// `None` unless the tower is algebraic over a declared prime field, and not too high.
	pub(crate) fn of(step: &Algebraic) -> Option<Self> {
		let Space { ground, dimension, generators, coordinates } = Space::above(step)?;
		if dimension == step.degree() {
			let below = Space::of(&step.base)?.coordinates;
			let minimal = step.modulus.iter().flat_map(|c| below.forward(c)).collect();
			return Some(Self { ground, coordinates, minimal, change: None });
		}
		let (line, mut rng) = (Univariate(&step.base), SmallRng::seed_from_u64(0));
		// Over Q, a short combination of the generators keeps all numbers short.
		let places = if ground.size().is_some() { (0..dimension).collect() } else { generators };
		for attempt in (0..ATTEMPTS).take_while(|_| dimension <= MAX_DEGREE) {
			let mut element = vec![ground.zero(); dimension];
			for &place in &places {
				element[place] = ground.nth(&rng.random_range(1..=1 + attempt * attempt).into());
			}
			let element = coordinates.backward(element);
			let next = |power: &Vector| Some(line.mul_mod(power, &element, &step.modulus));
			let powers = std::iter::successors(Some(line.one()), next).take(dimension + 1);
			let mut from_powers = LinearMap(powers.map(|a| coordinates.forward(&a)).collect());
			let highest = from_powers.0.pop()?;
			if let Some(to_powers) = from_powers.inverse(&ground) {
				let lower = to_powers.apply(&ground, &highest);
				let minimal = lower.iter().map(|c| ground.neg(c)).chain([ground.one()]).collect();
				let change = Some([to_powers, from_powers].into());
				return Some(Self { ground, coordinates, minimal, change });
			}
		}
		None
	}

	/// The field as a single step above its prime field.
	pub(crate) fn description(&self) -> Kind<Vector> {
		if let Kind::Prime(base, _) = self.ground.structure().kind
			&& let Some(field) = self.packed(base)
		{
			return field;
		}
		let changed = |direction: usize| {
			let (ground, change) = (self.ground.clone(), self.change.clone());
			move |a: &Vector| change.as_ref().map_or(a.clone(), |m| m[direction].apply(&ground, a))
		};
		let (there, back, ground) = (changed(0), changed(1), self.ground.clone());
		let (dimension, zero) = (self.minimal.len() - 1, ground.zero());
		let to_powers = Bijection::new(
			move |a| Univariate(&ground).trimmed(there(a)),
			move |mut a: Vector| {
				a.resize(dimension, zero.clone());
				back(&a)
			},
		);
		let step = Algebraic::new(self.ground.clone(), "#w", self.minimal.clone());
		Kind::Algebraic(step.into(), self.coordinates.then(&to_powers))
	}

	/// A whole vector is one packed element, so a change of basis is one sum of products.
	fn packed(&self, base: PrimeField) -> Option<Kind<Vector>> {
		let field = GaloisField::new(base, &AnyElement::erasure().backward_all(self.minimal.clone()))?;
		let vectors = unpacking(&field);
		let Some(change) = &self.change else {
			return Some(Kind::Galois(field, self.coordinates.then(&vectors.inverse())));
		};
		let applying = |map: &LinearMap<AnyField>| {
			let images: Vec<_> = map.0.iter().map(|v| vectors.backward(v.clone())).collect();
			let field = field.clone();
			move |a: &Packed| {
				let scalars: Vec<_> = field.coordinates(*a).iter().map(|&c| field.pack(&[c])).collect();
				field.sum_of_products(scalars.iter().zip(&images))
			}
		};
		let (there, back) = (applying(&change[0]), applying(&change[1]));
		let to_powers = Bijection::new(there, move |a| back(&a));
		Some(Kind::Galois(field, self.coordinates.then(&vectors.inverse()).then(&to_powers)))
	}
}
