//! Division by a finished basis, with the matrices of F4.

use num_bigint::BigInt;

use super::builder::{Builder, Halt, too_large};
use super::linear::Elimination;
use super::matrix::{Exponents, Matrix};
use super::row::SparseRow;
use super::skeleton::Skeleton;
use super::{Setup, Sparse, integer, narrowest_packing, starting_values};
use crate::Result;
use crate::groebner::engine::any_kernel::AnyKernel;
use crate::poly::{Support, exponent_overflow};

/// `all` has the monomials of each polynomial and their number. The first `divisors` are the basis.
fn division_matrix(setup: &Setup, all: Vec<(&Support, usize)>, divisors: usize) -> Result<(Matrix, Exponents)> {
	let mut packing = narrowest_packing(setup, &Vec::from_iter(all.iter().map(|&(support, _)| support)))?;
	loop {
		let mut skeleton = Skeleton::new(packing);
		all.iter().for_each(|&(support, terms)| skeleton.push_exponents(support, terms));
		skeleton.activate_known(divisors);
		let mut builder = Builder::new(&skeleton, None, Vec::new());
		(divisors..all.len()).for_each(|dividend| builder.add_whole(dividend as u32));
		match builder.symbolic_preprocessing(u64::MAX) {
			Ok((matrix, columns)) => {
				return Ok((matrix, columns.exponents(&skeleton.packing, std::iter::empty())));
			}
			Err(Halt::TooLarge) => return Err(too_large()),
			Err(Halt::Failed(error)) => return Err(error),
			Err(Halt::Overflow) => packing = skeleton.packing.widened().ok_or_else(exponent_overflow)?,
		}
	}
}

fn polynomial<V>(exponents: &Exponents, row: SparseRow<V>) -> Sparse<V> {
	Sparse { support: exponents.support(None, &row.columns), values: row.values }
}

/// The remainders of `dividends` by `basis`.
pub(in crate::groebner::engine) fn normal_forms(
	kernel: &dyn AnyKernel,
	setup: &Setup,
	basis: &[Sparse],
	dividends: &[Sparse],
) -> Result<Vec<Sparse>> {
	let all = basis.iter().chain(dividends).map(|p| (&p.support, p.values.len())).collect();
	let (matrix, exponents) = division_matrix(setup, all, basis.len())?;
	let values = basis.iter().chain(dividends).map(|p| p.values.clone()).collect();
	let rows = Elimination::new(kernel, &matrix, &starting_values(kernel, values, basis.len())?).remainders()?;
	Ok(rows.into_iter().map(|row| polynomial(&exponents, row)).collect())
}

/// The remainders over Q of integer polynomials. Each remainder comes with its denominator.
pub(in crate::groebner::engine) fn integer_normal_forms(
	setup: &Setup,
	basis: &[Sparse<Vec<BigInt>>],
	dividends: &[Sparse<Vec<BigInt>>],
) -> Result<Vec<(Sparse<Vec<BigInt>>, BigInt)>> {
	let all = basis.iter().chain(dividends).map(|p| (&p.support, p.values.len())).collect();
	let (matrix, exponents) = division_matrix(setup, all, basis.len())?;
	let values: Vec<_> = basis.iter().chain(dividends).map(|p| &p.values[..]).collect();
	let rows = integer::remainders(&matrix, &values)?;
	Ok(rows.into_iter().map(|(row, denominator)| (polynomial(&exponents, row), denominator)).collect())
}
