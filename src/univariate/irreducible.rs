//! Irreducible polynomials over a finite field.

use num_bigint::BigUint;
use rand::{SeedableRng, rngs::SmallRng};

use super::{Dense, Modulus, Univariate};
use crate::Result;
use crate::field::Field;
use crate::field::random::random_element;

impl<F: Field> Univariate<'_, F> {
	/// Ben-Or's test of a monic `f` over the field of `size` elements: the irreducible
	/// polynomials of degree `d` all divide `x^(size^d) - x`.
	pub(crate) fn is_irreducible(&self, f: &[F::Element], size: &BigUint) -> Result<bool> {
		let (mut power, modulus) = (self.x(), Modulus::new(self.0, f));
		for _ in 0..(f.len() - 1) / 2 {
			power = modulus.pow(&power, size)?;
			if self.gcd(f, &self.sub(&power, &self.x()))?.len() > 1 {
				return Ok(false);
			}
		}
		Ok(true)
	}

	/// The first monic irreducible polynomial of a degree, counting with the lower coefficients
	/// as digits. Only a few small digits are used, since in a large field all of the `x^d + c`
	/// may split. Should the count stall, as it can inside a subfield, seeded draws take over.
	pub(crate) fn first_irreducible(&self, degree: usize, size: &BigUint) -> Result<Dense<F>> {
		const DIGITS: u64 = 16;
		let base = u64::try_from(size).map_or(DIGITS, |size| size.min(DIGITS));
		let (mut rng, mut count) = (SmallRng::seed_from_u64(0), 0);
		loop {
			let digits = std::iter::successors(Some(count), |rest| Some(rest / base));
			let lower = digits
				.take(degree)
				.map(|rest| if count < 64 * degree as u64 { self.0.nth(&(rest % base).into()) } else { random_element(self.0, &mut rng) });
			let candidate: Dense<F> = lower.chain([self.0.one()]).collect();
			if self.is_irreducible(&candidate, size)? {
				return Ok(candidate);
			}
			count += 1;
		}
	}
}
