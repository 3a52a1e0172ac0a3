//! Decomposition of a system into characteristic pairs.

mod closures;
mod compact;
mod completion;
mod components;
mod invariants;
mod ordering;
mod paper;
mod primary;
mod result;
mod seen;
mod so_far;
mod sweep;
mod system;
#[cfg(test)]
mod tests;
mod triangularization;
mod verify;

pub(crate) use closures::Closure;
pub use components::{Component, Components};
pub use ordering::Goal;
pub use paper::{Branch, Case, Node};
pub use primary::PrimaryComponent;
pub use result::Decomposition;
pub use so_far::PairsSoFar;
pub use sweep::{Invariants, Sweep};
pub use system::System;
pub use triangularization::{Triangularization, triangularize};
pub use verify::{Claim, ClaimedPair, ClaimedResult, Fault, verify};
pub(crate) use verify::{ClaimedChain, Description, Parts};

use crate::factor::can_factor;
use crate::field::erased::AnyField;
use crate::field::{Field, Kind};
use crate::poly::flatten::has_parameters;
use crate::poly::order::SharedOrder;
use crate::triangular::CharacteristicPair;
use crate::triangular::chains::Demand;
use crate::work::{
    MILLISECOND, Rival, are_saved, keeps_first_methods, parallel, take_turns, within_budget,
};
use crate::{Error, Proof, Result};

/// Takes each pair as it is found, perhaps more than once.
type Show<'a, F> = dyn Fn(&CharacteristicPair<F>) + Sync + 'a;

/// How a system is split.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// Strong pairs, none inside another. Which ones it picks may improve between releases. It may
    /// factor, so their number can change from one prime to the next even if the zeros are alike.
    #[default]
    Compact,
    /// The algorithm of Wang, Dong and Mou, completed for any order of the variables. Its pairs are
    /// determined by the system. It refuses inequations, and demands for radical or prime pairs.
    Paper,
}

/// A way to decompose, for when the defaults of [`decompose`] will not do.
///
/// ```
/// use chardec::Decomposer;
/// use chardec::{PolyRing, field::Rationals};
///
/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
/// let system = ring.system(["x^2 = 2", "y^2 = 2"])?;
/// assert_eq!(Decomposer::new().decompose(&system)?.pairs().len(), 1);
/// let primes = Decomposer::new().irreducible(true).decompose(&system)?;
/// assert_eq!(primes.pairs()[0].basis().to_string(), "{x^2 - 2, y + x}");
/// assert_eq!(primes.pairs()[1].basis().to_string(), "{x^2 - 2, y - x}");
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Decomposer {
    strategy: Option<Strategy>,
    radical: bool,
    irreducible: bool,
    strong: bool,
    keep_tree: bool,
    closures: bool,
}

impl Decomposer {
    /// The way of [`decompose`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the strategy.
    #[must_use]
    pub fn strategy(mut self, strategy: Strategy) -> Self {
        self.strategy = Some(strategy);
        self
    }

    /// Demands strong pairs: each basis generates the saturation of its triangular set.
    /// Those of [`Strategy::Compact`] always are.
    #[must_use]
    pub fn strong(mut self, strong: bool) -> Self {
        self.strong = strong;
        self
    }

    /// Demands that each basis generates a radical ideal.
    #[must_use]
    pub fn radical(mut self, radical: bool) -> Self {
        self.radical = radical;
        self
    }

    /// Demands that each basis generates a prime ideal. The field must allow
    /// [factoring](crate::Polynomial::factor).
    #[must_use]
    pub fn irreducible(mut self, irreducible: bool) -> Self {
        self.irreducible = irreducible;
        self
    }

    /// Stops before the zeros of the initials. The zeros of the bases, or the closures of the zeros of the
    /// chains, then still make up the solutions, which is Kalkbrener's sense and often far cheaper.
    #[must_use]
    pub fn closures(mut self, closures: bool) -> Self {
        self.closures = closures;
        self
    }

    /// Keeps the splitting tree for [`Decomposition::tree`]. Over Q, all its bases must then be lifted.
    /// Only [`Strategy::Paper`] has that tree, so this also makes it the default.
    #[must_use]
    pub fn keep_tree(mut self, keep_tree: bool) -> Self {
        self.keep_tree = keep_tree;
        self
    }

    /// Splits `system` into characteristic pairs.
    pub fn decompose<F: Field>(&self, system: &System<F>) -> Result<Decomposition<F>> {
        parallel::enter(|| self.run(system, &|_| ()))
    }

    /// The same, but first empties `so_far`, and shows each pair there as soon as it is found.
    pub fn decompose_into<F: Field>(
        &self,
        system: &System<F>,
        so_far: &PairsSoFar<F>,
    ) -> Result<Decomposition<F>> {
        so_far.start(system)?;
        parallel::enter(|| self.run(system, &|pair| so_far.add(pair)))
    }

    fn demand(&self) -> Demand {
        match (self.irreducible, self.radical) {
            (true, _) => Demand::Prime,
            (false, true) => Demand::Radical,
            (false, false) => Demand::Strong,
        }
    }

    fn run<F: Field>(&self, system: &System<F>, show: &Show<F>) -> Result<Decomposition<F>> {
        let (system, back) = system.in_shared_code();
        Ok(self.by_strategy(&system, &|pair| show(&pair.transported(&back)))?.transported(&back))
    }

    fn by_strategy(
        &self,
        system: &System<AnyField>,
        show: &Show<AnyField>,
    ) -> Result<Decomposition<AnyField>> {
        let demand = self.demand();
        match self.strategy.unwrap_or(if self.keep_tree {
            Strategy::Paper
        } else {
            Strategy::Compact
        }) {
            Strategy::Compact if self.keep_tree => {
                Err(Error::unsupported("only the strategy `paper` has a splitting tree"))
            }
            Strategy::Compact => {
                let (pairs, proof) = strong_pairs(system, demand, self.closures, show)?;
                let ring = system.ring().ordered(SharedOrder::Lex);
                Ok(Decomposition::new(&ring, pairs, proof).of_closures(self.closures))
            }
            Strategy::Paper if self.closures => {
                Err(Error::unsupported("only the strategy `compact` can stop at the closures"))
            }
            Strategy::Paper if demand == Demand::Strong => {
                paper::decompose(system, self.strong, self.keep_tree, show)
            }
            Strategy::Paper => Err(Error::unsupported(
                "only the strategy `compact` gives radical or irreducible pairs",
            )),
        }
    }
}

/// Where bases do not finish soon, chains and the search for primes each get a turn if they have a chance.
fn strong_pairs<F: Field>(
    system: &System<F>,
    demand: Demand,
    closures: bool,
    show: &Show<F>,
) -> Result<(Vec<CharacteristicPair<F>>, Proof)> {
    let (ring, by_bases) = (system.ring(), || compact::decompose(system, demand, closures, show));
    let suits_chains = system.equations().len() < ring.arity() || has_parameters(ring.field());
    let by_chains = || {
        let question = system.question(closures, demand)?;
        completion::pairs(&question, question.chains()?, show)
    };
    let by_primes = || compact::decompose_primes(system, demand, closures, show);
    if keeps_first_methods() || !suits_chains || !can_factor(ring.field())? {
        return by_bases();
    }
    match within_budget(400 * MILLISECOND, by_bases) {
        // A budget saves no tasks. Once more without it, so that a checkpoint of any run of bases holds its nodes.
        Ok(Some(_)) if are_saved() => return by_bases(),
        Ok(Some(found)) => return Ok(found),
        Ok(None) | Err(Error::Limit(_) | Error::Unsupported(_)) => {}
        Err(error) => return Err(error),
    }
    // Over GF(p^k) only bases have fast arithmetic, so their rivals get short turns.
    let turn = if matches!(ring.field().structure().kind, Kind::Galois(..)) { 100 } else { 600 };
    let rivals = [
        Rival { milliseconds: &[turn], run: &by_chains },
        Rival { milliseconds: &[2 * turn], run: &by_primes },
    ];
    let key = || system.key("pairs").map(|key| key.with(&(demand as usize, closures)));
    let found = take_turns(key, &[ring, system.ideal().settings()], &rivals)?;
    // Once more, for those that came from a checkpoint or another rank.
    found.iter().flat_map(|found| &found.0).for_each(show);
    found.map_or_else(by_bases, Ok)
}

/// Splits `system` into characteristic pairs whose zeros together are those of the system.
///
/// ```
/// use chardec::{PolyRing, decompose, field::Rationals};
///
/// let ring = PolyRing::new(Rationals, ["a", "x"])?;
/// let pairs = decompose(&ring.system(["a*x = 0"])?)?;
/// let sets: Vec<String> = pairs.iter().map(|pair| pair.triangular_set().to_string()).collect();
/// assert_eq!(sets, ["[a]", "[x]"]);
/// # Ok::<(), chardec::Error>(())
/// ```
pub fn decompose<F: Field>(system: &System<F>) -> Result<Decomposition<F>> {
    Decomposer::new().decompose(system)
}
