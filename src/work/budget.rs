//! Trying a shortcut that is only worth a fixed amount of work.

use super::context::{check_cancelled, on_this_process};
use super::guesses::{rely_on, with_own_guesses};
use super::meter::{self, Terms, UNLIMITED};
use crate::{Error, Result};

/// The result of `job`, or `None` if it takes more work than `budget`. It saves no tasks.
pub(crate) fn within_budget<T>(budget: u64, job: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
	let terms = Terms { budget: budget.min(UNLIMITED - 1), ..Terms::default() };
	match with_own_guesses(|| meter::on_terms(terms, || on_this_process(job)).0) {
		(Err(Error::Cancelled), _) => check_cancelled().map(|()| None),
		(outcome, proof) => {
			rely_on(proof);
			outcome.map(Some)
		}
	}
}

#[cfg(test)]
mod tests;
