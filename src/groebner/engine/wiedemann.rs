//! Minimal polynomials and shapes over a finite field, by Wiedemann's method.
//!
//! For a random linear functional l on the quotient ring, the series with the coefficients `l(g t^i)` is
//! a fraction. Its denominator divides the minimal polynomial of t, and if g is a polynomial in t, that
//! polynomial is the ratio of the series of g to that of 1 (Bostan, Salvy and Schost). A denominator
//! whose degree is the ring's dimension proves all this, so chance affects only the running time.

use rand::{SeedableRng, rngs::SmallRng};

use super::backend::{Backend, Multiplication};
use super::choice::backend;
use super::fglm::staircase;
use super::shape::Shape;
use crate::Result;
use crate::field::Field;
use crate::field::random::random_element;
use crate::poly::Polynomial;
use crate::poly::order::TermOrder;
use crate::univariate::{Dense, MAX_DENSE_DEGREE, Univariate};
use crate::work::Arrange;

/// The method, on a quotient ring of finite dimension other than 0.
pub(crate) struct Wiedemann<'a, F: Field> {
	basis: &'a [Polynomial<F>],
	staircase: Vec<Vec<u32>>,
	backend: Backend<F>,
	rng: SmallRng,
	/// The last answer of `is_minimal`, with the variable and the length.
	verdict: ([usize; 2], bool),
}

impl<'a, F: Field> Wiedemann<'a, F> {
	/// `None` if the dimension is infinite or beyond `limit`.
	pub(crate) fn new(basis: &'a [Polynomial<F>], limit: usize) -> Option<Self> {
		let (ring, leads): (_, Vec<_>) = (basis.first()?.ring(), basis.iter().map(|g| g.monomial(0)).collect());
		let mut staircase = staircase(&leads, ring.arity(), limit.min(MAX_DENSE_DEGREE as usize))?;
		staircase.arrange_by(|a, b| ring.shared_order().compare(b, a));
		Some(Self { basis, staircase, backend: backend(ring), rng: SmallRng::seed_from_u64(0), verdict: ([0; 2], false) })
	}

	pub(crate) fn dimension(&self) -> usize {
		self.staircase.len()
	}

	fn line(&self) -> Univariate<'a, F> {
		Univariate(self.basis[0].ring().field())
	}

	fn multiplication(&self, variable: usize) -> Multiplication<'_, F> {
		Multiplication { basis: self.basis, staircase: &self.staircase, variable }
	}

	/// What one functional shows, with `variable` as t. It is the shape if [`Self::is_whole`] says so.
	pub(crate) fn project(&mut self, variable: usize) -> Result<Shape<F>> {
		let line = self.line();
		let functional: Vec<_> = self.staircase.iter().map(|_| random_element(line.0, &mut self.rng)).collect();
		Shape::of_sequences(line.0, self.backend.projections(self.multiplication(variable), &functional)?)
	}

	pub(crate) fn is_whole(&self, shape: &Shape<F>) -> bool {
		shape.modulus.len() > self.dimension()
	}

	/// What random functionals show, with `variable` as t. It tries more of them while bad luck can explain what is missing.
	pub(crate) fn try_shape(&mut self, variable: usize) -> Result<Shape<F>> {
		let bits = self.line().0.size().map_or(64, |size| size.bits() - 1);
		let mut shape = self.project(variable)?;
		for _ in 0..12 / bits.min(12) {
			// To lose a factor of degree d has a chance of size^-d. The minimal polynomial has lost none.
			let missing = (self.dimension() + 1 - shape.modulus.len()) as u64;
			if !(1..=16).contains(&(missing * bits)) || self.is_minimal(variable, &shape.modulus)? {
				break;
			}
			shape = std::cmp::max_by_key(shape, self.project(variable)?, |shape| shape.modulus.len());
		}
		Ok(shape)
	}

	/// The shape with the smallest variable as t, if the ideal has one.
	pub(crate) fn whole_shape(mut self) -> Result<Option<Shape<F>>> {
		Ok(Some(self.try_shape(0)?).filter(|shape| self.is_whole(shape)))
	}

	/// The normal form of a polynomial in `variable`.
	pub(crate) fn normal_form(&self, variable: usize, f: &[F::Element]) -> Result<Polynomial<F>> {
		let values = self.backend.coordinates(self.multiplication(variable), f)?;
		Ok(Polynomial::from_sorted(self.basis[0].ring(), self.staircase.concat().into(), values))
	}

	/// Whether a divisor of the minimal polynomial is all of it, which depends on its degree alone.
	fn is_minimal(&mut self, variable: usize, divisor: &[F::Element]) -> Result<bool> {
		let case = [variable, divisor.len()];
		if self.verdict.0 != case {
			self.verdict = (case, divisor.len() > self.dimension() || self.normal_form(variable, divisor)?.is_zero());
		}
		Ok(self.verdict.1)
	}

	/// The minimal polynomial of `variable`, from a monic divisor of it.
	pub(crate) fn minimal_polynomial(&mut self, variable: usize, mut divisor: Dense<F>) -> Result<Dense<F>> {
		let line = self.line();
		while !self.is_minimal(variable, &divisor)? {
			let other = self.project(variable)?.modulus;
			divisor = line.mul(&divisor, &line.div(&other, &line.gcd(&divisor, &other)?));
		}
		Ok(divisor)
	}
}

/// The greatest dimension at which the method suits a basis. Its cost is at least the square of the
/// dimension, which a basis of few terms and high degrees does not deserve.
pub(crate) fn limit<F: Field>(basis: &[Polynomial<F>]) -> usize {
	let terms: usize = basis.iter().map(|g| g.terms().len()).sum();
	if basis[0].ring().field().size().is_some() { terms.max(4096) } else { 0 }
}
