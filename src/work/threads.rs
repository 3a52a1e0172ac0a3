//! Running tasks without a cluster.

use super::executor::{Collector, Executor, Records, Task};
use super::parallel;
use super::stored::Key;
use crate::Result;

/// This process alone, with the current rayon pool.
pub(super) struct Threads;

impl Executor for Threads {
    fn width(&self) -> usize {
        parallel::threads()
    }

    fn announce(&self, _: Key, records: Records) -> Result<Records> {
        Ok(records)
    }

    fn run(&self, count: usize, task: &Task, collect: &Collector) -> Records {
        parallel::map(0..count, |number| {
            task(number).inspect(|bytes| collect(number, bytes));
            None
        })
    }
}
