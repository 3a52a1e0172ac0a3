//! The kernel for several primes below 2^31 at once, each in a lane of its own.
//!
//! Its scalars form a product of fields. So it can replay a trace, and it fails where a pivot vanishes at only some of
//! the primes. Residues are kept in Montgomery's form, which is 2^32 times their value.

use std::array::from_fn;

use rand::rngs::SmallRng;

use super::Kernel;
use super::arithmetic::widened;
use crate::Result;
use crate::field::{PrimeField, invert};
use crate::simd::Simd;

pub(crate) const PRIMES: usize = 8;
/// The rows of a block. With more, too many of their entries are zero.
const ROWS: usize = 2;

type Residues = [u32; PRIMES];
/// Each stays below its prime times 2^32.
type Sums = [u64; PRIMES];

#[derive(Clone, Copy)]
struct Moduli {
	primes: Residues,
	/// Of the primes, modulo 2^32.
	inverses: Residues,
}

impl Moduli {
	/// Divides by 2^32.
	#[inline(always)]
	fn reduce(&self, sums: &Sums) -> Residues {
		let mut residues = [0; PRIMES];
		for i in 0..PRIMES {
			let quotient = (sums[i] as u32).wrapping_mul(self.inverses[i]);
			let multiple = u64::from(quotient) * u64::from(self.primes[i]);
			let residue = (sums[i].wrapping_sub(multiple) >> 32) as u32;
			residues[i] = residue.min(residue.wrapping_add(self.primes[i]));
		}
		residues
	}
}

pub(crate) struct SeveralPrimes {
	fields: [PrimeField; PRIMES],
	moduli: Moduli,
	one: Residues,
	/// 2^64, by which a product enters Montgomery's form.
	radix_squared: Residues,
	simd: Simd,
}

impl SeveralPrimes {
	/// `None` unless all primes are odd and below 2^31.
	pub(crate) fn new(fields: [PrimeField; PRIMES], simd: Simd) -> Option<Self> {
		if !fields.iter().all(|field| (3..1 << 31).contains(&field.modulus())) {
			return None;
		}
		let primes = fields.map(|field| field.modulus() as u32);
		// Each step of Newton's method doubles the correct bits, of which p has three.
		let inverse = |p: u32| (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
		let power = |bits: u32| primes.map(|p| ((1u128 << bits) % u128::from(p)) as u32);
		let moduli = Moduli { primes, inverses: primes.map(inverse) };
		Some(Self { fields, moduli, one: power(32), radix_squared: power(64), simd })
	}

	pub(crate) fn import(&self, residues: &Residues) -> Residues {
		let mut sums = [0; PRIMES];
		self.add_product(&mut sums, residues, &self.radix_squared);
		self.take(&mut sums)
	}

	pub(crate) fn export_all(&self, scalars: &[Residues]) -> Vec<Residues> {
		self.take_vector(&mut Vec::from_iter(scalars.iter().map(|scalar| scalar.map(u64::from))))
	}
}

impl Kernel for SeveralPrimes {
	type Scalar = Residues;
	type Sum = Sums;
	const LANES: usize = ROWS;
	const ENTRY_COST: u64 = 5;
	const GAINS_BY_BUNDLES: bool = true;

	fn zero(&self) -> Residues {
		[0; PRIMES]
	}

	fn one(&self) -> Residues {
		self.one
	}

	fn is_zero(&self, a: &Residues) -> bool {
		a.iter().fold(0, |all, residue| all | residue) == 0
	}

	fn negate(&self, a: &Residues) -> Residues {
		from_fn(|i| if a[i] == 0 { 0 } else { self.moduli.primes[i] - a[i] })
	}

	fn invert(&self, a: &Residues) -> Result<Residues> {
		let mut residues = self.moduli.reduce(&a.map(u64::from));
		for (residue, field) in residues.iter_mut().zip(&self.fields) {
			*residue = invert(field, &u64::from(*residue))? as u32;
		}
		Ok(self.import(&residues))
	}

	fn random_bits(&self) -> u32 {
		0
	}

	fn random(&self, _: &mut SmallRng) -> Residues {
		unreachable!("a replay takes no random combinations")
	}

	fn blank(&self) -> Sums {
		[0; PRIMES]
	}

	fn to_sum(&self, a: &Residues) -> Sums {
		a.map(|residue| u64::from(residue) << 32)
	}

	fn add_product(&self, sum: &mut Sums, a: &Residues, b: &Residues) {
		self.add_multiple(std::slice::from_mut(sum), a, std::slice::from_ref(b));
	}

	fn take(&self, sum: &mut Sums) -> Residues {
		self.moduli.reduce(&std::mem::take(sum))
	}

	fn are_blank(&self, sums: &[Sums]) -> bool {
		sums.as_flattened().iter().fold(0, |all, sum| all | sum) == 0
	}

	fn take_all(&self, sums: &mut [Sums], values: &mut [Residues]) {
		let moduli = self.moduli;
		self.simd.run(
			#[inline(always)]
			move |_| {
				for i in 0..sums.len().min(values.len()) {
					values[i] = moduli.reduce(&std::mem::take(&mut sums[i]));
					Simd::keep_iterations_apart();
				}
			},
		);
	}

	fn add_multiple(&self, sums: &mut [Sums], factor: &Residues, row: &[Residues]) {
		let (primes, factor) = (widened(&self.moduli.primes), widened(factor));
		self.simd.run(
			#[inline(always)]
			move |simd| {
				for i in 0..sums.len().min(row.len()) {
					simd.add_lane_products(&mut sums[i], &[factor], &[row[i]], &primes);
				}
			},
		);
	}

	#[inline]
	fn scatter<const N: usize>(&self, block: &mut [Sums], factors: &[Residues], columns: &[u32], rows: [&[Residues]; N]) {
		let (primes, rows) = (widened(&self.moduli.primes), rows.map(|row| &row[..columns.len()]));
		let factors: [[Sums; N]; ROWS] = from_fn(|lane| from_fn(|k| widened(&factors[k * ROWS + lane])));
		let block = block.as_chunks_mut::<ROWS>().0;
		self.simd.run(
			#[inline(always)]
			move |simd| {
				for entry in 0..columns.len() {
					let values: [Residues; N] = from_fn(|k| rows[k][entry]);
					let cell = &mut block[columns[entry] as usize];
					for lane in 0..ROWS {
						simd.add_lane_products(&mut cell[lane], &factors[lane], &values, &primes);
					}
				}
			},
		);
	}
}
