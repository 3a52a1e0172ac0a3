//! Exponents, which are whole numbers in every field.

use super::cursor::{Cursor, deeper};
use super::spelling::SUPERSCRIPTS;
use super::token::{Kind, Token};
use crate::Result;
use crate::poly::{MAX_EXPONENT, exponent_overflow};

pub(crate) const ROOT_OF_UNKNOWN: &str =
	"only a rational number can have a root: for that of x, write a new unknown r, with `r^2 = x` and `r >= 0`";

/// A quick test that spares most texts the search.
pub(crate) fn may_have_radicals(text: &str) -> bool {
	let is_group = |rest: &str| rest.trim_start().starts_with(['(', '{']);
	text.contains("sqrt") || text.split('^').skip(1).chain(text.split("**").skip(1)).any(is_group)
}

pub(crate) struct Exponent<'a> {
	pub(crate) size: u32,
	/// The sign of a negative exponent.
	pub(crate) minus: Option<Token<'a>>,
}

/// The exponent that follows, if there is one.
pub(crate) fn read<'a>(cursor: &mut Cursor<'a>, depth: usize) -> Result<Option<Exponent<'a>>> {
	if cursor.accept('^') {
		return signed(cursor, depth).map(Some);
	}
	if cursor.peek().kind != Kind::Superscript {
		return Ok(None);
	}
	let token = cursor.next();
	let unsigned = token.text.strip_prefix('⁻');
	let digit = |c| ('0'..='9').zip(SUPERSCRIPTS).find(|pair| pair.1 == c).map(|pair| pair.0);
	let digits: Option<String> = unsigned.unwrap_or(token.text).chars().map(digit).collect();
	match digits.filter(|digits| !digits.is_empty()) {
		Some(digits) => Ok(Some(Exponent { size: size(&digits, token)?, minus: unsigned.map(|_| token) })),
		None => Err(token.unexpected("a whole number as the exponent")),
	}
}

pub(crate) fn size(digits: &str, at: Token) -> Result<u32> {
	within_limit(digits.parse().ok(), at)
}

pub(crate) fn within_limit(size: Option<u32>, at: Token) -> Result<u32> {
	size.filter(|&size| size <= MAX_EXPONENT).ok_or_else(|| at.fault(exponent_overflow()))
}

fn signed<'a>(cursor: &mut Cursor<'a>, depth: usize) -> Result<Exponent<'a>> {
	let minus = cursor.accept('-').then(|| cursor.previous());
	let token = cursor.next();
	let base = match token.kind {
		Kind::Integer => Exponent { size: size(token.text, token)?, minus: None },
		Kind::Symbol('(' | '{') => {
			let inner = signed(cursor, deeper(depth, token)?)?;
			if cursor.peek().is('/') {
				return Err(token.fault(format!("an exponent must be one whole number; {ROOT_OF_UNKNOWN}")));
			} else if cursor.peek().is_operator() {
				return Err(token.fault("an exponent must be one whole number"));
			}
			cursor.close(token).map(|()| inner)?
		}
		_ => return Err(token.unexpected("a whole number as the exponent")),
	};
	let (size, inner_minus) = match read(cursor, deeper(depth, token)?)? {
		None => (base.size, base.minus),
		Some(Exponent { minus: Some(minus), .. }) => {
			return Err(minus.fault("an exponent must be one whole number"));
		}
		Some(Exponent { size, .. }) => (within_limit(base.size.checked_pow(size), token)?, base.minus.filter(|_| size % 2 == 1)),
	};
	Ok(Exponent { size, minus: minus.xor(inner_minus).filter(|_| size > 0) })
}
