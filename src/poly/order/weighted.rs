//! Orders that compare weighted degrees.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Zero;

use super::{SharedOrder, TermOrder};
use crate::{Error, Result};

fn compare_weights<W: Copy + Into<i128>>(weights: &[W], a: &[u32], b: &[u32]) -> Ordering {
	let gaps = a.iter().zip(b).map(|(&x, &y)| i128::from(x) - i128::from(y));
	gaps.zip(weights).map(|(gap, &weight)| gap * weight.into()).sum::<i128>().cmp(&0)
}

fn expect_weights(weights: usize, variables: usize) -> Result<()> {
	if weights == variables {
		return Ok(());
	}
	Err(Error::Invalid(format!("the order has weights for {weights} variables, but there are {variables}")))
}

/// The weighted degree decides first, and another order breaks ties.
///
/// ```
/// use chardec::order::{Lex, TermOrder, Weighted};
///
/// assert!(Weighted::new([3, 1], Lex).compare(&[1, 0], &[0, 2]).is_gt());
/// ```
#[derive(Clone, Debug)]
pub struct Weighted {
	weights: Vec<u32>,
	ties: SharedOrder,
}

impl Weighted {
	/// One weight for each variable, smallest variable first.
	pub fn new(weights: impl Into<Vec<u32>>, ties: impl TermOrder) -> Self {
		Self { weights: weights.into(), ties: SharedOrder::new(ties) }
	}
}

impl TermOrder for Weighted {
	fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
		compare_weights(&self.weights, a, b).then_with(|| self.ties.compare(a, b))
	}

	fn name(&self) -> String {
		format!("weighted({:?}, {})", self.weights, self.ties.name())
	}

	fn admits(&self, variables: usize) -> Result<()> {
		expect_weights(self.weights.len(), variables).and(self.ties.admits(variables))
	}
}

/// Each row of a matrix is a weighted degree, and the first that differs decides.
///
/// ```
/// use chardec::order::{Matrix, TermOrder};
///
/// assert!(Matrix::new([[1, 1], [0, -1]])?.compare(&[2, 0], &[1, 1]).is_gt());
/// assert!(Matrix::new([[1, 1], [2, 2]]).is_err());
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Matrix {
	rows: Vec<Vec<i64>>,
}

impl Matrix {
	/// Each row has one weight for each variable, smallest variable first.
	///
	/// Fails unless the columns are independent and each starts, after any zeros, positive.
	pub fn new(rows: impl IntoIterator<Item: Into<Vec<i64>>>) -> Result<Self> {
		let rows: Vec<Vec<i64>> = rows.into_iter().map(Into::into).collect();
		let width = rows.first().map_or(0, Vec::len);
		let starts_positive = |column: usize| rows.iter().map(|row| row[column]).find(|&w| w != 0) > Some(0);
		let cause = if rows.iter().any(|row| row.len() != width) {
			"its rows differ in length"
		} else if !(0..width).all(starts_positive) {
			"the first nonzero weight of each variable must be positive"
		} else if !has_independent_columns(&rows, width) {
			"its columns are dependent, so some monomials would tie"
		} else {
			return Ok(Self { rows });
		};
		Err(Error::Invalid(format!("the matrix defines no term order: {cause}")))
	}
}

/// By Bareiss's elimination, which stays in the integers.
fn has_independent_columns(rows: &[Vec<i64>], width: usize) -> bool {
	let mut rows: Vec<Vec<BigInt>> = rows.iter().map(|row| row.iter().map(|&w| w.into()).collect()).collect();
	let mut previous = BigInt::from(1);
	for column in 0..width {
		let Some(at) = rows.iter().position(|row| !row[column].is_zero()) else { return false };
		let pivot = rows.swap_remove(at);
		for row in &mut rows {
			*row = row.iter().zip(&pivot).map(|(x, y)| (x * &pivot[column] - y * &row[column]) / &previous).collect();
		}
		previous = pivot[column].clone();
	}
	true
}

impl TermOrder for Matrix {
	fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
		self.rows.iter().map(|row| compare_weights(row, a, b)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
	}

	fn name(&self) -> String {
		format!("matrix({})", self.rows.iter().map(|row| format!("{row:?}")).collect::<Vec<_>>().join(", "))
	}

	fn is_graded(&self) -> bool {
		self.rows.first().is_some_and(|row| row.iter().all(|&weight| weight > 0 && weight == row[0]))
	}

	fn admits(&self, variables: usize) -> Result<()> {
		expect_weights(self.rows.first().map_or(0, Vec::len), variables)
	}
}
