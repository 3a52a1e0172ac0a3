//! Answers against the list of all points of a small field.

use chardec::extension::{Extension, RationalFunctions};
use chardec::field::Rationals;
use chardec::solve::{CaseTable, Family, ParameterCase, Solutions, Verdict};
use chardec::{Error, Field, Ideal, Polynomial, Settings, System};
use rand::Rng;

use super::{ROBOT_ARM, over_q, points};
use crate::common::{Random, for_all, gf, polynomials, ring};

type Point<F> = [<F as Field>::Element];

fn all_points<F: Field>(field: &F, variables: u32) -> Vec<Vec<F::Element>> {
    let size = u32::try_from(field.size().unwrap()).unwrap();
    let point = |i: u32| (0..variables).map(|v| field.nth(&(i / size.pow(v) % size).into())).collect();
    (0..size.pow(variables)).map(point).collect()
}

fn vanishes<F: Field>(f: &Polynomial<F>, point: &Point<F>) -> bool {
    f.ring().field().is_zero(&f.evaluate(point).unwrap())
}

fn meets<F: Field>(zero: &[Polynomial<F>], nonzero: &[Polynomial<F>], point: &Point<F>) -> bool {
    zero.iter().all(|f| vanishes(f, point)) && !nonzero.iter().any(|f| vanishes(f, point))
}

fn solves<F: Field>(system: &System<F>, point: &Point<F>) -> bool {
    meets(system.equations(), system.inequations(), point)
}

fn lies_in<F: Field>(families: &[Family<F>], point: &Point<F>) -> bool {
    families.iter().any(|family| meets(family.equations(), family.inequations(), point))
}

fn applies<F: Field>(case: &ParameterCase<F>, point: &Point<F>) -> bool {
    meets(case.equations(), &[], point) && !case.exceptions().iter().any(|e| meets(e, &[], point))
}

fn random_system<F: Field>(random: &mut Random<F>, equations: usize) -> System<F> {
    let inequation = random.rng.random_bool(0.5).then(|| random.polynomial(2, 2));
    System::from(random.ideal(equations)).with_inequations(inequation).unwrap()
}

fn solutions_are_those_listed<F: Field>(field: F, rounds: u64) {
    let (ring, all, mut kinds) = (ring(field.clone(), "x y z"), all_points(&field, 3), [0, 0]);
    for_all(rounds, |dice| {
        let system = random_system(&mut Random::new(&ring, dice), 4);
        let expected: Vec<_> = all.iter().filter(|point| solves(&system, point)).collect();
        let families = match system.solve().unwrap() {
            Solutions::Finite(found) => {
                let listed = found.in_field().unwrap();
                assert_eq!(listed.len(), expected.len(), "{system:?}");
                assert!(expected.iter().all(|point| listed.contains(point)), "{system:?}");
                kinds[0] += usize::from(!listed.is_empty());
                found.groups().unwrap()
            }
            Solutions::Infinite(found) => {
                kinds[1] += 1;
                found.families().to_vec()
            }
        };
        assert!(all.iter().filter(|point| lies_in(&families, point)).eq(expected), "{system:?}");
    });
    assert!(kinds[0] > 0 && kinds[1] > 0);
}

#[test]
fn solutions_over_small_fields() {
    solutions_are_those_listed(gf(2), 100);
    solutions_are_those_listed(gf(3), 100);
    solutions_are_those_listed(gf(7), 30);
    solutions_are_those_listed(Extension::galois(gf(2), 2).unwrap(), 30);
}

#[test]
fn the_count_is_over_the_closure() {
    let count = |p, equations: &[&str]| {
        let found = points(&ring(gf(p), "x y").system(equations).unwrap());
        (u32::try_from(found.count()).unwrap(), found.in_field().unwrap().len())
    };
    assert_eq!(count(2, &["x^8 - x", "y^4 - y"]), (32, 4));
    assert_eq!(count(2, &["x^4 - x", "y^4 - y", "x != y"]), (12, 2));
    assert_eq!(count(3, &["(x^2 + 1)^3", "y^9 - x"]), (2, 0));
}

#[test]
fn counts_over_other_fields() {
    let field = RationalFunctions::new(gf(3), ["t"]).unwrap();
    let found = points(&ring(field, "x y").system(["x^3 = t", "y^2 = t^2"]).unwrap());
    assert_eq!((found.count(), found.in_field()), (2u8.into(), Ok(vec![])));

    let field = Extension::new(&ring(Rationals, "i").parse("i^2 + 1").unwrap()).unwrap();
    let found = points(&ring(field, "x").system(["x^8 = 1"]).unwrap());
    assert_eq!((found.count(), found.in_field().unwrap().len()), (8u8.into(), 4));
}

fn assert_cases_cover<F: Field>(system: &System<F>, table: &CaseTable<F>, points: &[Vec<F::Element>]) {
    for point in points {
        let cases: Vec<_> = table.cases().iter().filter(|case| applies(case, point)).collect();
        assert!(!cases.is_empty(), "{system} at {point:?}");
        for case in cases {
            assert_eq!(lies_in(case.families(), point), solves(system, point), "{system} at {point:?}");
        }
    }
}

#[test]
fn every_value_has_a_case_and_each_case_has_all_its_solutions() {
    for (p, rounds) in [(2, 60), (3, 60), (5, 10)] {
        let (ring, all) = (ring(gf(p), "a b x y"), all_points(&gf(p), 4));
        for_all(rounds, |dice| {
            let system = random_system(&mut Random::new(&ring, dice), 3);
            assert_cases_cover(&system, &system.solve_by_cases(["b", "a"]).unwrap(), &all);
        });
    }
}

/// The special values lie on curves in space, whose primes have short generators but long bases.
fn cases_on_curves_are_those_listed<F: Field>(field: F, rounds: u32) {
    let (ring, all) = (ring(field.clone(), "a b c x"), all_points(&field, 4));
    for_all(rounds, |dice| {
        let mut random = Random::new(&ring, dice);
        let power = random.rng.random_range(2..5);
        let mut curve = |text: String| {
            let shift = ring.constant(random.element()).unwrap();
            (ring.parse(&text).unwrap() + shift).unwrap()
        };
        let [first, second] = [format!("b - a^{power}"), format!("c - a^{}", power + 1)].map(&mut curve);
        let x = ring.variable("x").unwrap();
        let equations = match dice.kind % 3 {
            0 => [first, second, random.polynomial(3, 2)],
            1 => [(first * &x).unwrap(), (second * &x).unwrap(), random.polynomial(2, 2)],
            _ => [((first * &x).unwrap() + second).unwrap(), random.polynomial(2, 2), ring.zero()],
        };
        let system = System::new(&ring, equations).unwrap();
        let table = system.solve_by_cases(["a", "b", "c"]).unwrap();
        assert!(table.cases().iter().flat_map(ParameterCase::exceptions).all(|list| !list.is_empty()));
        assert_cases_cover(&system, &table, &all);
    });
}

#[test]
fn cases_on_curves_of_parameters() {
    cases_on_curves_are_those_listed(gf(3), 24);
    cases_on_curves_are_those_listed(gf(5), 12);
    cases_on_curves_are_those_listed(Extension::galois(gf(2), 2).unwrap(), 8);
}

#[test]
fn a_certified_table_keeps_the_solutions_above_a_curve() {
    let system = ring(Rationals, "u v w x").system(["v = u^4", "w = u^5 + 2", "x = u"]).unwrap();
    let system = system.with_settings(Settings::new().certify(true));
    let points = [[2, 16, 34, 2], [2, 16, 34, 1], [2, 16, 35, 2], [0, 0, 2, 0]];
    let points = points.map(|point| point.map(|n: i32| Rationals.integer(&n.into())).to_vec());
    assert_cases_cover(&system, &system.solve_by_cases(["u", "v", "w"]).unwrap(), &points);
}

#[test]
fn a_list_that_cannot_fit_in_memory_is_refused_with_the_count() {
    let plane = ring(gf(65521), "x y z").system(["x - y = z"]).unwrap();
    let refusal = plane.solve_in_field(usize::MAX).unwrap_err();
    assert!(matches!(refusal, Error::Limit(cause) if cause.contains(&65521u64.pow(2).to_string())));
    let line = ring(gf(70001), "x").system(["x != 0"]).unwrap();
    assert_eq!(line.solve_in_field(usize::MAX).unwrap().points().len(), 70000);
}

#[test]
fn no_exception_repeats_what_is_already_said() {
    // Where b = a, the root b/a is the forbidden 1, and only a = 0 leaves other solutions.
    let system = ring(Rationals, "a b x").system(["a*x = b", "x != 1"]).unwrap();
    let table = system.solve_by_cases(["a", "b"]).unwrap();
    let diagonal = polynomials(table.ring(), "b - a");
    let case = table.cases().iter().find(|case| case.equations() == diagonal).unwrap();
    assert_eq!(case.exceptions(), [polynomials(table.ring(), "a")]);

    let (ring, mut long_lists) = (ring(gf(5), "a b c x"), 0);
    for_all(30, |dice| {
        let system = random_system(&mut Random::new(&ring, dice), 3);
        for case in system.solve_by_cases(["a", "b", "c"]).unwrap().cases() {
            for list in case.exceptions() {
                long_lists += usize::from(list.len() > 1);
                for (k, f) in list.iter().enumerate() {
                    let said = Ideal::new(&ring, [case.equations(), &list[..k]].concat()).unwrap();
                    assert!(!said.contains(f).unwrap(), "{system:?}");
                }
            }
        }
    });
    assert!(long_lists > 0);
}

#[test]
fn the_arm_turns_freely_only_with_its_hand_at_the_shoulder() {
    let table = over_q(ROBOT_ARM).solve_by_cases(["a", "b"]).unwrap();
    let is_free = |case: &&ParameterCase<_>| case.families().iter().any(|f| !f.free_variables().is_empty());
    let free: Vec<_> = table.cases().iter().filter(is_free).map(ParameterCase::equations).collect();
    assert_eq!(free, [polynomials(table.ring(), "a, b")]);
    let unreachable = table.cases().iter().filter(|case| case.families().is_empty());
    assert!(unreachable.map(ParameterCase::equations).eq([polynomials(table.ring(), "a^2 + b^2")]));
}

#[test]
fn conclusions_hold_wherever_the_verdict_says() {
    let mut verdicts = Vec::new();
    for p in [2, 3] {
        let (ring, all) = (ring(gf(p), "a b x y"), all_points(&gf(p), 4));
        for_all(50, |dice| {
            let random = &mut Random::new(&ring, dice);
            let (system, conclusion) = (random_system(random, 3), random.polynomial(1, 1));
            let judgement = system.prove(&conclusion).unwrap();
            let conditions = judgement.conditions();
            let restricted = system.clone().with_inequations(conditions.to_vec()).unwrap();
            verdicts.push(judgement.verdict());
            assert_eq!(judgement.verdict() == Verdict::Conditional, !conditions.is_empty());
            if judgement.verdict() == Verdict::False {
                // No component is lost if the conclusion's zeros are taken away.
                let saturated =
                    |ideal: chardec::Ideal<_>, g: &Polynomial<_>| ideal.saturation(&g.clone().into()).unwrap();
                let closure = system.inequations().iter().fold(system.ideal().radical().unwrap(), saturated);
                assert!(saturated(closure.clone(), &conclusion).equals(&closure).unwrap(), "{system:?}");
                return;
            }
            let mut solutions = all.iter().filter(|point| solves(&restricted, point));
            assert!(solutions.all(|point| vanishes(&conclusion, point)), "{system:?}");
            let again = restricted.prove(&conclusion).unwrap();
            assert_eq!((again.verdict(), again.holds_on()), (Verdict::True, judgement.holds_on()));
        });
    }
    assert!([Verdict::True, Verdict::Conditional, Verdict::False].iter().all(|v| verdicts.contains(v)));
}
