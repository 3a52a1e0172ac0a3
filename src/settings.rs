//! How a computation may use chance, and what that means for its result.

use crate::work::{Home, Key, Stored};

/// Choices that affect how a result is found, never what it is.
///
/// Threads come from the current [rayon] pool.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub(crate) seed: u64,
    pub(crate) certify: bool,
    /// The work after which a run of F4 gives up, because another method is waiting for its turn.
    pub(crate) budget: Option<u64>,
}

impl Settings {
    /// Seeds the choice of primes and of random combinations.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Demands [`Proof::Exact`]. Over Q that can cost far more than finding the result.
    #[must_use]
    pub fn certify(mut self, certify: bool) -> Self {
        self.certify = certify;
        self
    }

    /// The start of the key of a task of this kind.
    pub(crate) fn key(&self, kind: &str) -> Key {
        Key::named(kind).with(&(self.seed, self.certify))
    }
}

/// What a result rests on. The lesser value is the stronger claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Proof {
    /// No unverified random or modular step was relied on.
    Exact,
    /// A random test or a confirmation at a random prime was relied on.
    Probabilistic,
}

impl std::fmt::Display for Proof {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(if *self == Self::Exact { "exact" } else { "probabilistic" })
    }
}

impl Stored for Proof {
    fn save(&self, out: &mut Vec<u8>) {
        (*self == Self::Exact).save(out);
    }

    fn load(input: &mut &[u8], home: Home) -> Option<Self> {
        Some(if bool::load(input, home)? { Self::Exact } else { Self::Probabilistic })
    }
}
