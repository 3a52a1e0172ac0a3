//! The field of the coefficients: GF(p), or an extension of it by a root w of degree k.
//!
//! Each of the k coordinates has its own transform. The higher powers of w in a product are replaced before the way
//! back, by integers of the least size. Those are small for the usual moduli, so they seldom take one more transform prime.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use crate::field::euclid::from_limbs;

pub(crate) struct Coefficients {
	pub(super) p: BigUint,
	pub(super) degree: usize,
	/// The coordinates of w^k, ..., w^(2k - 2).
	pub(super) higher_powers: Vec<Vec<BigInt>>,
}

impl Coefficients {
	/// The `modulus` has the words of the monic minimal polynomial of w. It is empty for GF(p).
	pub(crate) fn new(p: BigUint, modulus: &[u64]) -> Self {
		let mut lower = Vec::from_iter(modulus.chunks(p.iter_u64_digits().len()).map(|c| BigInt::from(from_limbs(c))));
		lower.pop();
		let (degree, mut higher_powers) = (lower.len().max(1), Vec::new());
		let mut power = Vec::from_iter((1..=lower.len()).map(|i| BigInt::from(u8::from(i == degree))));
		for _ in 1..degree {
			let (top, p, half) = (power.pop().unwrap_or_default(), BigInt::from(p.clone()), BigInt::from(&p >> 1));
			power.insert(0, BigInt::ZERO);
			power.iter_mut().zip(&lower).for_each(|(c, m)| *c = (&*c - &top * m + &half).mod_floor(&p) - &half);
			higher_powers.push(power.clone());
		}
		Self { p, degree, higher_powers }
	}

	/// A bound on the bits of a coordinate of a product of two elements, before it is reduced.
	pub(super) fn bits_of_a_product(&self) -> u64 {
		let weight = |i: usize| self.higher_powers.iter().map(|power| power[i].magnitude()).sum::<BigUint>() + 1u8;
		2 * self.p.bits() + ((0..self.degree).map(weight).max().unwrap_or_default() * self.degree - 1u8).bits()
	}
}
