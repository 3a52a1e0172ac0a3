//! Primality.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::euclid::from_limbs;

pub(crate) fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
	match a.checked_mul(b) {
		Some(product) => product % modulus,
		None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
	}
}

fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
	super::power::power(1, &base, exponent, |&a, &b| mul_mod(a, b, modulus))
}

/// Miller and Rabin's test, with bases that are known to leave no exception in range.
pub(crate) fn is_prime(n: u64) -> bool {
	const SMALL: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
	if let Some(&p) = SMALL.iter().find(|&&p| n.is_multiple_of(p)) {
		return n == p;
	}
	if n < 41 * 41 {
		return n > 1;
	}
	let twos = (n - 1).trailing_zeros();
	let bases: &[u64] = if n < 1 << 32 { &[2, 7, 61] } else { &SMALL };
	bases.iter().all(|&base| {
		let start = pow_mod(base, (n - 1) >> twos, n);
		let squares = std::iter::successors(Some(start), |&x| Some(mul_mod(x, x, n)));
		start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
	})
}

/// Exact below 2^64. Above, 64 rounds of the same test with bases drawn from `n` itself.
pub(crate) fn is_probable_prime(n: &BigUint) -> bool {
	if let Some(word) = n.to_u64() {
		return is_prime(word);
	}
	let minus_one = n - 1u8;
	let twos = minus_one.trailing_zeros().unwrap_or(0);
	let mut rng = SmallRng::seed_from_u64((n % (u64::MAX - 58)).to_u64().unwrap_or(0));
	n.bit(0)
		&& (0..64).all(|_| {
			let limbs: Vec<u64> = (0..n.bits() / 64 + 2).map(|_| rng.random()).collect();
			let start = (from_limbs(&limbs) % &minus_one + 1u8).modpow(&(&minus_one >> twos), n);
			start.is_one() || std::iter::successors(Some(start), |x| Some(x * x % n)).take(twos as usize).any(|x| x == minus_one)
		})
}

#[cfg(test)]
mod tests;
