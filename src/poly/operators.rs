//! The operators, on polynomials and on references to them.

use std::ops::{Add, Mul, Neg, Sub};

use super::Polynomial;
use crate::Result;
use crate::field::Field;

macro_rules! checked_operator {
	($operator:ident, $method:ident, $apply:expr) => {
		checked_operator!($operator, $method, $apply, &Polynomial<F>, &Polynomial<F>);
		checked_operator!($operator, $method, $apply, &Polynomial<F>, Polynomial<F>);
		checked_operator!($operator, $method, $apply, Polynomial<F>, &Polynomial<F>);
		checked_operator!($operator, $method, $apply, Polynomial<F>, Polynomial<F>);
	};
	($operator:ident, $method:ident, $apply:expr, $left:ty, $right:ty) => {
		impl<F: Field> $operator<$right> for $left {
			type Output = Result<Polynomial<F>>;

			fn $method(self, other: $right) -> Self::Output {
				$apply(&self, &self.ring().admit(&other)?)
			}
		}
	};
}

checked_operator!(Add, add, |a, b| Ok(Polynomial::plus(a, b)));
checked_operator!(Sub, sub, |a, b| Ok(Polynomial::minus(a, b)));
checked_operator!(Mul, mul, Polynomial::times);

impl<F: Field> Neg for &Polynomial<F> {
	type Output = Polynomial<F>;

	fn neg(self) -> Polynomial<F> {
		self.ring().zero().minus(self)
	}
}

impl<F: Field> Neg for Polynomial<F> {
	type Output = Self;

	fn neg(self) -> Self {
		-&self
	}
}
