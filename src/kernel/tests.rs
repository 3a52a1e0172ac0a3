//! Each kernel for extension fields beside the plain kernel, whose field does schoolbook arithmetic on
//! lists of coordinates.

use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::*;
use crate::field::erased::{AnyElement, AnyField};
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
    for _ in 0..6 {
        let (factors, values, dense, columns) = (draw(lanes), draw(3), draw(sums.len() - 1), [4, 0, 2]);
        let (forms, others) = (draw(sums.len()), draw(3));
        let both = [&factors[..], &forms[..lanes]].concat();
        if K::LANES == lanes {
            kernel.scatter_bundle(&mut sums, &both, &columns, &[&values, &others]);
            kernel.project(&mut sums[..lanes], &forms, &columns, &values);
        } else {
            for (lane, entry) in (0..lanes).flat_map(|lane| (0..3).map(move |entry| (lane, entry))) {
                let place = columns[entry] as usize * lanes + lane;
                kernel.add_product(&mut sums[place], &factors[lane], &values[entry]);
                kernel.add_product(&mut sums[place], &forms[lane], &others[entry]);
                kernel.add_product(&mut sums[lane], &forms[place], &values[entry]);
            }
        }
        kernel.add_multiple(&mut sums, &kernel.negate(&factors[0]), &dense);
        kernel.add_product(&mut sums[1], &values[0], &kernel.one());
    }
    let mut found = vec![kernel.take(&mut sums[1].clone())];
    found.extend(kernel.take_vector(&mut sums));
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

fn long_agrees<F: Field>(field: &Quotient<F>, seed: u64, simd: Simd) -> usize {
    let kernel = LongKernel::new(&AnyField::new(field), simd);
    let export = |k: &LongKernel, a| k.export(a).get::<Vec<F::Element>>().clone();
    agrees((field, seed), kernel, |k, a| k.import(&AnyElement::new(a.clone())), export)
}

/// How many kernels take the field.
fn packed_agree(field: &Quotient<PrimeField>, seed: u64, simd: Simd) -> usize {
    let Some(galois) = GaloisField::new(field.base, &field.modulus) else { return 0 };
    let (data, pack) = ((field, seed), |a: &Vec<u64>| galois.pack(a));
    let unpack = |a: Packed| Univariate(&field.base).trimmed(galois.coordinates(a));
    let of_word = |word: u64| unpack(Packed([word, 0]));
    match galois.packing() {
        &Packing::Binary(mut binary) => {
            binary.simd = simd;
            agrees(data, NibbleKernel::new(binary), |_, a| pack(a).0[0] as u16, |_, a| of_word(a.into()))
                + agrees(data, CarrylessKernel::<u64>::new(binary), |_, a| pack(a).0[0], |_, a| of_word(a))
                + agrees(data, CarrylessKernel::<Packed>::new(binary), |_, a| pack(a), |_, a| unpack(a))
        }
        Packing::Logarithms(tables) => agrees(
            data,
            Some(LogarithmKernel::new(tables, simd)),
            |_, a| LogarithmKernel::logarithm(pack(a).0[0] as u32),
            |_, a| of_word(LogarithmKernel::code(a).into()),
        ),
        Packing::Digits(_) => {
            agrees(data, PlaneKernel::<2>::new(&galois, simd), |k, a| k.import(pack(a)), |k, a| unpack(k.export(a)))
                + agrees(
                    data,
                    PlaneKernel::<4>::new(&galois, simd),
                    |k, a| k.import(pack(a)),
                    |k, a| unpack(k.export(a)),
                )
        }
    }
}

/// The edges of each kernel's range, and how many kernels besides the long one take each field.
const FIELDS: [(u64, usize, usize); 27] = [
    (2, 1, 3),
    (2, 2, 3),
    (2, 8, 3),
    (2, 9, 3),
    (2, 16, 3),
    (2, 17, 2),
    (2, 64, 2),
    (2, 65, 1),
    (2, 127, 1),
    (2, 128, 1),
    (2, 129, 0),
    (2, 192, 0),
    (3, 1, 1),
    (3, 6, 1),
    (3, 10, 1),
    (3, 17, 0),
    (7, 6, 1),
    (359, 2, 1),
    (367, 2, 2),
    (113, 5, 0),
    (127, 5, 0),
    (32003, 3, 1),
    ((1 << 31) - 1, 2, 2),
    ((1 << 31) - 1, 4, 1),
    ((1 << 31) - 1, 9, 0),
    ((1 << 32) - 5, 2, 0),
    (u64::MAX - 58, 3, 0),
];

proptest! {
    #![proptest_config(Config { cases: 1, rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..Config::default() })]

    #[test]
    fn kernels_of_extensions_agree_with_the_plain_one(seed: u64) {
        for (p, degree, count) in FIELDS {
            let field = schoolbook(PrimeField::new(p).unwrap(), degree);
            for simd in Simd::available() {
                prop_assert_eq!(packed_agree(&field, seed, simd), count, "GF({}^{})", p, degree);
                prop_assert_eq!(long_agrees(&field, seed, simd), 1);
            }
        }
        for bits in [127, 521] {
            let base = BigPrimeField::new((BigUint::from(1u8) << bits) - 1u8).unwrap();
            prop_assert_eq!(long_agrees(&schoolbook(base, 2), seed, Simd::best()), 1);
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
