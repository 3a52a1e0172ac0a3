//! Each kernel for extension fields beside the plain kernel, whose field does schoolbook arithmetic on
//! lists of coordinates.

use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::arithmetic::{Byte, Componentwise};
use super::bilinear::BilinearKernel;
use super::bilinear_algorithm::BilinearAlgorithm;
use super::long::LongKernel;
use super::words::FiniteExtension;
use super::*;
use crate::field::erased::{AnyElement, AnyField, Value};
use crate::field::galois::{GaloisField, Packed, Packing};
use crate::field::random::random_element;
use crate::field::{BigPrimeField, Field, PrimeField};
use crate::simd::Simd;
use crate::univariate::{Quotient, Univariate};

fn schoolbook<F: Field>(base: F, degree: usize) -> Quotient<F> {
	let modulus = Univariate(&base).first_irreducible(degree, &base.characteristic()).unwrap();
	Quotient::new(base, "w", modulus)
}

/// Runs every routine on seeded data, which often has zeros and the greatest residues.
fn outcome<F: Field, K: Kernel>(
	(field, seed, lanes): (&Quotient<F>, u64, usize),
	kernel: &K,
	import: impl Fn(&Vec<F::Element>) -> K::Scalar,
	export: impl Fn(K::Scalar) -> Vec<F::Element>,
) -> Vec<Vec<F::Element>> {
	const COLUMNS: usize = 5;
	let mut rng = SmallRng::seed_from_u64(seed);
	let greatest = vec![field.base.neg(&field.base.one()); field.degree()];
	let mut draw = |count: usize| -> Vec<K::Scalar> {
		let any = |_| match rng.random_range(0..4) {
			0 => import(&field.zero()),
			1 => import(&greatest),
			_ => import(&random_element(field, &mut rng)),
		};
		(0..count).map(any).collect()
	};
	let mut sums: Vec<_> = draw(COLUMNS * lanes).iter().map(|a| kernel.to_sum(a)).collect();
	for round in 0..8 {
		let (count, columns) = (1 + round % BUNDLE, [4, 0, 2]);
		let (factors, values, dense, forms) = (draw(count * lanes), draw(3 * count), draw(sums.len() - 1), draw(sums.len()));
		let rows = Vec::from_iter(values.chunks(3));
		if K::LANES == lanes {
			kernel.scatter_bundle(&mut sums, &factors, &columns, &rows);
			kernel.project(&mut sums[..lanes], &forms, &columns, rows[0]);
		} else {
			for (lane, entry) in (0..lanes).flat_map(|lane| (0..3).map(move |entry| (lane, entry))) {
				let place = columns[entry] as usize * lanes + lane;
				for (factors, row) in factors.chunks(lanes).zip(&rows) {
					kernel.add_product(&mut sums[place], &factors[lane], &row[entry]);
				}
				kernel.add_product(&mut sums[lane], &forms[place], &values[entry]);
			}
		}
		kernel.add_multiple(&mut sums, &kernel.negate(&factors[0]), &dense);
		kernel.add_product(&mut sums[1], &values[0], &kernel.one());
	}
	let mut found = vec![kernel.take(&mut sums[1].clone())];
	found.extend(kernel.take_vector(&mut sums));
	found.extend(draw(12).chunks(2).map(|pair| kernel.add(&pair[0], &pair[1])));
	assert!(kernel.are_blank(&sums) && kernel.invert(&kernel.zero()).is_err());
	found.extend(draw(3).iter().filter(|a| !kernel.is_zero(a)).map(|a| kernel.invert(a).unwrap()));
	found.into_iter().map(export).collect()
}

fn agrees<F: Field, K: Kernel>(
	(field, seed): (&Quotient<F>, u64),
	kernel: Option<K>,
	import: impl Fn(&K, &Vec<F::Element>) -> K::Scalar,
	export: impl Fn(&K, K::Scalar) -> Vec<F::Element>,
) -> usize {
	let Some(kernel) = &kernel else { return 0 };
	let (data, plain) = ((field, seed, K::LANES), &PlainKernel(field.clone()));
	let found = outcome(data, kernel, |a| import(kernel, a), |a| export(kernel, a));
	assert_eq!(found, outcome(data, plain, Clone::clone, |a| a));
	1
}

/// How many kernels on the words of all coordinates take the field.
fn unpacked_agree<F: Field>(field: &Quotient<F>, seed: u64, simd: Simd) -> usize {
	fn carryless<F: Field, const W: usize, const PARTS: usize>(data: (&Quotient<F>, u64), words: &FiniteExtension, simd: Simd) -> usize {
		let is_binary = data.0.characteristic() == 2u8.into();
		let kernel = is_binary.then(|| CarrylessKernel::<W, PARTS>::new(words.degree, &words.folding, simd)).flatten();
		agrees(data, kernel, |k, a| k.import(&words.words(&hide(a))), |k, a| reveal(words.element(k.export(a).into())))
	}
	fn bilinear<F: Field, A: Componentwise<C>, const C: usize, const M: usize>(
		data: (&Quotient<F>, u64),
		words: &FiniteExtension,
		simd: Simd,
	) -> usize {
		let kernel = BilinearAlgorithm::new(words, C * M).and_then(|algorithm| BilinearKernel::<A, C, M>::new(&algorithm, simd));
		agrees(data, kernel, |k, a| k.import(&hide(a)), |k, a| reveal(k.export(&a)))
	}
	fn hide<E: Value + Clone + PartialEq>(a: &E) -> AnyElement {
		AnyElement::new(a.clone())
	}
	fn reveal<E: Clone + 'static>(a: AnyElement) -> E {
		a.get::<E>().clone()
	}
	let (data, words) = ((field, seed), FiniteExtension::of(&AnyField::new(field)).unwrap());
	let kernels = [
		carryless::<F, 1, 1>,
		carryless::<F, 2, 3>,
		carryless::<F, 3, 6>,
		carryless::<F, 4, 10>,
		bilinear::<F, Word, 4, 1>,
		bilinear::<F, Word, 4, 4>,
		bilinear::<F, Byte, 16, 6>,
	];
	let of_fixed_size: usize = kernels.iter().map(|kernel| kernel(data, &words, simd)).sum();
	of_fixed_size + agrees(data, LongKernel::new(words, simd), |k, a| k.import(&hide(a)), |k, a| reveal(k.export(a)))
}

/// How many kernels on tables take the field.
fn tabulated_agree(field: &Quotient<PrimeField>, seed: u64, simd: Simd) -> usize {
	let Some(galois) = GaloisField::new(field.base, &field.modulus) else { return 0 };
	let (data, pack) = ((field, seed), |a: &Vec<u64>| galois.pack(a));
	let of_word = |word: u64| Univariate(&field.base).trimmed(galois.coordinates(Packed([word, 0])));
	match galois.packing() {
		&Packing::Binary(mut binary) => {
			binary.simd = simd;
			agrees(data, NibbleKernel::new(binary), |_, a| pack(a).0[0] as u16, |_, a| of_word(a.into()))
		}
		Packing::Logarithms(tables) => agrees(
			data,
			Some(LogarithmKernel::new(tables, simd)),
			|_, a| LogarithmKernel::logarithm(pack(a).0[0] as u32),
			|_, a| of_word(LogarithmKernel::code(a).into()),
		),
		Packing::Digits(_) => 0,
	}
}

/// The edges of each kernel's range, and how many of the kernels above take each field.
const FIELDS: [(u64, usize, usize); 34] = [
	(2, 1, 2),
	(2, 2, 6),
	(2, 8, 6),
	(2, 9, 6),
	(2, 16, 6),
	(2, 17, 5),
	(2, 64, 5),
	(2, 65, 4),
	(2, 127, 4),
	(2, 128, 4),
	(2, 129, 3),
	(2, 192, 3),
	(2, 193, 2),
	(2, 256, 2),
	(2, 257, 1),
	(3, 1, 5),
	(3, 6, 3),
	(3, 10, 3),
	(3, 20, 2),
	(3, 23, 2),
	(3, 24, 1),
	(7, 6, 4),
	(89, 9, 2),
	(97, 9, 1),
	(359, 2, 4),
	(367, 2, 3),
	(113, 5, 2),
	(127, 5, 2),
	(32003, 3, 2),
	((1 << 31) - 1, 2, 3),
	((1 << 31) - 1, 8, 2),
	((1 << 31) - 1, 9, 1),
	((1 << 32) - 5, 2, 1),
	(u64::MAX - 58, 3, 1),
];

proptest! {
	#![proptest_config(Config { cases: 1, rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..Config::default() })]

	#[test]
	fn kernels_of_extensions_agree_with_the_plain_one(seed: u64) {
		for (p, degree, count) in FIELDS {
			let field = schoolbook(PrimeField::new(p).unwrap(), degree);
			for simd in Simd::available() {
				let found = tabulated_agree(&field, seed, simd) + unpacked_agree(&field, seed, simd);
				prop_assert_eq!(found, count, "GF({}^{})", p, degree);
			}
		}
		for bits in [127, 521] {
			let base = BigPrimeField::new((BigUint::from(1u8) << bits) - 1u8).unwrap();
			prop_assert_eq!(unpacked_agree(&schoolbook(base, 2), seed, Simd::best()), 1);
		}
	}

	#[test]
	fn packed_arithmetic_agrees_with_schoolbook(seed: u64) {
		let rng = &mut SmallRng::seed_from_u64(seed);
		for (p, degree, _) in FIELDS {
			let field = schoolbook(PrimeField::new(p).unwrap(), degree);
			let Some(galois) = GaloisField::new(field.base, &field.modulus) else { continue };
			for _ in 0..5 {
				let [a, b, c] = [(); 3].map(|()| random_element(&field, rng));
				let [x, y, z] = [&a, &b, &c].map(|a| galois.pack(a));
				let expected = field.sub(&field.mul(&a, &b), &field.mul(&b, &c));
				let found = galois.sum_of_products([(&x, &y), (&y, &galois.neg(&z))].into_iter());
				prop_assert_eq!(found, galois.pack(&expected));
				prop_assert_eq!(galois.add(&x, &z), galois.pack(&field.add(&a, &c)));
				prop_assert_eq!(galois.inv(&x), field.inv(&a).map(|a| galois.pack(&a)));
			}
		}
	}
}
