//! Solving many linear equations at once. One at a time, each would copy the whole system.

use crate::Result;
use crate::decompose::System;
use crate::field::Field;
use crate::groebner::engine::division::normal_forms;
use crate::poly::Polynomial;
use crate::poly::lists::monic_all;
use crate::poly::order::Grevlex;

/// Fewer linear equations are used one at a time, which can choose the cheapest variable for each.
const MANY: usize = 16;
/// Substituting into a monomial of a higher degree gives too many terms.
pub(super) const HIGHEST_SUBSTITUTED: u32 = 4;

/// A system whose linear equations have been solved for some variables, the pivots.
pub(super) struct Eliminated<F: Field> {
	/// The other conditions, in the ring of the free variables.
	pub(super) rest: System<F>,
	free: Vec<usize>,
	pivots: Vec<Pivot<F>>,
}

/// The equation `variable + terms = 0`. Each term has a free variable, or `None` if it is constant.
struct Pivot<F: Field> {
	variable: usize,
	terms: Vec<(F::Element, Option<usize>)>,
}

impl<F: Field> Pivot<F> {
	/// Reads a monic linear polynomial as the equation of its leading variable. A constant has none.
	fn of(equation: &Polynomial<F>) -> Option<Self> {
		let terms = equation.terms().skip(1).map(|(c, monomial)| (c.clone(), variable_of(monomial)));
		Some(Self { variable: variable_of(equation.monomial(0))?, terms: terms.collect() })
	}
}

fn variable_of(linear_monomial: &[u32]) -> Option<usize> {
	linear_monomial.iter().position(|&e| e > 0)
}

/// For each variable, whether it is a pivot of `rows` in a monomial of too high a degree in those pivots.
fn costly_pivots<'a, F: Field>(rows: &[Polynomial<F>], conditions: impl Iterator<Item = &'a Polynomial<F>>, variables: usize) -> Vec<bool> {
	let pivots: Vec<_> = rows.iter().filter_map(|row| variable_of(row.monomial(0))).collect();
	let mut is_costly = vec![false; variables];
	for monomial in conditions.flat_map(Polynomial::monomials) {
		if pivots.iter().map(|&v| u64::from(monomial[v])).sum::<u64>() > HIGHEST_SUBSTITUTED.into() {
			pivots.iter().for_each(|&v| is_costly[v] |= monomial[v] > 0);
		}
	}
	is_costly
}

impl<F: Field> Eliminated<F> {
	/// `None` if there are few linear equations, or if all their pivots are too costly to substitute.
	pub(super) fn of(system: &System<F>) -> Result<Option<Self>> {
		let ring = system.ring();
		let (linear, others): (Vec<_>, Vec<_>) = system.equations().iter().cloned().partition(|f| f.degree() == Some(1));
		if linear.len() < MANY {
			return Ok(None);
		}
		let echelon = system.ideal().derived(ring, linear).basis(Grevlex)?;
		let rows = monic_all(echelon.polynomials())?;
		let is_costly = costly_pivots(&rows, others.iter().chain(system.inequations()), ring.arity());
		// The row 1 of an inconsistent system has no pivot, and stays an equation.
		let (solved, kept): (Vec<_>, Vec<_>) =
			rows.into_iter().partition(|row| variable_of(row.monomial(0)).is_some_and(|v| !is_costly[v]));
		if solved.is_empty() && !echelon.is_unit() {
			return Ok(None);
		}
		let pivots: Vec<_> = solved.iter().filter_map(Pivot::of).collect();
		let reduced = |list: &[Polynomial<F>]| ring.import_all(&normal_forms(echelon.ring(), &solved, &echelon.ring().import_all(list)?)?);
		let others = [ring.import_all(&kept)?, reduced(&others)?].concat();
		let mut is_free = vec![true; ring.arity()];
		pivots.iter().for_each(|pivot| is_free[pivot.variable] = false);
		let free: Vec<_> = (0..ring.arity()).filter(|&v| is_free[v]).collect();
		let rest = system.replaced(others, reduced(system.inequations())?)?;
		Ok(Some(Self { rest: rest.restricted_to(&free)?, free, pivots }))
	}

	/// The solution of the whole system that has these values of the free variables.
	pub(super) fn extend(&self, values: &[F::Element]) -> Vec<F::Element> {
		let field = self.rest.ring().field();
		let (one, mut point) = (field.one(), vec![field.zero(); self.free.len() + self.pivots.len()]);
		self.free.iter().zip(values).for_each(|(&v, value)| point[v] = value.clone());
		for Pivot { variable, terms } in &self.pivots {
			let products = terms.iter().map(|(c, v)| (c, v.map_or(&one, |v| &point[v])));
			point[*variable] = field.neg(&field.sum_of_products(products));
		}
		point
	}
}
