//! Budgets of work, so that rival methods can take turns.
//!
//! Inner loops count what they do, in units of about a nanosecond. A job on a budget stays on one
//! thread and saves no tasks. So its count, and with it the winner, is the same in every run.

use std::cell::Cell;

use super::{Key, Stored, Surroundings, check_cancelled, on_this_process, parallel, run_tasks};
use crate::{Error, Result};

/// The work of about a millisecond.
pub(crate) const MILLISECOND: u64 = 1_000_000;

const NO_DEADLINE: u64 = u64::MAX;

thread_local! {
    static SPENT: Cell<u64> = const { Cell::new(0) };
    static DEADLINE: Cell<u64> = const { Cell::new(NO_DEADLINE) };
}

/// Counts work. The next check for cancellation fails if that has exhausted a budget.
#[inline]
pub(crate) fn spend(work: u64) {
    SPENT.set(SPENT.get().saturating_add(work.min(1 << 48)));
}

pub(super) fn is_exhausted() -> bool {
    SPENT.get() > DEADLINE.get()
}

pub(crate) fn is_on_a_budget() -> bool {
    DEADLINE.get() != NO_DEADLINE
}

fn until<T>(deadline: u64, job: impl FnOnce() -> T) -> T {
    struct Restore(u64);
    impl Drop for Restore {
        fn drop(&mut self) {
            DEADLINE.set(self.0);
        }
    }
    let _outer = Restore(DEADLINE.replace(deadline));
    job()
}

/// The work still counts, but is not stopped.
pub(super) fn without_deadline<T>(job: impl FnOnce() -> T) -> T {
    until(NO_DEADLINE, job)
}

/// For filling a cache, which only the first caller would pay for.
pub(crate) fn free_of_charge<T>(job: impl FnOnce() -> T) -> T {
    let (spent, result) = (SPENT.get(), without_deadline(job));
    SPENT.set(spent);
    result
}

/// The result of `job`, or `None` if it takes more work than `budget`.
pub(crate) fn within_budget<T>(budget: u64, job: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    let deadline = SPENT.get().saturating_add(budget).min(DEADLINE.get()).min(NO_DEADLINE - 1);
    match until(deadline, || on_this_process(|| parallel::serially(job))) {
        Err(Error::Cancelled) => check_cancelled().map(|()| None),
        outcome => outcome.map(Some),
    }
}

/// One way to a result, which gives up with [`Error::Limit`] or [`Error::Unsupported`].
pub(crate) struct Rival<'a, R> {
    /// The budget of each round that it takes part in.
    pub(crate) milliseconds: &'a [u64],
    pub(crate) run: &'a (dyn Fn() -> Result<R> + Sync),
}

/// The result of the first rival to finish, in the first round in which any does. Each attempt starts
/// afresh, and is a task.
pub(crate) fn take_turns<R: Stored + Send>(
    key: impl Fn() -> Option<Key>,
    around: Surroundings,
    rivals: &[Rival<R>],
) -> Result<Option<R>> {
    let rounds = rivals.iter().map(|rival| rival.milliseconds.len()).max().unwrap_or(0);
    let mut has_given_up = vec![false; rivals.len()];
    let attempt = |&(rival, budget): &(usize, u64)| match within_budget(budget, rivals[rival].run) {
        Err(Error::Limit(_) | Error::Unsupported(_)) => Ok((None, true)),
        outcome => outcome.map(|result| (result, false)),
    };
    for round in 0..rounds {
        let budgets =
            rivals.iter().map(|rival| rival.milliseconds.get(round).unwrap_or(&0) * MILLISECOND);
        let turns: Vec<_> = budgets
            .enumerate()
            .filter(|&(rival, budget)| budget > 0 && !has_given_up[rival])
            .collect();
        // Most jobs end in the first turn, and should not wait for the others.
        for batch in turns.chunks(if round == 0 { 1 } else { super::width() }) {
            let outcomes = run_tasks(batch, &key, |key, turn| key.with(turn), around, attempt)?;
            for (&(rival, _), (result, gave_up)) in batch.iter().zip(outcomes) {
                if result.is_some() {
                    return Ok(result);
                }
                has_given_up[rival] = gave_up;
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn costing(work: u64) -> Result<u64> {
        spend(work);
        check_cancelled().map(|()| work)
    }

    #[test]
    fn an_inner_budget_ends_alone_but_an_outer_one_ends_both() {
        let nested = |outer, inner| {
            within_budget(outer * MILLISECOND, || {
                within_budget(inner * MILLISECOND, || costing(5 * MILLISECOND))
            })
        };
        assert_eq!(nested(9, 9), Ok(Some(Some(5 * MILLISECOND))));
        assert_eq!(nested(9, 1), Ok(Some(None)));
        assert_eq!(nested(1, 9), Ok(None));
        assert!(!is_on_a_budget());
    }

    #[test]
    fn the_first_rival_of_the_earliest_round_wins() {
        let [slow, fair, quick] = [50, 8, 3].map(|count| move || costing(count * MILLISECOND));
        let unable = || Err(Error::unsupported("no"));
        let runs: [&(dyn Fn() -> Result<u64> + Sync); 4] = [&unable, &slow, &fair, &quick];
        let rivals = runs.map(|run| Rival { milliseconds: &[1, 10, 100], run });
        assert_eq!(take_turns(|| None, &[], &rivals), Ok(Some(8 * MILLISECOND)));
        assert_eq!(take_turns(|| None, &[], &rivals[..1]), Ok(None));
    }
}
