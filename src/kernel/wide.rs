//! The kernel for odd primes of up to `N` words, in Montgomery's representation.
//!
//! A sum is a plain integer of 2N + 1 words, so a product costs no reduction at all. The radix has
//! one word more than the prime, which lets one Montgomery reduction take in 2^64 products.

use num_bigint::BigUint;
use rand::{Rng, rngs::SmallRng};

use super::Kernel;
use crate::field::euclid::{from_limbs, inverse_mod};
use crate::{Error, Result};

pub(crate) struct WideKernel<const N: usize> {
	modulus: BigUint,
	p: [u64; N],
	/// -1/p modulo 2^64.
	p_inverse: u64,
	radix: [u64; N],
	radix_squared: [u64; N],
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct WideSum<const N: usize> {
	halves: [[u64; N]; 2],
	top: u64,
}

fn limbs<const N: usize>(n: &BigUint) -> [u64; N] {
	let mut digits = n.iter_u64_digits();
	std::array::from_fn(|_| digits.next().unwrap_or(0))
}

/// `sum += a * b`; gives the carry.
#[inline(always)]
fn add_row<const N: usize>(sum: &mut [u64], a: &[u64; N], b: u64) -> u64 {
	let mut carry = 0;
	for i in 0..N {
		let total = u128::from(a[i]) * u128::from(b) + u128::from(sum[i]) + u128::from(carry);
		(sum[i], carry) = (total as u64, (total >> 64) as u64);
	}
	carry
}

/// `a - b`, and whether that wrapped.
fn subtract<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
	let mut borrow = false;
	let difference = std::array::from_fn(|i| {
		let wide = i128::from(a[i]) - i128::from(b[i]) - i128::from(borrow);
		borrow = wide < 0;
		wide as u64
	});
	(difference, borrow)
}

impl<const N: usize> WideKernel<N> {
	pub(crate) fn new(modulus: &BigUint) -> Option<Self> {
		if !modulus.bit(0) || modulus.bits() > 64 * N as u64 {
			return None;
		}
		let p = limbs::<N>(modulus);
		// Each step of Newton's iteration doubles the correct bits.
		let inverse = (0..6).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(p[0].wrapping_mul(x))));
		let radix = (BigUint::from(1u8) << (64 * (N + 1))) % modulus;
		let radix_squared = limbs(&(&radix * &radix % modulus));
		Some(Self { modulus: modulus.clone(), p, p_inverse: inverse.wrapping_neg(), radix: limbs(&radix), radix_squared })
	}

	/// A sum from its 2N + 1 words, lowest first.
	#[inline(always)]
	pub(super) fn load_sum(words: &[u64]) -> WideSum<N> {
		let halves = words.as_chunks().0;
		WideSum { halves: [halves[0], halves[1]], top: words[2 * N] }
	}

	#[inline(always)]
	pub(super) fn store_sum(sum: &WideSum<N>, words: &mut [u64]) {
		words[..2 * N].copy_from_slice(sum.halves.as_flattened());
		words[2 * N] = sum.top;
	}

	fn multiply(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
		let mut sum = self.blank();
		self.add_product(&mut sum, a, b);
		self.take(&mut sum)
	}

	pub(crate) fn import_limbs(&self, residue: [u64; N]) -> [u64; N] {
		self.multiply(&residue, &self.radix_squared)
	}

	pub(crate) fn export_limbs(&self, a: &[u64; N]) -> [u64; N] {
		self.take(&mut WideSum { halves: [*a, [0; N]], top: 0 })
	}

	pub(crate) fn import(&self, residue: &BigUint) -> [u64; N] {
		self.import_limbs(limbs(residue))
	}

	pub(crate) fn export(&self, a: &[u64; N]) -> BigUint {
		from_limbs(&self.export_limbs(a))
	}
}

impl<const N: usize> Kernel for WideKernel<N> {
	type Scalar = [u64; N];
	type Sum = WideSum<N>;
	// With one word, a product costs less than fetching the pivot's entry, so rows share that.
	const LANES: usize = if N == 1 { 4 } else { 1 };
	const ENTRY_COST: u64 = 6 + (N * N) as u64;
	const GAINS_BY_BUNDLES: bool = N == 1;

	fn zero(&self) -> [u64; N] {
		[0; N]
	}

	fn one(&self) -> [u64; N] {
		self.radix
	}

	fn is_zero(&self, a: &[u64; N]) -> bool {
		a.iter().all(|&limb| limb == 0)
	}

	fn negate(&self, a: &[u64; N]) -> [u64; N] {
		if self.is_zero(a) { *a } else { subtract(&self.p, a).0 }
	}

	fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
		let gap = subtract(&self.p, b).0;
		match subtract(a, &gap) {
			(sum, false) => sum,
			_ => subtract(&self.p, &subtract(&gap, a).0).0,
		}
	}

	fn invert(&self, a: &[u64; N]) -> Result<[u64; N]> {
		let inverse = inverse_mod(&self.export(a), &self.modulus);
		Ok(self.import(&inverse.ok_or_else(|| Error::NotAField(format!("{} is not a prime", self.modulus)))?))
	}

	fn random_bits(&self) -> u32 {
		(self.modulus.bits() as u32 - 1).min(63)
	}

	fn random(&self, rng: &mut SmallRng) -> [u64; N] {
		std::array::from_fn(|i| if i == 0 { rng.random::<u64>() >> (64 - self.random_bits()) } else { 0 })
	}

	fn blank(&self) -> WideSum<N> {
		WideSum { halves: [[0; N]; 2], top: 0 }
	}

	#[inline(always)]
	fn add_product(&self, sum: &mut WideSum<N>, a: &[u64; N], b: &[u64; N]) {
		let words = sum.halves.as_flattened_mut();
		if N == 1 {
			let old = u128::from(words[1]) << 64 | u128::from(words[0]);
			let (total, wrapped) = old.overflowing_add(u128::from(a[0]) * u128::from(b[0]));
			(words[0], words[1]) = (total as u64, (total >> 64) as u64);
			sum.top += u64::from(wrapped);
			return;
		}
		let mut carry = 0;
		for i in 0..N {
			carry += u128::from(add_row(&mut words[i..], a, b[i])) + u128::from(words[i + N]);
			(words[i + N], carry) = (carry as u64, carry >> 64);
		}
		sum.top += carry as u64;
	}

	fn take(&self, sum: &mut WideSum<N>) -> [u64; N] {
		let WideSum { halves: [mut window, high], top } = std::mem::replace(sum, self.blank());
		let mut carry = 0;
		for next in high.into_iter().chain([top]) {
			let factor = window[0].wrapping_mul(self.p_inverse);
			carry += u128::from(add_row(&mut window, &self.p, factor)) + u128::from(next);
			window = std::array::from_fn(|i| if i + 1 < N { window[i + 1] } else { carry as u64 });
			carry >>= 64;
		}
		let (reduced, wrapped) = subtract(&window, &self.p);
		if wrapped && carry == 0 { window } else { reduced }
	}

	fn scatter<const ROWS: usize>(&self, block: &mut [WideSum<N>], factors: &[[u64; N]], columns: &[u32], rows: [&[[u64; N]]; ROWS]) {
		let (factors, rows) = (&factors[..ROWS * Self::LANES], rows.map(|row| &row[..columns.len()]));
		for (entry, &column) in columns.iter().enumerate() {
			// Copies, which stay in registers.
			let values = rows.map(|row| row[entry]);
			for (lane, place) in block[column as usize * Self::LANES..][..Self::LANES].iter_mut().enumerate() {
				let mut sum = *place;
				(0..ROWS).for_each(|row| self.add_product(&mut sum, &factors[row * Self::LANES + lane], &values[row]));
				*place = sum;
			}
		}
	}

	fn are_blank(&self, sums: &[WideSum<N>]) -> bool {
		sums.iter().all(|sum| sum.halves.as_flattened().iter().fold(sum.top, |all, word| all | word) == 0)
	}
}

#[cfg(test)]
mod tests;
