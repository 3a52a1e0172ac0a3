//! Over Q and number fields, a computation runs modulo primes, and only its result is lifted.

use super::direct::{Direct, Mode, Traces};
use super::liftable::{Liftable, Modular};
use super::lifting::{Lifted, lift};
use crate::field::erased::AnyField;
use crate::field::{Field, Rationals};
use crate::groebner::engine::f4::Trace;
use crate::groebner::operations::{AnyOperation, RunsOver};
use crate::modular::NumberField;
use crate::poly::lists::normalize_all;
use crate::poly::{PolyRing, Polynomial, Transport};
use crate::work::Key;
use crate::{Result, Settings};

/// The way from a field to its form as Q or as a number field.
pub(crate) enum Global<F: Field> {
	Rationals(Transport<F, Rationals>),
	Numbers(Transport<F, AnyField>, NumberField),
}

/// A computation with both its liftings. Implemented for single types, so they are compiled once.
pub(crate) trait Lifts: Liftable {
	fn over_rationals(&self, ring: &PolyRing<Rationals>, inputs: &[Polynomial<Rationals>]) -> Lifted<Self, Rationals>;

	fn over_numbers(&self, field: &NumberField, ring: &PolyRing<AnyField>, inputs: &[Polynomial<AnyField>]) -> Lifted<Self, AnyField>;
}

impl<F: Field> Global<F> {
	/// The result of `job`, with each polynomial as the field normalizes it.
	pub(crate) fn lift<M: Lifts>(&self, job: &M, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Lifted<M, F> {
		fn through<F: Field, G: Field, Outline>(
			there: &Transport<F, G>,
			(ring, inputs): (&PolyRing<F>, &[Polynomial<F>]),
			lift: impl Fn(&PolyRing<G>, &[Polynomial<G>]) -> Result<(Outline, Vec<Polynomial<G>>)>,
		) -> Result<(Outline, Vec<Polynomial<F>>)> {
			let (outline, lifted) = lift(&there.image_of_ring(ring), &there.forward_all(inputs))?;
			let lifted = there.backward_all(lifted);
			// Another type for the same field may have another normal form.
			let is_normalized = there.is_identity() || AnyField::new(ring.field()).hides::<G>();
			Ok((outline, if is_normalized { lifted } else { normalize_all(lifted)? }))
		}
		match self {
			Self::Rationals(there) => through(there, (ring, inputs), |r, i| job.over_rationals(r, i)),
			Self::Numbers(there, field) => through(there, (ring, inputs), |r, i| job.over_numbers(field, r, i)),
		}
	}

	pub(crate) fn evaluate(
		&self,
		operation: &dyn AnyOperation,
		ring: &PolyRing<F>,
		inputs: &[Polynomial<F>],
		settings: &Settings,
	) -> Result<Vec<Polynomial<F>>> {
		Ok(self.lift(&Traced { operation, settings }, ring, inputs)?.1)
	}
}

/// An operation whose runs of F4 are traced.
struct Traced<'a> {
	operation: &'a dyn AnyOperation,
	settings: &'a Settings,
}

impl Liftable for Traced<'_> {
	type Outline = ();
	type Memo = Traces;

	fn key(&self) -> Key {
		self.settings.key(&self.operation.name())
	}

	fn is_often_short(&self) -> bool {
		self.operation.is_often_short()
	}

	fn only_trace<'m>(&self, traces: &'m Traces) -> Option<&'m Trace> {
		traces.only().filter(|_| self.operation.is_basis_of_inputs())
	}
}

impl<'a, G: Field> Modular<G> for Traced<'a>
where
	dyn AnyOperation + 'a: RunsOver<G>,
{
	fn image(&self, ring: &PolyRing<G>, inputs: &[Polynomial<G>], learn: bool) -> Result<((), Vec<Polynomial<G>>, Traces)> {
		let mut solver = Direct::new(self.settings, if learn { Mode::Learn } else { Mode::Compute });
		let polynomials = self.operation.run_over(&mut solver, ring, inputs)?;
		Ok(((), polynomials, solver.traces()))
	}

	fn image_like(&self, ring: &PolyRing<G>, inputs: &[Polynomial<G>], traces: &Traces) -> Result<((), Vec<Polynomial<G>>, Traces)> {
		let solver = &mut Direct::new(self.settings, Mode::Confirm(traces));
		Ok(((), self.operation.run_over(solver, ring, inputs)?, Traces::default()))
	}

	fn replay(&self, ring: &PolyRing<G>, inputs: &[Polynomial<G>], traces: &Traces, _: &[bool]) -> Result<Option<Vec<Polynomial<G>>>> {
		let solver = &mut Direct::new(self.settings, Mode::Replay(traces));
		self.operation.run_over(solver, ring, inputs).map(Some)
	}
}

impl Lifts for Traced<'_> {
	fn over_rationals(&self, ring: &PolyRing<Rationals>, inputs: &[Polynomial<Rationals>]) -> Lifted<Self, Rationals> {
		lift(self, &Rationals, ring, inputs)
	}

	fn over_numbers(&self, field: &NumberField, ring: &PolyRing<AnyField>, inputs: &[Polynomial<AnyField>]) -> Lifted<Self, AnyField> {
		lift(self, field, ring, inputs)
	}
}
