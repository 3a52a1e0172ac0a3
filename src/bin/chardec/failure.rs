//! What went wrong, as a message and an exit status.

use std::io;
use std::path::Path;

use chardec::Error;

const NEGATIVE_VERDICT: u8 = 1;
const BAD_INPUT: u8 = 2;
pub const LIMIT_REACHED: u8 = 3;
/// Shells add this to the number of the signal that ended a process.
const SIGNALLED: u8 = 128;

pub struct Failure {
	pub status: u8,
	pub message: String,
}

impl Failure {
	/// The result has said it all, so there is no message.
	pub fn negative_verdict() -> Self {
		Self { status: NEGATIVE_VERDICT, message: String::new() }
	}

	pub fn bad_input(message: String) -> Self {
		Self { status: BAD_INPUT, message }
	}

	pub fn limit(message: String) -> Self {
		Self { status: LIMIT_REACHED, message }
	}

	pub fn signalled(signal: i32) -> Self {
		let message = if signal == signal_hook::consts::SIGINT { "interrupted" } else { "terminated" };
		Self { status: SIGNALLED + signal as u8, message: message.into() }
	}

	pub fn print(&self) {
		if !self.message.is_empty() {
			super::console::say(&format!("error: {}", self.message));
		}
	}
}

impl From<Error> for Failure {
	fn from(error: Error) -> Self {
		let status = if matches!(error, Error::Limit(_)) { LIMIT_REACHED } else { BAD_INPUT };
		Self { status, message: error.to_string() }
	}
}

pub fn cannot_write(path: Option<&Path>, error: io::Error) -> Failure {
	let name = path.map_or_else(|| "the result".into(), |path| path.display().to_string());
	match error.downcast::<Error>() {
		Ok(error) => error.into(),
		Err(error) => Failure::bad_input(format!("cannot write {name}: {error}")),
	}
}
