//! Isolating positive roots by Descartes' rule of signs.
//!
//! An interval has no more roots than its Bernstein coefficients have changes of sign, and the two
//! numbers have one parity. Intervals are halved until that leaves no doubt. Those that run out of
//! precision are taken up again with twice as much (Eigenwillig and others' "bitstream" method).

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

use super::bernstein::Bernstein;
use super::doubled;
use crate::Result;
use crate::work::parallel;

/// The numbers `u / (1 - u)` for u from `index / 2^depth` to `(index + 1) / 2^depth`.
#[derive(Clone, Default)]
pub(super) struct Interval {
	pub(super) index: BigUint,
	pub(super) depth: u64,
}

impl Interval {
	fn holds(&self, other: &Self) -> bool {
		self.depth <= other.depth && &other.index >> (other.depth - self.depth) == self.index
	}

	fn halves(&self) -> [Self; 2] {
		[0u8, 1].map(|half| Self { index: 2u8 * &self.index + half, depth: self.depth + 1 })
	}
}

/// An interval for each positive root of a squarefree polynomial without rational roots, and whether
/// the polynomial is negative at its start.
pub(super) fn positive_roots(f: &[BigInt]) -> Result<Vec<(Interval, bool)>> {
	let signs: Vec<_> = f.iter().filter(|c| !c.is_zero()).map(BigInt::sign).collect();
	let changes = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
	if changes < 2 {
		return Ok(vec![(Interval::default(), f[0].is_negative()); changes]);
	}
	let (mut open, mut roots, mut precision) = (vec![Interval::default()], Vec::new(), f.len() as u64 + 64);
	while !open.is_empty() {
		let wanted = std::mem::take(&mut open);
		let mut stack = vec![(Interval::default(), Bernstein::of_positive_axis(f, precision)?)];
		while !stack.is_empty() {
			let mut undecided = Vec::new();
			while let Some((interval, form)) = stack.pop_if(|_| undecided.len() < parallel::threads()) {
				if !wanted.iter().any(|wanted| wanted.holds(&interval)) {
					let leads_there = wanted.iter().any(|wanted| interval.holds(wanted));
					undecided.extend(leads_there.then_some((interval, form)));
					continue;
				}
				match form.sign_changes() {
					None => open.push(interval),
					Some(0) => {}
					Some(1) => roots.push((interval, form.is_negative_at_start())),
					Some(_) => undecided.push((interval, form)),
				}
			}
			let halved = |(interval, form): (Interval, Bernstein)| Ok(interval.halves().into_iter().zip(form.halves()?));
			stack.extend(parallel::try_map(undecided, halved)?.into_iter().flatten());
		}
		precision = doubled(precision)?;
	}
	Ok(roots)
}
