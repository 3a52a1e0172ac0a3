//! Long runs: watched, stopped, saved and resumed, on threads or a cluster. Start at [`Supervisor`].

// This folder knows no mathematics, so that all others can use it.
mod arrange;
mod budget;
mod cancellation;
mod checkpoint;
#[cfg(feature = "mpi")]
mod cluster;
mod context;
mod disk;
mod event;
mod executor;
mod guesses;
mod invariant;
mod lock;
mod manifest;
mod meter;
pub(crate) mod parallel;
mod progress;
mod race;
mod recent;
mod released_turns;
mod repertoire;
mod rival;
mod stored;
mod supervisor;
mod tasks;
mod try_vec;

pub(crate) use arrange::{Arrange, permute, sorted_places};
pub(crate) use budget::within_budget;
pub use cancellation::Cancellation;
pub use checkpoint::Checkpoint;
#[cfg(feature = "mpi")]
pub use cluster::Cluster;
#[doc(hidden)]
pub use context::check_cancelled;
pub(crate) use context::{on_this_process, repertoire, report, unsupervised};
pub(crate) use disk::RealDisk;
pub use event::Event;
pub(crate) use guesses::{note_guess, proof_so_far, rely_on, with_own_guesses, with_proof};
pub(crate) use invariant::invariant;
pub(crate) use lock::lock;
pub(crate) use manifest::{Purpose, field_of_checkpoint};
pub(crate) use meter::{MILLISECOND, free_of_charge, spend};
#[doc(hidden)]
pub use progress::Progress;
pub(crate) use race::{Pace, Race};
pub(crate) use recent::Recent;
pub(crate) use released_turns::{Turns, recorded_turns};
pub(crate) use stored::{Key, Stored, Surroundings, find, save_list, stored_fields};
pub use supervisor::Supervisor;
pub(crate) use tasks::{run_task, run_tasks, width};
pub(crate) use try_vec::TryVec;

#[cfg(test)]
mod tests;
