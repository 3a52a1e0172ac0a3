//! Factors in K[[y]][x]: Hensel lifting, and which of them belong to one polynomial factor.

use super::classes;
use crate::Result;
use crate::field::{Field, invert};
use crate::poly::interpolate::Bivariate;
use crate::univariate::{Dense, Univariate, dot};

/// Arithmetic on power series in `y` whose coefficients are polynomials in `x`.
pub(super) struct Series<'a, F>(pub(super) Univariate<'a, F>);

impl<F: Field> Series<'_, F> {
	/// `f` with `y + offset` for `y`.
	fn shifted(&self, mut f: Bivariate<F>, offset: &F::Element) -> Bivariate<F> {
		for start in 0..f.len() {
			for k in (start + 1..f.len()).rev() {
				f[k - 1] = self.0.add(&f[k - 1], &self.0.scaled(&f[k], offset));
			}
		}
		f
	}

	/// The coefficient of `y^k` in `a * b`.
	fn product_coefficient(&self, a: &[Dense<F>], b: &[Dense<F>], k: usize) -> Dense<F> {
		let pairs = a.iter().take(k + 1).enumerate().filter_map(|(i, a)| Some((a, b.get(k - i)?)));
		pairs.fold(Vec::new(), |sum, (a, b)| self.0.add(&sum, &self.0.mul(a, b)))
	}

	/// The monic factor of `f` that starts with `start`, and its cofactor, up to `precision`.
	/// `None` unless `start` divides the start of `f` and is coprime to the quotient.
	fn lift(&self, f: &[Dense<F>], start: &[F::Element], precision: usize) -> Option<[Bivariate<F>; 2]> {
		let line = &self.0;
		let (quotient, remainder) = line.div_rem(&f[0], start);
		let inverse = line.inverse_mod(&quotient, start).filter(|_| remainder.is_empty())?;
		let (mut factor, mut cofactor) = (vec![start.to_vec()], vec![quotient]);
		for k in 1..precision {
			let wanted = f.get(k).map_or(&[][..], Vec::as_slice);
			let error = line.sub(wanted, &self.product_coefficient(&factor, &cofactor, k));
			let term = line.mul_mod(&line.rem(&error, start), &inverse, start);
			cofactor.push(line.div(&line.sub(&error, &line.mul(&term, &cofactor[0])), start));
			factor.push(term);
		}
		Some([factor, cofactor])
	}

	/// The polynomial factor of `f` that is a multiple of the monic `start` at `y = origin`, scaled
	/// to have the leading coefficient of `f`. Nonsense or `None` if there is no such factor.
	pub(super) fn factor_through(&self, f: Bivariate<F>, origin: &F::Element, start: &[F::Element]) -> Option<Bivariate<F>> {
		let f = self.shifted(f, origin);
		let [monic, _] = self.lift(&f, start, f.len())?;
		let degree = f[0].len().checked_sub(1)?;
		let leading: Vec<_> = f.iter().map(|row| row.get(degree..).unwrap_or(&[]).to_vec()).collect();
		let factor = (0..f.len()).map(|k| self.product_coefficient(&leading, &monic, k));
		Some(self.shifted(factor.collect(), &self.0.0.neg(origin)))
	}

	/// Multiplies those of the coprime `factors` of `f` at `y = origin` that no factor of `f`
	/// separates, as far as `extra` terms of the series show.
	///
	/// For a factor `g` the logarithmic derivative `f g' / g` is a polynomial, and it is the sum of
	/// those of its series. That the higher terms cancel is a linear condition on the choice.
	pub(super) fn recombine(&self, f: Bivariate<F>, origin: &F::Element, factors: Vec<Dense<F>>, extra: usize) -> Result<Vec<Dense<F>>> {
		let (line, field, f) = (&self.0, self.0.0, self.shifted(f, origin));
		let higher_terms = |start: &Dense<F>| {
			let [factor, cofactor] = self.lift(&f, start, f.len() + extra)?;
			let derivative: Vec<_> = factor.iter().map(|row| line.derivative(row)).collect();
			let terms = (f.len()..f.len() + extra).map(|k| self.product_coefficient(&derivative, &cofactor, k));
			Some(terms.collect::<Vec<_>>())
		};
		let Some(tails) = factors.iter().map(higher_terms).collect::<Option<Vec<_>>>() else {
			return Ok(factors);
		};
		let count = factors.len();
		let unit = |i| (0..count).map(|j| if i == j { field.one() } else { field.zero() }).collect();
		let (mut kernel, zero): (Vec<Vec<_>>, _) = ((0..count).map(unit).collect(), field.zero());
		for (k, i) in (0..extra).flat_map(|k| (0..f[0].len()).map(move |i| (k, i))) {
			let equation: Vec<_> = tails.iter().map(|tail| tail[k].get(i).unwrap_or(&zero)).collect();
			impose(field, &mut kernel, &equation)?;
		}
		let columns: Vec<Vec<_>> = (0..count).map(|i| kernel.iter().map(|v| &v[i]).collect()).collect();
		Ok(classes(&columns).iter().map(|class| line.product(class.iter().map(|&i| &factors[i]))).collect())
	}
}

/// Cuts the span of `basis` down to the solutions of a linear equation.
fn impose<F: Field>(field: &F, basis: &mut Vec<Vec<F::Element>>, equation: &[&F::Element]) -> Result<()> {
	let value = |vector: &[F::Element]| dot(field, vector, equation.iter().copied());
	let Some(place) = basis.iter().position(|vector| !field.is_zero(&value(vector))) else {
		return Ok(());
	};
	let pivot = basis.remove(place);
	let inverse = invert(field, &value(&pivot))?;
	for vector in &mut basis[place..] {
		let factor = field.mul(&value(vector), &inverse);
		vector.iter_mut().zip(&pivot).for_each(|(a, b)| *a = field.sub(a, &field.mul(&factor, b)));
	}
	Ok(())
}
