//! The syntax of a field's printed elements, which its name gives.
//!
//! Scripts are translated from that text, and a user's field can print in any way whatever its structure is. So this
//! is the one place that reads a name, and nothing is computed from it.

use std::io;

use crate::Error;
use crate::format::syntax::cursor::Cursor;
use crate::format::syntax::token::{Dialect, Kind};

/// A prime field, and what was adjoined to it step by step.
pub(super) struct Tower {
	pub(super) characteristic: String,
	pub(super) steps: Vec<Step>,
}

pub(super) enum Step {
	/// Names with commas between them.
	Parameters(String),
	Root {
		name: String,
		modulus: String,
	},
}

impl Tower {
	/// `None` for a field of a user's own, whose name follows no rule.
	pub(super) fn read(name: &str) -> Option<Self> {
		let cursor = &mut Cursor::new(name, Dialect::Plain);
		let inside = |cursor: &mut Cursor| Some(cursor.bracketed().ok()?.text_left().to_owned());
		let characteristic = match cursor.next().text {
			"Q" => "0".into(),
			"GF" => cursor.bracketed().ok()?.only(Kind::Integer)?.text.into(),
			_ => return None,
		};
		let mut steps = Vec::new();
		while !cursor.is_done() {
			let (is_root, names) = (cursor.peek().is('['), inside(cursor)?);
			steps.push(if is_root {
				cursor.expect_symbol('/').ok()?;
				Step::Root { name: names, modulus: inside(cursor)? }
			} else {
				Step::Parameters(names)
			});
		}
		Some(Self { characteristic, steps })
	}
}

pub(super) fn inexpressible(program: &str, what: &str) -> io::Error {
	io::Error::other(Error::Unsupported(format!("{program} cannot express {what}; pick another format")))
}
