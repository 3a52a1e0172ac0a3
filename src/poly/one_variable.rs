//! What only polynomials in one variable have: Bézout's identity and powers modulo a polynomial.

use num_bigint::BigUint;

use super::{Polynomial, Transport};
use crate::field::{Field, Kind, Rationals, invert};
use crate::modular::Primes;
use crate::univariate::{Modulus, Univariate};
use crate::{Error, Result};

impl<F: Field> Polynomial<F> {
	/// The one variable that occurs in this polynomial or `other`; `None` if both are constants.
	pub(crate) fn only_variable(&self, other: &Self) -> Result<Option<usize>> {
		let degrees = self.degrees().into_iter().zip(other.degrees());
		let mut occurring = degrees.enumerate().filter(|(_, (d, e))| *d > 0 || *e > 0);
		match (occurring.next(), occurring.next()) {
			(first, None) => Ok(first.map(|(variable, _)| variable)),
			_ => Err(Error::invalid("this needs polynomials in one variable; the others can be made parameters")),
		}
	}

	/// The monic gcd d with `other`, and the s and t of least degree with `d = s * self + t * other`.
	/// Only one variable may occur. The gcd of two zeros is zero.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x"])?;
	/// let [d, s, t] = ring.parse("x^2 + 1")?.extended_gcd(&ring.parse("x - 1")?)?;
	/// assert_eq!([d, s, t], [ring.one(), ring.parse("1/2")?, ring.parse("-(x + 1)/2")?]);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn extended_gcd(&self, other: &Self) -> Result<[Self; 3]> {
		let (ring, other) = (self.ring(), &self.ring().admit(other)?);
		let variable = self.only_variable(other)?;
		let inverse = |f: &Self| invert(ring.field(), &f.coefficients()[0]).map(|c| ring.embed(c));
		match (variable, ring.field().structure().kind) {
			_ if self.is_zero() && other.is_zero() => Ok([ring.zero(), ring.zero(), ring.zero()]),
			_ if other.is_zero() => Ok([self.monic()?, inverse(self)?, ring.zero()]),
			(None, _) => Ok([ring.one(), ring.zero(), inverse(other)?]),
			(Some(x), Kind::Rationals(map)) => {
				let there = Transport::new(ring, Rationals, map);
				let lifted = lifted_bezout(&there.forward(self), &there.forward(other), x)?;
				Ok(lifted.map(|f| there.backward(f)))
			}
			(Some(x), _) => bezout(self, other, x),
		}
	}

	/// The remainder of this polynomial to a power by `modulus`. Only one variable may occur; for more,
	/// see [`QuotientRing`](crate::QuotientRing).
	///
	/// ```
	/// use chardec::{PolyRing, field::PrimeField};
	///
	/// let ring = PolyRing::new(PrimeField::new(7)?, ["x"])?;
	/// let frobenius = ring.parse("x")?.pow_mod(&7u8.into(), &ring.parse("x^2 + 1")?)?;
	/// assert_eq!(frobenius, ring.parse("-x")?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn pow_mod(&self, exponent: &BigUint, modulus: &Self) -> Result<Self> {
		let (ring, modulus) = (self.ring(), &self.ring().admit(modulus)?);
		if modulus.is_zero() {
			return Err(Error::invalid("the modulus is zero"));
		}
		let Some(x) = self.only_variable(modulus)?.filter(|_| !modulus.is_constant()) else {
			return Ok(ring.zero());
		};
		let modulus = Modulus::new(ring.field(), &modulus.monic()?.to_dense(x)?);
		Ok(Self::from_dense(ring, x, &modulus.pow(&self.to_dense(x)?, exponent)?))
	}
}

/// `g` is not zero.
fn bezout<F: Field>(f: &Polynomial<F>, g: &Polynomial<F>, x: usize) -> Result<[Polynomial<F>; 3]> {
	let (ring, line) = (f.ring(), Univariate(f.ring().field()));
	let (a, monic) = (f.to_dense(x)?, g.monic()?.to_dense(x)?);
	let [gcd, s] = line.gcd_and_cofactor(&a, &monic)?;
	let t = line.div(&line.sub(&gcd, &line.mul(&s, &a)), &monic);
	let t = line.scaled(&t, &invert(ring.field(), &g.coefficients()[0])?);
	Ok([gcd, s, t].map(|dense| Polynomial::from_dense(ring, x, &dense)))
}

/// Euclid's algorithm swells over Q. So the cofactor is lifted from primes, and checked by division.
fn lifted_bezout(f: &Polynomial<Rationals>, g: &Polynomial<Rationals>, x: usize) -> Result<[Polynomial<Rationals>; 3]> {
	let gcd = f.gcd(g)?.monic()?;
	let lifted = f.ring().lift(Primes::fixed(), |ring| {
		let images = f.image_in(ring).zip(g.image_in(ring));
		let Some((a, b)) = images.filter(|(_, b)| b.degree() == g.degree()) else {
			return Ok(None);
		};
		let [d, s, _] = bezout(&a, &b, x)?;
		Ok((d.degree() == gcd.degree()).then(|| vec![s]))
	})?;
	// With integers throughout, the division needs no gcds.
	let (s, rest) = (&lifted[0], gcd.minus(&lifted[0].times(f)?));
	let [whole, divisor] = [rest.normalized()?, g.normalized()?];
	let Some(quotient) = whole.divide_exact(&divisor)? else { return bezout(f, g, x) };
	let scale =
		rest.coefficients().first().map_or_else(|| Rationals.one(), |leading| leading / &g.coefficients()[0] / &quotient.coefficients()[0]);
	Ok([gcd, s.clone(), quotient.scaled(&scale)])
}
