//! Faugère's F4 ("A new efficient algorithm for computing Gröbner bases", 1999), for any kernel.
//!
//! 1. *Select* all critical pairs of the lowest degree (`pairs`), or only the useful ones (`top_forms`) where a
//!    Hilbert series tells their number (`prediction`).
//! 2. *Symbolic preprocessing* adds a multiple of a basis element for each monomial that one divides
//!    (`builder`, `multiples`). Elements with like tails share their columns (`families`), and rows come from the
//!    previous matrix where they can (`precedent`).
//! 3. *Reduce* the matrix to echelon form (`linear`, `echelon`), a few rows at a time (`block`).
//! 4. *Update* the basis and the pairs with the rows that have new leading terms, and start again.
//!
//! Monomials and coefficients live apart. `skeleton`, `pairs` and `builder` see only monomials and
//! decide what is to be reduced by what; `linear` and `echelon` see only coefficients and column numbers. That
//! split is what lets `trace` replay a run over another field without touching a monomial.

pub(super) mod block;
mod builder;
mod bundles;
mod confirmation;
mod deferred;
mod division;
mod divisors;
mod echelon;
mod families;
mod integer;
mod linear;
pub(super) mod matrix;
mod multiples;
mod pairs;
mod precedent;
mod prediction;
pub(super) mod row;
mod setup;
mod skeleton;
#[cfg(test)]
mod tests;
mod top_forms;
mod trace;

use rand::{SeedableRng, rngs::SmallRng};

pub(crate) use self::builder::too_large;
use self::builder::{Builder, Halt};
pub(super) use self::division::{integer_normal_forms, normal_forms};
use self::echelon::{Echelon, Shortcuts};
use self::families::Families;
use self::linear::Elimination;
use self::matrix::{Columns, Matrix};
use self::pairs::Pairs;
use self::prediction::{Forecast, Prediction};
use self::row::SparseRow;
pub(crate) use self::setup::Setup;
pub(super) use self::setup::Sparse;
use self::setup::{narrowest_packing, starting_values, with_leading_ones};
use self::skeleton::Skeleton;
use self::top_forms::TopForms;
pub(crate) use self::trace::Trace;
use super::any_kernel::AnyKernel;
use super::hilbert::HilbertGuide;
use crate::Result;
use crate::field::erased::Vector;
use crate::poly::lists::without_multiples;
use crate::poly::packed::Packing;
use crate::poly::{Support, exponent_overflow};
use crate::work::{Arrange, Event, check_cancelled, report, spend};

pub(crate) struct Outcome<P> {
	/// The reduced basis, monic, by increasing leading term.
	pub(crate) basis: Vec<P>,
	pub(crate) trace: Option<Trace>,
}

impl<P> Outcome<P> {
	pub(super) fn map<Q>(self, convert: impl FnOnce(Vec<P>) -> Vec<Q>) -> Outcome<Q> {
		Outcome { basis: convert(self.basis), trace: self.trace }
	}
}

/// A computation that can be paused, so that several can race.
pub(super) struct F4<'k> {
	kernel: &'k dyn AnyKernel,
	setup: Setup,
	inputs: Vec<Sparse>,
	state: State,
	/// Roughly the number of matrix entries handled so far.
	work: u64,
}

struct State {
	skeleton: Skeleton,
	/// The coefficients of the skeleton's polynomials.
	values: Vec<Vector>,
	pairs: Pairs,
	guide: Option<HilbertGuide>,
	prediction: Option<Prediction>,
	trace: Option<Trace>,
	rng: Option<SmallRng>,
	previous: Option<(Matrix, Columns)>,
	/// The storage of an earlier matrix, to spare the next one its page faults.
	spare: Vec<u32>,
}

/// The elements whose leading terms are still minimal when the smallest variable is set to 1.
fn minimal_when_dehomogenized(skeleton: &Skeleton, elements: &[u32]) -> Vec<u32> {
	let affine = |&i: &u32| (i, Vec::from_iter(skeleton.packing.unpack(skeleton.lead(i)).skip(1)));
	let mut leads = Vec::from_iter(elements.iter().map(affine));
	leads.arrange_by_key(|(_, lead)| lead.iter().map(|&e| u64::from(e)).sum::<u64>());
	without_multiples(leads, |(_, lead)| lead).into_iter().map(|(i, _)| i).collect()
}

impl State {
	fn new(kernel: &dyn AnyKernel, setup: &Setup, inputs: &[Sparse], packing: Packing) -> Result<Self> {
		let (mut skeleton, mut pairs) = (Skeleton::new(packing), Pairs::default());
		for input in inputs {
			skeleton.push_exponents(&input.support, input.values.len());
		}
		skeleton.activate_known(setup.known);
		(setup.known..inputs.len()).for_each(|input| pairs.add_input(&skeleton, input as u32));
		let values = inputs.iter().map(|input| input.values.clone()).collect();
		Ok(Self {
			prediction: Prediction::new(&skeleton, setup, inputs.len()),
			skeleton,
			values: starting_values(kernel, values, setup.known)?,
			pairs,
			guide: setup.same_series.as_deref().map(HilbertGuide::new).transpose()?,
			trace: setup.learn.then(|| Trace::new(setup, inputs)),
			rng: setup.seed.map(SmallRng::seed_from_u64),
			previous: None,
			spare: Vec::new(),
		})
	}

	/// How many rows of this degree can be independent, if a Hilbert series tells.
	fn rank_in(&mut self, degree: u64, work: u64) -> Result<Option<usize>> {
		let Some(prediction) = &mut self.prediction else {
			return Ok(self.guide.as_ref().map(|guide| guide.missing_in(degree)));
		};
		Ok(match prediction.forecast(&self.skeleton, degree, work)? {
			Forecast::Rank(rank) => Some(rank),
			Forecast::NotYet => None,
			Forecast::Never => {
				self.prediction = None;
				None
			}
		})
	}

	/// Keeps a finished matrix as the precedent of the next, unless it takes too much room.
	fn retire(&mut self, matrix: Matrix, columns: Columns) {
		let older = self.previous.take();
		if precedent::is_worth_keeping(&matrix, self.skeleton.packing.variables()) {
			self.spare = older.map(|(older, _)| older.into_storage()).unwrap_or_default();
			self.previous = Some((matrix, columns));
		} else {
			self.spare = matrix.into_storage();
		}
	}

	/// Makes the rows of an echelon form part of the basis.
	fn adopt(&mut self, rows: Vec<SparseRow>, families: Families, columns: &Columns, sugar: u64, setup: &Setup) -> Result<()> {
		let tails = families.register(&rows, columns, &mut self.skeleton);
		// By decreasing leading term, so that none is divisible by one that is active before it.
		for (row, tail) in rows.into_iter().zip(tails) {
			spend(40 * row.columns.len() as u64);
			check_cancelled()?;
			let lead = columns.monomial(row.columns[0]);
			let id = self.skeleton.intern(lead);
			let new = self.skeleton.push(Some(id), tail, sugar);
			self.values.push(row.values);
			self.pairs.update(&mut self.skeleton, new, setup);
			if let Some(guide) = &mut self.guide {
				guide.add(&Vec::from_iter(self.skeleton.packing.unpack(lead)))?;
			}
		}
		Ok(())
	}
}

impl<'k> F4<'k> {
	/// No input may be zero.
	pub(super) fn new(kernel: &'k dyn AnyKernel, setup: Setup, inputs: Vec<Sparse>) -> Result<Self> {
		spend(10_000);
		let supports: Vec<_> = inputs.iter().map(|input| &input.support).collect();
		let state = State::new(kernel, &setup, &inputs, narrowest_packing(&setup, &supports)?)?;
		Ok(Self { kernel, setup, inputs, state, work: 0 })
	}

	/// Goes on until the basis is found, or the work since the start would pass `budget`.
	pub(super) fn advance(&mut self, budget: u64) -> Result<Option<Outcome<Sparse>>> {
		loop {
			let allowance = budget.saturating_sub(self.work);
			let progress =
				if self.state.pairs.is_empty() { self.interreduce(allowance).map(Some) } else { self.step(allowance).map(|()| None) };
			match progress {
				Ok(None) => {}
				Ok(Some(outcome)) => return Ok(Some(outcome)),
				Err(Halt::TooLarge) => return Ok(None),
				Err(Halt::Failed(error)) => return Err(error),
				Err(Halt::Overflow) => {
					let packing = self.state.skeleton.packing.widened().ok_or_else(exponent_overflow)?;
					self.state = State::new(self.kernel, &self.setup, &self.inputs, packing)?;
				}
			}
		}
	}

	/// Reduces all pairs of the lowest degree at once.
	fn step(&mut self, allowance: u64) -> Result<(), Halt> {
		let state = &mut self.state;
		let degree = state.pairs.lowest_degree();
		let rank = state.rank_in(degree, self.work)?;
		if rank == Some(0) {
			state.pairs.remove_degree(degree);
			return Ok(());
		}
		let mut useful = None;
		if let Some(rank) = rank.filter(|&rank| rank < state.pairs.count_of(degree))
			&& state.prediction.is_some()
			&& let Some(forms) = TopForms::of(&state.skeleton, &state.values)
		{
			useful = forms.useful_rows(self.kernel, &state.pairs, degree, rank, allowance)?;
		}
		let mut builder = Builder::new(&state.skeleton, state.previous.as_ref(), std::mem::take(&mut state.spare));
		match &useful {
			Some(rows) => rows.iter().for_each(|(source, lead)| builder.add_to_reduce(*source, lead)),
			None => state.pairs.select(degree, &state.skeleton, &mut builder, Builder::add_multiple),
		}
		let (mut matrix, columns) = builder.symbolic_preprocessing(allowance)?;
		matrix.sort_rows();
		state.pairs.remove_degree(degree);
		let rows = matrix.pivots.len() + matrix.rows.len();
		report(Event::Matrix { degree, rows, columns: matrix.width() })?;
		let rng = state.rng.as_mut().filter(|_| useful.is_none());
		let shortcuts = Shortcuts { rank, rng, name_sources: state.trace.is_some() };
		let Echelon { mut rows, sources } = Elimination::new(self.kernel, &matrix, &state.values).echelon(shortcuts)?;
		let passes = 1 + rows.len() as u64 / 16;
		let updates = rows.len() * (state.skeleton.active().len() + state.pairs.len());
		self.work += matrix.size() * passes + updates as u64;
		let has_fallen = |row: &SparseRow| state.skeleton.packing.degree(columns.monomial(row.columns[0])) < degree;
		if rows.last().is_some_and(has_fallen) || rank.is_some_and(|rank| rows.len() < rank) {
			state.prediction = None;
		}
		let families = Families::form(self.kernel, &mut rows, matrix.width());
		if let Some(trace) = &mut state.trace {
			trace.record_step(&matrix, &sources, &rows);
		}
		state.adopt(rows, families, &columns, degree, &self.setup)?;
		state.retire(matrix, columns);
		Ok(())
	}

	/// Reduces the tails of the minimal basis.
	fn interreduce(&mut self, allowance: u64) -> Result<Outcome<Sparse>, Halt> {
		let state = &mut self.state;
		let skeleton = &state.skeleton;
		let mut minimal = skeleton.active().to_vec();
		if self.setup.same_series.is_some() {
			minimal = minimal_when_dehomogenized(skeleton, &minimal);
		}
		skeleton.packing.sort_descending(&mut minimal, &|i| skeleton.lead(i));
		minimal.reverse();
		let mut builder = Builder::new(skeleton, state.previous.as_ref(), std::mem::take(&mut state.spare));
		minimal.iter().for_each(|&i| builder.add_tail(i));
		let (matrix, columns) = builder.symbolic_preprocessing(allowance)?;
		let tails = Elimination::new(self.kernel, &matrix, &state.values).remainders()?;
		let exponents = columns.exponents(&skeleton.packing, minimal.iter().map(|&i| skeleton.lead(i)));
		let support = |(lead, tail): (u32, &SparseRow)| exponents.support(Some(lead), &tail.columns);
		let supports: Vec<Support> = (0..).zip(&tails).map(support).collect();
		if let Some(trace) = &mut state.trace {
			trace.record_finish(&matrix, &tails, &supports);
		}
		let basis = with_leading_ones(self.kernel, supports, tails.into_iter().map(|tail| tail.values).collect());
		Ok(Outcome { basis, trace: state.trace.take() })
	}
}
