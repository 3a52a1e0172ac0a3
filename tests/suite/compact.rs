//! What the compact strategy promises.

use chardec::extension::{Extension, RationalFunctions};
use chardec::field::{BigRational, NumTraitsField, Rationals};
use chardec::order::{Grevlex, Lex};
use chardec::{
    CharacteristicPair, Decomposer, Decomposition, Field, Ideal, Polynomial, Proof, Settings, System, decompose, verify,
};

use crate::common::*;
use crate::families::{cyclic, katsura};
use crate::known_answers::{PAIR_A, PAIR_B, assert_pairs, worked_example};
use crate::zeros::assert_same_zeros;

fn radical<F: Field>(system: &System<F>) -> Decomposition<F> {
    Decomposer::new().radical(true).decompose(system).unwrap()
}

fn prime<F: Field>(system: &System<F>) -> Decomposition<F> {
    Decomposer::new().irreducible(true).decompose(system).unwrap()
}

/// The pair's ideal and the product of its initials, in the ring of the system.
fn at_home<F: Field>(system: &System<F>, pair: &CharacteristicPair<F>) -> (Ideal<F>, Polynomial<F>) {
    let ring = system.ring();
    let generators = pair.basis().polynomials().iter().map(|g| g.to_ring(ring).unwrap());
    let initials = pair.triangular_set().initials();
    let initials = initials.iter().fold(ring.one(), |all, i| (&all * &i.to_ring(ring).unwrap()).unwrap());
    (Ideal::new(ring, generators).unwrap(), initials)
}

fn assert_strong_and_irredundant<F: Field>(system: &System<F>, result: &Decomposition<F>) {
    let excluded = system.inequations().iter().fold(system.ring().one(), |all, g| (&all * g).unwrap());
    let pieces: Vec<_> = result.iter().map(|pair| at_home(system, pair)).collect();
    for (i, (inner, initials)) in pieces.iter().enumerate() {
        assert!(result.pairs()[i].is_strong().unwrap(), "{system:?}");
        let holes = (initials * &excluded).unwrap();
        assert!(!inner.radical_contains(&holes).unwrap(), "{system:?}");
        for (_, (outer, its_initials)) in pieces.iter().enumerate().filter(|(j, _)| *j != i) {
            let vanishes = |g: &Polynomial<F>| inner.radical_contains(&(g * &holes).unwrap()).unwrap();
            let on_its_initials = inner.sum(&its_initials.clone().into()).unwrap();
            let is_inside =
                outer.generators().iter().all(vanishes) && on_its_initials.radical_contains(&holes).unwrap();
            assert!(!is_inside, "{system:?}");
        }
    }
}

/// Every third system has an inequation.
pub fn random_system<F: Field>(field: &F, variables: &str, dice: &Dice) -> System<F> {
    let mut random = Random::new(&ring(field.clone(), variables), dice);
    let system = System::from(random.ideal(3));
    system.with_inequations(dice.kind.is_multiple_of(3).then(|| random.polynomial(2, 1))).unwrap()
}

fn keeps_its_promises<F: Field>(field: F, variables: &str, rounds: u64) {
    for_all(rounds, |dice| {
        let system = random_system(&field, variables, dice);
        let result = decompose(&system).unwrap();
        assert_strong_and_irredundant(&system, &result);
        assert_eq!(verify(&system, &result).unwrap(), [], "{system:?}");
    });
}

#[test]
fn pairs_are_strong_irredundant_and_verified() {
    keeps_its_promises(Rationals, "a b c d", 40);
    keeps_its_promises(gf(2), "a b c d", 80);
    keeps_its_promises(gf(32003), "a b c d", 80);
    keeps_its_promises(RationalFunctions::new(gf(3), ["t"]).unwrap(), "a b c", 15);
}

/// Factoring alone leaves parts of these with components of several dimensions.
#[test]
fn mixed_ideals_are_separated() {
    for (p, equations) in [
        (3, "a*b*d - d^2, (2*a^2 + b*c)^2 + b^2*c, c*d + b + 2, (a + b*c)*d"),
        (3, "(c*d + b)^2 + b^2, 2*c*d - b^2 - d, (a + 1)^2 + a*c*d, (b^2 + a*b)*(2*a + c)"),
        (101, "(2*d + b^2)^2 + a*d^2, b - a*c - b*c"),
    ] {
        let system = ideal(&ring(gf(p), "a b c d"), equations).into();
        let result = decompose(&system).unwrap();
        assert_strong_and_irredundant(&system, &result);
        assert_eq!(verify(&system, &result).unwrap(), [], "{system}");
    }
}

#[test]
fn needless_equations_lose_no_component() {
    let ring = ring(gf(101), "a b c d e");
    for equations in ["0, a*b", "a*b, a*b, a^2*b", "a*b*c, a*b"] {
        let result = decompose(&ideal(&ring, equations).into()).unwrap();
        assert_pairs(&result, &["a", "b"].map(|f| ("a b c d e", f, f)));
    }
}

#[test]
fn the_proof_is_exact_just_if_nothing_was_guessed() {
    let over_q = System::from(worked_example());
    let certified = over_q.clone().with_settings(Settings::new().certify(true));
    assert_eq!(decompose(&over_q).unwrap().proof(), Proof::Probabilistic);
    assert_eq!(decompose(&certified).unwrap().proof(), Proof::Exact);
    assert_eq!(decompose(&over_q.reduce_mod(gf(7)).unwrap()).unwrap().proof(), Proof::Exact);
}

#[test]
fn a_strategy_refuses_what_it_cannot_do() {
    let compact = Decomposer::new().strategy(chardec::Strategy::Compact);
    for way in [compact.keep_tree(true), paper().radical(true), paper().irreducible(true)] {
        let outcome = way.decompose(&worked_example().into());
        assert!(matches!(outcome, Err(chardec::Error::Unsupported(_))), "{way:?}");
    }
}

#[test]
fn a_field_without_factorization_is_served() {
    let numbers = NumTraitsField::<BigRational>::new(0u8).unwrap();
    let field = RationalFunctions::new(numbers, ["a"]).unwrap();
    let field = RationalFunctions::new(field, ["b"]).unwrap();
    let ring = ring(field.clone(), "x");
    assert!(ring.parse("x^2 - a").unwrap().factor().is_err());
    let system = ring.system(["(x - a)^2*(x - b)"]).unwrap();
    let factors = [("x", "x - a", "x - a"), ("x", "x - b", "x - b")];
    assert_pairs(&radical(&system), &factors);
    let undecided = ring.system(["x^2 - a"]).unwrap();
    assert!(Decomposer::new().irreducible(true).decompose(&undecided).is_err());
    keeps_its_promises(field, "x y z", 8);
}

fn keeps_the_points<F: Field>(field: F, rounds: u64) {
    for_all(rounds, |dice| {
        let system = random_system(&field, "a b c d", dice);
        for result in [decompose(&system).unwrap(), radical(&system), prime(&system)] {
            assert_same_zeros(&system, &result);
        }
    });
}

#[test]
fn all_points_of_small_fields_are_kept() {
    keeps_the_points(gf(2), 200);
    keeps_the_points(gf(3), 120);
    keeps_the_points(gf(5), 30);
    keeps_the_points(Extension::galois(gf(2), 2).unwrap(), 10);
}

#[test]
fn the_worked_example_has_two_pairs() {
    let result = decompose(&worked_example().into()).unwrap();
    let line = "x + 1, y, z";
    assert_pairs(&result, &[PAIR_A, ("a x y z", line, line)]);
    let on_the_line = ideal(result.ring(), line);
    assert!(ideal(result.ring(), PAIR_B.1).radical().unwrap().contains_ideal(&on_the_line).unwrap());
}

#[test]
fn inequations_remove_components() {
    let ring = ring(Rationals, "x y");
    let pairs = |lines: &[&str]| decompose(&ring.system(lines).unwrap()).unwrap();
    assert_pairs(&pairs(&["x*y", "x != 0"]), &[("x y", "y", "y")]);
    assert_pairs(&pairs(&["x^2", "x*y != 0"]), &[]);
    assert_pairs(&pairs(&["x", "0 != 0"]), &[]);
}

#[test]
fn a_radical_is_found_behind_an_inseparable_extension() {
    let ring = ring(gf(3), "u y z");
    let system = ring.system(["y^3 - u", "z^3 - u"]).unwrap();
    let curve = "y^3 - u, z - y";
    for result in [radical(&system), prime(&system)] {
        assert_pairs(&result, &[("u y z", curve, curve)]);
    }
}

#[test]
fn primes_can_split_above_the_first_equation() {
    let system = ring(Rationals, "x y").system(["x^2 - 2", "y^2 - 2"]).unwrap();
    let (same, opposite) = ("x^2 - 2, y - x", "x^2 - 2, y + x");
    assert_pairs(&prime(&system), &[("x y", same, same), ("x y", opposite, opposite)]);
    let system = ring(Rationals, "x y").system(["x^2 - 2", "y^2 - 3"]).unwrap();
    assert_eq!(prime(&system).pairs().len(), 1);
}

/// Products of distinct primes, some squared, are taken apart again.
#[test]
fn minimal_primes_and_radicals_undo_products() {
    let ring = ring(Rationals, "x y z");
    let [surface, curve, point, inner] =
        ["x*y - z^2", "x - 1, y^2 - z^3 - 1", "x^2 + 1, y - 2, z - x", "x, y, z"].map(|list| ideal(&ring, list));
    let product = [&surface, &curve, &curve, &point, &inner]
        .into_iter()
        .fold(ideal(&ring, "1"), |all, factor| all.product(factor).unwrap());
    let expected = [&surface, &curve, &point].map(|prime| prime.basis(Grevlex).unwrap());
    for found in [product.minimal_primes(), product.equidimensional_parts()] {
        let bases: Vec<_> = found.unwrap().iter().map(|i| i.basis(Grevlex).unwrap()).collect();
        assert_eq!(bases, expected);
    }
    let all = surface.intersection(&curve).unwrap().intersection(&point).unwrap();
    assert!(product.radical().unwrap().equals(&all).unwrap());
}

/// Cyclic-5 has 70 distinct solutions, and Singular's minAssGTZ finds 20 primes over Q.
#[test]
fn cyclic_5_has_its_known_components() {
    let result = prime(&cyclic(Rationals, 5).into());
    assert_eq!(result.pairs().len(), 20);
    assert_eq!(result.iter().map(|pair| pair.degree()).sum::<num_bigint::BigUint>(), 70u8.into());
}

#[test]
fn threads_and_seeds_change_nothing() {
    let on = |threads, seed| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let system = System::from(cyclic(Rationals, 4)).with_settings(Settings::new().seed(seed));
        pool.install(|| decompose(&system).unwrap().pairs().to_vec())
    };
    assert_eq!(on(1, 0), on(3, 1));
}

/// The degree is high enough for the lex basis to be lifted by way of its parametrization.
#[test]
fn a_lifted_lex_basis_is_proved() {
    let ideal = katsura(Rationals, 5);
    let proved = ideal.clone().with_settings(Settings::new().certify(true)).basis(Lex).unwrap();
    assert_eq!((proved.proof(), proved.polynomials()[0].degree()), (Proof::Exact, Some(16)));
    assert_eq!(ideal.basis(Lex).unwrap(), proved);
}
