//! Fields built from polynomials: rational functions, and algebraic extensions such as GF(p^k).

mod algebraic;
mod fraction;
mod interpolation;
mod lift;
mod packed;
mod parameters;
mod rational_functions;
mod reconstruct;

pub use algebraic::{Extension, ExtensionElement};
pub use fraction::RationalFunction;
pub(crate) use interpolation::by_interpolation;
pub(crate) use packed::packed;
pub use rational_functions::RationalFunctions;
