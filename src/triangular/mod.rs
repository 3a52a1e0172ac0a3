//! Triangular sets and characteristic pairs.

mod pair;
mod set;

pub use pair::CharacteristicPair;
pub use set::TriangularSet;
pub(crate) use set::distinct_nonconstant;
