//! Algebraic numbers, each as one root of its minimal polynomial.

use std::sync::Arc;

use super::point::{Point, minimal_polynomial};
use super::radical::{self, Radical};
use crate::field::Rationals;
use crate::poly::Polynomial;
use crate::solve::orbit::Orbit;
use crate::solve::{Approximation, Coordinate};
use crate::work::{Arrange, check_cancelled, parallel};
use crate::{Error, Result, Settings};

/// A complex number, given exactly. `==` compares the numbers, whatever their variables and digits.
#[derive(Clone, Debug)]
pub struct AlgebraicNumber {
	minimal: Polynomial<Rationals>,
	enclosure: Coordinate,
	real_index: Option<usize>,
	pub(crate) radical: Option<Radical>,
}

impl AlgebraicNumber {
	/// With coprime integer coefficients, in a ring whose one variable is that of the coordinate.
	pub fn minimal_polynomial(&self) -> &Polynomial<Rationals> {
		&self.minimal
	}

	/// Decimals that have no other root within many times their error; for a real number, no other real one.
	pub fn enclosure(&self) -> &Coordinate {
		&self.enclosure
	}

	/// For a real number, how many real roots of the minimal polynomial are smaller.
	pub fn real_index(&self) -> Option<usize> {
		self.real_index
	}

	/// An irrational number in radicals, such as `(-6 + sqrt(34))/2`, if that is short. Every root is the
	/// principal one, and `I` is the imaginary unit.
	pub fn radical(&self) -> Option<String> {
		self.radical.as_ref().map(Radical::text)
	}
}

impl PartialEq for AlgebraicNumber {
	fn eq(&self, other: &Self) -> bool {
		// Each enclosure is far from the other roots, so two that meet hold the same one.
		self.minimal.terms().eq(other.minimal.terms())
			&& self.real_index == other.real_index
			&& !self.enclosure.is_apart_from(&other.enclosure, 1)
	}
}

impl Eq for AlgebraicNumber {}

/// The least digits, from `digits` on, at which any two of the points differ by far more than their errors.
pub(super) fn told_apart(points: &[Point], count: usize, mut digits: u32) -> Result<(Vec<Approximation>, u32)> {
	const MARGIN: u32 = 30;
	loop {
		let found = parallel::try_map(points, |point| point.approximate(count, digits))?;
		let are_apart =
			|a: &Approximation, b: &Approximation| a.coordinates.iter().zip(&b.coordinates).any(|(x, y)| x.is_apart_from(y, MARGIN));
		let is_alone = |i: usize| check_cancelled().map(|()| found[..i].iter().all(|other| are_apart(&found[i], other)));
		if !parallel::try_map(0..found.len(), is_alone)?.contains(&false) {
			return Ok((found, digits));
		}
		digits *= 2;
	}
}

/// The coordinate `v` of each point.
pub(super) fn coordinate_of_each(points: &[Point], v: usize, name: &str, digits: u32, settings: &Settings) -> Result<Vec<AlgebraicNumber>> {
	let mut found = vec![None; points.len()];
	while let Some(first) = found.iter().position(Option::is_none) {
		let orbit = &points[first].orbit;
		let places: Vec<_> = (first..points.len()).filter(|&k| Arc::ptr_eq(&points[k].orbit, orbit)).collect();
		let minimal = minimal_polynomial(orbit, v, name, settings)?;
		let only_real = places.iter().all(|&k| points[k].is_real());
		let conjugates = match &orbit.rational_values[v] {
			Some(value) => Orbit::of_point(vec![value.clone()]),
			None => Orbit::of_roots(minimal.to_dense(0)?.into_iter().map(|c| c.into_raw().0).collect()),
		};
		let roots = Point::all_of(conjugates, only_real)?;
		let (decimals, digits) = told_apart(&roots, 1, digits)?;
		let mut roots: Vec<_> = decimals.into_iter().zip(roots).collect();
		roots.arrange_by(|a, b| a.0.compare(&b.0));
		for k in places {
			let own = points[k].approximate(v + 1, digits)?.coordinates.swap_remove(v);
			let index = roots.iter().position(|(root, _)| !root.coordinates[0].is_apart_from(&own, 1));
			let index = index.ok_or_else(|| Error::Limit("a minimal polynomial is wrong; try another seed".into()))?;
			let (decimals, root) = &roots[index];
			found[k] = Some(AlgebraicNumber {
				radical: radical::of_root(&minimal, root)?,
				minimal: minimal.clone(),
				enclosure: decimals.coordinates[0].clone(),
				real_index: root.is_real().then_some(index),
			});
		}
	}
	Ok(found.into_iter().flatten().collect())
}
