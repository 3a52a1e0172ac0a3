//! Resultants, by the subresultant sequence of Collins and Brown.

use super::Polynomial;
use crate::field::Field;
use crate::{Error, Result};

impl<F: Field> Polynomial<F> {
    /// The resultant with `other` in its leading variable: the determinant of their Sylvester matrix.
    ///
    /// ```
    /// use chardec::{PolyRing, field::Rationals};
    ///
    /// let ring = PolyRing::new(Rationals, ["a", "x"])?;
    /// assert_eq!(ring.parse("x - 2")?.resultant(&ring.parse("x^2 - a")?)?, ring.parse("4 - a")?);
    /// # Ok::<(), chardec::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self) -> Result<Self> {
        self.ring().expect_same(other.ring())?;
        let v = other
            .leading_variable()
            .ok_or_else(|| Error::invalid("a constant has no leading variable"))?;
        let both_odd = |a: &Self, b: &Self| a.degree_in(v) & b.degree_in(v) & 1 == 1;
        let swapped = self.degree_in(v) < other.degree_in(v);
        let (mut a, mut b) =
            if swapped { (other.clone(), self.clone()) } else { (self.clone(), other.clone()) };
        let mut negative = swapped && both_odd(&a, &b);
        let (mut leading, mut subresultant) = (self.ring().one(), self.ring().one());
        // The next principal subresultant, `top^gap / last^(gap - 1)`.
        let advance = |top: &Self, last: &Self, gap: u32| match gap {
            0 => Ok(last.clone()),
            _ => top.pow(gap)?.quotient_by(&last.pow(gap - 1)?),
        };
        while b.degree_in(v) > 0 {
            let gap = a.degree_in(v) - b.degree_in(v);
            negative ^= both_odd(&a, &b);
            let next = a
                .pseudo_remainder_in(&b, v)?
                .quotient_by(&leading.times(&subresultant.pow(gap)?)?)?;
            leading = b.coefficient_of(v, b.degree_in(v));
            subresultant = advance(&leading, &subresultant, gap)?;
            (a, b) = (b, next);
        }
        let resultant = advance(&b, &subresultant, a.degree_in(v))?;
        Ok(if negative { -&resultant } else { resultant })
    }

    /// The quotient of a division that is exact over any field.
    pub(crate) fn quotient_by(&self, divisor: &Self) -> Result<Self> {
        self.divide_exact(divisor)?
            .ok_or_else(|| Error::NotAField("an exact division left a remainder".into()))
    }
}
