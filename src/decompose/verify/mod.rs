//! Exact verification of a decomposition.

mod chains;
mod claim;
mod cover;

pub use self::claim::{Claim, ClaimedPair, ClaimedResult, Fault};

pub(crate) use self::claim::{ClaimedChain, Description, Parts};
use self::cover::{Piece, Source, uncovered_dimension};
use super::System;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::groebner::{GroebnerBasis, Ideal, NoBasis};
use crate::poly::Polynomial;
use crate::poly::lists::normalize_all;
use crate::triangular::{CharacteristicPair, TriangularSet};
use crate::work::parallel;
use crate::{Error, Result};

/// Decides exactly whether `pairs` are a characteristic decomposition of `system`, trusting nothing
/// about them. They are if no fault is returned. A pair that is no characteristic pair does not
/// count towards covering the solutions.
///
/// ```
/// use chardec::verification::Claim;
/// use chardec::{PolyRing, decompose, field::Rationals, verify};
///
/// let system = PolyRing::new(Rationals, ["a", "x"])?.system(["a*x"])?;
/// let result = decompose(&system)?;
/// assert!(verify(&system, &result)?.is_empty());
/// assert_eq!(verify(&system, &result.pairs()[..1])?[0].claim, Claim::NoZeroLost);
/// # Ok::<(), chardec::Error>(())
/// ```
pub fn verify<F: Field>(system: &System<F>, pairs: impl IntoIterator<Item: Into<ClaimedPair<F>>>) -> Result<Vec<Fault>> {
	ClaimedResult { parts: Parts::Pairs(pairs.into_iter().map(Into::into).collect()), closures: false }.verify(system)
}

type Finding = (Claim, String);

impl<F: Field> ClaimedResult<F> {
	/// Like [`verify`], for pairs or regular chains, and for all solutions or for closures.
	///
	/// ```
	/// use chardec::verification::ClaimedResult;
	/// use chardec::{PolyRing, field::Rationals, triangularize};
	///
	/// let system = PolyRing::new(Rationals, ["a", "b", "x"])?.system(["a*x = b"])?;
	/// assert!(ClaimedResult::from(&triangularize(&system)?).verify(&system)?.is_empty());
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn verify(&self, system: &System<F>) -> Result<Vec<Fault>> {
		let (system, back) = system.in_shared_code();
		self.transported(&back.inverse())?.faults(&system)
	}
}

impl<F: Field> System<F> {
	/// The faults of pairs that are claimed to decompose the system. [`verify`] is this call as a function.
	pub fn verify(&self, pairs: impl IntoIterator<Item: Into<ClaimedPair<F>>>) -> Result<Vec<Fault>> {
		verify(self, pairs)
	}
}

impl ClaimedResult<AnyField> {
	fn faults(&self, system: &System<AnyField>) -> Result<Vec<Fault>> {
		let system = &system.clone().with_settings(system.ideal().settings().clone().certify(true));
		let (examined, is_on_a_chain) = match &self.parts {
			Parts::Pairs(pairs) => (parallel::try_map(pairs, |claim| examine(system, claim))?, false),
			Parts::Chains(all) => (parallel::try_map(all, |claim| chains::examine(system, claim))?, true),
		};
		let (mut faults, mut pieces) = (Vec::new(), Vec::new());
		for (index, (source, findings)) in examined.into_iter().enumerate() {
			let fault = |(claim, detail)| Fault { pair: Some(index), claim, detail, is_on_a_chain };
			faults.extend(findings.into_iter().map(fault));
			pieces.extend(source.map(|source| Piece::new(source, self.closures)));
		}
		if let Some(dimension) = uncovered_dimension(system, &pieces)? {
			let kind = if is_on_a_chain { "chain" } else { "pair" };
			let detail = format!("zeros are lost: no {kind} covers a set of solutions of dimension {dimension}");
			faults.push(Fault { pair: None, claim: Claim::NoZeroLost, detail, is_on_a_chain });
		}
		Ok(faults)
	}
}

fn examine<F: Field>(system: &System<F>, claim: &ClaimedPair<F>) -> Result<(Option<Source<F>>, Vec<Finding>)> {
	let (ring, own) = (system.ring(), &claim.ring);
	if own.field() != ring.field() || own.arity() != ring.arity() || own.variables().iter().any(|v| ring.index_of(v).is_err()) {
		return Err(Error::mismatch(own, ring));
	}
	let pair = match as_pair(system, claim)? {
		Ok(pair) => pair,
		Err(finding) => return Ok((None, vec![finding])),
	};
	let mut findings = Vec::new();
	let in_system_order = TriangularSet::new(ring, ring.import_all(pair.triangular_set().polynomials())?);
	if !in_system_order.is_ok_and(|set| set.is_normal()) {
		findings.push((Claim::Normal, "the triangular set is not normal in the system's order".into()));
	}
	if !pair.basis().check_corollary_3_10()?.holds() {
		findings.push((Claim::Corollary, "Corollary 3.10 fails".into()));
	}
	findings.extend(misdescribed(&pair, claim)?.map(|what| (Claim::Description, format!("its `{what}` is wrong"))));
	let equations = own.import_all(system.equations())?;
	let holds_the_system = pair.basis().reduces_to_zero(&equations)?;
	if !holds_the_system {
		let zeros = pair.basis().graded_ideal()?.saturated_by_each(&own.import_all(system.inequations())?)?;
		if let Some(index) = first_not_vanishing(&zeros, &equations)? {
			findings.push((Claim::NoZeroAdded, format!("it has zeros that do not solve equation {}", index + 1)));
		}
	}
	Ok((Some(Source::Pair { pair, holds_the_system }), findings))
}

fn first_not_vanishing<F: Field>(zeros: &Ideal<F>, equations: &[Polynomial<F>]) -> Result<Option<usize>> {
	for (index, equation) in equations.iter().enumerate() {
		if !zeros.radical_contains(equation)? {
			return Ok(Some(index));
		}
	}
	Ok(None)
}

fn as_pair<F: Field>(system: &System<F>, claim: &ClaimedPair<F>) -> Result<Result<CharacteristicPair<F>, Finding>> {
	let refuse = |claim, detail: &str| Ok(Err((claim, detail.into())));
	if claim.basis.iter().any(Polynomial::is_constant) {
		return refuse(Claim::ReducedBasis, "the basis holds a constant");
	}
	let basis = match GroebnerBasis::checked(&system.ideal().derived(&claim.ring, claim.basis.clone()))? {
		Ok(basis) => basis,
		Err(NoBasis::NotReduced) => {
			return refuse(Claim::ReducedBasis, "the basis is not reduced");
		}
		Err(NoBasis::NotGroebner) => {
			return refuse(Claim::ReducedBasis, "the basis is not a lex Gröbner basis");
		}
	};
	if basis.w_characteristic_set()?.polynomials() != normalize_all(claim.set.clone())? {
		return refuse(Claim::WCharacteristicSet, "the triangular set is not the W-characteristic set of the basis");
	}
	CharacteristicPair::new(basis).map_or_else(|_| refuse(Claim::Normal, "the triangular set is not normal"), |pair| Ok(Ok(pair)))
}

/// The name of the first optional statement that is false.
fn misdescribed<F: Field>(pair: &CharacteristicPair<F>, claim: &ClaimedPair<F>) -> Result<Option<&'static str>> {
	let extras = &claim.extras;
	let mut checks = Vec::from_iter(extras.description.first_wrong(pair.triangular_set()).map(|name| (name, false)));
	if let Some(stated) = extras.ritt_set.clone() {
		checks.push(("ritt_set", normalize_all(stated)? == pair.ritt_set()?.polynomials()));
	}
	if let Some(stated) = extras.generic_basis.clone() {
		checks.push(("generic_basis", normalize_all(stated)? == pair.generic_basis()?.polynomials()));
	}
	Ok(checks.into_iter().find(|(_, right)| !right).map(|(name, _)| name))
}
