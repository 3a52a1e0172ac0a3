//! The record of an F4 run: only the rows that mattered, as bare column numbers.

use super::echelon::Shortcuts;
use super::linear::Elimination;
use super::matrix::Matrix;
use super::row::{Row, SparseRow};
use super::setup::{Setup, Sparse, starting_values, with_leading_ones};
use crate::Result;
use crate::field::erased::Vector;
use crate::groebner::engine::any_kernel::AnyKernel;
use crate::poly::Support;
use crate::poly::order::TermOrder;
use crate::work::stored_fields;

pub(crate) struct Trace {
	variables: usize,
	order: String,
	known: usize,
	/// Each input's monomials and their number.
	inputs: Vec<(Support, usize)>,
	steps: Vec<Step>,
	finish: Step,
	outputs: Vec<Support>,
}

#[derive(Default)]
struct Step {
	matrix: Matrix,
	/// The columns of each resulting row.
	results: Vec<Vec<u32>>,
}

stored_fields!(Trace { variables, order, known, inputs, steps, finish, outputs });
stored_fields!(Step { matrix, results });

impl Step {
	fn new(matrix: &Matrix, sources: &[Row], results: &[SparseRow]) -> Self {
		let (matrix, numbers) = matrix.restricted(sources.iter().copied());
		let renumber = |row: &SparseRow| row.columns.iter().map(|&column| numbers[column as usize]).collect();
		Self { matrix, results: results.iter().map(renumber).collect() }
	}

	/// The values of `rows` in the recorded columns; `None` if they have others.
	fn conform(&self, kernel: &dyn AnyKernel, rows: Vec<SparseRow>) -> Option<Vec<Vector>> {
		let spread = |(row, recorded): (SparseRow, &Vec<u32>)| {
			if row.columns == *recorded {
				return Some(row.values);
			}
			let places = places_among(recorded.iter(), row.columns.iter())?;
			Some(kernel.spread(&row.values, &places, recorded.len()))
		};
		rows.into_iter().zip(&self.results).map(spread).collect()
	}
}

/// Where each key stands among the recorded ones; `None` unless they are a subsequence of those.
fn places_among<Key: PartialEq>(recorded: impl Iterator<Item = Key>, keys: impl Iterator<Item = Key>) -> Option<Vec<u32>> {
	let mut recorded = recorded.zip(0..);
	keys.map(|key| Some(recorded.find(|(other, _)| *other == key)?.1)).collect()
}

impl Trace {
	pub(super) fn new(setup: &Setup, inputs: &[Sparse]) -> Self {
		Self {
			variables: setup.variables,
			order: setup.order.name(),
			known: setup.known,
			inputs: inputs.iter().map(|input| (input.support.clone(), input.values.len())).collect(),
			steps: Vec::new(),
			finish: Step::default(),
			outputs: Vec::new(),
		}
	}

	pub(super) fn record_step(&mut self, matrix: &Matrix, sources: &[Row], results: &[SparseRow]) {
		if !results.is_empty() {
			self.steps.push(Step::new(matrix, sources, results));
		}
	}

	pub(super) fn record_finish(&mut self, matrix: &Matrix, tails: &[SparseRow], outputs: &[Support]) {
		self.finish = Step::new(matrix, &matrix.rows, tails);
		self.outputs = outputs.to_vec();
	}

	/// How many coefficients a replay holds at its end.
	pub(crate) fn coefficients(&self) -> usize {
		self.steps.iter().chain([&self.finish]).flat_map(|step| &step.results).map(Vec::len).sum()
	}

	/// The largest matrix that may confirm a replay. Each element of a basis has about as many pairs as there are
	/// variables. `None` unless their rows are clearly fewer entries than the replay has, since a new run then costs less.
	pub(super) fn allowance_to_confirm(&self) -> Option<u64> {
		let terms: usize = self.finish.results.iter().map(|tail| 1 + tail.len()).sum();
		let replay: u64 = self.steps.iter().map(|step| step.matrix.size()).sum();
		(((3 * terms * self.variables) as u64) < 2 * replay).then_some(2 * replay)
	}

	pub(crate) fn suits(&self, setup: &Setup) -> bool {
		(self.variables, self.known) == (setup.variables, setup.known) && self.order == setup.order.name()
	}

	/// Repeats the row operations on other coefficients. `None` if a pivot vanishes or a new term
	/// appears. Rows that were useless when learning are taken to be useless again.
	pub(in crate::groebner::engine) fn replay(&self, kernel: &dyn AnyKernel, inputs: Vec<Sparse>) -> Result<Option<Vec<Sparse>>> {
		let Some(values) = self.conform_inputs(kernel, inputs) else { return Ok(None) };
		let mut values = starting_values(kernel, values, self.known)?;
		for step in &self.steps {
			let rows = Elimination::new(kernel, &step.matrix, &values).echelon(Shortcuts::default())?.rows;
			let same_leads = rows.iter().map(|row| row.columns[0]).eq(step.results.iter().map(|row| row[0]));
			let Some(rows) = step.conform(kernel, rows).filter(|_| same_leads) else {
				return Ok(None);
			};
			values.extend(rows);
		}
		let tails = self.finish.conform(kernel, Elimination::new(kernel, &self.finish.matrix, &values).remainders()?);
		Ok(tails.map(|tails| with_leading_ones(kernel, self.outputs.clone(), tails)))
	}

	fn conform_inputs(&self, kernel: &dyn AnyKernel, inputs: Vec<Sparse>) -> Option<Vec<Vector>> {
		if inputs.len() != self.inputs.len() {
			return None;
		}
		let (n, mut values) = (self.variables, Vec::new());
		for (input, (support, terms)) in inputs.into_iter().zip(&self.inputs) {
			if input.values.len() == *terms && input.support == *support {
				values.push(input.values);
				continue;
			}
			let monomials = (0..input.values.len()).map(|i| input.support.monomial(i, n));
			let places = places_among((0..*terms).map(|i| support.monomial(i, n)), monomials)?;
			let is_pivot = values.len() < self.known;
			if is_pivot && places.first() != Some(&0) {
				return None;
			}
			values.push(kernel.spread(&input.values, &places, *terms));
		}
		Some(values)
	}
}
