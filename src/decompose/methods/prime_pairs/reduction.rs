//! The field in which sections are learned. For Q and number fields that is a large random prime field.

use std::sync::Arc;

use crate::decompose::prime::Prime;
use crate::decompose::system::System;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::{Field, Kind, PrimeField};
use crate::groebner::{GroebnerBasis, Ideal};
use crate::modular::{NumberField, Primes, reconstruct_rational};
use crate::poly::lists::monic_all;
use crate::poly::order::{Grevlex, SharedOrder};
use crate::poly::{PolyRing, Polynomial};
use crate::work::{Key, TryVec, check_cancelled, note_guess, spend};
use crate::{Error, Result};

pub(super) type Poly = Polynomial<AnyField>;
pub(super) type Basis = GroebnerBasis<AnyField>;
type Residue = Arc<dyn Fn(&AnyElement) -> Option<u64> + Send + Sync>;

/// A map between two grevlex rings. It is the identity unless the field is Q or a number field of low degree, and
/// also if the result must be proved.
pub(super) struct Reduction {
	source: PolyRing<AnyField>,
	target: PolyRing<AnyField>,
	place: Option<(PrimeField, Residue)>,
	/// The images of the system's inequations.
	pub(super) inequations: Vec<Poly>,
	/// For the random choices of the whole run.
	pub(super) seed: Key,
}

impl Reduction {
	pub(super) fn of(system: &System<AnyField>) -> Result<Self> {
		Self::new(system, !system.ideal().settings().certify)
	}

	/// The reduction modulo a prime wherever the field has one, even if the result must be proved.
	pub(super) fn modulo_a_prime(system: &System<AnyField>) -> Result<Self> {
		Self::new(system, true)
	}

	fn new(system: &System<AnyField>, is_modular: bool) -> Result<Self> {
		// All of the input has a say in the random choices, so that none can be built to defeat a given seed.
		let key = system.ideal().settings().key("sections").with(&system.ring().field().name());
		let seed = key.with_all(system.equations()).with_all(system.inequations());
		let place = if is_modular { place(system.ring().field(), seed)? } else { None };
		let source = system.ring().ordered(SharedOrder::Grevlex);
		let target = place.as_ref().map_or_else(|| source.clone(), |own| source.over(AnyField::new(&own.0)));
		let mut reduction = Self { source, target, place, inequations: Vec::new(), seed };
		reduction.inequations = reduction.images(&reduction.source.import_all(system.inequations())?)?;
		Ok(reduction)
	}

	pub(super) fn source(&self) -> &PolyRing<AnyField> {
		&self.source
	}

	pub(super) fn target(&self) -> &PolyRing<AnyField> {
		&self.target
	}

	/// Adds both rings to the key of a task.
	pub(super) fn key(&self, key: Key) -> Option<Key> {
		self.source.key(self.target.key(key)?)
	}

	pub(super) fn is_identity(&self) -> bool {
		self.place.is_none()
	}

	/// Declines if a coefficient has a zero or a pole at the prime, which is then visibly unlucky.
	fn image(&self, f: &Poly, ring: &PolyRing<AnyField>) -> Result<Poly> {
		let Some((_, residue)) = &self.place else { return Ok(f.clone()) };
		note_guess();
		spend(100 * f.terms().len() as u64);
		let unlucky = || Error::Limit("the prime for the sections is unlucky".into());
		let residue = |c| residue(c).filter(|&c| c != 0).map(AnyElement::new).ok_or_else(unlucky);
		let coefficients = f.coefficients().iter().map(residue).try_vec()?;
		Ok(Polynomial::from_sorted(ring, f.support().clone(), coefficients))
	}

	/// The polynomials share a ring, with any order of the variables.
	pub(super) fn images(&self, list: &[Poly]) -> Result<Vec<Poly>> {
		let Some(first) = list.first() else { return Ok(Vec::new()) };
		let ring = first.ring().over(self.target.field().clone());
		list.iter().map(|f| self.image(f, &ring)).try_vec()
	}

	pub(super) fn ideal(&self, ideal: &Ideal<AnyField>) -> Result<Ideal<AnyField>> {
		Ok(ideal.derived(&self.target, self.images(ideal.generators())?))
	}

	pub(super) fn system(&self, system: &System<AnyField>) -> Result<System<AnyField>> {
		let ring = system.ring().over(self.target.field().clone());
		system.mapped(&ring, |f| self.image(f, &ring))
	}

	/// The image need not be prime.
	pub(super) fn prime(&self, prime: &Prime) -> Result<Prime> {
		let basis = prime.basis.as_ref().map(|basis| self.basis(basis)).transpose()?;
		Ok(Prime { polynomials: self.images(&prime.polynomials)?, basis, dimension: prime.dimension })
	}

	/// A monic basis without a pole stays a basis.
	pub(super) fn basis(&self, basis: &Basis) -> Result<Basis> {
		if self.is_identity() {
			return Ok(basis.clone());
		}
		let images = monic_all(&self.images(basis.polynomials())?)?;
		Ok(GroebnerBasis::trusted(basis.ideal().derived(&self.target, images)))
	}

	/// The grevlex basis with this image of an ideal that holds `known`, if that and the elements with short
	/// preimages generate it.
	pub(super) fn short_basis(&self, image: &Basis, known: &Ideal<AnyField>) -> Result<Option<Basis>> {
		let short = image.polynomials().iter().map(|g| self.short_preimage(g)).try_vec()?;
		let is_whole = short.iter().all(Option::is_some);
		let ideal = Ideal::spanned(&self.source, short.into_iter().flatten().collect());
		let ideal = known.sum(&ideal)?;
		if !is_whole && self.ideal(&ideal)?.basis(Grevlex)? != *image {
			return Ok(None);
		}
		let basis = ideal.basis(Grevlex)?;
		Ok((self.basis(&basis)? == *image).then_some(basis))
	}

	pub(super) fn short_preimages(&self, images: &[Poly]) -> Result<Option<Vec<Poly>>> {
		images.iter().map(|image| self.short_preimage(image).transpose()).collect::<Option<_>>().transpose()
	}

	/// The multiple of a polynomial with this image whose coefficients are short fractions, if it has one.
	fn short_preimage(&self, image: &Poly) -> Result<Option<Poly>> {
		/// Of a numerator and a denominator together. A random residue is so short once in 2^10 times.
		const BITS: u64 = 46;
		let (field, modulus) = (self.source.field(), self.target.field().characteristic());
		let coefficient = |c: &AnyElement| {
			spend(1000);
			let q = reconstruct_rational(&(*c.get::<u64>()).into(), &modulus)?;
			let inverse = field.inv(&field.integer(q.denom()))?;
			(q.numer().bits() + q.denom().bits() <= BITS).then(|| field.mul(&field.integer(q.numer()), &inverse))
		};
		let coefficients: Option<_> = image.monic()?.coefficients().iter().map(coefficient).collect();
		let ring = image.ring().over(field.clone());
		coefficients.map(|all| Polynomial::from_sorted(&ring, image.support().clone(), all).normalized()).transpose()
	}
}

/// A place of degree 1, if `field` is Q or a number field.
fn place(field: &AnyField, seed: Key) -> Result<Option<(PrimeField, Residue)>> {
	/// One prime in this many may be all that has such a place.
	const LARGEST_DEGREE: usize = 32;
	if let Kind::Rationals(map) = field.structure().kind {
		let Some(prime) = Primes::large(seed.0 as u64).next() else { return Ok(None) };
		return Ok(Some((prime, Arc::new(move |c| prime.rational(&map.forward(c))))));
	}
	let Some(numbers) = NumberField::of(field).filter(|own| own.degree() <= LARGEST_DEGREE) else {
		return Ok(None);
	};
	for prime in Primes::large(seed.0 as u64) {
		check_cancelled()?;
		let Some(splitting) = numbers.splitting(prime) else { continue };
		let Some(first) = splitting.places.iter().position(|place| place.degree == 1) else {
			continue;
		};
		let offset: usize = splitting.places[..first].iter().map(|place| place.degree).sum();
		let residue = move |c: &AnyElement| {
			let coordinates = numbers.coordinates.forward(c);
			let residues: Option<Vec<_>> = coordinates.iter().map(|q| prime.rational(q)).collect();
			Some(splitting.values(&residues?)[offset])
		};
		return Ok(Some((prime, Arc::new(residue))));
	}
	Ok(None)
}
