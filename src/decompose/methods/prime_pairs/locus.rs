//! Whether one prime lies densely in the zeros of another, in either form of each.

use super::reduction::{Basis, Poly};
use crate::decompose::prime::Prime;
use crate::poly::Polynomial;
use crate::triangular::chains::Membership;
use crate::work::{Key, check_cancelled};
use crate::{Result, Settings};

/// The zeros of some equations, without those of some other polynomials.
pub(super) struct Locus {
	pub(super) equations: Vec<Poly>,
	pub(super) nonzero: Vec<Poly>,
	/// The grevlex basis of the equations, if it is known. Its leading terms rule out most points at once.
	pub(super) basis: Option<Basis>,
}

impl Locus {
	/// A dense part of the zeros of the prime.
	pub(super) fn of(prime: &Prime) -> Self {
		let nonzero = match prime.basis {
			Some(_) => Vec::new(),
			None => prime.polynomials.iter().map(Polynomial::initial).collect(),
		};
		Self { equations: prime.polynomials.clone(), nonzero, basis: prime.basis.clone() }
	}

	pub(super) fn contains(&self, point: &GenericPoint) -> Result<bool> {
		check_cancelled()?;
		if let (GenericPoint::Basis(inner), Some(outer)) = (point, &self.basis)
			&& !inner.may_include(outer)
		{
			return Ok(false);
		}
		// Most points fail at the first equation.
		let (first, rest) = self.equations.split_at(self.equations.len().min(1));
		Ok(point.is_zero_of_all(first)? && !point.is_zero_of_any(&self.nonzero)? && point.is_zero_of_all(rest)?)
	}
}

/// A point at which just the elements of a prime vanish. The image of a prime modulo p can split. But unless p is
/// unlucky, the image of a polynomial vanishes on all of its components or on none.
pub(super) enum GenericPoint {
	Basis(Basis),
	Chain(Membership),
}

impl GenericPoint {
	pub(super) fn of(prime: &Prime, seed: Key, settings: &Settings) -> Self {
		match &prime.basis {
			Some(basis) => Self::Basis(basis.clone()),
			None => Self::of_chain(&prime.polynomials, seed, settings),
		}
	}

	/// The chain is not empty.
	pub(super) fn of_chain(chain: &[Poly], seed: Key, settings: &Settings) -> Self {
		Self::Chain(Membership::new(chain[0].ring(), chain, seed, settings))
	}

	pub(super) fn is_zero_of_all(&self, polynomials: &[Poly]) -> Result<bool> {
		self.any(polynomials, |vanishes| !vanishes).map(|has_exception| !has_exception)
	}

	pub(super) fn is_zero_of_any(&self, polynomials: &[Poly]) -> Result<bool> {
		self.any(polynomials, |vanishes| vanishes)
	}

	/// `test` is told for each polynomial whether it vanishes here.
	fn any(&self, polynomials: &[Poly], test: fn(bool) -> bool) -> Result<bool> {
		match self {
			_ if polynomials.is_empty() => Ok(false),
			Self::Basis(basis) => {
				let remainders = basis.normal_forms(&basis.ring().import_all(polynomials)?)?;
				Ok(remainders.iter().any(|rest| test(rest.is_zero())))
			}
			Self::Chain(chain) => {
				for f in polynomials {
					if test(chain.contains(f)?) {
						return Ok(true);
					}
				}
				Ok(false)
			}
		}
	}
}
