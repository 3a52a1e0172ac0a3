//! Substituting one polynomial in many others, modulo a third, after Brent and Kung.
//!
//! The first powers of the inner polynomial form a matrix. It evaluates each run of the outer one's
//! coefficients, and Horner's rule joins the runs.

use super::{Dense, Modulus, dot};
use crate::Result;
use crate::field::{Bijection, Field, Kind};
use crate::kernel::{LaneKernel, PanelMatrix, Word};
use crate::simd::Simd;
use crate::work::{TryVec, check_cancelled, spend};

/// The most coefficients that the matrix may have.
const MAX_ENTRIES: usize = 1 << 23;

pub(super) struct Composition<F: Field> {
	count: usize,
	powers: Powers<F>,
	/// The first power that is not in the matrix.
	stride: Dense<F>,
}

/// Each power is a column.
enum Powers<F: Field> {
	Words(LaneKernel<Word>, Bijection<F::Element, u64>, PanelMatrix<u32>),
	Rows(Vec<Vec<F::Element>>),
}

impl<F: Field> Composition<F> {
	/// The tables are sized for the number of `uses`.
	pub(super) fn new(modulus: &Modulus<F>, inner: &[F::Element], uses: usize) -> Result<Self> {
		let (line, n) = (modulus.line(), modulus.degree());
		let count = (n * uses).isqrt().min(MAX_ENTRIES / n).clamp(1, n);
		let (mut rows, mut stride) = (vec![Vec::with_capacity(count); n], line.one());
		for _ in 0..count {
			check_cancelled()?;
			let padded = stride.iter().cloned().chain(std::iter::repeat_with(|| line.0.zero()));
			rows.iter_mut().zip(padded).for_each(|(row, c)| row.push(c));
			stride = modulus.mul(&stride, inner);
		}
		let powers = match line.0.structure().kind {
			Kind::Prime(field, map) if n >= 32 => match LaneKernel::new(field, Simd::best()) {
				Some(kernel) => {
					let narrow = |row: Vec<F::Element>| (0..).zip(row.iter().map(|c| map.forward(c) as u32)).unzip::<u32, u32, _, _>();
					let matrix = PanelMatrix::new(&kernel, count, &mut rows.into_iter().map(narrow));
					Powers::Words(kernel, map, matrix)
				}
				None => Powers::Rows(rows),
			},
			_ => Powers::Rows(rows),
		};
		Ok(Self { count, powers, stride })
	}

	fn of_run(&self, field: &F, run: &[F::Element]) -> Dense<F> {
		match &self.powers {
			Powers::Words(kernel, map, matrix) => {
				let mut vector: Vec<_> = run.iter().map(|c| map.forward(c) as u32).collect();
				vector.resize(self.count, 0);
				matrix.times(kernel, &vector).into_iter().map(|c| map.backward(c.into())).collect()
			}
			Powers::Rows(rows) => rows.iter().map(|row| dot(field, row, run)).collect(),
		}
	}

	/// `modulus` is the one that this was made with.
	pub(super) fn of(&self, modulus: &Modulus<F>, outer: &[F::Element]) -> Result<Dense<F>> {
		let line = modulus.line();
		outer.chunks(self.count).rev().try_fold(Vec::new(), |sum, run| {
			check_cancelled()?;
			Ok(line.add(&modulus.mul(&sum, &self.stride), &self.of_run(line.0, run)))
		})
	}
}

impl<F: Field> Modulus<F> {
	/// For each factor g, its count of values of `l(g * inner^i)`, where l is the coefficient of the highest power
	/// that a remainder can have. This is the transpose of composition: the series of g over the modulus has all the `l(g x^k)`.
	pub(crate) fn project_powers(&self, inner: &[F::Element], factors: &[(Dense<F>, usize)]) -> Result<Vec<Vec<F::Element>>> {
		let (line, n) = (self.line(), self.degree());
		let (mut powers, mut stride) = (Vec::new(), line.one());
		for _ in 0..(n * factors.len()).isqrt().min(MAX_ENTRIES / n).max(1) {
			check_cancelled()?;
			let next = self.mul(&stride, inner);
			powers.push(std::mem::replace(&mut stride, next));
		}
		let reciprocal = line.reciprocal(self.polynomial(), n + 1);
		let sequence = |(factor, count): &(Dense<F>, usize)| {
			let (mut values, mut factor) = (Vec::new(), self.reduce(factor));
			while values.len() < *count {
				spend((n * powers.len()) as u64);
				check_cancelled()?;
				let mut series = line.mul(&factor, &reciprocal);
				series.resize(2 * n, line.0.zero());
				values.extend(powers.iter().map(|power| dot(line.0, power, series.iter().rev())));
				factor = self.mul(&factor, &stride);
			}
			values.truncate(*count);
			Ok(values)
		};
		factors.iter().map(sequence).try_vec()
	}
}
