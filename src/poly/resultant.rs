//! Resultants and discriminants.

use super::Polynomial;
use super::subresultants::Subresultants;
use crate::field::Field;
use crate::{Error, Result};

impl<F: Field> Polynomial<F> {
	/// The resultant with `other` in `variable`: the determinant of their Sylvester matrix. Over Q
	/// and finite fields, dense polynomials are evaluated at many points, after Collins.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["a", "x"])?;
	/// let (f, g) = (ring.parse("x - 2")?, ring.parse("x^2 - a")?);
	/// assert_eq!(f.resultant(&g, ring.index_of("x")?)?, ring.parse("4 - a")?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn resultant(&self, other: &Self, variable: usize) -> Result<Self> {
		let other = &self.ring().admit(other)?;
		self.ring().expect_variable(variable)?;
		let (m, n) = (self.degree_in(variable), other.degree_in(variable));
		if self.is_zero() || other.is_zero() {
			return Ok(if m.max(n) == 0 { self.ring().one() } else { self.ring().zero() });
		}
		let (high, low) = if m < n { (other, self) } else { (self, other) };
		if m.min(n) == 0 {
			return low.pow(m.max(n));
		}
		let resultant = Subresultants::new(high, low, variable).get(0)?;
		Ok(if m < n && m & n & 1 == 1 { -resultant } else { resultant })
	}

	/// The discriminant in `variable`, which must occur. Where the leading coefficient is not zero, it
	/// vanishes just if there is a repeated root.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["a", "b", "c", "x"])?;
	/// assert_eq!(ring.parse("a*x^2 + b*x + c")?.discriminant(3)?, ring.parse("b^2 - 4*a*c")?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn discriminant(&self, variable: usize) -> Result<Self> {
		self.ring().expect_variable(variable)?;
		let (n, slope) = (self.degree_in(variable), self.derivative(variable));
		if n == 0 {
			return Err(Error::invalid("a discriminant needs a variable that occurs"));
		}
		let (resultant, leading) = (self.resultant(&slope, variable)?, self.leading_in(variable));
		// In characteristic p, the derivative can have a degree below n - 1.
		let value = match n - 1 - slope.degree_in(variable) {
			_ if resultant.is_zero() => resultant,
			0 => resultant.divided_by(&leading)?,
			lost => resultant.times(&leading.pow(lost - 1)?)?,
		};
		Ok(if n % 4 < 2 { value } else { -value })
	}
}
