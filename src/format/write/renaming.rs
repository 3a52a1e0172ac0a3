//! Names as another program can take them.

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};

use super::listing::Heading;
use super::reserved;
use crate::format::syntax::spelling::GREEK;
use crate::poly::{continues_name, starts_name};

/// The parts of a canonical text: names, runs of digits, and single other characters.
pub(super) fn parts(mut text: &str) -> impl Iterator<Item = &str> {
	std::iter::from_fn(move || {
		let first = text.chars().next()?;
		let end = match first {
			'0'..='9' => text.bytes().position(|byte| !byte.is_ascii_digit()),
			_ if starts_name(first) => text.find(|c| !continues_name(c)),
			_ => Some(first.len_utf8()),
		};
		let part;
		(part, text) = text.split_at(end.unwrap_or(text.len()));
		Some(part)
	})
}

pub(super) fn is_integer(part: &str) -> bool {
	part.starts_with(|c: char| c.is_ascii_digit())
}

/// Text that stays inside a comment of one line.
pub(super) fn one_line(text: &str) -> String {
	text.replace(|c: char| !c.is_ascii_graphic(), " ")
}

/// In ASCII, and starting with a letter.
fn spelt_out(name: &str) -> String {
	let mut ascii = String::from(if name.starts_with('_') { "v" } else { "" });
	for c in name.chars() {
		match GREEK.iter().find(|(letter, _)| *letter == c) {
			Some((_, word)) => ascii.push_str(word),
			None if c.is_ascii_alphanumeric() || c == '_' => ascii.push(c),
			None => ascii.push_str(&format!("u{:04x}", u32::from(c))),
		}
	}
	ascii
}

/// Gives distinct names to all variables and constants. Those that are fine stay as they are.
pub(super) struct Renaming<'a> {
	heading: &'a Heading,
	changed: HashMap<&'a str, String>,
}

impl<'a> Renaming<'a> {
	pub(super) fn new(heading: &'a Heading, reserved: &str) -> Self {
		let reserved: HashSet<_> = reserved.split_whitespace().chain(reserved::OURS.split_whitespace()).collect();
		let names = || heading.constants.iter().chain(&heading.variables);
		let mut taken: HashSet<_> = names().cloned().collect();
		let mut changed = HashMap::new();
		for name in names() {
			let mut new = spelt_out(name);
			if new != *name || reserved.contains(name.as_str()) {
				while reserved.contains(new.as_str()) || !taken.insert(new.clone()) {
					new.push('_');
				}
				changed.insert(name.as_str(), new);
			}
		}
		Self { heading, changed }
	}

	/// One of the [`parts`], renamed if it is a name.
	pub(super) fn part<'p>(&'p self, part: &'p str) -> &'p str {
		if is_integer(part) { part } else { self.changed.get(part).map_or(part, String::as_str) }
	}

	pub(super) fn text(&self, text: &str) -> String {
		parts(text).map(|part| self.part(part)).collect()
	}

	/// Greatest first, as the other programs list them.
	pub(super) fn variables(&self) -> Vec<&str> {
		self.heading.variables.iter().rev().map(|name| self.part(name)).collect()
	}

	/// The comments with which a script starts.
	pub(super) fn write_comments(&self, marker: &str, out: &mut dyn Write) -> io::Result<()> {
		let Heading { field, constants, variables, proof, .. } = self.heading;
		writeln!(out, "{marker} field: {field}")?;
		writeln!(out, "{marker} variables: {}", variables.join(" < "))?;
		writeln!(out, "{marker} proof: {proof}")?;
		self.heading.cautions().try_for_each(|caution| writeln!(out, "{marker} {caution}"))?;
		for name in constants.iter().chain(variables) {
			if let Some(new) = self.changed.get(name.as_str()) {
				writeln!(out, "{marker} {name} is called {new} here.")?;
			}
		}
		Ok(())
	}
}
