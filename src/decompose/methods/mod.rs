//! The ways to split a variety. `schedule.rs` says which of them take turns at which question.

pub(super) mod bases;
pub(super) mod method;
pub(super) mod pivots;
pub(super) mod prime_pairs;
pub(super) mod primes;
pub(super) mod subresultants;
pub(super) mod triangular;
