//! Formulas that are written with operators, and checked once at their end.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::sum::RunningSum;
use super::{PolyRing, Polynomial};
use crate::field::Field;
use crate::{Error, Result};

/// A variable for use in an [`Expression`]. It is `Copy`, so a formula needs no `&`.
#[derive(Debug)]
pub struct Symbol<'a, F: Field> {
	ring: &'a PolyRing<F>,
	index: usize,
}

impl<F: Field> Clone for Symbol<'_, F> {
	fn clone(&self) -> Self {
		*self
	}
}

impl<F: Field> Copy for Symbol<'_, F> {}

impl<F: Field> Symbol<'_, F> {
	/// The index of the variable, as [`Polynomial::derivative`] and others take it.
	pub fn index(self) -> usize {
		self.index
	}

	/// The variable to a power.
	pub fn pow(self, exponent: u32) -> Expression<F> {
		Expression::from(self).pow(exponent)
	}
}

/// A polynomial in the making. An error is kept until [`PolyRing::expand`] ends the formula.
///
/// The operands of `+`, `-`, `*` and `/` are expressions, [symbols](Symbol), integers, polynomials,
/// and the results of calls such as [`PolyRing::constant`]. A quotient must be exact. Adding n terms
/// one by one takes time n log n.
///
/// ```
/// use chardec::{Expression, PolyRing, field::Rationals};
///
/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
/// let [x, y] = ring.symbols()?;
/// let f = ring.expand((x + y).pow(2) - 2 * x * y + x / 3)?;
/// assert_eq!(f, ring.parse("x^2 + y^2 + x/3")?);
///
/// let mut series: Expression<_> = (0..3).map(|k| x.pow(k)).sum();
/// series *= 1 - x;
/// assert_eq!(ring.expand(series)?, ring.parse("1 - x^3")?);
/// # Ok::<(), chardec::Error>(())
/// ```
///
/// Two polynomials give a `Result`, and Rust allows no operator between two of those. So start a
/// formula such as `f * g + h * k` with `Expression::from(f)`.
#[derive(Clone, Debug)]
#[must_use]
pub struct Expression<F: Field>(Result<Value<F>>);

#[derive(Clone, Debug)]
enum Value<F: Field> {
	/// It has no ring yet.
	Integer(BigInt),
	Sum(RunningSum<F>),
}

impl<F: Field> Value<F> {
	fn in_ring(self, ring: &PolyRing<F>) -> Result<Polynomial<F>> {
		match self {
			Self::Integer(n) => Ok(ring.embed(ring.field().integer(&n))),
			Self::Sum(sum) => ring.admit(&sum.total()),
		}
	}
}

impl<F: Field> Expression<F> {
	/// The expression to a power.
	pub fn pow(self, exponent: u32) -> Self {
		match self.0 {
			Ok(Value::Integer(n)) => n.pow(exponent).into(),
			Ok(Value::Sum(sum)) => sum.total().pow(exponent).into(),
			Err(_) => self,
		}
	}

	fn plus(self, other: Self) -> Result<Value<F>> {
		Ok(match (self.0?, other.0?) {
			(Value::Integer(a), Value::Integer(b)) => Value::Integer(a + b),
			(Value::Sum(mut sum), other) | (other, Value::Sum(mut sum)) => {
				sum.add(other.in_ring(sum.ring())?);
				Value::Sum(sum)
			}
		})
	}

	fn combine(
		self,
		other: Self,
		integers: fn(BigInt, BigInt) -> Result<BigInt>,
		polynomials: fn(&Polynomial<F>, &Polynomial<F>) -> Result<Polynomial<F>>,
	) -> Result<Value<F>> {
		let (left, right) = (self.0?, other.0?);
		let ring = match (&left, &right) {
			(Value::Sum(sum), _) | (_, Value::Sum(sum)) => sum.ring().clone(),
			(Value::Integer(a), Value::Integer(b)) => {
				return integers(a.clone(), b.clone()).map(Value::Integer);
			}
		};
		Self::from(polynomials(&left.in_ring(&ring)?, &right.in_ring(&ring)?)).0
	}

	fn times(self, other: Self) -> Result<Value<F>> {
		self.combine(other, |a, b| Ok(a * b), Polynomial::times)
	}

	fn over(self, other: Self) -> Result<Value<F>> {
		let integers = |a: BigInt, b: BigInt| match !b.is_zero() && a.is_multiple_of(&b) {
			true => Ok(a / b),
			false => Err(Error::Invalid(format!("{a}/{b} has no meaning outside a ring"))),
		};
		self.combine(other, integers, |f, g| f.divide_exact(g)?.ok_or_else(|| Error::invalid("a division leaves a remainder")))
	}
}

impl<F: Field> PolyRing<F> {
	/// All variables, smallest first, as in `let [x, y] = ring.symbols()?`. Fails on another number.
	pub fn symbols<const N: usize>(&self) -> Result<[Symbol<'_, F>; N]> {
		if N != self.arity() {
			return Err(Error::Invalid(format!("{self} does not have {N} variables")));
		}
		Ok(std::array::from_fn(|index| self.symbol(index)))
	}

	/// The variable with that index. If there is none, the formula that uses it fails.
	pub fn symbol(&self, index: usize) -> Symbol<'_, F> {
		Symbol { ring: self, index }
	}

	/// The polynomial of an [`Expression`], or the first error in it. The rings of its parts may
	/// differ from this one in their term orders.
	pub fn expand(&self, expression: impl Into<Expression<F>>) -> Result<Polynomial<F>> {
		expression.into().0?.in_ring(self)
	}
}

impl<F: Field> From<Result<Polynomial<F>>> for Expression<F> {
	fn from(f: Result<Polynomial<F>>) -> Self {
		Self(f.map(|f| Value::Sum(RunningSum::new(f))))
	}
}

impl<F: Field> From<Polynomial<F>> for Expression<F> {
	fn from(f: Polynomial<F>) -> Self {
		Ok(f).into()
	}
}

impl<F: Field> From<&Polynomial<F>> for Expression<F> {
	fn from(f: &Polynomial<F>) -> Self {
		f.clone().into()
	}
}

impl<F: Field> From<&Self> for Expression<F> {
	fn from(expression: &Self) -> Self {
		expression.clone()
	}
}

impl<F: Field> From<Symbol<'_, F>> for Expression<F> {
	fn from(Symbol { ring, index }: Symbol<'_, F>) -> Self {
		ring.expect_variable(index).map(|()| ring.power_of(index, 1)).into()
	}
}

impl<F: Field> From<BigInt> for Expression<F> {
	fn from(n: BigInt) -> Self {
		Self(Ok(Value::Integer(n)))
	}
}

// With a second primitive type, the compiler could not tell the type of `2 * x`.
impl<F: Field> From<i64> for Expression<F> {
	fn from(n: i64) -> Self {
		BigInt::from(n).into()
	}
}

macro_rules! operator {
	($operator:ident::$method:ident, $assignment:ident::$assign:ident, $apply:expr) => {
		impl<F: Field, T: Into<Self>> $operator<T> for Expression<F> {
			type Output = Self;

			fn $method(self, other: T) -> Self {
				Self($apply(self, other.into()))
			}
		}

		impl<F: Field, T: Into<Self>> $assignment<T> for Expression<F> {
			fn $assign(&mut self, other: T) {
				*self = std::mem::replace(self, 0.into()).$method(other);
			}
		}

		operator!(@forward $operator::$method, Symbol<'_, F>, T, T);
		operator!(@forward $operator::$method, &Expression<F>, T, T);
		operator!(@each $operator::$method, [Polynomial<F>, &Polynomial<F>] with
			[Expression<F>, &Expression<F>, Symbol<'_, F>, Result<Polynomial<F>>, i64]);
		operator!(@each $operator::$method, [Result<Polynomial<F>>, i64] with
			[Expression<F>, &Expression<F>, Symbol<'_, F>, Polynomial<F>, &Polynomial<F>]);
	};
	(@each $operator:ident::$method:ident, [$($left:ty),*] with $rights:tt) => {
		$(operator!(@row $operator::$method, $left, $rights);)*
	};
	(@row $operator:ident::$method:ident, $left:ty, [$($right:ty),*]) => {
		$(operator!(@forward $operator::$method, $left, $right);)*
	};
	(@forward $operator:ident::$method:ident, $left:ty, $right:ty $(, $any:ident)?) => {
		impl<F: Field $(, $any: Into<Expression<F>>)?> $operator<$right> for $left {
			type Output = Expression<F>;

			fn $method(self, other: $right) -> Expression<F> {
				Expression::from(self).$method(other)
			}
		}
	};
}

operator!(Add::add, AddAssign::add_assign, Expression::plus);
operator!(Sub::sub, SubAssign::sub_assign, |a: Self, b: Self| a.plus(b.neg()));
operator!(Mul::mul, MulAssign::mul_assign, Expression::times);
operator!(Div::div, DivAssign::div_assign, Expression::over);

impl<F: Field> Neg for Expression<F> {
	type Output = Self;

	fn neg(self) -> Self {
		match self.0 {
			Ok(Value::Integer(n)) => (-n).into(),
			Ok(Value::Sum(sum)) => (-sum.total()).into(),
			Err(_) => self,
		}
	}
}

impl<F: Field> Neg for Symbol<'_, F> {
	type Output = Expression<F>;

	fn neg(self) -> Expression<F> {
		-Expression::from(self)
	}
}

impl<F: Field, T: Into<Self>> Sum<T> for Expression<F> {
	fn sum<I: Iterator<Item = T>>(summands: I) -> Self {
		summands.fold(0.into(), Add::add)
	}
}

impl<F: Field, T: Into<Self>> Product<T> for Expression<F> {
	fn product<I: Iterator<Item = T>>(factors: I) -> Self {
		factors.fold(1.into(), Mul::mul)
	}
}
