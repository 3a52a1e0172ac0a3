//! The cells in one or two variables, as a picture needs them.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::cylinders::{Cylinders, Stack};
use crate::Result;
use crate::solve::numeric::simplest_between;
use crate::work::parallel;

/// The part of a picture above one interval of the first variable.
pub(crate) struct Strip {
	pub(crate) first_cell: usize,
	/// The first coordinate of each column, and the second ones of the roots above it.
	pub(crate) columns: Vec<(f64, Vec<f64>)>,
}

fn float(x: &BigRational) -> f64 {
	x.to_f64().unwrap_or(0.0)
}

impl Cylinders {
	/// For each variable, values near which something happens.
	pub(crate) fn landmarks(&self) -> [Vec<f64>; 2] {
		let own = |stack: &Stack| Vec::from_iter(stack.walls.iter().map(|wall| float(&wall.1.bounds[0])));
		[own(&self.base), self.base.above.iter().flat_map(own).collect()]
	}

	/// The strips within a range, and the roots of the boundary's polynomials in the first variable alone.
	pub(crate) fn strips(&self, [start, end]: [f64; 2], pixel: f64) -> Result<(Vec<Strip>, Vec<f64>)> {
		const COLUMNS: f64 = 300.0;
		let exact = |x: f64| BigRational::from_float(x).unwrap_or_default();
		let (mut walls, gap) = (self.base.walls.clone(), exact((end - start) * 1e-9));
		walls.iter_mut().try_for_each(|wall| wall.1.narrow_to(&gap))?;
		let (mut strips, mut first_cell) = (Vec::new(), 0);
		for k in 0..=walls.len() {
			let lower = k.checked_sub(1).map_or(exact(start), |k| walls[k].1.bounds[1].clone().max(exact(start)));
			let upper = walls.get(k).map_or(exact(end), |wall| wall.1.bounds[0].clone().min(exact(end)));
			let (lower, width) = (&lower + &gap, upper - lower - &gap * BigInt::from(3));
			let count = (float(&width) / (end - start) * COLUMNS) as u32 + 12;
			let column = |i: u32| -> Result<_> {
				// Closer at the ends, where curves turn vertical.
				let from = &lower + &width * exact((1.0 - (std::f64::consts::PI * f64::from(i) / f64::from(count)).cos()) / 2.0);
				let x = simplest_between(Some(&from), Some(&(&from + &gap)));
				let mut roots = if self.levels.len() > 1 { self.walls(std::slice::from_ref(&x))? } else { Vec::new() };
				roots.iter_mut().try_for_each(|root| root.1.narrow_to(&exact(pixel)))?;
				Ok((float(&x), roots.iter().map(|root| float(&root.1.bounds[0])).collect()))
			};
			if width > BigRational::zero() {
				strips.push(Strip { first_cell, columns: parallel::try_map(0..=count, column)? });
			}
			first_cell += self.base.above.get(k).map_or(1, Stack::cells);
		}
		let vertical = walls.iter().filter(|wall| self.boundary.contains(&self.levels[0][wall.0]));
		Ok((strips, vertical.map(|wall| float(&wall.1.bounds[0])).collect()))
	}
}
