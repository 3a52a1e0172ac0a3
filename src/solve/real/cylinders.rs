//! The open cells of a cylindrical algebraic decomposition (McCallum, 1993; Strzeboński, 2000).
//!
//! Projecting keeps leading coefficients, discriminants and resultants. Off the zeros of those, the real roots
//! in the next variable neither meet nor escape. So one rational point stands for each cell. Where a polynomial
//! may vanish on a whole line, its trailing coefficient is kept too, as Lazard does, so that the same holds on the walls.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::Result;
use crate::factor::zeros::irreducible_factors;
use crate::field::Rationals;
use crate::poly::lists::distinct_nonconstant;
use crate::poly::{PolyRing, Polynomial};
use crate::solve::numeric::{RealNumber, simplest_between, sorted_roots};
use crate::work::parallel;

type Poly = Polynomial<Rationals>;
pub(crate) type Sample = Vec<BigRational>;

pub(crate) struct Cylinders {
	/// The irreducible factors of the given polynomials.
	pub(super) boundary: Vec<Poly>,
	/// The factors and their projections, by leading variable.
	pub(super) levels: Vec<Vec<Poly>>,
	/// No sample is a zero of these, which are sorted alike.
	avoided: Vec<Vec<Poly>>,
	pub(super) base: Stack,
}

/// The roots in one variable above a sample of the lower ones, and the intervals between them.
#[derive(Default)]
pub(super) struct Stack {
	pub(super) walls: Vec<(usize, RealNumber)>,
	pub(super) samples: Vec<BigRational>,
	/// For each interval, unless this is the last variable.
	pub(super) above: Vec<Stack>,
}

/// `f` with `values` for the lowest variables, but for the one that stays.
pub(super) fn restricted(f: &Poly, values: &[BigRational], stays: usize) -> Poly {
	let mut point = values.to_vec();
	point.resize(f.ring().arity(), BigRational::zero());
	f.specialized(&Vec::from_iter((0..values.len()).filter(|&v| v != stays)), &point)
}

/// Whether an irreducible `f` can be zero for all values of `v`, above some point of the lower variables.
fn may_vanish_on_a_line(f: &Poly, v: usize) -> bool {
	v >= 2 && !f.coefficients_in(&[v]).iter().any(Polynomial::is_constant)
}

fn any_vanishes(polynomials: &[Poly], values: &[BigRational]) -> bool {
	polynomials.iter().any(|f| restricted(f, values, usize::MAX).is_zero())
}

impl Stack {
	pub(super) fn cells(&self) -> usize {
		if self.above.is_empty() { self.samples.len() } else { self.above.iter().map(Self::cells).sum() }
	}

	/// The number of cells that come before those above the interval `k`.
	pub(super) fn first_cell(&self, k: usize) -> usize {
		self.above[..k].iter().map(Self::cells).sum()
	}

	/// Of the cells, in their order.
	pub(super) fn samples(&self, below: &[BigRational]) -> Vec<Sample> {
		let own = |(k, x): (usize, &BigRational)| {
			let point = [below, std::slice::from_ref(x)].concat();
			self.above.get(k).map_or_else(|| vec![point.clone()], |stack| stack.samples(&point))
		};
		self.samples.iter().enumerate().flat_map(own).collect()
	}
}

impl Cylinders {
	/// The ring is lex, with at least one variable.
	pub(crate) fn new(ring: &PolyRing<Rationals>, polynomials: &[Poly], avoided: &[Poly]) -> Result<Self> {
		let boundary = irreducible_factors(polynomials)?;
		let (mut levels, mut pending) = (vec![Vec::new(); ring.arity()], boundary.clone());
		for v in (0..ring.arity()).rev() {
			let own: Vec<Poly> = distinct_nonconstant(pending.extract_if(.., |f| f.degree_in(v) > 0).collect())?;
			let pairs = (0..own.len()).flat_map(|i| (0..=i).map(move |j| (i, j))).filter(|_| v > 0);
			let meeting = |(i, j): (usize, usize)| own[i].resultant(&if i == j { own[i].derivative(v) } else { own[j].clone() }, v);
			let leading = own.iter().map(|f| f.leading_in(v));
			let trailing = own.iter().filter(|f| may_vanish_on_a_line(f, v)).map(|f| f.coefficient_of(v, 0));
			pending.extend(irreducible_factors(&Vec::from_iter(leading.chain(trailing).chain(parallel::try_map(pairs, meeting)?)))?);
			levels[v] = own;
		}
		let mut sorted = vec![Vec::new(); ring.arity()];
		for f in avoided {
			for f in std::iter::successors(Some(f.clone()), |f| Some(f.initial())).take_while(|f| !f.is_constant()) {
				sorted[f.leading_variable().unwrap_or(0)].push(f);
			}
		}
		let cylinders = Self { boundary, levels, avoided: sorted, base: Stack::default() };
		Ok(Self { base: cylinders.stack(&[])?, ..cylinders })
	}

	pub(super) fn walls(&self, below: &[BigRational]) -> Result<Vec<(usize, RealNumber)>> {
		let v = below.len();
		sorted_roots(&Vec::from_iter(self.levels[v].iter().map(|f| restricted(f, below, v))), v)
	}

	fn stack(&self, below: &[BigRational]) -> Result<Stack> {
		let (mut walls, v) = (self.walls(below)?, below.len());
		// Loose bounds would hide the simplest numbers.
		walls.iter_mut().try_for_each(|wall| wall.1.narrow_to(&BigRational::new(1.into(), 64.into())))?;
		let sample = |k: usize| {
			let upper = walls.get(k).map(|wall| &wall.1.bounds[0]);
			let mut x = simplest_between(k.checked_sub(1).map(|k| &walls[k].1.bounds[1]), upper);
			while any_vanishes(&self.avoided[v], &[below, &[x.clone()]].concat()) {
				x = simplest_between(Some(&x), upper);
			}
			x
		};
		let samples: Vec<_> = (0..=walls.len()).map(sample).collect();
		let lifted = samples.iter().filter(|_| v + 1 < self.levels.len());
		let above = parallel::try_map(lifted, |x| self.stack(&[below, std::slice::from_ref(x)].concat()))?;
		Ok(Stack { walls, samples, above })
	}

	/// For each root of `f` in the last variable, the samples below and above it.
	pub(super) fn crossings(&self, f: &Poly) -> Vec<[Sample; 2]> {
		let (mut open, mut found) = (vec![(&self.base, Vec::new())], Vec::new());
		while let Some((stack, below)) = open.pop() {
			let sample = |k: usize| [&below, &stack.samples[k..=k]].concat();
			open.extend(stack.above.iter().enumerate().map(|(k, above)| (above, sample(k))));
			let own = stack.walls.iter().enumerate().filter(|(_, wall)| self.levels[below.len()][wall.0] == *f);
			found.extend(own.map(|(k, _)| [sample(k), sample(k + 1)]));
		}
		found
	}

	/// Whether no zero of the boundary lies between a point and the one with `x` as its coordinate `v`.
	fn is_free(&self, point: &[BigRational], v: usize, x: &BigRational) -> Result<bool> {
		for f in self.boundary.iter().map(|f| restricted(f, point, v)) {
			if f.is_zero() {
				return Ok(false);
			}
			for (_, mut root) in sorted_roots(&[f], v)? {
				if root.compare(x)? != root.compare(&point[v])? {
					return Ok(false);
				}
			}
		}
		Ok(true)
	}

	/// A cell in the same connected piece as `point`; `None` on the boundary.
	pub(super) fn locate(&self, point: &[BigRational]) -> Result<Option<usize>> {
		if any_vanishes(&self.boundary, point) {
			return Ok(None);
		}
		let mut point = point.to_vec();
		for v in 0..point.len() {
			let mut step = BigRational::one();
			while any_vanishes(&self.levels[v], &point[..=v]) {
				step /= BigInt::from(16);
				let x = &point[v] + &step;
				if self.is_free(&point, v, &x)? {
					point[v] = x;
				}
			}
		}
		Ok(self.cells_of(&[point], &self.base, 0)?.pop())
	}

	/// The cell of each point among those of `stack`. The points lie on no wall, and agree in the coordinates below
	/// `v`, which lead to that stack.
	pub(super) fn cells_of(&self, points: &[Sample], stack: &Stack, v: usize) -> Result<Vec<usize>> {
		let mut walls = if v == 0 { stack.walls.clone() } else { self.walls(&points[0][..v])? };
		let mut cells = Vec::new();
		for alike in points.chunk_by(|a, b| a[v] == b[v]) {
			let mut place = 0;
			for (_, wall) in &mut walls {
				place += usize::from(wall.compare(&alike[0][v])?.is_lt());
			}
			match stack.above.get(place) {
				Some(above) => {
					let first = stack.first_cell(place);
					cells.extend(self.cells_of(alike, above, v + 1)?.iter().map(|cell| first + cell));
				}
				None => cells.extend(alike.iter().map(|_| place)),
			}
		}
		Ok(cells)
	}
}
