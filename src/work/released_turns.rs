//! Reading the records of races in checkpoints of the second release.

use super::event::Event;
use super::meter::{MILLISECOND, free_of_charge};
use super::stored::{Key, Stored, Surroundings};
use super::tasks::{Threads, saving_context};
use crate::Result;

/// What the second release has left of a race, in which each turn was a task.
pub(crate) enum Turns<R> {
	Won(R),
	/// Every method had declined, or lost its last turn.
	Lost,
	Undecided,
}

/// `budgets` has the milliseconds of each method's turns in that release, which are part of their keys.
pub(crate) fn recorded_turns<R: Stored>(key: &dyn Fn() -> Option<Key>, around: Surroundings, budgets: &[&[u64]]) -> Result<Turns<R>> {
	let Some((context, key)) = saving_context(key) else { return Ok(Turns::Undecided) };
	let (supervisor, executor) = (&context.supervisor, context.cluster().unwrap_or(&Threads));
	let mut is_out = vec![false; budgets.len()];
	for round in 0..budgets.iter().map(|own| own.len()).max().unwrap_or(0) {
		let record = |(method, budgets): (usize, &&[u64])| {
			let key = key.with(&(method, budgets.get(round)? * MILLISECOND));
			supervisor.checkpoint.as_ref()?.read(key, &supervisor.observer)
		};
		let records = executor.announce(key, budgets.iter().enumerate().map(record).collect())?;
		for (method, record) in records.into_iter().enumerate() {
			let load = || <(Option<R>, bool)>::load(&mut &record?[..], around);
			let Some((result, has_declined)) = free_of_charge(load) else { continue };
			supervisor.observer.report(Event::Resumed);
			if let Some(result) = result {
				return Ok(Turns::Won(result));
			}
			is_out[method] |= has_declined || round + 1 == budgets[method].len();
		}
	}
	Ok(if is_out.contains(&false) { Turns::Undecided } else { Turns::Lost })
}
