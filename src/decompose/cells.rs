//! Components as a tower of equations above a basis, and from there as ideals.

use std::cmp::Reverse;

use super::component::Component;
use super::system::System;
use crate::Result;
use crate::factor::towers::Level;
use crate::field::Field;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::Polynomial;
use crate::poly::order::SharedOrder;
use crate::triangular::covering::is_covered;
use crate::work::{Arrange, Key, TryVec, rely_on, run_tasks, with_proof};

/// An unmixed set: the closure of the points above the zeros of `core` that solve the tower, and at which
/// none of its leading coefficients vanishes.
pub(super) struct Cell<F: Field> {
	/// Downwards: no equation has the variable of an earlier one.
	pub(super) tower: Vec<Level<F>>,
	/// In grevlex.
	pub(super) core: GroebnerBasis<F>,
	pub(super) dimension: usize,
}

impl<F: Field> Cell<F> {
	fn lies_in(&self, generators: &[Polynomial<F>]) -> Result<bool> {
		for g in generators {
			let rest = self.tower.iter().try_fold(g.clone(), |rest, (t, v)| rest.sparse_pseudo_remainder(t, *v))?;
			if !rest.is_zero() && (self.core.polynomials().is_empty() || !self.core.reduces_to_zero(&[rest])?) {
				return Ok(false);
			}
		}
		Ok(true)
	}

	fn ideal(&self, system: &Ideal<F>) -> Result<Vec<Polynomial<F>>> {
		// An equation with a constant leading coefficient is a generator as it stands.
		let is_monic = |(t, v): &&Level<F>| t.leading_in(*v).is_constant();
		let (plain, rest) = self.tower.split_at(self.tower.iter().take_while(is_monic).count());
		let lower = match rest {
			[] => self.core.ideal().clone(),
			[(t, v)] if self.core.polynomials().is_empty() => system.derived(system.ring(), vec![t.primitive_in(*v)?]),
			_ => self.core.climb(&Vec::from_iter(rest.iter().rev().cloned()))?.ideal().clone(),
		};
		let mut generators = Vec::from_iter(lower.generators().iter().chain(plain.iter().map(|(t, _)| t)).cloned());
		generators.arrange_by_key(|g| (g.degree(), g.terms().len()));
		Ok(generators)
	}
}

/// The ideals of the cells that lie in none of greater dimension, by decreasing dimension.
pub(super) fn maximal<F: Field>(mut cells: Vec<Cell<F>>, whole: &System<F>) -> Result<Vec<Component<F>>> {
	let system = &nonzero_equations(whole)?;
	cells.arrange_by_key(|cell| Reverse(cell.dimension));
	let mut found = Vec::<(usize, Vec<Polynomial<F>>)>::new();
	for batch in cells.chunk_by(|a, b| a.dimension == b.dimension) {
		let shared = || {
			let key = system.settings().key("cell").with_all(system.generators()).with_all(&found);
			system.ring().key(key)
		};
		let key = |key: Key, cell: &Cell<F>| key.with(&cell.tower).with(&cell.core);
		let ideal = |cell: &Cell<F>| {
			if is_covered(&found, |(_, generators)| cell.lies_in(generators))? {
				return Ok(None);
			}
			// The records of the second release have the proof in this place.
			with_proof(|| cell.ideal(system)).map(Some)
		};
		for (generators, proof) in run_tasks(batch, shared, key, &[system.ring()], ideal)?.into_iter().flatten() {
			rely_on(proof);
			if !generators.iter().any(Polynomial::is_constant) {
				found.push((batch[0].dimension, generators));
			}
		}
	}
	found.iter().map(|(dimension, generators)| Component::new(whole, *dimension, generators)).try_vec()
}

/// The ideal of the system in the grevlex ring, which is where cells lie.
pub(super) fn nonzero_equations<F: Field>(system: &System<F>) -> Result<Ideal<F>> {
	let ring = system.ring().ordered(SharedOrder::Grevlex);
	let mut equations = ring.import_all(system.equations())?;
	equations.retain(|f| !f.is_zero());
	Ok(system.ideal().derived(&ring, equations))
}

/// The [`maximal`] saturations of regular chains, whose ring may have the system's variables in another order.
pub(super) fn saturations<F: Field>(system: &System<F>, chains: &[Vec<Polynomial<F>>]) -> Result<Vec<Component<F>>> {
	let ideal = nonzero_equations(system)?;
	let ring = ideal.ring();
	let level = |t: &Polynomial<F>| {
		let name = &t.ring().variables()[t.leading_variable().unwrap_or(0)];
		Ok((t.to_ring(ring)?, ring.index_of(name)?))
	};
	let cell = |chain: &Vec<Polynomial<F>>| {
		Ok(Cell {
			tower: chain.iter().rev().map(level).try_vec()?,
			core: GroebnerBasis::of_zero(ring, &ideal),
			dimension: ring.arity() - chain.len(),
		})
	};
	maximal(chains.iter().map(cell).try_vec()?, system)
}
