//! The polynomials that a ring makes or takes in.

use super::polynomial::Polynomial;
use super::ring::PolyRing;
use crate::Result;
use crate::field::{Field, admit};
use crate::work::TryVec;

impl<F: Field> PolyRing<F> {
	/// `f` in this ring, from one that differs at most in its term order.
	pub(crate) fn admit(&self, f: &Polynomial<F>) -> Result<Polynomial<F>> {
		if self == f.ring() {
			return Ok(f.clone());
		}
		self.expect_alike(f.ring()).map(|()| f.reordered(self))
	}

	/// The polynomials in this ring, with their variables matched by name.
	pub(crate) fn import_all(&self, polynomials: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		polynomials.iter().map(|p| p.to_ring(self)).try_vec()
	}

	/// The zero polynomial.
	pub fn zero(&self) -> Polynomial<F> {
		self.embed(self.field().zero())
	}

	/// The polynomial 1.
	pub fn one(&self) -> Polynomial<F> {
		self.embed(self.field().one())
	}

	/// A constant polynomial. Fails for a value that [`Field::canonical`] refuses, such as the generator of
	/// another extension. Residues are plain numbers, as are the elements of a small finite field that is
	/// named in text, so those of another such field cannot be told.
	pub fn constant(&self, value: F::Element) -> Result<Polynomial<F>> {
		Ok(self.embed(admit(self.field(), value)?))
	}

	pub(crate) fn embed(&self, value: F::Element) -> Polynomial<F> {
		Polynomial::from_sorted(self, vec![0; self.arity()].into(), vec![value])
	}

	/// The variable of that name, as a polynomial.
	pub fn variable(&self, name: &str) -> Result<Polynomial<F>> {
		Ok(self.power_of(self.index_of(name)?, 1))
	}

	pub(crate) fn power_of(&self, variable: usize, exponent: u32) -> Polynomial<F> {
		let mut exponents = vec![0; self.arity()];
		exponents[variable] = exponent;
		Polynomial::from_sorted(self, exponents.into(), vec![self.field().one()])
	}

	/// The sum of `terms`, each a coefficient and one exponent for each variable.
	///
	/// ```
	/// use chardec::{PolyRing, field::PrimeField};
	///
	/// let ring = PolyRing::new(PrimeField::new(7)?, ["x", "y"])?;
	/// assert_eq!(ring.polynomial([(10, [2, 0]), (1, [1, 1])])?, ring.parse("3*x^2 + x*y")?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn polynomial<E: AsRef<[u32]>>(&self, terms: impl IntoIterator<Item = (F::Element, E)>) -> Result<Polynomial<F>> {
		let checked = terms.into_iter().map(|(coefficient, exponents)| {
			self.expect_monomial(exponents.as_ref())?;
			if exponents.as_ref().iter().any(|&e| e > super::MAX_EXPONENT) {
				return Err(super::exponent_overflow());
			}
			Ok((admit(self.field(), coefficient)?, exponents))
		});
		Ok(self.sum_of_terms(checked.try_vec()?))
	}

	pub(crate) fn sum_of_terms(&self, terms: impl IntoIterator<Item = (F::Element, impl AsRef<[u32]>)>) -> Polynomial<F> {
		let (mut support, mut coefficients) = (Vec::new(), Vec::new());
		for (coefficient, exponents) in terms {
			support.extend_from_slice(exponents.as_ref());
			coefficients.push(coefficient);
		}
		Polynomial::from_unsorted(self, support, coefficients)
	}
}
