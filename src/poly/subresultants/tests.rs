use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::extension::Extension;
use crate::field::erased::AnyField;
use crate::field::{BigPrimeField, PrimeField, Rationals};
use crate::poly::PolyRing;

type Terms = Vec<(i64, [u32; 3])>;

fn determinant<F: Field>(rows: &[Vec<Polynomial<F>>]) -> Polynomial<F> {
	let [top, rest @ ..] = rows else { unreachable!() };
	if rest.is_empty() {
		return top[0].clone();
	}
	let cofactor = |(k, entry): (usize, &Polynomial<F>)| {
		let minor: Vec<_> = rest.iter().map(|row| [&row[..k], &row[k + 1..]].concat()).collect();
		let product = entry.times(&determinant(&minor)).unwrap();
		if k % 2 == 0 { product } else { -product }
	};
	top[0].ring().sum(top.iter().enumerate().filter(|(_, entry)| !entry.is_zero()).map(cofactor))
}

/// The determinant of the shifts of `f` and `g`, with the polynomials themselves as the last column.
fn by_definition<F: Field>(f: &Polynomial<F>, g: &Polynomial<F>, j: u32) -> Polynomial<F> {
	let (m, n) = (f.degree_in(1), g.degree_in(1));
	let shifts = (0..n - j).rev().map(|k| (f, k)).chain((0..m - j).rev().map(|k| (g, k)));
	let row = |(p, k): (&Polynomial<F>, u32)| {
		let shifted = p.times(&p.ring().power_of(1, k)).unwrap();
		let mut row: Vec<_> = (j + 1..m + n - j).rev().map(|e| shifted.coefficient_of(1, e)).collect();
		row.push(shifted);
		row
	};
	determinant(&shifts.map(row).collect::<Vec<_>>())
}

fn both_methods_are_right<F: Field>(field: F, terms: [&Terms; 2]) {
	let ring = PolyRing::new(field.clone(), ["a", "x", "b"]).unwrap();
	// Over an extension, the coefficients are not all in the prime field.
	let element = |c: i64| field.add(&field.integer(&c.into()), &field.nth(&(c.unsigned_abs() % 11).into()));
	let sixth = field.inv(&field.nth(&6u8.into())).unwrap();
	let mut pair = terms.map(|terms| ring.sum_of_terms(terms.iter().map(|(c, m)| (element(*c), m))).scaled(&sixth));
	pair.sort_by_key(|f| f.degree_in(1));
	let [g, f] = &pair;
	for j in 0..g.degree_in(1) {
		let expected = by_definition(f, g, j);
		assert_eq!(Grid::new(f, g, 1, j as usize).unwrap().subresultant(f, g).unwrap(), expected);
		let all = remainders::regular_subresultants(f, g, 1).unwrap();
		let is_regular = |s: &Polynomial<F>| !s.is_zero() && s.degree_in(1) == j;
		assert_eq!(all.into_iter().find(is_regular), Some(expected).filter(is_regular));
	}
}

fn terms() -> impl Strategy<Value = Terms> {
	let coefficient = prop_oneof![-3..4i64, any::<i64>()];
	prop::collection::vec((coefficient, [0..2u32, 0..5, 0..2]), 1..6)
}

proptest! {
	#![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

	#[test]
	fn subresultants_are_their_determinants(f in terms(), g in terms()) {
		both_methods_are_right(Rationals, [&f, &g]);
		both_methods_are_right(PrimeField::new(11).unwrap(), [&f, &g]);
		for (p, k) in [(2, 4), (3, 3)] {
			both_methods_are_right(AnyField::new(&Extension::galois(PrimeField::new(p).unwrap(), k).unwrap()), [&f, &g]);
		}
		both_methods_are_right(AnyField::new(&BigPrimeField::new(((1u128 << 127) - 1).into()).unwrap()), [&f, &g]);
	}
}
