use super::*;
use crate::Proof;
use crate::work::{MILLISECOND, note_guess, spend, with_proof};

fn costing(work: u64) -> Result<u64> {
	spend(work);
	check_cancelled().map(|()| work)
}

#[test]
fn an_inner_budget_ends_alone_but_an_outer_one_ends_both() {
	let nested = |outer, inner| within_budget(outer * MILLISECOND, || within_budget(inner * MILLISECOND, || costing(5 * MILLISECOND)));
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
