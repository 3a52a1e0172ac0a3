//! The pieces that a method finds, and how they are brought into the form that is wanted.
//!
//! Pairs, chains and ideals can each be made from the others, so every method can serve every question.

use std::cmp::Reverse;

use super::cells;
use super::closures::Closure;
use super::component::Component;
use super::job::Job;
use super::prime::Prime;
use super::{compact, completion, invariants};
use crate::field::erased::AnyField;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::Polynomial;
use crate::poly::order::{Grevlex, Lex};
use crate::triangular::CharacteristicPair;
use crate::triangular::chains::Demand;
use crate::work::{Arrange, TryVec, check_cancelled, parallel};
use crate::{Error, Result};

type Pair = CharacteristicPair<AnyField>;
type Chain = Vec<Polynomial<AnyField>>;
type Unmixed = Component<AnyField>;

/// Pieces that cover the solutions of a job, and are as radical or prime as it demands.
pub(super) enum Pieces {
	Pairs(Vec<Pair>),
	/// In the system's order of the variables.
	Chains(Vec<Chain>),
	/// Chains whose closures cover the solutions, with the variables in any order.
	Reordered(Vec<Chain>),
	/// By decreasing dimension. One can have components inside another.
	Unmixed(Vec<Unmixed>),
	/// The minimal primes on which no inequation vanishes, by decreasing dimension.
	Primes(Vec<Unmixed>),
	/// The grevlex basis of the closure of all solutions, which is not split at all.
	Whole(GroebnerBasis<AnyField>),
}

impl Pieces {
	/// Unmixed ideals that were found for `job`, of which none lies in another.
	pub(super) fn of_ideals(ideals: Vec<Unmixed>, job: &Job) -> Self {
		if job.demand == Demand::Prime { Self::Primes(ideals) } else { Self::Unmixed(ideals) }
	}

	pub(super) fn into_pairs(self, job: &Job) -> Result<Vec<Pair>> {
		match self {
			Self::Pairs(pairs) => Ok(pairs),
			Self::Chains(chains) => completion::pairs(&job.question()?, chains, &*job.show),
			Self::Reordered(chains) => Self::of_ideals(cells::saturations(&job.system, &chains)?, job).into_pairs(job),
			Self::Primes(primes) if job.closures => parallel::try_map(&primes, |prime| pair_of_prime(&prime.ideal)),
			Self::Primes(ideals) | Self::Unmixed(ideals) => compact::decompose_unmixed(job, &ideals),
			Self::Whole(_) => Err(not_split()),
		}
	}

	pub(super) fn into_chains(self, job: &Job) -> Result<Vec<Chain>> {
		let set = |pair: &Pair| job.system.ring().import_all(pair.triangular_set().polynomials());
		match self {
			Self::Chains(chains) => Ok(chains),
			other => other.into_pairs(job)?.iter().map(set).try_vec(),
		}
	}

	pub(super) fn into_components(self, job: &Job) -> Result<Vec<Unmixed>> {
		let ideals = match self {
			Self::Primes(primes) => return Ok(primes),
			Self::Unmixed(ideals) => ideals,
			Self::Chains(chains) | Self::Reordered(chains) => cells::saturations(&job.system, &chains)?,
			Self::Pairs(mut pairs) => {
				pairs.arrange_by_key(|pair| Reverse(pair.dimension()));
				let ideal = |pair: &Pair| Component::new(&job.system, pair.dimension(), pair.basis().polynomials());
				pairs.iter().map(ideal).try_vec()?
			}
			Self::Whole(_) => return Err(not_split()),
		};
		if job.demand == Demand::Prime { Ok(ideals) } else { without_shared_components(ideals, job) }
	}

	/// For a section. A chain stays one, as its saturation can cost far more, and may not be needed.
	pub(super) fn into_primes(self, job: &Job) -> Result<Vec<Prime>> {
		let of_chain = |chain: Chain| Prime { dimension: job.system.ring().arity() - chain.len(), polynomials: chain, basis: None };
		match self {
			Self::Chains(chains) | Self::Reordered(chains) => Ok(chains.into_iter().map(of_chain).collect()),
			other => parallel::try_map(&other.into_components(job)?, Prime::of_component),
		}
	}

	/// One of the two lists is empty. Declines chains unless they show that none lies in another.
	pub(super) fn into_closures(self, job: &Job) -> Result<(Vec<Pair>, Vec<Chain>)> {
		let Self::Chains(chains) = self else { return Ok((self.into_pairs(job)?, Vec::new())) };
		let closures = chains.iter().map(|chain| Closure::of_chain(&job.system, chain)).try_vec()?;
		for (i, closure) in closures.iter().enumerate() {
			invariants::expect_chain(closure.set(), job.demand);
			for other in closures[..i].iter().chain(&closures[i + 1..]) {
				if closure.separator(other)?.is_none() {
					return Err(Error::unsupported("the chains may be redundant"));
				}
			}
		}
		Ok((Vec::new(), chains))
	}

	/// Declines pieces that have infinitely many zeros.
	pub(super) fn into_bases(self, job: &Job) -> Result<Vec<GroebnerBasis<AnyField>>> {
		if let Self::Whole(basis) = self {
			return Ok(vec![basis]);
		}
		let components = self.into_components(job)?;
		if components.iter().any(|component| component.dimension > 0) {
			return Err(Error::unsupported("the components may share zeros"));
		}
		parallel::try_map(&components, |component| component.ideal.basis(Grevlex))
	}
}

fn not_split() -> Error {
	Error::unsupported("a basis of all solutions does not split them")
}

/// A prime is the saturation of its W-characteristic set, so its pair is strong without any test.
fn pair_of_prime(prime: &Ideal<AnyField>) -> Result<Pair> {
	let pair = Pair::of_equidimensional(prime.basis(Lex)?, prime)?;
	invariants::expect_pair(&pair, Demand::Prime);
	Ok(pair)
}

/// Removes from each ideal the components that lie in an earlier one, or on which an inequation vanishes.
fn without_shared_components(ideals: Vec<Unmixed>, job: &Job) -> Result<Vec<Unmixed>> {
	let is_linear = |ideal: &Ideal<_>| ideal.generators().iter().all(|g| g.degree() == Some(1));
	let mut kept: Vec<Unmixed> = Vec::new();
	for Component { mut ideal, dimension } in ideals {
		if !job.system.inequations().is_empty() {
			ideal = ideal.saturated_by_each(job.system.inequations())?;
		}
		for Component { ideal: earlier, dimension: earlier_dimension } in &kept {
			check_cancelled()?;
			// Linear spaces are irreducible, so two of one dimension share a component only if they are equal.
			let are_alike = *earlier_dimension == dimension && is_linear(&ideal) && is_linear(earlier);
			if (!are_alike || ideal.equals(earlier)?) && ideal.sum(earlier)?.dimension()? == Some(dimension) {
				ideal = ideal.saturation(earlier)?;
			}
		}
		if !ideal.generators().iter().any(|g| g.is_constant() && !g.is_zero()) {
			kept.push(Component { ideal, dimension });
		}
	}
	Ok(kept)
}
