//! Sifting all points over GF(2) by sixteen quadrics, which share the bits of a word.
//!
//! A table holds their values at all settings of the lower variables, but for a constant. Flipping an upper variable adds
//! a fixed table, its derivative, so a step costs one exclusive or for each point. That is the method of Bouillaguet and
//! others, in which a Gray code flips one variable at a time. Here the upper variables count in binary:
//! adding 1 flips the lowest k + 1 of them, whose tables are added beforehand.

use rand::{Rng, SeedableRng, rngs::SmallRng};

use crate::field::Field;
use crate::poly::Polynomial;
use crate::simd::{Simd, ones};

pub(super) struct Sieve {
	constant: u16,
	/// The coefficient of each product of two variables. The diagonal has those of the variables themselves.
	products: Vec<Vec<u16>>,
	lower: usize,
	/// The values where all upper variables are 0.
	first: Vec<u16>,
	/// What flipping the first k + 1 upper variables adds to the table.
	flips: Vec<Vec<u16>>,
}

impl Sieve {
	/// On random sums of the quadrics among the equations, for tables of the first `lower` variables.
	pub(super) fn new<F: Field>(equations: &[Polynomial<F>], lower: usize) -> Option<Self> {
		let n = Some(equations.first()?.ring().arity()).filter(|&n| n > lower)?;
		let mut sieve = Self { constant: 0, products: vec![vec![0; n]; n], lower, first: Vec::new(), flips: Vec::new() };
		let mut rng = SmallRng::seed_from_u64(0);
		for f in equations.iter().filter(|f| f.degree() <= Some(2)) {
			let bits: u16 = rng.random();
			for monomial in f.monomials() {
				match monomial.iter().position(|&e| e > 0).zip(monomial.iter().rposition(|&e| e > 0)) {
					Some((i, j)) => (sieve.products[i][j], sieve.products[j][i]) = [sieve.products[i][j] ^ bits; 2].into(),
					None => sieve.constant ^= bits,
				}
			}
		}
		let (points, mut flip) = (0..1u64 << lower, vec![0; 1 << lower]);
		sieve.first = points.clone().map(|point| sieve.value(point)).collect();
		for v in lower..n {
			flip.iter_mut().zip(points.clone()).for_each(|(sum, point)| *sum ^= sieve.derivative(v, point));
			sieve.flips.push(flip.clone());
		}
		Some(sieve)
	}

	/// Whether a sample of tables has at most one point each that passes. Testing more would take longer than sifting.
	pub(super) fn is_fine(&self) -> bool {
		const SAMPLE: usize = 16;
		let (mut rng, mut passed) = (SmallRng::seed_from_u64(0), 0);
		for upper in (0..SAMPLE).map(|_| rng.random_range(0..1 << self.flips.len())) {
			self.sift(upper..upper + 1, &mut |_| passed += 1);
		}
		passed <= SAMPLE
	}

	/// The sum of the coefficients of the products of `v` with the variables that are 1 at the point.
	fn derivative(&self, v: usize, point: u64) -> u16 {
		ones(point).fold(0, |sum, other| sum ^ self.products[v][other])
	}

	/// Without the constant.
	fn value(&self, point: u64) -> u16 {
		ones(point).fold(0, |sum, v| sum ^ self.derivative(v, point >> v << v))
	}

	/// Gives `take` each point that passes, for these values of the upper variables, in increasing order.
	pub(super) fn sift(&self, uppers: std::ops::Range<u64>, take: &mut dyn FnMut(u64)) {
		const RUN: usize = 128;
		let (mut table, mut point, mut target) = (self.first.clone(), 0, self.constant);
		let (zeros, simd) = (vec![0; table.len()], Simd::best());
		for k in ones(uppers.start) {
			let below = k.checked_sub(1).map_or(&zeros, |k| &self.flips[k]);
			table.iter_mut().zip(self.flips[k].iter().zip(below)).for_each(|(sum, (a, b))| *sum ^= a ^ b);
		}
		for upper in uppers.clone() {
			for v in ones(point ^ upper << self.lower) {
				target ^= self.derivative(v, point | 1 << v);
				point ^= 1 << v;
			}
			let flip = if upper == uppers.start { &zeros } else { &self.flips[upper.trailing_zeros() as usize] };
			let (table, flip, take) = (&mut table[..], &flip[..], &mut *take);
			simd.run(
				#[inline(always)]
				move |_| {
					let (mut least, table, flip, target) = (u16::MAX, table, flip, target);
					for i in 0..table.len().min(flip.len()) {
						let value = table[i] ^ flip[i];
						(table[i], least) = (value, least.min(value ^ target));
					}
					for (run, start) in table.chunks(RUN).zip((point..).step_by(RUN)).take_while(|_| least == 0) {
						if run.iter().fold(false, |found, &value| found | (value == target)) {
							run.iter().zip(start..).filter(|(value, _)| **value == target).for_each(|(_, point)| take(point));
						}
					}
				},
			);
		}
	}
}
