//! Resultants.

use super::Polynomial;
use super::subresultants::Subresultants;
use crate::field::Field;
use crate::{Error, Result};

impl<F: Field> Polynomial<F> {
    /// The resultant with `other` in `variable`: the determinant of their Sylvester matrix.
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
        self.ring().expect_same(other.ring())?;
        if variable >= self.ring().arity() {
            return Err(Error::Invalid(format!("{} has no variable {variable}", self.ring())));
        }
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
}
