use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::field::{PrimeField, Rationals};
use crate::poly::lists::{sort_by_leads, without_multiples};
use crate::poly::order::SharedOrder;

fn list(order: SharedOrder, texts: &str) -> Vec<Polynomial<Rationals>> {
	let ring = PolyRing::new(Rationals, ["x", "y"]).unwrap().ordered(order);
	texts.split(',').map(|text| ring.parse(text).unwrap()).collect()
}

#[test]
fn wrong_candidates_fail_their_proofs() {
	let (graded, lex) = (|t| list(SharedOrder::Grevlex, t), |t| list(SharedOrder::Lex, t));
	let generators = graded("x*y - 1, y^2 - x");
	let source = graded("x^2 - y, x*y - 1, y^2 - x");
	assert_eq!(is_basis_that_holds(&source, &generators), Ok(true));
	for wrong in ["x*y - 1, y^2 - x", "x^2 - 2*y, x*y - 1, y^2 - x", "x^2 - y, x*y - 8, y^2 - 8*x", "x^2 - y, x*y - 1, y^2 - x + x*y - 1"] {
		assert_eq!(is_basis_that_holds(&graded(wrong), &generators), Ok(false), "{wrong}");
	}
	let target = lex("x^3 - 1, y - x^2");
	assert_eq!(is_conversion(&source, &generators, &target), Ok(true));
	assert_eq!(is_conversion(&target, &target, &source), Ok(true));
	// A larger ideal, a smaller one, another of the same degree, and the whole ring.
	for wrong in ["x - 1, y - 1", "x^4 - x, y - x^2", "x^3 + 1, y - x^2", "1"] {
		assert_eq!(is_conversion(&source, &generators, &lex(wrong)), Ok(false), "{wrong}");
	}
	for wrong in ["x - 1, y - 1", "x^2 - y, y^2 - x", "x^2 - y, x*y - 8, y^2 - 8*x", "1"] {
		assert_eq!(is_conversion(&target, &target, &graded(wrong)), Ok(false), "{wrong}");
	}
	let curve = graded("x^2 - y");
	assert_eq!(is_conversion(&curve, &curve, &lex("y - x^2")), Ok(true));
	assert_eq!(is_conversion(&curve, &curve, &lex("x, y")), Ok(false));
}

proptest! {
	#![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..Config::default() })]

	/// Among monomials and a few binomials, often a single pair fails.
	#[test]
	fn the_criterion_agrees_with_all_pairs(
		terms in prop::collection::vec((prop::array::uniform4(0..3u32), prop::array::uniform4(0..3u32), 0..4u64), 3..9),
	) {
		let ring = PolyRing::new(PrimeField::new(3).unwrap(), ["a", "b", "c", "d"]).unwrap().ordered(SharedOrder::Grevlex);
		let mut basis: Vec<_> = terms.iter().map(|&(m, n, c)| ring.polynomial([(1, m), (u64::from(c == 0), n)]).unwrap()).collect();
		sort_by_leads(&mut basis);
		let basis = monic_all(&without_multiples(basis, |g| g.monomial(0))).unwrap();
		let half = |f: &Polynomial<_>, g: &Polynomial<_>| {
			let cofactor: Vec<_> = g.monomial(0).iter().zip(f.monomial(0)).map(|(a, b)| a.saturating_sub(*b)).collect();
			f.times_term(&1, &cofactor).unwrap()
		};
		let all: Vec<_> = basis.iter().flat_map(|f| basis.iter().map(|g| half(f, g).minus(&half(g, f)))).collect();
		prop_assert_eq!(is_groebner(&basis), reduce_to_zero(&basis, &all));
	}
}
