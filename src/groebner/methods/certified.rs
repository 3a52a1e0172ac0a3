//! Bases over Q and number fields that are lifted from primes, and then proved by exact arithmetic.

use super::multimodular::Global;
use crate::field::Field;
use crate::groebner::engine::criteria::{interreduce, is_groebner, is_interreduced, reduce_to_zero};
use crate::groebner::engine::hilbert::HilbertSeries;
use crate::groebner::operations::Basis;
use crate::groebner::solver::Given;
use crate::poly::lists::monic_all;
use crate::poly::order::TermOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::work::{TryVec, with_own_guesses};
use crate::{Error, Result, Settings};

/// The reduced basis in the order of `ring`.
pub(crate) fn basis<F: Field>(
	global: &Global<F>,
	ring: &PolyRing<F>,
	inputs: &[Polynomial<F>],
	given: Given,
	settings: &Settings,
) -> Result<Vec<Polynomial<F>>> {
	// Every candidate is proved, so the guesses that led to it no longer matter.
	let (basis, _) = with_own_guesses(|| match given {
		Given::Generators => of_generators(global, ring, inputs, settings),
		Given::Basis => convert(global, inputs, ring, settings),
	});
	basis
}

/// Lifts with new primes until `proves` accepts a candidate.
fn guess_and_prove<F: Field>(
	global: &Global<F>,
	operation: Basis,
	ring: &PolyRing<F>,
	inputs: &[Polynomial<F>],
	settings: &Settings,
	proves: impl Fn(&[Polynomial<F>]) -> Result<bool>,
) -> Result<Vec<Polynomial<F>>> {
	const ATTEMPTS: u64 = 4;
	for attempt in 0..ATTEMPTS {
		let guessing = settings.clone().certify(false).seed(settings.seed.wrapping_add(attempt));
		let candidate = global.evaluate(&operation, ring, inputs, &guessing)?;
		if proves(&candidate)? {
			return Ok(candidate);
		}
	}
	Err(Error::Limit(format!("no basis passed its proof in {ATTEMPTS} attempts")))
}

fn is_basis_that_holds<F: Field>(candidate: &[Polynomial<F>], members: &[Polynomial<F>]) -> Result<bool> {
	Ok(is_interreduced(candidate) && is_groebner(candidate)? && reduce_to_zero(candidate, members)?)
}

/// Let I be the ideal of the homogenized generators, and H a Gröbner basis that holds I and has the
/// leading terms of elements of I mod p. In each degree, dim I ≥ dim (I mod p) ≥ dim ⟨H⟩ ≥ dim I,
/// as ranks only fall modulo p. So H is a basis of I, and dehomogenizing it gives the wanted one.
fn of_generators<F: Field>(
	global: &Global<F>,
	ring: &PolyRing<F>,
	generators: &[Polynomial<F>],
	settings: &Settings,
) -> Result<Vec<Polynomial<F>>> {
	let projective = ring.extended(0, 1, ring.shared_order().homogenized());
	let generators = generators.iter().map(|g| g.homogenized(&projective)).try_vec()?;
	let basis =
		guess_and_prove(global, Basis::OfGenerators, &projective, &generators, settings, |basis| is_basis_that_holds(basis, &generators))?;
	interreduce(basis.iter().map(|g| g.dehomogenized(ring)).collect())
}

fn convert<F: Field>(global: &Global<F>, source: &[Polynomial<F>], ring: &PolyRing<F>, settings: &Settings) -> Result<Vec<Polynomial<F>>> {
	let generators = low_generators(global, source, settings)?;
	guess_and_prove(global, Basis::ByChangeOfOrder, ring, source, settings, |target| is_conversion(source, generators, target))
}

/// Whether `target` is the reduced basis of the ideal of `source`, which `generators` span too. Two
/// bases have the same ideal if each reduces the other to zero. If both have the same finite number of
/// zeros, one direction is enough.
fn is_conversion<F: Field>(source: &[Polynomial<F>], generators: &[Polynomial<F>], target: &[Polynomial<F>]) -> Result<bool> {
	let Some(ring) = target.first().map(Polynomial::ring) else { return Ok(source.is_empty()) };
	// A graded basis has low degrees, so it is the cheaper one to divide.
	let is_graded = ring.shared_order().is_graded();
	if !is_basis_that_holds(target, if is_graded { &[] } else { generators })? {
		return Ok(false);
	}
	let count = |basis| Ok::<_, Error>(HilbertSeries::of_leads(basis, ring.arity())?.finite_degree());
	let zeros = count(source)?;
	let counts_agree = zeros.is_some() && zeros == count(target)?;
	Ok(match is_graded {
		true => reduce_to_zero(source, target)? && (counts_agree || reduce_to_zero(target, generators)?),
		false => counts_agree || reduce_to_zero(source, target)?,
	})
}

/// The first few elements of a graded basis, if they are proved to generate its ideal, or else all.
/// Division by a lex basis costs far more with each degree of the dividend.
fn low_generators<'a, F: Field>(global: &Global<F>, basis: &'a [Polynomial<F>], settings: &Settings) -> Result<&'a [Polynomial<F>]> {
	let ring = basis[0].ring();
	if !ring.shared_order().is_graded() {
		return Ok(basis);
	}
	let (guessing, whole) = (settings.clone().certify(false), monic_all(basis)?);
	let ends_degree = |&count: &usize| basis[count - 1].degree() < basis[count].degree();
	for low in (ring.arity().max(1)..=basis.len() / 2).filter(ends_degree).map(|count| &basis[..count]) {
		if monic_all(&global.evaluate(&Basis::OfGenerators, ring, low, &guessing)?)? == whole
			&& of_generators(global, ring, low, settings)? == whole
		{
			return Ok(low);
		}
	}
	Ok(basis)
}

#[cfg(test)]
mod tests;
