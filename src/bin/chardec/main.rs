//! The `chardec` command.

mod approximate;
mod arguments;
mod commands;
mod console;
mod failure;
mod files;
#[cfg(all(feature = "cli", target_os = "linux", target_env = "gnu"))]
mod huge_pages;
mod launch;
// The Python package lacks this feature, and must not end its interpreter.
#[cfg(feature = "cli")]
mod memory;
mod options;
mod printing;
mod questions;
mod running;
mod subcommands;
mod terminal;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::time::Instant;

use self::failure::Failure;
use self::running::Runner;
use self::subcommands::Command;

fn main() -> ExitCode {
	#[cfg(all(feature = "cli", target_os = "linux", target_env = "gnu"))]
	huge_pages::prepare();
	run(std::env::args_os().collect()).into()
}

/// Gives the exit status.
pub(crate) fn run(arguments: Vec<OsString>) -> u8 {
	start(&arguments::parse(arguments)).inspect_err(Failure::print).map_or_else(|failure| failure.status, |()| 0)
}

fn start(command: &Command) -> Result<(), Failure> {
	let (common, start) = (command.common(), Instant::now());
	let threads = common.threads.map_or(0, NonZeroUsize::get);
	let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread();
	pool.build_global().map_err(|error| Failure::bad_input(format!("cannot start the threads: {error}")))?;
	let advice = &questions::advice(command);
	launch::run(common, &|supervisor| commands::run(command, Runner { common, start, supervisor, advice: advice.as_deref() }))
}
