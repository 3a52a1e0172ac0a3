//! The rival ways to the components, none of which needs a lex basis.

use super::cells::{self, Cell, Found};
use super::pivots::{self, Pivoting};
use crate::Result;
use crate::decompose::{System, ordering};
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::Polynomial;
use crate::poly::order::SharedOrder;
use crate::triangular::chains::Demand;
use crate::work::{Rival, TryVec, parallel, take_turns};

/// Of the three methods in each round. Pivots win most often, and chains only on small systems.
const MILLISECONDS: [&[u64]; 3] =
    [&[20, 300, 3500, 30_000], &[8, 80, 700, 3000], &[8, 80, 700, 3000]];

struct Search<'a, F: Field> {
    system: &'a System<F>,
    /// The equations in the grevlex ring.
    ideal: Ideal<F>,
    inequations: Vec<Polynomial<F>>,
    demand: Demand,
    /// By Krull's theorem, no component has a smaller dimension.
    floor: usize,
}

/// Primes are minimal. Other parts are unmixed, but can have components inside others.
pub(super) fn search(system: &System<AnyField>, demand: Demand) -> Result<Found<AnyField>> {
    let search = Search::new(system, demand)?;
    let by_bases = || search.by_pivots(Pivoting::Cautious);
    let runs: [&(dyn Fn() -> Result<Found<AnyField>> + Sync); 3] =
        [&|| search.by_pivots(Pivoting::Bold), &by_bases, &|| search.by_chains()];
    let rivals = [0, 1, 2].map(|k| Rival { milliseconds: MILLISECONDS[k], run: runs[k] });
    let key = || system.key("components").map(|key| key.with(&(demand as usize)));
    take_turns(key, &[search.ideal.ring()], &rivals)?.map_or_else(by_bases, Ok)
}

/// The primes by each method that does not give up.
#[cfg(test)]
pub(in crate::decompose) fn each_method<F: Field>(
    system: &System<F>,
) -> Vec<Vec<(usize, Vec<Polynomial<F>>)>> {
    let search = Search::new(system, Demand::Prime).unwrap();
    let by_pivots =
        [Pivoting::Bold, Pivoting::Cautious].map(|pivoting| search.by_pivots(pivoting).unwrap());
    by_pivots.into_iter().chain(search.by_chains().ok()).map(|found| found.0).collect()
}

impl<'a, F: Field> Search<'a, F> {
    fn new(system: &'a System<F>, demand: Demand) -> Result<Self> {
        let ring = system.ring().ordered(SharedOrder::Grevlex);
        let mut equations = ring.import_all(system.equations())?;
        equations.retain(|f| !f.is_zero());
        Ok(Self {
            system,
            floor: ring.arity().saturating_sub(equations.len()),
            ideal: system.ideal().derived(&ring, equations),
            inequations: ring.import_all(system.inequations())?,
            demand,
        })
    }

    fn by_pivots(&self, pivoting: Pivoting) -> Result<Found<F>> {
        let (leaves, mut proof) =
            pivots::leaves(&self.ideal, &self.inequations, self.floor, pivoting)?;
        let (mut cells, mut last) = (Vec::new(), None);
        let found =
            parallel::try_map(&leaves, |leaf| leaf.cells(&self.ideal, self.demand, self.floor))?;
        for (leaf, (own, used)) in leaves.iter().zip(found) {
            (proof, last) = (proof.and(used), if own.is_empty() { last } else { Some(leaf) });
            cells.extend(own);
        }
        // A complete intersection is unmixed, so it is prime if it has one component without multiplicity.
        let equations = self.ideal.generators();
        if let ([only], Some(leaf)) = (&cells[..], last)
            && only.dimension + equations.len() == self.ideal.ring().arity()
            && self.inequations.is_empty()
            && (self.demand != Demand::Prime || cells::is_reduced(leaf, only, &self.ideal)?)
        {
            return Ok((vec![(only.dimension, equations.to_vec())], proof));
        }
        cells::maximal(cells, &self.ideal.clone().resting_on(proof))
    }

    fn by_chains(&self) -> Result<Found<F>> {
        let (ring, reordered) = (self.ideal.ring(), ordering::by_heuristic(self.system, &[])?);
        let (chains, proof) = reordered.question(true, self.demand)?.chains()?;
        let cell = |chain: &Vec<Polynomial<F>>| {
            let level = |t: &Polynomial<F>| {
                let name = &t.ring().variables()[t.leading_variable().unwrap_or(0)];
                Ok((t.to_ring(ring)?, ring.index_of(name)?))
            };
            Ok(Cell {
                tower: chain.iter().rev().map(level).try_vec()?,
                core: GroebnerBasis::of_zero(ring, &self.ideal),
                dimension: ring.arity() - chain.len(),
            })
        };
        let cells = chains.iter().map(cell).try_vec()?;
        cells::maximal(cells, &self.ideal.clone().resting_on(proof))
    }
}
