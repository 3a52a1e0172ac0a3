//! The subresultant sequence with the shortcuts of Lazard and Ducos ("Optimizations of the
//! subresultant algorithm", 2000), which divide before the coefficients swell.

use crate::Result;
use crate::field::Field;
use crate::poly::Polynomial;

/// The subresultants that have their full degree, downwards. `f` has at least the degree of `g`.
pub(crate) fn regular_subresultants<F: Field>(f: &Polynomial<F>, g: &Polynomial<F>, v: usize) -> Result<Vec<Polynomial<F>>> {
	let mut principal = g.leading_in(v).pow(f.degree_in(v) - g.degree_in(v))?;
	let (mut previous, mut next, mut found) = (g.clone(), f.pseudo_remainder_in(&-g, v)?, Vec::new());
	while !next.is_zero() {
		let (gap, leading) = (previous.degree_in(v) - next.degree_in(v), next.leading_in(v));
		let regular = match gap {
			1 => next.clone(),
			_ => lazard_power(&leading, &principal, gap - 1)?.times(&next)?.divided_by(&principal)?,
		};
		found.push(regular.clone());
		if regular.degree_in(v) == 0 {
			break;
		}
		next = ducos_remainder(&previous, &next, &regular, v)?.divided_by(&principal)?;
		(principal, previous) = (regular.leading_in(v), regular);
	}
	Ok(found)
}

/// `x^n / y^(n - 1)`. All such quotients on the way are polynomials too.
fn lazard_power<F: Field>(x: &Polynomial<F>, y: &Polynomial<F>, n: u32) -> Result<Polynomial<F>> {
	(0..n.ilog2()).rev().try_fold(x.clone(), |power, bit| {
		let square = power.times(&power)?.divided_by(y)?;
		if n >> bit & 1 == 1 { square.times(x)?.divided_by(y) } else { Ok(square) }
	})
}

/// The subresultant after `regular`, times the principal coefficient before it. `b` is the defective
/// subresultant of which `regular` is a multiple, and `a` the one before.
fn ducos_remainder<F: Field>(a: &Polynomial<F>, b: &Polynomial<F>, regular: &Polynomial<F>, v: usize) -> Result<Polynomial<F>> {
	let (ring, d, e) = (a.ring(), a.degree_in(v), b.degree_in(v));
	let (x, leading, principal) = (ring.power_of(v, 1), b.leading_in(v), regular.leading_in(v));
	let low_terms = a.terms().filter(|(_, monomial)| monomial[v] < e);
	let low = ring.sum_of_terms(low_terms.map(|(c, monomial)| (c.clone(), monomial)));
	// The remainder of principal * x^j modulo b, from j = e on.
	let mut power = principal.times(&ring.power_of(v, e))?.minus(regular);
	let mut sum = low.times(&principal)?.plus(&a.coefficient_of(v, e).times(&power)?);
	for j in e + 1..d {
		let excess = power.coefficient_of(v, e - 1).times(b)?.divided_by(&leading)?;
		power = power.times(&x)?.minus(&excess);
		sum = sum.plus(&a.coefficient_of(v, j).times(&power)?);
	}
	let raised = power.times(&x)?.plus(&sum.divided_by(&a.leading_in(v))?);
	let result = raised.times(&leading)?.minus(&power.coefficient_of(v, e - 1).times(b)?);
	Ok(if (d - e) % 2 == 0 { -result } else { result })
}
