//! The engine on inputs that are large or awkward enough to reach all its paths.

use chardec::field::Rationals;
use chardec::order::{Grevlex, Lex};
use chardec::{Error, F4Trace, Ideal, Proof, Settings};
use num_bigint::BigUint;

use crate::buchberger::buchberger;
use crate::common::*;
use crate::families::{cyclic, eco, katsura, noon};

#[test]
fn families_have_their_known_numbers_of_solutions() {
    for (ideal, count) in [
        (cyclic(Rationals, 5), 70u32),
        (cyclic(Rationals, 6), 156),
        (katsura(Rationals, 7), 64),
        (eco(Rationals, 8), 64),
        (noon(Rationals, 4), 73),
    ] {
        assert_eq!((ideal.dimension().unwrap(), ideal.degree().unwrap()), (Some(0), count.into()));
    }
    assert_eq!(cyclic(Rationals, 4).dimension().unwrap(), Some(1));
}

#[test]
fn degrees_beyond_32_bits_keep_their_order() {
    let ring = ring(gf(32003), "x y z").with_order(Grevlex).unwrap();
    let term = |exponents: [u32; 3]| (1, exponents.map(|e| e + 1_500_000_000));
    let (lead, tail) = (term([0, 0, 2]), [term([2, 0, 0]), term([0, 1, 0]), term([1, 1, 0])]);
    let sum = |terms: &[(u64, [u32; 3])]| ring.polynomial(terms.iter().copied()).unwrap();
    let f = sum(&[lead, tail[0], tail[1], tail[2]]);
    assert_eq!(Ideal::new(&ring, [f.clone()]).unwrap().basis(Grevlex).unwrap().polynomials(), [f]);
}

#[test]
fn lifted_bases_agree_with_buchberger() {
    for ideal in [katsura(Rationals, 4), eco(Rationals, 5), noon(Rationals, 3), cyclic(Rationals, 4)] {
        let graded = ideal.basis(Grevlex).unwrap();
        assert_eq!(graded.polynomials(), buchberger(&ideal, Grevlex));
        assert!(ideal.basis(Lex).unwrap().ideal().equals(&ideal).unwrap());
    }
}

/// Learning reduces every row, so it is an exact check of the random combinations.
#[test]
fn random_combinations_lose_nothing_in_tiny_fields() {
    for (p, seed) in [2, 2, 2, 3, 3, 5, 65521, (1 << 61) - 1].into_iter().zip(0..) {
        let ring = ring(gf(p), "a b c d e");
        let mut random = Random::new(&ring, seed);
        // Many generators of one degree, of which only a few single ones add to the rank.
        let (common, rare) = (random.polynomial(30, 2), [(); 3].map(|()| random.polynomial(30, 2)));
        let ideal = Ideal::new(&ring, std::iter::repeat_n(common, 140).chain(rare)).unwrap();
        let (exact, _) = F4Trace::learn(&ideal, Grevlex).unwrap();
        assert_eq!(exact.proof(), Proof::Exact);
        let guessed = ideal.with_settings(Settings::new().seed(seed)).basis(Grevlex).unwrap();
        assert_eq!((guessed.proof(), guessed), (Proof::Probabilistic, exact));
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            (katsura(gf(32003), 8).basis(Grevlex).unwrap(), by_paper(&cyclic(Rationals, 5)).pairs().to_vec())
        })
    };
    assert_eq!(on(1), on(3));
}

#[test]
fn exponents_widen() {
    let ring = ring(Rationals, "w x y z");
    let basis = ideal(&ring, "x - w^41, y - x^41, z - y^41").basis(Lex).unwrap();
    assert_eq!(basis.polynomials(), polynomials(&ring, "x - w^41, y - w^1681, z - w^68921"));
    let basis = ideal(&ring, "x^100*y - z, x*y^100 - z").basis(Grevlex).unwrap();
    assert_eq!(basis.polynomials(), buchberger(basis.ideal(), Grevlex));
}

#[test]
fn exponents_stop_at_their_limit() {
    let ring = ring(gf(7), "x y z");
    let outcome = ideal(&ring, "y - x^2000000000, z - y^2").basis(Lex);
    assert!(matches!(outcome, Err(Error::Limit(_))), "{outcome:?}");
    assert!(matches!(ring.parse("x^2000000000 + 1").unwrap().pow(2), Err(Error::Limit(_))));
}

#[test]
fn a_huge_quotient_ring_is_no_obstacle() {
    let ring = ring(gf(7), "x y");
    // Neither triangular nor a basis as it stands, and too large for a dense change of order.
    let graded = ideal(&ring, "x^50000 - 1, x*y - x^3").basis(Grevlex).unwrap();
    let lex = graded.convert(Lex).unwrap();
    assert!(graded.polynomials().iter().all(|g| g.degree() < Some(50_000)));
    assert_eq!(lex.polynomials(), polynomials(&ring, "x^50000 - 1, y - x^2"));
    assert_eq!(graded.hilbert_series().degree(), 50_000u32.into());
}

/// The coefficient is 1 modulo the largest and the smallest primes that a lift could start with.
#[test]
fn popular_primes_are_not_trusted() {
    let candidates = ((1u64 << 31) - 600..1 << 31).chain(1 << 30..(1 << 30) + 600);
    let product: BigUint = candidates.filter(|&n| chardec::field::PrimeField::new(n).is_ok()).product();
    let ring = ring(Rationals, "x y");
    let ideal = ideal(&ring, &format!("y^2 + x^2 - 1, y^2 + ({product} + 1)*x^2 + x - 2"));
    assert_eq!(ideal.basis(Lex).unwrap().polynomials(), buchberger(&ideal, Lex));
    assert_eq!(ideal.degree().unwrap(), 4u8.into());
}

#[test]
fn degenerate_ideals_have_bases() {
    let ring = ring(Rationals, "x y");
    assert_eq!(ideal(&ring, "0, x - x").basis(Lex).unwrap().to_string(), "{}");
    assert_eq!(ideal(&ring, "x, 0, 3").basis(Lex).unwrap().to_string(), "{1}");
    let constants = chardec::PolyRing::new(Rationals, [""; 0]).unwrap();
    assert_eq!(by_paper(&ideal(&constants, "2")).pairs().len(), 0);
    assert_eq!(by_paper(&ideal(&constants, "0")).pairs().len(), 1);
}

#[test]
fn rings_do_not_mix() {
    let (a, b, c) = (ring(gf(5), "x y"), ring(gf(7), "x y"), ring(gf(5), "y x"));
    for other in [&b, &c] {
        assert!(matches!(&a.one() + &other.one(), Err(Error::RingMismatch { .. })));
        assert!(matches!(Ideal::new(&a, [other.one()]), Err(Error::RingMismatch { .. })));
        assert!(matches!(ideal(&a, "x").sum(&ideal(other, "x")), Err(Error::RingMismatch { .. })));
    }
}
