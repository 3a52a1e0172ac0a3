#![doc = include_str!("../README.md")]

mod decompose;
mod error;
mod extension;
mod factor;
pub mod field;
pub mod format;
mod groebner;
mod kernel;
pub mod modular;
mod poly;
mod settings;
pub mod solve;
mod triangular;
mod work;

pub use decompose::{
    Branch, Case, Claim, ClaimedPair, Decomposer, Decomposition, Fault, Node, PairsSoFar, Strategy,
    System, decompose, verify,
};
pub use error::{Error, Result};
pub use extension::{Extension, ExtensionElement, RationalFunction, RationalFunctions};
pub use factor::Factorization;
pub use field::Field;
pub use groebner::{GroebnerBasis, HilbertSeries, Ideal, Trace};
pub use poly::{PolyRing, Polynomial, PseudoDivision, order};
pub use settings::{Proof, Settings};
pub use triangular::{
    CharacteristicPair, CorollaryCheck, PseudoDivisibility, PseudoReduction, TriangularSet,
};
#[cfg(feature = "mpi")]
pub use work::Cluster;
use work::parallel;
pub use work::{Cancellation, Checkpoint, Event, Supervisor};
