//! GF(2^k) up to k = 128: a bit for each coordinate, carry-less products, and Barrett's reduction.

use super::packed::Packed;
use crate::simd::{Bits, Simd};

/// Products that are not reduced yet, in Karatsuba's three parts: the products of the low words,
/// of the high words, and of the sums of both.
type Unreduced = [Bits; 3];

#[derive(Clone, Copy)]
pub(crate) struct Binary {
	pub(crate) degree: u32,
	/// The modulus without its leading term.
	pub(crate) tail: u128,
	/// The quotient of w^2k by the modulus, likewise.
	reciprocal: u128,
	pub(crate) simd: Simd,
}

pub(super) fn pack(coordinates: &[u64]) -> u128 {
	coordinates.iter().rev().fold(0, |bits, &c| bits << 1 | u128::from(c))
}

impl Binary {
	pub(super) fn new(modulus: &[u64]) -> Option<Self> {
		let degree = u32::try_from(modulus.len() - 1).ok().filter(|&k| k <= 128)?;
		let tail = pack(&modulus[..degree as usize]);
		let mut field = Self { degree, tail, reciprocal: 0, simd: Simd::best() };
		let mut remainder = tail;
		for _ in 0..degree {
			field.reciprocal = field.reciprocal << 1 | remainder >> (degree - 1);
			remainder = field.times_generator(remainder);
		}
		Some(field)
	}

	#[inline(always)]
	fn mask(&self) -> u128 {
		u128::MAX >> (128 - self.degree)
	}

	fn times_generator(&self, a: u128) -> u128 {
		(a << 1 & self.mask()) ^ if a >> (self.degree - 1) == 1 { self.tail } else { 0 }
	}

	#[inline(always)]
	fn add_product(simd: Simd, sum: &mut Unreduced, a: &Bits, b: &Bits) {
		simd.add_carryless(&mut sum[0], a[0], b[0]);
		simd.add_carryless(&mut sum[1], a[1], b[1]);
		simd.add_carryless(&mut sum[2], a[0] ^ a[1], b[0] ^ b[1]);
	}

	/// The quotient and remainder by w^k.
	#[inline(always)]
	fn split(&self, sum: &Unreduced) -> (u128, u128) {
		let [low, high, mixed] = [Packed(sum[0]).bits(), Packed(sum[1]).bits(), Packed(sum[2]).bits()];
		let middle = low ^ high ^ mixed;
		let (low, high) = (low ^ middle << 64, high ^ middle >> 64);
		(high << (128 - self.degree) | low >> 1 >> (self.degree - 1), low & self.mask())
	}

	#[inline(always)]
	fn reduce(&self, simd: Simd, sum: &Unreduced) -> u128 {
		let (high, low) = self.split(sum);
		let quotient = high ^ self.split_product(simd, high, self.reciprocal).0;
		low ^ self.split_product(simd, quotient, self.tail).1
	}

	#[inline(always)]
	fn split_product(&self, simd: Simd, a: u128, b: u128) -> (u128, u128) {
		let mut product = Unreduced::default();
		Self::add_product(simd, &mut product, &Packed::from(a).0, &Packed::from(b).0);
		self.split(&product)
	}

	/// [`Self::reduce`] for a degree of at most 64, where a product has one part.
	#[inline(always)]
	fn reduce_short(&self, simd: Simd, sum: Bits) -> u64 {
		let high = (Packed(sum).bits() >> self.degree) as u64;
		let (mut estimate, mut rest) = ([0; 2], sum);
		simd.add_carryless(&mut estimate, high, self.reciprocal as u64);
		let quotient = high ^ (Packed(estimate).bits() >> self.degree) as u64;
		simd.add_carryless(&mut rest, quotient, self.tail as u64);
		rest[0] & self.mask() as u64
	}

	#[inline]
	pub(super) fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a Packed, &'a Packed)>) -> u128 {
		self.simd.run(
			#[inline(always)]
			|simd| {
				let mut sum = Unreduced::default();
				if self.degree <= 64 {
					for (a, b) in pairs {
						simd.add_carryless(&mut sum[0], a.0[0], b.0[0]);
					}
					return self.reduce_short(simd, sum[0]).into();
				}
				for (a, b) in pairs {
					Self::add_product(simd, &mut sum, &a.0, &b.0);
				}
				self.reduce(simd, &sum)
			},
		)
	}

	pub(crate) fn mul(&self, a: u128, b: u128) -> u128 {
		self.sum_of_products([(&a.into(), &b.into())].into_iter())
	}

	/// By Fermat's theorem, the power 2^k - 2.
	pub(crate) fn inv(&self, a: u128) -> u128 {
		(1..self.degree).fold(1, |power, _| {
			let product = self.mul(power, a);
			self.mul(product, product)
		})
	}
}
