//! Small fields of odd characteristic, by tables of logarithms.
//!
//! The *code* of an element is 0 for zero, and n + 1 for the n-th power of a primitive root. A
//! product adds codes, and a single sum looks up Zech's logarithm. Long sums are gathered in
//! coordinates, which share one word and are added all at once.

use std::sync::Arc;

use super::digits::Digits;
use crate::field::power::power;

/// Up to here, the coordinates fit 32 bits, and the tables stay in the cache.
const MAX_SIZE: u64 = 1 << 17;

/// Addition modulo p of coordinates that lie side by side, each with a spare bit above it.
#[derive(Clone, Copy)]
pub(crate) struct PackedSums {
	width: u32,
	/// The spare bits.
	guards: u32,
	/// p in each place.
	primes: u32,
}

impl PackedSums {
	fn new(p: u32, degree: usize) -> Self {
		let width = p.ilog2() + 2;
		let ones = (0..degree).fold(0, |ones, _| ones << width | 1);
		Self { width, guards: ones << (width - 1), primes: ones * p }
	}

	#[inline(always)]
	pub(crate) fn add(self, a: u32, b: u32) -> u32 {
		let sum = a + b;
		let too_large = (sum + (self.guards - self.primes)) & self.guards;
		sum - ((too_large - (too_large >> (self.width - 1))) & self.primes)
	}

	#[inline(always)]
	pub(crate) fn add_each(self, mut a: [u32; 8], b: [u32; 8]) -> [u32; 8] {
		for i in 0..8 {
			a[i] = self.add(a[i], b[i]);
		}
		a
	}

	#[inline]
	fn digit(self, packed: u32, place: usize) -> u32 {
		packed >> (place as u32 * self.width) & ((1 << self.width) - 1)
	}
}

#[derive(Clone)]
pub(crate) struct Logarithms {
	p: u32,
	degree: usize,
	/// The number of nonzero elements.
	pub(crate) order: u32,
	pub(crate) sums: PackedSums,
	/// The packed coordinates of the powers 0 to `2 * order - 2`, and then of zero.
	pub(crate) powers: Arc<[u32]>,
	/// By the number whose digits in base p are the coordinates.
	codes: Arc<[u32]>,
	/// For each power, the code of the element that is one more.
	successors: Arc<[u32]>,
}

impl Logarithms {
	/// `None` if the field is too large.
	pub(super) fn new(field: &Digits) -> Option<Self> {
		let (p, degree) = (field.base.modulus(), field.degree);
		let size = p.checked_pow(degree as u32).filter(|&size| size <= MAX_SIZE)?;
		let (order, sums) = (size as u32 - 1, PackedSums::new(p as u32, degree));
		let mut powers = powers_of(field, primitive_root(field, size)?, sums, order);
		powers.extend_from_within(..powers.len() - 1);
		powers.push(0);
		let (powers, codes, successors) = (powers.into(), Arc::default(), Arc::default());
		let mut tables = Self { p: p as u32, degree, order, sums, powers, codes, successors };
		let mut codes = vec![0; size as usize];
		(0..order).for_each(|n| codes[tables.number(tables.powers[n as usize])] = n + 1);
		tables.codes = codes.into();
		let successor = |&power: &u32| tables.code_of(sums.add(power, 1));
		tables.successors = tables.powers[..order as usize].iter().map(successor).collect();
		Some(tables)
	}

	#[inline]
	fn number(&self, packed: u32) -> usize {
		(0..self.degree).rev().fold(0, |n, place| n * self.p + self.sums.digit(packed, place)) as _
	}

	/// From packed coordinates.
	#[inline]
	pub(crate) fn code_of(&self, packed: u32) -> u32 {
		self.codes[self.number(packed)]
	}

	pub(super) fn pack(&self, coordinates: &[u64]) -> u32 {
		self.codes[coordinates.iter().rev().fold(0, |n, &c| n * self.p + c as u32) as usize]
	}

	pub(super) fn unpack(&self, code: u32, coordinates: &mut [u64]) {
		let packed = code.checked_sub(1).map_or(0, |n| self.powers[n as usize]);
		coordinates.iter_mut().zip(0..).for_each(|(c, i)| *c = self.sums.digit(packed, i).into());
	}

	#[inline]
	pub(super) fn add(&self, a: u32, b: u32) -> u32 {
		match (a.min(b), a.max(b)) {
			(0, high) => high,
			(low, high) => self.mul(low, self.successors[(high - low) as usize]),
		}
	}

	/// -1 is the power halfway round.
	#[inline]
	pub(crate) fn neg(&self, a: u32) -> u32 {
		self.mul(a, self.order / 2 + 1)
	}

	#[inline]
	pub(super) fn mul(&self, a: u32, b: u32) -> u32 {
		if a == 0 || b == 0 {
			return 0;
		}
		let sum = a + b - 1;
		if sum > self.order { sum - self.order } else { sum }
	}

	#[inline]
	pub(super) fn sum_of_products(&self, pairs: impl Iterator<Item = (u32, u32)>) -> u32 {
		let products = pairs.filter(|&(a, b)| a != 0 && b != 0);
		let add = |sum: u32, (a, b): (u32, u32)| self.sums.add(sum, self.powers[(a + b - 2) as usize]);
		self.code_of(products.fold(0, add))
	}

	/// For `a` not zero.
	pub(crate) fn inv(&self, a: u32) -> u32 {
		(self.order - (a - 1)) % self.order + 1
	}
}

/// An element whose power `(size - 1) / d` is not 1 for any prime d.
fn primitive_root(field: &Digits, size: u64) -> Option<u128> {
	let (p, order) = (field.base.modulus(), size - 1);
	let (mut rest, mut primes) = (order, Vec::new());
	for d in 2..=order.isqrt() {
		primes.extend(rest.is_multiple_of(d).then_some(d));
		while rest.is_multiple_of(d) {
			rest /= d;
		}
	}
	primes.extend((rest > 1).then_some(rest));
	let power = |a: u128, exponent: u64| power(1, &a, exponent, |&a, &b| field.mul(a, b));
	let digits = |n: u64| (0..field.degree as u32).map(|i| n / p.pow(i) % p).collect::<Vec<_>>();
	let mut candidates = (1..size).rev().map(|n| field.pack(&digits(n)));
	candidates.find(|&a| primes.iter().all(|d| power(a, order / d) != 1))
}

/// The packed coordinates of the first powers. Multiplying by the root is linear, so its products
/// with single digits are enough.
fn powers_of(field: &Digits, root: u128, sums: PackedSums, count: u32) -> Vec<u32> {
	let multiples = |place: usize| -> Vec<u32> {
		let mut coordinates = vec![0; field.degree];
		coordinates[place] = 1;
		field.unpack(field.mul(root, field.pack(&coordinates)), &mut coordinates);
		let step = coordinates.iter().rev().fold(0, |packed, &c| packed << sums.width | c as u32);
		let all = std::iter::successors(Some(0), |&multiple| Some(sums.add(multiple, step)));
		all.take(field.base.modulus() as usize).collect()
	};
	let table: Vec<_> = (0..field.degree).map(multiples).collect();
	let times_root = |&power: &u32| {
		let terms = table.iter().zip(0..).map(|(row, i)| row[sums.digit(power, i) as usize]);
		terms.reduce(|sum, term| sums.add(sum, term))
	};
	std::iter::successors(Some(1), times_root).take(count as usize).collect()
}
