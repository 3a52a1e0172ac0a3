//! Evaluation and interpolation at many points, along the tree of the products of their linear factors.

use super::{Dense, Univariate};
use crate::field::Field;
use crate::work::{TryVec, check_cancelled};
use crate::{Error, Result};

/// The polynomial that vanishes at some points, and the same for each half of them.
struct Tree<'a, F: Field> {
	points: &'a [F::Element],
	vanishing: Dense<F>,
	halves: Vec<Self>,
}

impl<'a, F: Field> Tree<'a, F> {
	fn new(line: &Univariate<F>, points: &'a [F::Element]) -> Result<Self> {
		if !line.is_long(points.len()) {
			let factors: Vec<_> = points.iter().map(|point| line.x_minus(point)).collect();
			return Ok(Self { points, vanishing: line.product(&factors), halves: Vec::new() });
		}
		check_cancelled()?;
		let (left, right) = points.split_at(points.len() / 2);
		let halves = vec![Self::new(line, left)?, Self::new(line, right)?];
		Ok(Self { points, vanishing: line.mul(&halves[0].vanishing, &halves[1].vanishing), halves })
	}

	fn values(&self, line: &Univariate<F>, f: &[F::Element]) -> Result<Vec<F::Element>> {
		check_cancelled()?;
		let f = line.rem(f, &self.vanishing);
		match &self.halves[..] {
			[left, right] => Ok([left.values(line, &f)?, right.values(line, &f)?].concat()),
			_ => Ok(self.points.iter().map(|point| line.evaluate(&f, point)).collect()),
		}
	}

	/// The numerator of the sum of `weight / (x - point)`.
	fn partial_fractions(&self, line: &Univariate<F>, weights: &[F::Element]) -> Dense<F> {
		let [left, right] = &self.halves[..] else {
			return self.points.iter().zip(weights).fold(Vec::new(), |sum, (point, weight)| {
				line.add(&sum, &line.scaled(&line.div(&self.vanishing, &line.x_minus(point)), weight))
			});
		};
		let (low, high) = weights.split_at(left.points.len());
		line.add(
			&line.mul(&left.partial_fractions(line, low), &right.vanishing),
			&line.mul(&right.partial_fractions(line, high), &left.vanishing),
		)
	}
}

impl<F: Field> Univariate<'_, F> {
	/// For each polynomial, its value at each point.
	pub(crate) fn evaluate_all(&self, polynomials: &[Dense<F>], points: &[F::Element]) -> Result<Vec<Vec<F::Element>>> {
		let tree = Tree::new(self, points)?;
		polynomials.iter().map(|f| tree.values(self, f)).try_vec()
	}

	/// The polynomial of least degree with these values at these points, and the one that vanishes at all of them.
	pub(crate) fn interpolate(&self, values: &[(F::Element, F::Element)]) -> Result<[Dense<F>; 2]> {
		let (points, mut values): (Vec<_>, Vec<_>) = values.iter().cloned().unzip();
		let vanishing = self.interpolate_columns(&points, &mut values)?;
		Ok([self.trimmed(values), vanishing])
	}

	/// Turns rows of values, one for each point, into rows of coefficients by Lagrange's formula. Gives the vanishing polynomial.
	pub(crate) fn interpolate_columns(&self, points: &[F::Element], rows: &mut [F::Element]) -> Result<Dense<F>> {
		let (tree, width) = (Tree::new(self, points)?, rows.len() / points.len().max(1));
		let slopes = tree.values(self, &self.derivative(&tree.vanishing))?;
		let inverses = slopes.iter().map(|slope| self.0.inv(slope).ok_or_else(|| Error::invalid("a point is listed twice"))).try_vec()?;
		for column in 0..width {
			check_cancelled()?;
			let weights = Vec::from_iter(rows[column..].iter().step_by(width).zip(&inverses).map(|(a, b)| self.0.mul(a, b)));
			let mut found = tree.partial_fractions(self, &weights);
			found.resize(points.len(), self.0.zero());
			rows[column..].iter_mut().step_by(width).zip(found).for_each(|(place, c)| *place = c);
		}
		Ok(tree.vanishing)
	}
}
