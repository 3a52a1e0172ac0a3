//! Who may print. The work and its watchdog race for the result, and in a cluster only the leader
//! takes part.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};

struct Console {
	is_muted: bool,
	writer: Option<ThreadId>,
	is_result_written: bool,
	shows_progress: bool,
	/// The unfinished file of `--output`.
	draft: Option<PathBuf>,
}

static CONSOLE: Mutex<Console> =
	Mutex::new(Console { is_muted: false, writer: None, is_result_written: false, shows_progress: false, draft: None });

fn console() -> MutexGuard<'static, Console> {
	lock(&CONSOLE)
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
	mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Console {
	fn clean_up(&mut self) {
		self.clear_progress();
		if let Some(draft) = &self.draft {
			_ = std::fs::remove_file(draft);
		}
	}

	fn clear_progress(&mut self) {
		if std::mem::take(&mut self.shows_progress) {
			_ = write!(io::stderr(), "\r\x1b[K");
		}
	}
}

#[cfg(feature = "mpi")]
pub fn mute() {
	console().is_muted = true;
}

pub fn is_muted() -> bool {
	console().is_muted
}

/// Whether this thread may write. The first to ask is the only one that may, until it releases its claim.
pub fn claim_result() -> bool {
	let (mut console, me) = (console(), thread::current().id());
	console.clear_progress();
	*console.writer.get_or_insert(me) == me && !console.is_muted
}

/// Gives up this thread's claim, if it has written the result.
pub fn release_result() {
	let mut console = console();
	if console.writer.take_if(|writer| *writer == thread::current().id()).is_some() {
		console.is_result_written = true;
	}
}

pub fn is_result_written() -> bool {
	console().is_result_written
}

pub fn show_progress(line: &str) {
	let (mut console, size) = (console(), terminal_size::terminal_size_of(io::stderr()));
	if console.writer.is_none() && !console.is_result_written {
		let room = size.map_or(80, |(width, _)| usize::from(width.0)).saturating_sub(1);
		console.shows_progress = true;
		_ = io::stderr().write_all(format!("\r{line:.room$}\x1b[K").as_bytes());
	}
}

/// Writes a line to standard error, whose failure nobody could be told of.
pub fn say(message: &str) {
	console().clear_progress();
	_ = writeln!(io::stderr(), "{message}");
}

pub fn note_draft(path: PathBuf) {
	console().draft = Some(path);
}

/// Ends the process at once, whatever its threads are doing.
pub fn exit(status: u8) -> ! {
	let mut console = console();
	console.clean_up();
	std::process::exit(status.into())
}

/// Ends the process without allocating, and without waiting for a lock that this thread may hold.
#[cfg(feature = "cli")]
pub fn exit_for_lack_of_memory(status: u8, bytes: usize) -> ! {
	let mut console = CONSOLE.try_lock();
	console.iter_mut().for_each(|console| console.clean_up());
	_ = writeln!(io::stderr(), "error: out of memory: the system refused {bytes} more bytes");
	std::process::exit(status.into())
}
