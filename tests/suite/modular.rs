//! The modular toolkit.

use chardec::extension::RationalFunctions;
use chardec::field::{PrimeField, Rationals};
use chardec::modular::{ChineseRemainder, Primes, lift, reconstruct_rational};
use chardec::order::Grevlex;
use chardec::{Error, F4Trace, Field, Ideal};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;

use crate::common::*;

#[test]
fn remaindering_takes_primes_of_any_word_size() {
    let primes = [2, 3, 65521, (1 << 31) - 1, (1 << 61) - 1, u64::MAX - 58].map(gf);
    let crt = ChineseRemainder::new(&primes).unwrap();
    for n in [BigInt::from(-7).pow(55), BigInt::from(10).pow(50)] {
        assert_eq!(crt.combine(&primes.map(|field| field.integer(&n))).unwrap(), n);
    }
    assert!(crt.combine(&[1]).is_err() && ChineseRemainder::new(&[gf(3), gf(3)]).is_err());
}

#[test]
fn reconstruction_finds_exactly_the_small_fractions() {
    let field = gf(1009);
    let mut expected = vec![None; 1009];
    for (top, bottom) in (-22..=22).flat_map(|top| (1..=22).map(move |bottom| (top, bottom))) {
        let fraction = BigRational::new(top.into(), bottom.into());
        expected[field.rational(&fraction).unwrap() as usize] = Some(fraction.clone());
    }
    for (residue, expected) in expected.into_iter().enumerate() {
        assert_eq!(reconstruct_rational(&residue.into(), &1009u32.into()), expected);
    }
    let primes: Vec<_> = Primes::new(1).take(80).collect();
    let crt = ChineseRemainder::new(&primes).unwrap();
    let large = BigRational::new(BigInt::from(-3).pow(701), BigInt::from(7).pow(400));
    let residues: Vec<_> = primes.iter().map(|field| field.rational(&large).unwrap()).collect();
    assert_eq!(reconstruct_rational(&crt.combine(&residues).unwrap(), crt.modulus()), Some(large));
}

#[test]
fn reconstruction_takes_any_residue_and_modulus() {
    for modulus in 1..60i64 {
        let small = |n: &i64| 2 * n * n < modulus;
        for residue in -modulus..2 * modulus {
            let fractions = (1..).take_while(small).flat_map(|d| (-9..9).filter(small).map(move |n| (n, d)));
            let mut fitting = fractions.filter(|&(n, d)| (n - residue * d) % modulus == 0 && n.gcd(&d) == 1);
            let expected = fitting.next().map(|(n, d)| BigRational::new(n.into(), d.into()));
            let found = reconstruct_rational(&residue.into(), &modulus.unsigned_abs().into());
            assert_eq!(found, expected, "{residue} modulo {modulus}");
        }
    }
}

/// The first primes give the `shapes` in turn, and all later ones the shape 0.
fn elected(shapes: &[u64]) -> u64 {
    let primes: Vec<_> = Primes::new(0).take(100).collect();
    let image = |field| {
        let place = primes.iter().position(|&prime| prime == field).unwrap();
        let shape = shapes.get(place).copied().unwrap_or(0);
        Ok(Some((shape, vec![1])))
    };
    lift(primes.clone(), image).unwrap().0
}

#[test]
fn two_primes_that_agree_must_also_lead_the_vote() {
    assert_eq!(elected(&[0, 1, 2, 2]), 2);
    // The shape 0 has as many votes as the shape 3 gets from its pair.
    assert_eq!(elected(&[0, 1, 0, 2, 3, 3]), 0);
    assert_eq!(elected(&[0, 1, 0, 3, 3, 3]), 3);
}

#[test]
fn residues_need_not_be_reduced() {
    let image = |field: PrimeField| Ok(Some(((), vec![(field.modulus() << 32) + 5])));
    assert_eq!(lift(Primes::new(0).take(9), image).unwrap().1, [Rationals.integer(&5.into())]);
}

/// 3^400 has 634 bits. The first number takes 22 primes, and the second would take twice that alone.
#[test]
fn a_known_denominator_saves_primes() {
    let power = |base: u8, exponent| BigInt::from(base).pow(exponent);
    let numbers = [1.into(), power(2, 630)].map(|top| BigRational::new(top, power(3, 400)));
    let image = |field: PrimeField| Ok(Some(((), numbers.iter().flat_map(|q| field.rational(q)).collect())));
    assert_eq!(lift(Primes::new(0).take(30), image).unwrap().1, numbers);
}

/// Lifts `residue` plus a multiple of the first `agreeing` primes, with `allowed` primes in all.
fn lifts_a_disguised_integer(residue: u64, agreeing: usize, allowed: usize) {
    let product: BigInt = Primes::new(0).take(agreeing).map(|p| BigInt::from(p.modulus())).product();
    let number = product + residue;
    let image = |field: PrimeField| Ok(Some(((), vec![field.integer(&number)])));
    assert_eq!(lift(Primes::new(0).take(allowed), image).unwrap().1, [number.into()]);
}

#[test]
fn a_candidate_as_long_as_the_modulus_is_doubted_even_if_confirmed() {
    lifts_a_disguised_integer(123_456_789, 2, 9);
}

#[test]
fn a_short_candidate_that_is_an_accident_wastes_no_primes() {
    lifts_a_disguised_integer(5, 1, 3);
}

#[test]
fn the_driver_outvotes_unlucky_primes() {
    let expected = BigRational::new(BigInt::from(2).pow(900), BigInt::from(-3).pow(501));
    for seed in 0..20 {
        let lifted = lift(Primes::new(seed), |field| {
            Ok(match field.modulus() % 23 {
                1 => None,
                2 => Some(("unlucky", vec![1, 2])),
                _ => Some(("lucky", vec![field.rational(&expected).unwrap(), 0])),
            })
        });
        assert_eq!(lifted.unwrap(), ("lucky", vec![expected.clone(), BigRational::default()]));
    }
}

#[test]
fn the_driver_gives_up_on_images_of_nothing() {
    let outcome = lift(Primes::new(0).take(200), |field| {
        Ok(Some(((), vec![field.pow(&3, &BigUint::from(field.modulus() / 5))])))
    });
    assert!(matches!(outcome, Err(Error::Limit(_))), "{outcome:?}");
}

#[test]
fn a_replay_gives_the_basis_or_declines() {
    let system = |p| crate::families::katsura(gf(p), 5);
    let (_, trace) = F4Trace::learn(&system((1 << 31) - 1), Grevlex).unwrap();
    let mut declined = 0;
    for p in [2, 3, 5, 7, 11, 13, 101, 1009, 32003, 65521, u64::MAX - 58] {
        match trace.replay(&system(p)).unwrap() {
            Some(replayed) => assert_eq!(replayed, system(p).basis(Grevlex).unwrap().polynomials()),
            None => declined += 1,
        }
    }
    assert!((1..9).contains(&declined));
    assert_eq!(trace.replay(&crate::families::cyclic(gf(101), 5)).unwrap(), None);
    assert_eq!(trace.replay(&crate::families::katsura(gf(101), 4)).unwrap(), None);
    let over_q: Ideal<_> = crate::families::katsura(Rationals, 5);
    assert_eq!(trace.replay(&over_q).unwrap().unwrap(), over_q.basis(Grevlex).unwrap().polynomials());
}

#[test]
fn maps_between_rings() {
    let over_q = ring(Rationals, "a x");
    let f = over_q.parse("a*x/2 + 7*x^2 - a^2").unwrap();
    assert_eq!(f.reduce_mod(gf(7)), ring(gf(7), "a x").parse("4*a*x - a^2").ok());
    assert_eq!(f.reduce_mod(gf(2)), None);
    let system = over_q.system(["x/2 = 7*a", "a/3 != 0"]).unwrap();
    let images = [2, 3, 7].map(|p| system.reduce_mod(gf(p)).map(|image| image.to_string()));
    assert_eq!(images, [None, None, Some("-3*x = 0, -2*a != 0".into())]);
    assert_eq!(f.to_ring(&ring(Rationals, "x y a")).unwrap().to_string(), "-a^2 + 1/2*x*a + 7*x^2");
    assert!(f.to_ring(&ring(Rationals, "x")).is_err());
    let parametric = over_q.with_parameters(["a"]).unwrap();
    let g = over_q.parse("(a - 1)*x + 2").unwrap().to_parametric(&parametric).unwrap().monic().unwrap();
    let at = |a: i32| g.specialize(&[Rationals.integer(&a.into())]).unwrap().map(|g| g.to_string());
    assert_eq!((at(1), at(5)), (None, Some("x + 1/2".into())));
}

#[test]
fn rational_functions_come_back_from_their_values() {
    let field = RationalFunctions::new(gf(101), ["t"]).unwrap();
    let polynomial = |text| field.ring().parse(text).unwrap();
    let f = field.fraction(&polynomial("t^5 - 3"), &polynomial("t^2 + 2")).unwrap();
    let values: Vec<_> = (1..=9).map(|t| (t, f.evaluate(&[t]).unwrap().unwrap())).collect();
    assert_eq!(field.interpolate(&values).unwrap(), Some(f));
    assert_eq!(field.interpolate(&values[..6]).unwrap(), None);
    assert!(field.interpolate(&[(1, 1), (1, 2)]).is_err());
    // The Fibonacci numbers have the generating function 1 / (1 - t - t^2).
    let series = field.reconstruct(&polynomial("1 + t + 2*t^2 + 3*t^3 + 5*t^4"), &polynomial("t^5")).unwrap();
    assert_eq!(series, field.fraction(&polynomial("1"), &polynomial("1 - t - t^2")).ok());
}
