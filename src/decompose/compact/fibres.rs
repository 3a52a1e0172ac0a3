//! Proving an unmixed ideal prime from the finitely many points that some linear spaces cut out.
//!
//! Each component contributes the same number of points to every good cut, as a set that is defined over
//! the field. Over a finite field, the degrees of the points can rule out every such proper share.

use rand::{SeedableRng, rngs::SmallRng};

use super::{Compact, Part};
use crate::factor::towers::DivisorDegrees;
use crate::field::random::random_element;
use crate::field::{Field, PrimeField};
use crate::groebner::Ideal;
use crate::groebner::engine::shape::with_least_variable;
use crate::groebner::engine::wiedemann::{self, Wiedemann};
use crate::modular::Primes;
use crate::poly::order::Grevlex;
use crate::poly::{Fastest, Polynomial};
use crate::univariate::Univariate;
use crate::work::note_guess;
use crate::{Result, Settings};

pub(super) enum Cut<'a, F: Field> {
	/// By any linear equations. It is good if it has as many points as the ideal's degree.
	Generic,
	/// By values for variables that are independent on all components. It is good off the leading
	/// coefficients of a basis over their field.
	Fibre { free: &'a [usize], avoided: &'a [Polynomial<F>] },
}

/// The basis, and then the polynomials to be avoided, over a finite field.
type Image<F> = Option<[Vec<Polynomial<F>>; 2]>;

struct Trial<'a> {
	free: Option<&'a [usize]>,
	dimension: usize,
	/// The number of points in a good cut, once it is known.
	degree: Option<usize>,
	attempts: usize,
	settings: &'a Settings,
}

impl<F: Field> Compact<F> {
	pub(super) fn is_seen_to_be_prime(&self, part: &Part<F>, cut: &Cut<F>) -> Result<bool> {
		/// Beyond this degree, a generic cut of a sparse ideal is too dense.
		const LARGEST_GENERIC: usize = 600;
		let (basis, degree) = (part.basis.polynomials(), usize::try_from(part.basis.series()?.degree()).ok());
		let (free, avoided, degree) = match *cut {
			_ if degree == Some(1) => return Ok(true),
			Cut::Fibre { free, avoided } => (Some(free), avoided, None),
			Cut::Generic if degree.is_some_and(|d| d <= LARGEST_GENERIC || part.dimension == 0) => (None, &[][..], degree),
			Cut::Generic => return Ok(false),
		};
		let mut trial = Trial { free, dimension: part.dimension, degree, attempts: 12, settings: &self.settings };
		Ok(match Fastest::of(&self.ring) {
			Fastest::Rationals(there) if !self.settings.certify => {
				let (lists, mut primes) = ([basis, avoided].map(|list| there.forward_all(list)), Primes::new(self.settings.seed));
				let is_prime = trial.run::<PrimeField>(&mut || {
					let ring = there.ring().over(primes.next()?);
					let images = |list: &[Polynomial<_>]| list.iter().map(|g| g.image_in(&ring)).collect::<Option<_>>();
					Some([images(&lists[0])?, images(&lists[1])?])
				})?;
				// An ideal that is prime modulo a random prime most likely is so over Q.
				if is_prime {
					note_guess();
				}
				is_prime
			}
			Fastest::Prime(there) => {
				trial.attempts = if part.dimension == 0 { 1 } else { trial.attempts };
				trial.run(&mut || Some([basis, avoided].map(|list| there.forward_all(list))))?
			}
			Fastest::Other(there) if self.ring.field().size().is_some() && part.dimension > 0 => {
				trial.run(&mut || Some([basis, avoided].map(|list| there.forward_all(list))))?
			}
			_ => false,
		})
	}
}

impl Trial<'_> {
	fn run<G: Field>(&mut self, image: &mut dyn FnMut() -> Image<G>) -> Result<bool> {
		const BAD_CUTS: usize = 3;
		let (mut rng, mut shares) = (SmallRng::seed_from_u64(0), None);
		for attempt in 0..self.attempts {
			if attempt == BAD_CUTS && shares.is_none() {
				break;
			}
			let Some(points) = image().map(|image| self.cut(&image, &mut rng)).transpose()?.flatten() else {
				continue;
			};
			let (basis, field) = (points.basis(Grevlex)?, points.ring().field());
			let limit = wiedemann::limit(basis.polynomials());
			let Some(mut quotient) = Wiedemann::new(basis.polynomials(), limit).filter(|_| !basis.is_unit()) else {
				continue;
			};
			if *self.degree.get_or_insert(quotient.dimension()) != quotient.dimension() {
				continue;
			}
			let shape = quotient.try_shape(0)?;
			if quotient.is_whole(&shape) && Univariate(field).is_separable(&shape.modulus)? {
				let shares = shares.get_or_insert_with(|| DivisorDegrees::of_degree(quotient.dimension()));
				shares.add(field, &shape.modulus)?;
				if shares.shows_irreducibility() {
					return Ok(true);
				}
			}
		}
		Ok(false)
	}

	/// The ideal of the points, with a random linear form as its smallest variable.
	fn cut<G: Field>(&self, [basis, avoided]: &[Vec<Polynomial<G>>; 2], rng: &mut SmallRng) -> Result<Option<Ideal<G>>> {
		let (ring, field) = (basis[0].ring(), basis[0].ring().field());
		let point: Vec<_> = (0..ring.arity()).map(|_| random_element(field, rng)).collect();
		let offset = |v: usize| ring.power_of(v, 1).minus(&ring.embed(point[v].clone()));
		let mut form = || ring.sum((0..ring.arity()).map(|v| offset(v).scaled(&random_element(field, rng))));
		let mut generators = basis.clone();
		for g in avoided {
			if field.is_zero(&g.evaluate(&point)?) {
				return Ok(None);
			}
		}
		match self.free {
			None => generators.extend((0..self.dimension).map(|_| form())),
			Some(free) => {
				generators = basis.iter().map(|g| g.specialized(free, &point)).collect();
				generators.extend(free.iter().map(|&v| offset(v)));
			}
		}
		let (larger, generators) = with_least_variable(&generators, &form());
		Ok(Some(Ideal::spanned(&larger, generators).with_settings(self.settings.clone())))
	}
}
