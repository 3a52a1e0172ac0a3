//! Algebra for callers, built on the engine: matrices, modules, quotient rings and modular methods.

mod elimination;
mod matrix;
mod modular_method;
mod module;
mod newton;
mod poly_matrix;
mod quotient_ring;

pub use matrix::FieldMatrix;
pub use modular_method::ModularMethod;
pub use poly_matrix::PolyMatrix;
pub use quotient_ring::QuotientRing;
