//! The driver that lifts a computation to Q from its images modulo primes.
//!
//! A round starts with two images that are each a full result, and which vote on the *shape* of the answer. One of
//! them leaves a memo that makes further images cheap; the other takes no part in remaindering and
//! must confirm every coefficient. A round is abandoned if the two disagree, if their shape has
//! fewer votes than another, or if the memo turns out to come from an unlucky prime.

use std::collections::HashSet;

use super::reconstruct::RationalRow;
use super::round::{Round, Rows};
use crate::field::PrimeField;
use crate::work::{Stored, parallel, stored_fields};
use crate::{Error, Result};

/// An answer modulo a prime: what is the same at all lucky primes, and rows of residues.
pub(crate) struct Image<Shape> {
	pub(crate) shape: Shape,
	pub(crate) rows: Vec<Vec<u64>>,
}

stored_fields!(Image<Shape: Stored> { shape, rows });

pub(crate) type Learned<I> = (Image<<I as Images>::Shape>, <I as Images>::Memo);

/// A computation that commutes with reduction modulo all but finitely many primes. The primes of
/// one call are worked on at the same time. Each gives `None` if it is visibly unlucky.
pub(crate) trait Images: Sync {
	type Shape: PartialEq + Send + Sync;
	type Memo: Send + Sync;

	/// Whether one prime often gives the answer, so that the costly memo is best put off.
	fn is_often_short(&self) -> bool {
		false
	}

	/// Images that are right even if all other primes are unlucky. A memo only counts where the flag asks for one.
	fn compute(&self, primes: &[(PrimeField, bool)]) -> Result<Vec<Option<Learned<Self>>>>;

	/// Rows of the given shape at further primes, of which it takes at least one. Those that are not `wanted`
	/// may be left empty.
	fn replay(&self, memo: &Self::Memo, shape: &Self::Shape, supply: Supply, wanted: &[bool]) -> Result<Vec<(PrimeField, Option<Rows>)>>;
}

/// The primes of one lifting. They may be a caller's, so each is checked.
pub(crate) struct Source<'a> {
	primes: Box<dyn Iterator<Item = PrimeField> + 'a>,
	used: HashSet<PrimeField>,
}

impl<'a> Source<'a> {
	pub(crate) fn new(primes: impl IntoIterator<Item = PrimeField, IntoIter: 'a>) -> Self {
		Self { primes: Box::new(primes.into_iter()), used: HashSet::new() }
	}

	/// A smaller prime would confirm too little. One just above 2^32 has the cost of a whole word,
	/// and half its worth.
	fn try_next(&mut self) -> Result<Option<PrimeField>> {
		let Some(field) = self.primes.next() else { return Ok(None) };
		if !matches!(field.modulus().ilog2(), 20..32 | 48..) || !self.used.insert(field) {
			let cause = "lifting needs distinct primes between 2^20 and 2^32, or above 2^48";
			return Err(Error::Invalid(format!("{cause}, and cannot take {}", field.modulus())));
		}
		Ok(Some(field))
	}

	fn next(&mut self) -> Result<PrimeField> {
		self.try_next()?.ok_or_else(|| Error::Limit("the primes ran out before the images settled".into()))
	}
}

/// The primes for one batch of replays.
pub(crate) struct Supply<'a, 'b> {
	source: &'a mut Source<'b>,
	pub(crate) first: PrimeField,
	/// How many primes the round has had.
	pub(crate) used: usize,
}

impl Supply<'_, '_> {
	/// The number of further primes after which another attempt to reconstruct is worth its cost.
	pub(crate) fn called_for(&self) -> usize {
		(self.used / 12).max(1)
	}

	/// A batch of `count` primes that starts with `self.first`. It is shorter if the primes run out.
	pub(crate) fn take(self, count: usize) -> Result<Vec<PrimeField>> {
		let mut batch = vec![self.first];
		for _ in 1..count {
			batch.extend(self.source.try_next()?);
		}
		Ok(batch)
	}

	/// The primes that are called for, and more to keep all threads busy.
	pub(crate) fn for_all_threads(self) -> Result<Vec<PrimeField>> {
		let count = self.called_for().next_multiple_of(parallel::threads());
		self.take(count)
	}
}

pub(crate) fn lift_images<I: Images>(images: &I, mut primes: Source) -> Result<(I::Shape, Vec<RationalRow>)> {
	const ROUNDS: usize = 50;
	let mut outvoted: Vec<I::Shape> = Vec::new();
	for _ in 0..ROUNDS {
		let (first, second) = (primes.next()?, primes.next()?);
		let mut started = images.compute(&[(first, !images.is_often_short()), (second, false)])?;
		let (Some((image, memo)), Some((check, _))) = (started[0].take(), started[1].take()) else {
			continue;
		};
		let mut memo = Some(memo).filter(|_| !images.is_often_short());
		let votes = |shape: &I::Shape| outvoted.iter().filter(|other| *other == shape).count();
		let leads = outvoted.iter().all(|other| votes(other) < votes(&image.shape) + 2);
		if image.shape == check.shape && leads {
			let mut round = Round::new(second, check.rows);
			round.add(first, image.rows);
			if memo.is_none() && round.reconstruct(true)? && round.wanted().contains(&true) {
				let third = primes.next()?;
				let alike = images.compute(&[(third, true)])?.remove(0).filter(|(other, _)| other.shape == image.shape);
				memo = alike.map(|(other, memo)| {
					round.add(third, other.rows);
					memo
				});
			}
			let mut replay = |used: usize, wanted: &[bool]| {
				let Some(memo) = &memo else { return Ok(vec![None]) };
				let supply = Supply { first: primes.next()?, source: &mut primes, used };
				let rows = images.replay(memo, &image.shape, supply, wanted)?;
				Ok(rows.into_iter().map(|(field, rows)| Some((field, rows?))).collect())
			};
			if let Some(rows) = round.complete(&mut replay)? {
				return Ok((image.shape, rows));
			}
		}
		outvoted.extend([image.shape, check.shape]);
	}
	Err(Error::Limit(format!("the images modulo primes did not agree in {ROUNDS} attempts")))
}

#[cfg(test)]
mod tests;
