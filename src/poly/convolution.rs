//! The monomials of a product.
//!
//! Each product of monomials gets a *place*, at which its coefficient is summed. Where the result is dense, the
//! exponents are the digits of the place. Otherwise it comes from a hash table.

use std::cmp::Reverse;
use std::ops::Range;

use super::order::{SharedOrder, TermOrder};
use super::packed::Packing;
use super::table::MonomialTable;
use super::{Polynomial, degree, exponent_overflow};
use crate::Result;
use crate::field::Field;
use crate::work::{Arrange, check_cancelled, spend};

/// The coefficients `E` of a product, while they are summed.
pub(super) trait Sums<E> {
	/// Adds the term `row` of the first factor times the terms of the second from `start` on, one for each
	/// of `places`. There are `count` places so far.
	fn add(&mut self, row: usize, start: usize, places: &[u32], count: usize);
	/// `None` for zero.
	fn take(&mut self, place: usize) -> Option<E>;
	fn clear(&mut self);
}

/// Sums that take `width` cells each.
pub(super) struct Cells<T, Add, Take> {
	pub(super) cells: Vec<T>,
	pub(super) blank: T,
	pub(super) width: usize,
	pub(super) add: Add,
	pub(super) take: Take,
}

impl<E, T: Clone, Add, Take> Sums<E> for Cells<T, Add, Take>
where
	Add: Fn(&mut [T], usize, usize, &[u32]),
	Take: Fn(&mut [T]) -> Option<E>,
{
	fn add(&mut self, row: usize, start: usize, places: &[u32], count: usize) {
		self.cells.resize(count * self.width, self.blank.clone());
		(self.add)(&mut self.cells, row, start, places);
	}

	fn take(&mut self, place: usize) -> Option<E> {
		(self.take)(&mut self.cells[place * self.width..][..self.width])
	}

	fn clear(&mut self) {
		self.cells.clear();
	}
}

/// The monomials below some bounds, numbered in the lex order.
pub(super) struct Grid(pub(super) Vec<u32>);

impl Grid {
	pub(super) fn of_product<F: Field>(a: &Polynomial<F>, b: &Polynomial<F>) -> Self {
		Self(a.degrees().iter().zip(b.degrees()).map(|(d, e)| d + e + 1).collect())
	}

	pub(super) fn cells(&self) -> u64 {
		self.0.iter().fold(1u64, |cells, &radix| cells.saturating_mul(radix.into()))
	}

	pub(super) fn place(&self, monomial: &[u32]) -> u32 {
		monomial.iter().zip(&self.0).rev().fold(0, |place, (e, radix)| place * radix + e)
	}

	pub(super) fn monomial(&self, place: u32) -> impl Iterator<Item = u32> {
		self.0.iter().scan(place, |rest, radix| Some(std::mem::replace(rest, *rest / radix) % radix))
	}
}

/// One product of coefficients takes the work `cost`, and a sum takes the memory `words`.
pub(super) fn convolve<F: Field>(
	a: &Polynomial<F>,
	b: &Polynomial<F>,
	cost: u64,
	words: u64,
	sums: &mut dyn Sums<F::Element>,
) -> Result<Polynomial<F>> {
	const MOST_DENSE_WORDS: u64 = 1 << 25;
	let (ring, length) = (a.ring(), b.terms().len() as u64);
	let grid = Grid::of_product(a, b);
	let (mut places, mut support, mut coefficients) = (Vec::new(), Vec::new(), Vec::new());
	if *ring.shared_order() == SharedOrder::Lex && grid.cells() <= (MOST_DENSE_WORDS / words).min(a.terms().len() as u64 * length) {
		let (offsets, cells) = (Vec::from_iter(b.monomials().map(|m| grid.place(m))), grid.cells());
		spend(4 * words * cells);
		for (row, start) in a.monomials().map(|m| grid.place(m)).enumerate() {
			spend(length * (1 + cost));
			check_cancelled()?;
			places.clear();
			places.extend(offsets.iter().map(|offset| start + offset));
			sums.add(row, 0, &places, cells as usize);
		}
		for place in (0..cells as u32).rev() {
			let Some(coefficient) = sums.take(place as usize) else { continue };
			coefficients.push(coefficient);
			support.extend(grid.monomial(place));
		}
		return Ok(Polynomial::from_sorted(ring, support.into(), coefficients));
	}
	let largest = grid.0.iter().max().map_or(0, |radix| radix - 1);
	let packing = Packing::new(ring.arity(), ring.shared_order(), largest.into()).ok_or_else(exponent_overflow)?;
	let (mut packed, mut factors) = (vec![0; packing.words()], MonomialTable::new(packing.words()));
	let mut intern = |monomial| {
		packing.pack(monomial, &mut packed);
		factors.insert(&packed)
	};
	let ids: Vec<u32> = b.monomials().map(&mut intern).collect();
	let (blocks, mut products) = (blocks(a, b), MonomialTable::new(packing.words()));
	for slice in blocks.chunk_by(|x, y| x.0 == y.0) {
		for (_, rows, columns) in slice {
			for row in rows.clone() {
				spend(columns.len() as u64 * (12 + cost));
				check_cancelled()?;
				packing.pack(a.monomial(row), &mut packed);
				places.clear();
				products.insert_products(&packed, &factors, &ids[columns.clone()], &mut places);
				sums.add(row, columns.start, &places, products.len());
			}
		}
		spend((100 + 8 * words) * products.len() as u64);
		places.clear();
		places.extend((0..products.len() as u32).rev());
		packing.sort_descending(&mut places, &|place| products.get(place));
		for &place in &places {
			let Some(coefficient) = sums.take(place as usize) else { continue };
			coefficients.push(coefficient);
			support.extend(packing.unpack(products.get(place)));
		}
		sums.clear();
		products.clear();
	}
	Ok(Polynomial::from_sorted(ring, support.into(), coefficients))
}

/// Runs of terms of both factors, by the decreasing weight of their products.
///
/// The weight is what the order looks at first. So a long product can be found one weight at a time, in a
/// table that stays in the cache.
fn blocks<F: Field>(a: &Polynomial<F>, b: &Polynomial<F>) -> Vec<(Reverse<u64>, Range<usize>, Range<usize>)> {
	const LONG: usize = 1 << 16;
	const SHORTEST_BLOCK: usize = 256;
	let (m, n, order) = (a.terms().len(), b.terms().len(), a.ring().shared_order());
	if m * n >= LONG && !matches!(order, SharedOrder::Other(_)) {
		let top = a.leading_variable().max(b.leading_variable()).unwrap_or(0);
		let weight = |own: &[u32]| if order.is_graded() { degree(own) } else { own[top].into() };
		let [left, right] = [a, b].map(|f| runs(&Vec::from_iter(f.monomials().map(weight))));
		if left.len() * right.len() * SHORTEST_BLOCK <= m * n {
			let mut blocks = Vec::new();
			for (d, rows) in &left {
				blocks.extend(right.iter().map(|(e, own)| (Reverse(d + e), rows.clone(), own.clone())));
			}
			blocks.arrange_by_key(|block| block.0);
			return blocks;
		}
	}
	vec![(Reverse(0), 0..m, 0..n)]
}

fn runs(weights: &[u64]) -> Vec<(u64, Range<usize>)> {
	let mut end = 0;
	let run = |alike: &[u64]| {
		end += alike.len();
		(alike[0], end - alike.len()..end)
	};
	weights.chunk_by(|a, b| a == b).map(run).collect()
}
