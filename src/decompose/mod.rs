//! Decomposition of a system into characteristic pairs.

mod claim;
mod compact;
mod cover;
mod paper;
mod result;
mod search;
mod seen;
mod so_far;
mod system;
mod tree;
mod verify;

pub use claim::{Claim, ClaimedPair, Fault};
pub(crate) use compact::{distinct_factors, first_split, separable_degree};
pub use paper::Case;
pub use result::Decomposition;
pub use so_far::PairsSoFar;
pub use system::System;
pub use tree::{Branch, Node};
pub use verify::verify;

use self::compact::Demand;
use self::search::Search;
use crate::field::{Field, Rationals, same_type};
use crate::groebner::GroebnerBasis;
use crate::groebner::rational::lift_polynomials;
use crate::groebner::recipe::{normalize_all, specialize};
use crate::groebner::routes::in_ring;
use crate::groebner::run::Mode;
use crate::poly::Polynomial;
use crate::poly::order::SharedOrder;
use crate::triangular::CharacteristicPair;
use crate::{Error, Proof, Result, parallel};

/// Takes each pair as it is found, perhaps more than once.
type Show<'a, F> = dyn Fn(&CharacteristicPair<F>) + Sync + 'a;

/// How a system is split.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Strong pairs, none inside another. Which ones it picks may improve between releases.
    #[default]
    Compact,
    /// The algorithm of Wang, Dong and Mou, to the letter. Its pairs are determined by the system.
    Paper,
}

/// A way to decompose, for when the defaults of [`decompose`] will not do.
#[derive(Clone, Debug, Default)]
pub struct Decomposer {
    strategy: Option<Strategy>,
    radical: bool,
    irreducible: bool,
    strong: bool,
    keep_tree: bool,
}

impl Decomposer {
    /// Chooses the strategy.
    #[must_use]
    pub fn strategy(mut self, strategy: Strategy) -> Self {
        self.strategy = Some(strategy);
        self
    }

    /// Demands strong pairs: each basis generates the saturation of its triangular set.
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

    /// The same, and shows each pair in `so_far` as soon as it is found.
    pub fn decompose_into<F: Field>(
        &self,
        system: &System<F>,
        so_far: &PairsSoFar<F>,
    ) -> Result<Decomposition<F>> {
        so_far.ring.expect_alike(system.ring())?;
        parallel::enter(|| self.run(system, &|pair| so_far.add(pair)))
    }

    fn run<F: Field>(&self, system: &System<F>, show: &Show<F>) -> Result<Decomposition<F>> {
        let demand = match (self.irreducible, self.radical) {
            (true, _) => Demand::Prime,
            (false, true) => Demand::Radical,
            (false, false) => Demand::Strong,
        };
        match self.strategy.unwrap_or(if self.keep_tree {
            Strategy::Paper
        } else {
            Strategy::Compact
        }) {
            Strategy::Compact if self.keep_tree => {
                Err(Error::invalid("only the strategy `paper` has a splitting tree"))
            }
            Strategy::Compact => {
                let (pairs, proof) = compact::decompose(system, demand, show)?;
                Ok(Decomposition::new(&system.ring().ordered(SharedOrder::Lex), pairs, proof))
            }
            Strategy::Paper if demand == Demand::Strong => self.by_the_paper(system, show),
            Strategy::Paper => Err(Error::invalid(
                "only the strategy `compact` gives radical or irreducible pairs",
            )),
        }
    }

    fn by_the_paper<F: Field>(
        &self,
        system: &System<F>,
        show: &Show<F>,
    ) -> Result<Decomposition<F>> {
        if !system.inequations().is_empty() {
            return Err(Error::invalid("the strategy `paper` takes no inequations"));
        }
        let (ring, settings) = (system.ring().ordered(SharedOrder::Lex), system.ideal().settings());
        let (search, equations) = (
            Search { settings, strong: self.strong, keep_tree: self.keep_tree },
            in_ring(&ring, system.equations()),
        );
        let (outlines, polynomials, proof) = match specialize::<F, Rationals>(&ring, &equations)
            .filter(|_| !settings.certify)
        {
            Some((ring, equations)) => {
                let (outlines, lifted) = lift_polynomials(&search, ring, &equations)?;
                (outlines, same_type(lifted), Proof::Probabilistic)
            }
            None => {
                let show = |basis: &[Polynomial<F>], proof| {
                    let (home, basis) = (
                        basis.first().map_or(&ring, Polynomial::ring),
                        normalize_all(basis.to_vec())?,
                    );
                    let ideal = system.ideal().derived(home, basis).resting_on(proof);
                    CharacteristicPair::new(GroebnerBasis::trusted(ideal)).map(|pair| show(&pair))
                };
                let grown = search.grow(&ring, &equations, Mode::Compute, &show)?;
                (grown.outlines, normalize_all(grown.polynomials)?, grown.proof)
            }
        };
        Decomposition::assemble(
            &system.ideal().derived(&ring, equations).resting_on(proof),
            &outlines,
            &polynomials,
            self.keep_tree,
        )
    }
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
    Decomposer::default().decompose(system)
}
