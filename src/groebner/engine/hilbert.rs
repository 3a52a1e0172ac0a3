//! Hilbert series of monomial ideals.

use std::sync::OnceLock;

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use super::monomial_ideal::{Invariant, Monomial, Numerator, Size, add_term, invariant, minimal, quotient, sparse};
use crate::Result;
use crate::field::Field;
use crate::poly::{Polynomial, degree};
use crate::work::unsupervised;

/// The Hilbert series of a quotient ring, as `numerator(t) / (1 - t)^variables`.
///
/// The numerator can be far longer than the basis. It is computed when it is first asked for, by
/// [`Self::numerator`], [`Self::coefficient`] or a comparison, and that cannot be cancelled.
///
/// ```
/// use chardec::{PolyRing, field::Rationals};
///
/// let ring = PolyRing::new(Rationals, ["w", "x", "y", "z"])?;
/// let twisted_cubic = ring.ideal(["x*z - y^2", "w*y - x^2", "w*z - x*y"])?;
/// let series = twisted_cubic.hilbert_series()?;
/// assert_eq!((series.dimension(), series.degree()), (Some(2), 3u8.into()));
/// assert_eq!(series.coefficient(10), 31u8.into());
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct HilbertSeries {
	leads: Vec<Monomial>,
	variables: usize,
	size: Size,
	numerator: OnceLock<Numerator>,
}

impl PartialEq for HilbertSeries {
	fn eq(&self, other: &Self) -> bool {
		self.variables == other.variables
			&& self.degree() == other.degree()
			&& (self.leads == other.leads || self.whole_numerator() == other.whole_numerator())
	}
}

impl Eq for HilbertSeries {}

/// For work that fails only by being cancelled.
pub(crate) fn to_the_end<T>(job: impl FnOnce() -> Result<T>) -> T {
	unsupervised(job).expect("nothing can cancel it")
}

impl HilbertSeries {
	/// No leading term may divide another.
	pub(crate) fn of_leads<F: Field>(basis: &[Polynomial<F>], variables: usize) -> Result<Self> {
		let leads: Vec<_> = basis.iter().map(|g| sparse(g.monomial(0))).collect();
		Ok(Self { size: invariant(leads.clone())?, leads, variables, numerator: OnceLock::new() })
	}

	fn whole_numerator(&self) -> &Numerator {
		self.numerator.get_or_init(|| to_the_end(|| invariant(self.leads.clone())))
	}

	/// The nonzero coefficients of the numerator, each with its exponent, lowest first.
	pub fn numerator(&self) -> impl Iterator<Item = (u64, &BigInt)> {
		self.whole_numerator().iter().map(|(&exponent, coefficient)| (exponent, coefficient))
	}

	/// The coefficient of `t^degree` in the series: the Hilbert function.
	pub fn coefficient(&self, degree: u64) -> BigUint {
		let monomials = |degree: u64| match self.variables.checked_sub(1) {
			Some(others) => num_integer::binomial(BigInt::from(degree) + others, others.into()),
			None => u8::from(degree == 0).into(),
		};
		let terms = self.whole_numerator().range(..=degree).map(|(exponent, c)| c * monomials(degree - exponent));
		terms.sum::<BigInt>().into_parts().1
	}

	/// The Krull dimension; `None` for the zero ring.
	pub fn dimension(&self) -> Option<usize> {
		(!self.size.degree.is_zero()).then(|| self.variables - self.size.codimension)
	}

	/// The degree. In dimension 0 it counts the solutions with their multiplicities.
	pub fn degree(&self) -> BigUint {
		self.size.degree.clone()
	}

	/// The degree, if the dimension is 0.
	pub(crate) fn finite_degree(&self) -> Option<BigUint> {
		(self.dimension() == Some(0)).then(|| self.degree())
	}
}

/// Tells a homogeneous computation, degree by degree, how many leading terms it has yet to find.
pub(super) struct HilbertGuide {
	leads: Vec<Monomial>,
	/// The numerator of the leading terms so far, minus the final one.
	excess: Numerator,
}

impl HilbertGuide {
	pub(super) fn new(same_series: &[Vec<u32>]) -> Result<Self> {
		let mut guide = Self { leads: Vec::new(), excess: Numerator::of_zero_ideal() };
		guide.subtract(minimal(same_series.iter().map(|m| sparse(m)).collect())?, 0)?;
		Ok(guide)
	}

	pub(super) fn add(&mut self, lead: &[u32]) -> Result<()> {
		self.subtract(quotient(&self.leads, &sparse(lead))?, degree(lead))?;
		self.leads.push(sparse(lead));
		Ok(())
	}

	fn subtract(&mut self, generators: Vec<Monomial>, shift: u64) -> Result<()> {
		for (exponent, value) in invariant::<Numerator>(generators)? {
			add_term(&mut self.excess, exponent + shift, -value);
		}
		Ok(())
	}

	/// Valid once all lower degrees are complete.
	pub(super) fn missing_in(&self, degree: u64) -> usize {
		self.excess.get(&degree).map_or(0, |count| count.to_usize().unwrap_or(usize::MAX))
	}
}
