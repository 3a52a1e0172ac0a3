//! Components as a tower of equations above a basis, and from there as ideals.

use std::cmp::Reverse;

use super::pivots::Branch;
use crate::decompose::{System, compact, invariants};
use crate::factor::towers::Level;
use crate::factor::zeros::is_too_sparse_to_factor;
use crate::field::Field;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::Polynomial;
use crate::poly::order::{Grevlex, SharedOrder};
use crate::triangular::chains::Demand;
use crate::work::{Arrange, Key, run_tasks};
use crate::{Proof, Result};

/// An unmixed set: the closure of the points above the zeros of `core` that solve the tower, and at which
/// none of its leading coefficients vanishes.
pub(super) struct Cell<F: Field> {
    /// Downwards: no equation has the variable of an earlier one.
    pub(super) tower: Vec<Level<F>>,
    /// In grevlex.
    pub(super) core: GroebnerBasis<F>,
    pub(super) dimension: usize,
}

/// The dimension and the generators of each component, and what they rest on.
pub(super) type Found<F> = (Vec<(usize, Vec<Polynomial<F>>)>, Proof);

impl<F: Field> Branch<F> {
    /// `ideal` is the system's, in the grevlex ring of this branch.
    pub(super) fn cells(
        &self,
        ideal: &Ideal<F>,
        demand: Demand,
        floor: usize,
    ) -> Result<(Vec<Cell<F>>, Proof)> {
        let (ring, mut equations) = (ideal.ring(), self.products()?);
        equations.arrange_by_key(|f| (f.terms().len(), f.degree()));
        let free = ring.arity() - self.solved.len();
        let cell = |polynomials: Vec<Polynomial<F>>, height: usize| Cell {
            tower: self.solved.clone(),
            core: GroebnerBasis::trusted(ideal.derived(ring, polynomials)),
            dimension: free - height,
        };
        if self.is_hypersurface() {
            return Ok((vec![cell(equations, self.equations.len())], Proof::Exact));
        }
        let used: Vec<_> =
            (0..ring.arity()).filter(|&v| equations.iter().any(|f| f.degree_in(v) > 0)).collect();
        let small = ring.selected(&used, SharedOrder::Grevlex);
        let system = System::from(ideal.derived(&small, small.import_all(&equations)?))
            .with_inequations(self.nonzero.iter().filter_map(|f| f.to_ring(&small).ok()))?;
        let (bases, proof) =
            compact::unmixed_bases(&system, demand, floor.saturating_sub(free - used.len()))?;
        let mut cells = Vec::new();
        for basis in bases {
            let dimension = basis.series()?.dimension().unwrap_or(0);
            invariants::expect_component(basis.ideal(), dimension, demand);
            let height = used.len() - dimension;
            let cell = cell(ring.import_all(basis.polynomials())?, height);
            if !cell.core.normal_forms(&self.nonzero)?.iter().any(Polynomial::is_zero) {
                cells.push(cell);
            }
        }
        Ok((cells, proof))
    }

    /// Whether at most one equation is left, which has been factored and did not split.
    pub(super) fn is_hypersurface(&self) -> bool {
        match &self.equations[..] {
            [only] => only.len() == 1 && !is_too_sparse_to_factor(&only[0]),
            all => all.is_empty(),
        }
    }
}

impl<F: Field> Cell<F> {
    fn lies_in(&self, generators: &[Polynomial<F>]) -> Result<bool> {
        for g in generators {
            let rest = self
                .tower
                .iter()
                .try_fold(g.clone(), |rest, (t, v)| rest.sparse_pseudo_remainder(t, *v))?;
            if !rest.is_zero()
                && (self.core.polynomials().is_empty() || !self.core.reduces_to_zero(&[rest])?)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn ideal(&self, system: &Ideal<F>) -> Result<(Vec<Polynomial<F>>, Proof)> {
        // An equation with a constant leading coefficient is a generator as it stands.
        let is_monic = |(t, v): &&Level<F>| t.leading_in(*v).is_constant();
        let (plain, rest) = self.tower.split_at(self.tower.iter().take_while(is_monic).count());
        let lower = match rest {
            [] => self.core.ideal().clone(),
            [(t, v)] if self.core.polynomials().is_empty() => {
                system.derived(system.ring(), vec![t.primitive_in(*v)?])
            }
            _ => self.core.climb(&Vec::from_iter(rest.iter().rev().cloned()))?.ideal().clone(),
        };
        let mut generators =
            Vec::from_iter(lower.generators().iter().chain(plain.iter().map(|(t, _)| t)).cloned());
        generators.arrange_by_key(|g| (g.degree(), g.terms().len()));
        Ok((generators, lower.proof()))
    }
}

/// The ideals of the cells that lie in none of greater dimension, by decreasing dimension.
pub(super) fn maximal<F: Field>(mut cells: Vec<Cell<F>>, system: &Ideal<F>) -> Result<Found<F>> {
    cells.arrange_by_key(|cell| Reverse(cell.dimension));
    let (mut found, mut proof) = (Vec::<(usize, Vec<_>)>::new(), system.proof());
    for batch in cells.chunk_by(|a, b| a.dimension == b.dimension) {
        let shared = || {
            let key = system.settings().key("cell").with_all(system.generators()).with_all(&found);
            system.ring().key(key)
        };
        let key = |key: Key, cell: &Cell<F>| key.with(&cell.tower).with(&cell.core);
        let ideal = |cell: &Cell<F>| {
            for (_, generators) in &found {
                if cell.lies_in(generators)? {
                    return Ok(None);
                }
            }
            cell.ideal(system).map(Some)
        };
        for (generators, used) in
            run_tasks(batch, shared, key, &[system.ring()], ideal)?.into_iter().flatten()
        {
            proof = proof.and(used);
            if !generators.iter().any(Polynomial::is_constant) {
                found.push((batch[0].dimension, generators));
            }
        }
    }
    Ok((found, proof))
}

/// Whether the one cell of a faithful branch has no multiplicity.
pub(super) fn is_reduced<F: Field>(
    branch: &Branch<F>,
    cell: &Cell<F>,
    system: &Ideal<F>,
) -> Result<bool> {
    Ok(branch.is_faithful
        && (branch.is_hypersurface()
            || system
                .derived(system.ring(), branch.products()?)
                .saturated_by_each(&branch.nonzero)?
                .basis(Grevlex)?
                == cell.core))
}
