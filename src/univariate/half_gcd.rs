//! Many steps of Euclid's algorithm at once, after Knuth and Schönhage.
//!
//! The quotients that lower the degree by k depend only on the leading 2k coefficients.

use super::cyclic::Cyclic;
use super::{Dense, Univariate, upper};
use crate::Result;
use crate::field::{Field, invert};
use crate::work::check_cancelled;

type Pair<F> = [Dense<F>; 2];

/// The columns of the matrix that takes two polynomials to two of their later remainders.
type Steps<F> = [Pair<F>; 2];

/// The generating series of a linear recurrent sequence, as a fraction in lowest terms.
pub(crate) struct Recurrence<F: Field> {
	/// Monic, and the denominator.
	pub(crate) minimal_polynomial: Dense<F>,
	/// The inverse of the numerator modulo that.
	pub(crate) inverse_of_numerator: Dense<F>,
}

impl<F: Field> Univariate<'_, F> {
	/// One step, for a nonzero second polynomial. Gives the quotient.
	pub(super) fn step(&self, [a, b]: &mut Pair<F>) -> Result<Dense<F>> {
		let unit = invert(self.0, &b[b.len() - 1])?;
		// Only as many coefficients count as the quotient has.
		let skipped = (2 * b.len()).saturating_sub(a.len() + 1).min(b.len() - 1);
		let [dividend, divisor] = [&a, &b].map(|f| self.scaled(upper(f, skipped), &unit));
		let quotient = self.div(&dividend, &divisor);
		*a = self.minus_product(a, &quotient, b, b.len() - 1);
		std::mem::swap(a, b);
		Ok(quotient)
	}

	fn record(&self, steps: &mut Steps<F>, quotient: &[F::Element]) {
		for [a, b] in steps {
			*a = self.minus_product(a, quotient, b, a.len().max(quotient.len() + b.len()));
			std::mem::swap(a, b);
		}
	}

	/// The matrix times each column. No result has more than `length` coefficients.
	fn apply<const N: usize>(&self, steps: &Steps<F>, columns: [[&[F::Element]; 2]; N], length: usize) -> [Pair<F>; N] {
		let is_worthwhile = self.is_long(2 * steps[1][1].len());
		let Some(cyclic) = is_worthwhile.then(|| Cyclic::new(self.0, length)).flatten() else {
			let entry = |[a, b]: [&[F::Element]; 2], row: usize| self.add(&self.mul(&steps[0][row], a), &self.mul(&steps[1][row], b));
			return columns.map(|column| [entry(column, 0), entry(column, 1)]);
		};
		let [left, right] = steps.each_ref().map(|pair| pair.each_ref().map(|f| cyclic.spectrum(f)));
		columns.map(|column| {
			let [a, b] = column.map(|f| cyclic.spectrum(f));
			[0, 1].map(|row| cyclic.products(&[[&left[row], &a], [&right[row], &b]], 0..length))
		})
	}

	/// All steps until the second polynomial's degree is `drop` or more below that of `a`, which is
	/// longer than `b`.
	fn steps(&self, [a, b]: [&[F::Element]; 2], drop: usize) -> Result<Steps<F>> {
		check_cancelled()?;
		let skipped = (a.len() + 1).saturating_sub(2 * drop).min(a.len());
		let [a, b] = [a, b].map(|f| upper(f, skipped));
		let goal = a.len().saturating_sub(drop);
		let mut steps = [[self.one(), Vec::new()], [Vec::new(), self.one()]];
		if b.len() <= goal || drop < 16 || !self.is_long(2 * drop) {
			let mut pair = [a.to_vec(), b.to_vec()];
			while pair[1].len() > goal {
				let quotient = self.step(&mut pair)?;
				self.record(&mut steps, &quotient);
			}
			return Ok(steps);
		}
		steps = self.steps([a, b], drop.div_ceil(2))?;
		let mut pair = self.remainders_after(&steps, [a, b]);
		if pair[1].len() <= goal {
			return Ok(steps);
		}
		let quotient = self.step(&mut pair)?;
		self.record(&mut steps, &quotient);
		let later = self.steps([&pair[0], &pair[1]], pair[0].len() - goal)?;
		let length = later[1][1].len() + steps[1][1].len() - 1;
		Ok(self.apply(&later, steps.each_ref().map(|[a, b]| [&a[..], &b[..]]), length))
	}

	fn remainders_after(&self, steps: &Steps<F>, [a, b]: [&[F::Element]; 2]) -> Pair<F> {
		let [pair] = self.apply(steps, [[a, b]], a.len() + 1 - steps[1][1].len());
		pair
	}

	/// Two remainders of about half the length, for a first polynomial that is the longer.
	pub(super) fn halved(&self, [a, b]: &Pair<F>) -> Result<Pair<F>> {
		Ok(self.remainders_after(&self.steps([a, b], a.len().div_ceil(2))?, [a, b]))
	}

	/// The gcd of `m` and a shorter `a`, up to a constant, and the factor that `a` needs to give it.
	pub(super) fn fast_cofactor(&self, a: &[F::Element], m: &[F::Element]) -> Result<Pair<F>> {
		let steps = self.steps([m, a], m.len())?;
		let ([gcd, _], [_, [cofactor, _]]) = (self.remainders_after(&steps, [m, a]), steps);
		Ok([gcd, cofactor])
	}

	/// For a sequence that has a recurrence of at most half its length, as by Berlekamp and Massey.
	/// The series is the sum of `sequence[i] / x^(i + 1)`.
	pub(crate) fn recurrence(&self, sequence: &[F::Element]) -> Result<Recurrence<F>> {
		let series = self.trimmed(sequence.iter().rev().cloned().collect());
		let power = self.shifted(&self.one(), sequence.len());
		let [[a, negated_numerator], [inverse, denominator]] = self.steps([&power, &series], sequence.len().div_ceil(2) + 1)?;
		// The determinant is 1 or -1, which makes the other entries Bézout's cofactors.
		let at_zero = |f, g| self.product_coefficient(f, g, 0);
		let determinant = self.0.sub(&at_zero(&a, &denominator), &at_zero(&inverse, &negated_numerator));
		let scale = self.0.mul(&determinant, &denominator[denominator.len() - 1]);
		Ok(Recurrence { minimal_polynomial: self.monic(&denominator)?, inverse_of_numerator: self.scaled(&inverse, &scale) })
	}

	/// The numerator over `denominator` of the series of a sequence that satisfies it.
	pub(crate) fn numerator(&self, sequence: &[F::Element], denominator: &[F::Element]) -> Dense<F> {
		let degree = denominator.len() - 1;
		let series = self.trimmed(sequence[..degree].iter().rev().cloned().collect());
		upper(&self.mul(&series, denominator), degree).to_vec()
	}
}
