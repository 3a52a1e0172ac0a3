//! The components of the section of a prime by a hypersurface.
//!
//! Over Q and number fields they are learned modulo a prime. Most of them are covered already, and are never lifted.

use std::sync::Arc;

use super::completion::Completed;
use super::cover::Cover;
use super::locus::GenericPoint;
use super::reduction::{Poly, Reduction};
use crate::Result;
use crate::decompose::job::Job;
use crate::decompose::pieces::Pieces;
use crate::decompose::prime::Prime;
use crate::decompose::system::System;
use crate::factor::zeros::first_split;
use crate::field::erased::AnyField;
use crate::poly::PolyRing;
use crate::work::{Key, TryVec, run_task};

/// The components of a section, and the position in its row of the method that has found them.
type Found = (Vec<Prime>, usize);

/// What the image of a section shows, unless it was not worth trying.
pub(super) type Learned = Option<Found>;

pub(super) struct Section {
	/// The index of the prime in the cover.
	parent: usize,
	/// The dimension of every component.
	dimension: usize,
	/// The prime's generators and the hypersurface. The inequations are the hypersurfaces of the prime's earlier
	/// sections, since the components inside those are known.
	system: System<AnyField>,
	/// The section as the prime's lex basis and the hypersurface, if the prime has a pair.
	in_lex: Option<System<AnyField>>,
}

impl Section {
	/// The sections of the piece at `parent` by the factors of the initials of the pair that it lies in.
	pub(super) fn all_of(cover: &Cover, parent: usize, completed: &Completed, whole: &System<AnyField>) -> Result<Vec<Self>> {
		let Some(dimension) = cover.pieces[parent].prime.dimension.checked_sub(1) else {
			return Ok(Vec::new());
		};
		let initials = cover.initials(parent);
		let section = |k: usize| {
			let with = |prime: &[Poly], ring: &PolyRing<AnyField>| {
				let equations = ring.import_all(&[prime, &initials[k..=k]].concat())?;
				System::from(whole.ideal().derived(ring, equations)).with_inequations(ring.import_all(&initials[..k])?)
			};
			let in_lex = completed.pair.as_ref().map(|pair| with(pair.basis().polynomials(), pair.ring()));
			Ok(Self { parent, dimension, system: with(&completed.generators, initials[k].ring())?, in_lex: in_lex.transpose()? })
		};
		(0..initials.len()).map(section).try_vec()
	}

	pub(super) fn key(&self, key: Key) -> Key {
		key.with_all(self.system.equations()).with_all(self.system.inequations()).with(&self.in_lex.is_some())
	}

	/// The components over the field of the reduction. Points on a hypersurface that splits there
	/// would not lift, and bases find those modulo primes in any case.
	pub(super) fn learn(&self, reduction: &Reduction) -> Result<Learned> {
		let image = reduction.system(&self.system)?;
		let hypersurface = &image.equations()[image.equations().len() - 1..];
		if self.dimension == 0 && !reduction.is_identity() && first_split(hypersurface)?.is_some() {
			return Ok(None);
		}
		let in_lex = self.in_lex.as_ref().map(|system| reduction.system(system)).transpose()?;
		self.components(&image, in_lex, None).map(Some)
	}

	fn components(&self, system: &System<AnyField>, in_lex: Option<System<AnyField>>, favourite: Option<usize>) -> Result<Found> {
		let job = Job { favourite, ..Job::section(system, in_lex.map(Arc::new), self.dimension) };
		job.answer_and_winner(Pieces::into_primes)
	}

	/// Adds the components that are still needed to the cover. Only those are lifted.
	pub(super) fn cover(&self, cover: &mut Cover, learned: &Learned, reduction: &Reduction) -> Result<()> {
		let Some((images, winner)) = learned else {
			return self.cover_exactly(cover, None, reduction);
		};
		for image in images {
			let Some(point) = self.dismiss_or_locate(cover, image, reduction)? else { continue };
			let Some(prime) = self.lifted_from(image, reduction)? else {
				return self.cover_exactly(cover, Some(*winner), reduction);
			};
			cover.add_component(self.parent, prime, self.system.ideal(), image, &point)?;
		}
		Ok(())
	}

	/// Computes the section over the system's own field, for components that split modulo the prime or have
	/// long coefficients.
	fn cover_exactly(&self, cover: &mut Cover, favourite: Option<usize>, reduction: &Reduction) -> Result<()> {
		let (ring, settings) = (reduction.source(), self.system.ideal().settings());
		let key = || Some(self.key(ring.key(settings.key("exact section"))?).with(&favourite));
		let exact = || Ok(self.components(&self.system, self.in_lex.clone(), favourite)?.0);
		for prime in run_task(key, &[ring, settings], exact)? {
			let image = reduction.prime(&prime)?;
			if let Some(point) = self.dismiss_or_locate(cover, &image, reduction)? {
				cover.add_component(self.parent, prime, self.system.ideal(), &image, &point)?;
			}
		}
		Ok(())
	}

	/// The generic point of a component, unless an inequation excludes it or the parent can rely on another piece for it.
	fn dismiss_or_locate(&self, cover: &mut Cover, image: &Prime, reduction: &Reduction) -> Result<Option<GenericPoint>> {
		let point = GenericPoint::of(image, reduction.seed, self.system.ideal().settings());
		let is_needless = point.is_zero_of_any(&reduction.inequations)? || cover.try_to_rely(self.parent, &point)?;
		Ok((!is_needless).then_some(point))
	}

	/// The component with this image, if short coefficients give it. What has a prime image is prime too.
	fn lifted_from(&self, image: &Prime, reduction: &Reduction) -> Result<Option<Prime>> {
		if reduction.is_identity() {
			return Ok(Some(image.clone()));
		}
		let (ideal, dimension) = (self.system.ideal(), self.dimension);
		let Some(modular) = &image.basis else {
			let Some(polynomials) = reduction.short_preimages(&image.polynomials)? else {
				return Ok(None);
			};
			let prime = Prime { polynomials, basis: None, dimension };
			let is_inside = GenericPoint::of(&prime, reduction.seed, ideal.settings()).is_zero_of_all(ideal.generators())?;
			return Ok(is_inside.then_some(prime));
		};
		let basis = reduction.short_basis(modular, ideal)?;
		Ok(basis.map(|basis| Prime { polynomials: basis.polynomials().to_vec(), basis: Some(basis), dimension }))
	}
}
