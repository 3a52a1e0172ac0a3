//! Products and exact quotients of dense polynomials, as those of polynomials in one variable (Kronecker).
//!
//! A monomial becomes the power whose exponent is its place in a grid. The grid has room for the product, so that no
//! exponent carries over into the next.

use super::convolution::Grid;
use super::order::SharedOrder;
use super::{PolyRing, Polynomial, Transport, divides};
use crate::Result;
use crate::field::{Field, Kind, invert};
use crate::univariate::{Dense, Univariate};
use crate::work::check_cancelled;

impl Grid {
	/// Whether one product on this grid is quicker than that number of `products` of coefficients of the two polynomials.
	pub(super) fn beats<F: Field>(&self, products: u64, of: [&Polynomial<F>; 2]) -> bool {
		const MOST_CELLS: u64 = 1 << 24;
		let (line, cells) = (Univariate(of[0].ring().field()), self.cells());
		cells <= MOST_CELLS.min(products / 8)
			&& line.cost_of_fast_product(cells, of.map(Polynomial::coefficients)).is_some_and(|cost| cost < products)
	}

	pub(super) fn spread<F: Field>(&self, f: &Polynomial<F>) -> Dense<F> {
		let places = Vec::from_iter(f.monomials().map(|m| self.place(m)));
		let mut dense = vec![f.ring().field().zero(); places.iter().max().map_or(0, |&last| last as usize + 1)];
		places.iter().zip(f.coefficients()).for_each(|(&place, c)| dense[place as usize].clone_from(c));
		dense
	}

	fn gather<F: Field>(&self, ring: &PolyRing<F>, mut dense: Dense<F>) -> Polynomial<F> {
		let (mut support, mut place) = (Vec::with_capacity(dense.len() * ring.arity()), dense.len() as u32);
		dense.reverse();
		dense.retain(|c| {
			place -= 1;
			let occurs = !ring.field().is_zero(c);
			if occurs {
				support.extend(self.monomial(place));
			}
			occurs
		});
		match *ring.shared_order() == SharedOrder::Lex || self.0.iter().filter(|&&radix| radix > 1).count() == 1 {
			true => Polynomial::from_sorted(ring, support.into(), dense),
			false => Polynomial::from_unsorted(ring, support, dense),
		}
	}

	pub(super) fn product<F: Field>(&self, a: &Polynomial<F>, b: &Polynomial<F>) -> Result<Polynomial<F>> {
		const BLOCK_BITS: u64 = 1 << 28;
		let (ring, field) = (a.ring(), a.ring().field());
		// Binary fields multiply by Karatsuba's method, which needs quick operations on single elements.
		if matches!(field.structure().kind, Kind::Galois(..) | Kind::Algebraic(..)) && field.characteristic() == 2u8.into() {
			let there = Transport::to_fastest_form(ring);
			let [a, b] = [a, b].map(|f| self.spread(&there.forward(f)));
			return Ok(self.gather(ring, there.map().backward_all(Univariate(there.ring().field()).mul_in_blocks(&a, &b, BLOCK_BITS)?)));
		}
		Ok(self.gather(ring, Univariate(field).mul_in_blocks(&self.spread(a), &self.spread(b), BLOCK_BITS)?))
	}

	/// For a grid that holds the dividend. `None` unless there is a quotient whose degrees are at most `room`.
	pub(super) fn quotient<F: Field>(&self, [dividend, divisor]: [&Polynomial<F>; 2], room: &[u32]) -> Result<Option<Polynomial<F>>> {
		check_cancelled()?;
		let (line, b) = (Univariate(dividend.ring().field()), self.spread(divisor));
		let inverse = invert(line.0, &b[b.len() - 1])?;
		let (quotient, remainder) = line.div_rem(&self.spread(dividend), &line.scaled(&b, &inverse));
		let quotient = remainder.is_empty().then(|| self.gather(dividend.ring(), line.scaled(&quotient, &inverse)));
		Ok(quotient.filter(|quotient| divides(&quotient.degrees(), room)))
	}
}
