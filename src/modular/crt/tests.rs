use super::*;
use crate::modular::Primes;

#[test]
fn a_carry_runs_through_full_limbs() {
	let mut limbs = [u64::MAX, u64::MAX, u64::MAX, 0];
	add_multiple(&mut limbs, &[1], 1);
	assert_eq!(limbs, [0, 0, 0, 1]);
}

#[test]
fn recovers_integers_of_every_size_and_sign() {
	for count in [1, 2, 3, LEAF, LEAF + 1, 3 * LEAF + 5] {
		let primes: Vec<_> = Primes::new(7).take(count).collect();
		let crt = ChineseRemainder::new(&primes).unwrap();
		let half = BigInt::from(crt.modulus() >> 1);
		for n in [0.into(), 1.into(), (-5).into(), &half / 3, -&half, half] {
			let residues = primes.iter().map(|field| field.integer(&n));
			assert_eq!(crt.times(&1u8.into()).combine(residues), n);
		}
	}
}
