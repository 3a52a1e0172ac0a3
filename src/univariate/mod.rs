//! Dense polynomials in one variable.
//!
//! Over finite fields, products take quasi-linear time, and all else is reduced to them as in von zur
//! Gathen and Gerhard's "Modern Computer Algebra". Where elements grow, schoolbook methods stay.

mod compose;
mod cyclic;
mod divide;
mod euclid;
mod factor;
mod half_gcd;
mod irreducible;
mod modulus;
mod multiply;
mod points;
mod quotient;
mod roots;
mod simple;
#[cfg(test)]
mod tests;
pub(crate) mod tower;

use crate::Result;
use crate::field::{Field, invert};

pub(crate) use factor::DistinctDegrees;
pub(crate) use modulus::Modulus;
pub(crate) use quotient::Quotient;
pub(crate) use simple::Simple;

/// Coefficients from the constant one up. The last is not zero, so zero has none.
pub(crate) type Dense<F> = Vec<<F as Field>::Element>;

/// The greatest degree at which a polynomial is written out densely.
pub(crate) const MAX_DENSE_DEGREE: u32 = 1 << 20;

/// The sum of products, which is the inner loop of everything here.
#[inline]
pub(crate) fn dot<'a, F: Field>(
	field: &F,
	left: impl IntoIterator<Item = &'a F::Element>,
	right: impl IntoIterator<Item = &'a F::Element>,
) -> F::Element {
	field.sum_of_products(left.into_iter().zip(right))
}

/// The quotient of `a` by `x^places`.
fn upper<E>(a: &[E], places: usize) -> &[E] {
	a.get(places..).unwrap_or(&[])
}

/// The ring K[x], which does the arithmetic on [`Dense`] polynomials.
pub(crate) struct Univariate<'a, F>(pub(crate) &'a F);

impl<F: Field> Univariate<'_, F> {
	pub(crate) fn one(&self) -> Dense<F> {
		vec![self.0.one()]
	}

	pub(crate) fn x(&self) -> Dense<F> {
		vec![self.0.zero(), self.0.one()]
	}

	pub(crate) fn x_minus(&self, root: &F::Element) -> Dense<F> {
		vec![self.0.neg(root), self.0.one()]
	}

	pub(crate) fn trimmed(&self, mut a: Dense<F>) -> Dense<F> {
		while a.pop_if(|c| self.0.is_zero(c)).is_some() {}
		a
	}

	pub(crate) fn add(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
		let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
		let sums = long.iter().zip(short).map(|(x, y)| self.0.add(x, y));
		self.trimmed(sums.chain(long[short.len()..].iter().cloned()).collect())
	}

	pub(crate) fn sub(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
		let mut difference: Dense<F> = a.iter().zip(b).map(|(x, y)| self.0.sub(x, y)).collect();
		difference.extend(a.iter().skip(b.len()).cloned());
		difference.extend(b.iter().skip(a.len()).map(|y| self.0.neg(y)));
		self.trimmed(difference)
	}

	pub(crate) fn scaled(&self, a: &[F::Element], factor: &F::Element) -> Dense<F> {
		self.trimmed(a.iter().map(|c| self.0.mul(c, factor)).collect())
	}

	pub(crate) fn monic(&self, a: &[F::Element]) -> Result<Dense<F>> {
		let Some(leading) = a.last() else { return Ok(Vec::new()) };
		Ok(self.scaled(a, &invert(self.0, leading)?))
	}

	/// `a` modulo `x^length`.
	fn truncated(&self, a: &[F::Element], length: usize) -> Dense<F> {
		self.trimmed(a[..length.min(a.len())].to_vec())
	}

	/// `a * x^places`.
	fn shifted(&self, a: &[F::Element], places: usize) -> Dense<F> {
		self.trimmed([&vec![self.0.zero(); places], a].concat())
	}

	pub(crate) fn derivative(&self, a: &[F::Element]) -> Dense<F> {
		let terms = a.iter().enumerate().skip(1);
		self.trimmed(terms.map(|(k, c)| self.0.mul(c, &self.0.integer(&k.into()))).collect())
	}

	/// Whether `a` has no repeated root in any extension.
	pub(crate) fn is_separable(&self, a: &[F::Element]) -> Result<bool> {
		Ok(self.gcd(a, &self.derivative(a))?.len() == 1)
	}

	pub(crate) fn evaluate(&self, a: &[F::Element], x: &F::Element) -> F::Element {
		a.iter().rev().fold(self.0.zero(), |sum, c| self.0.add(&self.0.mul(&sum, x), c))
	}
}
