//! A computation that can be lifted, and its work at one place.

use super::shortening::{self, Moduli};
use crate::Result;
use crate::field::Field;
use crate::groebner::engine::f4::Trace;
use crate::poly::places::Local;
use crate::poly::{PolyRing, Polynomial};
use crate::work::{Key, Stored};

/// A computation on polynomials that commutes with reduction modulo almost all primes.
pub(crate) trait Liftable: Sync {
	/// What the result consists of besides its polynomials.
	type Outline: PartialEq + Stored + Send + Sync;
	/// What makes the computation cheaper at further places.
	type Memo: Default + Stored + Send + Sync;

	/// Tells this computation from others on the same inputs.
	fn key(&self) -> Key;

	/// Whether one prime often gives the answer, so that the costly memo is best put off.
	fn is_often_short(&self) -> bool {
		false
	}

	/// The trace of F4, if the computation was one run that gave the basis of all inputs.
	fn only_trace<'m>(&self, _memo: &'m Self::Memo) -> Option<&'m Trace> {
		None
	}
}

type FirstImage<M, G> = (<M as Liftable>::Outline, Vec<Polynomial<G>>, <M as Liftable>::Memo);

/// That computation over a residue field.
pub(crate) trait Modular<G: Field>: Liftable {
	/// The memo may be empty unless `learn` is set.
	fn image(&self, ring: &PolyRing<G>, inputs: &[Polynomial<G>], learn: bool) -> Result<FirstImage<Self, G>>;

	/// An image without a memo. That of another place may make it cheaper, but has no say in the result.
	fn image_like(&self, ring: &PolyRing<G>, inputs: &[Polynomial<G>], _memo: &Self::Memo) -> Result<FirstImage<Self, G>> {
		self.image(ring, inputs, false)
	}

	/// The polynomials again. Those not `wanted` may be anything.
	fn replay(
		&self,
		ring: &PolyRing<G>,
		inputs: &[Polynomial<G>],
		memo: &Self::Memo,
		wanted: &[bool],
	) -> Result<Option<Vec<Polynomial<G>>>>;
}

/// Computes in full at the first place above a prime, and replays that at the others.
pub(super) struct Learning<'a, M: Liftable> {
	pub(super) job: &'a M,
	pub(super) learn: bool,
	/// The memo of another prime, which only serves if none is to be learned.
	pub(super) like: Option<&'a M::Memo>,
	pub(super) first: Option<(M::Outline, Moduli, M::Memo)>,
}

impl<G: Field, M: Modular<G>> Local<G> for Learning<'_, M> {
	fn run(&mut self, ring: &PolyRing<G>, inputs: &[Polynomial<G>]) -> Result<Option<Vec<Polynomial<G>>>> {
		if let Some((_, moduli, memo)) = &self.first {
			let wanted = &vec![true; moduli.len()];
			return Replaying { job: self.job, memo, moduli, wanted }.run(ring, inputs);
		}
		let (outline, mut polynomials, memo) = match self.like.filter(|_| !self.learn) {
			Some(memo) => self.job.image_like(ring, inputs, memo)?,
			None => self.job.image(ring, inputs, self.learn)?,
		};
		let moduli = shortening::choose_moduli(&polynomials)?;
		shortening::shorten(&mut polynomials, &moduli, &vec![true; moduli.len()])?;
		self.first = Some((outline, moduli, memo));
		Ok(Some(polynomials))
	}
}

/// Gives zero for the polynomials that are not wanted.
pub(super) struct Replaying<'a, M: Liftable> {
	pub(super) job: &'a M,
	pub(super) memo: &'a M::Memo,
	pub(super) moduli: &'a Moduli,
	pub(super) wanted: &'a [bool],
}

impl<G: Field, M: Modular<G>> Local<G> for Replaying<'_, M> {
	fn run(&mut self, ring: &PolyRing<G>, inputs: &[Polynomial<G>]) -> Result<Option<Vec<Polynomial<G>>>> {
		let mut needed = self.wanted.to_vec();
		for (modulus, &wanted) in self.moduli.iter().zip(self.wanted) {
			modulus.iter().for_each(|&modulus| needed[modulus] |= wanted);
		}
		let replayed = self.job.replay(ring, inputs, self.memo, &needed)?;
		let Some(mut polynomials) = replayed.filter(|all| all.len() == needed.len()) else {
			return Ok(None);
		};
		if !shortening::shorten(&mut polynomials, self.moduli, self.wanted)? {
			return Ok(None);
		}
		let zero = ring.zero();
		let kept = |(g, &wanted): (Polynomial<G>, &bool)| if wanted { g } else { zero.clone() };
		Ok(Some(polynomials.into_iter().zip(self.wanted).map(kept).collect()))
	}
}
