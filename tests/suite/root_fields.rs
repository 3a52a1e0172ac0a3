//! The field that the roots in a text are read into.

use std::collections::HashSet;

use chardec::format::{Format, PolyFile, Report};
use chardec::query::{Answer, Input, Problem, Query, Solve, Source};
use chardec::solve::Embedding;
use chardec::{Decomposer, Field, decompose};
use rand::Rng;

use crate::common::*;

const TWO_ROOTS: &str = "x = 6^(1/4) - 18^(1/3)";

fn input(text: &str) -> Input {
    Input::new(Source::new("roots", text))
}

/// The product of the indices in the names of the generators.
fn degree(problem: &Problem<impl Field>) -> u32 {
    let index = |name: &str| match name.strip_prefix("root") {
        Some(rest) => rest.split_once("of").unwrap().0.parse().unwrap(),
        None => 2,
    };
    problem.system().ring().field().constants().iter().map(|(name, _)| index(name)).product()
}

#[test]
fn roots_have_their_values_in_the_field_that_they_generate() {
    for_all(40, |dice| {
        let mut rng = dice.clone();
        // Each root is 2^(a/n) 3^(b/n) 5^(c/n), and is noted by its exponents in twelfths.
        let (mut terms, mut value, mut roots) = (Vec::new(), 0.0, Vec::new());
        for _ in 0..rng.random_range(1..=3) {
            let n = [2, 3, 4, 6][rng.random_range(0..4)];
            let powers = [(); 3].map(|()| rng.random_range(-1..=3i32));
            let factors = [2, 3, 5].into_iter().zip(powers);
            let radicand: Vec<_> = factors.clone().map(|(p, e)| format!("{p}^({e})")).collect();
            terms.push(format!("({})^(1/{n})", radicand.join("*")));
            value += factors.map(|(p, e)| f64::from(p).powf(f64::from(e) / f64::from(n))).product::<f64>();
            roots.push(powers.map(|e| e * 12 / n));
        }
        let mut group = HashSet::from([[0; 3]]);
        for root in roots {
            let times = |(old, k): ([i32; 3], i32)| [0, 1, 2].map(|i| (old[i] + k * root[i]).rem_euclid(12));
            group = group.iter().flat_map(|&old| (0..12).map(move |k| (old, k))).map(times).collect();
        }
        let text = format!("x = {}", terms.join(" + "));
        let problem = input(&text).read(&Query::Components).unwrap();
        let found = degree(&problem) as usize;
        assert!(found == group.len() || found <= 16 && found.is_multiple_of(group.len()), "{text}");

        let ring = problem.system().ring();
        let embedding = Embedding::new(ring.field(), &[]).unwrap();
        let names = ring.field().constants().into_iter().map(|(name, _)| name);
        let flat = chardec::PolyRing::new(chardec::field::Rationals, names.chain(["x".into()])).unwrap();
        let equation = flat.parse(&problem.system().equations()[0].monic().unwrap().to_string()).unwrap();
        let mut point: Vec<_> =
            embedding.generators().map(|(_, root)| root.re().to_string().parse().unwrap()).collect();
        point.push(value);
        let term = |(c, monomial): (&chardec::field::BigRational, &[u32])| {
            let powers = point.iter().zip(monomial).map(|(x, &e)| f64::powi(*x, e as i32));
            num_traits::ToPrimitive::to_f64(c).unwrap() * powers.product::<f64>()
        };
        assert!(equation.terms().map(term).sum::<f64>().abs() < 1e-9 * value, "{text}");
    });
}

#[test]
fn what_names_the_field_of_all_bases_keeps_it() {
    assert_eq!(degree(&input(TWO_ROOTS).read(&Query::Components).unwrap()), 12);

    let file = PolyFile::parse(TWO_ROOTS).unwrap();
    let system = file.system(file.field().unwrap().to_field()).unwrap();
    let mut json = Vec::new();
    Report::new(Format::Json).write_decomposition(&decompose(&system).unwrap(), &mut json).unwrap();
    let verify = Query::Verify(Source::new("result", String::from_utf8(json).unwrap()));
    let answer = input(TWO_ROOTS).read(&verify).unwrap().answer(&verify).unwrap();
    assert!(matches!(answer, Answer::Faults(_, faults) if faults.is_empty()));

    let (folder, query) = (tempfile::tempdir().unwrap(), Query::Decompose(Decomposer::new()));
    Problem::from(system).checkpoint(folder.path(), &query).unwrap();
    let mut resumed = input(TWO_ROOTS);
    resumed.checkpoint = Some(folder.path().into());
    resumed.read(&query).unwrap().checkpoint(folder.path(), &query).unwrap();

    let mut solve = Solve::default();
    solve.root = vec![("root12of2".into(), [-1.0, 0.0])];
    let prove = Query::Prove { conclusion: "x = root12of3".into(), parameters: Vec::new() };
    for query in [Query::Solve(solve), prove] {
        assert_eq!(degree(&input(TWO_ROOTS).read(&query).unwrap()), 144);
    }
}

fn field_name(text: &str, query: &Query) -> String {
    input(text).read(query).unwrap().system().ring().field().name()
}

#[test]
fn the_field_depends_only_on_the_group_of_the_roots() {
    for_all(40, |dice| {
        let mut rng = dice.clone();
        let mut root = || {
            let n = [2, 4, 4, 5, 8][rng.random_range(0..5)];
            let powers = [2, 3, 5, 7].map(|p| format!("{p}^{}", rng.random_range(1..8)));
            format!("({})^(1/{n})", powers.join("*"))
        };
        let [a, b, c] = [root(), root(), root()];
        // These four keep the bases apart, and are rational.
        let field = |terms: [&str; 3]| {
            let text = format!("x = {} + sqrt(4) + sqrt(9) + sqrt(25) + sqrt(49)", terms.join(" + "));
            field_name(&text, &Query::Components)
        };
        assert_eq!(field([&a, &b, &c]), field([&c, &b, &a]));
        assert_eq!(field([&a, &b, &c]), field([&b, &a.replace("^(1/", "^(-3/"), &c]));
    });
    assert_eq!(field_name("x = 12^(-1/64)", &Query::Components), "Q[root64of12]/(root64of12^64 - 12)");
}

#[test]
fn what_was_written_over_the_smallest_field_keeps_that() {
    let (text, query) = (format!("{TWO_ROOTS}\nroot12of2_a = 1"), Query::Decompose(Decomposer::new()));
    let (folder, mut resumed) = (tempfile::tempdir().unwrap(), input(&text));
    resumed.checkpoint = Some(folder.path().into());
    for _ in 0..2 {
        let problem = resumed.read(&query).unwrap();
        assert_eq!(degree(&problem), 12);
        problem.checkpoint(folder.path(), &query).unwrap();
    }
    let mut solve = Solve::default();
    solve.root = vec![("root4of6".into(), [-1.5, 0.0])];
    assert_eq!(degree(&input(TWO_ROOTS).read(&Query::Solve(solve)).unwrap()), 12);
}

#[test]
fn a_refusal_names_its_cause_whichever_field_is_taken() {
    let refusal = |text: &str| input(text).read(&Query::Components).err().unwrap().to_string();
    assert!(refusal(&format!("{TWO_ROOTS} + root12of2")).contains("needed as the name of a root"));
    assert!(refusal("x = (10007/10009)^(1/512)").contains("a radicand exceeds"));
}

#[test]
fn a_root_is_the_generator_of_its_name_whatever_stands_above_that() {
    let mut input = input("x = sqrt(2)");
    input.field = Some("Q[sqrt2]/(sqrt2^2-2)[root4of2]/(root4of2^2+sqrt2)".into());
    let problem = input.read(&Query::Components).unwrap();
    assert_eq!(problem.system().to_string(), "x - sqrt2 = 0");
}
