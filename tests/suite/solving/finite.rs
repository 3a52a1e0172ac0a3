//! Solutions over finite fields, beside trying all points and beside the decomposition.

use chardec::extension::{Extension, RationalFunctions};
use chardec::field::{BigPrimeField, BigUint, Rationals};
use chardec::format::{Format, Report};
use chardec::order::{Grevlex, Lex};
use chardec::solve::Solutions;
use chardec::{Decomposer, Error, Field, Ideal, PolyRing, Polynomial, Settings, System, verify};
use proptest::prelude::*;
use rand::Rng;

use super::{over_q, points};
use crate::algebra::adjoin;
use crate::common::*;

type Point<F> = Vec<<F as Field>::Element>;

fn holds<F: Field>(system: &System<F>, point: &[F::Element]) -> bool {
    let vanishes = |f: &Polynomial<F>| f.ring().field().is_zero(&f.evaluate(point).unwrap());
    system.equations().iter().all(vanishes) && !system.inequations().iter().any(vanishes)
}

fn by_trial<F: Field>(system: &System<F>) -> Vec<Point<F>> {
    let (field, n) = (system.ring().field(), system.ring().variables().len() as u32);
    let q = u64::try_from(field.size().unwrap()).unwrap();
    let point = |index: u64| (0..n).map(|v| field.nth(&(index / q.pow(v) % q).into())).collect();
    (0..q.pow(n)).map(point).filter(|point: &Point<F>| holds(system, point)).collect()
}

fn are_distinct_solutions<F: Field>(system: &System<F>, listed: &[Point<F>]) -> bool {
    (0..listed.len()).all(|i| holds(system, &listed[i]) && !listed[..i].contains(&listed[i]))
}

/// Each part's ideal is worked out from its equations. It must hold the system's, have the stated
/// degree, and be coprime to the others.
fn parametrizes<F: Field>(system: &System<F>, count: BigUint) {
    let (ring, mut parts, mut total) = (system.ring(), Vec::<Ideal<F>>::new(), 0);
    for part in points(system).parametrizations().unwrap() {
        let (f, t) = (part.polynomial(), &part.polynomial().ring().variables()[0]);
        let names = [t].into_iter().chain(ring.variables()).cloned();
        let larger = PolyRing::new(ring.field().clone(), names).unwrap();
        let slope = f.derivative(0);
        let values = ring.variables().iter().zip(part.numerators());
        let texts = values.map(|(x, h)| format!("({slope})*{x} - ({h})")).chain([f.to_string()]);
        let graph = larger.ideal(texts).unwrap();
        let claims = system.equations().iter().map(ToString::to_string).chain([format!("{t} - ({})", part.form())]);
        assert!(graph.contains_ideal(&larger.ideal(claims).unwrap()).unwrap(), "{system}");
        assert!(f.gcd(&slope).unwrap().is_constant());
        let own = graph.eliminate([t]).unwrap();
        assert!(parts.iter().all(|other| other.sum(&own).unwrap().is_unit().unwrap()), "{system}");
        parts.push(own);
        total += f.degree_in(0);
    }
    assert_eq!(count, total.into(), "{system}");
}

/// Powers and products make for multiple points, and for points that share coordinates.
fn finite_system<F: Field>(field: F, seed: impl Into<Dice>) -> System<F> {
    let mut random = Random::new(&ring(field, "x y z"), seed);
    let kind = random.rng.kind;
    let mut factor = |x: &str| {
        let degree = random.rng.random_range(1..=2);
        format!("({x}^{degree} + {})", random.polynomial(2, degree - 1))
    };
    let shapes = [format!("{}*{}", factor("x"), factor("x")), format!("{}^2", factor("y")), factor("z") + "*z"];
    let excluded = kind.is_multiple_of(3).then(|| format!("{} != 0", factor("y")));
    random.ring.system(shapes.into_iter().chain(excluded)).unwrap()
}

fn counts_as_the_primes_do<F: Field>(field: F, seed: u64) {
    let system = finite_system(field, seed);
    let primes = Decomposer::new().irreducible(true).decompose(&system).unwrap();
    let (found, count) = (points(&system), primes.iter().map(|pair| pair.degree()).sum());
    let rational = primes.iter().filter(|pair| pair.degree() == 1u8.into()).count();
    assert_eq!((&found.count(), found.in_field().unwrap().len()), (&count, rational), "{system}");
    assert!(are_distinct_solutions(&system, &found.in_field().unwrap()));
    parametrizes(&system, count);
}

fn finds_what_trial_finds<F: Field>(field: F, variables: &str, seed: u64) {
    let mut random = Random::new(&ring(field, variables), seed);
    let terms = |random: &mut Random<F>| random.rng.random_range(2..3 + variables.len());
    let mut some = |most: usize| -> Vec<_> {
        let count = random.rng.random_range(0..=most);
        (0..count)
            .map(|_| {
                let terms = terms(&mut random);
                random.polynomial(terms, 3)
            })
            .collect()
    };
    let (equations, excluded) = (some(1 + variables.len() / 2), some(2));
    let system = System::new(&random.ring, equations).unwrap().with_inequations(excluded).unwrap();
    let count = by_trial(&system).len();
    for limit in [3, 200] {
        let found = system.solve_in_field(limit).unwrap();
        assert_eq!((found.count(), found.points().len()), (count.into(), count.min(limit)), "{system}");
        assert!(are_distinct_solutions(&system, found.points()), "{system}");
    }
}

fn cipher<F: Field>(field: F, rounds: usize, last: &str) -> System<F> {
    let names = ["k".into()].into_iter().chain((1..=rounds).map(|i| format!("h{i}")));
    let state = |i: usize| if i == 0 { "7".into() } else { format!("h{i}") };
    let rounds = (1..=rounds).map(|i| format!("2*h{i} = ({} + k + {i})^3", state(i - 1)));
    PolyRing::new(field, names).unwrap().system(rounds.chain(last.split_terminator(',').map(String::from))).unwrap()
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    #[ignore = "slow"]
    fn multiple_and_crowded_points_are_counted_and_parametrized(seed: u64) {
        for p in [2, 3, 7, 32003] {
            counts_as_the_primes_do(gf(p), seed);
        }
        counts_as_the_primes_do(Extension::galois(gf(2), 2).unwrap(), seed);
    }

    #[test]
    #[ignore = "slow"]
    fn points_in_the_field_are_those_that_trial_finds(seed: u64) {
        for (p, variables) in [(2, "a b"), (2, "a b c d e f g h i j k l m"), (3, "a b c d e f"), (7, "a b c"), (19, "a b c")] {
            finds_what_trial_finds(gf(p), variables, seed);
        }
        finds_what_trial_finds(Extension::galois(gf(2), 2).unwrap(), "a b c d", seed);
        finds_what_trial_finds(Extension::galois(gf(3), 2).unwrap(), "a b c", seed);
    }
}

/// x tells apart the 7 points above the irreducible f, but not the 4 above 0 and 1, of which one is double.
#[test]
fn points_that_a_variable_tells_apart_are_split_off() {
    let (f, g) = ("(x^7 + x + 1)", "x*(x + 1)");
    let equations = [format!("{f}*{g}"), format!("{g}*(y - x^3)"), format!("{f}*(y^2 + y)*(x*y + 1)")];
    let system = ring(gf(2), "x y").system(equations).unwrap();
    assert_eq!(points(&system).in_field().unwrap(), [[0, 0], [0, 1], [1, 0], [1, 1]]);
    parametrizes(&system, 11u8.into());
}

#[test]
fn parametrizations_exist_over_infinite_fields() {
    for_all(3, |dice| {
        let system = finite_system(Rationals, dice);
        parametrizes(&system, points(&system).count());
        parametrizes(&system.clone().with_settings(Settings::new().certify(true)), points(&system).count());
    });
    let gaussian = ring(adjoin(Rationals, "i", "i^2 + 1").unwrap(), "t y");
    parametrizes(&gaussian.system(["t^2 = i", "y^2 = t^2 + 1"]).unwrap(), 4u8.into());
    let functions = ring(RationalFunctions::new(gf(3), ["t"]).unwrap(), "x y");
    parametrizes(&functions.system(["x^2 = t", "y^2 = t + 1"]).unwrap(), 4u8.into());
    let inseparable = points(&functions.system(["x^3 = t", "y = x"]).unwrap());
    assert!(matches!(inseparable.parametrizations(), Err(Error::Unsupported(_))));
}

/// A basis in shape position with the right degree generates the ideal if it reduces the generators.
fn changes_order<F: Field>(field: F) {
    let mut random = Random::new(&ring(field, "x y"), 1);
    let texts = ["x", "y"].map(|x| format!("{x}^7 + {}", random.polynomial(30, 3)));
    let given = random.ring.ideal(texts).unwrap();
    let lex = given.basis(Lex).unwrap();
    assert_eq!(lex.hilbert_series().degree(), 49u8.into());
    assert_eq!(lex.ideal().basis(Lex).unwrap(), lex);
    assert!(given.generators().iter().all(|g| lex.normal_form(g).unwrap().is_zero()));
}

#[test]
#[ignore = "slow"]
fn the_sparse_change_of_order_works_with_every_kernel() {
    for p in [2, 5, 65521, (1 << 31) - 1, u64::MAX - 58] {
        changes_order(gf(p));
    }
    changes_order(BigPrimeField::new((BigUint::from(1u8) << 127) - 1u8).unwrap());
    for (p, k) in [(2, 8), (2, 40), (3, 5), (32003, 2)] {
        changes_order(Extension::galois(gf(p), k).unwrap());
    }
}

#[test]
fn the_keys_of_a_cipher_are_those_that_trial_finds() {
    let (field, half) = (gf(101), 51);
    for last in ["h6 = 38", "h6 = 38, h2 != 3*k", "h6*h3 = k, h5^2 = h5", "h1*k^100 = h1"] {
        let system = cipher(field, 6, last);
        let run = |k: u64| {
            (1..=6).fold(vec![k], |mut point: Vec<u64>, i| {
                let state = if i == 1 { 7 } else { point[i - 1] };
                point.push((state + k + i as u64).pow(3) * half % 101);
                point
            })
        };
        let keys = (0..101).map(run).filter(|point| holds(&system, point)).count();
        let found = points(&system).in_field().unwrap();
        assert!(found.len() == keys && are_distinct_solutions(&system, &found), "{last}");
    }
}

#[test]
fn triangular_input_gives_the_bases_and_pairs_of_the_long_way() {
    let triangular = ring(gf(101), "x y z").system(["x^4 = x + 1", "y^4 = x^5*y + 2", "z^4 = y^6*z + x"]);
    let endings = ["h4 = 5", "(h3 - k)^2*(h3 + 1)", "h4*(k^2 - 4), k != 2", "h4 = 5, h4 = 6", ""];
    for system in endings.map(|last| cipher(gf(101), 4, last)).into_iter().chain(triangular) {
        let graded = system.ideal().basis(Grevlex).unwrap();
        if graded.hilbert_series().dimension() == Some(0) {
            assert_eq!(system.ideal().basis(Lex).unwrap(), graded.convert(Lex).unwrap());
            let primes = Decomposer::new().irreducible(true).decompose(&system).unwrap();
            assert_eq!(points(&system).count(), primes.iter().map(|pair| pair.degree()).sum());
        }
        let pairs = Decomposer::new().radical(true).decompose(&system).unwrap();
        assert_eq!(verify(&system, &pairs).unwrap(), [], "{system}");
    }
}

#[test]
fn a_chain_over_q_has_the_real_solutions_of_its_dynamics() {
    // With x = 2 cos a, each step doubles a. The fixed points of six steps are all real.
    let steps: Vec<_> = (1..=6).map(|i| format!("x{i} = x{}^2 - 2", i - 1)).collect();
    let found = points(&over_q(&format!("{}, x6 = x0, x0 != 2", steps.join(", "))));
    assert_eq!((found.count(), found.in_field().unwrap().len()), (63u8.into(), 1));
    let listed = found.approximate_real(12).unwrap();
    assert_eq!(listed.len(), 63);
    for point in listed {
        let x: f64 = point.coordinates()[0].re().to_string().parse().unwrap();
        let turns = (x / 2.0).acos() / std::f64::consts::TAU;
        assert!([63.0, 65.0].iter().any(|n| (n * turns - (n * turns).round()).abs() < 1e-7), "{x}");
    }
}

#[test]
fn families_over_a_large_field_are_counted_by_formula_or_refused() {
    let p = (1u128 << 61) - 1;
    let space = ring(gf(p as u64), "x y z");
    for (text, count) in [
        ("y = x^3, z = x*y", p),
        ("x*y = 1", (p - 1) * p),
        ("x*y = z^2", p * p),
        ("x^2 = y^2, z^2 = 4", 2 * (2 * p - 1)),
        ("x != y, z = 0", p * (p - 1)),
        ("x^2 + y^2 = 1, z^2 = -1", 0),
    ] {
        let system = space.system(text.split(',')).unwrap();
        let found = system.solve_in_field(5).unwrap();
        assert_eq!((found.count(), found.points().len()), (count.into(), count.min(5) as usize), "{text}");
        assert!(are_distinct_solutions(&system, found.points()));
    }
    assert!(matches!(space.system(["y^2 = x^3 + 7"]).unwrap().solve_in_field(5), Err(Error::Limit(_))));
    assert!(matches!(over_q("x = 1").solve_in_field(5), Err(Error::Unsupported(_))));
}

#[test]
fn many_boolean_variables_are_counted_by_a_basis() {
    // The words of 22 bits without two ones in a row are counted by a Fibonacci number.
    let names = (0..22).map(|i| format!("x{i}"));
    let system = PolyRing::new(gf(2), names).unwrap().system((1..22).map(|i| format!("x{i}*x{}", i - 1))).unwrap();
    let found = system.solve_in_field(20).unwrap();
    assert_eq!((found.count(), found.points().len()), (46368u32.into(), 20));
    assert!(are_distinct_solutions(&system, found.points()));
}

fn residues_read_back<F: Field>(field: F, seed: impl Into<Dice>) {
    let basis = Random::new(&ring(field, "x y z"), seed).ideal(3).basis(Grevlex).unwrap();
    let mut out = Vec::new();
    Report::new(Format::Json).nonnegative_residues(true).write_basis(&basis, &mut out).unwrap();
    let written: serde_json::Value = serde_json::from_slice(&out).unwrap();
    for (text, g) in written["basis"].as_array().unwrap().iter().zip(basis.polynomials()) {
        let text = text.as_str().unwrap();
        assert!(!text.contains('-') && basis.ring().parse(text).unwrap() == *g, "{text}");
    }
}

#[test]
fn nonnegative_residues_mean_the_same() {
    for_all(20, |dice| {
        residues_read_back(gf(251), dice);
        residues_read_back(RationalFunctions::new(Extension::galois(gf(7), 2).unwrap(), ["t"]).unwrap(), dice);
    });
    let Solutions::Infinite(line) = ring(gf(7), "a x").system(["a*x + 1"]).unwrap().solve().unwrap() else { panic!() };
    let mut out = Vec::new();
    Report::new(Format::Text).nonnegative_residues(true).write_solutions(&Solutions::Infinite(line), &mut out).unwrap();
    assert!(String::from_utf8(out).unwrap().contains("x = 6/a"));
}
