//! Input that is triangular already needs no grevlex basis: its lex basis is a strong pair.

use super::Demand;
use crate::Result;
use crate::decompose::job::{Form, Job};
use crate::decompose::{System, invariants};
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::groebner::GroebnerBasis;
use crate::groebner::engine::chain::Chain;
use crate::groebner::engine::leading_powers::weighted_order;
use crate::groebner::engine::norms::chain_with_roots;
use crate::groebner::engine::triangular::is_monic_triangular;
use crate::groebner::operations::{Inputs, Substitution};
use crate::poly::Polynomial;
use crate::poly::order::{Lex, SharedOrder};
use crate::triangular::CharacteristicPair;
use crate::work::{TryVec, parallel};

/// Below this degree the usual way is quick, and splits what factors.
const MIN_DEGREE: u64 = 64;

pub(in crate::decompose) fn pairs_of_triangular<F: Field>(
	system: &System<F>,
	demand: Demand,
) -> Result<Option<Vec<CharacteristicPair<F>>>> {
	let ring = system.ring().ordered(SharedOrder::Lex);
	if ring.arity() == 0 {
		return Ok(None);
	}
	let equations = ring.import_all(system.equations())?;
	let bases = match Chain::find(&equations, 0..1) {
		Some(chain) if chain.degree.unwrap_or(chain.height) >= MIN_DEGREE => {
			let mut inputs = Inputs::new();
			let substitution =
				Substitution { equations: inputs.many(&equations), inequations: inputs.many(&ring.import_all(system.inequations())?) };
			let found = system.ideal().basis_by(&substitution, &ring, inputs.all())?;
			if found.polynomials().is_empty() {
				return Ok(None);
			}
			refined(found, &equations, demand)?
		}
		None if system.inequations().is_empty()
			&& is_monic_triangular(&equations, ring.arity())
			&& match equations.iter().map(leading_degree).fold(1, u64::saturating_mul) {
				// The graph of a polynomial map is irreducible.
				1 => true,
				degree => demand == Demand::Strong && degree >= MIN_DEGREE,
			} =>
		{
			vec![system.ideal().basis(Lex)?]
		}
		_ => return Ok(None),
	};
	as_pairs(bases, demand).map(Some)
}

/// For a tower or a basis in a weighted order, whose lex basis is quick to find, if that is in shape position.
pub(in crate::decompose) fn pairs_of_structured(job: &Job) -> Result<Option<Vec<CharacteristicPair<AnyField>>>> {
	let (system, equations, demand) = (&job.system, job.system.equations(), job.demand);
	// A component should have short generators, and those of a weighted basis are far shorter than a lex basis.
	let is_weighted = || job.form != Form::Components && weighted_order(equations).is_some();
	if !system.inequations().is_empty() || chain_with_roots(equations).is_none() && !is_weighted() {
		return Ok(None);
	}
	let basis = system.ideal().basis(Lex)?;
	let shape = basis.polynomials().to_vec();
	if shape.len() != system.ring().arity() || shape[1..].iter().any(|g| leading_degree(g) > 1) {
		return Ok(None);
	}
	as_pairs(refined(basis, &shape, demand)?, demand).map(Some)
}

fn as_pairs<F: Field>(bases: Vec<GroebnerBasis<F>>, demand: Demand) -> Result<Vec<CharacteristicPair<F>>> {
	let pairs = bases.into_iter().filter(|basis| !basis.is_unit()).map(CharacteristicPair::new).try_vec()?;
	pairs.iter().for_each(|pair| invariants::expect_pair(pair, demand));
	Ok(pairs)
}

fn leading_degree<F: Field>(g: &Polynomial<F>) -> u64 {
	crate::poly::degree(g.monomial(0))
}

/// A basis in shape position is radical or prime just if its univariate element is.
fn refined<F: Field>(basis: GroebnerBasis<F>, equations: &[Polynomial<F>], demand: Demand) -> Result<Vec<GroebnerBasis<F>>> {
	let first = &basis.polynomials()[0];
	let factors = match demand {
		_ if first.leading_variable() != Some(0) => return Ok(vec![basis]),
		Demand::Strong => return Ok(vec![basis]),
		Demand::Radical => vec![first.squarefree_part()?],
		Demand::Prime => first.factor()?.into_factors().into_iter().map(|(g, _)| g).collect(),
	};
	if factors[0].degree() == first.degree() {
		return Ok(vec![basis]);
	}
	parallel::try_map(factors, |g| basis.ideal().derived(basis.ring(), [&[g], equations].concat()).basis(Lex))
}
