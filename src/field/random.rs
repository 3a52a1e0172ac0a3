//! Random elements and points.

use num_bigint::BigUint;
use rand::{Rng, rngs::SmallRng};

use super::{Field, Kind};

/// Whether random points are lucky often enough to be worth a try.
pub(crate) fn has_many_points<F: Field>(field: &F) -> bool {
	match (field.size(), field.structure().kind) {
		(Some(size), _) => size >= 100u8.into(),
		(None, Kind::Transcendental(..)) => true,
		(None, Kind::Algebraic(step, _)) => has_many_points(&step.base),
		// Only the multiples of 1 are known.
		(None, _) => !(1u8.into()..100u8.into()).contains(&field.characteristic()),
	}
}

/// Any element of a finite field; of an infinite one, a short element.
pub(crate) fn random_element<F: Field>(field: &F, rng: &mut SmallRng) -> F::Element {
	const SHORT: u64 = 1 << 12;
	let size = field.size().unwrap_or_else(|| SHORT.into());
	let index = match u64::try_from(&size) {
		Ok(size) => rng.random_range(0..size).into(),
		Err(_) => BigUint::new((0..size.bits() / 32 + 2).map(|_| rng.random()).collect()) % size,
	};
	field.nth(&index)
}

/// A point without zero coordinates, which would wipe out terms.
pub(crate) fn random_point<F: Field>(field: &F, arity: usize, rng: &mut SmallRng) -> Vec<F::Element> {
	let nonzero = |c: F::Element| if field.is_zero(&c) { field.one() } else { c };
	(0..arity).map(|_| nonzero(random_element(field, rng))).collect()
}
