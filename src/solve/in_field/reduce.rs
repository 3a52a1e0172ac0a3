//! Steps that make a system simpler without trying any value.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::Result;
use crate::decompose::System;
use crate::field::Field;
use crate::poly::Polynomial;
use crate::poly::order::SharedOrder;
use crate::work::{TryVec, check_cancelled};

impl<F: Field> System<F> {
	pub(super) fn conditions(&self) -> impl Iterator<Item = &Polynomial<F>> {
		self.equations().iter().chain(self.inequations())
	}

	/// Another system in the same ring.
	pub(super) fn replaced(&self, equations: Vec<Polynomial<F>>, inequations: Vec<Polynomial<F>>) -> Result<Self> {
		Self::from(self.ideal().derived(self.ring(), equations)).with_inequations(inequations)
	}

	/// With `x^size` as x, and without what always holds. `None` if a condition never holds.
	pub(super) fn simplified(&self, size: &BigUint) -> Result<Option<Self>> {
		let size = size.to_u32().unwrap_or(u32::MAX);
		let lowered = |f: &Polynomial<F>| {
			if f.monomials().flatten().all(|&e| e < size) {
				return Ok(f.clone());
			}
			let exponent = |&e: &u32| e.checked_sub(1).map_or(0, |e| e % (size - 1) + 1);
			f.ring().polynomial(f.terms().map(|(c, m)| (c.clone(), Vec::from_iter(m.iter().map(exponent)))))
		};
		let mut equations = self.equations().iter().map(lowered).try_vec()?;
		let mut inequations = self.inequations().iter().map(lowered).try_vec()?;
		equations.retain(|f| !f.is_zero());
		if equations.iter().any(Polynomial::is_constant) || inequations.iter().any(Polynomial::is_zero) {
			return Ok(None);
		}
		inequations.retain(|g| !g.is_constant());
		self.replaced(equations, inequations).map(Some)
	}

	/// The variables, in classes that no condition connects.
	pub(super) fn independent_classes(&self) -> Vec<Vec<usize>> {
		let mut labels: Vec<_> = (0..self.ring().arity()).collect();
		for f in self.conditions() {
			let joined: Vec<_> = f.degrees().iter().zip(&labels).filter(|(e, _)| **e > 0).map(|(_, l)| *l).collect();
			labels.iter_mut().filter(|label| joined.contains(label)).for_each(|label| *label = joined[0]);
		}
		let mut classes = vec![Vec::new(); labels.len()];
		labels.iter().enumerate().for_each(|(v, &label)| classes[label].push(v));
		classes.retain(|class| !class.is_empty());
		classes
	}

	/// The conditions that have no other variables, in the ring of these.
	pub(super) fn restricted_to(&self, variables: &[usize]) -> Result<Self> {
		let ring = self.ring().selected(variables, SharedOrder::Lex);
		let is_inside = |f: &&Polynomial<F>| (0..).zip(f.degrees()).all(|(v, e)| e == 0 || variables.contains(&v));
		let moved = |list: &[Polynomial<F>]| -> Result<Vec<_>> { list.iter().filter(is_inside).map(|f| f.to_ring(&ring)).try_vec() };
		Self::from(self.ideal().derived(&ring, moved(self.equations())?)).with_inequations(moved(self.inequations())?)
	}

	pub(super) fn without_variable(&self, variable: usize) -> Result<Self> {
		self.restricted_to(&Vec::from_iter((0..self.ring().arity()).filter(|&v| v != variable)))
	}

	/// With `value` for `variable`, in the ring of the others.
	pub(super) fn substituted(&self, variable: usize, value: &Polynomial<F>) -> Result<Self> {
		let substitute = |f: &Polynomial<F>| check_cancelled().and_then(|()| f.substituted(variable, value));
		self.mapped(self.ring(), substitute)?.without_variable(variable)
	}
}
