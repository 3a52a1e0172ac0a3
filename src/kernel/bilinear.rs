//! The kernel for GF(p^k) with p below 2^31, by a bilinear algorithm whose forms f_r fill `M` vectors of length `C`.
//!
//! A scalar is the list of its values under the f_r. So a product is componentwise, and the modulus plays
//! no part until a sum is taken.
#![allow(clippy::needless_range_loop, reason = "vector loops run by index")]

use std::array::from_fn;

use rand::{Rng, rngs::SmallRng};

use super::Kernel;
use super::arithmetic::{Arithmetic, Componentwise, widened};
use super::bilinear_algorithm::BilinearAlgorithm;
use super::words::FiniteExtension;
use crate::Result;
use crate::field::erased::AnyElement;
use crate::field::invert;
use crate::simd::Simd;

const LANES: usize = 8;

type Values<A, const C: usize, const M: usize> = [[<A as Arithmetic>::Scalar; C]; M];
type Sums<A, const C: usize, const M: usize> = [[<A as Arithmetic>::Sum; C]; M];

pub(crate) struct BilinearKernel<A: Componentwise<C>, const C: usize, const M: usize> {
	field: FiniteExtension,
	p: u64,
	arithmetic: A,
	one: Values<A, C, M>,
	/// The powers of w.
	powers: Vec<Sums<A, C, M>>,
	/// The e_r, by which a sum of componentwise products becomes a scalar.
	elements: Vec<Sums<A, C, M>>,
	/// The coordinates of each f_r(1) e_r. As a = a 1, it is the sum of those times the f_r(a).
	coordinates: Vec<Sums<A, C, M>>,
	simd: Simd,
}

impl<A: Componentwise<C>, const C: usize, const M: usize> BilinearKernel<A, C, M> {
	pub(crate) fn new(algorithm: &BilinearAlgorithm, simd: Simd) -> Option<Self> {
		let (field, p) = (algorithm.field.clone(), algorithm.base.modulus());
		let arithmetic = A::new(p).filter(|_| algorithm.elements.len() <= C * M)?;
		let wide = |values: Values<A, C, M>| values.each_ref().map(widened);
		let powers = algorithm.forms.iter().map(|values| wide(Self::listed(values))).collect();
		let scaled = |(element, factor): (&Vec<u64>, &u64)| Vec::from_iter(element.iter().map(|c| c * factor % p));
		let coordinates = algorithm.elements.iter().zip(&algorithm.forms[0]).map(|own| wide(Self::listed(&scaled(own)))).collect();
		let one = Self::listed(&algorithm.forms[0]);
		let mut kernel = Self { field, p, arithmetic, one, powers, elements: Vec::new(), coordinates, simd };
		kernel.elements = algorithm.elements.iter().map(|element| wide(kernel.with_coordinates(element))).collect();
		Some(kernel)
	}

	fn listed(residues: &[u64]) -> Values<A, C, M> {
		from_fn(|m| from_fn(|c| A::narrow(residues.get(m * C + c).map_or(0, |&residue| residue))))
	}

	fn with_coordinates(&self, coordinates: &[u64]) -> Values<A, C, M> {
		self.combination(&self.powers, &Self::listed(coordinates))
	}

	pub(crate) fn import(&self, a: &AnyElement) -> Values<A, C, M> {
		self.with_coordinates(&self.field.words(a))
	}

	pub(crate) fn export(&self, a: &Values<A, C, M>) -> AnyElement {
		let coordinates = self.combination(&self.coordinates, a);
		self.field.element(coordinates.as_flattened()[..self.field.degree].iter().map(|&c| c.into()).collect())
	}

	fn combination(&self, rows: &[Sums<A, C, M>], coefficients: &Values<A, C, M>) -> Values<A, C, M> {
		let mut sums = self.simd.run(
			#[inline(always)]
			|simd| self.combine(simd, rows, coefficients),
		);
		let mut values = self.zero();
		self.reduce(std::slice::from_mut(&mut sums), std::slice::from_mut(&mut values));
		values
	}

	/// Takes each component of the sums modulo p, and leaves it zero.
	fn reduce(&self, sums: &mut [Sums<A, C, M>], values: &mut [Values<A, C, M>]) {
		let (sums, values) = (sums.as_flattened_mut(), values.as_flattened_mut());
		self.arithmetic.take_all(self.simd, sums.as_flattened_mut(), values.as_flattened_mut());
	}

	#[inline(always)]
	fn combine(&self, simd: Simd, rows: &[Sums<A, C, M>], coefficients: &Values<A, C, M>) -> Sums<A, C, M> {
		let (arithmetic, mut sums) = (self.arithmetic, self.blank());
		// Four rows share a reduction. The coefficients beyond the last row are zero.
		for (four, &[a, b, c, d]) in rows.chunks(4).zip(coefficients.as_flattened().as_chunks().0) {
			let row = |k: usize| &four[k.min(four.len() - 1)];
			for m in 0..M {
				arithmetic.add_products(
					simd,
					&mut sums[m],
					&[row(0)[m], row(1)[m], row(2)[m], row(3)[m]],
					&[[a; C], [b; C], [c; C], [d; C]],
				);
			}
		}
		sums
	}
}

impl<A: Componentwise<C>, const C: usize, const M: usize> Kernel for BilinearKernel<A, C, M> {
	type Scalar = Values<A, C, M>;
	type Sum = Sums<A, C, M>;
	const LANES: usize = LANES;
	const ENTRY_COST: u64 = 4 * M as u64;
	const GAINS_BY_BUNDLES: bool = true;

	fn zero(&self) -> Self::Scalar {
		[[A::narrow(0); C]; M]
	}

	fn one(&self) -> Self::Scalar {
		self.one
	}

	fn is_zero(&self, a: &Self::Scalar) -> bool {
		a.as_flattened().iter().all(|&c| c.into() == 0)
	}

	fn negate(&self, a: &Self::Scalar) -> Self::Scalar {
		a.map(|part| part.map(|c| if c.into() == 0 { c } else { A::narrow(self.p - c.into()) }))
	}

	fn add(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar {
		let folded = |sum: u64| A::narrow(sum.min(sum.wrapping_sub(self.p)));
		from_fn(|m| from_fn(|c| folded(a[m][c].into() + b[m][c].into())))
	}

	fn invert(&self, a: &Self::Scalar) -> Result<Self::Scalar> {
		Ok(self.import(&invert(&self.field.field, &self.export(a))?))
	}

	fn random_bits(&self) -> u32 {
		self.field.random_bits
	}

	fn random(&self, rng: &mut SmallRng) -> Self::Scalar {
		self.with_coordinates(&Vec::from_iter((0..self.field.degree).map(|_| rng.random_range(0..self.p))))
	}

	fn blank(&self) -> Self::Sum {
		[[A::Sum::default(); C]; M]
	}

	fn add_product(&self, sum: &mut Self::Sum, a: &Self::Scalar, b: &Self::Scalar) {
		self.add_multiple(std::slice::from_mut(sum), a, std::slice::from_ref(b));
	}

	fn take(&self, sum: &mut Self::Sum) -> Self::Scalar {
		let mut value = [self.zero()];
		self.take_all(std::slice::from_mut(sum), &mut value);
		value[0]
	}

	/// Reduces modulo p, combines the e_r, and reduces again, each for all sums at once.
	fn take_all(&self, sums: &mut [Self::Sum], values: &mut [Self::Scalar]) {
		self.reduce(sums, values);
		self.simd.run(
			#[inline(always)]
			|simd| {
				for i in 0..sums.len().min(values.len()) {
					if !self.is_zero(&values[i]) {
						sums[i] = self.combine(simd, &self.elements, &values[i]);
					}
				}
			},
		);
		self.reduce(sums, values);
	}

	#[inline]
	fn are_blank(&self, sums: &[Self::Sum]) -> bool {
		let blank = A::Sum::default();
		sums.as_flattened().as_flattened().iter().fold(blank, |all, &sum| all | sum) == blank
	}

	fn add_multiple(&self, sums: &mut [Self::Sum], factor: &Self::Scalar, row: &[Self::Scalar]) {
		let arithmetic = self.arithmetic;
		self.simd.run(
			#[inline(always)]
			move |simd| {
				let mut wide = self.blank();
				for m in 0..M {
					wide[m] = widened(&factor[m]);
				}
				for i in 0..sums.len().min(row.len()) {
					for m in 0..M {
						arithmetic.add_products(simd, &mut sums[i][m], &[wide[m]], &[row[i][m]]);
					}
				}
			},
		);
	}

	fn scatter<const N: usize>(&self, block: &mut [Self::Sum], factors: &[Self::Scalar], columns: &[u32], rows: [&[Self::Scalar]; N]) {
		let (arithmetic, rows) = (self.arithmetic, rows.map(|row| &row[..columns.len()]));
		let factors: [[[_; N]; LANES]; M] = from_fn(|m| from_fn(|lane| from_fn(|k| widened(&factors[k * LANES + lane][m]))));
		let block = block.as_chunks_mut::<LANES>().0;
		self.simd.run(
			#[inline(always)]
			move |simd| {
				for entry in 0..columns.len() {
					let (cell, mut values) = (&mut block[columns[entry] as usize], [[A::narrow(0); C]; N]);
					for m in 0..M {
						for k in 0..N {
							values[k] = rows[k][entry][m];
						}
						for lane in 0..LANES {
							arithmetic.add_products(simd, &mut cell[lane][m], &factors[m][lane], &values);
						}
					}
				}
			},
		);
	}
}
