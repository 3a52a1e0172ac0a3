//! Where tasks run.

use super::stored::Key;
use crate::Result;

/// For each task of a batch, the bytes of its result if they are at hand.
pub(super) type Records = Vec<Option<Vec<u8>>>;

/// Runs the task with this number. One that fails has no bytes.
pub(super) type Task<'a> = dyn Fn(usize) -> Option<Vec<u8>> + Sync + 'a;
/// Takes the number and the bytes of a task as soon as it finishes.
pub(super) type Collector<'a> = dyn Fn(usize, &[u8]) + Sync + 'a;

/// Processes that all make the same calls in the same order. One of them leads.
pub(super) trait Executor: Send + Sync {
	/// How many tasks can run at once.
	fn width(&self) -> usize;

	/// Gives every process the leader's `records`. Fails if the leader is at another `batch`.
	fn announce(&self, batch: Key, records: Records) -> Result<Records>;

	/// Runs each of `count` tasks once, somewhere, and collects them on the leader. Returns at
	/// least the results that other processes computed.
	fn run(&self, count: usize, task: &Task, collect: &Collector) -> Records;
}
