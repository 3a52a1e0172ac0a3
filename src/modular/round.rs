//! The images of one shape, gathered until every row is reconstructed and confirmed.

use num_bigint::BigUint;

use super::crt::ChineseRemainder;
use super::reconstruct::{Failure, RationalRow, Residues, RowImages};
use crate::Result;
use crate::field::PrimeField;
use crate::work::{Event, check_cancelled, parallel, repertoire, report, spend};

/// The residues of an image, row by row.
pub(crate) type Rows = Vec<Vec<u64>>;

/// Takes the number of primes used so far, and gives the wanted rows at some further primes.
type Replay<'a> = dyn FnMut(usize, &[bool]) -> Result<Vec<Option<(PrimeField, Rows)>>> + 'a;

pub(super) struct Round {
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
	pub(super) fn new(check_field: PrimeField, check: Vec<Vec<u64>>) -> Self {
		let open = |row: Vec<u64>| Row::Open { check: Residues::new(&check_field, &row), images: Vec::new() };
		Self { check_field, primes: Vec::new(), rows: check.into_iter().map(open).collect() }
	}

	pub(super) fn add(&mut self, field: PrimeField, image: Vec<Vec<u64>>) {
		self.primes.push(field);
		for (row, values) in self.rows.iter_mut().zip(image) {
			if let Row::Open { images, .. } = row {
				images.push(Residues::new(&field, &values));
			}
		}
	}

	pub(super) fn wanted(&self) -> Vec<bool> {
		self.rows.iter().map(|row| row.denominator().is_none()).collect()
	}

	/// Adds images until every row is confirmed. `None` if the round must be abandoned.
	pub(super) fn complete(mut self, replay: &mut Replay) -> Result<Option<Vec<RationalRow>>> {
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
			for image in replay(count, &wanted)? {
				match image {
					Some((field, rows)) => self.add(field, rows),
					None => refused += 1,
				}
			}
		}
	}

	/// Lifts the rows that have enough primes. False if the check prime refutes one.
	pub(super) fn reconstruct(&mut self, thorough: bool) -> Result<bool> {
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
			let verdicts = parallel::try_map(runs, |(place, (rows, hint))| {
				// The first open row passes its denominator on.
				let (mut hint, mut is_first_open) = (hint.clone(), place == 0 && repertoire().reconstructs_gradually);
				for row in rows {
					check_cancelled()?;
					if let Row::Open { check, images } = row {
						let words = 1 + crt.modulus().bits() / 64;
						spend(words * (words * 50 + check.count() as u64 * 40));
						let images = RowImages { crt, images, check_field, check };
						let mut outcome = images.reconstruct(hint.as_ref());
						if matches!(outcome, Err(Failure::TooFewPrimes)) && std::mem::take(&mut is_first_open) {
							outcome = images.reconstruct_gradually();
						}
						match outcome {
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
