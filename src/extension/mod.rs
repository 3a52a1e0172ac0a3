//! Fields built from polynomials.

mod algebraic;
mod parameters;
mod rational_functions;
mod reconstruct;

pub use algebraic::{Extension, ExtensionElement};
pub use rational_functions::{RationalFunction, RationalFunctions};
