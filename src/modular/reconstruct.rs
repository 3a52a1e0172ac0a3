//! Rational reconstruction of a row of numbers over one common denominator.
//!
//! A random combination of the row, its *witness*, has nearly the row's whole denominator. Only
//! the witness needs Euclid's algorithm; the numerators then come from remaindering alone.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::crt::ChineseRemainder;
use crate::field::euclid::{Remainders, gcd};
use crate::field::{Field, PrimeField};
use crate::work::stored_fields;

/// A candidate must be this many bits shorter than the modulus before it is even checked.
const MARGIN: u64 = 16;
/// A candidate this much shorter is no accident, so the check must not refute it.
const CERTAIN: u64 = 96;

/// The fraction congruent to `residue` whose numerator and denominator are both at most
/// √(modulus / 2) in size, if there is one. There is never more than one.
///
/// ```
/// use chardec::modular::reconstruct_rational;
///
/// assert_eq!(reconstruct_rational(&33.into(), &101u8.into()).unwrap().to_string(), "-2/3");
/// ```
pub fn reconstruct_rational(residue: &BigInt, modulus: &BigUint) -> Option<BigRational> {
	if modulus.is_zero() {
		return None;
	}
	let bound = ((modulus - 1u8) / 2u8).sqrt();
	let (top, bottom) = Remainders::new(modulus, &(residue.magnitude() % modulus), true).first_up_to(&bound);
	let top = if residue.is_negative() { -top } else { top };
	(bottom <= bound && gcd(top.magnitude(), &bottom).is_one()).then(|| BigRational::new_raw(top, bottom.into()))
}

/// Rational numbers over their least common denominator.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RationalRow {
	pub(crate) numerators: Vec<BigInt>,
	pub(crate) denominator: BigUint,
}

stored_fields!(RationalRow { numerators, denominator });

impl RationalRow {
	/// Each number in lowest terms.
	pub(crate) fn into_fractions(self) -> Vec<BigRational> {
		let Self { numerators, denominator } = self;
		// A long gcd costs many products. What a numerator shares with the denominator divides what
		// the product of several does, and that is mostly short.
		let fractions = |run: &[BigInt]| -> Vec<_> {
			let is_plain = |n: &BigInt| n.is_zero() || *n.magnitude() == denominator;
			let others = run.iter().filter(|n| !is_plain(n));
			let product = others.fold(BigUint::one(), |all, n| all * n.magnitude() % &denominator);
			let bound = gcd(&product, &denominator);
			let fraction = |n: &BigInt| {
				let shared = if is_plain(n) { denominator.clone() } else { gcd(n.magnitude(), &bound) };
				if shared.is_one() {
					return BigRational::new_raw(n.clone(), denominator.clone().into());
				}
				let bottom = (&denominator / &shared).into();
				BigRational::new_raw(n / BigInt::from(shared), bottom)
			};
			run.iter().map(fraction).collect()
		};
		numerators.chunks(32).flat_map(fractions).collect()
	}
}

/// Divides `numbers` by the gcd of them and `start`, and gives that.
pub(crate) fn remove_content(numbers: &mut [BigInt], start: BigUint) -> BigUint {
	let content = BigInt::from(numbers.iter().fold(start, |g, n| gcd(&g, n.magnitude())));
	if content > BigInt::one() {
		numbers.iter_mut().for_each(|n| *n /= &content);
	}
	content.into_parts().1
}

pub(super) enum Failure {
	TooFewPrimes,
	/// The images converge on something that the check prime refutes.
	Refuted,
}

/// One row modulo one prime.
pub(super) struct Residues {
	low_halves: Vec<u32>,
	/// Empty for a prime below 2^32, which halves the memory.
	high_halves: Vec<u32>,
	witness: u64,
}

impl Residues {
	pub(super) fn count(&self) -> usize {
		self.low_halves.len()
	}

	pub(super) fn new(field: &PrimeField, values: &[u64]) -> Self {
		let weight = |i: usize| ((i as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) + 1;
		let term = |(i, &value): (usize, &u64)| u128::from(value) * u128::from(weight(i));
		let halves = |shift: u32| values.iter().map(|v| (v >> shift) as u32).collect();
		Self {
			low_halves: halves(0),
			high_halves: if field.modulus() >> 32 > 0 { halves(32) } else { Vec::new() },
			witness: field.reduce_double(values.iter().enumerate().map(term).sum()),
		}
	}

	fn value(&self, place: usize) -> u64 {
		let high = self.high_halves.get(place).map_or(0, |&half| u64::from(half) << 32);
		high | u64::from(self.low_halves[place])
	}
}

/// The images of one row, and its independent image at the check prime.
pub(super) struct RowImages<'a> {
	pub(super) crt: &'a ChineseRemainder,
	pub(super) images: &'a [Residues],
	pub(super) check_field: &'a PrimeField,
	pub(super) check: &'a Residues,
}

impl RowImages<'_> {
	/// Knowing most of the denominator beforehand, as from a neighbouring row, halves the
	/// primes that it takes; so `hint` is tried first.
	pub(super) fn reconstruct(&self, hint: Option<&BigUint>) -> Result<RationalRow, Failure> {
		let witness = |known: &BigUint| {
			let scaled = self.crt.times(known).combine(self.images.iter().map(|r| r.witness));
			let (top, extra) = self.fraction(scaled, known, self.check.witness)?;
			let bottom = known * extra;
			Ok(&bottom / gcd(top.magnitude(), &bottom))
		};
		let denominator = match hint.filter(|hint| !hint.is_one()).map(witness) {
			Some(Ok(denominator)) => denominator,
			_ => witness(&BigUint::one())?,
		};
		self.numerators(denominator)
	}

	/// In a minimal polynomial, each denominator is a short multiple of the one before. Following
	/// them along the row takes half the primes that the whole denominator needs at once.
	pub(super) fn reconstruct_gradually(&self) -> Result<RationalRow, Failure> {
		const STEPS: usize = 32;
		let (length, mut denominator) = (self.check.count(), BigUint::one());
		if length < 2 * STEPS {
			return Err(Failure::TooFewPrimes);
		}
		for i in (1..=STEPS).map(|step| step * length / STEPS - 1) {
			let scaled = self.crt.times(&denominator).combine(self.images.iter().map(|r| r.value(i)));
			denominator *= self.fraction(scaled, &denominator, self.check.value(i))?.1;
		}
		// A prime with a wrong image enters the denominator, and only the other way takes it out.
		if !gcd(&denominator, self.crt.modulus()).is_one() {
			return Err(Failure::TooFewPrimes);
		}
		self.numerators(denominator)
	}

	fn numerators(&self, mut denominator: BigUint) -> Result<RationalRow, Failure> {
		let mut numerators: Vec<BigInt> = Vec::with_capacity(self.check.count());
		let mut scaled = self.crt.times(&denominator);
		let mut check_denominator = self.check_field.residue(&denominator);
		let mut contaminated = false;
		for (i, check) in (0..self.check.count()).map(|i| (i, self.check.value(i))) {
			let mut top = scaled.combine(self.images.iter().map(|r| r.value(i)));
			if !self.is_confirmed(&top, check_denominator, check) {
				let extra;
				(top, extra) = self.fraction(top, &denominator, check)?;
				denominator *= &extra;
				let extra = BigInt::from(extra);
				numerators.iter_mut().for_each(|n| *n *= &extra);
				scaled = self.crt.times(&denominator);
				check_denominator = self.check_field.residue(&denominator);
				contaminated |= !gcd(extra.magnitude(), self.crt.modulus()).is_one();
			}
			numerators.push(top);
		}
		if contaminated {
			// A prime with a wrong image has cancelled its error by entering the whole row.
			denominator /= remove_content(&mut numerators, denominator.clone());
		}
		Ok(RationalRow { numerators, denominator })
	}

	fn is_confirmed(&self, top: &BigInt, bottom: u64, check: u64) -> bool {
		let field = self.check_field;
		top.bits() + MARGIN <= self.crt.modulus().bits() && bottom != 0 && field.integer(top) == field.mul(&bottom, &check)
	}

	/// Writes `scaled` as a short fraction that, divided by `known`, agrees with `check`.
	fn fraction(&self, scaled: BigInt, known: &BigUint, check: u64) -> Result<(BigInt, BigUint), Failure> {
		let (field, modulus) = (self.check_field, self.crt.modulus());
		let mut sequence = Remainders::new(modulus, scaled.magnitude(), true);
		let zero = scaled.is_zero().then(|| (BigInt::zero(), BigUint::one()));
		let candidates = std::iter::from_fn(|| sequence.next_before_quotient(1 << MARGIN));
		for (top, bottom) in zero.into_iter().chain(candidates) {
			let top = if scaled < BigInt::zero() { -top } else { top };
			let whole_bottom = field.mul(&field.residue(known), &field.residue(&bottom));
			if self.is_confirmed(&top, whole_bottom, check) {
				return Ok((top, bottom));
			}
			if top.bits() + bottom.bits() + CERTAIN <= modulus.bits() {
				return Err(Failure::Refuted);
			}
		}
		Err(Failure::TooFewPrimes)
	}
}

#[cfg(test)]
mod tests;
