//! Chains of substitutions, in which each variable is a polynomial in those defined before it.
//!
//! From one *seed* variable on, all are then polynomials in the seed, and so are the other equations. The
//! equations of a cipher, with the key as the seed, are like that.

use std::collections::{BTreeMap, BTreeSet};

use super::shape::Shape;
use crate::Result;
use crate::field::{Field, invert};
use crate::poly::{PolyRing, Polynomial, degree};
use crate::univariate::{Dense, MAX_DENSE_DEGREE, Modulus, Univariate};
use crate::work::{check_cancelled, spend};

const MAX_DEGREE: u64 = MAX_DENSE_DEGREE as u64;

pub(crate) struct Chain<'a, F: Field> {
	pub(crate) seed: usize,
	pub(super) second_seed: Option<usize>,
	/// A bound on the degree of the seed's equation; `None` if all equations are definitions.
	pub(crate) degree: Option<u64>,
	/// The greatest degree that a value can have.
	pub(crate) height: u64,
	/// Each equation, with the variable that it gives, if any.
	pub(super) steps: Vec<(&'a Polynomial<F>, Option<usize>)>,
}

/// Whether `variable` occurs just once, alone and to the first power.
pub(crate) fn defines<F: Field>(f: &Polynomial<F>, variable: usize) -> bool {
	monic_degree(f, variable) == Some(1)
}

/// The degree in `variable`, if that is positive and its coefficient is a constant.
pub(super) fn monic_degree<F: Field>(f: &Polynomial<F>, variable: usize) -> Option<u32> {
	let highest = f.degree_in(variable);
	(highest > 0 && f.monomials().all(|m| m[variable] < highest || degree(m) == u64::from(highest))).then_some(highest)
}

/// The degree of `f` if its variables have these.
fn weighted_degree<F: Field>(f: &Polynomial<F>, weights: &[u64]) -> u64 {
	let term = |m: &[u32]| m.iter().zip(weights).fold(0u64, |sum, (&e, w)| sum.saturating_add(w.saturating_mul(e.into())));
	f.monomials().map(term).max().unwrap_or(0)
}

impl<'a, F: Field> Chain<'a, F> {
	/// From the first of the `seeds` that leads to all variables, within the limit on degrees.
	pub(crate) fn find(equations: &'a [Polynomial<F>], seeds: impl Iterator<Item = usize>) -> Option<Self> {
		Self::search(equations, 1, seeds.map(|seed| (seed, None)))
	}

	/// From the first seeds that lead to all variables, if an equation that is monic of at most the degree `highest` in a
	/// variable gives that too.
	pub(super) fn search(
		equations: &'a [Polynomial<F>],
		highest: u32,
		mut seeds: impl Iterator<Item = (usize, Option<usize>)>,
	) -> Option<Self> {
		let variables: Vec<Vec<usize>> = equations.iter().map(Polynomial::occurring_variables).collect();
		let mut holders = vec![Vec::new(); equations.first()?.ring().arity()];
		for (index, own) in variables.iter().enumerate() {
			own.iter().for_each(|&v| holders[v].push(index));
		}
		seeds.find_map(|seed| Self::from_seed(equations, &variables, &holders, seed, highest))
	}

	/// Takes the equation of least degree among those that can be used.
	fn from_seed(
		equations: &'a [Polynomial<F>],
		variables: &[Vec<usize>],
		holders: &[Vec<usize>],
		(seed, second_seed): (usize, Option<usize>),
		highest: u32,
	) -> Option<Self> {
		let mut chain = Self { seed, second_seed, degree: None, height: 1, steps: Vec::new() };
		let (mut is_known, mut weights) = (vec![false; holders.len()], vec![0; holders.len()]);
		let mut unknowns: Vec<_> = variables.iter().map(Vec::len).collect();
		let (mut is_used, mut ready) = (vec![false; equations.len()], BTreeSet::new());
		let mut touched: Vec<_> = (0..equations.len()).collect();
		let mut defined = Vec::from_iter([seed].into_iter().chain(second_seed).map(|seed| (seed, 1)));
		spend(50 * equations.len() as u64);
		loop {
			for (v, weight) in defined.drain(..) {
				(is_known[v], weights[v], chain.height) = (true, weight, chain.height.max(weight));
				holders[v].iter().for_each(|&index| unknowns[index] -= 1);
				touched.extend(&holders[v]);
			}
			let target = |index: usize| variables[index].iter().copied().find(|&v| !is_known[v]);
			for index in touched.drain(..).filter(|&index| unknowns[index] < 2 && !is_used[index]) {
				if let Some(root) = target(index).map_or(Some(1), |v| monic_degree(&equations[index], v)).filter(|&root| root <= highest) {
					ready.insert((root, weighted_degree(&equations[index], &weights), index));
				}
			}
			let Some((root, _, index)) = ready.pop_first() else { break };
			if std::mem::replace(&mut is_used[index], true) {
				continue;
			}
			let bound = weighted_degree(&equations[index], &weights).min(chain.degree.unwrap_or(u64::MAX));
			if bound > MAX_DEGREE {
				return None;
			}
			match target(index) {
				Some(v) => defined.push((v, bound.div_ceil(root.into()))),
				None if equations[index].is_zero() => continue,
				None => chain.degree = Some(bound),
			}
			chain.steps.push((&equations[index], target(index)));
		}
		(!is_known.contains(&false)).then_some(chain)
	}

	/// The shape of the ideal's saturation by the inequations. `None` if cancelling terms have left
	/// the degrees too high.
	pub(crate) fn shape(&self, inequations: &[Polynomial<F>]) -> Result<Option<Shape<F>>> {
		let Some((first, _)) = self.steps.first() else { return Ok(None) };
		let (ring, line) = (first.ring(), Univariate(first.ring().field()));
		let mut state = Values::new(ring, self.seed);
		// The gcd of the ring avoids the growth of coefficients over Q and parameters.
		let gcd = |a: &[F::Element], b: &[F::Element]| {
			let [a, b] = [a, b].map(|f| Polynomial::from_dense(ring, 0, f));
			a.gcd(&b)?.monic()?.to_dense(0)
		};
		let mut equation: Dense<F> = Vec::new();
		for &(f, defined) in &self.steps {
			if state.modulus.is_none() && !equation.is_empty() {
				state.modulus = Some(Modulus::new(line.0, &equation));
			}
			if !state.has_room_for(f) {
				return Ok(None);
			}
			if let Some(v) = defined {
				state.define(f, v)?;
			} else if let rest = state.evaluate(f)?
				&& !rest.is_empty()
			{
				equation = if equation.is_empty() { line.monic(&rest)? } else { gcd(&equation, &rest)? };
				state.modulus = None;
			}
		}
		for g in inequations {
			state.modulus = (!equation.is_empty()).then(|| Modulus::new(line.0, &equation));
			if equation.is_empty() {
				return Ok(None);
			}
			let mut shared = state.evaluate(g)?;
			while shared.len() != 1 {
				shared = gcd(&equation, &shared)?;
				equation = line.div(&equation, &shared);
			}
		}
		Ok(Some(Shape { modulus: equation, values: state.values }))
	}
}

/// The variables as polynomials in the seed, modulo what is known to vanish.
pub(super) struct Values<F: Field> {
	seed: usize,
	pub(super) values: Vec<Dense<F>>,
	pub(super) modulus: Option<Modulus<F>>,
}

impl<F: Field> Values<F> {
	pub(super) fn new(ring: &PolyRing<F>, seed: usize) -> Self {
		let mut values = vec![Vec::new(); ring.arity()];
		values[seed] = Univariate(ring.field()).x();
		Self { seed, values, modulus: None }
	}

	fn has_room_for(&self, f: &Polynomial<F>) -> bool {
		let weights: Vec<_> = self.values.iter().map(|h| h.len().saturating_sub(1) as u64).collect();
		self.modulus.is_some() || weighted_degree(f, &weights) <= MAX_DEGREE
	}

	/// A variable is still 0 when it is defined, so the value of its equation is the rest of that.
	pub(super) fn define(&mut self, f: &Polynomial<F>, variable: usize) -> Result<()> {
		let line = Univariate(f.ring().field());
		let factor = invert(line.0, &f.coefficient_of(variable, 1).coefficients()[0])?;
		self.values[variable] = line.scaled(&self.evaluate(f)?, &line.0.neg(&factor));
		Ok(())
	}

	pub(super) fn evaluate(&self, f: &Polynomial<F>) -> Result<Dense<F>> {
		let line = Univariate(f.ring().field());
		// The terms that differ only in the seed have a dense coefficient, unless the power is huge.
		let mut groups: BTreeMap<Vec<u32>, Dense<F>> = BTreeMap::new();
		for (c, monomial) in f.terms() {
			let mut monomial = monomial.to_vec();
			let is_dense = monomial[self.seed] <= MAX_DENSE_DEGREE;
			let place = if is_dense { std::mem::take(&mut monomial[self.seed]) as usize } else { 0 };
			let dense = groups.entry(monomial).or_default();
			dense.resize(dense.len().max(place + 1), line.0.zero());
			dense[place] = c.clone();
		}
		let reduced = |h: Dense<F>| self.modulus.as_ref().map(|m| m.reduce(&h)).unwrap_or(h);
		let (mut powers, mut sum) = (BTreeMap::<_, Dense<F>>::new(), Vec::new());
		for (monomial, dense) in groups {
			let mut product = reduced(dense);
			for (v, &e) in monomial.iter().enumerate().filter(|(_, e)| **e > 0) {
				check_cancelled()?;
				if !powers.contains_key(&(v, e)) {
					let power = match (powers.get(&(v, e - 1)), &self.modulus) {
						(Some(lower), _) => reduced(line.mul(lower, &self.values[v])),
						(None, Some(modulus)) => modulus.pow(&self.values[v], &e.into())?,
						(None, None) => line.pow(&self.values[v], e),
					};
					powers.insert((v, e), power);
				}
				product = reduced(line.mul(&product, &powers[&(v, e)]));
			}
			sum = line.add(&sum, &product);
		}
		Ok(sum)
	}
}
