//! Real solutions, under inequalities.

mod adjacency;
mod boundary;
pub(crate) mod cylinders;
mod flat;
mod inequality;
mod regions;
mod samples;
#[cfg(feature = "plot")]
pub(crate) mod strips;

mod system;

pub use self::inequality::{Comparison, Inequality};
pub use self::regions::{Region, Regions};
pub use self::system::{Effort, RealSystem};
