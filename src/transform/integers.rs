//! Products of polynomials over the integers.
//!
//! Remaindering gives the residue nearest to zero, which is the coefficient itself. It comes out modulo 2^(64 w) - 1,
//! where a negative number is the complement of its size.

use num_bigint::{BigInt, BigUint, Sign};

use super::remainders::{DIGIT_BITS, digit};
use super::{Coefficients, Transform};
use crate::field::euclid::from_limbs;
use crate::simd::Simd;
use crate::work::spend;

/// For lists that are not empty. `None` if they or their numbers are too long.
pub(crate) fn integer_product(a: &[BigInt], b: &[BigInt]) -> Option<Vec<BigInt>> {
	let height = |list: &[BigInt]| list.iter().map(BigInt::bits).max().unwrap_or(0).max(1);
	let (bits, length) = (height(a) + height(b) + u64::from(a.len().min(b.len()).ilog2()) + 1, a.len() + b.len() - 1);
	let words = bits as usize / 64 + 1;
	let modulus = (BigUint::from(1u8) << (64 * words)) - 1u8;
	let transform = Transform::for_sums_of(bits, &Coefficients::new(modulus, &[]), length, Simd::best())?;
	spend((length * words * (100 + 2 * words)) as u64);
	let spectrum = |list: &[BigInt]| {
		let mut digits = vec![vec![0.0; list.len()]; (height(list) as usize).div_ceil(DIGIT_BITS)];
		let mut limbs = Vec::new();
		for (i, n) in list.iter().enumerate() {
			limbs.splice(.., n.iter_u64_digits());
			let sign = if n.sign() == Sign::Minus { -1.0 } else { 1.0 };
			for (place, digits) in digits.iter_mut().enumerate().take((n.bits() as usize).div_ceil(DIGIT_BITS)) {
				digits[i] = sign * digit(&limbs, place);
			}
		}
		transform.of_digits(&[digits])
	};
	let signed = |limbs: &mut [u64]| {
		let is_negative = limbs[words - 1] >> 63 == 1;
		limbs.iter_mut().filter(|_| is_negative).for_each(|limb| *limb = !*limb);
		BigInt::from_biguint(if is_negative { Sign::Minus } else { Sign::Plus }, from_limbs(limbs))
	};
	Some(transform.products(&[[&spectrum(a), &spectrum(b)]], 0..length).chunks_mut(words).map(signed).collect())
}
