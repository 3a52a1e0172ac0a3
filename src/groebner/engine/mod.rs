//! Linear algebra on polynomials. Nothing here knows why a basis is wanted, or lifts one.

mod any_kernel;
pub(super) mod backend;
mod bridge;
pub(crate) mod chain;
pub(crate) mod choice;
pub(crate) mod criteria;
pub(crate) mod dependences;
pub(crate) mod division;
pub(super) mod f4;
pub(crate) mod fglm;
pub(super) mod hilbert;
pub(super) mod joint_replay;
mod krylov;
pub(crate) mod leading_powers;
mod monomial_ideal;
pub(crate) mod norms;
pub(crate) mod shape;
pub(crate) mod squaring;
pub(crate) mod triangular;
pub(crate) mod wiedemann;
