//! Triangular sets and characteristic pairs.

pub(crate) mod chains;
pub(crate) mod covering;
mod divisibility;
mod generic;
mod pair;
mod reduction;
mod saturation;
mod set;

pub use divisibility::PseudoDivisibility;
pub use generic::CorollaryCheck;
pub use pair::CharacteristicPair;
pub use reduction::PseudoReduction;
pub use set::TriangularSet;
