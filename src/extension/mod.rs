//! Fields built from polynomials.

mod algebraic;

pub use algebraic::{Extension, ExtensionElement};
