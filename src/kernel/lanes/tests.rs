use rand::SeedableRng;

use super::*;
use crate::kernel::{BUNDLE, Binary, HalfWord, Word};

/// Runs every routine on seeded data, beside the same sums in 128-bit integers.
fn exercise<A: Arithmetic>(p: u64, simd: Simd) {
	const COLUMNS: usize = 7;
	let kernel = LaneKernel::<A>::new(PrimeField::new(p).unwrap(), simd).unwrap();
	let size = COLUMNS * A::LANES;
	let mut rng = SmallRng::seed_from_u64(p);
	let mut draw = |count: usize| -> Vec<A::Scalar> {
		let any = |_| if rng.random() { A::narrow(p - 1) } else { kernel.random(&mut rng) };
		(0..count).map(any).collect()
	};
	let product = |a: A::Scalar, b: A::Scalar| u128::from(a.into()) * u128::from(b.into());
	let (mut sums, mut exact) = (vec![kernel.blank(); size], vec![0u128; size]);
	for count in (1..=BUNDLE).cycle().take(200) {
		let (factors, values, dense) = (draw(count * A::LANES), draw(count * 5), draw(size - 3));
		let (columns, rows, forms) = ([6, 0, 3, 2, 4], Vec::from_iter(values.chunks(5)), draw(size));
		kernel.scatter_bundle(&mut sums, &factors, &columns, &rows);
		kernel.project(&mut sums[..A::LANES], &forms, &columns, rows[0]);
		kernel.add_multiple(&mut sums, &factors[0], &dense);
		for (entry, lane) in (0..5).flat_map(|entry| (0..A::LANES).map(move |lane| (entry, lane))) {
			let place = columns[entry] as usize * A::LANES + lane;
			exact[lane] += product(forms[place], rows[0][entry]);
			for (row, factors) in rows.iter().zip(factors.chunks(A::LANES)) {
				exact[place] += product(factors[lane], row[entry]);
			}
		}
		for (sum, &value) in exact.iter_mut().zip(&dense) {
			*sum += product(factors[0], value);
		}
	}
	let values: Vec<u64> = kernel.take_vector(&mut sums).into_iter().map(Into::into).collect();
	let expected: Vec<u64> = exact.iter().map(|sum| (sum % u128::from(p)) as u64).collect();
	assert_eq!(values, expected, "p = {p}");
	assert!(kernel.are_blank(&sums));
}

fn exercise_all<A: Arithmetic>(primes: &[u64]) {
	for simd in Simd::available() {
		primes.iter().for_each(|&p| exercise::<A>(p, simd));
	}
}

#[test]
fn vector_and_portable_routines_agree_with_wide_integers() {
	exercise_all::<Binary>(&[2]);
	exercise_all::<HalfWord>(&[3, 251, 32003, 46349, 65521]);
	exercise_all::<Word>(&[3, 65537, 1_073_741_827, 2_147_483_647]);
}
