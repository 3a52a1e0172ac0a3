//! The answers that [`System::solve`](crate::System::solve),
//! [`solve_by_cases`](crate::System::solve_by_cases) and [`prove`](crate::System::prove) give.
//!
//! Solutions lie in the algebraic closure of the field, unless a method says otherwise. For real ones,
//! start at [`RealSystem`], and for exact or embedded ones at [`Embedding`].

pub(crate) mod algebraic;
mod approximation;
mod cases;
mod decimal;
mod family;
mod generic;
mod in_field;
mod instance;
mod judgement;
mod numeric;
mod orbit;
mod parametrization;
mod points;
pub(crate) mod real;
mod solutions;

pub use algebraic::{AlgebraicNumber, AlgebraicPoints, Embedding, NumericSolutions};
pub use approximation::{Approximation, Coordinate};
pub use cases::{CaseTable, ParameterCase};
pub use decimal::Decimal;
pub use family::Family;
pub use in_field::FieldPoints;
pub use judgement::{Judgement, Verdict, prove};
pub use parametrization::Parametrization;
pub use points::Points;
pub use real::{Comparison, Effort, Inequality, RealSystem, Region, Regions};
pub use solutions::{Families, Solutions, solve};
