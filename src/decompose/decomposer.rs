//! The options of a decomposition, and the choice of its strategy.

use std::sync::Arc;

use super::job::{Form, Job, Show};
use super::paper;
use super::pieces::Pieces;
use super::result::Decomposition;
use super::so_far::PairsSoFar;
use super::system::System;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::poly::order::SharedOrder;
use crate::triangular::CharacteristicPair;
use crate::triangular::chains::Demand;
use crate::work::parallel;
use crate::{Error, Result};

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
	pub(crate) strategy: Option<Strategy>,
	pub(crate) radical: bool,
	pub(crate) irreducible: bool,
	pub(crate) strong: bool,
	pub(crate) keep_tree: bool,
	pub(crate) closures: bool,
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
	/// The pairs of [`Strategy::Compact`] are always strong.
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
		parallel::enter(|| self.run(system, None))
	}

	/// Splits `system` into characteristic pairs. It first empties `so_far`, and shows each pair there as soon as it is found.
	pub fn decompose_into<F: Field>(&self, system: &System<F>, so_far: &PairsSoFar<F>) -> Result<Decomposition<F>> {
		so_far.start(system)?;
		parallel::enter(|| self.run(system, Some(so_far.shared())))
	}

	pub(super) fn chosen_strategy(&self) -> Strategy {
		self.strategy.unwrap_or(if self.keep_tree { Strategy::Paper } else { Strategy::Compact })
	}

	pub(super) fn demand(&self) -> Demand {
		match (self.irreducible, self.radical) {
			(true, _) => Demand::Prime,
			(false, true) => Demand::Radical,
			(false, false) => Demand::Strong,
		}
	}

	fn run<F: Field>(&self, system: &System<F>, so_far: Option<PairsSoFar<F>>) -> Result<Decomposition<F>> {
		let (shared, back) = system.in_shared_code();
		let way_back = back.clone();
		let show = move |pair: &CharacteristicPair<AnyField>| {
			so_far.iter().for_each(|so_far| so_far.add(&pair.transported(&way_back)));
		};
		Ok(self.by_strategy(&shared, Arc::new(show))?.transported(&back))
	}

	fn by_strategy(&self, system: &System<AnyField>, show: Arc<Show<'static, AnyField>>) -> Result<Decomposition<AnyField>> {
		let demand = self.demand();
		match self.chosen_strategy() {
			Strategy::Compact if self.keep_tree => Err(Error::unsupported("only the strategy `paper` has a splitting tree")),
			Strategy::Compact => {
				let job = Job { show, ..Job::new(system, Form::Pairs, demand) };
				let job = job.with_closures(self.closures);
				let (pairs, proof) = system.ideal().proved(|| job.answer(Pieces::into_pairs))?;
				// Not every method shows its pairs, and some come from a checkpoint or another rank.
				pairs.iter().for_each(|pair| (job.show)(pair));
				let ring = system.ring().ordered(SharedOrder::Lex);
				Ok(Decomposition::new(&ring, pairs, proof).of_closures(self.closures))
			}
			Strategy::Paper if self.closures => Err(Error::unsupported("only the strategy `compact` can stop at the closures")),
			Strategy::Paper if demand == Demand::Strong => paper::decompose(system, self.strong, self.keep_tree, &*show),
			Strategy::Paper => Err(Error::unsupported("only the strategy `compact` gives radical or irreducible pairs")),
		}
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
	Decomposer::new().decompose(system)
}

impl<F: Field> System<F> {
	/// Splits the system into characteristic pairs. [`decompose`] is this call as a function.
	pub fn decompose(&self) -> Result<Decomposition<F>> {
		decompose(self)
	}

	/// Prime pairs, or radical ones where the field does not allow factoring.
	pub(crate) fn finest_pairs(&self) -> Result<Decomposition<F>> {
		let can_factor = crate::factor::can_factor(self.ring().field())?;
		Decomposer::new().radical(true).irreducible(can_factor).decompose(self)
	}
}
