//! Computations that are written once for all fields, and can be carried to other fields.
//!
//! An operation holds no polynomial itself, only the places of its arguments in a list of inputs. So
//! the multimodular method can run the same operation on the images of that list.

use std::ops::Index;
use std::sync::Arc;

use super::engine::chain::Chain;
use super::solver::{Given, Solver};
use crate::Result;
use crate::field::erased::AnyField;
use crate::field::{Field, PrimeField};
use crate::poly::lists::monic_all;
use crate::poly::{PolyRing, Polynomial};

/// The place of an argument that is one polynomial.
#[derive(Clone, Copy)]
pub(crate) struct One(usize);

/// The place of an argument that is a list of polynomials.
#[derive(Clone, Copy)]
pub(crate) struct Many {
	start: usize,
	pub(crate) count: usize,
}

/// Gathers the arguments of an operation. Their order is part of the keys in checkpoints.
pub(crate) struct Inputs<F: Field>(Vec<Polynomial<F>>);

impl<F: Field> Inputs<F> {
	pub(crate) fn new() -> Self {
		Self(Vec::new())
	}

	pub(crate) fn one(&mut self, f: &Polynomial<F>) -> One {
		self.0.push(f.clone());
		One(self.0.len() - 1)
	}

	pub(crate) fn many(&mut self, list: &[Polynomial<F>]) -> Many {
		self.0.extend_from_slice(list);
		Many { start: self.0.len() - list.len(), count: list.len() }
	}

	pub(crate) fn all(&self) -> &[Polynomial<F>] {
		&self.0
	}
}

impl<F: Field> Index<One> for [Polynomial<F>] {
	type Output = Polynomial<F>;

	fn index(&self, One(place): One) -> &Polynomial<F> {
		&self[place]
	}
}

impl<F: Field> Index<Many> for [Polynomial<F>] {
	type Output = Self;

	fn index(&self, Many { start, count }: Many) -> &Self {
		&self[start..start + count]
	}
}

/// A computation of monic polynomials that commutes with reduction modulo almost all primes.
pub(crate) trait Operation: Clone + Send + Sync + 'static {
	/// Whether the coefficients over Q are often so short that one prime gives them.
	const IS_OFTEN_SHORT: bool = false;
	/// Whether the result is the reduced basis of the ideal of all inputs.
	const IS_BASIS_OF_INPUTS: bool = false;

	/// The name under which checkpoints know it, and from which its primes are drawn. Released
	/// checkpoints hold these texts, so they never change.
	fn key(&self) -> String;

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>>;
}

/// An operation whose result is a reduced Gröbner basis in the order of its ring.
pub(crate) trait GivesBasis: Operation {}

/// An operation over one type of field.
pub(crate) trait RunsOver<F: Field> {
	fn run_over(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>>;
}

impl<F: Field, O: Operation> RunsOver<F> for O {
	fn run_over(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		self.run(solver, ring, inputs)
	}
}

/// An operation over residue fields with its type hidden, so that lifting is compiled once for all.
pub(crate) trait AnyOperation: RunsOver<PrimeField> + RunsOver<AnyField> + Send + Sync {
	fn shared(&self) -> Arc<dyn AnyOperation>;
	fn name(&self) -> String;
	fn is_often_short(&self) -> bool;
	fn is_basis_of_inputs(&self) -> bool;
}

impl<O: Operation> AnyOperation for O {
	fn shared(&self) -> Arc<dyn AnyOperation> {
		Arc::new(self.clone())
	}

	fn name(&self) -> String {
		self.key()
	}

	fn is_often_short(&self) -> bool {
		O::IS_OFTEN_SHORT
	}

	fn is_basis_of_inputs(&self) -> bool {
		O::IS_BASIS_OF_INPUTS
	}
}

/// The reduced basis of the ideal of all inputs, in the order of the ring.
#[derive(Clone, Copy)]
pub(crate) enum Basis {
	/// By way of grevlex, unless the order is graded.
	OfGenerators,
	/// By one run of F4, whatever the order.
	InOneRun,
	/// The inputs are a reduced basis in another order.
	ByChangeOfOrder,
}

impl From<Given> for Basis {
	fn from(given: Given) -> Self {
		match given {
			Given::Generators => Self::InOneRun,
			Given::Basis => Self::ByChangeOfOrder,
		}
	}
}

impl GivesBasis for Basis {}

impl Operation for Basis {
	const IS_BASIS_OF_INPUTS: bool = true;

	fn key(&self) -> String {
		match self {
			Self::OfGenerators => "Basis",
			Self::InOneRun => "Direct",
			Self::ByChangeOfOrder => "Conversion",
		}
		.into()
	}

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		match self {
			Self::OfGenerators => solver.basis(ring, inputs),
			Self::InOneRun => solver.extend(ring, Vec::new(), inputs.to_vec()),
			Self::ByChangeOfOrder => solver.convert(&monic_all(inputs)?, ring),
		}
	}
}

/// Adds a generator to a basis.
#[derive(Clone)]
pub(super) struct Adjoin {
	pub(super) generator: One,
	pub(super) basis: Many,
}

impl GivesBasis for Adjoin {}

impl Operation for Adjoin {
	fn key(&self) -> String {
		"Adjoin".into()
	}

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		solver.adjoin(ring, &inputs[self.basis], &inputs[self.generator])
	}
}

/// Saturates a grevlex basis.
#[derive(Clone)]
pub(super) struct Saturate {
	pub(super) by: One,
	pub(super) basis: Many,
}

impl GivesBasis for Saturate {}

impl Operation for Saturate {
	fn key(&self) -> String {
		"Saturate".into()
	}

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, _: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		solver.saturate(&monic_all(&inputs[self.basis])?, &inputs[self.by])
	}
}

/// The lex basis of a chain of substitutions from the smallest variable, saturated by the inequations.
/// It gives nothing if the chain does not lead to one.
#[derive(Clone)]
pub(crate) struct Substitution {
	pub(crate) equations: Many,
	pub(crate) inequations: Many,
}

impl GivesBasis for Substitution {}

impl Operation for Substitution {
	fn key(&self) -> String {
		format!("Substitution({})", self.equations.count)
	}

	fn run<F: Field>(&self, _: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let Some(chain) = Chain::find(&inputs[self.equations], 0..1) else { return Ok(Vec::new()) };
		Ok(chain.shape(&inputs[self.inequations])?.map_or(Vec::new(), |shape| shape.basis(ring, 0)))
	}
}
