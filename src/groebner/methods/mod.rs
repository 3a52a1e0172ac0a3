//! The ways to compute bases. `plan` picks one.

pub(super) mod certified;
pub(crate) mod direct;
pub(super) mod interpolation;
pub(crate) mod liftable;
pub(crate) mod lifting;
pub(crate) mod multimodular;
pub(super) mod parametric;
mod shortening;
