//! GF(p^k) with its coordinates side by side in 128 bits. Products are reduced late: once modulo p
//! for each coordinate, and once by the modulus for a whole sum of products.

use crate::field::{Field, PrimeField};

pub(crate) struct Digits {
	pub(super) base: PrimeField,
	pub(super) degree: usize,
	/// The bits of one coordinate.
	width: usize,
	modulus: Vec<u64>,
	/// For each coordinate, its values in w^k, ..., w^(2k - 2).
	folding: Vec<Vec<u64>>,
}

impl Digits {
	pub(super) fn new(base: PrimeField, modulus: &[u64]) -> Option<Self> {
		let (degree, width) = (modulus.len() - 1, base.modulus().ilog2() as usize + 1);
		if degree * width > 128 {
			return None;
		}
		let (mut folding, mut power) = (vec![Vec::new(); degree], vec![0; degree]);
		power[degree - 1] = 1;
		for _ in 1..degree {
			let top = std::mem::take(&mut power[degree - 1]);
			power.rotate_right(1);
			for ((c, m), values) in power.iter_mut().zip(modulus).zip(&mut folding) {
				*c = base.sub(c, &base.mul(&top, m));
				values.push(*c);
			}
		}
		Some(Self { base, degree, width, modulus: modulus.to_vec(), folding })
	}

	pub(super) fn pack(&self, coordinates: &[u64]) -> u128 {
		coordinates.iter().rev().fold(0, |bits, &c| bits << self.width | u128::from(c))
	}

	#[inline]
	fn digit(&self, a: u128, place: usize) -> u64 {
		(a >> (place * self.width)) as u64 & u64::MAX >> (64 - self.width)
	}

	#[inline]
	pub(super) fn unpack(&self, a: u128, coordinates: &mut [u64]) {
		coordinates.iter_mut().enumerate().for_each(|(place, c)| *c = self.digit(a, place));
	}

	#[inline]
	fn tabulate(&self, digit: impl Fn(usize) -> u64) -> u128 {
		(0..self.degree).rev().fold(0, |bits, place| bits << self.width | u128::from(digit(place)))
	}

	pub(super) fn add(&self, a: u128, b: u128) -> u128 {
		self.tabulate(|i| self.base.add(&self.digit(a, i), &self.digit(b, i)))
	}

	pub(super) fn neg(&self, a: u128) -> u128 {
		self.tabulate(|i| self.base.neg(&self.digit(a, i)))
	}

	pub(super) fn mul(&self, a: u128, b: u128) -> u128 {
		self.sum_of_products([(a, b)].into_iter())
	}

	#[inline]
	pub(super) fn sum_of_products(&self, pairs: impl Iterator<Item = (u128, u128)>) -> u128 {
		// The room is cleared in every call, so small degrees get less of it.
		if self.degree <= 8 { self.convolve::<16>(pairs) } else { self.convolve::<128>(pairs) }
	}

	fn convolve<const ROOM: usize>(&self, pairs: impl Iterator<Item = (u128, u128)>) -> u128 {
		let (k, p) = (self.degree, self.base.modulus());
		let (mut sums, mut digits) = ([0u128; ROOM], [0; ROOM]);
		for (a, b) in pairs {
			self.unpack(b, &mut digits[..k]);
			for (i, factor) in (0..k).map(|i| (i, self.digit(a, i))).filter(|term| term.1 != 0) {
				for (sum, &digit) in sums[i..].iter_mut().zip(&digits[..k]) {
					let product = u128::from(factor) * u128::from(digit);
					*sum += if p < 1 << 44 { product } else { product % u128::from(p) };
				}
			}
		}
		for (digit, &sum) in digits.iter_mut().zip(&sums[..2 * k - 1]) {
			*digit = self.base.reduce_double(sum);
		}
		self.tabulate(|i| {
			let folded = self.base.sum_of_products(self.folding[i].iter().zip(&digits[k..]));
			self.base.add(&digits[i], &folded)
		})
	}

	/// The extended algorithm of Euclid, one term of each quotient at a time.
	pub(super) fn inv(&self, a: u128) -> Option<u128> {
		let (base, length) = (self.base, self.degree + 1);
		let degree = |f: &[u64]| f.iter().rposition(|&c| c != 0);
		// Each pair is a remainder, and the factor that `a` needs to give it.
		let mut old = [self.modulus.clone(), vec![0; length]];
		let mut new = [vec![0; length], vec![0; length]];
		self.unpack(a, &mut new[0][..self.degree]);
		new[1][0] = 1;
		loop {
			let top = degree(&new[0])?;
			let unit = base.inv(&new[0][top])?;
			if top == 0 {
				return Some(self.tabulate(|i| base.mul(&new[1][i], &unit)));
			}
			while let Some(shift) = degree(&old[0]).and_then(|d| d.checked_sub(top)) {
				let factor = base.mul(&old[0][top + shift], &unit);
				for (target, source) in old.iter_mut().zip(&new) {
					for (c, term) in target[shift..].iter_mut().zip(source) {
						*c = base.sub(c, &base.mul(&factor, term));
					}
				}
			}
			std::mem::swap(&mut old, &mut new);
		}
	}
}
