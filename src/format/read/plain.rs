//! The `.poly` file: two optional headers, and equations.

use super::outline::Outline;
use crate::Result;
use crate::format::syntax::cursor::Cursor;
use crate::format::syntax::token::{Dialect, Kind, Place};
use crate::format::syntax::variables;

pub(super) fn has_header(text: &str) -> bool {
	let cursor = Cursor::new(text, Dialect::Plain);
	let is_key = ["field", "variables"].iter().any(|k| cursor.peek().text.eq_ignore_ascii_case(k));
	is_key && is_header(cursor)
}

fn is_header(mut cursor: Cursor) -> bool {
	cursor.next().kind == Kind::Name && cursor.accept(':') && !cursor.peek().is('=')
}

pub(super) fn read(text: &str) -> Result<Outline<'_>> {
	let (mut outline, cursor) = (Outline::default(), &mut Cursor::new(text, Dialect::Plain));
	let mut line_start = cursor.peek().place;
	while !cursor.is_done() {
		if cursor.starts_line() {
			line_start = cursor.peek().place;
		}
		if cursor.accept(',') || cursor.accept(';') {
			continue;
		}
		let mut statement = statement(cursor, &mut line_start)?;
		if is_header(statement) {
			header(&mut outline, statement)?;
		} else if statement.peek().is('[') || statement.peek().is('{') {
			outline.statements.extend(statement.bracketed()?.items()?.iter().map(Cursor::rest));
			statement.expect(Kind::End, "nothing behind a list; only `( )` group factors")?;
		} else {
			outline.statements.push(statement.rest());
		}
	}
	if outline.statements.is_empty() {
		let cause = if text.trim().is_empty() { "is empty" } else { "holds no equation" };
		return Err(cursor.peek().fault(format!("the input {cause}")));
	}
	Ok(outline)
}

/// Takes tokens up to a comma, a semicolon, or a line end that does not continue the statement.
fn statement<'a>(cursor: &mut Cursor<'a>, line_start: &mut Place) -> Result<Cursor<'a>> {
	let (start, indent, is_header) = (cursor.peek(), line_start.column, is_header(*cursor));
	let mut ends_in_exponent = false;
	let statement = cursor.take_until(|at| {
		let (last, next) = (at.previous(), at.peek());
		let mut is_over = next.is(';') || next.is(',') && !is_header;
		if at.starts_line() && next.offset > start.offset {
			*line_start = next.place;
			let is_deeper = next.place.column > indent;
			is_over |= !(last.is_operator() || is_deeper && (next.is_operator() || last.is(',')));
		}
		ends_in_exponent = if is_over { ends_in_exponent } else { last.is('^') };
		is_over
	});
	if !ends_in_exponent {
		cursor.refuse_comma_in_number()?;
	}
	Ok(statement)
}

fn header<'a>(outline: &mut Outline<'a>, mut cursor: Cursor<'a>) -> Result<()> {
	let key = [cursor.next(), cursor.next()][0];
	match key.text.to_lowercase().as_str() {
		"field" if outline.field.is_none() => outline.field = Some(Ok(cursor.rest())),
		"variables" if outline.variables.is_none() => outline.variables = Some(variables::read(cursor)?),
		"field" | "variables" => return Err(key.fault(format!("`{}:` is given twice", key.text))),
		_ => return Err(key.unexpected("the header `field:` or `variables:`")),
	}
	Ok(())
}
