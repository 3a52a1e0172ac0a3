//! Products modulo one polynomial, by Barrett's reduction with all that is fixed transformed once.

use num_bigint::BigUint;

use super::{Coefficients, Spectrum, Transform};
use crate::Result;
use crate::simd::Simd;
use crate::work::check_cancelled;

/// For a monic modulus of degree n. Polynomials are lists of words, and may have leading zeros.
pub(crate) struct Barrett {
	degree: usize,
	/// Of length 2n, for products and quotients.
	long: Transform,
	/// Of length n, which is enough for a remainder, as what wraps round is known.
	short: Transform,
	modulus: Spectrum,
	reciprocal: Spectrum,
}

impl Barrett {
	/// The `reciprocal` is the quotient of `x^2n` by the modulus.
	pub(crate) fn new(field: &Coefficients, modulus: &[u64], reciprocal: &[u64], simd: Simd) -> Option<Self> {
		let degree = modulus.len() / field.degree / field.p.iter_u64_digits().len() - 1;
		let (long, short) = (Transform::new(field, 2 * degree, simd)?, Transform::new(field, degree, simd)?);
		Some(Self { degree, modulus: short.forward(modulus), reciprocal: long.forward(reciprocal), long, short })
	}

	/// For at most 2n coefficients.
	pub(crate) fn reduce(&self, a: Vec<u64>) -> Vec<u64> {
		let (n, width) = (self.degree, self.long.words());
		let Some(top) = a.get(n * width..).filter(|top| !top.is_empty()) else { return a };
		let quotient = self.long.products(&[[&self.long.forward(top), &self.reciprocal]], n..a.len() / width);
		let multiple = self.short.products(&[[&self.short.forward(&quotient), &self.modulus]], 0..n);
		let mut rest = self.short.folded(&a);
		rest.truncate(n * width);
		self.short.system.subtract(&mut rest, &multiple);
		rest
	}

	/// A power of a remainder. `None` stands for x, by which a product is just a shift.
	pub(crate) fn pow(&self, base: Option<&[u64]>, exponent: &BigUint) -> Result<Vec<u64>> {
		let (long, width) = (&self.long, self.long.words());
		let (base, mut power) = (base.map(|base| (long.forward(base), base.len() / width)), vec![0; width]);
		power[0] = 1;
		for bit in (0..exponent.bits()).rev() {
			check_cancelled()?;
			let spectrum = long.forward(&power);
			let mut square = long.products(&[[&spectrum, &spectrum]], 0..2 * power.len() / width - 1);
			if exponent.bit(bit) && base.is_none() {
				square.splice(..0, vec![0; width]);
			}
			power = self.reduce(square);
			if let Some((base, length)) = base.as_ref().filter(|_| exponent.bit(bit)) {
				power = self.reduce(long.products(&[[&long.forward(&power), base]], 0..power.len() / width + length));
			}
		}
		Ok(power)
	}
}
