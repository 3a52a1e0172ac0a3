//! Reading a decomposition back from its JSON.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::json::{deserialize, expect_known_format};
use crate::decompose::{ClaimedChain, ClaimedPair, ClaimedResult, Description, Parts};
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::format::syntax::field_name::FieldName;
use crate::poly::{PolyRing, Polynomial, Transport};
use crate::triangular::TriangularSet;
use crate::work::TryVec;
use crate::{Error, Result};

#[derive(Deserialize)]
struct Stored {
	format: Option<u32>,
	field: String,
	variables: Vec<String>,
	#[serde(default)]
	closures: bool,
	pairs: Option<Vec<StoredPair>>,
	chains: Option<Vec<StoredChain>>,
}

#[derive(Deserialize)]
struct StoredChain {
	triangular_set: Vec<String>,
	free_variables: Option<Vec<String>>,
	dimension: Option<usize>,
	degree: Option<Box<RawValue>>,
}

#[derive(Deserialize)]
struct StoredPair {
	order: Vec<String>,
	basis: Vec<String>,
	triangular_set: Vec<String>,
	free_variables: Option<Vec<String>>,
	dimension: Option<usize>,
	degree: Option<Box<RawValue>>,
	ritt_set: Option<Vec<String>>,
	generic_basis: Option<Vec<String>>,
}

/// The pairs of a JSON result, for [`verify`](crate::verify). Fails unless the result is over the
/// field and in the variables of `ring`.
///
/// ```
/// use chardec::{PolyRing, field::Rationals, format::parse_pairs, verify};
///
/// let system = PolyRing::new(Rationals, ["x"])?.system(["x^2"])?;
/// let json = r#"{"field": "Q", "variables": ["x"],
///                "pairs": [{"order": ["x"], "basis": ["x"], "triangular_set": ["x"]}]}"#;
/// assert!(verify(&system, parse_pairs(json, system.ring())?)?.is_empty());
/// # Ok::<(), chardec::Error>(())
/// ```
pub fn parse_pairs<F: Field>(json: &str, ring: &PolyRing<F>) -> Result<Vec<ClaimedPair<F>>> {
	match parse_result(json, ring)?.parts {
		Parts::Pairs(pairs) => Ok(pairs),
		Parts::Chains(_) => Err(Error::invalid("the result has `chains`, not `pairs`")),
	}
}

/// Reads the JSON of any result of `decompose` or `triangularize`, for [`ClaimedResult::verify`].
pub fn parse_result<F: Field>(json: &str, ring: &PolyRing<F>) -> Result<ClaimedResult<F>> {
	let there = Transport::erasing(ring);
	claims(json, there.ring())?.transported(&there.inverse())
}

fn claims(json: &str, ring: &PolyRing<AnyField>) -> Result<ClaimedResult<AnyField>> {
	if !json.trim_start().starts_with('{') {
		return Err(Error::invalid("expected a result in JSON, which starts with `{`"));
	}
	let stored: Stored = deserialize(json)?;
	expect_known_format(stored.format)?;
	let field = ring.field().name();
	let is_named = |named: FieldName| field.parse() == Ok(named);
	if stored.field != field && !stored.field.parse().is_ok_and(is_named) {
		return Err(Error::Invalid(format!("the result is over {}, but the system is over {field}", stored.field)));
	}
	if stored.variables != ring.variables() {
		let (theirs, ours) = (stored.variables.join(" < "), ring.variables().join(" < "));
		return Err(Error::Invalid(format!("the result has the variables {theirs}, but the system has {ours}")));
	}
	let chain = |own: StoredChain| {
		let set = polynomials(ring, "triangular_set", &own.triangular_set)?;
		Ok(ClaimedChain { set, description: description(own.free_variables, own.dimension, own.degree)? })
	};
	let parts = match (stored.pairs, stored.chains) {
		(Some(pairs), None) => Parts::Pairs(numbered("pair", pairs, |pair| claim(pair, ring.field()))?),
		(None, Some(chains)) => Parts::Chains(numbered("chain", chains, chain)?),
		_ => return Err(Error::invalid("expected a result with either `pairs` or `chains`")),
	};
	Ok(ClaimedResult { parts, closures: stored.closures })
}

fn numbered<T, R>(kind: &str, items: Vec<T>, read: impl Fn(T) -> Result<R>) -> Result<Vec<R>> {
	let read = |(item, n): (T, usize)| read(item).map_err(|error| Error::Invalid(format!("{kind} {n}: {error}")));
	items.into_iter().zip(1..).map(read).try_vec()
}

fn description(free_variables: Option<Vec<String>>, dimension: Option<usize>, degree: Option<Box<RawValue>>) -> Result<Description> {
	let degree = degree.map(|raw| raw.get().parse()).transpose();
	let degree = degree.map_err(|_| Error::invalid("`degree` is not a whole number"))?;
	Ok(Description { free_variables, dimension, degree })
}

fn polynomials<F: Field>(ring: &PolyRing<F>, key: &str, texts: &[String]) -> Result<Vec<Polynomial<F>>> {
	let read = |(text, n): (&String, usize)| ring.parse(text).map_err(|error| Error::Invalid(format!("entry {n} of `{key}`: {error}")));
	texts.iter().zip(1..).map(read).try_vec()
}

fn claim<F: Field>(stored: StoredPair, field: &F) -> Result<ClaimedPair<F>> {
	let ring = &PolyRing::new(field.clone(), stored.order)?;
	let (basis, set) = (polynomials(ring, "basis", &stored.basis)?, polynomials(ring, "triangular_set", &stored.triangular_set)?);
	let mut claim = ClaimedPair::new(ring, &basis, &set)?;
	let extras = &mut claim.extras;
	extras.description = description(stored.free_variables, stored.dimension, stored.degree)?;
	extras.ritt_set = stored.ritt_set.map(|texts| polynomials(ring, "ritt_set", &texts)).transpose()?;
	// A set that is not triangular has no generic ring, and is a fault in any case.
	if let (Some(texts), Ok(set)) = (stored.generic_basis, TriangularSet::new(ring, set)) {
		extras.generic_basis = Some(polynomials(&set.generic_ring()?, "generic_basis", &texts)?);
	}
	Ok(claim)
}
