//! Real roots of positive rational numbers, and the degree of their field, without any factoring.
//!
//! Such roots form a group under multiplication. By the theorem of Besicovitch and Mordell, the degree of their field
//! is the order of that group modulo the rational numbers. Over pairwise coprime bases that are no powers, a root is a
//! vector of exponents, and it is rational just if those are integers. So all is linear algebra modulo 1.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{One, Signed, Zero};

use crate::field::erased::{AnyElement, AnyField};
use crate::field::structure::Algebraic;
use crate::field::{Field, Kind};

/// Longer radicands are too costly to test for powers.
pub(crate) const MOST_RADICAND_BITS: u64 = 4096;

pub(crate) type Exponents = Vec<Ratio<i64>>;

/// Increasing, pairwise coprime numbers that are no powers. Each of `numbers` but 0 is a product of their powers.
pub(crate) fn coprime_bases(mut numbers: Vec<BigUint>) -> Vec<BigUint> {
	let mut bases = Vec::<BigUint>::new();
	while let Some(n) = numbers.pop() {
		if n <= BigUint::one() || bases.contains(&n) {
			continue;
		}
		let square = (2..100u32).map(BigUint::from).find(|p| n.is_multiple_of(&(p * p)));
		let root = |k: u32| Some(n.nth_root(k)).filter(|root| root.pow(k) == n);
		if let Some(divisor) = square.or_else(|| (2..=n.bits() as u32 / 6).find_map(root)) {
			numbers.extend([&n / &divisor, divisor]);
		} else if let Some(place) = bases.iter().position(|base| !base.gcd(&n).is_one()) {
			let other = bases.swap_remove(place);
			let common = other.gcd(&n);
			numbers.extend([n / &common, other / &common, common]);
		} else {
			bases.push(n);
		}
	}
	bases.sort_unstable();
	bases
}

/// The exponent of each base in `n` to the power `exponent`.
pub(crate) fn exponents(bases: &[BigUint], n: &BigUint, exponent: Ratio<i64>) -> Exponents {
	let multiplicity = |base: &BigUint| {
		let (mut rest, mut count) = (n.clone(), 0);
		while !rest.is_zero() && rest.is_multiple_of(base) {
			(rest, count) = (rest / base, count + 1);
		}
		exponent * count
	};
	bases.iter().map(multiplicity).collect()
}

/// Independent generators of a group of roots, in echelon form modulo 1.
pub(crate) struct RootGroup {
	generators: Vec<Generator>,
}

struct Generator {
	/// Each is at least 0 and less than 1.
	exponents: Exponents,
	/// A power of `prime`. The generator to this power is rational, and no lower power of it is.
	order: i64,
	prime: i64,
	/// The place of an exponent that has `order` as its denominator. There, later generators have no `prime` in theirs.
	pivot: usize,
}

/// The greatest power of a prime that divides `n`, and that prime.
fn greatest_prime_power(mut n: i64) -> (i64, i64) {
	let (mut greatest, mut prime) = ((1, 1), 1);
	while n > 1 {
		prime += 1;
		let mut power = 1;
		while n % prime == 0 {
			(n, power) = (n / prime, power * prime);
			greatest = greatest.max((power, prime));
		}
	}
	greatest
}

fn modulo_one(exponents: impl Iterator<Item = Ratio<i64>>) -> Exponents {
	exponents.map(|e| e - e.floor()).collect()
}

impl Generator {
	fn power(&self, k: i64) -> Exponents {
		modulo_one(self.exponents.iter().map(|e| e * k))
	}

	/// The powers that generate the same cyclic group.
	fn primitive_powers(&self) -> impl Iterator<Item = Exponents> {
		(1..self.order).filter(|k| k % self.prime != 0).map(|k| self.power(k))
	}

	/// Divides `root` by the power of the generator that takes its prime out of the denominator at its pivot, if any does.
	fn reduce(&self, root: &mut Exponents) {
		let (entry, pivot) = (root[self.pivot], self.exponents[self.pivot]);
		let clears = |power: &i64| (entry - pivot * power).denom() % self.prime != 0;
		if let Some(power @ 1..) = (0..self.order).find(clears) {
			*root = modulo_one(root.iter().zip(&self.exponents).map(|(a, b)| a - b * power));
		}
	}
}

impl RootGroup {
	/// Only the first `width` exponents of each root belong to bases. Any others are carried along.
	pub(crate) fn new(mut roots: Vec<Exponents>, width: usize) -> Self {
		let mut generators = Vec::new();
		loop {
			let places = (0..roots.len()).flat_map(|row| (0..width).map(move |column| (row, column)));
			let entries = places.map(|(row, column)| (greatest_prime_power(*roots[row][column].denom()), row, column));
			let Some(((order @ 2.., prime), row, pivot)) = entries.min_by_key(|&((power, _), _, column)| (-power, column)) else {
				return Self { generators };
			};
			let cofactor = roots[row][..width].iter().fold(1, |all, e| e.denom().lcm(&all)) / order;
			let exponents = modulo_one(roots[row].iter().map(|e| e * cofactor));
			let generator = Generator { exponents, order, prime, pivot };
			roots.iter_mut().for_each(|root| generator.reduce(root));
			generators.push(generator);
		}
	}

	/// The degree of the field of the roots.
	pub(crate) fn order(&self) -> BigUint {
		self.generators.iter().map(|generator| generator.order.unsigned_abs()).product()
	}

	/// The radicand and the index of each of some independent generators. They depend on the group alone, and not
	/// on the roots that it was made from.
	pub(crate) fn canonical_roots(mut self, bases: &[BigUint]) -> Vec<(BigUint, u32)> {
		let logarithms: Vec<_> = bases.iter().map(|base| base.pow(16).bits() as i64).collect();
		let size = |root: &Exponents| -> Ratio<i64> { root.iter().zip(&logarithms).map(|(e, logarithm)| e * logarithm).sum() };
		let mut roots = Vec::new();
		for place in (0..self.generators.len()).rev() {
			// As in Hermite's normal form: the least pivot, and the least entries at the later pivots.
			let [generator, later @ ..] = &mut self.generators[place..] else { continue };
			let least = generator.primitive_powers().min_by_key(|root| root[generator.pivot]);
			generator.exponents = least.unwrap_or_default();
			for other in later.iter().filter(|other| other.prime == generator.prime) {
				let power = (generator.exponents[other.pivot] * other.order).to_integer();
				let entries = generator.exponents.iter().zip(other.power(power));
				generator.exponents = modulo_one(entries.map(|(a, b)| a - b));
			}
			let shortest = generator.primitive_powers().min_by_key(size).unwrap_or_default();
			let factor = |(base, e): (&BigUint, Ratio<i64>)| base.pow((e * generator.order).to_integer() as u32);
			roots.push((bases.iter().zip(shortest).map(factor).product(), generator.order as u32));
		}
		roots
	}

	/// `root` divided by an element of the group. The quotient is rational if the root is in the group.
	pub(crate) fn reduced(&self, mut root: Exponents) -> Exponents {
		self.generators.iter().for_each(|generator| generator.reduce(&mut root));
		root
	}
}

/// Whether the tower up to `top` is Q with independent roots of positive integers, and perhaps with the square root
/// of -1. The field of the former is real, so the latter doubles its degree.
pub(super) fn is_tower_of_independent_roots(top: &Algebraic) -> bool {
	let Some(mut roots) = roots_up_to(top) else { return false };
	if let Some(place) = roots.iter().position(|(radicand, index)| *index == 2 && (-radicand).is_one()) {
		roots.remove(place);
	}
	if roots.iter().any(|(radicand, _)| !radicand.is_positive() || radicand.bits() > MOST_RADICAND_BITS) {
		return false;
	}
	let bases = coprime_bases(roots.iter().map(|(radicand, _)| radicand.magnitude().clone()).collect());
	let vector = |(radicand, index): &(BigInt, u32)| exponents(&bases, radicand.magnitude(), Ratio::new(1, (*index).into()));
	let group = RootGroup::new(roots.iter().map(vector).collect(), bases.len());
	group.order() == roots.iter().map(|(_, index)| index).product()
}

/// The pairs (c, n), if the tower stands on Q and each modulus is `x^n - c` for an integer c.
fn roots_up_to(top: &Algebraic) -> Option<Vec<(BigInt, u32)>> {
	let mut roots = match top.base.structure().kind {
		Kind::Rationals(_) => Vec::new(),
		Kind::Algebraic(below, _) => roots_up_to(&below)?,
		_ => return None,
	};
	if !top.modulus[1..top.degree()].iter().all(|c| top.base.is_zero(c)) {
		return None;
	}
	roots.push((-as_integer(&top.base, &top.modulus[0])?, top.degree().try_into().ok()?));
	Some(roots)
}

fn as_integer(field: &AnyField, a: &AnyElement) -> Option<BigInt> {
	match field.structure().kind {
		Kind::Rationals(map) => Some(map.forward(a)).filter(|q| q.is_integer()).map(|q| q.to_integer()),
		Kind::Algebraic(step, map) => match &map.forward(a)[..] {
			[] => Some(BigInt::zero()),
			[constant] => as_integer(&step.base, constant),
			_ => None,
		},
		_ => None,
	}
}
