//! Towers, chains from two seeds and bases for weighted orders, beside the way through a grevlex basis.

use chardec::extension::Extension;
use chardec::field::BigPrimeField;
use chardec::order::{Grevlex, Lex};
use chardec::solve::{Points, Solutions};
use chardec::{Field, Ideal, System, decompose, verify};

use crate::common::*;
use crate::permutations::{anemoi, griffin, poseidon, rescue};

fn points<F: Field>(system: &System<F>) -> Points<F> {
    let Solutions::Finite(points) = system.solve().unwrap() else { panic!("the solutions are finitely many") };
    points
}

/// With one more generator, the system has no structure to be seen.
fn hidden<F: Field>(system: &System<F>) -> System<F> {
    let basis = system.ideal().basis(Grevlex).unwrap();
    let generators = basis.polynomials().iter().chain(&basis.polynomials()[..1]);
    Ideal::new(system.ring(), generators.map(|g| g.to_ring(system.ring()).unwrap())).unwrap().into()
}

fn agrees_with_the_general_way<F: Field>(system: System<F>) {
    let plain = hidden(&system);
    assert_eq!(system.ideal().basis(Lex).unwrap().polynomials(), plain.ideal().basis(Lex).unwrap().polynomials());
    let [found, expected] = [&system, &plain].map(points);
    assert_eq!((found.count(), found.in_field()), (expected.count(), expected.in_field()));
}

/// In the small fields, many eliminants have multiple roots. In characteristic 3, no shift makes a cubic pure.
#[test]
fn towers_agree_with_grevlex_bases() {
    for_all(12, |dice| {
        let (field, seed) = (gf([2, 3, 11, 101, 65537, u64::MAX - 58][dice.kind as usize % 6]), dice.kind);
        let systems = [
            anemoi(field, 3, 3, seed),
            rescue(field, 2, 2, seed),
            rescue(field, 3, 2, seed),
            anemoi(field, 5, 2, seed),
        ];
        systems
            .into_iter()
            .filter(|system| system.ideal().dimension() == Ok(Some(0)))
            .for_each(agrees_with_the_general_way);
    });
}

#[test]
fn towers_over_other_fields_agree_with_grevlex_bases() {
    agrees_with_the_general_way(rescue(Extension::galois(gf(65537), 4).unwrap(), 3, 2, 0));
    agrees_with_the_general_way(rescue(BigPrimeField::new((1u128 << 127).wrapping_sub(1).into()).unwrap(), 3, 2, 0));
    agrees_with_the_general_way(rescue(chardec::field::Rationals, 2, 2, 0));
}

#[test]
fn two_seeds_agree_with_a_grevlex_basis() {
    for seed in 0..2 {
        agrees_with_the_general_way(poseidon(gf(2_130_706_433), 2, 4, 2, seed));
    }
    agrees_with_the_general_way(poseidon(Extension::galois(gf(101), 2).unwrap(), 2, 4, 2, 0));
}

/// The numbers of solutions are (exponent + 2)^rounds, and exponent^(2 rounds) twice.
#[test]
fn larger_permutations_have_their_numbers_of_solutions() {
    let field = gf(u64::MAX - 58);
    let mut substituted = 0;
    for (system, count) in [
        (anemoi(field, 3, 4, 1), 625u32),
        (anemoi(field, 3, 4, 2), 625),
        (rescue(field, 3, 3, 1), 729),
        (poseidon(field, 3, 3, 2, 1), 729),
        (griffin(field, 3, 2, 1), 441),
    ] {
        let found = points(&system);
        assert_eq!(found.count(), count.into());
        for point in found.in_field().unwrap() {
            assert!(system.equations().iter().all(|f| f.evaluate(&point) == Ok(0)));
            substituted += 1;
        }
    }
    assert!(substituted > 0);
}

#[test]
fn a_tower_has_a_decomposition_and_a_parametrization() {
    let system = anemoi(gf(65537), 3, 3, 0);
    assert_eq!(verify(&system, &decompose(&system).unwrap()).unwrap(), []);
    let larger = points(&anemoi(gf(65537), 3, 4, 0)).parametrizations().unwrap();
    assert_eq!(larger.iter().map(|part| part.polynomial().degree().unwrap()).sum::<u64>(), 625);
}

/// The weights 1, 2 and 3 for x, y and z make the powers on the left lead, so there are 7 * 4 * 3 solutions.
#[test]
fn a_basis_for_a_weighted_order_is_converted_as_it_is() {
    let equations = ["x^7 = y^3 + z^2 + x*y*z + 5", "y^4 = x^5*y + z*x^4 + 1", "z^3 = x^6*y + y^2*z*x - x"];
    let system = ring(gf(32003), "x y z").system(equations).unwrap();
    assert_eq!(points(&system).count(), 84u8.into());
    agrees_with_the_general_way(system);
    agrees_with_the_general_way(ring(chardec::field::Rationals, "x y z").system(equations).unwrap());
}
