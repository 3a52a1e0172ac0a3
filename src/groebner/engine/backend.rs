//! F4, FGLM and division on one kernel, for the polynomials of one ring.

use super::bridge::Bridge;
use super::f4::{F4, Outcome, Setup, Sparse, Trace, normal_forms};
use super::fglm::fglm;
use super::krylov::Algebra;
use crate::Result;
use crate::field::Field;
use crate::poly::{PolyRing, Polynomial};

/// The engine's services, on the polynomials of one ring.
pub(crate) struct Backend<F: Field> {
	pub(super) ring: PolyRing<F>,
	pub(super) bridge: Box<dyn Bridge<F::Element>>,
}

/// An F4 run that goes on up to a budget of work each time.
pub(crate) struct Resumable<'a, F: Field> {
	backend: &'a Backend<F>,
	f4: F4<'a>,
}

impl<F: Field> Resumable<'_, F> {
	/// The basis, or `None` if the work since the start would pass `budget`.
	pub(crate) fn advance(&mut self, budget: u64) -> Result<Option<Outcome<Polynomial<F>>>> {
		Ok(self.f4.advance(budget)?.map(|outcome| outcome.map(|basis| self.backend.export(basis))))
	}
}

/// Multiplication by a variable modulo a basis, whose staircase runs in decreasing order.
pub(crate) struct Multiplication<'a, F: Field> {
	pub(super) basis: &'a [Polynomial<F>],
	pub(super) staircase: &'a [Vec<u32>],
	pub(super) variable: usize,
}

impl<F: Field> Backend<F> {
	fn import(&self, polynomials: &[Polynomial<F>]) -> Vec<Sparse> {
		let sparse = |p: &Polynomial<F>| Sparse { support: p.support().clone(), values: self.bridge.import(p.coefficients()) };
		polynomials.iter().map(sparse).collect()
	}

	fn export(&self, polynomials: Vec<Sparse>) -> Vec<Polynomial<F>> {
		polynomials.into_iter().map(|p| Polynomial::from_sorted(&self.ring, p.support, self.bridge.export(p.values))).collect()
	}

	pub(crate) fn start(&self, setup: Setup, inputs: &[Polynomial<F>]) -> Result<Resumable<'_, F>> {
		Ok(Resumable { backend: self, f4: F4::new(self.bridge.kernel(), setup, self.import(inputs))? })
	}

	pub(crate) fn replay(&self, trace: &Trace, inputs: &[Polynomial<F>]) -> Result<Option<Vec<Polynomial<F>>>> {
		Ok(trace.replay(self.bridge.kernel(), self.import(inputs))?.map(|basis| self.export(basis)))
	}

	/// The basis by a replay that is then tested, if that works and is cheaper than a new run.
	pub(crate) fn confirmed_replay(&self, trace: &Trace, setup: &Setup, inputs: &[Polynomial<F>]) -> Result<Option<Vec<Polynomial<F>>>> {
		let basis = trace.confirmed_replay(self.bridge.kernel(), setup, self.import(inputs))?;
		Ok(basis.map(|basis| self.export(basis)))
	}

	pub(crate) fn normal_forms(&self, basis: &[Polynomial<F>], dividends: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let (basis, dividends) = (self.import(basis), self.import(dividends));
		Ok(self.export(normal_forms(self.bridge.kernel(), &Setup::of(&self.ring), &basis, &dividends)?))
	}

	/// Converts `basis`, of a ring with another order, into this ring.
	pub(crate) fn fglm(&self, basis: &[Polynomial<F>], staircase: &[Vec<u32>]) -> Result<Vec<Polynomial<F>>> {
		let (source, target) = (Setup::of(basis[0].ring()), self.ring.shared_order());
		Ok(self.export(fglm(self.bridge.kernel(), &source, &self.import(basis), staircase, target)?))
	}

	fn algebra<'a>(&'a self, of: &Multiplication<'a, F>) -> Algebra<'a> {
		let (setup, basis) = (Setup::of(&self.ring), self.import(of.basis));
		Algebra { kernel: self.bridge.kernel(), setup, basis, staircase: of.staircase }
	}

	/// With t the variable and D the dimension: for each variable x, the functional's values at
	/// `x * t^i` for i below D, and lastly those at `t^i` for i below 2D.
	pub(crate) fn projections(&self, of: Multiplication<F>, functional: &[F::Element]) -> Result<Vec<Vec<F::Element>>> {
		let mut sequences = vec![Vec::new(); self.ring.arity() + 1];
		for values in self.algebra(&of).projections(of.variable, self.bridge.import(functional))? {
			let values = self.bridge.export(values);
			let first = sequences.len() - values.len();
			for (sequence, value) in sequences[first..].iter_mut().zip(values) {
				sequence.push(value);
			}
		}
		Ok(sequences)
	}

	/// The coordinates of a polynomial in the variable.
	pub(crate) fn coordinates(&self, of: Multiplication<F>, f: &[F::Element]) -> Result<Vec<F::Element>> {
		let f: Vec<_> = f.chunks(1).map(|coefficient| self.bridge.import(coefficient)).collect();
		Ok(self.bridge.export(self.algebra(&of).coordinates(of.variable, &f)?))
	}
}
