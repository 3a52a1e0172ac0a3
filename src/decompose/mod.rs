//! Decomposition of a system into characteristic pairs.

mod cells;
mod closures;
mod compact;
mod completion;
mod component;
mod components;
mod decomposer;
mod heuristics;
mod invariants;
mod job;
mod methods;
mod ordering;
mod paper;
mod pieces;
mod primary;
mod prime;
mod released_turns;
mod result;
mod schedule;
mod seen;
mod so_far;
mod sweep;
mod system;
#[cfg(test)]
mod tests;
mod triangularization;
mod verify;
mod zeros;

pub(crate) use closures::Closure;
pub use component::Component;
pub use components::{Components, components};
pub use decomposer::{Decomposer, Strategy, decompose};
pub use ordering::Goal;
pub use paper::{Branch, Case, Node};
pub use primary::PrimaryComponent;
pub use result::Decomposition;
pub use so_far::PairsSoFar;
pub use sweep::{Invariants, Sweep};
pub use system::System;
pub use triangularization::{Triangularization, triangularize};
pub use verify::{Claim, ClaimedPair, ClaimedResult, Fault, verify};
pub(crate) use verify::{ClaimedChain, Description, Parts};
pub(crate) use zeros::Zeros;
