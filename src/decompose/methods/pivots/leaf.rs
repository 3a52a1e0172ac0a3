//! Splitting what is left of a branch without further pivots, by grevlex bases.

use super::branch::Branch;
use crate::Result;
use crate::decompose::cells::Cell;
use crate::decompose::system::System;
use crate::decompose::{compact, invariants};
use crate::factor::zeros::is_too_sparse_to_factor;
use crate::field::Field;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::Polynomial;
use crate::poly::order::SharedOrder;
use crate::triangular::chains::Demand;
use crate::work::Arrange;

impl<F: Field> Branch<F> {
	/// `ideal` is the system's, in the grevlex ring of this branch.
	pub(super) fn cells(&self, ideal: &Ideal<F>, demand: Demand, floor: usize) -> Result<Vec<Cell<F>>> {
		let (ring, mut equations) = (ideal.ring(), self.products()?);
		equations.arrange_by_key(|f| (f.terms().len(), f.degree()));
		let free = ring.arity() - self.solved.len();
		let cell = |polynomials: Vec<Polynomial<F>>, height: usize| Cell {
			tower: self.solved.clone(),
			core: GroebnerBasis::trusted(ideal.derived(ring, polynomials)),
			dimension: free - height,
		};
		if self.is_hypersurface() {
			return Ok(vec![cell(equations, self.equations.len())]);
		}
		let used: Vec<_> = (0..ring.arity()).filter(|&v| equations.iter().any(|f| f.degree_in(v) > 0)).collect();
		let small = ring.selected(&used, SharedOrder::Grevlex);
		let system = System::from(ideal.derived(&small, small.import_all(&equations)?))
			.with_inequations(self.nonzero.iter().filter_map(|f| f.to_ring(&small).ok()))?;
		let bases = compact::unmixed_bases(&system, demand, floor.saturating_sub(free - used.len()))?;
		let mut cells = Vec::new();
		for basis in bases {
			let dimension = basis.series()?.dimension().unwrap_or(0);
			invariants::expect_component(basis.ideal(), dimension, demand);
			let height = used.len() - dimension;
			let cell = cell(ring.import_all(basis.polynomials())?, height);
			if !cell.core.normal_forms(&self.nonzero)?.iter().any(Polynomial::is_zero) {
				cells.push(cell);
			}
		}
		Ok(cells)
	}

	/// Whether at most one equation is left, which has been factored and did not split.
	fn is_hypersurface(&self) -> bool {
		match &self.equations[..] {
			[only] => only.len() == 1 && !is_too_sparse_to_factor(&only[0]),
			all => all.is_empty(),
		}
	}

	/// Whether the one cell of this branch has no multiplicity in the system.
	pub(super) fn is_reduced(&self, cell: &Cell<F>, system: &Ideal<F>) -> Result<bool> {
		if !self.is_faithful || self.is_hypersurface() {
			return Ok(self.is_faithful);
		}
		let rest = system.derived(system.ring(), self.products()?);
		Ok(rest.basis_of_saturation(&self.nonzero)? == cell.core)
	}
}
