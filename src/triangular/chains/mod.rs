//! Regular chains by subresultants, after Chen and Moreno Maza ("Algorithms for computing triangular
//! decompositions of polynomial systems", 2011).
//!
//! For a chain T, W(T) is the set of its zeros at which no initial vanishes.
//!
//! 1. Take the equations by increasing rank, and *intersect* each with every chain so far.
//! 2. To intersect, project by resultants, solve the projection, and climb back by regular gcds.
//! 3. Before a polynomial becomes an initial, *regularize* it: split the chain until it vanishes on all
//!    components or on none. One *sample* modulo a prime nearly always shows that no split is needed.

mod algebra;
mod chain;
mod intersect;
mod membership;
mod redundancy;
mod refine;
mod regularize;
mod sample;
mod sampled;

use self::chain::Chain;
pub(crate) use self::membership::Membership;
use self::sample::Sampler;
use self::sampled::Sampled;
use super::TriangularSet;
use crate::factor::is_described;
use crate::field::erased::AnyField;
use crate::field::{Field, PrimeField, Rationals};
use crate::poly::flatten::{Flattening, has_parameters};
use crate::poly::lists::{in_ring, normalize_all};
use crate::poly::order::SharedOrder;
use crate::poly::{Fastest, PolyRing, Polynomial, Transport};
use crate::work::{Arrange, Event, Key, TryVec, invariant, report, run_tasks};
use crate::{Result, Settings};

/// What the saturation of a triangular set must be. The numbers are part of the keys in checkpoints.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Demand {
	#[default]
	Strong = 0,
	Radical = 1,
	Prime = 2,
}

/// The points of W(`start`) that solve some equations and inequations, all in one lex ring.
#[derive(Clone)]
pub(crate) struct Question<F: Field> {
	pub(crate) ring: PolyRing<F>,
	/// A regular chain.
	pub(crate) start: Vec<Polynomial<F>>,
	pub(crate) equations: Vec<Polynomial<F>>,
	pub(crate) inequations: Vec<Polynomial<F>>,
	/// Whether the closures of the sets W are enough.
	pub(crate) closures: bool,
	/// Chains of a smaller dimension are not wanted.
	pub(crate) floor: usize,
	pub(crate) demand: Demand,
	pub(crate) settings: Settings,
}

/// The elements of each chain.
type Answer<F> = Vec<Vec<Polynomial<F>>>;

impl<F: Field> Question<F> {
	pub(crate) fn chains(&self) -> Result<Answer<F>> {
		if has_parameters(self.ring.field()) && is_described(self.ring.field())? {
			return self.through(&Transport::erasing(&self.ring), over_parameters);
		}
		self.with_parameters(0)
	}

	/// The lowest variables are parameters, which never satisfy an equation.
	pub(crate) fn with_parameters(&self, count: usize) -> Result<Answer<F>> {
		match Fastest::of(&self.ring) {
			Fastest::Rationals(there) => self.through(&there, |own| over_rationals(own, count)),
			Fastest::Prime(there) => self.through(&there, |own| over_prime(own, count)),
			Fastest::Other(there) => self.through(&there, |own| over_any(own, count)),
		}
	}

	fn mapped<G: Field>(&self, ring: &PolyRing<G>, map: impl Fn(&Polynomial<F>) -> Result<Polynomial<G>>) -> Result<Question<G>> {
		let all = |list: &[Polynomial<F>]| list.iter().map(&map).try_vec();
		Ok(Question {
			ring: ring.clone(),
			start: all(&self.start)?,
			equations: all(&self.equations)?,
			inequations: all(&self.inequations)?,
			closures: self.closures,
			floor: self.floor,
			demand: self.demand,
			settings: self.settings.clone(),
		})
	}

	fn through<G: Field>(&self, there: &Transport<F, G>, answer: impl Fn(&Question<G>) -> Result<Answer<G>>) -> Result<Answer<F>> {
		let chains = answer(&self.mapped(there.ring(), |f| Ok(there.forward(f)))?)?;
		chains.into_iter().map(|chain| normalize_all(there.backward_all(chain))).try_vec()
	}
}

// These three are not generic, so the method is compiled just once for each.

fn over_rationals(question: &Question<Rationals>, parameters: usize) -> Result<Answer<Rationals>> {
	triangularize(question, parameters)
}

fn over_prime(question: &Question<PrimeField>, parameters: usize) -> Result<Answer<PrimeField>> {
	triangularize(question, parameters)
}

fn over_any(question: &Question<AnyField>, parameters: usize) -> Result<Answer<AnyField>> {
	triangularize(question, parameters)
}

/// Without fractions: the parameters become variables, and the roots above them start each chain.
fn over_parameters(question: &Question<AnyField>) -> Result<Answer<AnyField>> {
	let flattening = Flattening::to_constants(&question.ring);
	let ring = flattening.ring().ordered(SharedOrder::Lex);
	let mut flat = question.mapped(&ring, |f| Ok(flattening.lower(f)?.reordered(&ring)))?;
	let relations = in_ring(&ring, &flattening.relations()?);
	flat.start.splice(..0, relations.iter().cloned());
	let chains = flat.with_parameters(flattening.parameters())?;
	let raised = |chain: &Vec<_>| chain[relations.len()..].iter().map(|g| flattening.raise(g)).collect();
	Ok(chains.iter().map(raised).collect())
}

/// Each operation covers its points by the sets W of chains that lie in the closure of those points.
struct Engine<F: Sampled> {
	ring: PolyRing<F>,
	parameters: usize,
	sampler: Sampler<F>,
}

/// Which points need not be covered.
#[derive(Clone)]
struct Scope<F: Field> {
	/// The greatest length of a chain that is still needed. Longer ones have too low a dimension.
	room: usize,
	/// The points at which one of these polynomials vanishes are not needed.
	avoided: Vec<Polynomial<F>>,
}

impl<F: Field> Scope<F> {
	/// The scope for the lower part of a chain, which will get `count` more elements.
	fn below(&self, count: usize) -> Self {
		Self { room: self.room.saturating_sub(count), avoided: self.avoided.clone() }
	}
}

fn triangularize<F: Sampled>(question: &Question<F>, parameters: usize) -> Result<Answer<F>> {
	let Question { ring, start, inequations, closures, settings, .. } = question;
	let is_regular = |chain: Vec<_>| TriangularSet::new(ring, chain)?.is_regular();
	invariant("the chain to start from is regular", || is_regular(start.clone()));
	let mut equations = question.equations.clone();
	equations.retain(|f| !f.is_zero());
	equations.arrange_by_key(|f| (f.leading_variable().map(|v| (v, f.degree_in(v))), f.terms().len()));
	// The input has a say in the sample, so that none can be built to defeat a given seed.
	let key = settings.key("chains").with_all(start).with_all(&equations).with_all(inequations);
	let sampler = Sampler::new(ring, key, settings.certify);
	let engine = Engine { ring: ring.clone(), parameters, sampler };
	// By Krull's theorem, each equation takes at most one dimension from a component.
	let room = if *closures { start.len() + equations.len() } else { usize::MAX };
	let scope = Scope { room: room.min(ring.arity() - parameters - question.floor), avoided: inequations.clone() };
	let key = key.with(&(scope.room, parameters, question.demand as usize));
	let mut chains = engine.avoiding(Chain::of(start.clone()), inequations, &scope)?;
	for (done, equation) in equations.iter().enumerate() {
		report(Event::Branches { finished: done, open: chains.len() })?;
		let cut = |chain: &Chain<F>| {
			let pieces = engine.intersect(equation, chain, &scope)?;
			let pieces = each(pieces, |piece| engine.squarefree(piece, Demand::Strong, &scope))?;
			each(pieces, |piece| engine.avoiding(piece, inequations, &scope))
		};
		chains = engine.irredundant(engine.tasks(key.with(&done), &chains, cut)?, &scope)?;
	}
	let scope = |chain: &Chain<F>| Scope { room: if *closures { chain.len() } else { scope.room }, ..scope.clone() };
	if question.demand > Demand::Strong {
		let refine = |chain: &Chain<F>| {
			let pieces = engine.refined(chain.clone(), question.demand, &scope(chain))?;
			each(pieces, |piece| engine.avoiding(piece, inequations, &scope(chain)))
		};
		chains = engine.tasks(key, &chains, refine)?;
		chains = engine.irredundant(chains, &Scope { room: ring.arity(), avoided: inequations.clone() })?;
	}
	if *closures {
		chains = engine.irredundant_closures(chains)?;
	}
	for chain in &chains {
		invariant("the chain is regular", || is_regular(chain.polynomials()));
	}
	Ok(chains.iter().map(Chain::polynomials).collect())
}

/// All that `job` makes of any of `items`.
fn each<T, R>(items: Vec<T>, mut job: impl FnMut(T) -> Result<Vec<R>>) -> Result<Vec<R>> {
	let mut all = Vec::new();
	for item in items {
		all.extend(job(item)?);
	}
	Ok(all)
}

impl<F: Sampled> Engine<F> {
	fn tasks(&self, key: Key, chains: &[Chain<F>], job: impl Fn(&Chain<F>) -> Result<Vec<Chain<F>>> + Sync) -> Result<Vec<Chain<F>>> {
		let results = run_tasks(chains, || self.ring.key(key), Key::with, &[&self.ring], job)?;
		Ok(results.into_iter().flatten().collect())
	}
}
