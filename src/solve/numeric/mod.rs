//! The real and complex roots of integer polynomials. Floating point only guesses; bounds prove.

mod ball;
mod bernstein;
mod descartes;
mod line;
mod real;
mod root;
mod scaled;
mod search;
mod sturm;

pub(super) use ball::Ball;
pub(super) use line::{RealNumber, simplest_between, sorted_roots};
pub(super) use real::{RealRoot, isolate_real};
pub(super) use root::{Root, isolate};
pub(super) use sturm::{Fibre, PrincipalCoefficients};

use crate::field::{BigInt, Rationals};
use crate::poly::{PolyRing, Polynomial};
use crate::{Error, Result};

/// A root that is known as closely as has been asked for.
pub(super) trait Enclosure {
	fn is_real(&self) -> bool;
	/// Raises the precision, and gives it.
	fn narrow(&mut self) -> Result<u64>;
	/// A disc that holds the value of an integer polynomial at the root.
	fn value_of(&self, coefficients: &[Ball]) -> Result<Ball>;
}

/// Isolation would not end for a polynomial with a multiple root.
fn is_squarefree(coefficients: &[BigInt]) -> Result<bool> {
	let dense: Vec<_> = coefficients.iter().cloned().map(Into::into).collect();
	let f = Polynomial::from_dense(&PolyRing::new(Rationals, ["x"])?, 0, &dense);
	Ok(f.gcd(&f.derivative(0))?.is_constant())
}

pub(super) fn doubled(precision: u64) -> Result<u64> {
	const MAX_PRECISION: u64 = 1 << 26;
	if precision >= MAX_PRECISION {
		return Err(Error::Limit(format!("a root needs more than {MAX_PRECISION} bits")));
	}
	Ok(2 * precision)
}
