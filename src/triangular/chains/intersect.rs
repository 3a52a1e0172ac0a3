//! The zeros of one more polynomial on a chain.

use super::chain::Chain;
use super::regularize::{Elimination, Status, remainder};
use super::sampled::Sampled;
use super::{Engine, Scope, each};
use crate::Result;
use crate::factor::zeros::factors;
use crate::poly::Polynomial;
use crate::work::{Arrange, MILLISECOND, TryVec, check_cancelled, within_budget};

impl<F: Sampled> Engine<F> {
	/// Covers the zeros of `f` in W(`chain`). No initial of the chain vanishes on a whole piece.
	pub(super) fn intersect(&self, f: &Polynomial<F>, chain: &Chain<F>, scope: &Scope<F>) -> Result<Vec<Chain<F>>> {
		check_cancelled()?;
		let variables = f.leading_variable().map_or(0, |v| v + 1);
		let is_rigid = self.parameters + chain.below(variables).len() >= variables;
		match self.status(f, chain)? {
			Some(Status::Vanishes) => return Ok(vec![chain.clone()]),
			Some(Status::Regular) if is_rigid || chain.len() >= scope.room => return Ok(Vec::new()),
			_ => {}
		}
		let (initials, mut scope, mut found) = (chain.initials(), scope.clone(), Vec::new());
		for initial in &initials {
			scope.avoided.extend((!scope.avoided.contains(initial)).then(|| initial.clone()));
		}
		let reduced = self.reduced(f, chain, &scope)?;
		if reduced.is_zero() {
			return Ok(vec![chain.clone()]);
		}
		let mut all = factors(&reduced)?;
		all.arrange_by_key(|factor| factor.terms().len());
		for factor in all {
			if self.is_avoided(&factor, &scope)? {
				continue;
			}
			let pieces = match factor.leading_variable() == reduced.leading_variable() {
				true => self.intersect_factor(&factor, chain, &scope)?,
				false => self.intersect(&factor, chain, &scope)?,
			};
			for piece in each(pieces, |piece| self.avoiding(piece, &initials, &scope))? {
				if !self.lies_outside(&piece, &scope)? {
					found.push(piece);
				}
			}
			scope.avoided.push(factor);
		}
		Ok(found)
	}

	fn is_avoided(&self, factor: &Polynomial<F>, scope: &Scope<F>) -> Result<bool> {
		for avoided in &scope.avoided {
			if !factor.is_constant() && avoided.divide_exact(factor)?.is_some() {
				return Ok(true);
			}
		}
		self.is_unit(factor)
	}

	fn lies_outside(&self, chain: &Chain<F>, scope: &Scope<F>) -> Result<bool> {
		for avoided in &scope.avoided {
			if self.status(avoided, chain)? == Some(Status::Vanishes) {
				return Ok(true);
			}
		}
		Ok(false)
	}

	/// With the same zeros in the scope. Only remainders that would have to be taken anyway are.
	fn reduced(&self, f: &Polynomial<F>, chain: &Chain<F>, scope: &Scope<F>) -> Result<Polynomial<F>> {
		let mut rest = f.clone();
		for link in chain.downwards() {
			let is_next = link.degree == 1 && rest.leading_variable() == Some(link.variable);
			if (is_next || link.initial.is_constant()) && rest.degree_in(link.variable) >= link.degree {
				rest = rest.sparse_pseudo_remainder(&link.polynomial, link.variable)?;
				rest = rest.without_factors_of(&link.initial)?.normalized()?;
			}
		}
		scope.avoided.iter().try_fold(rest, |rest, avoided| {
			// Small ones are left to the factoring.
			if rest.terms().len() < 100 { Ok(rest) } else { rest.without_factors_of(avoided) }
		})
	}

	fn intersect_factor(&self, f: &Polynomial<F>, chain: &Chain<F>, scope: &Scope<F>) -> Result<Vec<Chain<F>>> {
		let v = f.leading_variable().unwrap_or(0);
		let upper = chain.above(v);
		let pieces = match chain.at(v) {
			None => self.intersect_free(f, chain.below(v), &scope.below(upper.len()))?,
			Some(link) => {
				let (mut elimination, inner) = (Elimination::new(f, link), &scope.below(upper.len() + 1));
				let projection = self.intersect(&elimination.resultant()?, &link.below, inner)?;
				let gcds = self.regular_gcds(&mut elimination, projection, inner)?;
				each(gcds, |(lower, gcd)| self.attach(&lower, &gcd))?
			}
		};
		self.extend(pieces, &upper, scope)
	}

	/// For a polynomial whose leading variable is above the chain.
	fn intersect_free(&self, f: &Polynomial<F>, chain: &Chain<F>, scope: &Scope<F>) -> Result<Vec<Chain<F>>> {
		let v = f.leading_variable().unwrap_or(0);
		let (mut open, mut found) = (vec![(chain.clone(), f.clone())], Vec::new());
		while let Some((chain, f)) = open.pop() {
			if f.degree_in(v) == 0 {
				found.extend(self.intersect(&f, &chain, scope)?);
				continue;
			}
			let (initial, tail) = (f.initial(), f.tail_in(v));
			for (piece, status) in self.regularize(&initial, chain, scope)? {
				if status == Status::Vanishes {
					open.push((piece, tail.clone()));
				} else if piece.len() < scope.room {
					found.extend(self.attach(&piece, &f)?);
					// With no room to spare, all coefficients must vanish on a piece, so a short one will do.
					let boundary = match piece.len() + 1 == scope.room {
						true => self.common_zeros(f.coefficients_in(&[v]), piece, scope)?,
						false if tail.degree_in(v) == 0 && tail.terms().len() < initial.terms().len() => {
							self.common_zeros(vec![tail.clone(), initial.clone()], piece, scope)?
						}
						false => self.intersect(&initial, &piece, scope)?,
					};
					open.extend(boundary.into_iter().map(|piece| (piece, tail.clone())));
				}
			}
		}
		Ok(found)
	}

	fn common_zeros(&self, mut all: Vec<Polynomial<F>>, chain: Chain<F>, scope: &Scope<F>) -> Result<Vec<Chain<F>>> {
		all.arrange_by_key(|f| (f.leading_variable(), f.terms().len()));
		all.iter().try_fold(vec![chain], |pieces, f| each(pieces, |piece| self.intersect(f, &piece, scope)))
	}

	/// The chain with each factor of a polynomial above it, whose initial is regular.
	pub(super) fn attach(&self, chain: &Chain<F>, f: &Polynomial<F>) -> Result<Vec<Chain<F>>> {
		let (v, terms) = (f.leading_variable().unwrap_or(0), f.terms().len());
		let mut short = f.primitive_in(v)?;
		if chain.downwards().any(|link| short.degree_in(link.variable) >= link.degree) {
			// A remainder shows more factors, but can be far longer.
			let budget = 2 * MILLISECOND + 100_000 * terms as u64;
			let reduced = within_budget(budget, || remainder(&short, chain)?.primitive_in(v))?;
			short = reduced.filter(|g| g.terms().len() <= 2 * terms + 10).unwrap_or(short);
		}
		let all = if short.degree_in(v) == 1 { vec![short] } else { factors(&short)? };
		all.into_iter().map(|factor| Ok(chain.with(factor.normalized()?))).try_vec()
	}
}
