//! Solves polynomial systems exactly, over any field, by splitting them into *characteristic
//! pairs*: reduced lex Gröbner bases, each with the normal triangular set inside it (Wang, Dong and
//! Mou, arXiv:1702.08664).
//!
//! ```
//! use chardec::{PolyRing, decompose, field::Rationals};
//!
//! // Variables run from the smallest to the greatest: a < x < y.
//! let ring = PolyRing::new(Rationals, ["a", "x", "y"])?;
//! let pairs = decompose(&ring.system(["a*x = a", "y^2 = x"])?)?;
//! let sets: Vec<_> = pairs.iter().map(|pair| pair.triangular_set().to_string()).collect();
//! assert_eq!(sets, ["[a, y^2 - x]", "[x - 1, y + 1]", "[x - 1, y - 1]"]);
//! # Ok::<(), chardec::Error>(())
//! ```
//!
//! # Where to start
//!
//! | to | see |
//! |---|---|
//! | write polynomials | [`PolyRing`], [`Polynomial`], [`Expression`], [`RingMap`] |
//! | split a [`System`] | [`decompose`], [`triangularize`], [`components`], [`Decomposer`], [`verify`] |
//! | get points, cases of parameters, or a theorem's verdict | [`mod@solve`] |
//! | get real or exact solutions, or regions of parameters | [`solve::RealSystem`], [`solve::Embedding`] |
//! | compute with ideals | [`Ideal`], [`GroebnerBasis`], [`QuotientRing`], [`order`] |
//! | do linear algebra | [`FieldMatrix`], [`PolyMatrix`] |
//! | check the paper's facts | [`CharacteristicPair`], [`TriangularSet`], [`GroebnerBasis::check_corollary_3_10`] |
//! | choose a field, or bring your own | [`field`], [`extension`] |
//! | sweep primes, or lift your own computation | [`modular`], [`ModularMethod`] |
//! | ask a file a question, as the command does | [`query`] |
//! | read files and write results | [`mod@format`] |
//! | watch, stop, save or spread a long run | [`work`] |
//!
//! # What holds everywhere
//!
//! - Variables and their exponents run smallest first. Zeros lie in the algebraic closure.
//! - Bad input gives an [`Error`], never a panic; so does mixing polynomials of different rings.
//!   Only a [`Field`] or an order that breaks its laws voids this.
//! - A result states its [`Proof`]. Over Q it is lifted from random primes and confirmed at a further
//!   one, unless [`Settings::certify`] demands a proof.
//! - The same input and [`Settings`] give the same result, whatever the number of threads. Those
//!   come from the current [rayon] pool.
//!
//! # Features
//!
//! | feature | default | adds |
//! |---|---|---|
//! | `cli` | yes | the command `chardec`; a library can turn it off |
//! | `plot` | with `cli` | `format::Plot`, for pictures in SVG |
//! | `ark` | yes | `field::ArkField`, for the fields of arkworks 0.6 |
//! | `ff` | no | `field::FfField`, for the prime fields of ff 0.14 |
//! | `serde` | no | `Serialize` and `Deserialize` for fields, rings, polynomials, ideals and systems |
//! | `mpi` | no | `work::Cluster`; needs an MPI library |

mod algebra;
mod decompose;
mod error;
pub mod extension;
mod factor;
pub mod field;
pub mod format;
mod groebner;
mod kernel;
pub mod modular;
mod poly;
pub mod query;
mod settings;
mod simd;
pub mod solve;
mod transform;
mod triangular;
mod univariate;
pub mod work;
mod zerodim;

pub use algebra::{FieldMatrix, ModularMethod, PolyMatrix, QuotientRing};
pub use decompose::{
	Component, Components, Decomposer, Decomposition, Goal, Invariants, PairsSoFar, PrimaryComponent, Strategy, Sweep, System,
	Triangularization, components, decompose, triangularize, verify,
};
pub use error::{Error, Result};
pub use factor::Factorization;
#[doc(no_inline)]
pub use field::Field;
pub use groebner::{F4Trace, GroebnerBasis, HilbertSeries, Ideal};
pub use poly::{Expression, PolyRing, Polynomial, PseudoDivision, RingMap, Symbol, order};
pub use settings::{Proof, Settings};
pub use triangular::{CharacteristicPair, CorollaryCheck, PseudoDivisibility, PseudoReduction, TriangularSet};

/// The splitting tree that [`Decomposer::keep_tree`] asks for.
pub mod tree {
	pub use crate::decompose::{Branch, Case, Node};
}

/// What [`verify`] is given, and what it finds.
pub mod verification {
	pub use crate::decompose::{Claim, ClaimedPair, ClaimedResult, Fault};
}

/// What the Python package needs beyond the interface. No release keeps it.
#[doc(hidden)]
pub mod internal {
	pub use crate::field::erased::{AnyElement, AnyField};
	pub use crate::format::syntax::{budget::Budget, fraction::Fraction};
}

/// Runs the code in the manual.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/algebra.md")]
#[doc = include_str!("../docs/fields.md")]
#[doc = include_str!("../docs/finite-characteristic.md")]
#[doc = include_str!("../docs/own-field.md")]
#[doc = include_str!("../docs/tutorial.md")]
#[doc = include_str!("../docs/modular.md")]
struct Manual;
