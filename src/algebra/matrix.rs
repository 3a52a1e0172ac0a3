//! Dense matrices over a field.

use std::fmt;

use super::elimination::{Combinations, combinations, determinant};
use crate::field::{Field, admit, to_text};
use crate::work::{TryVec, check_cancelled};
use crate::{Error, Result};

/// A dense matrix over a field. A vector is a list of elements, and stands for a column.
///
/// Elimination runs on the kernels of F4. Over Q it runs modulo primes, and its results are exact.
///
/// ```
/// use chardec::{FieldMatrix, field::PrimeField};
///
/// let matrix = FieldMatrix::new(PrimeField::new(7)?, [[1, 2, 3], [2, 4, 1]])?;
/// assert_eq!(matrix.rank()?, 2);
/// assert_eq!(matrix.kernel()?, [[5, 1, 0]]);
/// assert_eq!(matrix.solve(&[4, 3])?, Some(vec![1, 0, 1]));
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct FieldMatrix<F: Field> {
	field: F,
	height: usize,
	columns: Vec<Vec<F::Element>>,
}

/// The columns of a table that is given by its rows, and their length.
pub(super) fn columns_of<T>(rows: Vec<Vec<T>>) -> Result<(usize, Vec<Vec<T>>)> {
	let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
	if rows.iter().any(|row| row.len() != width) {
		return Err(Error::invalid("the rows of a matrix differ in length"));
	}
	Ok((height, transposed(rows, width)))
}

/// Each list has `length` items.
pub(super) fn transposed<T>(lists: Vec<Vec<T>>, length: usize) -> Vec<Vec<T>> {
	let mut across: Vec<_> = (0..length).map(|_| Vec::with_capacity(lists.len())).collect();
	for list in lists {
		across.iter_mut().zip(list).for_each(|(own, item)| own.push(item));
	}
	across
}

pub(super) fn expect_length(found: usize, wanted: usize) -> Result<()> {
	let fault = || Error::Invalid(format!("the sizes {wanted} and {found} must be equal"));
	(found == wanted).then_some(()).ok_or_else(fault)
}

pub(super) fn expect_square([height, width]: [usize; 2]) -> Result<()> {
	let fault = || Error::Invalid(format!("a matrix of {height} by {width} is not square"));
	(height == width).then_some(()).ok_or_else(fault)
}

impl<F: Field> FieldMatrix<F> {
	/// The matrix with these rows, which must be of one length.
	pub fn new(field: F, rows: impl IntoIterator<Item: IntoIterator<Item = F::Element>>) -> Result<Self> {
		let rows = rows.into_iter().map(|row| row.into_iter().map(|c| admit(&field, c)).try_vec());
		let (height, columns) = columns_of(rows.try_vec()?)?;
		Ok(Self { field, height, columns })
	}

	pub(super) fn of_columns(field: &F, height: usize, columns: Vec<Vec<F::Element>>) -> Self {
		Self { field: field.clone(), height, columns }
	}

	/// The identity matrix.
	pub fn identity(field: F, size: usize) -> Self {
		let entry = |i, j| if i == j { field.one() } else { field.zero() };
		let columns = (0..size).map(|j| (0..size).map(|i| entry(i, j)).collect()).collect();
		Self { field, height: size, columns }
	}

	/// The field of the entries.
	pub fn field(&self) -> &F {
		&self.field
	}

	/// The numbers of rows and of columns.
	pub fn size(&self) -> [usize; 2] {
		[self.height, self.columns.len()]
	}

	/// The columns.
	pub fn columns(&self) -> &[Vec<F::Element>] {
		&self.columns
	}

	/// The transpose, whose columns are this matrix's rows.
	#[must_use]
	pub fn transpose(&self) -> Self {
		let rows = transposed(self.columns.clone(), self.height);
		Self::of_columns(&self.field, self.columns.len(), rows)
	}

	fn admit(&self, vector: &[F::Element], length: usize) -> Result<Vec<F::Element>> {
		expect_length(vector.len(), length)?;
		vector.iter().map(|c| admit(&self.field, c.clone())).try_vec()
	}

	/// The product with a vector.
	pub fn apply(&self, vector: &[F::Element]) -> Result<Vec<F::Element>> {
		let vector = self.admit(vector, self.columns.len())?;
		let entry = |i| self.field.sum_of_products(self.columns.iter().map(|c| &c[i]).zip(&vector));
		Ok((0..self.height).map(entry).collect())
	}

	/// The transpose times a vector, which reads the entries in the order in which they lie.
	pub(super) fn apply_transposed(&self, vector: &[F::Element]) -> Vec<F::Element> {
		self.columns.iter().map(|own| self.field.sum_of_products(own.iter().zip(vector))).collect()
	}

	fn expect_same_field(&self, other: &Self) -> Result<()> {
		let fault = || Error::mismatch(&self.field.name(), &other.field.name());
		(self.field == other.field).then_some(()).ok_or_else(fault)
	}

	/// The product with a matrix on the right.
	pub fn times(&self, other: &Self) -> Result<Self> {
		self.expect_same_field(other)?;
		expect_length(other.height, self.columns.len())?;
		let rows = self.transpose();
		let product = |column: &Vec<_>| check_cancelled().map(|()| rows.apply_transposed(column));
		let columns = other.columns.iter().map(product).try_vec()?;
		Ok(Self::of_columns(&self.field, self.height, columns))
	}

	/// This matrix plus `factor` times `other`.
	pub fn plus_multiple(&self, factor: F::Element, other: &Self) -> Result<Self> {
		self.expect_same_field(other)?;
		self.size().into_iter().zip(other.size()).try_for_each(|(a, b)| expect_length(b, a))?;
		let (factor, mut sum) = (admit(&self.field, factor)?, self.clone());
		for (entry, c) in sum.columns.iter_mut().flatten().zip(other.columns.iter().flatten()) {
			self.field.add_product(entry, &factor, c);
		}
		Ok(sum)
	}

	/// The rank.
	pub fn rank(&self) -> Result<usize> {
		// The narrower way round has fewer dependences to lift.
		if self.columns.len() > self.height {
			return self.transpose().rank();
		}
		Ok(combinations(&self.field, &self.columns)?.iter().filter(|own| own.is_none()).count())
	}

	/// The determinant of a square matrix.
	pub fn determinant(&self) -> Result<F::Element> {
		expect_square(self.size())?;
		determinant(&self.field, &self.columns)
	}

	/// A basis of the vectors that the matrix sends to zero. Each ends in a 1, at a column that depends
	/// on those before it.
	pub fn kernel(&self) -> Result<Vec<Vec<F::Element>>> {
		let found = combinations(&self.field, &self.columns)?;
		let relation = |(j, own): (usize, &Option<Vec<_>>)| {
			let negated: Vec<_> = own.as_ref()?.iter().map(|c| self.field.neg(c)).collect();
			let mut vector = self.spread(&found, &negated);
			vector[j] = self.field.one();
			Some(vector)
		};
		Ok(found.iter().enumerate().filter_map(relation).collect())
	}

	/// The vector with `factors` at the first independent columns, and zero elsewhere.
	fn spread(&self, found: &Combinations<F>, factors: &[F::Element]) -> Vec<F::Element> {
		let mut factors = factors.iter().cloned();
		let entry = |own: &Option<_>| own.is_none().then(|| factors.next()).flatten();
		let entries = found[..self.columns.len()].iter().map(entry);
		entries.map(|entry| entry.unwrap_or_else(|| self.field.zero())).collect()
	}

	fn solve_all(&self, targets: &[Vec<F::Element>]) -> Result<Option<Vec<Vec<F::Element>>>> {
		let found = combinations(&self.field, &[&self.columns, targets].concat())?;
		let solutions = found[self.columns.len()..].iter();
		Ok(solutions.map(|own| Some(self.spread(&found, own.as_ref()?))).collect())
	}

	/// A vector that the matrix sends to `target`, if there is one. The others differ from it by the
	/// [kernel](Self::kernel).
	pub fn solve(&self, target: &[F::Element]) -> Result<Option<Vec<F::Element>>> {
		Ok(self.solve_all(&[self.admit(target, self.height)?])?.and_then(|mut all| all.pop()))
	}

	/// The inverse of a square matrix; `None` if it is singular.
	pub fn inverse(&self) -> Result<Option<Self>> {
		expect_square(self.size())?;
		let columns = self.solve_all(&Self::identity(self.field.clone(), self.height).columns)?;
		Ok(columns.map(|columns| Self::of_columns(&self.field, self.height, columns)))
	}
}

/// The rows, as in `[[1, 2], [3, 4]]`.
impl<F: Field> fmt::Display for FieldMatrix<F> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		let row = |i: usize| Vec::from_iter(self.columns.iter().map(|c| to_text(&self.field, &c[i]))).join(", ");
		let rows: Vec<_> = (0..self.height).map(|i| format!("[{}]", row(i))).collect();
		write!(f, "[{}]", rows.join(", "))
	}
}
