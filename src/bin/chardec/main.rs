//! The `chardec` command.

mod answers;
mod arguments;
mod commands;
mod failure;
mod files;
mod terminal;

use std::io::Write;
use std::num::NonZeroUsize;
use std::process::ExitCode;

use crate::arguments::Command;
use crate::failure::Failure;

fn main() -> ExitCode {
    match start(&arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure { status, message }) => {
            if !message.is_empty() {
                let _ = writeln!(std::io::stderr(), "error: {message}");
            }
            ExitCode::from(status)
        }
    }
}

fn start(command: &Command) -> Result<(), Failure> {
    let threads = command.common().threads.map_or(0, NonZeroUsize::get);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread();
    pool.build_global()
        .map_err(|error| Failure::bad_input(format!("cannot start the threads: {error}")))?;
    commands::run(command)
}
