//! Division by a monic polynomial: long division, Newton's iteration on the reversed divisor, or halving over Q.

use super::{Dense, Univariate, dot, upper};
use crate::field::Field;

impl<F: Field> Univariate<'_, F> {
	/// One step of a division without inverses: `a` becomes `leading * a - top * b * x^k`, where `top` was the coefficient after
	/// the last of `a`, and `leading` is the last of `b`.
	pub(crate) fn cancel_top(&self, a: &mut [F::Element], top: &F::Element, b: &[F::Element]) {
		let ((low, high), leading, top) = (a.split_at_mut(a.len() + 1 - b.len()), &b[b.len() - 1], self.0.neg(top));
		low.iter_mut().for_each(|c| *c = self.0.mul(c, leading));
		high.iter_mut().zip(b).for_each(|(c, d)| *c = dot(self.0, [&*c, &top], [leading, d]));
	}

	/// The quotient by a monic `b`.
	pub(crate) fn div(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
		let top = upper(a, b.len() - 1);
		if top.len().min(b.len()) > 256 && self.is_long_in_characteristic_0(top, b) {
			return self.div_by_halves(a, b);
		}
		if !self.is_long(top.len().min(b.len()) / 6) {
			return self.long_division(a, b);
		}
		let reciprocal = self.reciprocal(b, top.len());
		upper(&self.mul(top, &reciprocal), top.len() - 1).to_vec()
	}

	/// Unlike the reciprocal of `b`, the halves of an exact quotient have short coefficients.
	fn div_by_halves(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
		let length = a.len() + 1 - b.len();
		let [a, b] = [a, b].map(|f| upper(f, b.len().saturating_sub(length)));
		let high = self.div(upper(a, length / 2), b);
		let rest = self.sub(a, &self.shifted(&self.mul(&high, b), length / 2));
		self.add(&self.shifted(&high, length / 2), &self.div(&rest, b))
	}

	pub(super) fn long_division(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
		let degree = b.len() - 1;
		let mut quotient = upper(a, degree).to_vec();
		for k in (0..quotient.len()).rev() {
			let known = dot(self.0, &quotient[k + 1..], b[..degree].iter().rev());
			quotient[k] = self.0.sub(&quotient[k], &known);
		}
		quotient
	}

	/// The quotient of a power of x by a monic `b` that has `length` coefficients.
	pub(super) fn reciprocal(&self, b: &[F::Element], length: usize) -> Dense<F> {
		let b = upper(b, b.len().saturating_sub(length));
		if !self.is_long(length / 2) {
			return self.long_division(&self.shifted(&self.one(), b.len() + length - 2), b);
		}
		// With r the leading half, b r is a power of x plus an error, and r times that corrects r.
		let (known, new) = (length.div_ceil(2), length / 2);
		let half = self.reciprocal(b, known);
		let product = self.shifted(&self.mul(b, &half), length - b.len());
		let correction = self.mul(&self.truncated(upper(&product, known - 1), new), &half);
		self.sub(&self.shifted(&half, new), upper(&correction, known - 1))
	}

	/// The quotient and remainder by a monic `b`.
	pub(crate) fn div_rem(&self, a: &[F::Element], b: &[F::Element]) -> (Dense<F>, Dense<F>) {
		if a.len() < b.len() {
			return (Vec::new(), a.to_vec());
		}
		let quotient = self.div(a, b);
		let remainder = self.minus_product(a, &quotient, b, b.len() - 1);
		(quotient, remainder)
	}

	/// `a - q * b` modulo `x^length`.
	pub(super) fn minus_product(&self, a: &[F::Element], q: &[F::Element], b: &[F::Element], length: usize) -> Dense<F> {
		if self.is_long(q.len().min(b.len()) / 2) || self.is_long_in_characteristic_0(q, b) {
			let product = self.mul(&q[..length.min(q.len())], &b[..length.min(b.len())]);
			return self.sub(&a[..length.min(a.len())], &product[..length.min(product.len())]);
		}
		let zero = self.0.zero();
		let rest = |k| self.0.sub(a.get(k).unwrap_or(&zero), &self.product_coefficient(b, q, k));
		self.trimmed((0..length).map(rest).collect())
	}

	/// The remainder by a monic `b`.
	pub(crate) fn rem(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
		self.div_rem(a, b).1
	}

	pub(crate) fn mul_mod(&self, a: &[F::Element], b: &[F::Element], m: &[F::Element]) -> Dense<F> {
		self.rem(&self.mul(a, b), m)
	}
}
