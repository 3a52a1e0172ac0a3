//! Regular chains, and the choice of an order of the variables.

use chardec::extension::{Extension, RationalFunctions};
use chardec::field::Rationals;
use chardec::format::parse_result;
use chardec::verification::{Claim, ClaimedResult};
use chardec::{Decomposer, Field, Goal, Polynomial, Proof, Settings, System, triangularize};

use crate::common::*;
use crate::compact::random_system;
use crate::zeros::{assert_same_zeros, points};

fn cover_just_the_solutions<F: Field>(field: F, rounds: u64) {
    for_all(rounds, |dice| {
        let system = random_system(&field, "a b c d", dice);
        let found = triangularize(&system).unwrap();
        for point in points(&field, 4) {
            let vanishes = |f: &Polynomial<F>| field.is_zero(&f.evaluate(&point).unwrap());
            let is_covered = found
                .chains()
                .iter()
                .any(|chain| chain.polynomials().iter().all(vanishes) && !chain.initials().iter().any(vanishes));
            let is_excused = system.inequations().iter().any(vanishes);
            assert!(is_excused || is_covered == system.equations().iter().all(vanishes), "{system} at {point:?}");
        }
        assert_same_zeros(&system, &found.to_pairs().unwrap());
    });
}

#[test]
fn chains_have_the_points_that_brute_force_finds() {
    cover_just_the_solutions(gf(2), 150);
    cover_just_the_solutions(gf(3), 100);
    cover_just_the_solutions(gf(5), 30);
    cover_just_the_solutions(Extension::galois(gf(2), 2).unwrap(), 15);
}

#[test]
fn an_inseparable_boundary_still_gets_its_pairs() {
    let field = Extension::galois(gf(2), 2).unwrap();
    let ring = chardec::PolyRing::new(field, ["a", "x", "y", "z"]).unwrap();
    let system = ring.system(["(y + a)*z^2 + x^4 + w*y^2"]).unwrap();
    for decomposer in [Decomposer::new().irreducible(true), Decomposer::new().radical(true)] {
        assert_same_zeros(&system, &decomposer.triangularize(&system).unwrap().to_pairs().unwrap());
    }
}

fn are_verified<F: Field>(field: F, variables: &str, rounds: u64) {
    for_all(rounds, |dice| {
        let system = random_system(&field, variables, dice);
        let decomposer = Decomposer::new().closures(dice.kind % 2 == 0).irreducible(dice.kind % 5 == 0);
        let found = decomposer.triangularize(&system).unwrap();
        assert_eq!(ClaimedResult::from(&found).verify(&system).unwrap(), [], "{system}");
    });
}

#[test]
#[ignore = "slow"]
fn chains_are_verified_over_every_kind_of_field() {
    are_verified(Rationals, "a b c d", 60);
    are_verified(gf(32003), "a b c d", 60);
    are_verified(RationalFunctions::new(Rationals, ["t"]).unwrap(), "a b c", 10);
    are_verified(Extension::new(&ring(Rationals, "i").parse("i^2 + 1").unwrap()).unwrap(), "a b c", 10);
}

fn texts<F: Field>(decomposer: Decomposer, system: &System<F>) -> Vec<String> {
    decomposer.triangularize(system).unwrap().chains().iter().map(ToString::to_string).collect()
}

#[test]
fn the_general_quadratic() {
    let system = ring(Rationals, "c b a x").system(["a*x^2 + b*x + c"]).unwrap();
    assert_eq!(texts(Decomposer::new(), &system), ["[a*x^2 + b*x + c]", "[a, b*x + c]", "[c, b, a]"]);
    assert_eq!(texts(Decomposer::new().closures(true), &system), ["[a*x^2 + b*x + c]"]);
    let certified = system.with_settings(Settings::new().certify(true));
    assert_eq!(triangularize(&certified).unwrap().proof(), Proof::Exact);
}

#[test]
fn prime_chains_split_over_a_tower() {
    let system = ring(Rationals, "u x y").system(["x^2 = u", "y^2 = 4*u"]).unwrap();
    let found = Decomposer::new().closures(true).irreducible(true).triangularize(&system).unwrap();
    let normal = |chain: &chardec::TriangularSet<_>| chain.to_pair().unwrap().triangular_set().to_string();
    let mut found: Vec<_> = found.chains().iter().map(normal).collect();
    found.sort();
    assert_eq!(found, ["[x^2 - u, y + 2*x]", "[x^2 - u, y - 2*x]"]);
}

#[test]
fn a_tall_tower_of_roots_is_its_own_chain() {
    let names: Vec<_> = (0..16).map(|k| format!("x{k}")).collect();
    let tower = (1..16).map(|k| format!("x{k}^10 - x{}", k - 1)).chain(["x0^10 - 2".into()]);
    let system = ring(Rationals, &names.join(" ")).system(tower).unwrap();
    let found = chardec::triangularize(&system).unwrap();
    assert!(matches!(found.chains(), [only] if only.degree() == 10u64.pow(16).into()));
}

#[test]
fn wrong_chains_are_found_out() {
    let system = ring(Rationals, "a x").system(["a*x^2 = a*x"]).unwrap();
    for (chains, closures, claim) in [
        (r#"["a"]}, {"triangular_set": ["x^2 - x"]"#, false, None),
        (r#"["x^2 - x"]"#, true, Some(Claim::NoZeroLost)),
        (r#"["a"]}, {"triangular_set": ["x^3 - x"]"#, false, Some(Claim::NoZeroAdded)),
        (r#"["a", "a*x - 1"]"#, false, Some(Claim::RegularChain)),
        (r#"["x", "a"]"#, false, Some(Claim::RegularChain)),
        (r#"["a"], "dimension": 0"#, false, Some(Claim::Description)),
    ] {
        let json = format!(
            r#"{{"field": "Q", "variables": ["a", "x"], "closures": {closures}, "chains": [{{"triangular_set": {chains}}}]}}"#
        );
        let faults = parse_result(&json, system.ring()).unwrap().verify(&system).unwrap();
        assert_eq!(faults.first().map(|fault| fault.claim), claim, "{json}");
    }
}

#[test]
fn closures_alone_do_not_pass_for_all_points() {
    let system = ring(Rationals, "a b x").system(["a*x = b"]).unwrap();
    let json = |closures: bool| {
        format!(
            r#"{{"field": "Q", "variables": ["a", "b", "x"], "closures": {closures}, "chains": [{{"triangular_set": ["a*x - b"]}}]}}"#
        )
    };
    let faults = |closures| parse_result(&json(closures), system.ring()).unwrap().verify(&system).unwrap().len();
    assert_eq!([faults(true), faults(false)], [0, 1]);
    assert_eq!(Decomposer::new().closures(true).decompose(&system).unwrap().pairs().len(), 1);
}

#[test]
fn a_chosen_order_avoids_inverting_a_map_and_keeps_parameters_lowest() {
    let system =
        ring(Rationals, "x y z s t").system(["x = s^7 + t^5 + s", "y = t^7 - s^4*t", "z = s^3*t^4 + t"]).unwrap();
    for goal in [Goal::Pairs, Goal::Chains, Goal::GenericVerdict, Goal::Other] {
        let better = Decomposer::new().choose_order(&system, goal, &[]).unwrap();
        assert_eq!(chardec::decompose(&better).unwrap().pairs()[0].degree(), 1u8.into());
    }
    assert_eq!(Decomposer::new().choose_order(&system, Goal::Other, &["y"]).unwrap().ring().variables()[0], "y");
    assert!(Decomposer::new().choose_order(&system, Goal::Other, &["w"]).is_err());
}

#[cfg(feature = "cli")]
#[test]
fn the_command_writes_chains_that_it_verifies() {
    use crate::command::{json_of, run};
    let (folder, system) = (tempfile::tempdir().unwrap(), "a*x^2 + b*x = y, y^2 = a, x != 1");
    for options in [&[][..], &["--closures"], &["--pairs"], &["--variables", "auto"]] {
        let path = folder.path().join("chains.json");
        let found = json_of("triangularize", &[options, &["--threads", "1"]].concat(), system);
        assert_eq!(found, json_of("triangularize", &[options, &["--threads", "3"]].concat(), system));
        assert_eq!(found["closures"].as_bool().is_some(), options == ["--closures"]);
        std::fs::write(&path, found.to_string()).unwrap();
        let (status, out, errors) = run(&["verify", "-", path.to_str().unwrap(), "--variables", "auto"], system);
        assert_eq!(status, 0, "{out}{errors}");
    }
}
