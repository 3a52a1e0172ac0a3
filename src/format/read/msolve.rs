//! msolve's format: a line of variables, a line with the characteristic, and a list of polynomials.

use super::outline::{Outline, prime_field, warning};
use crate::Result;
use crate::format::syntax::cursor::{Cursor, Piece};
use crate::format::syntax::token::{Dialect, Kind, Token};
use crate::format::syntax::variables;

/// `None` if the text does not start as msolve's files do.
pub(super) fn read(text: &str) -> Option<Result<Outline<'_>>> {
	let mut cursor = Cursor::new(text, Dialect::Plain);
	let names = cursor.take_until(|at| at.peek().kind != Kind::Name && !at.peek().is(','));
	let stands_alone = cursor.starts_line();
	let characteristic = cursor.expect(Kind::Integer, "").ok()?;
	cursor.accept(',');
	let is_followed = cursor.starts_line() && !cursor.is_done();
	(!names.is_done() && stands_alone && is_followed).then(|| outline(names, characteristic, cursor))
}

fn outline<'a>(names: Cursor, characteristic: Token, mut rest: Cursor<'a>) -> Result<Outline<'a>> {
	let mut outline = Outline {
		variables: Some(variables::read(names)?),
		field: Some(prime_field(characteristic.text, characteristic.place)),
		..Outline::default()
	};
	let mut ahead = rest;
	let (first, second) = (ahead.next(), ahead.peek());
	if first.kind == Kind::Integer && first.text.len() < 10 && second.is_number() {
		return Err(first.fault("msolve's format has no count of polynomials: remove this line"));
	}
	let mut is_wrapped = false;
	let polynomials = rest.take_until(|at| {
		is_wrapped |= at.peek().offset > first.offset && continues_digits(at);
		at.peek().is(';') || at.peek().is(':')
	});
	rest.next();
	rest.expect(Kind::End, "the end of the file")?;
	for polynomial in polynomials.items()? {
		let piece = if is_wrapped { unwrapped(polynomial, &mut outline.warnings) } else { polynomial.rest() };
		outline.statements.push(piece);
	}
	Ok(outline)
}

/// Whether the digits that start this line go on with those that ended the last.
fn continues_digits(at: &Cursor) -> bool {
	at.starts_line() && at.peek().kind == Kind::Integer && at.previous().text.ends_with(|c: char| c.is_ascii_digit())
}

/// msolve drops line ends, so a number may run over several lines.
fn unwrapped(mut cursor: Cursor, warnings: &mut Vec<String>) -> Piece<'static> {
	let (mut text, place) = (String::new(), cursor.peek().place);
	while !cursor.is_done() {
		let continues = !text.is_empty() && continues_digits(&cursor);
		if continues && warnings.is_empty() {
			let cause = "as in msolve, these digits continue the line before; is a comma missing?";
			warnings.push(warning(cursor.peek().place, cause));
		} else if !continues && !cursor.previous().touches(cursor.peek()) {
			// Two factors on two lines still lack an operator, and a comma makes the reader say so.
			let [last, next] = [cursor.previous(), cursor.peek()];
			let is_joined = last.is_operator() || last.is('(') || next.is_operator() || next.is(')');
			text.push(if cursor.starts_line() && !is_joined { ',' } else { ' ' });
		}
		text.push_str(cursor.next().text);
	}
	Piece { text: text.trim_start_matches([',', ' ']).to_owned().into(), place }
}
