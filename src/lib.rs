#![doc = include_str!("../README.md")]

mod decompose;
mod error;
mod extension;
mod factor;
pub mod field;
pub mod format;
mod groebner;
mod kernel;
mod modular;
mod poly;
mod settings;
mod triangular;

pub use decompose::{Decomposer, Decomposition, Strategy, System, decompose};
pub use error::{Error, Result};
pub use extension::{Extension, ExtensionElement};
pub use factor::Factorization;
pub use field::Field;
pub use groebner::{GroebnerBasis, HilbertSeries, Ideal};
pub use poly::{PolyRing, Polynomial, PseudoDivision, order};
pub use settings::{Proof, Settings};
pub use triangular::{CharacteristicPair, TriangularSet};
