//! Integers to and from decimal digits, in nearly linear time.
//!
//! num-bigint reads in quadratic time, divides slowly and has no FFT, so long numbers take a detour through dashu.

use dashu_int::UBig;
use num_bigint::{BigInt, BigUint, Sign};

const LONG_DIGITS: usize = 2000;

/// `None` unless `digits` is a run of decimal digits.
pub(crate) fn parse_natural(digits: &str) -> Option<BigUint> {
	if digits.len() < LONG_DIGITS {
		return digits.parse().ok();
	}
	Some(BigUint::from_bytes_le(&digits.parse::<UBig>().ok()?.to_le_bytes()))
}

pub(crate) fn write_integer(n: &BigInt, out: &mut String) {
	if let Ok(short) = i128::try_from(n) {
		return out.push_str(itoa::Buffer::new().format(short));
	}
	if n.sign() == Sign::Minus {
		out.push('-');
	}
	out.push_str(&UBig::from_le_bytes(&n.magnitude().to_bytes_le()).to_string());
}
