use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::*;

#[test]
fn carryless_products_are_sums_of_shifts() {
	let mut rng = SmallRng::seed_from_u64(0);
	let random = std::iter::repeat_with(|| rng.random::<[u64; 2]>()).take(200);
	for [a, b] in random.chain([[u64::MAX; 2], [0, 1], [1 << 63, u64::MAX]]) {
		let shifts = (0..64).filter(|i| b >> i & 1 == 1).map(|i| u128::from(a) << i);
		let expected = shifts.fold(5, |sum, term| sum ^ term);
		for simd in Simd::available() {
			let mut sum = [5, 0];
			simd.run(|simd| simd.add_carryless(&mut sum, a, b));
			assert_eq!(sum, [expected as u64, (expected >> 64) as u64], "{simd:?}");
		}
	}
}

#[test]
fn each_lane_keeps_its_own_residue_and_bound() {
	let primes = [3, 251, 65521, 1 << 30 | 3, 2_147_483_647, 7, 32003, 2_147_483_629];
	for simd in Simd::available() {
		let (mut sums, greatest) = ([0; 8], [primes.map(|p| p - 1); 3]);
		let wide = greatest.map(|lanes| lanes.map(u64::from));
		for round in 1..50 {
			simd.run(|simd| simd.add_lane_products(&mut sums, &wide, &greatest, &primes.map(u64::from)));
			for (sum, p) in sums.into_iter().zip(primes.map(u64::from)) {
				assert!(sum < p << 32 && sum % p == 3 * round % p, "{simd:?}");
			}
		}
	}
}
