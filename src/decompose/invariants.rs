//! What the methods promise of their results. Pairs are checked on regular chains, and chains and components on
//! Gröbner bases.

use num_bigint::BigUint;

use super::job::{Form, Job};
use super::{System, compact};
use crate::Result;
use crate::field::Field;
use crate::groebner::Ideal;
use crate::triangular::chains::Demand;
use crate::triangular::{CharacteristicPair, TriangularSet};
use crate::work::invariant;

/// The pair is strong, and radical or prime if so demanded.
#[track_caller]
pub(super) fn expect_pair<F: Field>(pair: &CharacteristicPair<F>, demand: Demand) {
	invariant("the pair is strong", || pair.is_strong());
	invariant("the pair is as radical or prime as demanded", || {
		if demand == Demand::Strong {
			return Ok(true);
		}
		let set = pair.triangular_set();
		let whole = System::from(set.ideal().derived(set.ring(), Vec::new()));
		let mut question = whole.question(true, demand)?;
		question.start = set.polynomials().to_vec();
		let pieces = question.chains()?;
		let degree = |chain: &Vec<_>| Ok(TriangularSet::new(set.ring(), chain.clone())?.degree());
		Ok(pieces.iter().map(degree).sum::<Result<BigUint>>()? == set.degree() && (demand == Demand::Radical || pieces.len() == 1))
	});
}

/// The saturation of the regular chain is radical or prime if so demanded.
#[track_caller]
pub(super) fn expect_chain<F: Field>(chain: &TriangularSet<F>, demand: Demand) {
	invariant("the chain is as radical or prime as demanded", || match demand {
		Demand::Strong => Ok(true),
		_ => is_as_demanded(&chain.saturation()?, demand),
	});
}

/// The ideal is unmixed of this dimension, and radical or prime if so demanded.
#[track_caller]
pub(super) fn expect_component<F: Field>(ideal: &Ideal<F>, dimension: usize, demand: Demand) {
	invariant("the component is unmixed of its dimension, and as radical or prime as demanded", || {
		// A copy, so that the ideal does not keep the basis that is computed here.
		let ideal = ideal.derived(ideal.ring(), ideal.generators().to_vec());
		Ok(ideal.dimension()? == Some(dimension) && is_as_demanded(&ideal, demand)?)
	});
}

fn is_as_demanded<F: Field>(ideal: &Ideal<F>, demand: Demand) -> Result<bool> {
	let dimension = ideal.dimension()?;
	if demand == Demand::Strong {
		let components = ideal.primary_decomposition()?;
		return Ok(components.iter().all(|component| Some(component.dimension()) == dimension));
	}
	let (system, _) = System::from(ideal.clone()).in_shared_code();
	let (ideal, pieces) = (system.ideal(), compact::decompose(&Job::new(&system, Form::Components, demand), true)?);
	Ok((demand == Demand::Radical || pieces.len() == 1)
		&& pieces.iter().all(|found| Some(found.pair.dimension()) == dimension)
		&& ideal.intersect_all(pieces.iter().map(|found| found.graded.ideal()))?.equals(ideal)?)
}
