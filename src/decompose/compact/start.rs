//! The first parts of a system.

use super::{Compact, Part};
use crate::Result;
use crate::decompose::seen::Seen;
use crate::factor::zeros::first_split;
use crate::field::Field;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::Polynomial;
use crate::poly::order::Grevlex;
use crate::triangular::covering::keep_maximal;
use crate::work::{Arrange, parallel};

/// Each equation on its own, except that many linear ones in a row are one step of linear algebra.
fn groups<F: Field>(equations: &[Polynomial<F>], joins_linear: bool) -> impl Iterator<Item = &[Polynomial<F>]> {
	const MANY: usize = 16;
	let runs = equations.chunk_by(|a, b| a.degree() <= Some(1) && b.degree() <= Some(1));
	runs.flat_map(move |run| run.chunks(if joins_linear && run.len() >= MANY { run.len() } else { 1 }))
}

impl<F: Field> Compact<F> {
	/// Dimensions below `least` are of no interest.
	pub(super) fn first_parts(&self, ideal: &Ideal<F>, least: usize) -> Result<Vec<Part<F>>> {
		let (variables, equations) = (ideal.ring().arity(), ideal.generators().len());
		if equations < variables {
			return self.one_equation_at_a_time(ideal, least);
		}
		let whole = ideal.basis(Grevlex)?;
		// By Krull's theorem, each equation takes at most one dimension from a component.
		let floor = variables.saturating_sub(equations.min(whole.polynomials().len()));
		Ok(self.part(&whole, &[], &[], floor)?.into_iter().collect())
	}

	/// Splits after each equation, so that the basis of the whole mixture is never needed.
	fn one_equation_at_a_time(&self, ideal: &Ideal<F>, least: usize) -> Result<Vec<Part<F>>> {
		let basis = GroebnerBasis::of_zero(&self.ring, ideal);
		let n = self.ring.arity();
		let equations = basis.ring().import_all(ideal.generators())?;
		let mut parts = vec![Part { basis, dimension: n, floor: n, independent: None }];
		let mut floor = n;
		for group in groups(&equations, self.takes_shortcuts) {
			floor = floor.saturating_sub(group.len()).max(least);
			let cut = |part: Part<F>| self.part(&part.basis, group, &[], floor);
			parts = self.split_fully(parallel::try_map(parts, cut)?.into_iter().flatten())?;
		}
		Ok(parts)
	}

	/// Parts with the same zeros and the same floor, in whose bases nothing factors.
	fn split_fully(&self, parts: impl Iterator<Item = Part<F>>) -> Result<Vec<Part<F>>> {
		let (mut open, mut done, mut seen) = (parts.collect::<Vec<_>>(), Vec::new(), Seen::default());
		while !open.is_empty() {
			open.retain(|part| seen.insert(part.basis.polynomials()));
			let split = |part: &Part<F>| {
				let factors = first_split(part.basis.polynomials())?;
				factors.map(|factors| self.branches(&part.basis, &factors, part.floor)).transpose()
			};
			let outcomes = parallel::try_map(&open, split)?;
			for (part, branches) in std::mem::take(&mut open).into_iter().zip(outcomes) {
				match branches {
					Some(branches) => open.extend(branches),
					None => done.push(part),
				}
			}
		}
		done.arrange_by_key(|part| std::cmp::Reverse(part.dimension));
		let mut kept = Vec::new();
		keep_maximal(&mut kept, done, |inner, outer| inner.basis.includes(&outer.basis))?;
		Ok(kept)
	}
}
