//! Exact division.

use std::collections::BinaryHeap;

use super::convolution::Grid;
use super::order::{Lex, SharedOrder, TermOrder};
use super::packed::Packing;
use super::product::product_cost;
use super::table::MonomialTable;
use super::{Polynomial, divides, exponent_overflow};
use crate::field::{Field, invert};
use crate::work::{Arrange, check_cancelled, spend};
use crate::{Error, Result};

/// With at most this many cells for each term, a grid is quicker than a hash table.
const DENSE: u64 = 16;

impl<F: Field> Polynomial<F> {
	/// The quotient by `divisor`, or `None` if a remainder is left. Fails if `divisor` is zero.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
	/// let f = ring.parse("x^2 - y^2")?;
	/// assert_eq!(f.divide_exact(&ring.parse("x - y")?)?, Some(ring.parse("x + y")?));
	/// assert_eq!(f.divide_exact(&ring.parse("x - 1")?)?, None);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn divide_exact(&self, divisor: &Self) -> Result<Option<Self>> {
		let divisor = &self.ring().admit(divisor)?;
		let last = |f: &Self| f.terms().len() - 1;
		match divisor.coefficients() {
			[] => Err(Error::invalid("cannot divide by zero")),
			_ if self.is_zero() => Ok(Some(self.clone())),
			[only] if self.monomials().all(|m| divides(divisor.monomial(0), m)) => {
				let inverse = invert(self.ring().field(), only)?;
				Ok(Some(self.divided_by_monomial(divisor.monomial(0)).scaled(&inverse)))
			}
			[_, _, ..]
				if divides(divisor.monomial(0), self.monomial(0))
					&& divides(divisor.monomial(last(divisor)), self.monomial(last(self))) =>
			{
				self.long_division(divisor)
			}
			_ => Ok(None),
		}
	}

	/// The quotient by what is known to be a factor.
	pub(crate) fn divided_by(&self, factor: &Self) -> Result<Self> {
		self.divide_exact(factor)?.ok_or_else(|| Error::NotAField(format!("a factor does not divide over {}", self.ring().field().name())))
	}

	/// The quotient by a monomial that divides every term.
	pub(crate) fn divided_by_monomial(&self, monomial: &[u32]) -> Self {
		if monomial.iter().all(|&e| e == 0) {
			return self.clone();
		}
		let exponents = self.monomials().flatten().zip(monomial.iter().cycle());
		let support: Vec<u32> = exponents.map(|(a, b)| a - b).collect();
		Self::from_sorted(self.ring(), support.into(), self.coefficients().to_vec())
	}

	/// The remainder has a cell for every monomial of `grid`. The quotient's degrees are at most `room`.
	fn dense_division(&self, divisor: &Self, grid: &Grid, room: &[u32]) -> Result<Option<Self>> {
		let field = self.ring().field();
		let mut rest = grid.spread(self);
		let mut tail: Vec<_> = divisor.terms().map(|(c, m)| (grid.place(m), c)).collect();
		let greatest = (0..tail.len()).max_by_key(|&i| tail[i].0).unwrap_or(0);
		let ((head, leading), lead) = (tail.remove(greatest), divisor.monomial(greatest));
		let (inverse, mut support, mut coefficients) = (invert(field, leading)?, Vec::new(), Vec::new());
		for place in (0..rest.len() as u32).rev() {
			if field.is_zero(&rest[place as usize]) {
				continue;
			}
			for ((e, lead), room) in grid.monomial(place).zip(lead).zip(room) {
				let Some(e) = e.checked_sub(*lead).filter(|e| e <= room) else { return Ok(None) };
				support.push(e);
			}
			let coefficient = field.mul(&rest[place as usize], &inverse);
			let negated = field.neg(&coefficient);
			spend(200 + tail.len() as u64 * (2 + product_cost(field, &negated, &inverse)));
			check_cancelled()?;
			for &(offset, c) in &tail {
				field.add_product(&mut rest[(place - head + offset) as usize], &negated, c);
			}
			coefficients.push(coefficient);
		}
		Ok(Some(Self::from_unsorted(self.ring(), support, coefficients)))
	}

	/// The remainder lives in a hash table, and a heap holds each of its monomials once. An exact
	/// quotient is the same in every order, so this works in lex, where words compare as they are.
	fn long_division(&self, divisor: &Self) -> Result<Option<Self>> {
		let (ring, field, degrees) = (self.ring(), self.ring().field(), self.degrees());
		let room = degrees.iter().zip(divisor.degrees()).map(|(a, b)| a.checked_sub(b));
		let Some(room) = room.collect::<Option<Vec<u32>>>() else { return Ok(None) };
		let grid = Grid(degrees.iter().map(|degree| degree + 1).collect());
		// The quotient is taken to be as dense as the dividend. A division costs about four products.
		let cells_of_quotient = Grid(room.iter().map(|degree| degree + 1).collect()).cells();
		let terms_of_quotient = cells_of_quotient.saturating_mul(self.terms().len() as u64) / grid.cells();
		if grid.beats(terms_of_quotient * divisor.terms().len() as u64 / 4, [self, divisor]) {
			return grid.quotient([self, divisor], &room);
		}
		if grid.cells() <= (DENSE * self.terms().len() as u64).min(1 << 24) {
			return self.dense_division(divisor, &grid, &room);
		}
		let largest = degrees.into_iter().max().unwrap_or(0);
		let packing = Packing::new(ring.arity(), &SharedOrder::Lex, largest.into()).ok_or_else(exponent_overflow)?;
		let mut packed = vec![0; packing.words()];
		let mut tabulate = |f: &Self| {
			let mut table = MonomialTable::new(packed.len());
			for monomial in f.monomials() {
				packing.pack(monomial, &mut packed);
				table.insert(&packed);
			}
			table
		};
		let (mut rest, factors) = (tabulate(self), tabulate(divisor));
		let mut tail: Vec<u32> = (0..factors.len() as u32).collect();
		tail.arrange_by(|&i, &j| Lex.compare(divisor.monomial(j as usize), divisor.monomial(i as usize)));
		let head = tail.remove(0);
		let inverse = invert(field, &divisor.coefficients()[head as usize])?;

		let entry = |table: &MonomialTable, id| (table.get(id)[0], table.get(id)[1..].to_vec(), id);
		let mut heap: BinaryHeap<_> = (0..rest.len() as u32).map(|id| entry(&rest, id)).collect();
		let mut sums = self.coefficients().to_vec();
		let (mut support, mut coefficients, mut places) = (Vec::new(), Vec::new(), Vec::new());
		while let Some((.., id)) = heap.pop() {
			check_cancelled()?;
			if field.is_zero(&sums[id as usize]) {
				continue;
			}
			if !packing.divides(factors.get(head), rest.get(id)) {
				return Ok(None);
			}
			for ((word, a), b) in packed.iter_mut().zip(rest.get(id)).zip(factors.get(head)) {
				*word = a - b;
			}
			support.extend(packing.unpack(&packed));
			if !divides(&support[support.len() - room.len()..], &room) {
				return Ok(None);
			}
			let coefficient = field.mul(&sums[id as usize], &inverse);
			let negated = field.neg(&coefficient);
			spend(200 + tail.len() as u64 * (10 + product_cost(field, &negated, &inverse)));
			places.clear();
			rest.insert_products(&packed, &factors, &tail, &mut places);
			for (&term, &place) in tail.iter().zip(&places) {
				let c = &divisor.coefficients()[term as usize];
				if let Some(sum) = sums.get_mut(place as usize) {
					field.add_product(sum, &negated, c);
				} else {
					sums.push(field.mul(&negated, c));
					heap.push(entry(&rest, place));
				}
			}
			coefficients.push(coefficient);
		}
		Ok(Some(Self::from_unsorted(ring, support, coefficients)))
	}
}
