//! A kernel with its type hidden.
//!
//! F4, FGLM and Wiedemann's method are compiled once, on [`Vector`]s. They call the kernel for a whole
//! row, block or matrix at a time, and only those loops are compiled for each kernel.

use std::any::Any;

use super::f4::block::{AnyBlock, Block};
use super::f4::matrix::Matrix;
use super::f4::row::SparseRow;
use crate::Result;
use crate::field::erased::Vector;
use crate::kernel::{DenseEchelon, Kernel, PanelMatrix};

/// A row of a matrix of which many rows are unit vectors.
pub(super) enum Coordinates {
	Unit(usize),
	Dense(Vector),
}

pub(super) trait AnyKernel: Sync {
	/// How many rows a block holds.
	fn lanes(&self) -> usize;
	/// How many random bits a random scalar has; zero if random combinations of rows do not pay.
	fn random_bits(&self) -> u32;
	fn has_quick_single_products(&self) -> bool;
	/// The vector whose only entry is 1.
	fn single_one(&self) -> Vector;
	fn zeros(&self, length: usize) -> Vector;
	fn prepend_one(&self, row: &mut Vector);
	fn make_monic(&self, row: &mut Vector) -> Result<()>;
	/// The entries after the first, negated and divided by the first.
	fn negated_monic_tail(&self, row: &Vector) -> Result<Vector>;
	/// The vector of this length with each of `values` in its place, and zero elsewhere.
	fn spread(&self, values: &Vector, places: &[u32], length: usize) -> Vector;
	/// The sum of each row of a square matrix times its factor.
	fn combination(&self, factors: &Vector, rows: &[Coordinates]) -> Vector;
	/// An empty echelon form.
	fn dense_echelon(&self) -> Box<dyn AnyEchelon + '_>;
	/// The matrix whose row `i` is the unit vector at `places[i]` if that is below `width`, and else
	/// `rows[places[i] - width]`. Neighbours in `rows` should have like columns.
	fn linear_map(&self, width: usize, places: Vec<usize>, rows: Vec<SparseRow>) -> Box<dyn AnyLinearMap + '_>;
	/// A blank block for the rows of `matrix`, whose sources have these coefficients.
	fn block<'a>(&'a self, matrix: &'a Matrix, values: &'a [Vector]) -> Box<dyn AnyBlock + 'a>;
}

/// Gaussian elimination on vectors of one length, which come one at a time.
pub(super) trait AnyEchelon {
	/// Keeps an independent vector. For a dependent one, gives its relation with those kept, which ends in 1.
	fn relate(&mut self, vector: &Vector) -> Result<Option<Vector>>;
	/// The place and value of the first nonzero entry of the last vector kept, after its reduction.
	fn last_pivot(&self) -> (usize, Vector);
}

pub(super) trait AnyLinearMap {
	/// The matrix times a column.
	fn times(&self, column: &Vector) -> Vector;
	/// A row times the square matrix, with the one entry of `constant` added to the last place.
	fn horner_step(&self, row: &Vector, constant: &Vector) -> Vector;
}

impl<K: Kernel> AnyKernel for K {
	fn lanes(&self) -> usize {
		K::LANES
	}

	fn random_bits(&self) -> u32 {
		Kernel::random_bits(self)
	}

	fn has_quick_single_products(&self) -> bool {
		Kernel::has_quick_single_products(self)
	}

	fn single_one(&self) -> Vector {
		Vector::new(vec![self.one()])
	}

	fn zeros(&self, length: usize) -> Vector {
		Vector::new(vec![self.zero(); length])
	}

	fn prepend_one(&self, row: &mut Vector) {
		let row = row.scalars_mut();
		row.reserve_exact(1);
		row.insert(0, self.one());
	}

	fn make_monic(&self, row: &mut Vector) -> Result<()> {
		let row = row.scalars_mut();
		let inverse = self.invert(&row[0])?;
		self.scale(row, &inverse);
		Ok(())
	}

	fn negated_monic_tail(&self, row: &Vector) -> Result<Vector> {
		let row = row.scalars();
		let mut tail = row[1..].to_vec();
		self.scale(&mut tail, &self.negate(&self.invert(&row[0])?));
		Ok(Vector::new(tail))
	}

	fn spread(&self, values: &Vector, places: &[u32], length: usize) -> Vector {
		Vector::new(spread(values.scalars(), places, vec![self.zero(); length]))
	}

	fn combination(&self, factors: &Vector, rows: &[Coordinates]) -> Vector {
		let mut sums = vec![self.blank(); rows.len()];
		for (factor, row) in factors.scalars().iter().zip(rows) {
			match row {
				_ if self.is_zero(factor) => {}
				Coordinates::Unit(place) => self.add_product(&mut sums[*place], factor, &self.one()),
				Coordinates::Dense(row) => self.add_multiple(&mut sums, factor, row.scalars()),
			}
		}
		Vector::new(self.take_vector(&mut sums))
	}

	fn dense_echelon(&self) -> Box<dyn AnyEchelon + '_> {
		Box::new(DenseEchelon::new(self))
	}

	fn linear_map(&self, width: usize, places: Vec<usize>, rows: Vec<SparseRow>) -> Box<dyn AnyLinearMap + '_> {
		let matrix = PanelMatrix::new(self, width, &mut typed_rows(rows));
		Box::new(LinearMap { kernel: self, places, matrix })
	}

	fn block<'a>(&'a self, matrix: &'a Matrix, values: &'a [Vector]) -> Box<dyn AnyBlock + 'a> {
		Box::new(Block::new(self, matrix, values))
	}
}

fn spread<S: Clone>(values: &[S], places: &[u32], mut zeros: Vec<S>) -> Vec<S> {
	for (value, &place) in values.iter().zip(places) {
		zeros[place as usize] = value.clone();
	}
	zeros
}

fn typed_rows<S: Any>(rows: Vec<SparseRow>) -> impl Iterator<Item = (Vec<u32>, Vec<S>)> {
	rows.into_iter().map(|row| (row.columns, row.values.into_scalars()))
}

impl<K: Kernel> AnyEchelon for DenseEchelon<'_, K> {
	/// Each row goes on with a tail, which records how it combines the vectors.
	fn relate(&mut self, vector: &Vector) -> Result<Option<Vector>> {
		let (kernel, vector) = (self.kernel(), vector.scalars());
		let mut sums = vec![kernel.blank(); vector.len() + self.rows().len() + 1];
		for (sum, value) in sums.iter_mut().zip(vector) {
			*sum = kernel.to_sum(value);
		}
		sums[vector.len() + self.rows().len()] = kernel.to_sum(&kernel.one());
		Ok(self.insert(sums, vector.len())?.map(Vector::new))
	}

	fn last_pivot(&self) -> (usize, Vector) {
		let last = self.rows().len() - 1;
		(self.rows()[last].0, Vector::new(vec![self.pivots()[last].clone()]))
	}
}

struct LinearMap<'k, K: Kernel> {
	kernel: &'k K,
	places: Vec<usize>,
	matrix: PanelMatrix<K::Scalar>,
}

impl<K: Kernel> AnyLinearMap for LinearMap<'_, K> {
	fn times(&self, column: &Vector) -> Vector {
		let column = column.scalars();
		Vector::new(picked([column, &self.matrix.times(self.kernel, column)], &self.places))
	}

	fn horner_step(&self, row: &Vector, constant: &Vector) -> Vector {
		let (kernel, size) = (self.kernel, self.places.len());
		let mut sums = vec![kernel.blank(); size];
		let mut factors = vec![kernel.zero(); size];
		for (value, &place) in row.scalars().iter().zip(&self.places) {
			match place.checked_sub(size) {
				Some(dense_row) => factors[dense_row].clone_from(value),
				None => sums[place] = kernel.to_sum(value),
			}
		}
		self.matrix.add_rows(kernel, &factors, &mut sums);
		kernel.add_product(&mut sums[size - 1], &constant.scalars()[0], &kernel.one());
		Vector::new(kernel.take_vector(&mut sums))
	}
}

/// The entries at `places` of the two lists joined.
fn picked<S: Clone>([first, second]: [&[S]; 2], places: &[usize]) -> Vec<S> {
	let entry = |place: usize| first.get(place).unwrap_or_else(|| &second[place - first.len()]);
	places.iter().map(|&place| entry(place).clone()).collect()
}
