//! What a name without a meaning may have been meant to be.

use super::token::{Kind, Token};

const FUNCTIONS: &str = "sin cos tan cot sinh cosh tanh arcsin arccos arctan exp log ln sqrt abs";

/// Words of prose and of programs, which would silently become factors.
const KEYWORDS: &str = "and or not mod modulo for in if then where with over let solve ring ideal poly \
						var vars print return";

pub(crate) fn is_among(word: &str, words: &str) -> bool {
	words.split_ascii_whitespace().any(|known| known == word)
}

pub(crate) fn is_function(name: &str) -> bool {
	FUNCTIONS.split(' ').any(|function| function.eq_ignore_ascii_case(name))
}

/// Whether `name`, with `next` behind it, is a well-known function at work.
pub(super) fn is_applied_function(name: Token, next: Token) -> bool {
	let is_followed = next.is('(') || next.is_number() || next.kind == Kind::Name;
	(is_followed || name.text.ends_with(']')) && is_function(name.text.split('[').next().unwrap_or_default())
}

pub(crate) fn looks_like_call(name: Token, next: Token) -> bool {
	next.is('[') || next.is('(') && name.touches(next) || is_applied_function(name, next)
}

/// What to do about a name that is surely no variable, between these neighbours.
pub(crate) fn advice_on_non_variable([before, name, next]: [Token; 3]) -> Option<&'static str> {
	let is_digits = |text: &str| text.bytes().all(|b| b == b'_' || b.is_ascii_digit());
	if name.text == "\\[Pi]" {
		Some("it is not algebraic, so give an approximation, or list it among the variables")
	} else if before.is_number() && before.touches(name) && is_digits(name.text) {
		Some("write a number without `_`")
	} else if name.text.starts_with("Rational[") {
		Some("write a fraction with `/`")
	} else if (next.kind == Kind::Name || next.is('(')) && is_among(&name.text.to_lowercase(), KEYWORDS) {
		Some("write only equations, with commas between them, and a line `field:` for a modulus")
	} else {
		None
	}
}

/// Whether `name` is probably a product of known letters, such as `xy`.
pub(crate) fn is_product(name: &str, is_known: impl Fn(&str) -> bool) -> bool {
	split_name(name, |part| part.chars().count() == 1 && is_known(part))
		.is_some_and(|parts| parts.iter().all(|(_, digits)| digits.is_empty()))
}

/// `name` as known names, each with the digits behind it: `x2y` is (`x`, `2`) and (`y`, nothing).
pub(crate) fn split_name(name: &str, is_known: impl Fn(&str) -> bool) -> Option<Vec<(&str, &str)>> {
	const LONGEST: usize = 32;
	let (mut parts, mut rest) = (Vec::new(), name);
	while !rest.is_empty() {
		let mut lengths = (1..=rest.len().min(LONGEST)).rev();
		let length = lengths.find(|&n| n < name.len() && rest.get(..n).is_some_and(&is_known))?;
		let end = length + rest[length..].bytes().take_while(u8::is_ascii_digit).count();
		parts.push((&rest[..length], &rest[length..end]));
		rest = &rest[end..];
	}
	Some(parts)
}
