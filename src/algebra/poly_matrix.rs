//! Matrices of polynomials.

use std::fmt;

use super::FieldMatrix;
use super::matrix::{columns_of, expect_length, expect_square, transposed};
use super::module::Module;
use crate::field::Field;
use crate::groebner::Ideal;
use crate::poly::minors::Minors;
use crate::poly::{Expression, PolyRing, Polynomial};
use crate::work::{Pace, Race, TryVec, check_cancelled};
use crate::{Result, Settings};

/// A matrix of polynomials. A vector is a list of polynomials, and stands for a column.
///
/// ```
/// use chardec::{PolyMatrix, PolyRing, field::Rationals};
///
/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
/// let jacobian = PolyMatrix::jacobian(&ring, [ring.parse("x + y"), ring.parse("x*y")])?;
/// assert_eq!(jacobian.to_string(), "[[1, 1], [y, x]]");
/// assert_eq!(jacobian.determinant()?, ring.parse("x - y")?);
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PolyMatrix<F: Field> {
	/// Zero. It holds the ring and the settings.
	context: Ideal<F>,
	height: usize,
	columns: Vec<Vec<Polynomial<F>>>,
}

impl<F: Field> PolyMatrix<F> {
	/// The matrix with these rows, which must be of one length.
	pub fn new(ring: &PolyRing<F>, rows: impl IntoIterator<Item: IntoIterator<Item: Into<Expression<F>>>>) -> Result<Self> {
		let rows = rows.into_iter().map(|row| row.into_iter().map(|f| ring.expand(f)).try_vec());
		let (height, columns) = columns_of(rows.try_vec()?)?;
		Ok(Self { context: Ideal::spanned(ring, Vec::new()), height, columns })
	}

	/// The partial derivatives, with a row for each polynomial and a column for each variable.
	pub fn jacobian(ring: &PolyRing<F>, polynomials: impl IntoIterator<Item: Into<Expression<F>>>) -> Result<Self> {
		let list = polynomials.into_iter().map(|f| ring.expand(f)).try_vec()?;
		let columns = (0..ring.arity()).map(|v| list.iter().map(|f| f.derivative(v)).collect());
		let context = Ideal::spanned(ring, Vec::new());
		Ok(Self { context, height: list.len(), columns: columns.collect() })
	}

	/// Uses `settings` for the bases behind [`Self::kernel`] and [`Self::solve`].
	#[must_use]
	pub fn with_settings(self, settings: Settings) -> Self {
		Self { context: self.context.with_settings(settings), ..self }
	}

	/// The ring of the entries.
	pub fn ring(&self) -> &PolyRing<F> {
		self.context.ring()
	}

	/// The numbers of rows and of columns.
	pub fn size(&self) -> [usize; 2] {
		[self.height, self.columns.len()]
	}

	/// The columns.
	pub fn columns(&self) -> &[Vec<Polynomial<F>>] {
		&self.columns
	}

	/// The transpose, whose columns are this matrix's rows.
	#[must_use]
	pub fn transpose(&self) -> Self {
		let columns = transposed(self.columns.clone(), self.height);
		Self { context: self.context.clone(), height: self.columns.len(), columns }
	}

	/// The matrix of the values at a point.
	pub fn evaluate(&self, point: &[F::Element]) -> Result<FieldMatrix<F>> {
		let values = |column: &Vec<Polynomial<F>>| column.iter().map(|f| f.evaluate(point)).try_vec();
		let columns = self.columns.iter().map(values).try_vec()?;
		Ok(FieldMatrix::of_columns(self.ring().field(), self.height, columns))
	}

	fn admit(&self, vector: &[Polynomial<F>], length: usize) -> Result<Vec<Polynomial<F>>> {
		expect_length(vector.len(), length)?;
		vector.iter().map(|f| self.ring().admit(f)).try_vec()
	}

	/// The product with a vector.
	pub fn apply(&self, vector: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let vector = self.admit(vector, self.columns.len())?;
		let entry = |i: usize| {
			let products = self.columns.iter().zip(&vector).map(|(column, f)| column[i].times(f));
			self.ring().expand(products.sum::<Expression<F>>())
		};
		(0..self.height).map(entry).try_vec()
	}

	/// The product with a matrix on the right.
	pub fn times(&self, other: &Self) -> Result<Self> {
		self.ring().expect_alike(other.ring())?;
		expect_length(other.height, self.columns.len())?;
		let columns = other.columns.iter().map(|column| self.apply(column)).try_vec()?;
		Ok(Self { context: self.context.clone(), height: self.height, columns })
	}

	/// The determinant of a square matrix.
	pub fn determinant(&self) -> Result<Polynomial<F>> {
		expect_square(self.size())?;
		let (first, second) = (self.clone(), self.clone());
		// Laplace's expansion has 2^n minors, but wins by far with many variables or many zeros.
		Race::new()
			.with(Pace::at(100), move || first.determinant_by_expansion())
			.with(Pace::at(100), move || second.determinant_by_elimination())
			.run()
	}

	fn determinant_by_expansion(&self) -> Result<Polynomial<F>> {
		let none = Minors::of_no_rows(self.ring());
		let minors = self.columns.iter().try_fold(none, |minors, own| minors.with_row(own))?;
		Ok(minors.polynomials().pop().unwrap_or_else(|| self.ring().zero()))
	}

	fn determinant_by_elimination(&self) -> Result<Polynomial<F>> {
		let (rank, minor) = self.eliminate()?;
		Ok(if rank == self.height { minor } else { self.ring().zero() })
	}

	/// The rank over the field of fractions.
	pub fn rank(&self) -> Result<usize> {
		// The rank at a point is a lower bound, which mostly is all that there can be.
		let (field, most) = (self.ring().field(), self.height.min(self.columns.len()));
		let rng = &mut rand::SeedableRng::seed_from_u64(0);
		let point = crate::field::random::random_point(field, self.ring().arity(), rng);
		match self.evaluate(&point) {
			Ok(values) if values.rank()? == most => Ok(most),
			_ => Ok(self.eliminate()?.0),
		}
	}

	/// Bareiss's elimination without fractions. Gives the rank, and a largest nonzero minor.
	fn eliminate(&self) -> Result<(usize, Polynomial<F>)> {
		let (mut rest, mut minor, mut is_odd) = (self.columns.clone(), self.ring().one(), false);
		loop {
			let entries = rest.iter().enumerate().flat_map(|(j, column)| {
				let nonzero = column.iter().enumerate().filter(|(_, f)| !f.is_zero());
				nonzero.map(move |(i, f)| (f.terms().len(), i, j))
			});
			let Some((_, i, j)) = entries.min() else {
				return Ok((self.columns.len() - rest.len(), if is_odd { -minor } else { minor }));
			};
			let mut chosen = rest.remove(j);
			let pivot = chosen.remove(i);
			for column in &mut rest {
				let factor = column.remove(i);
				for (entry, beside) in column.iter_mut().zip(&chosen) {
					check_cancelled()?;
					*entry = entry.times(&pivot)?.minus(&factor.times(beside)?).divided_by(&minor)?;
				}
			}
			(minor, is_odd) = (pivot, is_odd ^ ((i + j) % 2 == 1));
		}
	}

	/// The ideal of the minors of a size. Its generators are those that are not zero, in the
	/// lexicographic order of their rows and then of their columns.
	///
	/// ```
	/// use chardec::{PolyMatrix, PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["a", "b", "c", "d"])?;
	/// let [a, b, c, d] = ring.symbols()?;
	/// let twisted_cubic = PolyMatrix::new(&ring, [[a, b, c], [b, c, d]])?.minors(2)?;
	/// assert_eq!(twisted_cubic.to_string(), "<a*c - b^2, a*d - b*c, b*d - c^2>");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn minors(&self, size: usize) -> Result<Ideal<F>> {
		let (rows, mut found) = (self.transpose().columns, Vec::new());
		// The minors of some rows, how many rows they lack, and the first that may be added.
		let mut pending = vec![(Minors::of_no_rows(self.ring()), size, 0)];
		while let Some((minors, missing, next)) = pending.pop() {
			if missing == 0 {
				found.extend(minors.polynomials());
			} else if missing <= rows.len() - next && !minors.0.is_empty() {
				let larger = minors.with_row(&rows[next])?;
				pending.extend([(minors, missing, next + 1), (larger, missing - 1, next + 1)]);
			}
		}
		Ok(self.context.derived(self.ring(), found))
	}

	fn module(&self) -> Module<'_, F> {
		Module { context: &self.context, rank: self.height, generators: &self.columns }
	}

	/// Generators of the module of vectors that the matrix sends to zero: the syzygies of its columns.
	/// They need not be the fewest.
	pub fn kernel(&self) -> Result<Vec<Vec<Polynomial<F>>>> {
		self.module().syzygies()
	}

	/// A vector of polynomials that the matrix sends to `target`, if there is one. For fractions, solve
	/// with a [`FieldMatrix`] over [`RationalFunctions`](crate::extension::RationalFunctions).
	pub fn solve(&self, target: &[Polynomial<F>]) -> Result<Option<Vec<Polynomial<F>>>> {
		let found = self.module().cofactors(&[self.admit(target, self.height)?])?;
		Ok(found.and_then(|mut all| all.pop()))
	}
}

/// Equal entries in equal rings, whatever the settings.
impl<F: Field> PartialEq for PolyMatrix<F> {
	fn eq(&self, other: &Self) -> bool {
		(self.ring(), self.height, &self.columns) == (other.ring(), other.height, &other.columns)
	}
}

/// The rows, as in `[[x, 1], [0, y]]`.
impl<F: Field> fmt::Display for PolyMatrix<F> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		write!(f, "{:?}", self.transpose().columns)
	}
}
