//! Whether polynomials are a regular chain of solutions. This uses resultants and bases, and none of the
//! method that finds chains.

use super::cover::Source;
use super::{Claim, ClaimedChain, Finding, first_not_vanishing};
use crate::Result;
use crate::decompose::System;
use crate::field::Field;
use crate::poly::order::SharedOrder;
use crate::triangular::TriangularSet;
use crate::work::TryVec;

pub(super) fn examine<F: Field>(system: &System<F>, claim: &ClaimedChain<F>) -> Result<(Option<Source<F>>, Vec<Finding>)> {
	let ring = system.ring().ordered(SharedOrder::Lex);
	let elements = claim.set.iter().map(|f| ring.admit(f)).try_vec()?;
	let Ok(chain) = TriangularSet::of_generators(system.ideal().derived(&ring, elements)) else {
		return Ok((None, vec![(Claim::RegularChain, "it is not a triangular set".into())]));
	};
	if !chain.is_regular()? {
		return Ok((None, vec![(Claim::RegularChain, "an initial is not regular".into())]));
	}
	let wrong = claim.description.first_wrong(&chain);
	let mut findings = Vec::from_iter(wrong.map(|what| (Claim::Description, format!("its `{what}` is wrong"))));
	let equations = ring.import_all(system.equations())?.iter().map(|f| chain.pseudo_remainder_of(f)).try_vec()?;
	if equations.iter().any(|rest| !rest.is_zero()) {
		let zeros = chain.saturation()?.saturated_by_each(&ring.import_all(system.inequations())?)?;
		if let Some(index) = first_not_vanishing(&zeros, &equations)? {
			findings.push((Claim::NoZeroAdded, format!("it has zeros that do not solve equation {}", index + 1)));
		}
	}
	Ok((Some(Source::Chain(chain)), findings))
}
