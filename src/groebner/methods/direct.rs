//! F4 and FGLM on the field's own elements. The runs of F4 can be traced, and replayed over another
//! field.

use crate::field::Field;
use crate::groebner::engine::choice::backend;
use crate::groebner::engine::division::normal_forms;
use crate::groebner::engine::f4::{Setup, Trace, too_large};
use crate::groebner::engine::fglm::staircase;
use crate::groebner::engine::leading_powers::weighted_order;
use crate::groebner::engine::squaring::is_sparse_and_high;
use crate::groebner::engine::wiedemann::{self, Wiedemann};
use crate::groebner::solver::Solver;
use crate::poly::lists::{in_ring, sort_by_leads, without_multiples};
use crate::poly::order::{SharedOrder, TermOrder};
use crate::poly::{PolyRing, Polynomial};
use crate::work::{TryVec, stored_fields};
use crate::{Result, Settings};

/// Dense FGLM leaves quotient rings of greater dimension to the other routes, for lack of memory.
const FGLM_LIMIT: usize = 12_000;

/// The lex basis, if Wiedemann's method suits the source and finds it in shape position.
fn in_shape_position<F: Field>(source: &[Polynomial<F>], ring: &PolyRing<F>) -> Result<Option<Vec<Polynomial<F>>>> {
	/// Below this, dense FGLM is as fast.
	const MIN_DIMENSION: usize = 48;
	let quotient = Wiedemann::new(source, wiedemann::limit(source));
	let Some(quotient) = quotient.filter(|ring| ring.dimension() >= MIN_DIMENSION) else {
		return Ok(None);
	};
	Ok(quotient.whole_shape()?.map(|shape| shape.basis(ring, 0)))
}

/// Generators whose reduced basis is wanted, in the order of their ring.
struct Problem<F: Field> {
	ring: PolyRing<F>,
	inputs: Vec<Polynomial<F>>,
	setup: Setup,
}

impl<F: Field> Problem<F> {
	/// The ideal of a Gröbner basis, which may be empty, and further generators.
	fn new(ring: &PolyRing<F>, mut basis: Vec<Polynomial<F>>, more: impl IntoIterator<Item = Polynomial<F>>) -> Self {
		let setup = Setup { known: basis.len(), ..Setup::of(ring) };
		basis.extend(more.into_iter().filter(|p| !p.is_zero()));
		Self { ring: ring.clone(), inputs: basis, setup }
	}

	/// For homogenized generators: these monomials have the same Hilbert series.
	fn guided_by(mut self, monomials: Vec<Vec<u32>>) -> Self {
		self.setup.same_series = Some(monomials);
		self
	}
}

/// One way to a result, built only if it is tried, and the share of the work that it gets.
struct Route<'a, F: Field> {
	problem: &'a dyn Fn() -> Result<Problem<F>>,
	share: u64,
}

/// For each computation of a run, the route that won and its trace.
#[derive(Default)]
pub(crate) struct Traces(Vec<(usize, Trace)>);

stored_fields!(Traces { 0 });

impl Traces {
	/// The trace, if the run had just one computation.
	pub(crate) fn only(&self) -> Option<&Trace> {
		if let [(_, trace)] = &self.0[..] { Some(trace) } else { None }
	}
}

#[derive(Clone, Copy)]
pub(crate) enum Mode<'a> {
	Compute,
	Learn,
	Replay(&'a Traces),
	/// Gives what `Compute` would, and uses the traces only to get there sooner.
	Confirm(&'a Traces),
}

pub(crate) struct Direct<'a> {
	settings: &'a Settings,
	mode: Mode<'a>,
	position: usize,
	learned: Traces,
}

impl<F: Field> Solver<F> for Direct<'_> {
	fn extend(&mut self, ring: &PolyRing<F>, basis: Vec<Polynomial<F>>, more: Vec<Polynomial<F>>) -> Result<Vec<Polynomial<F>>> {
		if !basis.iter().chain(&more).any(is_sparse_and_high) {
			return self.solve(Problem::new(ring, basis, more));
		}
		self.with_high_powers(ring, basis, more)
	}

	fn change_order(&mut self, source: &[Polynomial<F>], ring: &PolyRing<F>) -> Result<Vec<Polynomial<F>>> {
		let (order, leads): (_, Vec<_>) = (ring.shared_order(), source.iter().map(|g| g.monomial(0)).collect());
		if *order == SharedOrder::Lex
			&& let Some(basis) = in_shape_position(source, ring)?
		{
			return Ok(basis);
		}
		if let Some(staircase) = staircase(&leads, ring.arity(), FGLM_LIMIT) {
			return backend(ring).fglm(source, &staircase);
		}
		if !source[0].ring().shared_order().is_graded() {
			// Such a basis may have been chosen by `basis` itself.
			return match weighted_order(source) {
				Some(_) => <dyn Solver<F>>::by_way_of(self, SharedOrder::Grevlex, ring, source),
				None => <dyn Solver<F>>::basis(self, ring, source),
			};
		}
		// A direct run can explode, and so can the number of elements of the homogenized basis.
		let direct = || Ok(Problem::new(ring, Vec::new(), in_ring(ring, source)));
		let hilbert_driven = || {
			let projective = ring.extended(0, 1, order.homogenized());
			let generators = source.iter().map(|g| g.homogenized(&projective)).try_vec()?;
			Ok(Problem::new(&projective, Vec::new(), generators).guided_by(leads.iter().map(|lead| [&[0], *lead].concat()).collect()))
		};
		let routes = [Route { problem: &direct, share: 1 }, Route { problem: &hilbert_driven, share: 2 }];
		match self.race(&routes)? {
			(0, basis) => Ok(basis),
			(_, basis) => {
				let mut affine = Vec::from_iter(basis.iter().map(|g| g.dehomogenized(ring)));
				// A trace from an earlier release gives the redundant elements too.
				sort_by_leads(&mut affine);
				self.solve(Problem::new(ring, without_multiples(affine, |g| g.monomial(0)), []))
			}
		}
	}

	fn schreyer(&mut self, ring: &PolyRing<F>, vectors: &[Polynomial<F>], first: usize) -> Result<Option<Vec<Polynomial<F>>>> {
		let mut problem = Problem::new(ring, Vec::new(), vectors.to_vec());
		problem.setup.first_coordinate = Some(first);
		self.solve(problem).map(Some)
	}
}

impl<'a> Direct<'a> {
	pub(crate) fn new(settings: &'a Settings, mode: Mode<'a>) -> Self {
		Self { settings, mode, position: 0, learned: Traces::default() }
	}

	pub(crate) fn traces(self) -> Traces {
		self.learned
	}

	/// A seed allows random combinations of rows.
	fn seed(&self) -> Option<u64> {
		(!self.settings.certify).then_some(self.settings.seed)
	}

	/// F4 would divide a high power one step at a time. So the other generators come first, and the
	/// powers are lowered by squaring, also by each other as in Euclid's algorithm.
	fn with_high_powers<F: Field>(
		&mut self,
		ring: &PolyRing<F>,
		mut basis: Vec<Polynomial<F>>,
		mut more: Vec<Polynomial<F>>,
	) -> Result<Vec<Polynomial<F>>> {
		if basis.iter().any(is_sparse_and_high) {
			more.append(&mut basis);
		}
		loop {
			more.retain(|g| !g.is_zero());
			let low: Vec<_> = more.extract_if(.., |g| !is_sparse_and_high(g)).collect();
			if !low.is_empty() {
				basis = self.solve(Problem::new(ring, basis, low))?;
			}
			sort_by_leads(&mut more);
			let (mut divisors, mut lowered) = (basis.clone(), Vec::new());
			for g in &more {
				let rest = normal_forms(ring, &divisors, std::slice::from_ref(g))?.remove(0);
				// Division by a binomial adds no terms, so it is safe without a Gröbner basis.
				divisors.extend((1..=2).contains(&rest.terms().len()).then(|| rest.clone()));
				sort_by_leads(&mut divisors);
				divisors = without_multiples(divisors, |g| g.monomial(0));
				lowered.push(rest);
			}
			if lowered == more || !lowered.iter().any(is_sparse_and_high) {
				return self.solve(Problem::new(ring, basis, lowered));
			}
			more = lowered;
		}
	}

	fn solve<F: Field>(&mut self, problem: Problem<F>) -> Result<Vec<Polynomial<F>>> {
		match self.replay(|_| Ok(Some(&problem)))? {
			Some((_, basis)) => Ok(basis),
			None => Ok(self.compute(vec![(problem, 1)])?.1),
		}
	}

	/// Gives the routes growing budgets in turn. Returns the first to finish, and its basis.
	fn race<F: Field>(&mut self, routes: &[Route<F>]) -> Result<(usize, Vec<Polynomial<F>>)> {
		let build = |winner: usize| routes.get(winner).map(|route| (route.problem)()).transpose();
		match self.replay(build)? {
			Some(replayed) => Ok(replayed),
			None => self.compute(routes.iter().map(|route| Ok(((route.problem)()?, route.share))).try_vec()?),
		}
	}

	/// Once a trace does not fit, the rest of the run is computed in full.
	fn replay<F: Field, P: std::borrow::Borrow<Problem<F>>>(
		&mut self,
		build: impl FnOnce(usize) -> Result<Option<P>>,
	) -> Result<Option<(usize, Vec<Polynomial<F>>)>> {
		let (Mode::Replay(Traces(entries)) | Mode::Confirm(Traces(entries))) = self.mode else {
			return Ok(None);
		};
		if let Some((winner, trace)) = entries.get(self.position)
			&& let Some(problem) = build(*winner)?
			&& let Problem { ring, inputs, setup } = problem.borrow()
			&& trace.suits(setup)
			&& let Some(basis) = match self.mode {
				Mode::Confirm(_) => {
					let setup = &Setup { seed: self.seed(), ..setup.clone() };
					backend(ring).confirmed_replay(trace, setup, inputs)?
				}
				_ => backend(ring).replay(trace, inputs)?,
			} {
			self.position += 1;
			return Ok(Some((*winner, basis)));
		}
		self.mode = Mode::Compute;
		Ok(None)
	}

	fn compute<F: Field>(&mut self, problems: Vec<(Problem<F>, u64)>) -> Result<(usize, Vec<Polynomial<F>>)> {
		const FIRST_BUDGET: u64 = 1 << 12;
		/// With this budget, only a matrix that is too large can stop a route.
		const LAST_BUDGET: u64 = 1 << 60;
		let (seed, learn) = (self.seed(), matches!(self.mode, Mode::Learn));
		let backends: Vec<_> = problems.iter().map(|(problem, _)| backend(&problem.ring)).collect();
		let mut runners = Vec::new();
		let mut budget = if problems.len() == 1 { LAST_BUDGET } else { FIRST_BUDGET };
		loop {
			for (route, (problem, share)) in problems.iter().enumerate() {
				if runners.len() == route {
					runners.push(backends[route].start(Setup { seed, learn, ..problem.setup.clone() }, &problem.inputs)?);
				}
				if let Some(outcome) = runners[route].advance(budget.saturating_mul(*share))? {
					self.learned.0.extend(outcome.trace.map(|trace| (route, trace)));
					return Ok((route, outcome.basis));
				}
			}
			if budget >= LAST_BUDGET {
				return Err(too_large());
			}
			budget *= 2;
		}
	}
}
