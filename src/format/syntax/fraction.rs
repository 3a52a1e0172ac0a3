//! Quotients of polynomials, as they arise on the way to an equation. Nothing is cancelled.

use super::budget::Budget;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::poly::Polynomial;
use crate::{Error, Result};

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Fraction {
	pub numerator: Polynomial<AnyField>,
	/// `None` for 1, which it nearly always is.
	pub denominator: Option<Polynomial<AnyField>>,
}

impl From<Polynomial<AnyField>> for Fraction {
	fn from(numerator: Polynomial<AnyField>) -> Self {
		Self { numerator, denominator: None }
	}
}

impl Fraction {
	pub(super) fn negated(self) -> Self {
		Self { numerator: -&self.numerator, ..self }
	}

	pub fn reciprocal(self) -> Result<Self> {
		let ring = self.numerator.ring().clone();
		let top = self.denominator.unwrap_or_else(|| ring.one());
		if !self.numerator.is_constant() {
			return Ok(Self { numerator: top, denominator: Some(self.numerator) });
		}
		match self.numerator.coefficients().first().and_then(|c| ring.field().inv(c)) {
			Some(inverse) => Ok(top.scaled(&inverse).into()),
			None => Err(Error::Invalid(format!("division by zero in {}", ring.field().name()))),
		}
	}

	pub fn times(self, other: Self, budget: &mut Budget) -> Result<Self> {
		let denominator = match (self.denominator, other.denominator) {
			(Some(a), Some(b)) => Some(budget.times(&a, &b)?),
			(a, b) => a.or(b),
		};
		Ok(Self { numerator: budget.times(&self.numerator, &other.numerator)?, denominator })
	}

	pub fn power(self, exponent: u32, budget: &mut Budget) -> Result<Self> {
		let denominator = self.denominator.map(|d| budget.power(&d, exponent)).transpose()?;
		Ok(Self { numerator: budget.power(&self.numerator, exponent)?, denominator })
	}

	pub fn sum(summands: Vec<Self>, budget: &mut Budget) -> Result<Self> {
		let mut groups = vec![(None, Vec::new())];
		for Self { numerator, denominator } in summands {
			budget.pay_for_comparisons(groups.len() - 1)?;
			match groups.iter_mut().find(|group| group.0 == denominator) {
				Some(group) => group.1.push(numerator),
				None => groups.push((denominator, vec![numerator])),
			}
		}
		let mut total = Self::from(budget.sum(groups.remove(0).1)?);
		for (denominator, numerators) in groups {
			let numerator = budget.sum(numerators)?;
			total = total.plus(Self { numerator, denominator }, budget)?;
		}
		Ok(total)
	}

	fn plus(self, other: Self, budget: &mut Budget) -> Result<Self> {
		let one = self.numerator.ring().one();
		let [mine, theirs] = [&self, &other].map(|f| f.denominator.as_ref().unwrap_or(&one));
		let crossed = vec![budget.times(&self.numerator, theirs)?, budget.times(&other.numerator, mine)?];
		Ok(Self { numerator: budget.sum(crossed)?, denominator: Some(budget.times(mine, theirs)?) })
	}
}
