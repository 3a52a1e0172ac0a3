//! Learning a run of F4 over one field and replaying it over others.

use std::fmt;
use std::sync::Arc;

use super::engine::choice::backend;
use super::engine::f4::{self, Setup};
use super::{GroebnerBasis, Ideal};
use crate::Result;
use crate::field::Field;
use crate::poly::lists::{in_ring, normalize_all};
use crate::poly::order::{SharedOrder, TermOrder};
use crate::poly::{PolyRing, Polynomial};

/// The row operations of an F4 run that led somewhere.
///
/// Replaying them on generators with the same monomials, at another prime or other values of
/// parameters, is several times faster than a new run.
///
/// ```
/// use chardec::{PolyRing, F4Trace, field::PrimeField, order::Grevlex};
///
/// let ideal = |p| PolyRing::new(PrimeField::new(p)?, ["x", "y"])?.ideal(["x*y - 2", "y^2 - 3*x"]);
/// let (_, trace) = F4Trace::learn(&ideal(101)?, Grevlex)?;
/// let replayed = trace.replay(&ideal(103)?)?;
/// assert_eq!(replayed.as_deref(), Some(ideal(103)?.basis(Grevlex)?.polynomials()));
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone)]
pub struct F4Trace {
	order: SharedOrder,
	record: Arc<f4::Trace>,
}

fn nonzero_generators<F: Field>(ideal: &Ideal<F>, ring: &PolyRing<F>) -> Vec<Polynomial<F>> {
	in_ring(ring, ideal.generators()).into_iter().filter(|g| !g.is_zero()).collect()
}

impl F4Trace {
	/// Runs F4 directly in `order` and in the ideal's own field, so best grevlex and a finite one.
	pub fn learn<F: Field>(ideal: &Ideal<F>, order: impl TermOrder) -> Result<(GroebnerBasis<F>, Self)> {
		let ring = ideal.ring().with_order(order)?;
		let (engine, setup) = (backend(&ring), Setup { learn: true, ..Setup::of(&ring) });
		let outcome = engine.start(setup, &nonzero_generators(ideal, &ring))?.advance(u64::MAX)?;
		let learned = outcome.and_then(|outcome| Some((outcome.basis, outcome.trace?)));
		let (basis, record) = learned.ok_or_else(f4::too_large)?;
		let basis = GroebnerBasis::trusted(ideal.derived(&ring, normalize_all(basis)?));
		Ok((basis, Self { order: ring.shared_order().clone(), record: record.into() }))
	}

	/// Repeats the traced steps on `ideal`; `None` if its generators do not fit, a pivot vanishes or a new
	/// term appears.
	///
	/// The polynomials lie in `ideal`. They are its reduced basis unless a row that reduced to zero
	/// while learning would not here, which only an independent run can tell.
	pub fn replay<F: Field>(&self, ideal: &Ideal<F>) -> Result<Option<Vec<Polynomial<F>>>> {
		let ring = ideal.ring().with_order(self.order.clone())?;
		if !self.record.suits(&Setup::of(&ring)) {
			return Ok(None);
		}
		backend(&ring).replay(&self.record, &nonzero_generators(ideal, &ring))?.map(normalize_all).transpose()
	}
}

impl fmt::Debug for F4Trace {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		f.debug_struct("F4Trace").field("order", &self.order.name()).finish_non_exhaustive()
	}
}
