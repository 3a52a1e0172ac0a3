use num_bigint::BigInt;

use super::*;
use crate::field::Field;
use crate::modular::Primes;

const SEED: u64 = 3;

/// The row (1, -7^90 / 11^40, 5 / 3), spoilt at chosen places of the stream of primes.
#[derive(Default)]
struct Spoilt {
	wrong_shape: Vec<usize>,
	wrong_value: Vec<usize>,
	misleading_memo: Vec<usize>,
	/// The primes at which every replay is refused, if the memo is from there.
	useless_memo: Vec<usize>,
}

fn is_among(places: &[usize], field: PrimeField) -> bool {
	places.iter().any(|&place| Primes::new(SEED).nth(place) == Some(field))
}

fn expected() -> RationalRow {
	let (top, bottom) = (BigInt::from(7).pow(90), BigInt::from(11).pow(40));
	RationalRow { denominator: bottom.magnitude() * 3u8, numerators: vec![&bottom * 3, top * -3, bottom * 5] }
}

fn row(field: PrimeField, wrong: bool) -> Vec<Vec<u64>> {
	let RationalRow { numerators, denominator } = expected();
	let inverse = field.inv(&field.residue(&denominator)).unwrap();
	let mut row: Vec<_> = numerators.iter().map(|n| field.mul(&field.integer(n), &inverse)).collect();
	row[2] = field.add(&row[2], &wrong.into());
	vec![row]
}

impl Images for Spoilt {
	type Shape = bool;
	type Memo = PrimeField;

	fn compute(&self, primes: &[(PrimeField, bool)]) -> Result<Vec<Option<Learned<Self>>>> {
		let image = |&(field, _): &(PrimeField, bool)| {
			let shape = !is_among(&self.wrong_shape, field);
			let rows = row(field, !shape || is_among(&self.wrong_value, field));
			Some((Image { shape, rows }, field))
		};
		Ok(primes.iter().map(image).collect())
	}

	fn replay(&self, &memo: &PrimeField, _: &bool, supply: Supply, _: &[bool]) -> Result<Vec<(PrimeField, Option<Rows>)>> {
		let is_wrong = |field| is_among(&self.misleading_memo, memo) || is_among(&self.wrong_value, field);
		let is_useful = !is_among(&self.useless_memo, memo);
		let image = |field| (field, is_useful.then(|| row(field, is_wrong(field))));
		Ok(supply.for_all_threads()?.into_iter().map(image).collect())
	}
}

#[test]
fn survives_every_kind_of_unlucky_prime() {
	let cases = [
		Spoilt::default(),
		Spoilt { wrong_shape: vec![0], ..Default::default() },
		Spoilt { wrong_shape: vec![1, 2], ..Default::default() },
		Spoilt { wrong_value: vec![0, 4], ..Default::default() },
		Spoilt { wrong_value: vec![1], ..Default::default() },
		Spoilt { misleading_memo: vec![0], ..Default::default() },
		Spoilt { useless_memo: vec![0], ..Default::default() },
	];
	// The row takes about 15 primes, so a round that is lost must soon be given up.
	for case in cases {
		assert_eq!(lift_images(&case, Source::new(Primes::new(SEED).take(64))).unwrap(), (true, vec![expected()]));
	}
}
