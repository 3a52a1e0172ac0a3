use super::*;

#[test]
fn agrees_with_trial_division() {
	for n in (0..5000).chain((1 << 32) - 200..(1 << 32) + 200u64) {
		assert_eq!(is_prime(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
	}
}

#[test]
fn sees_through_strong_pseudoprimes() {
	assert!(!is_prime(151 * 751 * 28351));
	assert!(!is_prime(48781 * 97561));
	assert!(!is_prime(149_491 * 747_451 * 34_233_211));
	assert!(is_prime(u64::MAX - 58));
	// A strong pseudoprime to the first thirteen prime bases, and two Mersenne numbers.
	assert!(!is_probable_prime(&(BigUint::from(1_287_836_182_261u64) * 2_575_672_364_521u64)));
	assert!(!is_probable_prime(&((BigUint::one() << 67) - 1u8)));
	assert!(is_probable_prime(&((BigUint::one() << 127) - 1u8)));
}
