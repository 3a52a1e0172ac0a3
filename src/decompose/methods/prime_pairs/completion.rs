//! From a prime in either form to its pair, and to short generators for its sections.

use super::cover::Piece;
use super::locus::Locus;
use super::reduction::{Basis, Poly, Reduction};
use super::saturation::PrimeChain;
use crate::Result;
use crate::decompose::invariants;
use crate::factor::zeros::irreducible_factors;
use crate::field::erased::AnyField;
use crate::groebner::GroebnerBasis;
use crate::poly::order::{Grevlex, Lex, SharedOrder};
use crate::triangular::CharacteristicPair;
use crate::triangular::chains::Demand;
use crate::work::{Arrange, MILLISECOND, stored_fields, within_budget};

type Pair = CharacteristicPair<AnyField>;

pub(super) struct Completed {
	/// The pair of the prime, unless a greater pair covers a dense part of it.
	pub(super) pair: Option<Pair>,
	/// The irreducible factors of the pair's initials in the grevlex ring, simplest first.
	pub(super) initials: Vec<Poly>,
	/// Generators of the prime, in the grevlex ring.
	pub(super) generators: Vec<Poly>,
	/// The prime's grevlex basis. If the lex basis came first, this one is found only where it is cheap and
	/// sections need it.
	basis: Option<Basis>,
}

stored_fields!(Completed { pair, initials, generators, basis });

impl Completed {
	pub(super) fn of(piece: &Piece, reduction: &Reduction) -> Result<Self> {
		let prime = &piece.prime;
		let chain = || PrimeChain { elements: prime.polynomials.clone(), section: piece.origin.clone() };
		let found = prime.basis.clone().map_or_else(|| chain().saturation(reduction), Ok)?;
		let is_in_lex = *found.ring().shared_order() == SharedOrder::Lex;
		let (pair, basis) = match (is_in_lex, piece.inside) {
			(false, None) => (Some(Pair::of_equidimensional(found.convert(Lex)?, found.ideal())?), Some(found)),
			(false, Some(_)) => (None, Some(found)),
			(true, None) => {
				let pair = Pair::new(found)?;
				let is_cut = pair.triangular_set().initials().iter().any(|h| !h.is_constant());
				let basis = || within_budget(50 * MILLISECOND, || chain().climbed(reduction.source()));
				(Some(pair), is_cut.then(basis).transpose()?.flatten())
			}
			(true, Some(_)) => {
				let generators = reduction.source().import_all(found.polynomials())?;
				return Ok(Self { pair: None, initials: Vec::new(), generators, basis: None });
			}
		};
		let (ring, mut initials, mut generators) = (reduction.source(), Vec::new(), Vec::new());
		if let Some(pair) = &pair {
			invariants::expect_pair(pair, Demand::Prime);
			initials = irreducible_factors(&ring.import_all(&pair.triangular_set().initials())?)?;
			initials.arrange_by_key(|factor| (factor.degree(), factor.terms().len()));
			generators = ring.import_all(pair.basis().polynomials())?;
		}
		if let Some(basis) = &basis {
			let given = if prime.basis.is_some() { &prime.polynomials } else { basis.polynomials() };
			generators = few_generators(given.to_vec(), basis, prime.dimension, reduction)?;
		}
		Ok(Self { pair, initials, generators, basis })
	}

	/// The zeros of the pair, in the field of the reduction.
	pub(super) fn zeros(&self, pair: &Pair, reduction: &Reduction) -> Result<Locus> {
		// Off the initials, the prime and its triangular set have the same zeros.
		let equations = if self.basis.is_some() { &self.generators } else { pair.triangular_set().polynomials() };
		Ok(Locus {
			equations: reduction.images(equations)?,
			nonzero: reduction.images(&self.initials)?,
			basis: self.basis.as_ref().map(|basis| reduction.basis(basis)).transpose()?,
		})
	}
}

/// Leaves out the generators that follow from those of lower degree.
fn few_generators(mut all: Vec<Poly>, basis: &Basis, dimension: usize, reduction: &Reduction) -> Result<Vec<Poly>> {
	all.arrange_by_key(|g| (g.degree(), g.terms().len()));
	if dimension == 0 || all.len() + dimension <= basis.ring().arity() + 1 {
		return Ok(all);
	}
	let (ring, whole, mut few) = (reduction.target(), reduction.basis(basis)?, Vec::new());
	let mut so_far = GroebnerBasis::of_zero(ring, whole.ideal());
	for alike in all.chunk_by(|a, b| a.degree() == b.degree()) {
		let remainders = so_far.normal_forms(&reduction.images(alike)?)?;
		let (new, count) = (alike.iter().zip(&remainders).filter(|(_, rest)| !rest.is_zero()), few.len());
		few.extend(new.map(|(g, _)| g.clone()));
		if few.len() > count {
			so_far = whole.ideal().derived(ring, [so_far.polynomials(), &remainders].concat()).basis(Grevlex)?;
		}
		if so_far == whole {
			break;
		}
	}
	Ok(few)
}
