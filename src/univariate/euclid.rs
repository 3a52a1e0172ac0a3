//! Euclid's algorithm in one variable.

use super::{Dense, Univariate};
use crate::Result;
use crate::field::{Field, invert};
use crate::work::{check_cancelled, spend, unsupervised};

impl<F: Field> Univariate<'_, F> {
	/// The monic greatest common divisor.
	pub(crate) fn gcd(&self, a: &[F::Element], b: &[F::Element]) -> Result<Dense<F>> {
		let mut pair = [a.to_vec(), b.to_vec()];
		while self.is_long(pair[1].len() / 4) {
			self.step(&mut pair)?;
			if 2 * pair[1].len() > pair[0].len() {
				pair = self.halved(&pair)?;
			}
		}
		let [mut a, mut b] = pair;
		while b.len() > 1 {
			spend(20 * (a.len() as u64) * self.0.length(&b[0]).pow(2));
			check_cancelled()?;
			let divisor = self.monic(&b)?;
			(b, a) = (self.rem(&a, &divisor), divisor);
		}
		self.monic(if b.is_empty() { &a } else { &b })
	}

	/// The extended algorithm of Euclid: each nonzero remainder of `a` and a monic `m`, made monic,
	/// with the factor that `a` needs to give it modulo `m`. A zero divisor ends it with an error.
	pub(crate) fn remainders(&self, a: &[F::Element], m: &[F::Element]) -> impl Iterator<Item = Result<[Dense<F>; 2]>> {
		let (mut old, mut new) = ([m.to_vec(), Vec::new()], [self.rem(a, m), self.one()]);
		std::iter::from_fn(move || {
			let current = std::mem::take(&mut new);
			Some(invert(self.0, current[0].last()?).map(|unit| {
				let [divisor, cofactor] = current.map(|f| self.scaled(&f, &unit));
				if divisor.len() > 1 {
					let (quotient, rest) = self.div_rem(&old[0], &divisor);
					new = [rest, self.sub(&old[1], &self.mul(&quotient, &cofactor))];
					old = [divisor.clone(), cofactor.clone()];
				}
				[divisor, cofactor]
			}))
		})
	}

	/// The subresultant S_j of two polynomials, one of degree above j and none below, by row operations on its matrix.
	/// Their leading coefficients may be zero.
	pub(crate) fn subresultant(&self, mut a: Dense<F>, mut b: Dense<F>, j: usize) -> Result<Dense<F>> {
		let field = self.0;
		// Scaling `a` scales as many rows as `b` has degrees above j, so `scale` counts once for each.
		let (mut numerator, mut denominator, mut scale) = (field.one(), field.one(), field.one());
		loop {
			let (m, n) = (a.len() - 1, b.len() - 1);
			let is_negative = if m < n {
				std::mem::swap(&mut a, &mut b);
				(m - j) * (n - j) % 2 == 1
			} else if n == j {
				let power = (j + 1..m).fold(numerator, |product, _| field.mul(&product, &b[n]));
				let factor = field.mul(&power, &invert(field, &denominator)?);
				return Ok(b.iter().map(|c| field.mul(c, &factor)).collect());
			} else if field.is_zero(&b[n]) {
				b.pop();
				(numerator, denominator) = (field.mul(&numerator, &a[m]), field.mul(&denominator, &scale));
				false
			} else {
				if let Some(top) = a.pop().filter(|top| !field.is_zero(top)) {
					self.cancel_top(&mut a, &top, &b);
					scale = field.mul(&scale, &b[n]);
				}
				numerator = field.mul(&numerator, &b[n]);
				if m == n {
					denominator = field.mul(&denominator, &scale);
				}
				(n - j) % 2 == 1
			};
			if is_negative {
				numerator = field.neg(&numerator);
			}
		}
	}

	/// The monic gcd of `a` and a monic `m`, and the factor that `a` needs to give it modulo `m`.
	pub(crate) fn gcd_and_cofactor(&self, a: &[F::Element], m: &[F::Element]) -> Result<[Dense<F>; 2]> {
		if self.is_long(m.len() / 2) {
			let [gcd, cofactor] = self.fast_cofactor(&self.rem(a, m), m)?;
			let unit = invert(self.0, &gcd[gcd.len() - 1])?;
			return Ok([gcd, cofactor].map(|f| self.scaled(&f, &unit)));
		}
		self.remainders(a, m).try_fold([m.to_vec(), Vec::new()], |_, step| check_cancelled().and(step))
	}

	/// The inverse of `a` modulo a monic `m`.
	pub(crate) fn inverse_mod(&self, a: &[F::Element], m: &[F::Element]) -> Option<Dense<F>> {
		// The callers take `None` for an answer, so a cancellation must not cause it.
		let [gcd, cofactor] = unsupervised(|| self.gcd_and_cofactor(a, m)).ok()?;
		(gcd.len() == 1 && m.len() > 1).then_some(cofactor)
	}
}
