//! PHCpack's format: the number of polynomials, each of them with a semicolon, and then any notes.

use super::outline::{Outline, names_in};
use crate::Result;
use crate::format::syntax::cursor::{Cursor, Piece};
use crate::format::syntax::token::{Dialect, Kind, Token};
use crate::format::syntax::variables::{Names, sort_naturally};

/// `None` if the text does not start as PHCpack's files do.
pub(super) fn read(text: &str) -> Option<Result<Outline<'_>>> {
	let mut cursor = Cursor::new(text, Dialect::Plain);
	let count = cursor.expect(Kind::Integer, "").ok()?;
	let unknowns = (!cursor.starts_line() && cursor.peek().kind == Kind::Integer).then(|| cursor.next());
	let number = count.text.parse().ok().filter(|&number: &usize| number > 0)?;
	let is_followed = cursor.starts_line() && !cursor.is_done() && text.contains(';');
	is_followed.then(|| outline(cursor, count, number, unknowns))
}

fn outline<'a>(mut cursor: Cursor<'a>, count: Token, number: usize, unknowns: Option<Token>) -> Result<Outline<'a>> {
	let wrong_count =
		|found: &str| count.fault(format!("this PHCpack file announces {number} polynomials that end in `;`, and has {found}"));
	let mut statements = Vec::new();
	while statements.len() < number {
		statements.push(cursor.take_until(|at| at.peek().is(';')).rest());
		if !cursor.accept(';') {
			return Err(wrong_count("fewer"));
		}
	}
	if starts_polynomial(cursor) {
		return Err(wrong_count("more"));
	}
	let mut variables = names(&statements)?;
	if let Some(unknowns) = unknowns.filter(|token| token.text.parse() != Ok(variables.len())) {
		let found = variables.len();
		return Err(unknowns.fault(format!("this PHCpack file has {found} unknowns, and announces another number")));
	}
	sort_naturally(&mut variables);
	let is_unit = |[_, name, _]: &[Token; 3]| ["i", "I"].contains(&name.text);
	let mut doubts: Vec<_> = Vec::new();
	for [_, unit, _] in statements.iter().flat_map(names_in).filter(is_unit) {
		if doubts.iter().all(|(name, _)| name != unit.text) {
			let cause =
				format!("to PHCpack, `{0}` is the imaginary unit, which this field lacks: adjoin it as in Q[{0}]/({0}^2+1)", unit.text);
			doubts.push((unit.text.to_owned(), unit.fault(cause)));
		}
	}
	let imaginary_units = doubts.iter().map(|(name, _)| name.clone()).collect();
	Ok(Outline { variables: Some(variables), statements, doubts, imaginary_units, ..Outline::default() })
}

fn names(statements: &[Piece]) -> Result<Vec<String>> {
	let mut names = Names::default();
	for [before, token, next] in statements.iter().flat_map(names_in) {
		if !(before.kind == Kind::End || before.is_operator() || before.is('(')) || next.is('(') {
			return Err(token.fault(format!("PHCpack needs an operator on each side of `{}`", token.shown())));
		}
		if !["i", "I"].contains(&token.text) && !names.contains(&token.name()) {
			names.add(&token.name(), token.place)?;
		}
	}
	Ok(names.list)
}

/// Whether what follows is arithmetic up to a semicolon, as notes are not.
fn starts_polynomial(mut cursor: Cursor) -> bool {
	let is_operand = |token: Token| token.kind == Kind::Name || token.is_number();
	let start = cursor.peek();
	loop {
		let (last, next) = (cursor.previous(), cursor.next());
		let fits = next.is_operator() || next.is('(') || next.is(')') || is_operand(next) && !is_operand(last);
		if !fits {
			return next.is(';') && next.offset > start.offset;
		}
	}
}
