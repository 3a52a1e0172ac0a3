//! Chinese remaindering of many integers over one list of primes.
//!
//! With M the product of the primes, the integer is the sum of `(r * w mod p) * M / p`, where the
//! weight `w` inverts `M / p` modulo `p`. A tree evaluates that sum: short sums of precomputed
//! multiples at the leaves, and fast multiplication above them.

use std::collections::HashSet;

use num_bigint::{BigInt, BigUint};

use crate::field::euclid::from_limbs;
use crate::field::{Field, PrimeField};
use crate::work::TryVec;
use crate::{Error, Result};

/// The most primes in a leaf, whose table grows with the square of this.
const LEAF: usize = 128;

/// Chinese remaindering, prepared once for a list of primes.
///
/// ```
/// use chardec::{field::PrimeField, modular::ChineseRemainder};
///
/// let crt = ChineseRemainder::new(&[PrimeField::new(5)?, PrimeField::new(7)?])?;
/// assert_eq!(crt.combine(&[2, 4])?, (-3).into());
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ChineseRemainder {
	primes: Vec<PrimeField>,
	weights: Vec<u64>,
	reciprocals: Vec<f64>,
	root: Node,
	half: BigUint,
}

#[derive(Clone, Debug)]
struct Node {
	product: BigUint,
	count: usize,
	below: Below,
}

#[derive(Clone, Debug)]
enum Below {
	/// The size of a group of primes and, for each group, the limbs of the product of the others.
	Table(usize, Vec<Vec<u64>>),
	Halves(Box<[Node; 2]>),
}

impl Node {
	fn new(primes: &[PrimeField]) -> Self {
		let count = primes.len();
		if count > LEAF {
			let (left, right) = primes.split_at(count / 2);
			let halves = [Self::new(left), Self::new(right)];
			let product = &halves[0].product * &halves[1].product;
			return Self { product, count, below: Below::Halves(Box::new(halves)) };
		}
		// Two small primes share a word, which halves the work.
		let size = if primes.iter().all(|field| field.modulus() < 1 << 31) { 2 } else { 1 };
		let groups = primes.chunks(size).map(|group| group.iter().map(PrimeField::modulus).product::<u64>());
		let product: BigUint = groups.clone().product();
		let table = groups.map(|group| (&product / group).to_u64_digits()).collect();
		Self { product, count, below: Below::Table(size, table) }
	}

	/// Appends `outside * product / p` modulo each prime `p` of this node.
	fn cofactors(&self, primes: &[PrimeField], outside: &BigUint, out: &mut Vec<u64>) {
		match &self.below {
			Below::Table(..) => out.extend(primes.iter().map(|field| {
				let others = primes.iter().filter(|other| *other != field);
				others.fold(field.residue(outside), |c, other| field.mul(&c, &other.modulus()))
			})),
			Below::Halves(halves) => {
				let [left, right] = &**halves;
				let (low, high) = primes.split_at(left.count);
				left.cofactors(low, &(outside * &right.product % &left.product), out);
				right.cofactors(high, &(outside * &left.product % &right.product), out);
			}
		}
	}

	/// The sum of `term * product / p`.
	fn sum(&self, primes: &[PrimeField], terms: &[u64]) -> BigUint {
		match &self.below {
			Below::Table(size, table) => {
				let mut limbs = [0u64; LEAF + 2];
				for ((row, terms), primes) in table.iter().zip(terms.chunks(*size)).zip(primes.chunks(*size)) {
					let factor = match (terms, primes) {
						([a, b], [p, q]) => a * q.modulus() + b * p.modulus(),
						_ => terms[0],
					};
					add_multiple(&mut limbs, row, factor);
				}
				from_limbs(&limbs[..table.len() + 2])
			}
			Below::Halves(halves) => {
				let ([left, right], middle) = (&**halves, halves[0].count);
				left.sum(&primes[..middle], &terms[..middle]) * &right.product
					+ right.sum(&primes[middle..], &terms[middle..]) * &left.product
			}
		}
	}
}

/// Adds `row * factor` to a number that has room for it.
#[inline]
pub(crate) fn add_multiple(limbs: &mut [u64], row: &[u64], factor: u64) {
	let (low, high) = limbs.split_at_mut(row.len());
	let mut carry = 0u128;
	for (limb, &entry) in low.iter_mut().zip(row) {
		carry += u128::from(*limb) + u128::from(entry) * u128::from(factor);
		(*limb, carry) = (carry as u64, carry >> 64);
	}
	for limb in high {
		if carry == 0 {
			break;
		}
		carry += u128::from(*limb);
		(*limb, carry) = (carry as u64, carry >> 64);
	}
}

impl ChineseRemainder {
	/// Fails if a prime is repeated.
	pub fn new(primes: &[PrimeField]) -> Result<Self> {
		let mut seen = HashSet::new();
		match primes.iter().find(|&field| !seen.insert(field)) {
			Some(field) => Err(Error::Invalid(format!("the prime {} is listed twice", field.modulus()))),
			None => Ok(Self::of_distinct(primes)),
		}
	}

	pub(super) fn of_distinct(primes: &[PrimeField]) -> Self {
		let root = Node::new(primes);
		let mut cofactors = Vec::new();
		root.cofactors(primes, &1u8.into(), &mut cofactors);
		let weights = primes.iter().zip(&cofactors).map(|(field, c)| field.inv(c).unwrap_or(0));
		Self {
			primes: primes.to_vec(),
			weights: weights.collect(),
			reciprocals: primes.iter().map(|field| 1.0 / field.modulus() as f64).collect(),
			half: &root.product >> 1,
			root,
		}
	}

	/// The integer nearest to zero that has one given residue modulo each prime.
	pub fn combine(&self, residues: &[u64]) -> Result<BigInt> {
		if residues.len() != self.primes.len() {
			return Err(Error::Invalid(format!("{} primes need as many residues", self.primes.len())));
		}
		Ok(self.times(&1u8.into()).combine(residues.iter().copied()))
	}

	/// The integer nearest to zero for each of `places`, from one list of residues for each prime.
	pub(crate) fn combine_all(&self, images: &[Vec<u64>], places: &[usize]) -> Result<Vec<BigInt>> {
		let (mut scaled, primes) = (self.times(&1u8.into()), self.primes.len() as u64);
		let combine = |&place: &usize| {
			crate::work::spend(primes * (20 + primes));
			crate::work::check_cancelled().map(|()| scaled.combine(images.iter().map(|image| image[place])))
		};
		places.iter().map(combine).try_vec()
	}

	/// The product of the primes.
	pub fn modulus(&self) -> &BigUint {
		&self.root.product
	}

	/// Prepares to remainder integers times `factor`, which then costs nothing more.
	pub(super) fn times(&self, factor: &BigUint) -> Scaled<'_> {
		let weights = self.primes.iter().zip(&self.weights);
		let weights = weights.map(|(field, w)| field.mul(w, &field.residue(factor))).collect();
		Scaled { crt: self, weights, terms: Vec::new() }
	}
}

pub(super) struct Scaled<'a> {
	crt: &'a ChineseRemainder,
	weights: Vec<u64>,
	terms: Vec<u64>,
}

impl Scaled<'_> {
	/// The integer nearest to zero that is congruent to the factor times each residue.
	pub(super) fn combine(&mut self, residues: impl Iterator<Item = u64>) -> BigInt {
		let ChineseRemainder { primes, reciprocals, root, half, .. } = self.crt;
		let factors = residues.zip(&self.weights).zip(primes);
		self.terms.clear();
		self.terms.extend(factors.map(|((r, w), field)| field.mul(&r, w)));
		// Rounding errors can only matter halfway between two multiples, which the end mends.
		let multiples: f64 = self.terms.iter().zip(reciprocals).map(|(&t, r)| t as f64 * r).sum();
		let value = BigInt::from(root.sum(primes, &self.terms)) - BigInt::from(&root.product * (multiples + 0.5) as u64);
		if value.magnitude() <= half {
			return value;
		}
		let excess = BigInt::from_biguint(value.sign(), root.product.clone());
		value - excess
	}
}

#[cfg(test)]
mod tests;
