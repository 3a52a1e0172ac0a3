//! Computing over Q by way of many primes.

mod crt;
mod lift;
mod primes;
mod reconstruct;

pub(crate) use lift::{Image, Images, lift};
pub(crate) use primes::Primes;
