//! Real systems in the form in which they are solved.

use std::cmp::Ordering;

use super::inequality::{Comparison, Inequality};
use crate::field::Rationals;
use crate::solve::algebraic::Embedded;
use crate::solve::algebraic::point::Point;
use crate::{Error, Result};

/// A real system rewritten over Q, with each generator of its number field as a variable.
#[derive(Clone)]
pub(super) struct Flat {
	pub(super) embedded: Embedded,
	pub(super) inequalities: Vec<Inequality<Rationals>>,
}

impl Flat {
	pub(super) fn admits(&self, point: &Point) -> Result<bool> {
		for Inequality { polynomial, comparison } in &self.inequalities {
			match point.sign_of(polynomial)? {
				Ordering::Greater => {}
				Ordering::Equal if *comparison == Comparison::Nonnegative => {}
				_ => return Ok(false),
			}
		}
		Ok(true)
	}

	pub(super) fn expect_real_field(&self) -> Result<()> {
		match self.embedded.embedding.is_real() {
			true => Ok(()),
			false => Err(Error::unsupported("this needs real coefficients: give the real and imaginary parts as two equations")),
		}
	}
}
