//! Quotient rings and primary decompositions.

use chardec::field::Rationals;
use chardec::order::{Grevlex, Lex};
use chardec::{Expression, FieldMatrix, Ideal, QuotientRing, RingMap};

use super::over_fields;
use crate::common::*;

over_fields! {
    fn a_finite_quotient_is_an_algebra_of_matrices<F>(field) {
        let ring = ring(field.clone(), "x y");
        let [x, y] = ring.symbols().unwrap();
        for_all(4, |dice| {
            let mut random = Random::new(&ring, dice);
            let generators = [x.pow(3) + random.polynomial(3, 2), y.pow(2) + random.polynomial(2, 1)];
            let ideal = Ideal::new(&ring, generators.map(|g| ring.expand(g).unwrap())).unwrap();
            let basis = if dice.kind % 2 == 0 { ideal.basis(Grevlex) } else { ideal.basis(Lex) };
            let (quotient, f, g) = (QuotientRing::new(basis.unwrap()), random.polynomial(3, 2), random.polynomial(3, 2));
            assert_eq!((quotient.dimension(), quotient.monomials().unwrap().len()), (Ok(Some(6u8.into())), 6));
            let (matrix, vector) = (quotient.multiplication_matrix(&f).unwrap(), quotient.coordinates(&g).unwrap());
            assert_eq!(quotient.element(&matrix.apply(&vector).unwrap()), quotient.reduce(&f * &g));
            assert_eq!(quotient.pow(&f, &5u8.into()), quotient.reduce(f.pow(5)));
            let product = quotient.inverse(&f).unwrap().map(|inverse| quotient.reduce(inverse * &f).unwrap());
            assert_eq!(product, (matrix.rank() == Ok(6)).then(|| quotient.reduce(1).unwrap()));

            let minimal = quotient.minimal_polynomial(&f, "z").unwrap();
            let value = RingMap::new(minimal.ring(), &ring, [&f]).unwrap().apply(&minimal);
            assert!(quotient.reduce(value).unwrap().is_zero());
            let powers = (0..6).map(|k| quotient.coordinates(Expression::from(&f).pow(k)).unwrap());
            assert_eq!(FieldMatrix::new(field.clone(), powers).unwrap().rank().unwrap() as u64, minimal.degree().unwrap());

            let Some(size) = field.size() else { return assert!(quotient.frobenius_matrix().is_err()) };
            let frobenius = quotient.frobenius_matrix().unwrap();
            assert_eq!(quotient.element(&frobenius.apply(&vector).unwrap()), quotient.pow(&g, &size));
            // Berlekamp's count.
            let moved = frobenius.plus_multiple(field.neg(&field.one()), &FieldMatrix::identity(field.clone(), 6));
            assert_eq!(moved.unwrap().kernel().unwrap().len(), ideal.primary_decomposition().unwrap().len());
        });
    }

    fn primary_components_meet_in_the_ideal_and_none_is_needless<F>(field) {
        let ring = ring(field, "x y z");
        for_all(3, |dice| {
            let mut random = Random::new(&ring, dice);
            let ideal = random.ideal(2).product(&Ideal::new(&ring, [random.polynomial(2, 1), random.polynomial(1, 2)]).unwrap()).unwrap();
            let found = ideal.primary_decomposition().unwrap();
            let without = |skipped: usize| {
                let kept = found.iter().enumerate().filter(|(i, _)| *i != skipped);
                kept.fold(Ideal::from(ring.one()), |all, (_, own)| all.intersection(own.primary()).unwrap())
            };
            assert!(without(found.len()).equals(&ideal).unwrap());
            for (i, own) in found.iter().enumerate() {
                assert!(!without(i).equals(&ideal).unwrap());
                assert!(own.primary().radical().unwrap().equals(own.prime()).unwrap());
                let holds = |other: &&chardec::PrimaryComponent<F>| own.prime().contains_ideal(other.prime()).unwrap();
                assert_eq!(found.iter().filter(holds).count() > 1, own.is_embedded());
                // In a primary ideal, what is outside the prime is no zero divisor.
                for v in (0..3).map(|v| ring.expand(ring.symbol(v)).unwrap()).filter(|v| !own.prime().contains(v).unwrap()) {
                    assert!(own.primary().quotient(&v.into()).unwrap().equals(own.primary()).unwrap());
                }
            }
        });
    }
}

#[test]
fn embedded_primes_come_in_layers() {
    // A plane, a thick line in it, and a thicker point on that.
    let ring = ring(Rationals, "x y z");
    let parts = ["x", "x^2, y^3", "x^3, y^5, (z - 1)^4"].map(|text| ideal(&ring, text));
    let whole = parts[0].intersection(&parts[1]).unwrap().intersection(&parts[2]).unwrap();
    let found = whole.primary_decomposition().unwrap();
    assert_eq!(found.len(), 3);
    for (own, prime) in found.iter().zip(["x", "x, y", "x, y, z - 1"]) {
        assert!(own.prime().equals(&ideal(&ring, prime)).unwrap());
    }
    assert!(ideal(&ring, "1").primary_decomposition().unwrap().is_empty());
    assert_eq!(ideal(&ring, "").primary_decomposition().unwrap()[0].dimension(), 3);
}

#[test]
fn infinite_and_zero_quotients_say_what_they_are() {
    let ring = ring(Rationals, "x y z");
    let [x, y, z] = ring.symbols().unwrap();
    let curve = QuotientRing::new(ideal(&ring, "x*y - 1, z^2 - 2").basis(Grevlex).unwrap());
    assert!(curve.dimension() == Ok(None) && curve.monomials().is_err());
    assert_eq!((curve.inverse(x * z), curve.inverse(x + y)), (curve.reduce(y * z / 2).map(Some), Ok(None)));
    assert!(curve.minimal_polynomial(x, "t").unwrap().is_zero());
    assert_eq!(curve.minimal_polynomial(z + 1, "t").unwrap().to_string(), "t^2 - 2*t - 1");
    let zero = QuotientRing::new(ideal(&ring, "1").basis(Lex).unwrap());
    assert_eq!((zero.dimension(), zero.multiplication_matrix(x).unwrap().size()), (Ok(Some(0u8.into())), [0, 0]));
    assert_eq!(zero.inverse(x), Ok(Some(ring.zero())));
}

#[test]
fn wiedemanns_method_finds_the_minimal_polynomial_of_any_element() {
    let ring = ring(gf(32003), "x y");
    let [x, y] = ring.symbols().unwrap();
    let quotient = QuotientRing::new(ideal(&ring, "x^7 - y - 1, y^7 - x*y - 2").basis(Grevlex).unwrap());
    let minimal = quotient.minimal_polynomial(x * y + x, "t").unwrap();
    // The constant term of the characteristic polynomial is minus the norm, as the degree is odd.
    let norm = quotient.multiplication_matrix(x * y + x).unwrap().determinant().unwrap();
    assert_eq!((minimal.degree(), minimal.coefficient(&[0])), (Some(49), Ok(32003 - norm)));
}
