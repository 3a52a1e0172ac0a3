//! Over Q(u), an operation runs at values of the parameters modulo primes, and only its result is interpolated.
//!
//! That wins where the result is short but the way to it is not, as in most eliminations.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use super::direct::{Direct, Mode, Traces};
use crate::extension::by_interpolation;
use crate::field::erased::AnyField;
use crate::field::{Field, Kind, PrimeField, is_rationals};
use crate::groebner::operations::AnyOperation;
use crate::poly::{PolyRing, Polynomial};
use crate::work::{lock, note_guess};
use crate::{Error, Result, Settings};

/// Over GF(p)(u), one prime would have too few points to confirm a result.
pub(crate) fn suits(field: &AnyField) -> bool {
	matches!(field.structure().kind, Kind::Transcendental(step, _) if is_rationals(&step.base))
}

/// The monic polynomials of the operation.
pub(crate) fn evaluate(
	operation: &dyn AnyOperation,
	ring: &PolyRing<AnyField>,
	inputs: &[Polynomial<AnyField>],
	settings: &Settings,
) -> Result<Vec<Polynomial<AnyField>>> {
	note_guess();
	// Each prime learns its own trace, so that the primes confirm each other.
	let traces = Mutex::new(HashMap::<u64, Arc<Traces>>::new());
	let image = |ring: &PolyRing<PrimeField>, images: &[Polynomial<PrimeField>]| {
		// A basis stays one only where it keeps its leading terms.
		if inputs.iter().zip(images).any(|(f, image)| f.monomials().next() != image.monomials().next()) {
			return Ok(None);
		}
		let prime = ring.field().modulus();
		let known = lock(&traces).get(&prime).cloned();
		let mut solver = Direct::new(settings, known.as_deref().map_or(Mode::Learn, Mode::Replay));
		let result = operation.run_over(&mut solver, ring, images)?;
		lock(&traces).entry(prime).or_insert_with(|| solver.traces().into());
		Ok(Some(result))
	};
	let lifted = by_interpolation(&image, ring, inputs, settings.seed)?;
	lifted.ok_or_else(|| Error::unsupported("interpolation needs parameters directly above Q"))
}

#[cfg(test)]
mod tests;
