//! Splitting a chain until a polynomial vanishes on all components of each piece, or on none.

use super::chain::{Chain, Link};
use super::sample::Value;
use super::sampled::Sampled;
use super::{Engine, Scope, each};
use crate::Result;
use crate::poly::Polynomial;
use crate::poly::lists::expect_unit_or_zero;
use crate::poly::subresultants::Subresultants;
use crate::work::check_cancelled;
use crate::work::note_guess;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Status {
	Vanishes,
	/// It vanishes on no component.
	Regular,
}

/// A polynomial and the element of a chain that has its leading variable.
pub(super) struct Elimination<'a, F: Sampled> {
	link: &'a Link<F>,
	other: &'a Polynomial<F>,
	subresultants: Subresultants<F>,
}

impl<'a, F: Sampled> Elimination<'a, F> {
	pub(super) fn new(other: &'a Polynomial<F>, link: &'a Link<F>) -> Self {
		let (own, v) = (&link.polynomial, link.variable);
		let (high, low) = if other.degree_in(v) < link.degree { (own, other) } else { (other, own) };
		Self { link, other, subresultants: Subresultants::new(high, low, v) }
	}

	/// Up to a constant, whose length each further resultant would multiply by a degree.
	pub(super) fn resultant(&mut self) -> Result<Polynomial<F>> {
		self.subresultants.get(0)?.normalized()
	}

	/// The gcd, wherever it has this degree.
	fn gcd_of_degree(&mut self, degree: u32) -> Result<Polynomial<F>> {
		Ok(match degree as usize {
			j if j < self.subresultants.count() => self.subresultants.get(j)?,
			_ if degree == self.link.degree => self.link.polynomial.clone(),
			j if j == self.subresultants.count() => self.other.clone(),
			_ => self.other.ring().zero(),
		})
	}
}

impl<F: Sampled> Engine<F> {
	/// Whether a polynomial that is not zero vanishes nowhere.
	pub(super) fn is_unit(&self, f: &Polynomial<F>) -> Result<bool> {
		if f.is_constant() {
			expect_unit_or_zero(f)?;
		}
		Ok(f.leading_variable().is_none_or(|v| v < self.parameters))
	}

	/// `None` if that is not plain to see.
	pub(super) fn status(&self, f: &Polynomial<F>, chain: &Chain<F>) -> Result<Option<Status>> {
		let degrees = f.degrees();
		if f.is_zero() {
			return Ok(Some(Status::Vanishes));
		}
		if self.is_unit(f)? || chain.downwards().all(|link| degrees[link.variable] == 0) {
			return Ok(Some(Status::Regular));
		}
		match self.sampler.value(f, chain)? {
			Some(Value::Unit) => return Ok(Some(Status::Regular)),
			Some(Value::Other) => return Ok(None),
			Some(Value::Zero) if self.sampler.trusts_zeros => {
				note_guess();
				return Ok(Some(Status::Vanishes));
			}
			_ => {}
		}
		Ok(remainder(f, chain)?.is_zero().then_some(Status::Vanishes))
	}

	pub(super) fn regularize(&self, f: &Polynomial<F>, chain: Chain<F>, scope: &Scope<F>) -> Result<Vec<(Chain<F>, Status)>> {
		let (mut open, mut done) = (vec![chain], Vec::new());
		while let Some(chain) = open.pop() {
			check_cancelled()?;
			if let Some(status) = self.status(f, &chain)? {
				done.push((chain, status));
				continue;
			}
			for (piece, status) in self.split(f, &chain, scope)? {
				// What is true of a component need not be true of a smaller set in it.
				match status.filter(|_| piece.len() == chain.len()) {
					Some(status) => done.push((piece, status)),
					None => open.push(piece),
				}
			}
		}
		Ok(done)
	}

	fn split(&self, f: &Polynomial<F>, chain: &Chain<F>, scope: &Scope<F>) -> Result<Vec<(Chain<F>, Option<Status>)>> {
		let v = f.leading_variable().unwrap_or(0);
		let like = |g: &Polynomial<F>, chain: Chain<F>| {
			Ok(self.regularize(g, chain, scope)?.into_iter().map(|(piece, s)| (piece, Some(s))).collect())
		};
		let Some(link) = chain.at(v) else {
			return each(self.regularize(&f.initial(), chain.clone(), scope)?, |piece| match piece {
				(piece, Status::Vanishes) => like(&f.tail_in(v), piece),
				(piece, status) => Ok(vec![(piece, Some(status))]),
			});
		};
		if f.degree_in(v) >= link.degree {
			return like(&f.sparse_pseudo_remainder(&link.polynomial, v)?, chain.clone());
		}
		let (mut elimination, upper) = (Elimination::new(f, link), chain.above(v));
		let (inner, mut pieces) = (&scope.below(upper.len() + 1), Vec::new());
		for (lower, status) in self.regularize(&elimination.resultant()?, link.below.clone(), inner)? {
			if status == Status::Regular {
				let whole = self.extend(vec![lower], &[link], &scope.below(upper.len()))?;
				pieces.extend(whole.into_iter().map(|piece| (piece, Some(status))));
				continue;
			}
			for (lower, gcd) in self.regular_gcds(&mut elimination, vec![lower], inner)? {
				pieces.extend(self.attach(&lower, &gcd)?.into_iter().map(|piece| (piece, Some(status))));
				if gcd.degree_in(v) < link.degree {
					let cofactor = link.polynomial.pseudo_divide(&gcd)?.quotient;
					pieces.extend(self.attach(&lower, &cofactor)?.into_iter().map(|piece| (piece, None)));
				}
			}
		}
		each(pieces, |(piece, status)| Ok(self.extend(vec![piece], &upper, scope)?.into_iter().map(|whole| (whole, status)).collect()))
	}

	/// Covers lower chains on which the resultant vanishes, each piece with the gcd on it.
	pub(super) fn regular_gcds(
		&self,
		elimination: &mut Elimination<F>,
		mut open: Vec<Chain<F>>,
		scope: &Scope<F>,
	) -> Result<Vec<(Chain<F>, Polynomial<F>)>> {
		let (link, mut found) = (elimination.link, Vec::new());
		for degree in 1..=link.degree {
			if open.is_empty() {
				break;
			}
			let gcd = elimination.gcd_of_degree(degree)?;
			let (principal, mut next) = (gcd.leading_in(link.variable), Vec::new());
			while let Some(chain) = open.pop() {
				let needed = std::slice::from_ref(&link.initial);
				for chain in self.avoiding(chain, needed, scope)? {
					for (piece, status) in self.regularize(&principal, chain.clone(), scope)? {
						match status {
							_ if piece.len() > chain.len() => open.push(piece),
							Status::Vanishes => next.push(piece),
							Status::Regular => {
								if degree < link.degree {
									next.extend(self.intersect(&principal, &piece, scope)?);
								}
								found.push((piece, gcd.clone()));
							}
						}
					}
				}
			}
			open = next;
		}
		Ok(found)
	}

	/// The pieces on which all of `polynomials` are regular.
	pub(super) fn avoiding(&self, chain: Chain<F>, polynomials: &[Polynomial<F>], scope: &Scope<F>) -> Result<Vec<Chain<F>>> {
		let (mut open, mut done) = (vec![(chain, 0)], Vec::new());
		while let Some((chain, passed)) = open.pop() {
			let Some(f) = polynomials.get(passed) else {
				done.push(chain);
				continue;
			};
			let length = chain.len();
			for (piece, status) in self.regularize(f, chain, scope)? {
				let passed = if piece.len() > length { 0 } else { passed + 1 };
				open.extend((status == Status::Regular).then_some((piece, passed)));
			}
		}
		Ok(done)
	}

	/// Puts `upper` back on pieces of the chain that was below it.
	pub(super) fn extend(&self, mut pieces: Vec<Chain<F>>, upper: &[&Link<F>], scope: &Scope<F>) -> Result<Vec<Chain<F>>> {
		for (done, link) in upper.iter().enumerate() {
			let scope = &scope.below(upper.len() - done);
			pieces = each(pieces, |piece| {
				// A piece of the same dimension consists of whole components.
				if piece.len() == link.below.len() {
					return Ok(vec![piece.with(link.polynomial.clone())]);
				}
				let regular = self.avoiding(piece, std::slice::from_ref(&link.initial), scope)?;
				each(regular, |piece| self.attach(&piece, &link.polynomial))
			})?;
		}
		Ok(pieces)
	}
}

/// The iterated pseudo-remainder.
pub(super) fn remainder<F: Sampled>(f: &Polynomial<F>, chain: &Chain<F>) -> Result<Polynomial<F>> {
	chain.downwards().try_fold(f.clone(), |rest, link| rest.sparse_pseudo_remainder(&link.polynomial, link.variable)?.normalized())
}
