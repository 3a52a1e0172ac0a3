use super::*;
use crate::modular::Primes;

#[test]
fn growing_denominators_take_half_the_primes() {
	let mut primes = Primes::new(7);
	let check_field = &primes.next().unwrap();
	// The powers of 1000/1001 have up to 1266 bits above and below, and 46 primes over 1380.
	let fields: Vec<_> = primes.take(46).collect();
	let image = |field: &PrimeField| {
		let ratio = field.mul(&1000, &field.inv(&1001).unwrap());
		Residues::new(field, &Vec::from_iter((0..128u8).map(|i| field.pow(&ratio, &i.into()))))
	};
	let (crt, images) = (&ChineseRemainder::of_distinct(&fields), &Vec::from_iter(fields.iter().map(image)));
	let row = RowImages { crt, images, check_field, check: &image(check_field) };
	assert!(row.reconstruct(None).is_err());
	let numerators = (0..128).map(|i| BigInt::from(1000).pow(i) * BigInt::from(1001).pow(127 - i)).collect();
	let denominator = BigUint::from(1001u32).pow(127);
	assert_eq!(row.reconstruct_gradually().ok(), Some(RationalRow { numerators, denominator }));
}

#[test]
fn a_long_numerator_needs_more_than_the_check_prime() {
	let mut primes = Primes::new(7);
	let check_field = &primes.next().unwrap();
	let fields: Vec<_> = primes.take(6).collect();
	// Four primes and the check prime all mistake this number for 3^76, which has 121 bits.
	let product: BigInt = fields[..4].iter().chain([check_field]).map(|f| f.modulus()).product();
	let number = product + BigInt::from(3).pow(76);
	let image = |field: &PrimeField| Residues::new(field, &[field.integer(&number)]);
	let numerators = |count: usize| {
		let crt = &ChineseRemainder::new(&fields[..count]).unwrap();
		let images = &fields[..count].iter().map(image).collect::<Vec<_>>();
		let row = RowImages { crt, images, check_field, check: &image(check_field) };
		row.numerators(BigUint::one()).ok().map(|row| row.numerators)
	};
	assert_eq!(numerators(4), None);
	assert_eq!(numerators(6), Some(vec![number.clone()]));
}
