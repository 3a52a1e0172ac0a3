//! The values of numerals.

use num_bigint::BigUint;

use super::cursor::Cursor;
use super::token::{Dialect, Kind, Token};
use crate::Result;
use crate::field::digits::parse_natural;
use crate::poly::MAX_EXPONENT;

/// The digits of a numeral `0x...`, which is how Python takes huge integers. A short one could as
/// well be a product with `x`.
pub(super) fn long_hexadecimal(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("0x")?;
    Some(&rest[..rest.bytes().take_while(u8::is_ascii_hexdigit).count()]).filter(|d| d.len() > 64)
}

/// The numeral as an integer times a power of ten.
pub(super) fn value(numeral: Token) -> Result<(BigUint, i64)> {
    let unreadable = || numeral.unexpected("a number");
    if numeral.kind == Kind::Integer {
        let integer = match long_hexadecimal(numeral.text) {
            Some(digits) => BigUint::parse_bytes(digits.as_bytes(), 16),
            None => parse_natural(numeral.text),
        };
        return Ok((integer.ok_or_else(unreadable)?, 0));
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

/// Fails if the cursor stands on a comma between digits, as in `1,5`.
pub(crate) fn refuse_comma_in_number(cursor: &Cursor) -> Result<()> {
    let (left, comma, right) = (cursor.previous(), cursor.peek(), cursor.second());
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
pub(super) fn refuse_decimal_comma(cursor: &Cursor) -> Result<()> {
    let right = cursor.second().text;
    let is_padded = right.starts_with('0') && right.len() > 1 && !right.contains('.');
    if cursor.dialect() == Dialect::Plain && cursor.previous().text == "0" || is_padded {
        return refuse_comma_in_number(cursor);
    }
    Ok(())
}
