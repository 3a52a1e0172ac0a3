//! The values of numerals.

use num_bigint::BigUint;

use super::token::{Kind, Token};
use crate::Result;
use crate::field::digits::parse_natural;
use crate::poly::MAX_EXPONENT;

/// The numeral as an integer times a power of ten.
pub(super) fn value(numeral: Token) -> Result<(BigUint, i64)> {
	let unreadable = || numeral.unexpected("a number");
	if numeral.kind == Kind::Integer {
		return Ok((parse_natural(numeral.text).ok_or_else(unreadable)?, 0));
	}
	let (mantissa, power) = numeral.text.split_once(['e', 'E']).unwrap_or((numeral.text, "0"));
	let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
	let fraction = fraction.trim_end_matches('0');
	let power = power.replace('−', "-").parse::<i32>().map(i64::from).ok();
	let power = power.map(|power| power - fraction.len() as i64);
	let Some(power) = power.filter(|power| power.abs() <= MAX_EXPONENT.into()) else {
		return Err(numeral.fault(crate::poly::exponent_overflow()));
	};
	Ok((parse_natural(&format!("0{whole}{fraction}")).ok_or_else(unreadable)?, power))
}

/// The names that `2e-3` or `2e1` would hold if it were a product.
pub(super) fn rival_names<'a>(numeral: Token<'a>) -> impl Iterator<Item = &'a str> {
	let start = numeral.text.find(['e', 'E']).filter(|_| numeral.kind == Kind::Decimal);
	start.into_iter().flat_map(move |start| [&numeral.text[start..=start], &numeral.text[start..]])
}
