use super::*;

fn long_sums_are_exact<const N: usize>(p: BigUint) {
	let kernel = WideKernel::<N>::new(&p).unwrap();
	let (mut sum, mut exact, mut x) = (kernel.blank(), BigUint::ZERO, &p - 2u8);
	for _ in 0..300 {
		let y = &p - 1u8 - (&x >> 7);
		kernel.add_product(&mut sum, &kernel.import(&x), &kernel.negate(&kernel.import(&y)));
		exact += &x * (&p - &y);
		assert_eq!(kernel.export(&kernel.take(&mut sum.clone())), &exact % &p);
		x = (&x * &x + 3u8) % &p;
	}
}

#[test]
fn agrees_with_big_integers() {
	let two = BigUint::from(2u8);
	long_sums_are_exact::<1>(two.pow(32) - 5u8);
	long_sums_are_exact::<1>(two.pow(64) - 59u8);
	long_sums_are_exact::<4>(two.pow(127) - 1u8);
	long_sums_are_exact::<4>(two.pow(256) - 189u8);
}
