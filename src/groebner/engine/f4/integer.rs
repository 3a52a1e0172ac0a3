//! Exact remainders over Q without fractions, which would cost a gcd for every entry.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::matrix::Matrix;
use super::row::{Row, SparseRow};
use crate::Result;
use crate::field::euclid::gcd;
use crate::work::{check_cancelled, parallel, spend};

/// Every row modulo the pivots, as integers and their common denominator. Unlike elsewhere, the
/// pivots need not be monic.
pub(super) fn remainders(matrix: &Matrix, values: &[&[BigInt]]) -> Result<Vec<(SparseRow<Vec<BigInt>>, BigInt)>> {
	parallel::try_map(&matrix.rows, |&row| remainder(matrix, values, row))
}

fn remainder(matrix: &Matrix, values: &[&[BigInt]], row: Row) -> Result<(SparseRow<Vec<BigInt>>, BigInt)> {
	let (mut dense, mut denominator) = (vec![BigInt::zero(); matrix.width()], BigInt::one());
	for (&column, value) in matrix.columns(row).iter().zip(values[row.source as usize]) {
		dense[column as usize] = value.clone();
	}
	for (column, &pivot) in matrix.pivots.iter().enumerate() {
		let (entry, source) = (std::mem::take(&mut dense[column]), values[pivot.source as usize]);
		if entry.is_zero() {
			continue;
		}
		let words = 1 + entry.bits() / 64;
		spend(source.len() as u64 * (60 + words * (2 + source[0].bits() / 32)));
		check_cancelled()?;
		let common = BigInt::from(gcd(entry.magnitude(), source[0].magnitude()));
		let (factor, scale) = (entry / &common, &source[0] / common);
		if !scale.is_one() {
			spend((dense.len() - column) as u64 * (4 + words * (1 + scale.bits() / 64)));
			dense[column..].iter_mut().filter(|value| !value.is_zero()).for_each(|value| *value *= &scale);
			denominator *= scale;
		}
		for (&other, value) in matrix.columns(pivot).iter().zip(&source[1..]) {
			dense[other as usize] -= &factor * value;
		}
	}
	let (columns, values) = (0..).zip(dense).filter(|(_, value)| !value.is_zero()).unzip();
	Ok((SparseRow { columns, values }, denominator))
}
