//! Gaussian elimination on the columns of a matrix: on the field's kernel, or over Q modulo primes.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Zero;

use crate::Result;
use crate::field::{Field, Kind, PrimeField, Rationals, over_common_denominator};
use crate::groebner::engine::choice::backend;
use crate::groebner::engine::dependences::Dependence;
use crate::modular::{ChineseRemainder, Primes, RationalRow, lift_integer_rows};
use crate::poly::PolyRing;
use crate::poly::order::SharedOrder;
use crate::work::{check_cancelled, parallel};

type Column<F> = Vec<<F as Field>::Element>;

/// For each column, its combination of the independent columns before it; `None` if it is independent.
pub(super) type Combinations<F> = Vec<Option<Column<F>>>;

fn dependences<F: Field>(field: &F, columns: &[Column<F>]) -> Result<Vec<Dependence<F::Element>>> {
	backend(&PolyRing::assemble(field.clone(), [].into(), SharedOrder::Lex)).dependences(columns)
}

pub(super) fn combinations<F: Field>(field: &F, columns: &[Column<F>]) -> Result<Combinations<F>> {
	let Kind::Rationals(map) = field.structure().kind else { return directly(field, columns) };
	let lifted = lifted_combinations(&map.forward_rows(columns))?;
	Ok(lifted.into_iter().map(|own| own.map(|values| map.backward_all(values))).collect())
}

fn directly<F: Field>(field: &F, columns: &[Column<F>]) -> Result<Combinations<F>> {
	let combination = |own| match own {
		Dependence::Combination(values) => Some(values),
		Dependence::Independent { .. } => None,
	};
	Ok(dependences(field, columns)?.into_iter().map(combination).collect())
}

/// The columns form a square.
pub(super) fn determinant<F: Field>(field: &F, columns: &[Column<F>]) -> Result<F::Element> {
	match field.structure().kind {
		Kind::Rationals(map) => Ok(map.backward(lifted_determinant(&map.forward_rows(columns))?)),
		_ => product_of_pivots(field, columns),
	}
}

fn product_of_pivots<F: Field>(field: &F, columns: &[Column<F>]) -> Result<F::Element> {
	let (mut product, mut places) = (field.one(), Vec::new());
	for own in dependences(field, columns)? {
		let Dependence::Independent { place, pivot } = own else { return Ok(field.zero()) };
		let inversions = places.iter().filter(|&&earlier| earlier > place).count();
		product = field.mul(&product, &if inversions % 2 == 0 { pivot } else { field.neg(&pivot) });
		places.push(place);
	}
	Ok(product)
}

/// The columns of integers that result from clearing the denominators of each row, and their product.
fn integer_columns(columns: &[Column<Rationals>]) -> (Vec<Vec<BigInt>>, BigInt) {
	let (mut integers, mut product) = (vec![Vec::new(); columns.len()], BigInt::from(1));
	for i in 0..columns.first().map_or(0, Vec::len) {
		let (row, denominator) = over_common_denominator(columns.iter().map(|column| &column[i]));
		integers.iter_mut().zip(row).for_each(|(column, entry)| column.push(entry));
		product *= denominator;
	}
	(integers, product)
}

fn reduced(field: PrimeField, columns: &[Vec<BigInt>]) -> Vec<Vec<u64>> {
	columns.iter().map(|column| column.iter().map(|n| field.integer(n)).collect()).collect()
}

/// Columns that are independent modulo a prime are so over Q, and each combination is checked. So
/// the result is exact.
fn lifted_combinations(columns: &[Column<Rationals>]) -> Result<Combinations<Rationals>> {
	let (integers, _) = integer_columns(columns);
	let (is_independent, rows) = lift_integer_rows(Primes::fixed(), |field| {
		let found = directly(&field, &reduced(field, &integers))?;
		let shape: Vec<bool> = found.iter().map(Option::is_none).collect();
		Ok(Some((shape, found.into_iter().flatten().collect())))
	})?;
	let (mut rows, mut independent, mut found) = (rows.into_iter(), Vec::new(), Vec::new());
	for (column, is_independent) in integers.iter().zip(is_independent) {
		check_cancelled()?;
		match (!is_independent).then(|| rows.next()).flatten() {
			Some(row) if combines(&row, &independent, column) => found.push(Some(row.into_fractions())),
			// The input was made to defeat the fixed primes.
			Some(_) => return directly(&Rationals, columns),
			None => {
				independent.push(column);
				found.push(None);
			}
		}
	}
	Ok(found)
}

fn combines(factors: &RationalRow, columns: &[&Vec<BigInt>], target: &[BigInt]) -> bool {
	let denominator = BigInt::from(factors.denominator.clone());
	target.iter().enumerate().all(|(i, entry)| {
		let terms = factors.numerators.iter().zip(columns).filter(|(_, own)| !own[i].is_zero());
		terms.map(|(factor, own)| factor * &own[i]).sum::<BigInt>() == entry * &denominator
	})
}

/// With as many primes as Hadamard's bound asks for.
fn lifted_determinant(columns: &[Column<Rationals>]) -> Result<BigRational> {
	const PRIME_BITS: u64 = 30;
	let (integers, denominator) = integer_columns(columns);
	let square_norm = |column: &Vec<BigInt>| column.iter().map(|n| n.magnitude().pow(2)).sum();
	let bound: BigUint = integers.iter().map::<BigUint, _>(square_norm).product();
	let primes: Vec<_> = Primes::fixed().take((bound.bits() / 2 + 2).div_ceil(PRIME_BITS) as usize).collect();
	let residues = parallel::try_map(&primes, |&field| product_of_pivots(&field, &reduced(field, &integers)))?;
	let numerator = ChineseRemainder::new(&primes)?.combine(&residues)?;
	Ok(Rationals.mul(&numerator.into(), &BigRational::from(denominator).recip()))
}
