//! The subresultant remainder sequence, which asks nothing of the field.

use crate::Result;
use crate::field::Field;
use crate::poly::Polynomial;

/// A gcd of two polynomials in which the same variables occur.
pub(super) fn gcd<F: Field>(a: &Polynomial<F>, b: &Polynomial<F>) -> Result<Polynomial<F>> {
    let Some(x) = a.leading_variable() else { return Ok(a.ring().one()) };
    let (a, b) = if a.degree_in(x) >= b.degree_in(x) { (a, b) } else { (b, a) };
    let contents = [a.content_in(x)?, b.content_in(x)?];
    let content = contents[0].gcd(&contents[1])?;
    let (mut a, mut b) = (a.over(&contents[0])?, b.over(&contents[1])?);
    let (mut leading, mut principal) = (a.ring().one(), a.ring().one());
    loop {
        let (gap, rest) = (a.degree_in(x) - b.degree_in(x), a.pseudo_remainder(&b)?);
        if rest.is_zero() {
            return content.times(&b.primitive_in(x)?);
        }
        if rest.degree_in(x) == 0 {
            return Ok(content);
        }
        (a, b) = (b, rest.over(&leading.times(&principal.pow(gap)?)?)?);
        leading = a.initial();
        if gap > 0 {
            principal = leading.pow(gap)?.over(&principal.pow(gap - 1)?)?;
        }
    }
}
