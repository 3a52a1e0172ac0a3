//! The zero relation, by listing all points of a small field.

use chardec::extension::Extension;
use chardec::{CharacteristicPair, Decomposition, Field, Polynomial, System};

use crate::common::*;

pub fn points<F: Field>(field: &F, variables: u32) -> Vec<Vec<F::Element>> {
    let size = u32::try_from(field.size().unwrap()).unwrap();
    let point = |index: u32| (0..variables).map(|v| field.nth(&(index / size.pow(v) % size).into())).collect();
    (0..size.pow(variables)).map(point).collect()
}

pub fn assert_same_zeros<F: Field>(system: &System<F>, result: &Decomposition<F>) {
    assert!(have_the_same_zeros(system, result.pairs()), "{system:?}");
}

/// Z(F) is the union of the Z(G), and of the Z(C / ini C), apart from the zeros of inequations.
pub fn have_the_same_zeros<F: Field>(system: &System<F>, result: &[CharacteristicPair<F>]) -> bool {
    let ring = system.ring();
    let home = |list: &[Polynomial<F>]| -> Vec<_> { list.iter().map(|f| f.to_ring(ring).unwrap()).collect() };
    let pairs: Vec<_> = (result.iter().map(|pair| (pair.basis(), pair.triangular_set())))
        .map(|(basis, set)| (home(basis.polynomials()), home(set.polynomials()), home(&set.initials())))
        .collect();
    points(ring.field(), ring.variables().len() as u32).into_iter().all(|point| {
        let vanishes = |f: &Polynomial<F>| ring.field().is_zero(&f.evaluate(&point).unwrap());
        if system.inequations().iter().any(vanishes) {
            return true;
        }
        let solves = system.equations().iter().all(vanishes);
        let on_a_basis = pairs.iter().any(|(basis, ..)| basis.iter().all(vanishes));
        let on_a_set =
            pairs.iter().any(|(_, set, initials)| set.iter().all(vanishes) && !initials.iter().any(vanishes));
        on_a_basis == solves && on_a_set == solves
    })
}

fn keeps_the_zeros<F: Field>(field: F, rounds: u64) {
    let ring = ring(field, "a b c d");
    for_all(rounds, |dice| {
        let ideal = Random::new(&ring, dice).ideal(3);
        let system = ideal.into();
        assert_same_zeros(&system, &paper().decompose(&system).unwrap());
        assert_same_zeros(&system, &paper().strong(true).decompose(&system).unwrap());
    });
}

#[test]
fn over_gf2() {
    keeps_the_zeros(gf(2), 300);
}

#[test]
fn over_gf3() {
    keeps_the_zeros(gf(3), 200);
}

#[test]
fn over_gf4() {
    keeps_the_zeros(Extension::galois(gf(2), 2).unwrap(), 20);
}

#[test]
fn over_gf5() {
    keeps_the_zeros(gf(5), 60);
}
