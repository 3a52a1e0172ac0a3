//! Input that is triangular already needs no grevlex basis: its lex basis is a strong pair.

use super::Demand;
use crate::Result;
use crate::decompose::{System, invariants};
use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::groebner::engine::chain::Chain;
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
            let substitution = Substitution {
                equations: inputs.many(&equations),
                inequations: inputs.many(&ring.import_all(system.inequations())?),
            };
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
    let pairs = bases.into_iter().filter(|basis| !basis.is_unit()).map(CharacteristicPair::new);
    let pairs = pairs.try_vec()?;
    pairs.iter().for_each(|pair| invariants::expect_pair(pair, demand));
    Ok(Some(pairs))
}

fn leading_degree<F: Field>(g: &Polynomial<F>) -> u64 {
    crate::poly::degree(g.monomial(0))
}

/// A basis in shape position is radical or prime just if its univariate element is.
fn refined<F: Field>(
    basis: GroebnerBasis<F>,
    equations: &[Polynomial<F>],
    demand: Demand,
) -> Result<Vec<GroebnerBasis<F>>> {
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
