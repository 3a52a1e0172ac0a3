//! Gröbner bases and ideals. Each module here uses only those that are listed before it.

// F4, FGLM and division, on the kernel that suits a field.
pub(crate) mod engine;

// The two steps that all else is made of: extending a basis, and changing its order.
pub(crate) mod solver;

// Computations of several steps, written once for all fields.
pub(crate) mod operations;

// The ways to carry those out.
pub(crate) mod methods;

// Which way is taken over which field.
pub(crate) mod plan;

// The public types.
mod arithmetic;
mod basis;
mod frobenius;
mod ideal;
mod learning;

pub use basis::GroebnerBasis;
pub(crate) use basis::NoBasis;
pub(crate) use engine::choice::to_shared_code;
pub use engine::hilbert::HilbertSeries;
pub use ideal::Ideal;
pub use learning::F4Trace;
