//! Points over a finite field of equations whose structure spares them a grevlex basis, as those of ciphers.

use super::Representation;
use crate::Result;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::groebner::Ideal;
use crate::groebner::engine::leading_powers::weighted_order;
use crate::groebner::engine::norms::{Eliminant, chain_with_roots};
use crate::groebner::engine::wiedemann::Wiedemann;
use crate::poly::{Fastest, Transport};
use crate::univariate::Univariate;

/// The number of all solutions, and a subset of them that contains every one in the field.
pub(crate) struct Counted {
	pub(crate) count: usize,
	pub(crate) some: Option<Representation<AnyField>>,
}

impl Counted {
	/// `None` unless the generators form a tower, or a basis for a weighted order. Representing all the solutions of a
	/// tower costs far more than counting them, so it is done only if `wants_all` is set.
	pub(crate) fn of(ideal: &Ideal<AnyField>, wants_all: bool) -> Result<Option<Self>> {
		match Fastest::of(ideal.ring()) {
			Fastest::Prime(there) => Self::by_way_of(&there, ideal, wants_all),
			Fastest::Other(there) if ideal.ring().field().size().is_some() => Self::by_way_of(&there, ideal, wants_all),
			_ => Ok(None),
		}
	}

	fn by_way_of<F: Field>(there: &Transport<AnyField, F>, ideal: &Ideal<AnyField>, wants_all: bool) -> Result<Option<Self>> {
		let ideal = ideal.transported(there);
		let (ring, line) = (ideal.ring(), Univariate(ideal.ring().field()));
		let (count, some) = if let Some(chain) = chain_with_roots(ideal.generators()) {
			let Some(mut eliminant) = Eliminant::of(chain)? else { return Ok(None) };
			let (all, size) = (eliminant.polynomial.clone(), line.0.size().expect("the field is finite"));
			let (count, divisor) = (all.len() - 1, if wants_all { all } else { line.linear_part(&all, &size)? });
			let (seed, shape) = (ring.power_of(eliminant.seed(), 1), (divisor.len() > 1).then(|| eliminant.shape(divisor)));
			(count, shape.map(|shape| Representation::of_shape(seed, shape?)).transpose()?.flatten())
		} else if let Some((order, variable)) = weighted_order(ideal.generators()) {
			let basis = ideal.basis(order)?;
			let Some(mut quotient) = Wiedemann::new(basis.polynomials(), usize::MAX) else { return Ok(None) };
			let shape = quotient.try_shape(variable)?;
			if !quotient.is_whole(&shape) {
				return Ok(None);
			}
			let all = Representation::of_shape(ring.power_of(variable, 1), shape)?;
			(all.as_ref().map_or(0, Representation::count), all)
		} else {
			return Ok(None);
		};
		Ok(Some(Self { count, some: some.map(|points| points.transported(&there.inverse())) }))
	}
}
