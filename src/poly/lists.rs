//! Lists of polynomials.

use super::order::TermOrder;
use super::{PolyRing, Polynomial, divides};
use crate::Result;
use crate::field::{Field, invert};
use crate::work::{Arrange, TryVec};

/// Whether a reduced basis is {1}.
pub(crate) fn is_unit<F: Field>(basis: &[Polynomial<F>]) -> bool {
	basis.first().is_some_and(Polynomial::is_constant)
}

pub(crate) fn in_ring<F: Field>(ring: &PolyRing<F>, polynomials: &[Polynomial<F>]) -> Vec<Polynomial<F>> {
	polynomials.iter().map(|p| p.reordered(ring)).collect()
}

pub(crate) fn monic_all<F: Field>(polynomials: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
	polynomials.iter().map(Polynomial::monic).try_vec()
}

pub(crate) fn normalize_all<F: Field>(polynomials: Vec<Polynomial<F>>) -> Result<Vec<Polynomial<F>>> {
	polynomials.into_iter().map(|p| p.normalized()).try_vec()
}

/// Inverts a constant before it is taken for a unit. Over a tower with a reducible modulus, it may
/// vanish modulo a factor.
pub(crate) fn expect_unit_or_zero<F: Field>(constant: &Polynomial<F>) -> Result<()> {
	constant.coefficients().iter().try_for_each(|c| invert(constant.ring().field(), c).map(drop))
}

pub(crate) fn distinct_nonconstant<F: Field>(polynomials: Vec<Polynomial<F>>) -> Result<Vec<Polynomial<F>>> {
	let mut distinct = Vec::new();
	for polynomial in polynomials {
		if polynomial.is_constant() {
			expect_unit_or_zero(&polynomial)?;
			continue;
		}
		let polynomial = polynomial.normalized()?;
		if !distinct.contains(&polynomial) {
			distinct.push(polynomial);
		}
	}
	Ok(distinct)
}

pub(crate) fn sort_by_leads<F: Field>(polynomials: &mut [Polynomial<F>]) {
	polynomials.arrange_by(|a, b| a.ring().shared_order().compare(a.monomial(0), b.monomial(0)));
}

/// The items whose monomial is no multiple of an earlier one's.
pub(crate) fn without_multiples<T>(items: Vec<T>, monomial: impl Fn(&T) -> &[u32]) -> Vec<T> {
	let mut kept: Vec<T> = Vec::new();
	for item in items {
		if !kept.iter().any(|earlier| divides(monomial(earlier), monomial(&item))) {
			kept.push(item);
		}
	}
	kept
}
