//! The irreducible components of a system, each with a triangular set.

use super::{Decomposition, System, compact, invariants};
use crate::factor::can_factor;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::poly::Polynomial;
use crate::poly::order::{Lex, SharedOrder};
use crate::triangular::chains::Demand;
use crate::triangular::{CharacteristicPair, TriangularSet};
use crate::work::{Arrange, Rival, TryVec, keeps_first_methods, parallel, take_turns};
use crate::{Error, Proof, Result};

/// The saturation of a regular chain.
pub(crate) enum Closure<F: Field> {
    Pair(CharacteristicPair<F>),
    Chain(TriangularSet<F>),
}

impl<F: Field> Closure<F> {
    pub(crate) fn set(&self) -> &TriangularSet<F> {
        match self {
            Self::Pair(pair) => pair.triangular_set(),
            Self::Chain(chain) => chain,
        }
    }

    /// Enough of its elements to tell it from every other component of the system.
    pub(crate) fn elements(&self) -> &[Polynomial<F>] {
        match self {
            Self::Pair(pair) => pair.basis().polynomials(),
            Self::Chain(chain) => chain.polynomials(),
        }
    }

    pub(crate) fn contains(&self, f: &Polynomial<F>) -> Result<bool> {
        let f = f.to_ring(self.set().ring())?;
        match self {
            Self::Pair(pair) => pair.basis().reduces_to_zero(&[f]),
            Self::Chain(chain) => Ok(f.is_zero() || !chain.meets_the_complement_of(&f)?),
        }
    }

    pub(crate) fn separator(&self, other: &Self) -> Result<Option<&Polynomial<F>>> {
        for g in self.elements() {
            if !other.contains(g)? {
                return Ok(Some(g));
            }
        }
        Ok(None)
    }
}

/// Pairs, or else chains.
type Found = (Vec<CharacteristicPair<AnyField>>, Vec<Vec<Polynomial<AnyField>>>, Proof);

impl<F: Field> System<F> {
    /// The minimal primes on which no inequation vanishes, by decreasing dimension. They are just radical
    /// if the field does not allow factoring.
    pub(crate) fn closures(&self) -> Result<(Vec<Closure<F>>, Proof)> {
        let (system, back) = self.in_shared_code();
        let (found, proof) = system.closures_in_turns()?;
        let transported = |closure: &Closure<AnyField>| match closure {
            Closure::Pair(pair) => Closure::Pair(pair.transported(&back)),
            Closure::Chain(chain) => Closure::Chain(chain.transported(&back)),
        };
        Ok((found.iter().map(transported).collect(), proof))
    }
}

impl System<AnyField> {
    fn closures_in_turns(&self) -> Result<(Vec<Closure<AnyField>>, Proof)> {
        const MILLISECONDS: [u64; 5] = [30, 200, 1200, 6000, 24000];
        let can_factor = can_factor(self.ring().field())?;
        let by_lex_bases = || {
            let (found, proof) =
                compact::closures(self, if can_factor { Demand::Prime } else { Demand::Radical })?;
            Ok((found.into_iter().map(|(pair, _)| pair).collect(), Vec::new(), proof))
        };
        let mut found = None;
        if can_factor && !keeps_first_methods() {
            let runs: [&(dyn Fn() -> Result<Found> + Sync); 3] =
                [&by_lex_bases, &|| self.prime_chains(), &|| self.prime_pairs()];
            let rivals = runs.map(|run| Rival { milliseconds: &MILLISECONDS, run });
            found = take_turns(
                || self.key("closures"),
                &[self.ring(), self.ideal().settings()],
                &rivals,
            )?;
        }
        let (pairs, mut chains, proof) = found.map_or_else(by_lex_bases, Ok)?;
        let sorted =
            Decomposition::new(self.ring(), pairs, proof).into_iter().map(Closure::Pair).map(Ok);
        chains.arrange_by_key(Vec::len);
        Ok((sorted.chain(chains.iter().map(|chain| self.closure_of(chain))).try_vec()?, proof))
    }

    fn closure_of(&self, chain: &[Polynomial<AnyField>]) -> Result<Closure<AnyField>> {
        let ideal = self.ideal().derived(&self.ring().ordered(SharedOrder::Lex), chain.to_vec());
        TriangularSet::of_generators(ideal).map(Closure::Chain)
    }

    /// Gives up unless the chains themselves show that none lies in another.
    fn prime_chains(&self) -> Result<Found> {
        let (chains, proof) = self.question(true, Demand::Prime)?.chains()?;
        let primes = chains.iter().map(|chain| self.closure_of(chain)).try_vec()?;
        for (i, prime) in primes.iter().enumerate() {
            invariants::expect_chain(prime.set(), Demand::Prime);
            for other in primes[..i].iter().chain(&primes[i + 1..]) {
                prime
                    .separator(other)?
                    .ok_or_else(|| Error::unsupported("the chains may be redundant"))?;
            }
        }
        // The tests of membership may have relied on samples too.
        Ok((
            Vec::new(),
            chains,
            if self.ideal().settings().certify { proof } else { Proof::Probabilistic },
        ))
    }

    fn prime_pairs(&self) -> Result<Found> {
        let found = self.components()?;
        let pairs = parallel::try_map(found.components(), |prime| {
            let basis = prime.ideal().basis(Lex)?;
            let set = basis.w_characteristic_set()?;
            CharacteristicPair::new(if set.is_normal() {
                basis
            } else {
                set.free_first_basis(prime.ideal())?
            })
        })?;
        pairs.iter().for_each(|pair| invariants::expect_pair(pair, Demand::Prime));
        let proof = pairs.iter().fold(found.proof(), |proof, pair| proof.and(pair.basis().proof()));
        Ok((pairs, Vec::new(), proof))
    }
}
