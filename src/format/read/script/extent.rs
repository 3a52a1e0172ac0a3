//! Where a statement ends that is not followed.

use super::interpreter::Interpreter;
use super::table::Habit;
use super::words::Role;
use crate::format::syntax::cursor::Cursor;
use crate::format::syntax::names::is_among;
use crate::format::syntax::token::{Kind, Token};

impl<'a> Interpreter<'a> {
	/// The statement under the cursor, and what follows it. `None` if it may belong to the one before, or if a
	/// block in it never ends.
	pub(super) fn extent(&self) -> Option<(Cursor<'a>, Cursor<'a>)> {
		let (mut behind, first, blocks) = (self.cursor, self.cursor.peek(), &self.table.blocks);
		let may_continue = self.is_infix(&behind) || first.kind == Kind::Punctuation && !self.is_asked();
		// With `<`, Singular and Mathematica run another file.
		if may_continue && !self.table.has(Habit::NeedsSemicolons) || first.is('<') {
			return None;
		}
		let is_later = |at: &Cursor| at.peek().offset > first.offset;
		let ends_in_colon = || {
			let mut line = behind;
			line.take_until(|at| is_later(at) && (at.follows_line_end() || at.peek().is(';')));
			line.previous().is(':') && self.table.has(Habit::PythonLiterals)
		};
		if blocks.ends.is_empty() && (is_among(first.text, blocks.starts) || ends_in_colon()) {
			let is_outside = |at: &Cursor| at.follows_line_end() && at.peek().place.column <= first.place.column;
			return Some((behind.take_until(|at| is_later(at) && is_outside(at)), behind));
		}
		let mut open_blocks = 0usize;
		let tokens = behind.take_until(|at| {
			if open_blocks == 0 && is_later(at) && self.ends_statement(at) {
				return true;
			} else if is_among(at.peek().text, blocks.ends) {
				open_blocks = open_blocks.saturating_sub(1);
			} else if !blocks.ends.is_empty() && at.previous().text != "end" {
				open_blocks += usize::from(is_among(at.peek().text, blocks.starts));
			}
			false
		});
		(open_blocks == 0).then_some((tokens, behind))
	}

	/// Whether the next token goes on with what stands before it, as `+` and Maple's `assuming` do.
	fn is_infix(&self, at: &Cursor) -> bool {
		let word = at.peek();
		let is_called = at.second().closer().is_some() && word.touches(at.second());
		word.is_operator() || matches!(self.role(word), Some(Role::Context(_))) && !is_called
	}

	fn ends_statement(&self, at: &Cursor) -> bool {
		let (last, table) = (at.previous(), &self.table);
		let ends_block = is_among(last.text, table.blocks.ends);
		let goes_on = || {
			last.is_operator()
				|| matches!(last.kind, Kind::Symbol(',') | Kind::Assign | Kind::Arrow)
				|| is_among(last.text, "&& || /. // @")
				|| self.is_keyword(last) && !ends_block
				|| self.is_infix(at) && !table.has(Habit::EndsAtLine)
		};
		is_among(at.peek().text, table.terminators)
			|| last.is('}') && ends_block
			|| at.follows_line_end() && !table.has(Habit::NeedsSemicolons) && !goes_on()
	}

	/// The name, if the statement only defines a procedure, as `def f` and `f := proc` do.
	pub(super) fn defined_procedure(&self, mut tokens: Cursor<'a>) -> Option<Token<'a>> {
		let defines = |word: Token| is_among(word.text, self.table.blocks.definitions);
		let [first, second, third] = [tokens.next(), tokens.next(), tokens.next()];
		let name = match self.table.assigns(second, false) {
			true => Some(first).filter(|_| defines(third)),
			false => Some(second).filter(|_| defines(first) && !third.is('=')),
		};
		name.filter(|name| name.kind == Kind::Name)
	}
}
