//! Inequalities, and real points among infinitely many solutions.

use chardec::field::{BigRational, Rationals};
use chardec::format::PolyFile;
use chardec::solve::{AlgebraicPoints, Effort, NumericSolutions};
use chardec::{Polynomial, Settings};
use num_traits::ToPrimitive;

use crate::common::*;

fn solved(text: &str) -> NumericSolutions<Rationals> {
    PolyFile::parse(text).unwrap().real_system(Rationals).unwrap().solve(Effort::Unlimited).unwrap()
}

pub fn floats(points: &AlgebraicPoints) -> Vec<Vec<f64>> {
    let point = |own: chardec::solve::Approximation| {
        own.coordinates().iter().map(|c| c.re().to_rational().to_f64().unwrap()).collect()
    };
    points.approximate(15).unwrap().into_iter().map(point).collect()
}

#[test]
fn signs_are_decided_exactly() {
    for (conditions, count) in [
        ("x > 0", 1),
        ("x*y >= 2", 2),
        ("x*y > 2", 0),
        ("x^3 <= 2*y", 2),
        ("x^3 < 2*y", 0),
        ("x*y > 2 - 1/10^300", 2),
        ("1 < x ≤ 1.4142135623730950488016887242096980785696", 0),
        ("1 < x ≤ 1.4142135623730950488016887242096980785697", 1),
        ("1/(x - 1) > 0, 0 <= 0", 1),
        ("1/x ≥ x/2", 2),
        ("0 < 0", 0),
    ] {
        assert_eq!(solved(&format!("x^2 = 2, y = x, {conditions}")).points().unwrap().len(), count, "{conditions}");
    }
}

#[test]
fn the_acid_has_one_physical_solution() {
    let text = format!("{}h > 0\noh > 0\na > 0\nha > 0", super::EQUILIBRIUM);
    let points = floats(solved(&text).points().unwrap());
    // Without the water's ions, h^2 = K (c - h).
    let expected = (1.8e-5f64 * 0.1 + 0.9e-5 * 0.9e-5).sqrt() - 0.9e-5;
    assert!(matches!(&points[..], [only] if (only[0] - expected).abs() < 1e-9));
}

#[test]
fn every_language_has_its_inequalities() {
    let read = |text: &str| {
        let file = PolyFile::parse(text).unwrap();
        assert!(file.is_real() && file.system(Rationals).is_err(), "{text}");
        floats(file.real_system(Rationals).unwrap().solve(Effort::Quick).unwrap().points().unwrap())
    };
    for (text, roots) in [
        ("solve([x^3 = x, x >= 0, x < 1], x);", &[0.0][..]),
        ("Solve[x^3 == x && -1 < x <= 1, x]", &[0.0, 1.0]),
        ("Solve[{x^3 == x, GreaterEqual[0, x]}, x]", &[-1.0, 0.0]),
        ("Solve[x^3 + x == 0, x, Reals]", &[0.0]),
        ("x = symbols('x')\nsolve([x**3 - x, x > -1, Le(x, 0)], x)", &[0.0]),
        ("x = symbols('x', positive=True)\nsolve([x**3 - x], x)", &[1.0]),
        ("x = Symbol('x', real=True, nonpositive=True)\nsolve([x**3 - x], x)", &[-1.0, 0.0]),
        ("x = symbols('x', real=True)\nsolve([x**4 - 1], x)", &[-1.0, 1.0]),
        ("var('x')\nsolve([x^3 == x, x < 0], x)", &[-1.0]),
        ("F := [x^3 - x, x > 0]: solve(F);", &[1.0]),
        (r#"{"equations": ["x^3 = x", "x > 0"]}"#, &[1.0]),
    ] {
        assert_eq!(read(text).concat(), roots, "{text}");
    }
    for (text, words) in [
        ("x = symbols('x', real=True); y = symbols('y')\nsolve([x - y, y**2 + 1])", "mixed"),
        ("x = symbols('x', real=False)\nsolve([x], x)", "True"),
        ("x = symbols('x', integer=True)\nsolve([x], x)", "assumptions"),
        ("x = symbols('x'); f = x - 1; x = symbols('x', real=True)\nsolve([f], x)", "second symbol"),
        ("0 = x < 1", "apart"),
        ("0 < x = 1", "found `=`"),
        ("x < = 1", "expected"),
    ] {
        let error = PolyFile::parse(text).and_then(|file| file.real_system(Rationals)).unwrap_err().to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}

/// Each piece is described by a test that only its points pass.
#[test]
fn every_connected_piece_gets_a_sample() {
    type Piece = fn(&[f64]) -> bool;
    let cases: [(&str, &[Piece]); 10] = [
        ("x^2 + y^2 + 1", &[]),
        ("x^2 + y^2 = 1, x*y > 1/2", &[]),
        ("(x^2 - 2)^2 + y^2", &[|p| p[0] < 0.0 && p[1] == 0.0, |p| p[0] > 0.0 && p[1] == 0.0]),
        ("x*y = 1", &[|p| p[0] < 0.0, |p| p[0] > 0.0]),
        ("y^2 = x^2*(x - 1)", &[|p| p == [0.0, 0.0], |p| p[0] >= 1.0]),
        ("x^2 + y^2 = 1, x*y > 0", &[|p| p[0] > 0.0 && p[1] > 0.0, |p| p[0] < 0.0 && p[1] < 0.0]),
        (
            "x^2 + y^2 = 1, x*y >= 1/2",
            &[|p| (p[0] - 0.5f64.sqrt()).abs() < 1e-9, |p| (p[1] + 0.5f64.sqrt()).abs() < 1e-9],
        ),
        ("x^2 + y^2 < 4, x^2 > 1", &[|p| p[0] > 1.0, |p| p[0] < -1.0]),
        ("x^2 + y^2 <= 0", &[|p| p == [0.0, 0.0]]),
        ("x*y*z = 1, x != 1, y > 0", &[|p| p[0] < 0.0, |p| 0.0 < p[0] && p[0] < 1.0, |p| p[0] > 1.0]),
    ];
    for (text, pieces) in cases {
        let samples = floats(solved(text).samples().unwrap());
        assert!(pieces.iter().all(|piece| samples.iter().any(|sample| piece(sample))), "{text}: {samples:?}");
        assert!(samples.iter().all(|sample| pieces.iter().any(|piece| piece(sample))), "{text}: {samples:?}");
    }
}

/// Each sign of x and y that a solution has belongs to other pieces, since neither may vanish.
#[test]
fn samples_solve_the_system_and_reach_every_quadrant_that_a_solution_does() {
    let (ring, mut reached) = (ring(Rationals, "x y"), 0);
    for_all(16, |dice| {
        let mut random = Random::new(&ring, dice);
        let (curve, side) = (random.polynomial(3, 2), random.polynomial(2, 1));
        let sign = if dice.kind % 2 == 0 { ">" } else { ">=" };
        let equation = if dice.kind % 3 == 0 { "0".into() } else { format!("y + {curve}") };
        let system = ring.real_system([equation, format!("{side} {sign} 0"), "x*y != 0".into()]).unwrap();
        let system = system.with_settings(Settings::new().certify(dice.kind % 4 < 2));
        let found = system.solve(Effort::Unlimited).unwrap();
        let samples = floats(found.samples().or(found.points()).unwrap());
        let value = |f: &Polynomial<Rationals>, point: &[f64]| -> f64 {
            let term = |(c, m): (&BigRational, &[u32])| {
                c.to_f64().unwrap() * point[0].powi(m[0] as i32) * point[1].powi(m[1] as i32)
            };
            f.terms().map(term).sum()
        };
        let equation = &system.system().equations()[0];
        for sample in &samples {
            assert!(value(equation, sample).abs() < 1e-9 && value(&side, sample) > -1e-9, "{system:?}");
        }
        for point in (-4..=4).flat_map(|x| (-9..=9).map(move |y| [x, y].map(f64::from))) {
            if value(equation, &point) == 0.0 && value(&side, &point) > 0.0 && point[0] * point[1] != 0.0 {
                let is_alike = |sample: &Vec<f64>| (0..2).all(|v| sample[v] * point[v] > 0.0);
                assert!(samples.iter().any(is_alike), "{system:?} at {point:?}");
                reached += 1;
            }
        }
    });
    assert!(reached > 20);
}

#[test]
#[ignore = "slow"]
fn the_budget_is_reported_when_it_runs_out() {
    let ring = ring(Rationals, "v w x y z");
    let system = ring.real_system(["(v + w^2 + x)^3*y^3 + (y*z - w)^4 + v^5*z + x^6 + z^5*w = 7"]).unwrap();
    let found = system.solve(Effort::Quick).unwrap();
    assert!(found.families().is_some() && found.samples().is_none());
}
