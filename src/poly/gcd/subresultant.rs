//! The subresultant remainder sequence, which asks nothing of the field.

use crate::Result;
use crate::field::Field;
use crate::poly::Polynomial;
use crate::poly::subresultants::regular_subresultants;

/// A gcd of two polynomials in which the same variables occur.
pub(super) fn gcd<F: Field>(a: &Polynomial<F>, b: &Polynomial<F>) -> Result<Polynomial<F>> {
	let Some(x) = a.leading_variable() else { return Ok(a.ring().one()) };
	let contents = [a.content_in(x)?, b.content_in(x)?];
	let content = contents[0].gcd(&contents[1])?;
	let mut pair = [a.divided_by(&contents[0])?, b.divided_by(&contents[1])?];
	if pair[0].degree_in(x) < pair[1].degree_in(x) {
		pair.reverse();
	}
	let lowest = regular_subresultants(&pair[0], &pair[1], x)?.pop();
	content.times(&lowest.as_ref().unwrap_or(&pair[1]).primitive_in(x)?)
}
