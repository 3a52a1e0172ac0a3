use num_bigint::BigUint;
use num_traits::One;

use super::*;

/// With all coefficients p - 1, each of the cyclic product is as large as it can be.
#[test]
fn the_greatest_coefficients_fit_with_every_instruction_set() {
	let mersenne = |bits: u32| (BigUint::one() << bits) - 1u8;
	let near_48_bits = [(1u64 << 48) - 59, (1 << 48) + 21].map(BigUint::from);
	let others = [2u8.into(), (u64::MAX - 58).into()];
	for p in [19, 31, 61, 127, 521].map(mersenne).iter().chain(&near_48_bits).chain(&others) {
		for (simd, length) in Simd::available().flat_map(|s| [16, 32, 256].map(|n| (s, n))) {
			let transform = Transform::new(&Coefficients::new(p.clone(), &[]), length, simd).unwrap();
			let words = |n: BigUint| {
				let mut words = n.to_u64_digits();
				words.resize(transform.words(), 0);
				words.repeat(length)
			};
			let a = transform.forward(&words(p - 1u8));
			let found = transform.products(&[[&a, &a], [&a, &a]], 0..length);
			assert_eq!(found, words(BigUint::from(2 * length) % p), "{p} {length} {simd:?}");
		}
	}
}
