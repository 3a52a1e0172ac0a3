//! `verify` and certified results.

use chardec::extension::RationalFunctions;
use chardec::field::Rationals;
use chardec::order::{Grevlex, Lex};
use chardec::verification::{Claim, ClaimedPair};
use chardec::{Field, Proof, Settings, System, verify};

use crate::common::*;
use crate::families::{cyclic, katsura};
use crate::known_answers::{PAIR_A, PAIR_B, worked_example};

type Pair<'a> = (&'a str, &'a str, &'a str);

fn faults<F: Field>(system: &System<F>, pairs: &[Pair]) -> Vec<(Option<usize>, Claim)> {
    let claims = pairs.iter().map(|(variables, basis, set)| {
        let ring = ring(system.ring().field().clone(), variables);
        ClaimedPair::new(&ring, &polynomials(&ring, basis), &polynomials(&ring, set)).unwrap()
    });
    verify(system, claims).unwrap().into_iter().map(|fault| (fault.pair, fault.claim)).collect()
}

const LINE: Pair = ("a x y z", "x + 1, y, z", "x + 1, y, z");
const LOST: (Option<usize>, Claim) = (None, Claim::NoZeroLost);

#[test]
fn other_valid_decompositions_are_accepted() {
    let system = worked_example().into();
    let third = ("a x y z", "x + 1, y, a*z, z^2", "x + 1, y, a*z");
    let fourth = ("a x y z", "a, x + 1, y, z", "a, x + 1, y, z");
    assert_eq!(faults(&system, &[PAIR_A, PAIR_B, third, fourth]), []);
    assert_eq!(faults(&system, &[PAIR_A, LINE]), []);
    // Zeros on an initial do not count, although they are zeros of the basis.
    assert_eq!(faults(&system, &[PAIR_A, third]), [LOST]);
}

#[test]
fn each_false_claim_is_named() {
    let system = worked_example().into();
    assert_eq!(faults(&system, &[LINE]), [LOST]);
    for (basis, set, claim) in [
        ("x + 2, y, z", "x + 2, y, z", Claim::NoZeroAdded),
        ("x + 1, y + x + 1, z", "x + 1, y + x + 1, z", Claim::ReducedBasis),
        ("a*x - 1, a*y - 1", "a*x - 1, a*y - 1", Claim::ReducedBasis),
        ("1", "", Claim::ReducedBasis),
        ("0", "", Claim::ReducedBasis),
        ("x + 1, y, z", "x + 1, z", Claim::WCharacteristicSet),
        ("a, x + 1, y^2, y*z, z^2", "a, x + 1, y^2, y*z", Claim::Normal),
    ] {
        assert_eq!(faults(&system, &[PAIR_A, LINE, ("a x y z", basis, set)]), [(Some(2), claim)], "{basis}");
    }
}

#[test]
fn a_set_must_be_normal_in_the_order_of_the_system_too() {
    let system = ideal(&ring(Rationals, "x u y"), "x^2 - u, y - u").into();
    assert_eq!(faults(&system, &[("u x y", "x^2 - u, y - u", "x^2 - u, y - u")]), []);
    let system = ideal(&ring(Rationals, "x y u"), "x^2 - u, y - u").into();
    assert_eq!(faults(&system, &[("u x y", "x^2 - u, y - u", "x^2 - u, y - u")]), [(Some(0), Claim::Normal)]);
}

#[test]
fn an_equation_need_only_vanish_on_a_pair() {
    let ring = ring(Rationals, "x y");
    let fat = [("x y", "x^2, y^2", "x^2, y^2")];
    assert_eq!(faults(&ring.system(["x", "y"]).unwrap(), &fat), []);
    let system = ring.system(["x", "y", "x*y - 1"]).unwrap();
    let found = verify(&system, [&crate::known_answers::pair(&ring, fat[0].1)]).unwrap();
    assert!(found[0].detail.ends_with("equation 3"), "{found:?}");
    assert_eq!(faults(&ring.system(["x", "0 != 0"]).unwrap(), &[]), []);
}

#[test]
fn one_pair_must_hold_every_point() {
    let system = ring(Rationals, "x y").system(["x^3 - x", "y - x"]).unwrap();
    assert_eq!(faults(&system, &[("x y", "x^3 - x, y - x", "x^3 - x, y - x")]), []);
    assert_eq!(faults(&system, &[("x y", "x^2 - 1, y - x", "x^2 - 1, y - x")]), [LOST]);
}

#[test]
fn inequations_excuse_zeros() {
    let system = ring(Rationals, "x y").system(["x*y", "x != 0"]).unwrap();
    assert_eq!(faults(&system, &[("x y", "y", "y")]), []);
    assert_eq!(faults(&system, &[("x y", "x", "x")]), [LOST]);
}

/// Over a small field, a dropped pair is needed at least if it alone has some point of that field.
#[test]
fn a_needed_pair_is_always_missed() {
    let mut missed = 0;
    for_all(60, |dice| {
        let system: System<_> = crate::facts::system(&gf(3), dice).into();
        let mut pairs = paper().decompose(&system).unwrap().pairs().to_vec();
        if pairs.pop().is_some() && !crate::zeros::have_the_same_zeros(&system, &pairs) {
            assert_eq!(verify(&system, &pairs).unwrap()[0].claim, Claim::NoZeroLost);
            missed += 1;
        }
    });
    assert!(missed > 20);
}

#[test]
fn a_set_keeps_the_proof_and_the_settings_of_its_basis() {
    for (certify, proof) in [(false, Proof::Probabilistic), (true, Proof::Exact)] {
        let system = System::from(worked_example()).with_settings(Settings::new().certify(certify));
        let result = chardec::decompose(&system).unwrap();
        let (pair, set) = (&result.pairs()[0], result.pairs()[0].triangular_set());
        for set in [set, &pair.ritt_set().unwrap(), &set.to_normal().unwrap()] {
            assert_eq!([set.ideal().proof(), set.saturation().unwrap().proof()], [proof; 2]);
        }
    }
}

#[test]
fn certified_results_are_exact_and_the_same() {
    let certify = Settings::new().certify(true);
    for ideal in
        (0..20).map(|seed| crate::facts::system(&Rationals, seed)).chain([cyclic(Rationals, 5), katsura(Rationals, 4)])
    {
        let certified = ideal.clone().with_settings(certify.clone());
        for (exact, quick) in
            [(certified.basis(Grevlex), ideal.basis(Grevlex)), (certified.basis(Lex), ideal.basis(Lex))]
        {
            let (exact, quick) = (exact.unwrap(), quick.unwrap());
            let given = ideal.generators().iter().map(|f| f.to_ring(quick.ring()).unwrap());
            let given: Vec<_> = given.map(|f| f.normalized().unwrap()).collect();
            let needed_no_lifting = quick.polynomials().iter().all(|g| given.contains(g));
            assert_eq!(exact.proof(), Proof::Exact);
            assert!(quick.proof() == Proof::Probabilistic || needed_no_lifting);
            assert_eq!(exact, quick);
        }
        let exact = by_paper(&certified);
        assert_eq!((exact.proof(), exact.pairs()), (Proof::Exact, by_paper(&ideal).pairs()));
    }
    assert_eq!(katsura(gf(32003), 8).with_settings(certify.clone()).basis(Grevlex).unwrap().proof(), Proof::Exact);
    let generic = ideal(&ring(RationalFunctions::new(Rationals, ["a"]).unwrap(), "x y"), "x^2 - a*y, x*y - 1");
    assert_eq!(generic.with_settings(certify).basis(Lex).unwrap().proof(), Proof::Exact);
}
