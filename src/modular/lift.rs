//! The driver that lifts a computation to Q from its images modulo primes.
//!
//! A round starts with two independent images, which vote on the *shape* of the answer. One of
//! them leaves a memo that makes further images cheap; the other takes no part in remaindering and
//! must confirm every coefficient. A round is abandoned if the two disagree, if their shape has
//! fewer votes than another, or if the memo turns out to come from an unlucky prime.

use super::Source;
use super::reconstruct::RationalRow;
use super::round::Round;
use super::round::Rows;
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

    /// Images that rely on no other. A memo only counts where the flag asks for one.
    fn compute(&self, primes: &[(PrimeField, bool)]) -> Result<Vec<Option<Learned<Self>>>>;

    /// Rows of the given shape. Those that are not `wanted` may be left empty.
    fn replay(
        &self,
        memo: &Self::Memo,
        shape: &Self::Shape,
        primes: &[PrimeField],
        wanted: &[bool],
    ) -> Result<Vec<Option<Rows>>>;

    /// How many primes to replay from `next` on, if about `count` are called for.
    fn batch_size(&self, _next: PrimeField, count: usize) -> Result<usize> {
        Ok(count.next_multiple_of(parallel::threads()))
    }
}

pub(crate) fn lift_images<I: Images>(
    images: &I,
    mut primes: Source,
) -> Result<(I::Shape, Vec<RationalRow>)> {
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
                let alike = images
                    .compute(&[(third, true)])?
                    .remove(0)
                    .filter(|(other, _)| other.shape == image.shape);
                memo = alike.map(|(other, memo)| {
                    round.add(third, other.rows);
                    memo
                });
            }
            let replay = |primes: &mut Source, count: usize, wanted: &[bool]| {
                let Some(memo) = &memo else { return Ok(vec![None]) };
                let mut batch = vec![primes.next()?];
                for _ in 1..images.batch_size(batch[0], count)? {
                    batch.extend(primes.try_next()?);
                }
                let rows = images.replay(memo, &image.shape, &batch, wanted)?;
                Ok(batch.into_iter().zip(rows).map(|(field, rows)| Some((field, rows?))).collect())
            };
            if let Some(rows) =
                round.complete(&mut |count, wanted| replay(&mut primes, count, wanted))?
            {
                return Ok((image.shape, rows));
            }
        }
        outvoted.extend([image.shape, check.shape]);
    }
    Err(Error::Limit(format!("the images modulo primes did not agree in {ROUNDS} attempts")))
}

#[cfg(test)]
mod tests;
