//! The library takes the decisions of the command.

use chardec::field::Rationals;
use chardec::query::{Answer, Input, Problem, Query, Solve, Source};
use chardec::solve::Solutions;
use chardec::{Decomposer, Proof, Settings};

use crate::common::*;

fn input(text: &str) -> Input {
    Input::new(Source::new("system.poly", text))
}

fn solve(change: impl FnOnce(&mut Solve)) -> Query {
    let mut options = Solve::default();
    change(&mut options);
    Query::Solve(options)
}

#[test]
fn the_file_and_the_options_decide_the_kind_of_solutions() {
    let kind = |text: &str, query: Query| match input(text).read(&query)?.answer(&query)? {
        Answer::Solutions(Solutions::Finite(points)) => Ok(format!("{} points", points.count())),
        Answer::Solutions(Solutions::Infinite(_)) => Ok("families".into()),
        Answer::Numbers { found, .. } => Ok(format!("{} numbers", found.points().unwrap().len())),
        Answer::FieldPoints(found) => Ok(format!("{} in the field", found.count())),
        Answer::Cases(table) => Ok::<_, chardec::Error>(format!("{} cases", table.cases().len())),
        other => panic!("{other:?}"),
    };
    let with_a = |solve: &mut Solve| solve.parameters = vec!["a".into()];
    for (text, query, expected) in [
        ("x^3 = 2", solve(|_| ()), "3 points"),
        ("x^3 = 2", solve(|solve| solve.real = true), "1 numbers"),
        ("x^2 = 2, x > 0", solve(|_| ()), "1 numbers"),
        ("x^2 = sqrt(2)", solve(|_| ()), "2 numbers"),
        ("field: GF(7)\nx*y = 1", solve(|solve| solve.in_field = Some(3)), "6 in the field"),
        ("a*x = 1", solve(|_| ()), "families"),
        ("a*x = 1", solve(with_a), "2 cases"),
        ("a*x = 1", solve(|solve| solve.at = vec!["a=2".into()]), "1 points"),
        ("a*x = 1", solve(|solve| (with_a(solve), solve.generic = true).0), "1 points"),
    ] {
        assert_eq!(kind(text, query).unwrap(), expected, "{text}");
    }
    let both = solve(|solve| (with_a(solve), solve.parametrization = true).0);
    assert!(kind("a*x = 1", both).unwrap_err().to_string().contains("exclude each other"));
}

#[test]
fn a_fault_in_the_text_is_shown_in_its_place() {
    let error = input("x = 1\ny = +* 2").read(&Query::Components).err().unwrap().to_string();
    assert!(error.starts_with("system.poly:2:") && error.ends_with('^'), "{error}");
}

#[test]
fn an_automatic_order_is_chosen_before_the_answer() {
    let mut input = input("variables: x < y < t\nx = t^9 + t, y = t^8 - t^2");
    input.variables = Some("auto".into());
    let query = Query::Decompose(Decomposer::new());
    let Answer::Pairs(pairs) = input.read(&query).unwrap().answer(&query).unwrap() else { panic!() };
    assert_eq!(pairs.ring().variables()[0], "t");
}

#[test]
fn inequalities_are_never_dropped() {
    let problem = Problem::from(ring(Rationals, "x").real_system(["x^2 = 1", "x > 0"]).unwrap());
    assert!(problem.answer(&Query::Components).is_err());
    let Answer::Numbers { found, .. } = problem.answer(&solve(|_| ())).unwrap() else { panic!() };
    assert_eq!(found.points().unwrap().len(), 1);
}

/// Over Q, these answers need bases that are lifted from random primes.
#[test]
fn every_answer_states_its_guesses_on_any_number_of_threads() {
    let system = ring(Rationals, "a x y").system(["x^2 + a*y = 3", "x*y^2 - a*x = 5*y + 1"]).unwrap();
    let instance = solve(|solve| solve.at = vec!["a=7".into()]);
    let by_cases = solve(|solve| solve.parameters = vec!["a".into()]);
    let prove = Query::Prove { conclusion: "x = y".into(), parameters: Vec::new() };
    for query in [Query::Decompose(Decomposer::new()), instance, by_cases, prove] {
        for (threads, certify) in [(1, false), (3, false), (3, true)] {
            let problem = Problem::from(system.clone().with_settings(Settings::new().certify(certify)));
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let proof = match pool.install(|| problem.answer(&query)).unwrap() {
                Answer::Pairs(pairs) => pairs.proof(),
                Answer::Solutions(Solutions::Finite(points)) => points.proof(),
                Answer::Cases(table) => table.proof(),
                Answer::Judgement(judgement) => judgement.proof(),
                other => panic!("{other:?}"),
            };
            assert_eq!(proof == Proof::Exact, certify, "{query:?}");
        }
    }
}

#[test]
fn a_problem_that_was_read_for_another_query_is_not_misunderstood() {
    let problem = input("a*x = sqrt(2)").read(&Query::Components).unwrap();
    let instance = problem.answer(&solve(|solve| solve.at = vec!["a=1".into()]));
    assert!(matches!(instance, Ok(Answer::Numbers { .. })));
    let generic = solve(|solve| (solve.parameters, solve.generic) = (vec!["a".into()], true));
    assert!(problem.answer(&generic).unwrap_err().to_string().contains("--generic"));
}
