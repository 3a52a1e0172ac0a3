//! A number field modulo primes.
//!
//! Modulo a good prime p, the minimal polynomial of a primitive element splits into distinct factors.
//! Each is a *place* above p, with a finite residue field. An element's values at all places determine
//! its coordinates modulo p, so the lifting over Q can take it from there.

use std::sync::{Arc, OnceLock};

use num_rational::BigRational;

use super::Primes;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::matrix::LinearMap;
use crate::field::{Bijection, Field, Kind, PrimeField, Rationals};
use crate::univariate::{DistinctDegrees, Quotient, Simple, Univariate};
use crate::work::{Key, free_of_charge, spend, unsupervised};

/// A tower of algebraic extensions of Q whose moduli are known to be irreducible.
#[derive(Clone)]
pub(crate) struct NumberField {
	pub(crate) field: AnyField,
	/// In the basis of products of the tower's generators.
	pub(crate) coordinates: Bijection<AnyElement, Vec<BigRational>>,
	to_top_step: Bijection<AnyElement, Vec<AnyElement>>,
	shared: Arc<Shared>,
}

struct Shared {
	simple: Simple,
	minimal: Vec<BigRational>,
	/// Each vector of the tower's basis as a polynomial in the primitive element.
	basis: Vec<Vec<BigRational>>,
	/// Gcds are many and mostly need one prime, so they share the first few.
	first: OnceLock<Vec<Arc<Splitting>>>,
}

/// The places above one prime.
pub(crate) struct Splitting {
	prime: PrimeField,
	pub(crate) places: Vec<Place>,
	/// From the coordinates of an element to those of its values, one place after the other; and back.
	maps: [Vec<Vec<u64>>; 2],
}

pub(crate) struct Place {
	pub(crate) degree: usize,
	/// The residue field with the map to its coordinates, unless that field is GF(p) itself.
	pub(crate) extension: Option<(AnyField, Bijection<AnyElement, Vec<u64>>)>,
}

impl NumberField {
	pub(crate) fn of(field: &AnyField) -> Option<Self> {
		let Kind::Algebraic(step, to_top_step) = field.structure().kind else { return None };
		if field.characteristic().bits() > 0 || !step.is_known_to_be_a_field() {
			return None;
		}
		let rationals = AnyElement::erasure::<BigRational>().each();
		let shared = step.cached(|| {
			let simple = Simple::of(&step)?;
			let minimal = rationals.backward(simple.minimal.clone());
			let unit = |i: usize| [vec![Rationals.zero(); i], vec![Rationals.one()]].concat();
			let basis = match &simple.change {
				Some(change) => change[0].0.iter().map(|v| rationals.backward(v.clone())).collect(),
				None => (0..minimal.len() - 1).map(unit).collect(),
			};
			Some(Arc::new(Shared { simple, minimal, basis, first: OnceLock::new() }))
		});
		let shared = Option::clone(&shared)?;
		let coordinates = to_top_step.then(&shared.simple.coordinates).then(&rationals.inverse());
		Some(Self { field: field.clone(), coordinates, to_top_step, shared })
	}

	pub(crate) fn degree(&self) -> usize {
		self.shared.basis.len()
	}

	/// `key` with all that the coordinates of elements depend on.
	pub(crate) fn identify(&self, key: Key) -> Key {
		let numbers = self.shared.basis.iter().flatten().chain(&self.shared.minimal);
		key.with_all(&numbers.map(|q| (q.numer().clone(), q.denom().clone())).collect::<Vec<_>>())
	}

	/// The field as Q with one root adjoined.
	pub(crate) fn simple_description(&self) -> Kind<AnyElement> {
		self.shared.simple.description().behind(&self.to_top_step)
	}

	/// Random primes at which the field splits well: a place of degree k costs about k^2.
	pub(crate) fn primes(&self, seed: u64) -> impl Iterator<Item = PrimeField> {
		let (degree, mut all) = (self.degree(), Primes::new(seed));
		let choices = (4096 / degree.pow(2)).clamp(1, 64);
		std::iter::from_fn(move || {
			let cost = |prime| Some((self.factors(prime)?.degrees().map(|k| k * k).sum(), prime));
			let mut best: Option<(usize, PrimeField)> = None;
			for candidate in all.by_ref().filter_map(cost).take(choices) {
				best = best.filter(|best| best.0 <= candidate.0).or(Some(candidate));
				if candidate.0 == degree {
					break;
				}
			}
			best.map(|(_, prime)| prime)
		})
	}

	/// For work that is checked anyway.
	pub(crate) fn fixed_primes(&self) -> impl Iterator<Item = PrimeField> {
		const KEPT: usize = 4;
		let first = || self.primes(0).filter_map(|prime| self.splitting(prime)).take(KEPT).collect();
		let kept = self.shared.first.get_or_init(|| free_of_charge(first));
		let kept: Vec<_> = kept.iter().map(|s| s.prime).collect();
		kept.clone().into_iter().chain(self.primes(1).filter(move |prime| !kept.contains(prime)))
	}

	fn factors(&self, prime: PrimeField) -> Option<DistinctDegrees<PrimeField>> {
		let minimal = reduced(prime, &self.shared.minimal)?;
		// A cancellation must not look like a bad prime, and this is quick.
		unsupervised(|| {
			Univariate(&prime).is_separable(&minimal).ok().filter(|&is_good| is_good)?;
			DistinctDegrees::new(&prime, prime.characteristic(), &minimal).ok()
		})
	}

	/// `None` for the finitely many primes that ramify or divide a denominator.
	pub(crate) fn splitting(&self, prime: PrimeField) -> Option<Arc<Splitting>> {
		// The same work is counted whether or not the splitting is kept.
		spend(self.shared.minimal.len().pow(2) as u64 * 2000);
		free_of_charge(|| self.kept_or_new_splitting(prime))
	}

	fn kept_or_new_splitting(&self, prime: PrimeField) -> Option<Arc<Splitting>> {
		let mut kept = self.shared.first.get().into_iter().flatten();
		if let Some(known) = kept.find(|splitting| splitting.prime == prime) {
			return Some(known.clone());
		}
		let factors = unsupervised(|| self.factors(prime)?.factors().ok())?;
		let values = |vector: &Vec<BigRational>| {
			let vector = Univariate(&prime).trimmed(reduced(prime, vector)?);
			let value = |factor: &Vec<u64>| {
				let remainder = Univariate(&prime).rem(&vector, factor);
				remainder.into_iter().chain(std::iter::repeat(0)).take(factor.len() - 1)
			};
			Some(factors.iter().flat_map(value).collect())
		};
		let forward = LinearMap(self.shared.basis.iter().map(values).collect::<Option<_>>()?);
		let backward = forward.inverse(&prime)?;
		let transposed = |map: LinearMap<PrimeField>| (0..self.degree()).map(|j| map.0.iter().map(|image| image[j]).collect()).collect();
		let places = factors.into_iter().map(|factor| Place::new(prime, factor)).collect();
		Some(Arc::new(Splitting { prime, places, maps: [forward, backward].map(transposed) }))
	}
}

fn reduced(prime: PrimeField, numbers: &[BigRational]) -> Option<Vec<u64>> {
	numbers.iter().map(|q| prime.rational(q)).collect()
}

impl Place {
	fn new(prime: PrimeField, factor: Vec<u64>) -> Self {
		let degree = factor.len() - 1;
		let extension = (degree > 1).then(|| {
			let (field, map) = Quotient::new(prime, "#w", factor).fastest();
			let padded = Bijection::new(
				move |a: &Vec<u64>| a.iter().copied().chain(std::iter::repeat(0)).take(degree).collect(),
				move |a: Vec<u64>| Univariate(&prime).trimmed(a),
			);
			(field, map.inverse().then(&padded))
		});
		Self { degree, extension }
	}
}

impl Splitting {
	/// The values at all places of each element of a list, from all their coordinates.
	pub(crate) fn values(&self, coordinates: &[u64]) -> Vec<u64> {
		self.apply(&self.maps[0], coordinates)
	}

	/// Undoes [`Self::values`].
	pub(crate) fn coordinates(&self, values: &[u64]) -> Vec<u64> {
		self.apply(&self.maps[1], values)
	}

	fn apply(&self, rows: &[Vec<u64>], vectors: &[u64]) -> Vec<u64> {
		let mut images = Vec::with_capacity(vectors.len());
		for vector in vectors.chunks(rows.len()) {
			images.extend(rows.iter().map(|row| self.prime.sum_of_products(row.iter().zip(vector))));
		}
		images
	}
}
