//! Text that a user has given, and messages that point into it.

use crate::{Error, Result};

/// Text from a file or an option, under the name that messages give it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
	pub(super) name: String,
	pub(super) text: String,
}

impl Source {
	/// The name is usually the path of a file.
	pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
		Self { name: name.into(), text: text.into() }
	}

	/// The name.
	pub fn name(&self) -> &str {
		&self.name
	}

	/// Names this source, and shows the place of a syntax error in it.
	pub(super) fn blame(&self, error: Error) -> Error {
		/// How many characters are shown on each side of the fault.
		const CONTEXT: usize = 50;
		let (line, column, cause) = match error {
			Error::Syntax { line, column, cause } => (line, column, cause),
			Error::Cancelled => return error,
			_ => return Error::Invalid(format!("{}: {error}", self.name)),
		};
		let mut message = format!("{}:{line}:{column}: {cause}", self.name);
		let text = self.text.replace("\r\n", "\n");
		if let Some(text) = text.split(['\n', '\r']).nth(line - 1).filter(|text| !text.is_empty()) {
			let skipped = (column - 1).saturating_sub(CONTEXT);
			let shown = text.chars().skip(skipped).take(2 * CONTEXT);
			let shown: String = shown.map(|c| if c.is_control() { ' ' } else { c }).collect();
			message += &format!("\n  {shown}\n  {:>1$}", "^", column - skipped);
		}
		Error::Invalid(message)
	}
}

pub(super) fn read_option<T>(name: &str, text: &str, read: impl FnOnce(&str) -> Result<T>) -> Result<T> {
	read(text).map_err(|error| Source::new(name, text).blame(error))
}
