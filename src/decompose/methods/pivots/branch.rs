//! Splitting a system before any basis is computed: by factors, and by solving for a variable.
//!
//! An equation `h*x + g` is a *pivot*. Where h is not zero, x = -g/h leaves the other equations, and
//! components correspond one to one. The rest of the zeros has h = g = 0. By Krull's theorem a branch can
//! be dropped once its dimension is below the number of variables less that of the equations.

use crate::Result;
use crate::factor::towers::Level;
use crate::factor::zeros::powers;
use crate::field::Field;
use crate::groebner::Ideal;
use crate::poly::Polynomial;
use crate::poly::lists::expect_unit_or_zero;
use crate::poly::order::Grevlex;
use crate::work::{Arrange, MILLISECOND, TryVec, check_cancelled, spend, within_budget};

/// A part of the zeros. Different branches have no point in common.
#[derive(Clone)]
pub(super) struct Branch<F: Field> {
	/// The factors of each equation. No solved variable occurs.
	pub(super) equations: Vec<Vec<Polynomial<F>>>,
	pub(super) nonzero: Vec<Polynomial<F>>,
	/// The pivots, in the order in which they were used.
	pub(super) solved: Vec<Level<F>>,
	/// Whether the ideal is still that of the system off `nonzero`, with no multiplicity lost.
	pub(super) is_faithful: bool,
}

/// Which pivots are used.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::decompose) enum Pivoting {
	/// The pivots with a constant h that make no equation much longer. Nothing is split.
	Cautious,
	/// Also the pivots whose h may vanish, and the factors of equations. Each of them splits a branch.
	Bold,
}

/// Branches that offer no more pivots, and hold all components of dimension `floor` or more.
pub(super) fn leaves<F: Field>(
	ideal: &Ideal<F>,
	inequations: &[Polynomial<F>],
	floor: usize,
	pivoting: Pivoting,
) -> Result<Vec<Branch<F>>> {
	let mut root = Branch { equations: Vec::new(), nonzero: Vec::new(), solved: Vec::new(), is_faithful: true };
	let (mut open, mut done) = (Vec::new(), Vec::new());
	if root.exclude(inequations)? {
		ideal.generators().iter().try_for_each(|f| root.impose(std::slice::from_ref(f)))?;
		open.push((root, false));
	}
	while let Some((mut branch, is_special)) = open.pop() {
		check_cancelled()?;
		branch.tidy();
		let free = ideal.ring().arity() - branch.solved.len();
		if branch.equations.iter().any(Vec::is_empty) || free < floor + branch.equations.len().min(1) {
			continue;
		}
		if is_special && floor > 0 && free < floor + branch.equations.len() && branch.equations.len() > 1 {
			// One equation too many usually ends a branch, and a basis shows that sooner than pivots.
			let rest = ideal.derived(ideal.ring(), branch.products()?);
			if let Some(basis) = within_budget(3 * MILLISECOND, || rest.basis(Grevlex))?
				&& basis.series()?.dimension() < Some(floor + branch.solved.len())
			{
				continue;
			}
		}
		match branch.children(pivoting)? {
			None => done.push(branch),
			Some(children) => open.extend(children.into_iter().rev()),
		}
	}
	Ok(done)
}

impl<F: Field> Branch<F> {
	pub(super) fn products(&self) -> Result<Vec<Polynomial<F>>> {
		let product = |factors: &Vec<Polynomial<F>>| factors[1..].iter().try_fold(factors[0].clone(), |a, b| a.times(b));
		self.equations.iter().map(product).try_vec()
	}

	/// Adds the equation that is the product of `parts`.
	fn impose(&mut self, parts: &[Polynomial<F>]) -> Result<()> {
		if parts.iter().any(Polynomial::is_zero) {
			return Ok(());
		}
		let mut factors = Vec::new();
		for part in parts {
			for (factor, multiplicity) in powers(part)? {
				let factor = factor.normalized()?;
				if factor.is_constant() {
					expect_unit_or_zero(&factor)?;
				} else if !self.nonzero.contains(&factor) {
					let is_new = !factors.contains(&factor);
					self.is_faithful &= is_new && multiplicity == 1;
					factors.extend(is_new.then_some(factor));
				}
			}
		}
		factors.arrange_by_key(|factor| (factor.degree(), factor.terms().len()));
		self.equations.push(factors);
		Ok(())
	}

	/// Adds inequations. False if one of them is the zero polynomial.
	fn exclude(&mut self, polynomials: &[Polynomial<F>]) -> Result<bool> {
		for f in polynomials {
			if f.is_zero() {
				return Ok(false);
			}
			for (factor, _) in powers(f)? {
				let factor = factor.normalized()?;
				if !factor.is_constant() && !self.nonzero.contains(&factor) {
					self.nonzero.push(factor);
				}
			}
		}
		Ok(true)
	}

	/// Drops the factors that cannot vanish, and the equations that another implies.
	fn tidy(&mut self) {
		let mut all = std::mem::take(&mut self.equations);
		all.iter_mut().for_each(|factors| factors.retain(|factor| !self.nonzero.contains(factor)));
		all.arrange_by_key(|factors| (factors.len(), factors.iter().map(|f| f.terms().len()).sum::<usize>()));
		let count = all.iter().map(Vec::len).sum::<usize>();
		spend((10 * count * (count + self.nonzero.len())) as u64);
		for factors in all {
			if !self.equations.iter().any(|kept| kept.iter().all(|factor| factors.contains(factor))) {
				self.equations.push(factors);
			}
		}
	}

	/// The branches after one more step, each with whether it is a special case. `None` for a leaf.
	fn children(&self, pivoting: Pivoting) -> Result<Option<Vec<(Self, bool)>>> {
		let pivot = self.best_pivot(pivoting)?;
		let product = self.equations.iter().position(|factors| factors.len() > 1);
		let product = product.filter(|_| pivoting == Pivoting::Bold && pivot.is_none_or(|own| own.2));
		if let Some(place) = product {
			let factors = &self.equations[place];
			let child = |k: usize| {
				let mut child = Self { is_faithful: false, ..self.clone() };
				child.equations[place] = vec![factors[k].clone()];
				child.nonzero.extend_from_slice(&factors[..k]);
				(child, true)
			};
			return Ok(Some((0..factors.len()).map(child).collect()));
		}
		let Some((place, v, _)) = pivot else { return Ok(None) };
		let mut rest = self.clone();
		let pivot = rest.equations.remove(place).remove(0);
		let mut special = Self { is_faithful: false, ..rest.clone() };
		special.impose(&[pivot.leading_in(v)])?;
		special.impose(&[pivot.tail_in(v)])?;
		let generic = rest.solved_for(pivot, v)?;
		Ok(Some(generic.map(|branch| (branch, false)).into_iter().chain([(special, true)]).collect()))
	}

	/// The place of the equation, the variable, and whether the pivot splits the branch.
	fn best_pivot(&self, pivoting: Pivoting) -> Result<Option<(usize, usize, bool)>> {
		const LONGEST: f64 = 3e5;
		let profile = |f: &Polynomial<F>| (f.terms().len() as f64, f.degree().unwrap_or(0) as f64, f.degrees());
		let profiles: Vec<Vec<_>> = self.equations.iter().map(|factors| factors.iter().map(profile).collect()).collect();
		let mut best: Option<(f64, (usize, usize, bool))> = None;
		for (place, factors) in self.equations.iter().enumerate().filter(|(_, factors)| factors.len() == 1) {
			let (terms, degree, degrees) = &profiles[place][0];
			spend(*terms as u64 * 4 * (degrees.len() + profiles.len()) as u64);
			check_cancelled()?;
			for v in (0..degrees.len()).rev().filter(|&v| degrees[v] == 1) {
				let others = profiles.iter().enumerate().filter(|(other, _)| *other != place);
				let others = others.flat_map(|(_, own)| own).filter(|own| own.2[v] > 0);
				// Rough guesses of the terms and of the degrees that substitution adds.
				let (mut length, mut rise) = (0.0, 0.0);
				for (own_terms, _, own) in others {
					length += own_terms * (terms - 1.0).max(1.0).powi(own[v].min(99) as i32);
					rise += f64::from(own[v]) * (degree - 1.0);
				}
				let h = factors[0].leading_in(v);
				let is_safe = h.is_constant() || self.is_known_nonzero(&h)?;
				let is_allowed = match pivoting {
					Pivoting::Cautious => h.is_constant() && (rise == 0.0 || rise <= 4.0 && length < 100.0),
					Pivoting::Bold => true,
				};
				let weight = if is_safe { 0.0 } else { 20.0 * (h.terms().len() as u64 + h.degree().unwrap_or(0)) as f64 };
				let cost = (length + 1.0) * (1.0 + rise) + weight;
				if is_allowed && (length < LONGEST || *degree == 1.0) && best.is_none_or(|(least, _)| cost < least) {
					best = Some((cost, (place, v, !is_safe)));
				}
			}
		}
		Ok(best.map(|(_, pivot)| pivot))
	}

	fn is_known_nonzero(&self, f: &Polynomial<F>) -> Result<bool> {
		let mut rest = f.clone();
		for factor in &self.nonzero {
			while let Some(quotient) = rest.divide_exact(factor)? {
				rest = quotient;
			}
		}
		Ok(rest.is_constant())
	}

	/// `None` if an inequation then fails.
	fn solved_for(mut self, pivot: Polynomial<F>, v: usize) -> Result<Option<Self>> {
		let substituted =
			|list: &[Polynomial<F>]| -> Result<Vec<_>> { list.iter().map(|f| f.sparse_pseudo_remainder(&pivot, v)).try_vec() };
		let occurs = |f: &Polynomial<F>| f.degree_in(v) > 0;
		let changed: Vec<_> = self.nonzero.extract_if(.., |f| occurs(f)).collect();
		if !self.exclude(&[vec![pivot.leading_in(v)], substituted(&changed)?].concat())? {
			return Ok(None);
		}
		let changed: Vec<_> = self.equations.extract_if(.., |factors| factors.iter().any(occurs)).collect();
		for factors in changed {
			self.impose(&substituted(&factors)?)?;
		}
		self.solved.push((pivot, v));
		Ok(Some(self))
	}
}
