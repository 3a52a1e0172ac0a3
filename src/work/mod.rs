//! Long runs: watched, stopped, saved and resumed, on threads or a cluster. Start at [`Supervisor`].

// This folder knows no mathematics, so that all others can use it.
mod arrange;
mod budget;
mod checkpoint;
#[cfg(feature = "mpi")]
mod cluster;
mod context;
mod disk;
mod event;
mod executor;
mod invariant;
mod manifest;
pub(crate) mod parallel;
mod stored;
mod supervisor;
mod tasks;
mod try_vec;

pub(crate) use arrange::{Arrange, permute, sorted_places};
pub(crate) use budget::{MILLISECOND, Rival, free_of_charge, spend, take_turns, within_budget};
pub use checkpoint::Checkpoint;
#[cfg(feature = "mpi")]
pub use cluster::Cluster;
pub(crate) use context::{
    check_cancelled, keeps_first_methods, on_this_process, report, unsupervised,
};
pub(crate) use disk::RealDisk;
pub use event::Event;
pub(crate) use invariant::invariant;
pub(crate) use manifest::Purpose;
pub(crate) use stored::{Key, Stored, Surroundings, find, save_list, stored_fields};
pub use supervisor::{Cancellation, Supervisor};
pub(crate) use tasks::{are_saved, run_task, run_tasks, width};
pub(crate) use try_vec::TryVec;

#[cfg(test)]
mod tests;
