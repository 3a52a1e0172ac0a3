//! The choice of a method, from the structure of the field and the proof that is wanted.

use std::sync::Arc;

use super::engine::choice::to_shared_code;
use super::methods::direct::{Direct, Mode};
use super::methods::multimodular::Global;
use super::methods::{certified, interpolation, parametric};
use super::operations::{AnyOperation, Basis};
use super::solver::{Solver, Stepwise};
use crate::factor::{is_described, is_served};
use crate::field::erased::AnyField;
use crate::field::{Field, Kind, Rationals};
use crate::modular::NumberField;
use crate::poly::flatten::has_parameters;
use crate::poly::lists::normalize_all;
use crate::poly::{PolyRing, Polynomial, Transport};
use crate::work::{Pace, Race, repertoire};
use crate::{Result, Settings};

pub(crate) enum Method<F: Field> {
	/// F4 and FGLM on the field's own elements.
	Direct,
	/// The whole operation modulo primes. Only its result is lifted.
	Multimodular(Global<F>),
	/// Each basis is lifted from primes, and then proved.
	Certified(Global<F>),
	/// For each basis, F4 on fractions takes turns with a basis over the constants. Over Q(u),
	/// interpolating the result of the whole operation takes turns with both.
	Parametric(Transport<F, AnyField>),
}

impl<F: Field> Method<F> {
	pub(crate) fn choose(ring: &PolyRing<F>, settings: &Settings) -> Result<Self> {
		let field = ring.field();
		let lifting = if settings.certify { Self::Certified } else { Self::Multimodular };
		Ok(match field.structure().kind {
			Kind::Rationals(map) => lifting(Global::Rationals(Transport::new(ring, Rationals, map))),
			Kind::Opaque | Kind::Prime(..) | Kind::BigPrime(..) | Kind::Galois(..) => Self::Direct,
			Kind::Algebraic(..) if !repertoire().lifts_to_number_fields => Self::Direct,
			Kind::Transcendental(..) if !is_served(field) => Self::Direct,
			Kind::Transcendental(step, _) if !has_parameters(&step.base) => Self::Parametric(Transport::erasing(ring)),
			// The other methods rely on every modulus being irreducible.
			_ if !is_described(field)? => Self::Direct,
			_ if has_parameters(field) => Self::Parametric(Transport::erasing(ring)),
			_ => {
				let there = Transport::erasing(ring);
				let numbers = NumberField::of(there.ring().field());
				numbers.map_or(Self::Direct, |numbers| lifting(Global::Numbers(there, numbers)))
			}
		})
	}

	/// Takes one step at a time.
	pub(crate) fn solver<'a>(&'a self, settings: &'a Settings) -> Box<dyn Solver<F> + 'a> {
		match self {
			Self::Direct => Box::new(Direct::new(settings, Mode::Compute)),
			Self::Multimodular(global) => {
				Stepwise::boxed(move |ring, inputs, given| global.evaluate(&Basis::from(given), ring, inputs, settings))
			}
			Self::Certified(global) => Stepwise::boxed(move |ring, inputs, given| certified::basis(global, ring, inputs, given, settings)),
			Self::Parametric(there) => Stepwise::boxed(move |ring, inputs, given| {
				let (ring, inputs) = (there.image_of_ring(ring), there.forward_all(inputs));
				// The constants have no parameters, so they get one of the other methods.
				let basis = parametric::basis(&ring, &inputs, given, settings, evaluated)?;
				Ok(there.backward_all(basis))
			}),
		}
	}
}

/// The operation's polynomials as the field normalizes them.
pub(crate) fn evaluate<F: Field>(
	operation: &dyn AnyOperation,
	ring: &PolyRing<F>,
	inputs: &[Polynomial<F>],
	settings: &Settings,
) -> Result<Vec<Polynomial<F>>> {
	let there = to_shared_code(ring);
	let found = evaluated(operation, there.ring(), &there.forward_all(inputs), settings)?;
	Ok(there.backward_all(found))
}

fn evaluated(
	operation: &dyn AnyOperation,
	ring: &PolyRing<AnyField>,
	inputs: &[Polynomial<AnyField>],
	settings: &Settings,
) -> Result<Vec<Polynomial<AnyField>>> {
	// The operation is compiled for word primes too, as the images of Q need that.
	if let Kind::Prime(field, map) = ring.field().structure().kind {
		let (there, mut solver) = (Transport::new(ring, field, map), Direct::new(settings, Mode::Compute));
		let monic = operation.run_over(&mut solver, there.ring(), &there.forward_all(inputs))?;
		return normalize_all(there.backward_all(monic));
	}
	let method = Method::choose(ring, settings)?;
	if let Method::Multimodular(global) = &method {
		return global.evaluate(operation, ring, inputs, settings);
	}
	if settings.certify || !repertoire().has_rivals || !interpolation::suits(ring.field()) {
		return normalize_all(operation.run_over(&mut *method.solver(settings), ring, inputs)?);
	}
	let problem = Arc::new((operation.shared(), ring.clone(), inputs.to_vec(), settings.clone()));
	let shared = problem.clone();
	let stepwise = move || {
		let (operation, ring, inputs, settings) = &*problem;
		operation.run_over(&mut *method.solver(settings), ring, inputs)
	};
	let interpolated = move || {
		let (operation, ring, inputs, settings) = &*shared;
		interpolation::evaluate(&**operation, ring, inputs, settings)
	};
	let race = Race::new().with(Pace::at(100), stepwise).with(Pace::at(40).from(50).up_to(20_000), interpolated);
	normalize_all(race.run()?)
}
