use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::*;

#[test]
fn agrees_with_the_binary_gcd() {
	let mut rng = SmallRng::seed_from_u64(1);
	let mut number = || {
		let limbs: Vec<u64> =
			(0..rng.random_range(0..9)).map(|_| [0, u64::MAX, rng.random(), rng.random()][rng.random_range(0..4)]).collect();
		from_limbs(&limbs)
	};
	for _ in 0..2000 {
		let common = number();
		let (a, b) = (number() * &common, number() * &common);
		assert_eq!(gcd(&a, &b), a.gcd(&b));
	}
}

#[test]
fn long_numbers_use_up_a_budget() {
	use crate::work::{MILLISECOND, check_cancelled, within_budget};

	let is_affordable = |exponent: u32| {
		let [a, b] = [3u8, 5].map(|base| BigUint::from(base).pow(exponent));
		let job = || Ok(gcd(&a, &b)).and_then(|found| check_cancelled().map(|()| found));
		within_budget(MILLISECOND, job).unwrap().is_some()
	};
	assert!(is_affordable(100) && !is_affordable(30_000));
}
