//! Multiplication by one variable, in a quotient ring of finite dimension.
//!
//! Most standard monomials times the variable are standard again, and most other products lead an
//! element of the basis (Faugère and Mou). So the matrix has few rows that need arithmetic.

use std::collections::HashMap;

use super::any_kernel::{AnyKernel, AnyLinearMap};
use super::f4::row::SparseRow;
use super::f4::{Setup, Sparse, normal_forms};
use super::fglm::raised;
use crate::Result;
use crate::field::erased::Vector;
use crate::work::{Arrange, check_cancelled, spend};

/// A basis, and its standard monomials in decreasing order.
pub(super) struct Algebra<'a> {
	pub(super) kernel: &'a dyn AnyKernel,
	pub(super) setup: Setup,
	pub(super) basis: Vec<Sparse>,
	pub(super) staircase: &'a [Vec<u32>],
}

impl Algebra<'_> {
	/// The places in the staircase of the terms of `f` from `first` on.
	fn places(&self, f: &Sparse, first: usize) -> Vec<u32> {
		let mut standard = self.staircase.iter().zip(0..);
		let place = |term: usize| {
			let monomial = f.support.monomial(term, self.setup.variables);
			let found = standard.find(|(other, _)| other.iter().zip(monomial).all(|(a, b)| a == b));
			found.expect("both lists decrease").1
		};
		(first..f.values.len()).map(place).collect()
	}

	/// The matrix whose rows are the normal forms of these monomials. It takes the values of a linear
	/// functional on the staircase to its values on the monomials.
	fn normal_forms(&self, monomials: Vec<Vec<u32>>) -> Result<Box<dyn AnyLinearMap + '_>> {
		let (kernel, n, size) = (self.kernel, self.setup.variables, self.staircase.len());
		let standard: HashMap<_, _> = self.staircase.iter().map(|m| &m[..]).zip(0..).collect();
		let leading: HashMap<_, _> = self.basis.iter().map(|g| (g.support.monomial(0, n), g)).collect();
		let (mut places, mut rows) = (vec![0; monomials.len()], Vec::new());
		let (mut others, mut dividends) = (Vec::new(), Vec::new());
		for (index, monomial) in monomials.into_iter().enumerate() {
			if let Some(&place) = standard.get(&monomial[..]) {
				places[index] = place;
			} else if let Some(g) = leading.get(&monomial[..]) {
				let values = kernel.negated_monic_tail(&g.values)?;
				rows.push((index, SparseRow { columns: self.places(g, 1), values }));
			} else {
				others.push(index);
				dividends.push(Sparse { support: monomial.into(), values: kernel.single_one() });
			}
		}
		if !dividends.is_empty() {
			let forms = normal_forms(kernel, &self.setup, &self.basis, &dividends)?;
			for (index, form) in others.into_iter().zip(forms) {
				rows.push((index, SparseRow { columns: self.places(&form, 0), values: form.values }));
			}
		}
		// Where a system has symmetries, rows that end alike have the same columns.
		rows.arrange_by_key(|(_, row)| (row.columns.last().copied(), row.columns.len()));
		rows.iter().zip(size..).for_each(|((index, _), place)| places[*index] = place);
		Ok(kernel.linear_map(size, places, rows.into_iter().map(|(_, row)| row).collect()))
	}

	fn products(&self, variable: usize) -> Result<Box<dyn AnyLinearMap + '_>> {
		self.normal_forms(self.staircase.iter().map(|m| raised(m, variable)).collect())
	}

	fn spend_on_a_product(&self) -> Result<()> {
		spend(20 * self.staircase.len() as u64);
		check_cancelled()
	}

	/// With t the variable and D the dimension, a list for each i below 2D. It ends with the functional's
	/// value at `t^i`. For i below D, its values at `x * t^i` for all variables x come before that.
	pub(super) fn projections(&self, variable: usize, mut functional: Vector) -> Result<Vec<Vector>> {
		let (size, one) = (self.staircase.len(), vec![0; self.setup.variables]);
		let products = self.products(variable)?;
		let variables = (0..one.len()).map(|v| raised(&one, v));
		let variables_and_one = self.normal_forms(variables.chain([one.clone()]).collect())?;
		let only_one = self.kernel.linear_map(size, vec![size - 1], Vec::new());
		let mut values = Vec::new();
		for i in 0..2 * size {
			self.spend_on_a_product()?;
			values.push(if i < size { &variables_and_one } else { &only_one }.times(&functional));
			functional = products.times(&functional);
		}
		Ok(values)
	}

	/// The coordinates of a polynomial in the variable, by Horner's rule. Each coefficient is a vector of its own.
	pub(super) fn coordinates(&self, variable: usize, f: &[Vector]) -> Result<Vector> {
		let products = self.products(variable)?;
		let mut vector = self.kernel.zeros(self.staircase.len());
		for coefficient in f.iter().rev() {
			self.spend_on_a_product()?;
			vector = products.horner_step(&vector, coefficient);
		}
		Ok(vector)
	}
}
