//! Joining open cells into the connected pieces that a boundary leaves.
//!
//! A path between two cells can avoid whatever has codimension 2, so it only has to cross walls. Each wall is
//! decomposed into open cells too, whose samples have one algebraic coordinate. A cell of a wall that is not
//! part of the boundary joins the two cells beside it, and nothing else joins any.

use num_rational::BigRational;
use num_traits::Zero;

use super::cylinders::{Cylinders, Sample, Stack, restricted};
use crate::Result;
use crate::solve::numeric::{Fibre, PrincipalCoefficients, RealNumber};
use crate::work::parallel;

struct Passages<'a> {
	cylinders: &'a Cylinders,
	known: PrincipalCoefficients,
}

impl Passages<'_> {
	/// The pairs of cells of `stack` that a wall joins. It stands above the point `below`.
	fn within(&self, stack: &Stack, below: &[BigRational]) -> Result<Vec<[usize; 2]>> {
		let Cylinders { boundary, levels, .. } = self.cylinders;
		let of_interval = |k: usize| {
			let first = stack.first_cell(k);
			let inner = self.within(&stack.above[k], &[below, &stack.samples[k..=k]].concat())?;
			let mut found = Vec::from_iter(inner.iter().map(|cells| cells.map(|cell| first + cell)));
			if stack.walls.get(k).is_some_and(|(f, _)| !boundary.contains(&levels[below.len()][*f])) {
				found.extend(self.across(stack, below, k)?);
			}
			Ok(found)
		};
		Ok(parallel::try_map(0..stack.above.len(), of_interval)?.concat())
	}

	/// The cells on both sides of each cell of the wall `k`.
	fn across(&self, stack: &Stack, below: &[BigRational], k: usize) -> Result<Vec<[usize; 2]>> {
		let (v, mut wall) = (below.len(), stack.walls[k].1.clone());
		let samples = self.samples_on(&wall, v, [below, &[BigRational::zero()]].concat())?;
		let mut on_the_way = Vec::new();
		for sample in &samples {
			let upper = self.cylinders.levels[v + 1..].iter().flatten();
			on_the_way.extend(upper.map(|f| restricted(f, sample, v)));
		}
		let beside = wall.neighbours([&stack.samples[k], &stack.samples[k + 1]], &on_the_way)?;
		let cells_at = |x: &BigRational, interval: usize| -> Result<Vec<usize>> {
			let mut points = samples.clone();
			points.iter_mut().for_each(|point| point[v] = x.clone());
			let cells = self.cylinders.cells_of(&points, &stack.above[interval], v + 1)?;
			Ok(cells.iter().map(|cell| stack.first_cell(interval) + cell).collect())
		};
		let (left, right) = (cells_at(&beside[0], k)?, cells_at(&beside[1], k + 1)?);
		Ok(left.into_iter().zip(right).map(Into::into).collect())
	}

	/// The samples of the open cells of a wall that begin with `start`. Their coordinate `v` is `wall`, whatever
	/// stands in its place.
	fn samples_on(&self, wall: &RealNumber, v: usize, start: Sample) -> Result<Vec<Sample>> {
		let Some(level) = self.cylinders.levels.get(start.len()) else { return Ok(vec![start]) };
		let fibre = Fibre { alpha: wall, x: v, y: start.len(), known: &self.known };
		let mut samples = Vec::new();
		for y in fibre.samples(&Vec::from_iter(level.iter().map(|f| restricted(f, &start, v))))? {
			samples.extend(self.samples_on(wall, v, [&start[..], &[y]].concat())?);
		}
		Ok(samples)
	}
}

impl Cylinders {
	/// The connected piece of each cell, and the simplest sample of each piece.
	pub(super) fn pieces(&self) -> Result<(Vec<usize>, Vec<Sample>)> {
		let samples = self.base.samples(&[]);
		// Each cell points to an earlier one of its piece, and the first to itself.
		let mut earlier: Vec<usize> = (0..samples.len()).collect();
		let passages = Passages { cylinders: self, known: PrincipalCoefficients::default() };
		for cells in passages.within(&self.base, &[])? {
			let [a, b] = cells.map(|mut cell| {
				while earlier[cell] != cell {
					cell = earlier[cell];
				}
				cell
			});
			earlier[a.max(b)] = a.min(b);
		}
		let height = |sample: &Sample| sample.iter().map(|x| x.numer().bits() + 2 * x.denom().bits()).sum::<u64>();
		let (mut pieces, mut simplest) = (Vec::new(), Vec::<Sample>::new());
		for (cell, sample) in samples.into_iter().enumerate() {
			pieces.push(if earlier[cell] == cell { simplest.len() } else { pieces[earlier[cell]] });
			match simplest.get_mut(pieces[cell]) {
				Some(best) if height(&sample) < height(best) => *best = sample,
				Some(_) => {}
				None => simplest.push(sample),
			}
		}
		Ok((pieces, simplest))
	}
}
