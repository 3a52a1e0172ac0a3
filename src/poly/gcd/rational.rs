//! The gcd over Q, from its images modulo primes.

use num_bigint::BigInt;

use super::{Found, sparse, split_by};
use crate::Error;
use crate::field::{Field, Rationals, euclid};
use crate::modular::Primes;
use crate::poly::Polynomial;
use crate::poly::order::TermOrder;
use crate::poly::remaindering::Remainders;

/// The gcd of nonzero polynomials.
///
/// At a prime that keeps both leading terms, the gcd's image divides the gcd of the images. So a
/// common divisor with the leading monomial of such a gcd is the greatest.
pub(super) fn gcd(a: &Polynomial<Rationals>, b: &Polynomial<Rationals>) -> Found<Rationals> {
	let (ring, mut lifted) = (a.ring(), Remainders::new(a.ring()));
	let mut leading = None;
	for field in Primes::fixed() {
		let modular = ring.over(field);
		let image = |f: &Polynomial<Rationals>| f.image_in(&modular).filter(|image| image.monomials().next() == f.monomials().next());
		let (Some(left), Some(right)) = (image(a), image(b)) else { continue };
		let Some([gcd, left, right]) = sparse::gcd(&left, &right)? else { return Ok(None) };
		for (candidate, cofactor) in [(a, left), (b, right)] {
			if cofactor.is_constant()
				&& let Some(split) = split_by(candidate.normalized()?, a, b)?
			{
				return Ok(Some(split));
			}
		}
		let known = lifted.value().monomials().next();
		match known.map(|known| ring.shared_order().compare(gcd.monomial(0), known)) {
			Some(order) if order.is_gt() => continue,
			Some(order) if order.is_lt() => lifted = Remainders::new(ring),
			_ => {}
		}
		let leading = leading.get_or_insert_with(|| shared_leading_coefficient(a, b));
		lifted.add(&gcd.monic()?.scaled(&field.integer(leading)))?;
		if let Some(candidate) = lifted.settled()
			&& candidate.monomial(0) == gcd.monomial(0)
			&& let Some(split) = split_by(candidate.normalized()?, a, b)?
		{
			return Ok(Some(split));
		}
	}
	Err(Error::Limit("the coefficients need too many primes".into()))
}

/// A multiple of the leading coefficient that the gcd has over the integers.
fn shared_leading_coefficient(a: &Polynomial<Rationals>, b: &Polynomial<Rationals>) -> BigInt {
	let [a, b] = [a, b].map(|f| {
		let factor = Rationals.normalizer(f.coefficients()).unwrap_or_else(|| Rationals.one());
		Rationals.mul(&f.coefficients()[0], &factor).to_integer()
	});
	euclid::gcd(a.magnitude(), b.magnitude()).into()
}
