//! Products of polynomials over a prime field or a small extension of one, by number-theoretic transforms.
//!
//! The coefficients are taken as integers. The product is found modulo transform primes whose own product
//! exceeds every coefficient, and Chinese remaindering leads back to the given prime.

mod barrett;
mod butterflies;
mod coefficients;
mod float;
mod integers;
mod primes;
mod remainders;
mod words;

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigInt;

pub(crate) use self::barrett::Barrett;
use self::butterflies::{backward, forward};
pub(crate) use self::coefficients::Coefficients;
use self::float::Lanes;
pub(crate) use self::integers::integer_product;
use self::primes::{MAX_LENGTH, TransformPrime};
use self::remainders::ResidueSystem;
use crate::field::Field;
use crate::simd::Simd;
use crate::work::parallel;

/// Below this many values, waking another thread costs more than it saves.
const WORTH_SHARING: usize = 1 << 15;

const SHORTEST: usize = 16;

/// Remaindering adds one term of 50 bits for each transform prime, and their sum must fit a word.
const MAX_BITS: u64 = 1 << 16;

/// The values of a polynomial at the roots of unity, for each transform prime and each coordinate.
pub(crate) struct Spectrum(Vec<Vec<Vec<Lanes>>>);

/// Arithmetic modulo `x^length - 1`. A coefficient is its coordinates one after the other. Each has as many words as the
/// prime, lowest first.
pub(crate) struct Transform {
	length: usize,
	degree: usize,
	primes: Vec<Arc<TransformPrime>>,
	/// For each transform prime, [`Coefficients::higher_powers`] modulo that.
	higher_powers: Vec<Vec<Vec<f64>>>,
	system: Arc<ResidueSystem>,
	simd: Simd,
}

impl Transform {
	/// For the least power of two that is at least `length`; `None` if that or p is too long.
	pub(crate) fn new(field: &Coefficients, length: usize, simd: Simd) -> Option<Self> {
		// One bit allows a sum of two products.
		let bits = field.bits_of_a_product() + u64::from(length.next_power_of_two().max(SHORTEST).ilog2()) + 1;
		Self::for_sums_of(bits, field, length, simd)
	}

	/// For coefficients of products that have at most `bits` bits before they are reduced. Any odd p will do.
	fn for_sums_of(bits: u64, field: &Coefficients, length: usize, simd: Simd) -> Option<Self> {
		let length = length.next_power_of_two().max(SHORTEST);
		(length <= MAX_LENGTH && field.p.bits() <= MAX_BITS).then(|| {
			// Two more bits keep remaindering clear of rounding errors.
			let primes = primes::with_product_of(bits + 2, length);
			let reduced = |q: &Arc<TransformPrime>| {
				let residue = |c: &BigInt| q.modulus.reduce(q.field.integer(c) as f64);
				field.higher_powers.iter().map(|power| power.iter().map(residue).collect()).collect()
			};
			let (higher_powers, system) = (primes.iter().map(reduced).collect(), ResidueSystem::shared(&field.p, &primes));
			Self { length, degree: field.degree, primes, higher_powers, system, simd }
		})
	}

	/// Of a coefficient.
	fn words(&self) -> usize {
		self.degree * self.system.words()
	}

	fn for_each_prime<R: Send>(&self, job: impl Fn(usize, &TransformPrime) -> R + Sync) -> Vec<R> {
		let one = |index: usize| job(index, &self.primes[index]);
		match self.length * self.primes.len() < WORTH_SHARING {
			true => (0..self.primes.len()).map(one).collect(),
			false => parallel::map(0..self.primes.len(), one),
		}
	}

	/// Modulo `x^length - 1`.
	fn folded(&self, coefficients: &[u64]) -> Vec<u64> {
		let mut parts = coefficients.chunks(self.length * self.words());
		let mut sum = parts.next().unwrap_or(&[]).to_vec();
		parts.for_each(|part| self.system.add(&mut sum, part));
		sum
	}

	/// Of coefficients below p.
	pub(crate) fn forward(&self, coefficients: &[u64]) -> Spectrum {
		if coefficients.len() > self.length * self.words() {
			return self.forward(&self.folded(coefficients));
		}
		self.of_digits(&Vec::from_iter((0..self.degree).map(|i| self.system.digits(coefficients, i, self.degree))))
	}

	/// From the digits of each coordinate.
	fn of_digits(&self, digits: &[Vec<Vec<f64>>]) -> Spectrum {
		Spectrum(self.for_each_prime(|index, prime| {
			let residues = digits.iter().map(|digits| self.system.residues(index, digits, self.length, self.simd));
			residues.map(|residues| forward(prime, &residues, self.simd)).collect()
		}))
	}

	/// Some coefficients of the sum of one or two products.
	pub(crate) fn products(&self, pairs: &[[&Spectrum; 2]], wanted: Range<usize>) -> Vec<u64> {
		let mut residues = self.for_each_prime(|index, prime| {
			let mut values = Vec::from_iter((1..2 * self.degree).map(|_| vec![Lanes::default(); self.length / 4]));
			for ([a, b], i) in pairs.iter().flat_map(|pair| (0..self.degree).map(move |i| (pair, i))) {
				for (sums, b) in values[i..].iter_mut().zip(&b.0[index]) {
					let a = a.0[index][i].as_flattened();
					prime.modulus.add_products(sums.as_flattened_mut(), a, b.as_flattened(), self.simd);
				}
			}
			for (high, power) in values.split_off(self.degree).iter().zip(&self.higher_powers[index]) {
				for (sums, &factor) in values.iter_mut().zip(power).filter(|(_, factor)| **factor != 0.0) {
					prime.modulus.add_multiple(sums.as_flattened_mut(), high.as_flattened(), factor, self.simd);
				}
			}
			Vec::from_iter(values.into_iter().map(|values| backward(prime, values, wanted.clone(), self.simd)))
		});
		let mut coordinate =
			|i: usize| self.system.combine(residues.iter_mut().map(|all| std::mem::take(&mut all[i])).collect(), self.length, self.simd);
		if self.degree == 1 {
			return coordinate(0);
		}
		let (coordinates, width) = (Vec::from_iter((0..self.degree).map(coordinate)), self.system.words());
		let mut words = Vec::with_capacity(wanted.len() * self.words());
		for start in (0..wanted.len()).map(|i| i * width) {
			coordinates.iter().for_each(|all| words.extend(&all[start..start + width]));
		}
		words
	}
}

#[cfg(test)]
mod tests;
