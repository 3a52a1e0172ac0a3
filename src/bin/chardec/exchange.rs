//! Input and output in memory, for the Python package, which includes the command's source.

use std::io::{self, Write};
use std::sync::Mutex;

use super::console::lock;
use super::failure::{Failure, cannot_write};

/// Stands for all files of one run.
pub struct Exchange {
	pub system: String,
	/// The stored result for `verify`.
	pub claims: String,
	pub result: Buffer,
	pub picture: Buffer,
	warnings: Mutex<Vec<String>>,
}

#[derive(Default)]
pub struct Buffer(Mutex<Vec<u8>>);

impl Buffer {
	pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
		content(&mut *lock(&self.0)).map_err(|error| cannot_write(None, error))
	}

	fn take(&self) -> String {
		String::from_utf8_lossy(&std::mem::take(&mut *lock(&self.0))).into_owned()
	}
}

impl Exchange {
	#[allow(dead_code, reason = "only the Python package calls it")]
	pub fn new(system: String, claims: String) -> Self {
		let (result, picture, warnings) = Default::default();
		Self { system, claims, result, picture, warnings }
	}

	pub fn warn(&self, warning: &str) {
		lock(&self.warnings).push(warning.into());
	}

	/// The result, the picture and the warnings.
	#[allow(dead_code, reason = "only the Python package calls it")]
	pub fn take_outputs(&self) -> (String, String, Vec<String>) {
		(self.result.take(), self.picture.take(), std::mem::take(&mut *lock(&self.warnings)))
	}
}
