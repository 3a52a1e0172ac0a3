//! The ideal of a component of a section, from its regular chain.
//!
//! This is the costliest step, and each of three ways is far quicker than the others on some chains. So they take
//! turns in the field of the reduction. If the result has no short preimage, only the winner runs again to lift it.

use std::sync::Arc;

use super::locus::GenericPoint;
use super::reduction::{Basis, Poly, Reduction};
use crate::Result;
use crate::decompose::system::System;
use crate::factor::zeros::distinct_factors;
use crate::field::erased::AnyField;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::PolyRing;
use crate::poly::lists::monic_all;
use crate::poly::order::{Grevlex, SharedOrder};
use crate::work::{Arrange, Pace, Race, TryVec, with_own_guesses};

#[derive(Clone)]
pub(super) struct PrimeChain {
	/// In a lex ring with any order of the variables.
	pub(super) elements: Vec<Poly>,
	/// The ideal of the section, in the system's grevlex ring.
	pub(super) section: Ideal<AnyField>,
}

/// Gives the basis in the grevlex ring, or one in the lex ring whose W-characteristic set is normal.
pub(super) type Way = fn(&PrimeChain) -> Result<Basis>;

pub(super) const WAYS: [(Way, Pace); 3] = [
	(PrimeChain::in_grevlex, Pace::at(100)),
	(PrimeChain::in_lex, Pace::at(50).from(2).up_to(5000)),
	(PrimeChain::inside_section, Pace::at(50).from(10).up_to(5000)),
];

impl PrimeChain {
	/// The basis of the chain's saturation: in grevlex, or in lex with a normal W-characteristic set.
	pub(super) fn saturation(&self, reduction: &Reduction) -> Result<Basis> {
		if self.section.settings().certify
			&& let Some(basis) = self.guessed_and_proved()?
		{
			return Ok(basis);
		}
		let (winner, image) = self.image(reduction)?;
		if reduction.is_identity() { Ok(image) } else { self.lifted(winner, &image, reduction) }
	}

	fn image(&self, reduction: &Reduction) -> Result<(Way, Basis)> {
		let image = Arc::new(Self { elements: reduction.images(&self.elements)?, section: reduction.ideal(&self.section)? });
		let enter = |race: Race<_>, &(way, pace): &(Way, Pace)| {
			let image = image.clone();
			race.with(pace, move || Ok((way, way(&image)?)))
		};
		WAYS.iter().fold(Race::new(), enter).run()
	}

	/// Elements of the prime are its basis if they have the leading terms of that.
	fn lifted(&self, winner: Way, image: &Basis, reduction: &Reduction) -> Result<Basis> {
		match reduction.short_preimages(image.polynomials())? {
			Some(short) if self.generic_point().is_zero_of_all(&short)? => Ok(self.trusted(short)),
			_ => winner(self),
		}
	}

	/// Each way finds an ideal modulo p that holds the images of all elements of the prime. So if the basis of that
	/// ideal is the image of some elements, no other has a remainder by them. That spares the proof of each step.
	fn guessed_and_proved(&self) -> Result<Option<Basis>> {
		let reduction = Reduction::modulo_a_prime(&System::from(self.section.clone()))?;
		if reduction.is_identity() {
			return Ok(None);
		}
		let guess = || -> Result<_> {
			let (winner, image) = self.image(&reduction)?;
			let section = self.section.clone().with_settings(self.section.settings().clone().certify(false));
			let guess = Self { section, ..self.clone() }.lifted(winner, &image, &reduction)?;
			let fits = monic_all(&reduction.images(guess.polynomials())?)? == image.polynomials();
			Ok(fits.then(|| guess.polynomials().to_vec()))
		};
		let Some(guess) = with_own_guesses(guess).0? else { return Ok(None) };
		Ok(self.generic_point().is_zero_of_all(&guess)?.then(|| self.trusted(guess)))
	}

	fn trusted(&self, basis: Vec<Poly>) -> Basis {
		GroebnerBasis::trusted(self.section.derived(&basis[0].ring().clone(), basis))
	}

	fn generic_point(&self) -> GenericPoint {
		let settings = self.section.settings();
		let seed = settings.key("prime chain").with_all(self.section.generators());
		GenericPoint::of_chain(&self.elements, seed, settings)
	}

	/// Adds one element after the other, and saturates each time.
	pub(super) fn climbed(&self, ring: &PolyRing<AnyField>) -> Result<Basis> {
		let (mut elements, point) = (self.elements.clone(), self.generic_point());
		if *ring.shared_order() == SharedOrder::Lex {
			elements.arrange_by_key(|t| ring.index_of(leading_name(t)).ok());
		}
		let step = |t: &Poly| Ok((t.clone(), simplest_coefficient(t, &point)?));
		GroebnerBasis::of_zero(ring, &self.section).climb_by(&elements.iter().map(step).try_vec()?)
	}

	fn in_grevlex(&self) -> Result<Basis> {
		self.climbed(self.section.ring())
	}

	/// Stays in the chain's own order, or in the system's if it is a chain in that too.
	fn in_lex(&self) -> Result<Basis> {
		let ring = self.section.ring().ordered(SharedOrder::Lex);
		let leading_names = self.elements.iter().map(leading_name);
		let lex = match ring.import_all(&self.elements)?.iter().map(leading_name).eq(leading_names) {
			true => self.climbed(&ring)?,
			false => self.climbed(self.elements[0].ring())?,
		};
		if *lex.ring() == ring && lex.w_characteristic_set()?.is_normal() {
			return Ok(lex);
		}
		let ideal = lex.ideal().derived(&ring, ring.import_all(lex.polynomials())?);
		ideal.basis(Grevlex)
	}

	/// On its initials, a chain has zeros of too great a dimension. The section has none of those.
	fn inside_section(&self) -> Result<Basis> {
		let initials: Vec<_> = self.elements.iter().map(Poly::initial).collect();
		let ring = self.section.ring();
		let factors = ring.import_all(&distinct_factors(&initials)?)?;
		self.section.sum(&Ideal::spanned(ring, ring.import_all(&self.elements)?))?.basis_of_saturation(&factors)
	}
}

fn leading_name(f: &Poly) -> &str {
	&f.ring().variables()[f.leading_variable().unwrap_or(0)]
}

/// The factors of the initial of `t`, or of a simpler coefficient that does not vanish at the point.
///
/// Over a domain R, the ring R[x]/(t) is flat wherever some coefficient of t is a unit. So each of them that is not
/// zero in R gives the same saturation.
fn simplest_coefficient(t: &Poly, point: &GenericPoint) -> Result<Vec<Poly>> {
	/// How many of the shortest coefficients are factored.
	const CANDIDATES: usize = 3;
	let variable = t.leading_variable().unwrap_or(0);
	let mut exponents = Vec::from_iter((0..t.terms().len()).map(|i| t.monomial(i)[variable]));
	exponents.dedup();
	let mut others = Vec::from_iter(exponents[1..].iter().map(|&e| t.coefficient_of(variable, e)));
	others.arrange_by_key(|c| c.terms().len());
	let size = |factors: &[Poly]| factors.iter().map(|f| f.degree().unwrap_or(0) * f.terms().len() as u64).sum::<u64>();
	let mut best = distinct_factors(&[t.initial()])?;
	for coefficient in others.chunks(1).take(CANDIDATES) {
		if best.is_empty() {
			break;
		}
		let factors = distinct_factors(coefficient)?;
		if size(&factors) < size(&best) && !point.is_zero_of_any(coefficient)? {
			best = factors;
		}
	}
	Ok(best)
}
