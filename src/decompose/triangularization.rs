//! Splitting a system into regular chains.

use std::cmp::Reverse;

use super::decomposer::{Decomposer, Strategy};
use super::invariants;
use super::job::{Form, Job};
use super::pieces::Pieces;
use super::result::Decomposition;
use super::system::System;
use crate::factor::expect_factoring;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::poly::lists::normalize_all;
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::triangular::TriangularSet;
use crate::triangular::chains::Demand;
use crate::work::{Arrange, TryVec, parallel};
use crate::{Error, Proof, Result};

/// Regular chains in the system's order of the variables, by decreasing dimension.
///
/// The solutions are the zeros of the chains at which none of their initials, and no inequation, vanishes.
/// If [`Self::is_of_closures`], they are only the closures of those sets. A chain can be redundant.
#[derive(Clone, Debug)]
pub struct Triangularization<F: Field> {
	/// In the lex ring.
	system: System<F>,
	chains: Vec<TriangularSet<F>>,
	demand: Demand,
	closures: bool,
}

impl<F: Field> Triangularization<F> {
	/// The system's variables, in the lex order.
	pub fn ring(&self) -> &PolyRing<F> {
		self.system.ring()
	}

	/// The chains.
	pub fn chains(&self) -> &[TriangularSet<F>] {
		&self.chains
	}

	/// Whether [`Decomposer::closures`] was set.
	pub fn is_of_closures(&self) -> bool {
		self.closures
	}

	/// What the result rests on.
	pub fn proof(&self) -> Proof {
		self.system.ideal().proof()
	}

	/// Each chain normalized and completed to its [pair](TriangularSet::to_pair). That changes the
	/// initials, so further pairs cover the zeros of the new ones.
	pub fn to_pairs(&self) -> Result<Decomposition<F>> {
		let (system, back) = self.system.in_shared_code();
		let (there, demand, closures) = (back.inverse(), self.demand, self.closures);
		let chains = self.chains.iter().map(|chain| chain.transported(&there)).collect();
		Ok(Triangularization { system, chains, demand, closures }.completed()?.transported(&back))
	}
}

impl Triangularization<AnyField> {
	fn completed(&self) -> Result<Decomposition<AnyField>> {
		let chains = self.chains.iter().map(|chain| chain.polynomials().to_vec()).collect();
		let job = Job::new(&self.system, Form::Pairs, self.demand).with_closures(self.closures);
		let complete = || job.or_by_bases(Pieces::Chains(chains).into_pairs(&job), Pieces::into_pairs);
		let (pairs, proof) = self.system.ideal().proved(complete)?;
		Ok(Decomposition::new(self.ring(), pairs, proof).of_closures(self.closures))
	}
}

impl Decomposer {
	/// Splits `system` into regular chains, which is often far cheaper than pairs. They are squarefree
	/// unless an equation is inseparable.
	pub fn triangularize<F: Field>(&self, system: &System<F>) -> Result<Triangularization<F>> {
		if self.strategy == Some(Strategy::Paper) || self.keep_tree {
			return Err(Error::unsupported("the strategy `paper` gives pairs, not regular chains"));
		}
		let ring = system.ring().ordered(SharedOrder::Lex);
		let (system, demand) = (system.mapped(&ring, |f| ring.admit(f))?, self.demand());
		if demand == Demand::Prime {
			expect_factoring(ring.field())?;
		}
		let (shared, back) = system.in_shared_code();
		let (chains, proof) = parallel::enter(|| chains(&shared, demand, self.closures))?;
		let system = system.resting_on(proof);
		let set = |chain: Vec<_>| TriangularSet::of_generators(system.ideal().derived(&ring, normalize_all(back.forward_all(&chain))?));
		let mut chains = chains.into_iter().map(set).try_vec()?;
		// Only an inseparable equation keeps a chain from being squarefree.
		let is_separable = ring.field().characteristic().bits() == 0;
		let promised = if is_separable { demand.max(Demand::Radical) } else { demand };
		chains.iter().for_each(|chain| invariants::expect_chain(chain, promised));
		chains.arrange_by_key(|chain| (chain.polynomials().len(), Reverse(chain.degree())));
		Ok(Triangularization { system, chains, demand, closures: self.closures })
	}
}

fn chains(system: &System<AnyField>, demand: Demand, closures: bool) -> Result<(Vec<Vec<Polynomial<AnyField>>>, Proof)> {
	let job = Job::new(system, Form::Chains, demand).with_closures(closures);
	system.ideal().proved(|| job.answer(Pieces::into_chains))
}

/// Splits `system` into regular chains, without computing a basis unless that is quicker.
///
/// ```
/// use chardec::{PolyRing, field::Rationals, triangularize};
///
/// let system = PolyRing::new(Rationals, ["a", "b", "x"])?.system(["a*x = b"])?;
/// let chains: Vec<String> = triangularize(&system)?.chains().iter().map(|c| c.to_string()).collect();
/// assert_eq!(chains, ["[a*x - b]", "[a, b]"]);
/// # Ok::<(), chardec::Error>(())
/// ```
pub fn triangularize<F: Field>(system: &System<F>) -> Result<Triangularization<F>> {
	Decomposer::new().triangularize(system)
}

impl<F: Field> System<F> {
	/// Splits the system into regular chains. [`triangularize`] is this call as a function.
	pub fn triangularize(&self) -> Result<Triangularization<F>> {
		triangularize(self)
	}
}
