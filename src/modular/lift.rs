//! The driver that lifts a computation to Q from its images modulo primes.
//!
//! A round starts with two independent images, which vote on the *shape* of the answer. One of
//! them leaves a memo that makes further images cheap; the other takes no part in remaindering and
//! must confirm every coefficient. A round is abandoned if the two disagree, if their shape has
//! fewer votes than another, or if the memo turns out to come from an unlucky prime.

use num_bigint::BigUint;

use super::Primes;
use super::crt::ChineseRemainder;
use super::reconstruct::{Failure, RationalRow, Residues, RowImages};
use crate::field::PrimeField;
use crate::parallel;
use crate::work::{Event, Stored, check_cancelled, report, stored_fields};
use crate::{Error, Result};

/// An answer modulo a prime: what is the same at all lucky primes, and rows of residues.
pub(crate) struct Image<Shape> {
    pub(crate) shape: Shape,
    pub(crate) rows: Vec<Vec<u64>>,
}

stored_fields!(Image<Shape: Stored> { shape, rows });

pub(crate) type Learned<I> = (Image<<I as Images>::Shape>, <I as Images>::Memo);
pub(crate) type Rows = Vec<Vec<u64>>;

/// A computation that commutes with reduction modulo all but finitely many primes. The primes of
/// one call are worked on at the same time. Each gives `None` if it is visibly unlucky.
pub(crate) trait Images: Sync {
    type Shape: PartialEq + Send + Sync;
    type Memo: Send + Sync;
    /// Whether one prime often gives the answer, so that the costly memo is best put off.
    const IS_OFTEN_SHORT: bool = false;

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
    mut primes: Primes,
) -> Result<(I::Shape, Vec<RationalRow>)> {
    const ROUNDS: usize = 50;
    let mut outvoted: Vec<I::Shape> = Vec::new();
    for _ in 0..ROUNDS {
        let (first, second) = (next_prime(&mut primes)?, next_prime(&mut primes)?);
        let mut started = images.compute(&[(first, !I::IS_OFTEN_SHORT), (second, false)])?;
        let (Some((image, memo)), Some((check, _))) = (started[0].take(), started[1].take()) else {
            continue;
        };
        let mut memo = Some(memo).filter(|_| !I::IS_OFTEN_SHORT);
        let votes = |shape: &I::Shape| outvoted.iter().filter(|other| *other == shape).count();
        let leads = outvoted.iter().all(|other| votes(other) < votes(&image.shape) + 2);
        if image.shape == check.shape && leads {
            let mut round = Round::new(second, check.rows);
            round.add(first, image.rows);
            if memo.is_none() && round.reconstruct(true)? && round.wanted().contains(&true) {
                let third = next_prime(&mut primes)?;
                let alike = images
                    .compute(&[(third, true)])?
                    .remove(0)
                    .filter(|(other, _)| other.shape == image.shape);
                memo = alike.map(|(other, memo)| {
                    round.add(third, other.rows);
                    memo
                });
            }
            let replay = |primes: &mut Primes, count: usize, wanted: &[bool]| {
                let Some(memo) = &memo else { return Ok(vec![None]) };
                let mut batch = vec![next_prime(primes)?];
                batch.extend(primes.take(images.batch_size(batch[0], count)? - 1));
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

fn next_prime(primes: &mut Primes) -> Result<PrimeField> {
    primes.next().ok_or_else(|| Error::Limit("the primes ran out before the images settled".into()))
}

/// Gives the wanted rows at about so many further primes.
type Replay<'a> = dyn FnMut(usize, &[bool]) -> Result<Vec<Option<(PrimeField, Rows)>>> + 'a;

struct Round {
    check_field: PrimeField,
    primes: Vec<PrimeField>,
    rows: Vec<Row>,
}

enum Row {
    Open { check: Residues, images: Vec<Residues> },
    Lifted(RationalRow),
}

impl Row {
    fn denominator(&self) -> Option<&BigUint> {
        match self {
            Self::Open { .. } => None,
            Self::Lifted(row) => Some(&row.denominator),
        }
    }
}

impl Round {
    fn new(check_field: PrimeField, check: Vec<Vec<u64>>) -> Self {
        let open = |row: Vec<u64>| Row::Open {
            check: Residues::new(&check_field, &row),
            images: Vec::new(),
        };
        Self { check_field, primes: Vec::new(), rows: check.into_iter().map(open).collect() }
    }

    fn add(&mut self, field: PrimeField, image: Vec<Vec<u64>>) {
        self.primes.push(field);
        for (row, values) in self.rows.iter_mut().zip(image) {
            if let Row::Open { images, .. } = row {
                images.push(Residues::new(&field, &values));
            }
        }
    }

    fn wanted(&self) -> Vec<bool> {
        self.rows.iter().map(|row| row.denominator().is_none()).collect()
    }

    /// Adds images until every row is confirmed. `None` if the round must be abandoned.
    fn complete(mut self, replay: &mut Replay) -> Result<Option<Vec<RationalRow>>> {
        let (mut refused, mut last_thorough) = (0, 0);
        loop {
            // Failed attempts are costly with many primes, so most passes then give up early.
            let count = self.primes.len();
            let thorough = count < 64 || count >= 2 * last_thorough;
            if thorough {
                last_thorough = count;
            }
            if refused > count + 1 || !self.reconstruct(thorough)? {
                return Ok(None);
            }
            let wanted = self.wanted();
            if !wanted.contains(&true) {
                let lifted = |row| if let Row::Lifted(row) = row { Some(row) } else { None };
                return Ok(self.rows.into_iter().map(lifted).collect());
            }
            report(Event::Primes { used: count })?;
            for image in replay((count / 12).max(1), &wanted)? {
                match image {
                    Some((field, rows)) => self.add(field, rows),
                    None => refused += 1,
                }
            }
        }
    }

    /// Lifts the rows that have enough primes. False if the check prime refutes one.
    fn reconstruct(&mut self, thorough: bool) -> Result<bool> {
        const RUN: usize = 32;
        let (crt, check_field) = (&ChineseRemainder::of_distinct(&self.primes), &self.check_field);
        let mut tried: Vec<Option<BigUint>> = Vec::new();
        // Runs of rows are lifted in parallel. One that gets a new hint from that has another go.
        loop {
            let mut latest = None;
            let hint = |rows: &[Row]| {
                let own = rows.iter().rev().find_map(Row::denominator).or(latest.as_ref()).cloned();
                std::mem::replace(&mut latest, own)
            };
            let hints: Vec<_> = self.rows.chunks(RUN).map(hint).collect();
            if hints == tried {
                return Ok(true);
            }
            let runs = self.rows.chunks_mut(RUN).zip(&hints).enumerate();
            let runs = runs.filter(|(place, (_, hint))| tried.get(*place) != Some(hint));
            let verdicts = parallel::try_map(runs, |(_, (rows, hint))| {
                let mut hint = hint.clone();
                for row in rows {
                    check_cancelled()?;
                    if let Row::Open { check, images } = row {
                        match (RowImages { crt, images, check_field, check })
                            .reconstruct(hint.as_ref())
                        {
                            Ok(lifted) => *row = Row::Lifted(lifted),
                            Err(Failure::Refuted) => return Ok(false),
                            Err(Failure::TooFewPrimes) if thorough => continue,
                            Err(Failure::TooFewPrimes) => break,
                        }
                    }
                    hint = row.denominator().cloned();
                }
                Ok(true)
            })?;
            if verdicts.contains(&false) {
                return Ok(false);
            }
            tried = hints;
        }
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;
    use crate::field::Field;

    const SEED: u64 = 3;

    /// The row (1, -7^90 / 11^40, 5 / 3), spoilt at chosen places of the stream of primes.
    #[derive(Default)]
    struct Spoilt {
        wrong_shape: Vec<usize>,
        wrong_value: Vec<usize>,
        misleading_memo: Vec<usize>,
    }

    fn is_among(places: &[usize], field: PrimeField) -> bool {
        places.iter().any(|&place| Primes::new(SEED).nth(place) == Some(field))
    }

    fn expected() -> RationalRow {
        let (top, bottom) = (BigInt::from(7).pow(90), BigInt::from(11).pow(40));
        RationalRow {
            denominator: bottom.magnitude() * 3u8,
            numerators: vec![&bottom * 3, top * -3, bottom * 5],
        }
    }

    fn row(field: PrimeField, wrong: bool) -> Vec<Vec<u64>> {
        let RationalRow { numerators, denominator } = expected();
        let inverse = field.inv(&field.residue(&denominator)).unwrap();
        let mut row: Vec<_> =
            numerators.iter().map(|n| field.mul(&field.integer(n), &inverse)).collect();
        row[2] = field.add(&row[2], &wrong.into());
        vec![row]
    }

    impl Images for Spoilt {
        type Shape = bool;
        type Memo = bool;

        fn compute(&self, primes: &[(PrimeField, bool)]) -> Result<Vec<Option<Learned<Self>>>> {
            let image = |&(field, _): &(PrimeField, bool)| {
                let shape = !is_among(&self.wrong_shape, field);
                let rows = row(field, !shape || is_among(&self.wrong_value, field));
                Some((Image { shape, rows }, is_among(&self.misleading_memo, field)))
            };
            Ok(primes.iter().map(image).collect())
        }

        fn replay(
            &self,
            memo: &bool,
            _: &bool,
            primes: &[PrimeField],
            _: &[bool],
        ) -> Result<Vec<Option<Rows>>> {
            let is_wrong = |field| *memo || is_among(&self.wrong_value, field);
            Ok(primes.iter().map(|&field| Some(row(field, is_wrong(field)))).collect())
        }
    }

    #[test]
    fn survives_every_kind_of_unlucky_prime() {
        let cases = [
            Spoilt::default(),
            Spoilt { wrong_shape: vec![0], ..Default::default() },
            Spoilt { wrong_shape: vec![1, 2], ..Default::default() },
            Spoilt { wrong_value: vec![0, 4], ..Default::default() },
            Spoilt { wrong_value: vec![1], ..Default::default() },
            Spoilt { misleading_memo: vec![0], ..Default::default() },
        ];
        for case in cases {
            assert_eq!(lift_images(&case, Primes::new(SEED)).unwrap(), (true, vec![expected()]));
        }
    }
}
