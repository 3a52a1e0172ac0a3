//! Where a token ends, and of what kind it is.

use super::spelling::{SUPERSCRIPTS, is_subscript, named_letter};
use super::token::Dialect::{self, Any, Macaulay2, Magma, Maple, Mathematica, Plain, Python, Singular, Unnamed};
use super::token::Kind;
use crate::poly::{continues_name, starts_name};

fn run(text: &str, goes_on: impl Fn(char) -> bool) -> usize {
	text.find(|c| !goes_on(c)).unwrap_or(text.len())
}

fn digits(text: &str) -> usize {
	text.bytes().take_while(u8::is_ascii_digit).count()
}

fn line_length(text: &str) -> usize {
	run(text, |c| !matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}'))
}

fn starts_line_comment(text: &str, dialect: Dialect) -> bool {
	match (text.as_bytes(), dialect) {
		// Mathematica's `#` is a function's argument, but people write titles with it.
		([b'#', b' ', letter, ..], Mathematica) => letter.is_ascii_alphabetic(),
		([b'#', ..], _) => !matches!(dialect, Mathematica | Magma | Macaulay2),
		([b'/', b'/', ..], Singular | Magma | Any) | ([b'-', b'-', ..], Macaulay2) => true,
		([b'-', b'-', b' ' | b'-', ..], Any) => true,
		_ => false,
	}
}

/// If `text` starts with a comment in brackets: its length, unless it is never closed.
fn block_comment(text: &str, dialect: Dialect) -> Option<Option<usize>> {
	let (closer, nests) = match (text.as_bytes(), dialect) {
		([b'/', b'*', ..], Singular | Magma | Any) => (b"*/", false),
		([b'-', b'*', ..], Macaulay2 | Any) => (b"*-", false),
		([b'(', b'*', ..], Maple | Mathematica | Unnamed) => (b"*)", true),
		// Python unpacks a list with `(*F)`.
		([b'(', b'*', b' ' | b'*' | b'\n' | b'\r', ..], Any) => (b"*)", true),
		_ => return None,
	};
	let (mut depth, mut length) = (1usize, 2);
	while depth > 0 {
		let Some(pair) = text.as_bytes().get(length..length + 2) else { return Some(None) };
		(depth, length) = match pair {
			_ if pair == closer => (depth - 1, length + 2),
			b"(*" if nests => (depth + 1, length + 2),
			_ => (depth, length + 1),
		};
	}
	Some(Some(length))
}

/// The length of a backslash and a line end, which join two lines.
fn continuation(text: &str, dialect: Dialect) -> Option<usize> {
	let rest = text.strip_prefix('\\').filter(|_| !matches!(dialect, Plain | Singular | Macaulay2))?;
	["\r\n", "\n", "\r"].iter().find(|end| rest.starts_with(**end)).map(|end| 1 + end.len())
}

/// Editors disagree on whether these end a line, so they are refused: as blanks, they would turn two
/// equations into a product.
fn is_doubtful_line_end(c: char) -> bool {
	matches!(c, '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn is_blank(c: char) -> bool {
	c.is_whitespace() && !is_doubtful_line_end(c) || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{1a}')
}

/// The length of the space and the comments with which `text` starts, and whether a line ends there.
pub(super) fn gap(text: &str, dialect: Dialect) -> (usize, bool) {
	let (mut length, mut ends_line) = (0, false);
	loop {
		let blanks = &text[length..][..run(&text[length..], is_blank)];
		ends_line |= blanks.bytes().any(|byte| matches!(byte, b'\n' | b'\r'));
		length += blanks.len();
		let rest = &text[length..];
		length += if starts_line_comment(rest, dialect) {
			line_length(rest)
		} else if let Some(skipped) = block_comment(rest, dialect).flatten().or_else(|| continuation(rest, dialect)) {
			skipped
		} else {
			return (length, ends_line);
		};
	}
}

/// The operators that only scripts have.
fn punctuation(text: &[u8], dialect: Dialect) -> Option<(Kind, usize)> {
	Some(match (text, dialect) {
		(_, Plain) | ([b'!', b'=', ..] | [b'.', b'.' | b'0'..=b'9', ..], _) => return None,
		([b':', b'=', ..], _) => (Kind::Assign, 2),
		([b'-' | b'=', b'>', ..], _) => (Kind::Arrow, 2),
		([b'/', b'.', b'0'..=b'9', ..], _) => return None,
		([b'/', b'.' | b'/', ..] | [b'&', b'&', ..] | [b'|', b'|', ..], _)
		| ([b'+' | b'-' | b'*' | b'/', b'=', ..], _)
		| ([b'+', b'+', ..] | [b'-', b'-', ..], Singular | Mathematica)
		| ([b':', b'-', b'A'..=b'Z' | b'a'..=b'z', ..], Maple | Any) => (Kind::Punctuation, 2),
		([b'.' | b'|' | b'!' | b'%' | b'@' | b'$' | b'&' | b'#' | b'~' | b'?', ..], _) => (Kind::Punctuation, 1),
		_ => return None,
	})
}

/// The kind and the length of the token with which `text` starts.
pub(super) fn token(text: &str, dialect: Dialect) -> (Kind, usize) {
	let Some(first) = text.chars().next() else { return (Kind::End, 0) };
	if first == '@' && dialect == Singular {
		return (Kind::Name, run(text, |c| c == '@' || continues_name(c)));
	} else if let Some(found) = punctuation(text.as_bytes(), dialect) {
		return found;
	}
	let symbol = |symbol| (Kind::Symbol(symbol), first.len_utf8());
	match (first, text.as_bytes().get(1)) {
		('0'..='9', _) | ('.', Some(b'0'..=b'9')) => number(text, dialect),
		_ if block_comment(text, dialect).is_some() => (Kind::Stray, text.len()),
		// In Mathematica and Macaulay2 these are other products.
		('*', Some(b'*')) if matches!(dialect, Mathematica | Macaulay2) => (Kind::Punctuation, 2),
		('*', Some(b'*')) => (Kind::Symbol('^'), 2),
		('=', Some(b'=')) => (Kind::Equal, 2),
		('!', Some(b'=')) | ('<', Some(b'>')) => (Kind::NotEqual, 2),
		('&', Some(b'&')) => (Kind::Symbol(','), 2),
		('.', Some(b'.')) => (Kind::Range, 2),
		('+' | '-' | '*' | '/' | '^' | '=' | '<' | '>' | ',' | ';' | ':', _) => symbol(first),
		('(' | ')' | '[' | ']' | '{' | '}', _) => symbol(first),
		('−' | '–' | '‐' | '‑' | '﹣', _) => symbol('-'),
		('·' | '×' | '⋅' | '∙' | '∗' | '•', _) => symbol('*'),
		('÷' | '∕' | '⁄', _) => symbol('/'),
		('`', _) if text.starts_with("```") => (Kind::Stray, 3),
		('≤', _) => symbol('<'),
		('≥', _) => symbol('>'),
		('≠', _) => (Kind::NotEqual, first.len_utf8()),
		('"' | '\'', _) if dialect != Plain => quoted(text, dialect),
		_ if starts_name(first) && first != 'ⁿ' => {
			let length = name(text, dialect);
			let is_split = continuation(&text[length..], dialect)
				.is_some_and(|gap| dialect != Python && text[length + gap..].starts_with(continues_name));
			(if is_split { Kind::Stray } else { Kind::Name }, length)
		}
		_ if SUPERSCRIPTS.contains(&first) => (Kind::Superscript, run(text, |c| SUPERSCRIPTS.contains(&c))),
		_ => match named_letter(text) {
			Some((_, length)) => (Kind::Name, length + name(&text[length..], dialect)),
			None => (Kind::Stray, first.len_utf8()),
		},
	}
}

/// The length of a run of digits, which Python may group by `_`, and others wrap over lines.
fn joined_digits(text: &str, dialect: Dialect) -> usize {
	let mut length = digits(text);
	while length > 0 {
		let rest = &text[length..];
		let joint = match dialect {
			Python | Unnamed if rest.starts_with('_') => Some(1),
			Python => None,
			_ => continuation(rest, dialect),
		};
		match joint.map(|joint| (joint, digits(&rest[joint..]))) {
			Some((joint, more @ 1..)) => length += joint + more,
			_ => break,
		}
	}
	length
}

fn number(text: &str, dialect: Dialect) -> (Kind, usize) {
	if let Some(rest) = text.strip_prefix("0x").filter(|_| dialect == Python)
		&& let count @ 1.. = run(rest, |c| c.is_ascii_hexdigit())
	{
		return (Kind::Integer, 2 + count);
	}
	let whole = joined_digits(text, dialect);
	let mut length = whole;
	if text[length..].starts_with('.') && !text[length..].starts_with("..") {
		length += 1 + joined_digits(&text[length + 1..], dialect);
	}
	let rest = &text[length..];
	let power = match dialect {
		// To Singular, `2e3` is short for 2*e^3.
		Singular if length == whole => None,
		Mathematica | Unnamed if rest.starts_with("*^") => Some(&rest[2..]),
		_ => rest.strip_prefix(['e', 'E']),
	};
	if let Some(unsigned) = power.map(|rest| rest.strip_prefix(['+', '-', '−']).unwrap_or(rest))
		&& digits(unsigned) > 0
	{
		length = text.len() - unsigned.len() + digits(unsigned);
	}
	(if length == whole { Kind::Integer } else { Kind::Decimal }, length)
}

fn name(text: &str, dialect: Dialect) -> usize {
	let mut length = run(text, |c| continues_name(c) && c != 'ⁿ' || is_subscript(c));
	loop {
		let (stem, rest) = text.split_at(length);
		let close = match rest.as_bytes().first() {
			Some(b'[') if dialect == Plain => ']',
			Some(b'{') if stem.ends_with('_') => '}',
			_ => return length,
		};
		let inside = &rest[1..][..run(&rest[1..], |c| matches!(c, '0'..='9' | ',' | ' '))];
		let is_whole = |index: &str| !index.is_empty() && digits(index) == index.len();
		if !rest[1 + inside.len()..].starts_with(close) || !inside.split(',').map(str::trim).all(is_whole) {
			return length;
		}
		length += inside.len() + 2;
	}
}

fn quoted(text: &str, dialect: Dialect) -> (Kind, usize) {
	let is_triple = text.starts_with("\"\"\"") || text.starts_with("'''");
	let quote = &text.as_bytes()[..if is_triple { 3 } else { 1 }];
	let spans_lines = is_triple || quote == b"\"" && !matches!(dialect, Python | Unnamed | Any);
	let mut length = quote.len();
	loop {
		length += match &text.as_bytes()[length..] {
			rest if rest.starts_with(quote) => return (Kind::Quoted, length + quote.len()),
			[] => return (Kind::Stray, length),
			[b'\n' | b'\r', ..] if !spans_lines => return (Kind::Stray, length),
			[b'\\', _, ..] => 2,
			_ => 1,
		};
	}
}
