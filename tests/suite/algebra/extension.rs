//! Algebraic extensions.

use super::{Opaque, adjoin, element, gf, random, ring};
use crate::common::Multiple;
use crate::common::for_all;
use chardec::extension::Extension;
use chardec::field::Rationals;
use chardec::{Error, Field};

fn is_a_field_that_reads_back<F: Field>(field: F) {
    let ring = ring(field.clone(), 2);
    for_all(20, |dice| {
        let rng = &mut dice.clone();
        let [a, b, c] = [(); 3].map(|()| element(&field, rng));
        let expanded = field.sub(&field.mul(&a, &b), &field.mul(&field.neg(&a), &c));
        assert_eq!(field.mul(&a, &field.add(&b, &c)), expanded);
        let unit = field.inv(&expanded).map(|inverse| field.mul(&inverse, &expanded));
        assert_eq!(unit, (!field.is_zero(&expanded)).then(|| field.one()));
        let f = random(&ring, 3, 1, rng).times(&expanded);
        assert_eq!(ring.parse(&f.to_string()).unwrap(), f);
    });
}

#[test]
fn number_fields_and_towers() {
    let root = adjoin(Rationals, "r", "2*r^3 - 5").unwrap();
    is_a_field_that_reads_back(root.clone());
    is_a_field_that_reads_back(adjoin(root, "s", "s^2 - r").unwrap());
    is_a_field_that_reads_back(adjoin(Rationals, "t", "t - 3").unwrap());
}

#[test]
fn galois_fields() {
    // No x^3 + c is irreducible modulo this prime, which is 2 modulo 3.
    is_a_field_that_reads_back(Extension::galois(gf(u64::MAX - 58), 3).unwrap());
    // The small elements of this base all lie in GF(p), where no quadratic stays irreducible.
    is_a_field_that_reads_back(Extension::galois(Extension::galois(gf(32003), 2).unwrap(), 2).unwrap());
    let tower = Extension::galois(Extension::galois(gf(2), 2).unwrap(), 3).unwrap();
    assert_eq!(tower.size(), Some(64u8.into()));
    let elements: Vec<_> = (0..64u8).map(|index| tower.nth(&index.into())).collect();
    for (index, a) in elements.iter().enumerate() {
        assert!(!elements[..index].contains(a));
        assert_eq!(tower.pow(a, &64u8.into()), *a);
    }
    is_a_field_that_reads_back(tower);
}

#[test]
fn bad_moduli_are_refused() {
    assert!(matches!(adjoin(gf(5), "i", "i^2 + 1"), Err(Error::NotAField(_))));
    assert!(matches!(adjoin(Opaque(gf(5)), "t", "(t + 1)^2"), Err(Error::NotAField(_))));
    assert!(matches!(adjoin(Rationals, "t", "t^4 + 4"), Err(Error::NotAField(_))));
    let tower = adjoin(adjoin(Rationals, "a", "a^2 - 2").unwrap(), "b", "b^2 - 3").unwrap();
    assert!(matches!(adjoin(tower.clone(), "c", "c^2 - 6"), Err(Error::NotAField(_))));
    let taller = adjoin(tower, "c", "c^2 - 5").unwrap();
    assert!(matches!(adjoin(taller, "d", "d^2 - 30"), Err(Error::NotAField(_))));
    assert!(matches!(adjoin(Rationals, "t", "3"), Err(Error::Invalid(_))));
    assert!(matches!(adjoin(Rationals, "t", "t^1000000000 + 2"), Err(Error::Limit(_))));
    assert!(Extension::new(&ring(Rationals, 2).parse("x0^2 + 1").unwrap()).is_err());
    assert!(Extension::galois(Rationals, 2).is_err());
    assert!(Extension::galois(gf(2), 0).is_err());
}

#[test]
fn a_zero_divisor_has_no_inverse() {
    let fake = adjoin(Opaque(gf(5)), "i", "i^2 + 1").unwrap();
    assert_eq!(fake.inv(&fake.add(&fake.generator(), &fake.embed(2).unwrap())), None);
}
