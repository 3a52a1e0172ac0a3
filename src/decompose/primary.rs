//! Primary decomposition, from minimal primes.
//!
//! Let Q be the intersection of the components found so far. The minimal primes of I : Q are the least
//! associated primes of I that are still missing, so each round finds the next layer, and nothing
//! is redundant. The component of a minimal prime is a localization of I. For an embedded prime P, the
//! unmixed part of I + P^m will do once m is large, which shows in that P no longer holds I : Q.

use std::cmp::Reverse;

use super::compact::generic_leading_coefficients;
use crate::Result;
use crate::factor::zeros::distinct_factors;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::groebner::to_shared_code;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::Polynomial;
use crate::poly::lists::in_ring;
use crate::work::{Arrange, TryVec, parallel};

/// A primary ideal with its radical, from [`Ideal::primary_decomposition`].
#[derive(Clone, Debug)]
pub struct PrimaryComponent<F: Field> {
	primary: Ideal<F>,
	prime: Ideal<F>,
	dimension: usize,
	is_embedded: bool,
}

impl<F: Field> PrimaryComponent<F> {
	fn mapped<G: Field>(&self, map: impl Fn(&Ideal<F>) -> Ideal<G>) -> PrimaryComponent<G> {
		PrimaryComponent { primary: map(&self.primary), prime: map(&self.prime), dimension: self.dimension, is_embedded: self.is_embedded }
	}

	/// The primary ideal. If the prime is embedded, it is one of many that would do.
	pub fn primary(&self) -> &Ideal<F> {
		&self.primary
	}

	/// The associated prime.
	pub fn prime(&self) -> &Ideal<F> {
		&self.prime
	}

	/// The dimension of its zeros.
	pub fn dimension(&self) -> usize {
		self.dimension
	}

	/// Whether its zeros lie inside those of another component.
	pub fn is_embedded(&self) -> bool {
		self.is_embedded
	}
}

impl<F: Field> Ideal<F> {
	/// An irredundant primary decomposition, by decreasing dimension. The whole ring has no component.
	/// The field must allow [factoring](crate::Polynomial::factor).
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
	/// let [line, origin] = &ring.ideal(["x^2", "x*y"])?.primary_decomposition()?[..] else { panic!() };
	/// assert_eq!(line.primary().to_string(), "<x>");
	/// assert!(origin.is_embedded() && origin.prime().equals(&ring.ideal(["x", "y"])?)?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn primary_decomposition(&self) -> Result<Vec<PrimaryComponent<F>>> {
		let there = to_shared_code(self.ring());
		let (found, back) = (self.transported_with_basis(&there)?.primary_components()?, there.inverse());
		Ok(found.iter().map(|own| own.mapped(|ideal| ideal.transported(&back))).collect())
	}
}

impl Ideal<AnyField> {
	fn primary_components(&self) -> Result<Vec<PrimaryComponent<AnyField>>> {
		let (found, proof) = self.proved(|| self.isolated_and_embedded())?;
		let in_own_ring = |ideal: &Self| self.derived(self.ring(), in_ring(self.ring(), ideal.generators())).resting_on(proof);
		Ok(found.iter().map(|own| own.mapped(in_own_ring)).collect())
	}

	fn isolated_and_embedded(&self) -> Result<Vec<PrimaryComponent<AnyField>>> {
		let (whole, primes) = (self.graded()?, self.minimal_primes()?);
		let Some(dimension) = self.dimension()? else { return Ok(Vec::new()) };
		let mut found = parallel::try_map(0..primes.len(), |i| {
			let mut others: Vec<_> = primes.iter().collect();
			let prime = others.remove(i);
			component(isolated(whole, prime, others)?, prime, false)
		})?;
		// By Macaulay's theorem, a complete intersection has no embedded primes.
		let count = self.generators().len().min(whole.polynomials().len());
		if dimension > 0 && count + dimension > self.ring().arity() {
			self.add_embedded(&mut found)?;
		}
		found.arrange_by_key(|own| Reverse(own.dimension));
		Ok(found)
	}

	fn add_embedded(&self, found: &mut Vec<PrimaryComponent<AnyField>>) -> Result<()> {
		let whole = self.graded()?;
		let mut known = self.intersect_all(found.iter().map(|component| &component.primary))?;
		let mut missing = self.quotient(&known)?;
		while !missing.is_unit()? {
			let primes = missing.minimal_primes()?;
			let with_power = |prime: &Self, m: u32| {
				let powers = prime.graded()?.polynomials().iter().map(|g| g.pow(m));
				let powers = whole.normal_forms(&powers.try_vec()?)?;
				let sum = whole.ideal().sum(&prime.derived(whole.ring(), powers))?;
				component(unmixed_part(sum.graded()?)?, prime, true)
			};
			let mut layer = parallel::try_map(&primes, |prime| with_power(prime, 2))?;
			for m in std::iter::successors(Some(3u32), |m| m.checked_add(m / 3)) {
				let smaller = self.intersect_all([&known].into_iter().chain(layer.iter().map(|component| &component.primary)))?;
				missing = self.quotient(&smaller)?;
				let mut is_complete = true;
				for own in &mut layer {
					if own.prime.contains_ideal(&missing)? {
						(*own, is_complete) = (with_power(&own.prime, m)?, false);
					}
				}
				if is_complete {
					known = smaller;
					break;
				}
			}
			found.extend(layer);
		}
		Ok(())
	}
}

fn component<F: Field>(primary: Ideal<F>, prime: &Ideal<F>, is_embedded: bool) -> Result<PrimaryComponent<F>> {
	let dimension = prime.dimension()?.unwrap_or(0);
	Ok(PrimaryComponent { primary, prime: prime.clone(), dimension, is_embedded })
}

/// The component of a minimal prime: what is left once each other one is saturated away.
fn isolated<F: Field>(whole: &GroebnerBasis<F>, prime: &Ideal<F>, mut others: Vec<&Ideal<F>>) -> Result<Ideal<F>> {
	let (mut separators, prime) = (Vec::<Polynomial<F>>::new(), prime.graded()?);
	while let Some(other) = others.pop() {
		let other = other.graded()?;
		if other.normal_forms(&separators)?.iter().any(Polynomial::is_zero) {
			continue;
		}
		let remainders = other.polynomials().iter().zip(prime.normal_forms(other.polynomials())?);
		let outside = remainders.filter(|(_, rest)| !rest.is_zero()).map(|(g, _)| g);
		separators.extend(outside.min_by_key(|g| (g.degree(), g.terms().len())).cloned());
	}
	let local = whole.ideal().basis_of_saturation(&separators)?;
	if local == *prime { Ok(local.ideal().clone()) } else { unmixed_part(&local) }
}

/// Without its embedded components, an ideal that has one minimal prime. That is its contraction from
/// K(u), for independent variables u (Gianni, Trager and Zacharias).
fn unmixed_part<F: Field>(basis: &GroebnerBasis<F>) -> Result<Ideal<F>> {
	let (_, coefficients) = generic_leading_coefficients(basis, basis.series()?.dimension().unwrap_or(0))?;
	let ideal = basis.ideal().clone();
	match &distinct_factors(coefficients.generators())?[..] {
		[] => Ok(ideal),
		factors => ideal.saturated_by_each(factors),
	}
}
