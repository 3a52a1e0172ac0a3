use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::quadrics::Sieve;
use crate::field::PrimeField;
use crate::poly::PolyRing;

/// The quadrics span only four dimensions, so that many points solve them, and the sieve's sums surely span as many.
#[test]
fn a_sieve_passes_just_the_solutions_from_any_start() {
	const VARIABLES: usize = 11;
	let ring = PolyRing::new(PrimeField::new(2).unwrap(), (0..VARIABLES).map(|v| format!("x{v}"))).unwrap();
	let mut rng = SmallRng::seed_from_u64(0);
	let quadrics = [(); 4].map(|()| {
		let pairs = (0..=VARIABLES).flat_map(|i| (i..=VARIABLES).map(move |j| (i, j))).filter(|_| rng.random());
		ring.polynomial(pairs.map(|(i, j)| (1, Vec::from_iter((0..VARIABLES).map(|v| u32::from(v == i || v == j)))))).unwrap()
	});
	let sieve = Sieve::new(&Vec::from_iter(quadrics.iter().cycle().take(16).cloned()), 5).unwrap();
	for uppers in [0..64, 13..50, 32..33] {
		let solves = |point: &u64| {
			let coordinates = Vec::from_iter((0..VARIABLES).map(|v| point >> v & 1));
			quadrics.iter().all(|f| f.evaluate(&coordinates) == Ok(0))
		};
		let mut found = Vec::new();
		sieve.sift(uppers.clone(), &mut |point| found.push(point));
		assert_eq!(found, Vec::from_iter((uppers.start << 5..uppers.end << 5).filter(solves)));
	}
}
