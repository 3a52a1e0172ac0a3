//! Walking over text. Tokens are made on demand, so a large file costs little more than its bytes.

use std::borrow::Cow;

use super::lexer;
use super::token::{Dialect, Kind, Place, Token};
use crate::{Error, Result};

pub(crate) const MAX_NESTING: usize = 200;

/// A part of a file in the plain spelling, or text that stands for one, such as a translated formula.
#[derive(Clone, Debug)]
pub(crate) struct Piece<'a> {
	pub(crate) text: Cow<'a, str>,
	pub(crate) place: Place,
}

impl Piece<'_> {
	/// Faults in text that the file does not hold literally are all placed at its start.
	pub(crate) fn cursor(&self) -> Cursor<'_> {
		Cursor::start(&self.text, self.place, Dialect::Plain, matches!(self.text, Cow::Owned(_)))
	}
}

/// Walks over tokens, and then stands on an `End` for ever. A copy looks ahead.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
	text: &'a str,
	dialect: Dialect,
	is_pinned: bool,
	follows_line_end: bool,
	previous: Token<'a>,
	current: Token<'a>,
}

impl Default for Cursor<'_> {
	fn default() -> Self {
		Self::new("", Dialect::Plain)
	}
}

impl<'a> Cursor<'a> {
	pub(crate) fn new(text: &'a str, dialect: Dialect) -> Self {
		Self::start(text, Place::START, dialect, false)
	}

	/// For text inside a string, whose faults are all placed at `place`.
	pub(crate) fn at(text: &'a str, place: Place, dialect: Dialect) -> Self {
		Self::start(text, place, dialect, true)
	}

	fn start(text: &'a str, place: Place, dialect: Dialect, is_pinned: bool) -> Self {
		let nothing = Token { kind: Kind::End, text: "", place, offset: 0 };
		let mut cursor = Self { text, dialect, is_pinned, follows_line_end: false, previous: nothing, current: nothing };
		cursor.next();
		cursor
	}

	pub(crate) fn bytes_left(&self) -> usize {
		self.text.len() - self.current.offset
	}

	pub(crate) fn text_left(&self) -> &'a str {
		&self.text[self.current.offset..]
	}

	pub(crate) fn previous(&self) -> Token<'a> {
		self.previous
	}

	pub(crate) fn peek(&self) -> Token<'a> {
		self.current
	}

	pub(crate) fn second(mut self) -> Token<'a> {
		self.next();
		self.current
	}

	pub(crate) fn is_done(&self) -> bool {
		self.current.kind == Kind::End
	}

	pub(crate) fn starts_line(&self) -> bool {
		self.previous.place.line != self.current.place.line
	}

	/// Whether a line has ended, and was not continued by a backslash.
	pub(crate) fn follows_line_end(&self) -> bool {
		self.follows_line_end
	}

	pub(crate) fn next(&mut self) -> Token<'a> {
		let taken = self.current;
		let (gap, ends_line) = lexer::gap(&self.text[taken.end()..], self.dialect);
		let start = taken.end() + gap;
		self.follows_line_end = ends_line;
		let (kind, length) = lexer::token(&self.text[start..], self.dialect);
		let offset = if kind == Kind::End { taken.end() } else { start };
		let passed = if self.is_pinned { "" } else { &self.text[taken.offset..offset] };
		let (text, place) = (&self.text[offset..][..length], taken.place.behind(passed));
		(self.previous, self.current) = (taken, Token { kind, text, place, offset });
		taken
	}

	pub(crate) fn tokens(mut self) -> impl Iterator<Item = Token<'a>> {
		std::iter::from_fn(move || (!self.is_done()).then(|| self.next()))
	}

	pub(crate) fn accept(&mut self, symbol: char) -> bool {
		self.peek().is(symbol) && self.next().is(symbol)
	}

	pub(crate) fn accept_text(&mut self, text: &str) -> bool {
		self.peek().text == text && self.next().text == text
	}

	pub(crate) fn expect(&mut self, kind: Kind, wanted: &str) -> Result<Token<'a>> {
		let token = self.next();
		if token.kind == kind { Ok(token) } else { Err(token.unexpected(wanted)) }
	}

	pub(crate) fn expect_symbol(&mut self, symbol: char) -> Result<()> {
		if self.accept(symbol) { Ok(()) } else { Err(self.peek().unexpected(&format!("`{symbol}`"))) }
	}

	/// Takes the bracket that belongs to `opening`.
	pub(crate) fn close(&mut self, opening: Token) -> Result<()> {
		let (next, closer) = (self.peek(), opening.closer().unwrap_or(')'));
		if !next.is(closer) && next.kind != Kind::Stray && (self.is_done() || self.starts_line()) {
			return Err(opening.fault(format!("this `{}` is never closed", opening.text)));
		}
		self.expect_symbol(closer)
	}

	/// One or more items, with commas between them.
	pub(crate) fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
		let mut items = vec![item(self)?];
		while self.accept(',') {
			items.push(item(self)?);
		}
		Ok(items)
	}

	/// Passes tokens until `stops` holds outside all brackets, and gives a cursor over those.
	pub(crate) fn take_until(&mut self, mut stops: impl FnMut(&Self) -> bool) -> Self {
		let (start, mut depth) = (*self, 0usize);
		while !self.is_done() && (depth > 0 || !stops(self)) {
			match self.next().kind {
				Kind::Symbol('(' | '[' | '{') => depth += 1,
				Kind::Symbol(')' | ']' | '}') => depth = depth.saturating_sub(1),
				_ => {}
			}
		}
		if start.current.offset == self.current.offset {
			return Self::start("", start.current.place, self.dialect, self.is_pinned);
		}
		Self { text: &self.text[..self.previous.end()], ..start }
	}

	/// Passes a bracket with all inside it, and gives a cursor over the inside.
	pub(crate) fn bracketed(&mut self) -> Result<Self> {
		let opening = self.next();
		if opening.closer().is_none() {
			return Err(opening.unexpected("a bracket"));
		}
		let inside = self.take_until(|at| at.peek().is_closer());
		self.close(opening).map(|()| inside)
	}

	/// What stands between the commas that are outside all brackets. A last comma is ignored.
	pub(crate) fn items(mut self) -> Result<Vec<Self>> {
		let mut items = Vec::new();
		while !self.is_done() {
			items.push(self.take_until(|at| at.peek().is(',')));
			self.refuse_decimal_comma()?;
			self.next();
		}
		Ok(items)
	}

	/// The one token that is left, if it is of this kind.
	pub(crate) fn only(&self, kind: Kind) -> Option<Token<'a>> {
		(self.current.kind == kind && self.second().kind == Kind::End).then_some(self.current)
	}

	/// Walks over the content of a string.
	pub(crate) fn within(string: Token<'a>, dialect: Dialect) -> Self {
		let quotes = (string.text.len() - string.content().len()) / 2;
		let place = Place { column: string.place.column + quotes, ..string.place };
		Self::start(string.content(), place, dialect, false)
	}

	/// Fails if the cursor stands on a comma between digits, as in `1,5`.
	pub(crate) fn refuse_comma_in_number(&self) -> Result<()> {
		let (left, comma, right) = (self.previous(), self.peek(), self.second());
		let is_enclosed = left.touches(comma) && comma.touches(right);
		if !(comma.text == "," && is_enclosed && left.is_number() && right.is_number()) {
			return Ok(());
		}
		let (left, right) = (left.shown(), right.shown());
		Err(comma.fault(format!(
			"`{left},{right}` looks like a decimal comma: write `{left}.{right}` for one number, \
		 or put a space after the comma to end the equation"
		)))
	}

	/// Other programs write lists without spaces, so there only `0,5` and `1,05` are suspect.
	pub(crate) fn refuse_decimal_comma(&self) -> Result<()> {
		let right = self.second().text;
		let is_padded = right.starts_with('0') && right.len() > 1 && !right.contains('.');
		if self.dialect == Dialect::Plain && self.previous().text == "0" || is_padded {
			return self.refuse_comma_in_number();
		}
		Ok(())
	}

	pub(crate) fn rest(&self) -> Piece<'a> {
		Piece { text: self.text_left().into(), place: self.current.place }
	}
}

pub(crate) fn deeper(depth: usize, at: Token) -> Result<usize> {
	if depth < MAX_NESTING { Ok(depth + 1) } else { Err(too_deep(at.place)) }
}

pub(crate) fn too_deep(place: Place) -> Error {
	place.fault(format!("nesting exceeds the limit of {MAX_NESTING} levels"))
}
