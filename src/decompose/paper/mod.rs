//! The strategy of Wang, Dong and Mou.

mod search;
mod split;
mod tree;

use std::ops::Range;

pub use self::tree::{Branch, Case, Node};

use self::search::{Outline, WorkList};
use super::job::Show;
use super::{Decomposition, System, invariants};
use crate::field::Field;
use crate::groebner::methods::direct::Mode;
use crate::groebner::plan::Method;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::Polynomial;
use crate::poly::lists::{in_ring, normalize_all};
use crate::poly::order::SharedOrder;
use crate::triangular::CharacteristicPair;
use crate::triangular::chains::Demand;
use crate::work::{TryVec, proof_so_far};
use crate::{Error, Result};

pub(super) fn decompose<F: Field>(system: &System<F>, strong: bool, keep_tree: bool, show: &Show<F>) -> Result<Decomposition<F>> {
	if !system.inequations().is_empty() {
		return Err(Error::unsupported("the strategy `paper` takes no inequations"));
	}
	let (ring, settings) = (system.ring().ordered(SharedOrder::Lex), system.ideal().settings());
	let (search, equations) = (WorkList { settings, strong, keep_tree }, in_ring(&ring, system.equations()));
	let show = |basis: &[Polynomial<F>]| {
		let ring = basis.first().map_or(&ring, Polynomial::ring);
		let ideal = system.ideal().derived(ring, normalize_all(basis.to_vec())?);
		let basis = GroebnerBasis::trusted(ideal.resting_on(proof_so_far()));
		CharacteristicPair::new(basis).map(|pair| show(&pair))
	};
	let ((outlines, polynomials), proof) = system.ideal().proved(|| match Method::choose(&ring, settings)? {
		Method::Multimodular(global) => global.lift(&search, &ring, &equations),
		method => {
			let grown = search.grow(&ring, &equations, (&method, Mode::Compute), &show)?;
			Ok((grown.outlines, normalize_all(grown.polynomials)?))
		}
	})?;
	let result = assemble(&system.ideal().derived(&ring, equations).resting_on(proof), &outlines, &polynomials, keep_tree)?;
	if strong {
		result.iter().for_each(|pair| invariants::expect_pair(pair, Demand::Strong));
	}
	Ok(result)
}

fn assemble<F: Field>(ideal: &Ideal<F>, outlines: &[Outline], polynomials: &[Polynomial<F>], keep_tree: bool) -> Result<Decomposition<F>> {
	let basis = |places: &Range<usize>| {
		let basis = &polynomials[places.clone()];
		GroebnerBasis::trusted(ideal.derived(basis.first().map_or(ideal.ring(), Polynomial::ring), basis.to_vec()))
	};
	let outputs = outlines.iter().filter_map(|outline| outline.pair.as_ref());
	let pairs = outputs.map(|places| CharacteristicPair::new(basis(places))).try_vec()?;
	let mut result = Decomposition::new(ideal.ring(), pairs, ideal.proof());
	let branch = |(&(saturated, place), &target): (&(bool, Option<usize>), &Option<usize>)| Branch {
		saturated,
		adjoined: place.map(|place| polynomials[place].clone()),
		target,
	};
	let node = |outline: &Outline| Node {
		basis: basis(&outline.basis),
		case: outline.case,
		pair: outline.pair.as_ref().map(basis).and_then(|own| result.iter().position(|pair| *pair.basis() == own)),
		branches: outline.steps.iter().zip(&outline.targets).map(branch).collect(),
	};
	result.tree = keep_tree.then(|| outlines.iter().map(node).collect());
	Ok(result)
}
