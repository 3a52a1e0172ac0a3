//! The real roots of several polynomials, in order, and simple numbers between them.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Ball, RealRoot, doubled, isolate_real};
use crate::Result;
use crate::field::Rationals;
use crate::poly::Polynomial;
use crate::work::{Arrange, TryVec, check_cancelled};

#[derive(Clone)]
pub(crate) struct RealNumber {
	/// Equal for a rational number.
	pub(crate) bounds: [BigRational; 2],
	/// Irreducible, in one variable of its ring.
	pub(super) minimal: Polynomial<Rationals>,
	/// `None` for a rational number.
	pub(super) root: Option<RealRoot>,
}

impl RealNumber {
	pub(crate) fn width(&self) -> BigRational {
		&self.bounds[1] - &self.bounds[0]
	}

	fn refine(&mut self) -> Result<()> {
		if let Some(root) = &mut self.root {
			root.refine()?;
			self.bounds = root.bounds();
		}
		Ok(())
	}

	pub(crate) fn narrow_to(&mut self, width: &BigRational) -> Result<()> {
		while self.width() > *width {
			self.refine()?;
		}
		Ok(())
	}

	/// Simple numbers below and above this one, and between `limits`, with no root of `others` between
	/// them. Those are polynomials in the same variable that do not vanish at this number.
	pub(crate) fn neighbours(&mut self, limits: [&BigRational; 2], others: &[Polynomial<Rationals>]) -> Result<[BigRational; 2]> {
		let variable = self.minimal.leading_variable().unwrap_or(0);
		let mut open = others.iter().map(|f| integer_balls(&f.normalized()?, variable)).try_vec()?;
		let mut bits = 4;
		loop {
			let unit = BigRational::new(1.into(), BigInt::one() << bits);
			self.narrow_to(&unit)?;
			let centre = (&self.bounds[0] / &unit).floor().to_integer();
			let [lowest, highest] = [-3, 3].map(|offset| &unit * (&centre + offset));
			let disc = Ball::around(centre, 3, -(bits as i64));
			for f in std::mem::take(&mut open) {
				let may_vanish = disc.substituted_in(&f, 2 * bits)?.sign().is_none();
				open.extend(may_vanish.then_some(f));
			}
			if open.is_empty() && *limits[0] <= lowest && highest <= *limits[1] {
				return Ok([
					simplest_between(Some(&lowest), Some(&self.bounds[0])),
					simplest_between(Some(&self.bounds[1]), Some(&highest)),
				]);
			}
			bits = doubled(bits)? * 3 / 4;
		}
	}

	pub(crate) fn compare(&mut self, x: &BigRational) -> Result<std::cmp::Ordering> {
		while self.root.is_some() && self.bounds[0] < *x && *x < self.bounds[1] {
			self.refine()?;
		}
		Ok((&self.bounds[0] + &self.bounds[1]).cmp(&(x + x)))
	}
}

/// The coefficients of an integer polynomial in `variable`, the constant one first.
pub(super) fn integer_balls(f: &Polynomial<Rationals>, variable: usize) -> Result<Vec<Ball>> {
	Ok(f.to_dense(variable)?.into_iter().map(|c| c.into_raw().0.into()).collect())
}

/// The real roots of coprime polynomials in `variable`, each with the place of its polynomial. Each gap
/// between two is longer than their bounds are wide.
pub(crate) fn sorted_roots(polynomials: &[Polynomial<Rationals>], variable: usize) -> Result<Vec<(usize, RealNumber)>> {
	let mut roots = Vec::new();
	for (place, f) in polynomials.iter().enumerate() {
		for (factor, _) in f.factor()?.factors() {
			let integers: Vec<BigInt> = factor.to_dense(variable)?.into_iter().map(|c| c.into_raw().0).collect();
			let number = |bounds, root| (place, RealNumber { bounds, minimal: factor.clone(), root });
			if let [constant, leading] = &integers[..] {
				let root = BigRational::new(-constant, leading.clone());
				roots.push(number([root.clone(), root], None));
			} else {
				roots.extend(isolate_real(&integers)?.into_iter().map(|root| number(root.bounds(), Some(root))));
			}
		}
	}
	loop {
		check_cancelled()?;
		roots.arrange_by(|a, b| a.1.bounds[0].cmp(&b.1.bounds[0]));
		let mut is_settled = true;
		for k in 1..roots.len() {
			let gap = &roots[k].1.bounds[0] - &roots[k - 1].1.bounds[1];
			let wider = if roots[k].1.width() > roots[k - 1].1.width() { k } else { k - 1 };
			if roots[wider].1.width() > gap {
				roots[wider].1.refine()?;
				is_settled = false;
			}
		}
		if is_settled {
			return Ok(roots);
		}
	}
}

/// The number with the smallest numerator and denominator strictly between two, of which `None` is
/// infinite. It comes from their continued fractions.
pub(crate) fn simplest_between(lower: Option<&BigRational>, upper: Option<&BigRational>) -> BigRational {
	if let Some(upper) = upper.filter(|upper| !upper.is_positive()) {
		return -simplest_between(Some(&-upper), lower.map(|lower| -lower).as_ref());
	}
	let Some(mut lower) = lower.filter(|lower| !lower.is_negative()).cloned() else {
		return BigRational::zero();
	};
	let (mut upper, mut quotients) = (upper.cloned(), Vec::new());
	while let Some(end) = upper.take_if(|end| lower.floor() + BigRational::one() >= *end) {
		let whole = lower.floor();
		(lower, upper) = ((end - &whole).recip(), (lower != whole).then(|| (lower - &whole).recip()));
		quotients.push(whole);
	}
	quotients.into_iter().rev().fold(lower.floor() + BigRational::one(), |tail, whole| whole + tail.recip())
}

#[cfg(test)]
mod tests;
