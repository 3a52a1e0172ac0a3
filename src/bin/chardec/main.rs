//! The `chardec` command.

mod answers;
mod arguments;
mod commands;
mod console;
mod failure;
mod files;
mod launch;
mod numbers;
mod progress;
mod running;
mod splitting;
mod terminal;

use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::time::Instant;

use crate::arguments::Command;
use crate::failure::Failure;
use crate::running::Runner;

fn main() -> ExitCode {
    match start(&arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            failure.print();
            ExitCode::from(failure.status)
        }
    }
}

fn start(command: &Command) -> Result<(), Failure> {
    let (common, start) = (command.common(), Instant::now());
    let threads = common.threads.map_or(0, NonZeroUsize::get);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread();
    pool.build_global()
        .map_err(|error| Failure::bad_input(format!("cannot start the threads: {error}")))?;
    let advice = &splitting::advice(command);
    launch::run(common, &|supervisor| {
        commands::run(command, Runner { common, start, supervisor, advice: advice.as_deref() })
    })
}
