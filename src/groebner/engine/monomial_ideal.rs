//! Invariants of a monomial ideal, by Bigatti's recursion.
//!
//! With N the numerator of the Hilbert series, `N(I) = N(I + p) + t^deg(p) * N(I : p)` for any monomial
//! p, and the N of parts that share no variable multiply.

use std::collections::{BTreeMap, HashMap};

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use crate::Result;
use crate::work::{Arrange, check_cancelled};

/// Each variable that occurs with its exponent, by increasing variable.
pub(super) type Monomial = Vec<(u32, u32)>;

pub(super) fn sparse(exponents: &[u32]) -> Monomial {
	(0..).zip(exponents.iter().copied()).filter(|&(_, exponent)| exponent > 0).collect()
}

fn degree(monomial: &Monomial) -> u64 {
	monomial.iter().map(|&(_, exponent)| u64::from(exponent)).sum()
}

fn exponent(monomial: &Monomial, variable: u32) -> u32 {
	monomial.binary_search_by_key(&variable, |power| power.0).map_or(0, |place| monomial[place].1)
}

/// Has a bit for each variable, modulo 64.
fn mask(monomial: &Monomial) -> u64 {
	monomial.iter().fold(0, |mask, (variable, _)| mask | 1 << (variable % 64))
}

/// The minimal generators of `(generators) : by`.
pub(super) fn quotient(generators: &[Monomial], by: &Monomial) -> Result<Vec<Monomial>> {
	let lowered = |monomial: &Monomial| {
		let powers = monomial.iter().map(|&(v, e)| (v, e.saturating_sub(exponent(by, v))));
		powers.filter(|&(_, exponent)| exponent > 0).collect()
	};
	minimal(generators.iter().map(lowered).collect())
}

pub(super) fn minimal(mut generators: Vec<Monomial>) -> Result<Vec<Monomial>> {
	generators.arrange_by_key(degree);
	let (mut kept, mut masks) = (Vec::<Monomial>::new(), Vec::new());
	for (place, monomial) in generators.into_iter().enumerate() {
		if place % 256 == 255 {
			check_cancelled()?;
		}
		let own = mask(&monomial);
		let divides = |(other, mask): (&Monomial, &u64)| mask & !own == 0 && other.iter().all(|&(v, e)| e <= exponent(&monomial, v));
		if !kept.iter().zip(&masks).any(divides) {
			kept.push(monomial);
			masks.push(own);
		}
	}
	Ok(kept)
}

/// What the recursion can compute.
pub(super) trait Invariant: Clone {
	fn of_zero_ideal() -> Self;
	fn of_principal_ideal(degree: u64) -> Self;
	/// `self + t^shift * other`.
	fn plus_shifted(self, other: Self, shift: u64) -> Self;
	fn times(&self, other: &Self) -> Result<Self>;
}

/// A polynomial in t, by exponent. It is sparse because exponents can be huge.
pub(super) type Numerator = BTreeMap<u64, BigInt>;

pub(super) fn add_term(numerator: &mut Numerator, exponent: u64, value: BigInt) {
	let sum = numerator.entry(exponent).or_default();
	*sum += value;
	if sum.is_zero() {
		numerator.remove(&exponent);
	}
}

impl Invariant for Numerator {
	fn of_zero_ideal() -> Self {
		[(0, 1.into())].into()
	}

	fn of_principal_ideal(degree: u64) -> Self {
		Self::of_zero_ideal().plus_shifted([(0, BigInt::from(-1))].into(), degree)
	}

	fn plus_shifted(mut self, other: Self, shift: u64) -> Self {
		other.into_iter().for_each(|(exponent, value)| add_term(&mut self, exponent + shift, value));
		self
	}

	fn times(&self, other: &Self) -> Result<Self> {
		let mut product = Self::new();
		for (place, (a, x)) in self.iter().enumerate() {
			if place % 64 == 63 {
				check_cancelled()?;
			}
			other.iter().for_each(|(b, y)| add_term(&mut product, a + b, x * y));
		}
		Ok(product)
	}
}

/// The numerator's leading term at t = 1, which is `degree * (1 - t)^codimension`. Unlike the
/// numerator, it cannot be long. The whole ring has the degree 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Size {
	pub(super) codimension: usize,
	pub(super) degree: BigUint,
}

impl Invariant for Size {
	fn of_zero_ideal() -> Self {
		Self { codimension: 0, degree: 1u8.into() }
	}

	fn of_principal_ideal(degree: u64) -> Self {
		Self { codimension: 1, degree: degree.into() }
	}

	/// Degrees are positive, so nothing cancels.
	fn plus_shifted(self, other: Self, _: u64) -> Self {
		if self.codimension == other.codimension {
			return Self { degree: self.degree + other.degree, ..self };
		}
		std::cmp::min_by_key(self, other, |size| (size.degree.is_zero(), size.codimension))
	}

	fn times(&self, other: &Self) -> Result<Self> {
		Ok(Self { codimension: self.codimension + other.codimension, degree: &self.degree * &other.degree })
	}
}

/// The invariant of the ideal with these minimal generators.
pub(super) fn invariant<T: Invariant>(generators: Vec<Monomial>) -> Result<T> {
	Recursion { known: HashMap::new(), room: 1 << 22 }.of_ideal(generators)
}

struct Recursion<T> {
	/// Sparse ideals, such as those of graphs, lead to the same parts again and again.
	known: HashMap<Vec<Monomial>, T>,
	/// For how many more monomials.
	room: usize,
}

impl<T: Invariant> Recursion<T> {
	fn of_ideal(&mut self, generators: Vec<Monomial>) -> Result<T> {
		let mut product: Option<T> = None;
		for part in connected_parts(generators) {
			let factor = self.of_connected(part)?;
			product = Some(match product {
				Some(product) => product.times(&factor)?,
				None => factor,
			});
		}
		Ok(product.unwrap_or_else(T::of_zero_ideal))
	}

	fn of_connected(&mut self, mut generators: Vec<Monomial>) -> Result<T> {
		if let [only] = &generators[..] {
			return Ok(T::of_principal_ideal(degree(only)));
		}
		check_cancelled()?;
		let ((variable, power), count) = pivot(&generators);
		let key = (3 * count < generators.len()).then(|| {
			generators.sort_unstable();
			generators.clone()
		});
		if let Some(known) = key.as_ref().and_then(|key| self.known.get(key)) {
			return Ok(known.clone());
		}
		let pivot = vec![(variable, power)];
		let below = self.of_ideal(quotient(&generators, &pivot)?)?;
		generators.retain(|monomial| exponent(monomial, variable) < power);
		generators.push(pivot);
		let whole = self.of_ideal(generators)?.plus_shifted(below, power.into());
		if let Some(key) = key.filter(|key| key.len() <= self.room) {
			self.room -= key.len();
			self.known.insert(key, whole.clone());
		}
		Ok(whole)
	}
}

/// The generators in groups that share no variable.
fn connected_parts(generators: Vec<Monomial>) -> Vec<Vec<Monomial>> {
	fn root(parents: &mut [usize], mut member: usize) -> usize {
		while parents[member] != member {
			(parents[member], member) = (parents[parents[member]], parents[member]);
		}
		member
	}
	let mut parents: Vec<_> = (0..generators.len()).collect();
	let mut first_users = vec![None; variable_count(&generators)];
	for (place, monomial) in generators.iter().enumerate() {
		for &(variable, _) in monomial {
			let other = root(&mut parents, *first_users[variable as usize].get_or_insert(place));
			let own = root(&mut parents, place);
			parents[own] = other;
		}
	}
	let mut parts = vec![Vec::new(); generators.len()];
	for (place, monomial) in generators.into_iter().enumerate() {
		parts[root(&mut parents, place)].push(monomial);
	}
	parts.retain(|part| !part.is_empty());
	parts
}

fn variable_count(generators: &[Monomial]) -> usize {
	generators.iter().filter_map(|monomial| Some(monomial.last()?.0 as usize + 1)).max().unwrap_or(0)
}

/// A power of a commonest variable, and in how many generators that is. The middle one of those
/// variables tends to cut the ideal in two.
fn pivot(generators: &[Monomial]) -> ((u32, u32), usize) {
	let mut counts = vec![0; variable_count(generators)];
	generators.iter().flatten().for_each(|&(variable, _)| counts[variable as usize] += 1);
	let most = counts.iter().copied().max().unwrap_or(0);
	let commonest: Vec<_> = (0..).zip(counts).filter(|&(_, count)| count == most).collect();
	let variable = commonest[commonest.len() / 2].0;
	let mut exponents: Vec<_> = generators.iter().map(|m| exponent(m, variable)).filter(|&e| e > 0).collect();
	exponents.sort_unstable();
	// The lower median is never that of a pure power, which would make no progress.
	((variable, exponents[(exponents.len() - 1) / 2]), most)
}
