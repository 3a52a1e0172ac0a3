//! Warnings about plain equations that are valid, but probably not what was meant.

use std::collections::{HashMap, HashSet};

use super::outline::{names_in, warning};
use crate::format::syntax::cursor::Piece;
use crate::format::syntax::names::is_among;
use crate::format::syntax::spelling::GREEK;
use crate::format::syntax::token::{Kind, Token};

const CONSTANTS: &str = "I pi Pi PI π oo Infinity infinity";
const LABELS: &str = "eq eqn equ equation poly pol expr";
/// These are labels only where every statement has one.
const SHORT_LABELS: &str = "f g h p e";

/// Whether `name` looks like a word of a sentence.
pub(super) fn is_word(name: &str) -> bool {
	name.len() > 2
		&& name.bytes().all(|byte| byte.is_ascii_alphabetic())
		&& GREEK.iter().all(|(_, letter)| !letter.eq_ignore_ascii_case(name))
}

/// At most one warning of each kind, for statements whose variables are not declared.
pub(super) fn on_undeclared_names(statements: &[Piece], constants: &HashSet<String>) -> Vec<String> {
	let (mut uses, mut constant, mut phrase) = (HashMap::new(), None, None);
	for [_, name, next] in statements.iter().flat_map(names_in) {
		let count = uses.entry(name.text).or_insert(0usize);
		*count += 1;
		if *count == 1 && !constants.contains(name.text) {
			constant = constant.or(is_among(name.text, CONSTANTS).then_some(name));
			phrase = phrase.or((is_word(name.text) && next.kind == Kind::Name && is_word(next.text)).then_some(name));
		}
	}
	let is_unique = |name: &Token| name.kind == Kind::Name && uses[name.text] == 1;
	let is_like =
		|name: &Token, stems: &str| is_among(&name.name().trim_end_matches(|c: char| c == '_' || c.is_ascii_digit()).to_lowercase(), stems);
	let left_side = |piece| Some(Piece::cursor(piece)).filter(|c| c.second().is('=')).map(|c| c.peek());
	let sides: Vec<_> = statements.iter().filter_map(left_side).filter(is_unique).collect();
	let all_labelled = sides.len() == statements.len() && sides.iter().all(|name| is_like(name, SHORT_LABELS));
	let label = sides.into_iter().find(|name| all_labelled || is_like(name, LABELS));
	let alone = |kind| statements.iter().filter_map(move |piece| piece.cursor().only(kind));
	let title = alone(Kind::Name).find(|name| is_word(name.text) && is_unique(name));
	let number = alone(Kind::Integer).find(|number| number.text != "0" && statements.len() > 1);
	[
		(constant, "is read as an unknown; if that is meant, list it in a line `variables:`"),
		(label, "is read as one more unknown; if it only names the polynomial, remove it and its `=`"),
		(phrase.or(title), "is read as an unknown; start a comment with `#`"),
		(number, "is read as an equation, which says that this number is 0"),
	]
	.into_iter()
	.filter_map(|(token, cause)| token.map(|token| warning(token.place, format!("`{}` {cause}", token.shown()))))
	.collect()
}
