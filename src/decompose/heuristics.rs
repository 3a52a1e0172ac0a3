//! Orders of the variables that look promising from the degrees alone.
//!
//! A triangular set gives each greater variable in terms of the smaller ones. It is short if the equations
//! nearly do so already, and huge if a map has to be inverted.

use std::cmp::Reverse;

use super::system::System;
use crate::Result;
use crate::field::Field;
use crate::poly::order::SharedOrder;
use crate::poly::{Polynomial, degree};
use crate::work::{Arrange, check_cancelled, spend};

/// What the heuristics know of an equation.
struct Outline {
	degrees: Vec<u64>,
	/// The total degree of the leading coefficient in each variable.
	initials: Vec<u64>,
	total: u64,
}

impl Outline {
	fn of<F: Field>(f: &Polynomial<F>) -> Self {
		let degrees: Vec<u64> = f.degrees().into_iter().map(u64::from).collect();
		let initial =
			|(v, &top): (usize, &u64)| f.monomials().filter(|m| u64::from(m[v]) == top).map(|m| degree(m) - top).max().unwrap_or(0);
		Self { initials: degrees.iter().enumerate().map(initial).collect(), total: f.degree().unwrap_or(0), degrees }
	}

	/// A bound for the resultant with `pivot`.
	fn eliminate(&mut self, pivot: &Self, v: usize) {
		const HUGE: u64 = 1000;
		let (own, other) = (self.degrees[v].min(HUGE), pivot.degrees[v].min(HUGE));
		if own > 0 {
			for y in 0..self.degrees.len() {
				self.degrees[y] = (other * self.degrees[y] + own * pivot.degrees[y]).min(HUGE);
				self.initials[y] = (self.initials[y] + pivot.initials[v]).max(pivot.initials[y]).min(HUGE);
			}
			self.total = (other * self.total + own * pivot.total).saturating_sub(own * other).min(HUGE);
			self.degrees[v] = 0;
		}
	}
}

/// Brown's heuristic: low degree, in terms of low degree, and in few terms. Greatest first, as all here.
fn by_degrees<F: Field>(equations: &[Polynomial<F>], mut variables: Vec<usize>) -> Vec<usize> {
	let mut keys = vec![(0, 0, 0); variables.iter().max().map_or(0, |v| v + 1)];
	for m in equations.iter().flat_map(Polynomial::monomials) {
		for (key, &exponent) in keys.iter_mut().zip(m).filter(|(_, e)| **e > 0) {
			*key = (exponent.max(key.0), degree(m).max(key.1), key.2 + 1);
		}
	}
	variables.arrange_by_key(|&v| (keys[v], Reverse(v)));
	variables
}

/// Eliminates, again and again, the variable that some equation gives most cheaply.
fn by_elimination(mut outlines: Vec<Outline>, mut rest: Vec<usize>) -> Result<Vec<usize>> {
	let mut chosen = Vec::new();
	loop {
		spend(5 * (outlines.len() * rest.len()) as u64);
		check_cancelled()?;
		let uses = |&v: &usize| outlines.iter().filter(|outline| outline.degrees[v] > 0).count();
		let uses: Vec<_> = rest.iter().map(uses).collect();
		let pivots = outlines.iter().enumerate().flat_map(|(place, outline)| {
			let own = rest.iter().enumerate().filter(|(_, v)| outline.degrees[**v] > 0);
			let uses = &uses;
			own.map(move |(k, &v)| ((uses[k] > 1, outline.degrees[v], outline.initials[v], uses[k], k, outline.total), place))
		});
		let Some(((.., k, _), place)) = pivots.min() else { return Ok([chosen, rest].concat()) };
		let (pivot, v) = (outlines.remove(place), rest.remove(k));
		outlines.iter_mut().for_each(|outline| outline.eliminate(&pivot, v));
		chosen.push(v);
	}
}

/// Different orders, smallest variable first and the most promising order first.
pub(super) fn candidates<F: Field>(system: &System<F>, lowest: &[usize]) -> Result<Vec<Vec<usize>>> {
	let equations = system.equations();
	let given: Vec<_> = (0..system.ring().arity()).rev().filter(|v| !lowest.contains(v)).collect();
	let brown = by_degrees(equations, given.clone());
	let outlines: Vec<_> = equations.iter().map(Outline::of).collect();
	let mut rarest = brown.clone();
	rarest.arrange_by_key(|&v| outlines.iter().filter(|outline| outline.degrees[v] > 0).count());
	let (eliminating, reversed) = (by_elimination(outlines, brown.clone())?, given.iter().rev().copied().collect());
	let mut distinct = Vec::new();
	for downwards in [eliminating, brown, given, rarest, reversed] {
		let order: Vec<_> = lowest.iter().chain(downwards.iter().rev()).copied().collect();
		distinct.extend((!distinct.contains(&order)).then_some(order));
	}
	Ok(distinct)
}

pub(super) fn reordered<F: Field>(system: &System<F>, order: &[usize]) -> Result<System<F>> {
	let ring = system.ring().selected(order, SharedOrder::Lex);
	system.mapped(&ring, |f| f.to_ring(&ring))
}

pub(super) fn in_most_promising_order<F: Field>(system: &System<F>) -> Result<System<F>> {
	reordered(system, &candidates(system, &[])?[0])
}
