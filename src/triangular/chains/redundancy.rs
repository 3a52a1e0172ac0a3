//! Dropping what other chains cover.

use super::chain::Chain;
use super::regularize::Status;
use super::sampled::Sampled;
use super::{Engine, Scope, each};
use crate::Result;
use crate::triangular::covering::{first_remnant, keep_maximal};
use crate::work::{Arrange, MILLISECOND, within_budget};

impl<F: Sampled> Engine<F> {
	fn satisfies(&self, inner: &Chain<F>, outer: &Chain<F>) -> Result<bool> {
		for link in outer.upwards() {
			if self.status(&link.polynomial, inner)? != Some(Status::Vanishes) {
				return Ok(false);
			}
		}
		Ok(true)
	}

	/// Where W(`inner`) lies mostly in W(`outer`), longer chains for the rest, if those are cheap.
	fn remnant(&self, inner: &Chain<F>, outer: &Chain<F>, scope: &Scope<F>) -> Result<Option<Vec<Chain<F>>>> {
		if !self.satisfies(inner, outer)? {
			return Ok(None);
		}
		let initials = outer.initials();
		for initial in &initials {
			if self.status(initial, inner)? == Some(Status::Vanishes) {
				return Ok(None);
			}
		}
		let rest = within_budget(30 * MILLISECOND, || {
			let pieces = each(initials, |initial| self.intersect(&initial, inner, scope))?;
			each(pieces, |piece| self.avoiding(piece, &scope.avoided, scope))
		})?;
		Ok(rest.filter(|rest| rest.iter().all(|piece| piece.len() > inner.len())))
	}

	/// Chains that cover the same points, by decreasing dimension.
	pub(super) fn irredundant(&self, mut open: Vec<Chain<F>>, scope: &Scope<F>) -> Result<Vec<Chain<F>>> {
		let mut kept: Vec<Chain<F>> = Vec::new();
		while let Some(length) = open.iter().map(Chain::len).min() {
			let mut batch: Vec<_> = open.extract_if(.., |chain| chain.len() == length).collect();
			batch.arrange_by_key(largest_first);
			for chain in batch {
				match first_remnant(&kept, |outer| self.remnant(&chain, outer, scope))? {
					Some(rest) => open.extend(rest),
					None => kept.push(chain),
				}
			}
		}
		Ok(kept)
	}

	/// Without the chains whose components all meet the set W of one other in a dense part.
	pub(super) fn irredundant_closures(&self, mut chains: Vec<Chain<F>>) -> Result<Vec<Chain<F>>> {
		chains.arrange_by_key(largest_first);
		let mut kept = Vec::new();
		keep_maximal(&mut kept, chains, |inner, outer| {
			let scope = Scope { room: inner.len(), avoided: Vec::new() };
			let section = |initial| self.intersect(&initial, inner, &scope);
			Ok(self.satisfies(inner, outer)? && each(outer.initials(), section)?.is_empty())
		})?;
		Ok(kept)
	}
}

fn largest_first<F: Sampled>(chain: &Chain<F>) -> (usize, std::cmp::Reverse<u64>, usize) {
	let degree = chain.degrees().into_iter().map(u64::from).fold(1, u64::saturating_mul);
	(chain.len(), std::cmp::Reverse(degree), chain.terms())
}
