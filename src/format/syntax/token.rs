//! Tokens, which remember where they stand.

use std::borrow::Cow;

use super::spelling::canonical;
use crate::Error;

/// The rules of spelling that differ between formats.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
	#[default]
	Plain,
	Singular,
	Maple,
	Mathematica,
	Python,
	Magma,
	Macaulay2,
	/// What Maple, Mathematica and Python agree on, for a script that could be any of them.
	Unnamed,
	/// Passes over the comments of all languages, to find out which one a text is in.
	Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
	/// In plain text, with its index if it has one.
	Name,
	Integer,
	/// A number with a point or a power of ten.
	Decimal,
	/// A run such as `²` or `⁻¹`.
	Superscript,
	/// A string with its quotes.
	Quoted,
	/// One of `+ - * / ^ ( ) [ ] { } = < > , ; :`, however it was spelt.
	Symbol(char),
	/// `==`.
	Equal,
	NotEqual,
	/// `:=`.
	Assign,
	/// `->` or `=>`.
	Arrow,
	/// Another operator of a script, such as `.` or `//`.
	Punctuation,
	/// `..`.
	Range,
	/// Something that no rule accepts.
	Stray,
	/// Stands just behind the last token.
	End,
}

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
	pub(crate) line: usize,
	pub(crate) column: usize,
}

impl Place {
	pub(crate) const START: Self = Self { line: 1, column: 1 };

	/// The place behind `text`, whose lines may end in LF, CRLF or CR.
	pub(crate) fn behind(mut self, text: &str) -> Self {
		let mut previous = 0;
		for byte in text.bytes() {
			match byte {
				b'\n' if previous == b'\r' => {}
				b'\n' | b'\r' => self = Self { line: self.line + 1, column: 1 },
				0x80..0xc0 => {}
				_ => self.column += 1,
			}
			previous = byte;
		}
		self
	}

	pub(crate) fn fault(self, cause: impl ToString) -> Error {
		Error::Syntax { line: self.line, column: self.column, cause: cause.to_string() }
	}
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
	pub(crate) kind: Kind,
	pub(crate) text: &'a str,
	pub(crate) place: Place,
	/// In bytes, from the start of the cursor's text.
	pub(crate) offset: usize,
}

impl<'a> Token<'a> {
	pub(crate) fn is(&self, symbol: char) -> bool {
		self.kind == Kind::Symbol(symbol)
	}

	pub(crate) fn is_number(&self) -> bool {
		matches!(self.kind, Kind::Integer | Kind::Decimal)
	}

	pub(crate) fn is_operator(&self) -> bool {
		use Kind::{Equal, NotEqual, Symbol};
		matches!(self.kind, Equal | NotEqual | Symbol('+' | '-' | '*' | '/' | '^' | '=' | '<' | '>'))
	}

	/// The bracket that closes this one.
	pub(crate) fn closer(&self) -> Option<char> {
		match self.kind {
			Kind::Symbol('(') => Some(')'),
			Kind::Symbol('[') => Some(']'),
			Kind::Symbol('{') => Some('}'),
			_ => None,
		}
	}

	pub(crate) fn is_closer(&self) -> bool {
		matches!(self.kind, Kind::Symbol(')' | ']' | '}'))
	}

	/// What stands between the quotes of a string.
	pub(crate) fn content(&self) -> &'a str {
		let is_triple = self.text.starts_with("\"\"\"") || self.text.starts_with("'''");
		let quotes = if is_triple { 3 } else { 1 };
		&self.text[quotes..self.text.len() - quotes]
	}

	pub(crate) fn end(&self) -> usize {
		self.offset + self.text.len()
	}

	/// Whether `next` follows without a gap.
	pub(crate) fn touches(&self, next: Token) -> bool {
		self.end() == next.offset
	}

	/// The one spelling of a name.
	pub(crate) fn name(&self) -> Cow<'a, str> {
		canonical(self.text)
	}

	/// The text as a message may quote it.
	pub(crate) fn shown(&self) -> String {
		excerpt(self.text)
	}

	pub(crate) fn fault(&self, cause: impl ToString) -> Error {
		self.place.fault(cause)
	}

	pub(crate) fn unexpected(&self, wanted: &str) -> Error {
		self.fault(match self.kind {
			Kind::End => format!("expected {wanted}, but nothing follows"),
			Kind::Stray => stray(self.text),
			_ => format!("expected {wanted}, found `{}`", self.shown()),
		})
	}
}

/// The start of a long text, without control characters.
pub(crate) fn excerpt(text: &str) -> String {
	const LENGTH: usize = 60;
	let mut letters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
	let start: String = letters.by_ref().take(LENGTH).collect();
	if letters.next().is_some() { start + "..." } else { start }
}

fn stray(text: &str) -> String {
	match text.chars().next().unwrap_or_default() {
		'(' | '/' | '-' => "this comment is never closed".into(),
		'"' | '\'' if text.len() > 1 => "this string is never closed".into(),
		first if first.is_alphabetic() => "this name is split over two lines: join them".into(),
		char::REPLACEMENT_CHARACTER | '\0' => "this is not Unicode text: save it as UTF-8".into(),
		'`' if text.starts_with("```") => "this is a Markdown fence: remove it".into(),
		'\u{1b}' => "this is a terminal's colour code: remove it".into(),
		'√' => "write a root as `sqrt(2)`".into(),
		character => format!("unexpected character `{}` (U+{:04X})", character.escape_debug(), u32::from(character)),
	}
}
