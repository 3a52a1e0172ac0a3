//! Between residues modulo p and residues modulo the transform primes.
//!
//! The way back is Bernstein's explicit remaindering. With M the product of the primes q, a number is
//! the sum of `t * M / q` less k times M, where t is its residue divided by `M / q`, and k is the integer
//! nearest to the sum of the `t / q`. That formula can be evaluated modulo p.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::float::{FloatModulus, nearest_integer};
use super::primes::TransformPrime;
use super::words::{add_row, add_signed, reduce_once};
use crate::field::{Field, PrimeField};
use crate::simd::Simd;
use crate::work::Recent;

pub(super) const DIGIT_BITS: usize = 48;

#[inline]
pub(super) fn digit(number: &[u64], place: usize) -> f64 {
	let (word, shift) = (place * DIGIT_BITS / 64, place * DIGIT_BITS % 64);
	let next = number.get(word + 1).map_or(0, |&next| u128::from(next) << 64);
	(((next | u128::from(number[word])) >> shift) as i64 & ((1 << DIGIT_BITS) - 1)) as f64
}

pub(super) struct ResidueSystem {
	p: BigUint,
	channels: Vec<Channel>,
	target: Target,
}

/// What belongs to one transform prime.
struct Channel {
	field: PrimeField,
	modulus: FloatModulus,
	/// The value of each place of a number's digits.
	places: Vec<f64>,
	/// The inverse of `M / q`.
	weight: u64,
}

/// Each `M / q` and then `-M`, modulo p.
enum Target {
	Float(FloatModulus, Vec<f64>),
	/// These are times 2^64, which one step of Montgomery's reduction takes out.
	Words {
		p: Vec<u64>,
		negated_inverse: u64,
		multiples: Vec<Vec<u64>>,
	},
}

impl ResidueSystem {
	/// The last few are kept, since making one costs as much as a short product.
	pub(super) fn shared(p: &BigUint, primes: &[Arc<TransformPrime>]) -> Arc<Self> {
		static RECENT: Recent<(BigUint, usize), Arc<ResidueSystem>> = Recent::new();
		RECENT.get(&(p.clone(), primes.len()), || Arc::new(Self::new(p, primes)))
	}

	fn new(p: &BigUint, primes: &[Arc<TransformPrime>]) -> Self {
		let product: BigUint = primes.iter().map(|prime| prime.field.modulus()).product();
		let mut multiples: Vec<_> = primes.iter().map(|q| &product / q.field.modulus()).collect();
		let channel = |(prime, cofactor): (&Arc<TransformPrime>, &BigUint)| {
			let (field, modulus) = (prime.field, prime.modulus);
			let places = std::iter::successors(Some(1), |c| Some(field.mul(c, &(1 << DIGIT_BITS))));
			let places = places.take((p.bits() as usize).div_ceil(DIGIT_BITS));
			let weight = field.inv(&field.residue(cofactor)).expect("the primes are distinct");
			Channel { field, modulus, places: places.map(|c| modulus.reduce(c as f64)).collect(), weight }
		};
		let channels = primes.iter().zip(&multiples).map(channel).collect();
		multiples.push(p - product % p);
		let target = match p.to_u64().filter(|&p| p < 1 << DIGIT_BITS) {
			Some(small) => {
				let modulus = FloatModulus::new(small);
				let residue = |n: &BigUint| modulus.reduce((n % p).to_f64().unwrap_or(0.0));
				Target::Float(modulus, multiples.iter().map(residue).collect())
			}
			None => {
				let words = p.to_u64_digits();
				// Each step of Newton's iteration doubles the correct bits.
				let improved = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(words[0].wrapping_mul(x)));
				let padded = |n: BigUint| {
					let mut own = ((n << 64u8) % p).to_u64_digits();
					own.resize(words.len(), 0);
					own
				};
				Target::Words {
					negated_inverse: (0..6).fold(1, improved).wrapping_neg(),
					multiples: multiples.into_iter().map(padded).collect(),
					p: words,
				}
			}
		};
		Self { p: p.clone(), channels, target }
	}

	pub(super) fn words(&self) -> usize {
		self.p.iter_u64_digits().len()
	}

	/// Adds each number of the second list to that of the first, modulo p.
	pub(super) fn add(&self, sums: &mut [u64], others: &[u64]) {
		let p = self.p.to_u64_digits();
		for (a, b) in sums.chunks_exact_mut(p.len()).zip(others.chunks_exact(p.len())) {
			let has_wrapped = add_signed(a, 1, b);
			reduce_once(a, has_wrapped, &p);
		}
	}

	pub(super) fn subtract(&self, differences: &mut [u64], others: &[u64]) {
		let p = self.p.to_u64_digits();
		if let [p] = p[..] {
			let difference = |a: u64, b: u64| a.wrapping_sub(b).wrapping_add(if a < b { p } else { 0 });
			return differences.iter_mut().zip(others).for_each(|(a, &b)| *a = difference(*a, b));
		}
		for (a, b) in differences.chunks_exact_mut(p.len()).zip(others.chunks_exact(p.len())) {
			if add_signed(a, -1, b) {
				add_signed(a, 1, &p);
			}
		}
	}

	/// For each place, the digits that the numbers have there. It takes the one at `first` of each run of `step` numbers.
	pub(super) fn digits(&self, numbers: &[u64], first: usize, step: usize) -> Vec<Vec<f64>> {
		let width = self.words();
		let all = |place| numbers.chunks_exact(step * width).map(|run| digit(&run[first * width..][..width], place)).collect();
		(0..self.channels[0].places.len()).map(all).collect()
	}

	/// The numbers modulo one transform prime, and zeros up to `length`.
	pub(super) fn residues(&self, index: usize, digits: &[Vec<f64>], length: usize, simd: Simd) -> Vec<f64> {
		let (channel, mut sums) = (&self.channels[index], Vec::with_capacity(length));
		sums.extend_from_slice(&digits[0]);
		for (digits, &place) in digits.iter().zip(&channel.places).skip(1) {
			channel.modulus.add_multiple(&mut sums, digits, place, simd);
		}
		sums.resize(length, 0.0);
		sums
	}

	/// Modulo p, the numbers of which the given residues are `scale` times those.
	pub(super) fn combine(&self, mut terms: Vec<Vec<f64>>, scale: usize, simd: Simd) -> Vec<u64> {
		let mut wraps = vec![0.0; terms[0].len()];
		for (terms, Channel { field, modulus, weight, .. }) in terms.iter_mut().zip(&self.channels) {
			// The scale divides q - 1, which makes its inverse plain.
			let inverse = field.modulus() - field.modulus() / scale as u64;
			let (m, weight) = (*modulus, modulus.reduce(field.mul(weight, &inverse) as f64));
			let (terms, wraps, reciprocal) = (&mut terms[..], &mut wraps[..], 1.0 / m.q);
			simd.run(
				#[inline(always)]
				move |_| {
					for i in 0..terms.len().min(wraps.len()) {
						terms[i] = m.times(terms[i], weight) + m.q;
						wraps[i] += terms[i] * reciprocal;
					}
				},
			);
		}
		match &self.target {
			Target::Float(modulus, multiples) => {
				let mut sums = vec![0.0; wraps.len()];
				wraps.iter_mut().for_each(|k| *k = nearest_integer(*k) as f64);
				for (terms, &multiple) in terms.iter().chain([&wraps]).zip(multiples) {
					modulus.add_multiple(&mut sums, terms, multiple, simd);
				}
				let p = modulus.q as i64;
				sums.into_iter().map(nearest_integer).map(|r| (r + (r >> 63 & p)) as u64).collect()
			}
			Target::Words { p, negated_inverse, multiples } => {
				terms.push(wraps);
				// The usual sizes get their loops unrolled.
				match p.len() {
					1 => combine_words(&terms, multiples, &p[..1], *negated_inverse, &mut [0; 2]),
					4 => combine_words(&terms, multiples, &p[..4], *negated_inverse, &mut [0; 5]),
					n => combine_words(&terms, multiples, p, *negated_inverse, &mut vec![0; n + 1]),
				}
			}
		}
	}
}

/// For each place, the sum of `term * multiple / 2^64` modulo p.
#[inline(always)]
fn combine_words(terms: &[Vec<f64>], multiples: &[Vec<u64>], p: &[u64], negated_inverse: u64, sum: &mut [u64]) -> Vec<u64> {
	let mut numbers = Vec::with_capacity(terms[0].len() * p.len());
	for i in 0..terms[0].len() {
		sum.fill(0);
		for (terms, multiple) in terms.iter().zip(multiples) {
			add_row(sum, &multiple[..p.len()], nearest_integer(terms[i]) as u64);
		}
		let factor = sum[0].wrapping_mul(negated_inverse);
		let has_wrapped = add_row(sum, p, factor);
		reduce_once(&mut sum[1..], has_wrapped, p);
		numbers.extend_from_slice(&sum[1..]);
	}
	numbers
}
