//! `verify` on stored results that were spoiled, beside a judgement by points and by radicals.

use chardec::field::PrimeField;
use chardec::format::{Format, Report, parse_result};
use chardec::order::Lex;
use chardec::verification::Claim;
use chardec::{CharacteristicPair, Decomposer, Ideal, Polynomial, System, TriangularSet};
use rand::Rng;
use serde_json::{Value, json};

use crate::common::*;

type Poly = Polynomial<PrimeField>;

fn stored(system: &System<PrimeField>, key: &str, closures: bool) -> Value {
    let (decomposer, mut text) = (Decomposer::new().closures(closures), Vec::new());
    let report = Report::new(Format::Json);
    match key {
        "pairs" => report.write_decomposition(&decomposer.decompose(system).unwrap(), &mut text),
        _ => report.write_chains(&decomposer.triangularize(system).unwrap(), &mut text),
    }
    .unwrap();
    serde_json::from_slice(&text).unwrap()
}

fn texts(list: &[Poly]) -> Vec<String> {
    list.iter().map(ToString::to_string).collect()
}

/// A well-formed part, which need not be strong, for the zeros of some ideal.
fn part_of(ideal: &Ideal<PrimeField>) -> Option<Value> {
    let pair = CharacteristicPair::new(ideal.basis(Lex).unwrap()).ok()?;
    Some(json!({
        "order": pair.ring().variables(),
        "basis": texts(pair.basis().polynomials()),
        "triangular_set": texts(pair.triangular_set().polynomials()),
    }))
}

fn spoil(result: &mut Value, key: &str, system: &System<PrimeField>, random: &mut Random<PrimeField>) {
    let parts = result[key].as_array_mut().unwrap();
    let place = random.rng.random_range(0..parts.len().max(1));
    match random.rng.random_range(0..5) {
        0 if !parts.is_empty() => _ = parts.remove(place),
        1 => *parts = Vec::from_iter(part_of(system.ideal())),
        2 => parts.extend(part_of(&random.ideal(3))),
        3 if !parts.is_empty() => {
            parts.remove(place);
            parts.extend(part_of(&system.ideal().sum(&random.polynomial(2, 1).into()).unwrap()));
        }
        _ => result["closures"] = json!(result["closures"] != json!(true)),
    }
}

fn sets(result: &Value, key: &str, system: &System<PrimeField>) -> Vec<TriangularSet<PrimeField>> {
    let set = |part: &Value| {
        let list = part["triangular_set"].as_array().unwrap().iter();
        let list = list.map(|text| system.ring().parse(text.as_str().unwrap()).unwrap());
        TriangularSet::new(system.ring(), list).unwrap()
    };
    result[key].as_array().unwrap().iter().map(set).collect()
}

/// Whether the closures hold all solutions: then a product of their equations vanishes on those.
fn closures_cover(sets: &[TriangularSet<PrimeField>], system: &System<PrimeField>) -> bool {
    let whole = Ideal::from(system.ring().one());
    let union = sets.iter().fold(whole, |all, set| all.intersection(&set.saturation().unwrap()).unwrap());
    union.generators().iter().all(|g| system.ideal().radical_contains(g).unwrap())
}

#[test]
fn a_spoiled_result_is_valid_only_if_it_is_still_right() {
    let (ring, grid) = (ring(gf(3), "a x y"), crate::zeros::points(&gf(3), 3));
    for (key, closures) in [("pairs", false), ("pairs", true), ("chains", false), ("chains", true)] {
        let (mut lost, mut added) = (0, 0);
        for_all(60, |dice| {
            let mut random = Random::new(&ring, dice);
            let system = System::from(random.ideal(2));
            let claims = |result: &Value| -> Vec<_> {
                let claimed = parse_result(&result.to_string(), &ring).unwrap();
                claimed.verify(&system).unwrap().iter().map(|fault| fault.claim).collect()
            };
            let mut result = stored(&system, key, closures);
            assert_eq!(claims(&result), [], "{system}");
            spoil(&mut result, key, &system, &mut random);
            let (claims, sets) = (claims(&result), sets(&result, key, &system));
            let [loses, adds] = [Claim::NoZeroLost, Claim::NoZeroAdded].map(|claim| claims.contains(&claim));
            let is_of_closures = result["closures"] == json!(true);
            if is_of_closures {
                assert_eq!(loses, !closures_cover(&sets, &system), "{system}: {result}");
            }
            for point in &grid {
                let vanishes = |f: &Poly| f.evaluate(point).unwrap() == 0;
                let is_solution = system.equations().iter().all(vanishes);
                let is_listed = sets
                    .iter()
                    .any(|set| set.polynomials().iter().all(vanishes) && !set.initials().iter().any(vanishes));
                assert!(adds || is_solution || !is_listed, "{system}: {result}");
                assert!(loses || is_of_closures || is_listed || !is_solution, "{system}: {result}");
            }
            (lost, added) = (lost + usize::from(loses), added + usize::from(adds));
        });
        assert!(lost > 5 && added > 0, "{key}: {lost} and {added}");
    }
}

#[test]
fn the_closure_of_a_pair_is_that_of_its_set_and_not_the_zeros_of_its_basis() {
    let system = ring(gf(7), "u y").system(["(u - 1)*(y^2 - 3)"]).unwrap();
    let pairs = [part_of(system.ideal()).unwrap()];
    let result = json!({"field": "GF(7)", "variables": ["u", "y"], "closures": true, "pairs": pairs});
    let faults = parse_result(&result.to_string(), system.ring()).unwrap().verify(&system).unwrap();
    assert_eq!(faults[0].claim, Claim::NoZeroLost);
}
