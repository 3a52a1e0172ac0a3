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
mod tests {
    use super::*;
    use crate::Proof;
    use crate::work::{MILLISECOND, note_guess, spend, with_proof};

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
        assert!(!meter::is_on_a_budget());
    }

    #[test]
    fn only_a_job_that_ends_passes_its_guess_on() {
        let guessing = || {
            note_guess();
            costing(5000)
        };
        let attempt = |budget| with_proof(|| within_budget(budget, guessing));
        assert_eq!(attempt(9000), Ok((Some(5000), Proof::Probabilistic)));
        assert_eq!(attempt(1000), Ok((None, Proof::Exact)));
    }
}
