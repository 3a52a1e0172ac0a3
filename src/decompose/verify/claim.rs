//! What verification is given, and what it finds.

use std::fmt;

use num_bigint::BigUint;

use crate::Error;
use crate::Result;
use crate::decompose::{Decomposition, Triangularization};
use crate::extension::RationalFunctions;
use crate::field::Field;
use crate::poly::Transport;
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::triangular::{CharacteristicPair, TriangularSet};
use crate::work::TryVec;

/// Polynomials that are said to be a characteristic pair.
///
/// ```
/// use chardec::verification::{Claim, ClaimedPair};
/// use chardec::verify;
/// use chardec::{PolyRing, field::Rationals};
///
/// let ring = PolyRing::new(Rationals, ["x"])?;
/// let point = [ring.parse("x - 1")?];
/// let faults = verify(&ring.system(["x^2 = 1"])?, [ClaimedPair::new(&ring, &point, &point)?])?;
/// assert_eq!(faults[0].claim, Claim::NoZeroLost);
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ClaimedPair<F: Field> {
	pub(crate) ring: PolyRing<F>,
	pub(crate) basis: Vec<Polynomial<F>>,
	pub(crate) set: Vec<Polynomial<F>>,
	pub(crate) extras: Extras<F>,
}

/// What a stored result may say besides.
#[derive(Clone, Debug)]
pub(crate) struct Extras<F: Field> {
	pub(crate) description: Description,
	pub(crate) ritt_set: Option<Vec<Polynomial<F>>>,
	pub(crate) generic_basis: Option<Vec<Polynomial<RationalFunctions<F>>>>,
}

/// What it may say of any triangular set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Description {
	pub(crate) free_variables: Option<Vec<String>>,
	pub(crate) dimension: Option<usize>,
	pub(crate) degree: Option<BigUint>,
}

impl Description {
	/// The name of the first statement that is false.
	pub(super) fn first_wrong<F: Field>(&self, set: &TriangularSet<F>) -> Option<&'static str> {
		let names: Vec<_> = set.free_variables().iter().map(|&v| set.ring().variables()[v].clone()).collect();
		let checks = [
			("free_variables", self.free_variables.as_ref().is_none_or(|stated| names == *stated)),
			("dimension", self.dimension.is_none_or(|stated| stated == names.len())),
			("degree", self.degree.as_ref().is_none_or(|stated| *stated == set.degree())),
		];
		checks.into_iter().find(|(_, right)| !right).map(|(name, _)| name)
	}
}

#[derive(Clone, Debug)]
pub(crate) struct ClaimedChain<F: Field> {
	pub(crate) set: Vec<Polynomial<F>>,
	pub(crate) description: Description,
}

/// A whole result that is said to be right: pairs or regular chains, of all solutions or of closures.
/// [`parse_result`](crate::format::parse_result) reads one.
#[derive(Clone, Debug)]
pub struct ClaimedResult<F: Field> {
	pub(crate) parts: Parts<F>,
	pub(crate) closures: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Parts<F: Field> {
	Pairs(Vec<ClaimedPair<F>>),
	Chains(Vec<ClaimedChain<F>>),
}

impl<F: Field> ClaimedResult<F> {
	/// Fails if a part is over another field than that of `there`.
	pub(crate) fn transported<G: Field>(&self, there: &Transport<F, G>) -> Result<ClaimedResult<G>> {
		let image = |ring: &PolyRing<F>| match ring.field() == there.source().field() {
			true => Ok(there.image_of_ring(ring)),
			false => Err(Error::mismatch(ring, there.source())),
		};
		let chain = |own: &ClaimedChain<F>| {
			own.set.iter().try_for_each(|f| image(f.ring()).map(drop))?;
			Ok(ClaimedChain { set: there.forward_all(&own.set), description: own.description.clone() })
		};
		let pair = |own: &ClaimedPair<F>| {
			let Extras { description, ritt_set, generic_basis } = &own.extras;
			let ring = image(&own.ring)?;
			let generic = |list: &Vec<_>| list.iter().map(|f| there.forward_fractions(f)).collect();
			let extras = Extras {
				description: description.clone(),
				ritt_set: ritt_set.as_ref().map(|list| there.forward_all(list)),
				generic_basis: generic_basis.as_ref().map(generic),
			};
			Ok(ClaimedPair { ring, basis: there.forward_all(&own.basis), set: there.forward_all(&own.set), extras })
		};
		let parts = match &self.parts {
			Parts::Pairs(all) => Parts::Pairs(all.iter().map(pair).try_vec()?),
			Parts::Chains(all) => Parts::Chains(all.iter().map(chain).try_vec()?),
		};
		Ok(ClaimedResult { parts, closures: self.closures })
	}
}

impl<F: Field> From<&Decomposition<F>> for ClaimedResult<F> {
	fn from(result: &Decomposition<F>) -> Self {
		Self { parts: Parts::Pairs(result.iter().map(Into::into).collect()), closures: result.is_of_closures() }
	}
}

impl<F: Field> From<&Triangularization<F>> for ClaimedResult<F> {
	fn from(result: &Triangularization<F>) -> Self {
		let claim = |chain: &TriangularSet<F>| ClaimedChain { set: chain.polynomials().to_vec(), description: Description::default() };
		Self { parts: Parts::Chains(result.chains().iter().map(claim).collect()), closures: result.is_of_closures() }
	}
}

impl<F: Field> ClaimedPair<F> {
	/// A basis and a triangular set, for the lex order of the variables of `ring`.
	pub fn new(ring: &PolyRing<F>, basis: &[Polynomial<F>], triangular_set: &[Polynomial<F>]) -> Result<Self> {
		let ring = ring.ordered(SharedOrder::Lex);
		Ok(Self::in_ring(&ring, ring.import_all(basis)?, ring.import_all(triangular_set)?))
	}

	fn in_ring(ring: &PolyRing<F>, basis: Vec<Polynomial<F>>, set: Vec<Polynomial<F>>) -> Self {
		let extras = Extras { description: Description::default(), ritt_set: None, generic_basis: None };
		Self { ring: ring.clone(), basis, set, extras }
	}
}

impl<F: Field> From<&CharacteristicPair<F>> for ClaimedPair<F> {
	fn from(pair: &CharacteristicPair<F>) -> Self {
		Self::in_ring(pair.ring(), pair.basis().polynomials().to_vec(), pair.triangular_set().polynomials().to_vec())
	}
}

/// One of the things that a characteristic decomposition asserts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Claim {
	/// The basis is a reduced lex Gröbner basis other than {1}.
	ReducedBasis,
	/// The triangular set is the W-characteristic set of the basis.
	WCharacteristicSet,
	/// The set is normal, in the pair's order and in the system's.
	Normal,
	/// The three claims of Corollary 3.10.
	Corollary,
	/// The free variables, dimension, degree, Ritt set and generic basis are as stated, if they are.
	Description,
	/// Every zero of the basis solves the system.
	NoZeroAdded,
	/// Every solution is a zero of some triangular set at which no initial vanishes, or for closures
	/// a limit of such zeros.
	NoZeroLost,
	/// A chain is a triangular set with regular initials.
	RegularChain,
}

/// A claim that is false.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
	/// The index of the pair or chain; `None` for a claim on all of them.
	pub pair: Option<usize>,
	/// The claim.
	pub claim: Claim,
	/// How it fails, in words.
	pub detail: String,
	pub(crate) is_on_a_chain: bool,
}

/// Counts the pairs from 1.
impl fmt::Display for Fault {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		match self.pair {
			Some(index) if self.is_on_a_chain => write!(f, "chain {}: {}", index + 1, self.detail),
			Some(index) => write!(f, "pair {}: {}", index + 1, self.detail),
			None => f.write_str(&self.detail),
		}
	}
}
