//! How a computation may use chance, and what that means for its result.

use crate::work::{Key, Stored, Surroundings};

/// Choices that affect how a result is found, never what it is.
///
/// Threads come from the current [rayon] pool.
///
/// ```
/// use chardec::{Proof, Settings, order::Lex};
/// use chardec::{PolyRing, field::Rationals};
///
/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
/// let ideal = ring.ideal(["x^2 - y", "x*y - 1"])?;
/// assert_eq!(ideal.basis(Lex)?.proof(), Proof::Probabilistic);
/// let certified = ideal.with_settings(Settings::new().certify(true));
/// assert_eq!(certified.basis(Lex)?.proof(), Proof::Exact);
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Settings {
	pub(crate) seed: u64,
	pub(crate) certify: bool,
}

impl Settings {
	/// Seed 0, and no demand for a proof.
	pub fn new() -> Self {
		Self::default()
	}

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

/// What a result rests on.
///
/// A bare answer, such as that of [`Ideal::contains`](crate::Ideal::contains), states none. It is exact
/// if the ideal is exact and its [`Settings`] certify.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Proof {
	/// No unverified random or modular step was relied on.
	Exact,
	/// A random test or a confirmation at a random prime was relied on.
	Probabilistic,
}

impl Proof {
	/// What rests on both.
	pub(crate) fn and(self, other: Self) -> Self {
		if self == Self::Exact { other } else { self }
	}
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

	fn load(input: &mut &[u8], around: Surroundings) -> Option<Self> {
		Some(if bool::load(input, around)? { Self::Exact } else { Self::Probabilistic })
	}
}
