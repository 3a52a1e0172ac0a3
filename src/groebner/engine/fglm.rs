//! Change of order in dimension 0, after Faugère, Gianni, Lazard and Mora.
//!
//! Monomials are visited in the target order. Each is a vector in the quotient ring, and the first
//! dependences among those vectors are the new basis.

use std::collections::HashMap;

use super::any_kernel::{AnyKernel, Coordinates};
use super::f4::{Setup, Sparse, normal_forms};
use crate::Result;
use crate::field::erased::Vector;
use crate::poly::divides;
use crate::poly::order::{SharedOrder, TermOrder};
use crate::work::{check_cancelled, spend};

/// The monomials that no lead divides, 1 first; `None` if there are more than `limit`.
pub(crate) fn staircase(leads: &[&[u32]], variables: usize, limit: usize) -> Option<Vec<Vec<u32>>> {
	let is_bounded = |v: usize| leads.iter().any(|lead| crate::poly::degree(lead) == u64::from(lead[v]));
	if !(0..variables).all(is_bounded) {
		return None;
	}
	let (mut monomials, mut visited) = (vec![vec![0; variables]], 0);
	while let Some(monomial) = monomials.get(visited).cloned() {
		// Raising only from the greatest variable present reaches each monomial once.
		for v in monomial.iter().rposition(|&e| e > 0).unwrap_or(0)..variables {
			let next = raised(&monomial, v);
			if !leads.iter().any(|lead| divides(lead, &next)) {
				monomials.push(next);
			}
		}
		visited += 1;
		if monomials.len() > limit {
			return None;
		}
	}
	Some(monomials)
}

pub(super) fn raised(monomial: &[u32], variable: usize) -> Vec<u32> {
	let mut product = monomial.to_vec();
	product[variable] += 1;
	product
}

struct Quotient<'a> {
	kernel: &'a dyn AnyKernel,
	setup: &'a Setup,
	basis: &'a [Sparse],
	staircase: &'a [Vec<u32>],
	place: HashMap<&'a [u32], usize>,
	/// For each variable, its products with the staircase, computed at first need.
	products: Vec<Option<Vec<Coordinates>>>,
}

impl Quotient<'_> {
	/// The coordinates of monomials in the quotient ring.
	fn coordinates(&self, monomials: Vec<Vec<u32>>) -> Result<Vec<Coordinates>> {
		let (kernel, n) = (self.kernel, self.setup.variables);
		let (mut places, mut outside) = (Vec::new(), Vec::new());
		for monomial in monomials {
			places.push(self.place.get(&monomial[..]).copied());
			if places.last() == Some(&None) {
				outside.push(Sparse { support: monomial.into(), values: kernel.single_one() });
			}
		}
		let dense = |form: Sparse| {
			let place = |term| self.place[form.support.monomial(term, n)] as u32;
			let places: Vec<_> = (0..form.values.len()).map(place).collect();
			Coordinates::Dense(kernel.spread(&form.values, &places, self.staircase.len()))
		};
		let mut forms = normal_forms(kernel, self.setup, self.basis, &outside)?.into_iter().map(dense);
		Ok(places.into_iter().filter_map(|place| place.map(Coordinates::Unit).or_else(|| forms.next())).collect())
	}

	fn vector(&self, coordinates: &Coordinates) -> Vector {
		match coordinates {
			Coordinates::Unit(place) => self.kernel.spread(&self.kernel.single_one(), &[*place as u32], self.staircase.len()),
			Coordinates::Dense(vector) => vector.clone(),
		}
	}

	fn multiply(&mut self, vector: &Vector, variable: usize) -> Result<Vector> {
		let products = match self.products[variable].take() {
			Some(products) => products,
			None => self.coordinates(self.staircase.iter().map(|m| raised(m, variable)).collect())?,
		};
		Ok(self.kernel.combination(vector, self.products[variable].insert(products)))
	}
}

/// The reduced basis in `target` of a proper ideal, from its basis and staircase in `setup`'s order.
pub(super) fn fglm(
	kernel: &dyn AnyKernel,
	setup: &Setup,
	basis: &[Sparse],
	staircase: &[Vec<u32>],
	target: &SharedOrder,
) -> Result<Vec<Sparse>> {
	let n = setup.variables;
	let place = staircase.iter().enumerate().map(|(i, monomial)| (&monomial[..], i)).collect();
	let products = (0..n).map(|_| None).collect();
	let mut quotient = Quotient { kernel, setup, basis, staircase, place, products };
	let variables = quotient.coordinates((0..n).map(|v| raised(&staircase[0], v)).collect())?;
	let mut independent = kernel.dense_echelon();
	let mut standard: Vec<(Vec<u32>, Vector)> = Vec::new();
	let mut result: Vec<Sparse> = Vec::new();
	// Sorted downwards. Each is a standard monomial times a variable, but for the start.
	let mut candidates = vec![(staircase[0].clone(), None)];
	while let Some((monomial, origin)) = candidates.pop() {
		spend((staircase.len() * (staircase.len() / 2 + 20)) as u64);
		check_cancelled()?;
		if result.iter().any(|g| divides(g.support.monomial(0, n), &monomial)) {
			continue;
		}
		let vector = match origin {
			None => quotient.vector(&Coordinates::Unit(0)),
			Some((0, v)) => quotient.vector(&variables[v]),
			Some((parent, v)) => quotient.multiply(&standard[parent as usize].1, v)?,
		};
		if let Some(relation) = independent.relate(&vector)? {
			let terms = std::iter::once(&monomial).chain(standard.iter().rev().map(|(monomial, _)| monomial));
			let support: Vec<u32> = terms.flatten().copied().collect();
			let reversed: Vec<u32> = (0..relation.len() as u32).rev().collect();
			let values = kernel.spread(&relation, &reversed, reversed.len());
			result.push(Sparse { support: support.into(), values });
			continue;
		}
		for v in 0..n {
			let next = (raised(&monomial, v), Some((standard.len() as u32, v)));
			// A later origin has a smaller variable, whose products are likelier to exist already.
			match candidates.binary_search_by(|other| target.compare(&next.0, &other.0)) {
				Ok(at) => candidates[at] = next,
				Err(at) => candidates.insert(at, next),
			}
		}
		standard.push((monomial, vector));
	}
	Ok(result)
}
