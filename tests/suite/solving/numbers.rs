//! Finitely many solutions over Q.

use chardec::field::Rationals;
use chardec::solve::{Approximation, Decimal};
use chardec::{Field, PolyRing, Settings, System};
use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use rand::Rng;

use super::{EQUILIBRIUM, ROBOT_ARM, over_q, points};
use crate::common::{Random, for_all, ring};

fn q(text: &str) -> BigRational {
    text.parse().unwrap()
}

fn solved(text: &str, digits: u32) -> Vec<Approximation> {
    points(&over_q(text)).approximate(digits).unwrap()
}

fn real_parts(points: &[Approximation], variable: usize) -> Vec<String> {
    points.iter().map(|point| point.coordinates()[variable].re().to_string()).collect()
}

fn floats(point: &Approximation) -> Vec<Complex<f64>> {
    let float = |part: &Decimal| part.to_rational().to_f64().unwrap();
    point.coordinates().iter().map(|c| Complex::new(float(c.re()), float(c.im()))).collect()
}

/// Checks that the solutions are distinct and solve the system. Counts all, and the real ones.
fn counts(system: &System<Rationals>) -> (usize, usize) {
    let found = points(system);
    let all = found.approximate(17).unwrap();
    let values: Vec<_> = all.iter().map(floats).collect();
    for (i, point) in values.iter().enumerate() {
        for f in system.equations() {
            let terms = f.terms().map(|(c, monomial)| {
                let powers = point.iter().zip(monomial).map(|(x, &e)| x.powu(e));
                powers.product::<Complex<f64>>() * c.to_f64().unwrap()
            });
            let (sum, size) = terms.fold((Complex::<f64>::zero(), 0.0), |(s, n), t| (s + t, n + t.norm()));
            assert!(sum.norm() <= 1e-12 * size, "{system:?} at {point:?}");
        }
        assert!(!values[..i].contains(point), "{system:?} has {point:?} twice");
        assert_eq!(all[i].is_real(), point.iter().all(|x| x.im == 0.0));
    }
    let real = found.approximate_real(17).unwrap();
    assert_eq!((found.count(), &all[..real.len()]), (all.len().into(), &real[..]));
    (all.len(), real.len())
}

#[test]
fn cyclic6() {
    let product =
        |start: usize, length| (start..start + length).map(|v| format!("x{}", v % 6)).collect::<Vec<_>>().join("*");
    let sum = |length| (0..6).map(|start| product(start, length)).collect::<Vec<_>>().join(" + ");
    let sums: Vec<_> = (1..6).map(sum).collect();
    assert_eq!(counts(&over_q(&format!("{}, {} = 1", sums.join(","), product(0, 6)))), (156, 24));
}

#[test]
fn katsura_with_five_unknowns() {
    let system = over_q(
        "a + 2*b + 2*c + 2*d + 2*e = 1, a^2 + 2*b^2 + 2*c^2 + 2*d^2 + 2*e^2 = a
         2*a*b + 2*b*c + 2*c*d + 2*d*e = b, b^2 + 2*a*c + 2*b*d + 2*c*e = c
         2*b*c + 2*a*d + 2*b*e = d",
    );
    assert_eq!(counts(&system), (16, 12));
    let certified = points(&system.clone().with_settings(Settings::new().certify(true)));
    assert_eq!(certified.proof(), chardec::Proof::Exact);
    assert_eq!(certified.approximate(20), points(&system).approximate(20));
}

#[test]
fn random_systems_have_as_many_solutions_as_their_radicals_have_degree() {
    let (ring, mut finite) = (ring(Rationals, "x y z"), 0);
    for_all(40, |dice| {
        let random = &mut Random::new(&ring, dice);
        let mut equation = || match random.rng.random_range(0..4) {
            0 => random.polynomial(3, 1).pow(2).unwrap(),
            _ => random.polynomial(4, 2),
        };
        let system = System::new(&ring, [equation(), equation(), equation()]).unwrap();
        if system.ideal().dimension().unwrap() == Some(0) {
            assert_eq!(system.ideal().radical().unwrap().degree(), Ok(counts(&system).0.into()));
            finite += 1;
        }
    });
    assert!(finite > 15);
}

#[test]
fn multiple_points_are_listed_once() {
    assert_eq!(counts(&over_q("(x^2 - 2)^3, (y - x)^2")), (2, 2));
    assert_eq!(counts(&over_q("x^100000, y^2 = x + 2")), (2, 2));
    // No element of the basis factors, and no linear form generates the local rings.
    let (f, g) = ("(x^2 + y^2 - 5)", "(x*y + x - 1)");
    let simple = counts(&over_q(&format!("{f}, {g}")));
    assert_eq!(
        counts(&over_q(&format!("{f}^2 + x*{g}^2, {g}^2 + 2*{f}*{g}, {f}^2 - 3*{f}*{g}, 6*x != 1, 2*x != 3"))),
        simple
    );
    assert_eq!(counts(&over_q(&format!("{f}^2 + 3*{g}^2, {g}^2 + 5*{f}*{g}"))), simple);
}

#[test]
fn inequations_remove_points_and_whole_curves() {
    let found = points(&over_q("x*(x - 1), x*(y^2 - 4), x != 0, y != 2"));
    assert_eq!(found.in_field().unwrap(), [[q("1"), q("-2")]]);
    assert_eq!(counts(&over_q("x^2 + y^2, x + y, x != 0")), (0, 0));
    assert_eq!(counts(&over_q("x*y, x*y != 0")), (0, 0));
}

#[test]
fn rational_coordinates_are_exact_even_beside_irrational_ones() {
    let all = solved("(3*x - 1)*(x^2 - 2), y^2 = x, z = x^2", 5);
    let exact = |v: usize| all.iter().filter_map(move |p| p.coordinates()[v].exact().cloned());
    assert!(exact(0).eq([q("1/3"), q("1/3")]) && exact(1).count() == 0);
    assert!(exact(2).eq(["1/9", "1/9", "2", "2", "2", "2"].map(q)));
    assert_eq!(real_parts(&all[..4], 1), ["-0.57735", "0.57735", "-1.1892", "1.1892"]);
}

#[test]
fn enclosures_hold_the_square_root_of_two() {
    for digits in [1, 2, 15, 16, 300] {
        for scale in [q("1"), q("1/10").pow(40), q("7").pow(90)] {
            let all = solved(&format!("x^2 = 2*({scale})^2"), digits);
            let x = all[1].coordinates()[0].re();
            let [low, high] = [-x.error(), x.error()].map(|e| ((x.to_rational() + e) / &scale).pow(2));
            assert!(low < q("2") && q("2") < high);
            assert_eq!((x.to_rational() / x.error()).to_string().len(), digits as usize);
        }
    }
}

#[test]
fn realness_is_exact_however_close_the_roots_are() {
    for exponent in [10, 100, 1000] {
        for (sign, real) in [('-', 4), ('+', 0)] {
            let all = solved(&format!("(x^2 - 2)^2 {sign} 3/10^{exponent}"), 3);
            assert_eq!(all.iter().filter(|point| point.is_real()).count(), real);
            assert_eq!(real_parts(&all, 0), ["-1.41", "-1.41", "1.41", "1.41"]);
        }
    }
    // Mignotte's polynomial has four real roots, two of them within 10^-65 of 10^-6.
    let all = points(&over_q("x^20 = 2*(10^6*x - 1)^2")).approximate_real(80).unwrap();
    let offset = |i: usize| all[i].coordinates()[0].re().to_rational() - q("1/1000000");
    assert!(all.len() == 4 && offset(1).is_negative() && offset(2).is_positive());
    assert!(offset(2) - offset(1) < q("1/10").pow(65));
}

#[test]
fn a_perturbed_wilkinson_polynomial_loses_ten_real_roots() {
    let product: Vec<_> = (1..=20).map(|k| format!("(x - {k})")).collect();
    let all = solved(&format!("{} - x^19/2^23", product.join("*")), 7);
    assert_eq!(all.iter().filter(|point| point.is_real()).count(), 10);
    assert_eq!(real_parts(&all[7..10], 0), ["8.007268", "8.917250", "20.84691"]);
}

#[test]
fn roots_of_unity_lie_on_the_circle() {
    let all = solved("x^61 = 1", 40);
    assert_eq!(all.len(), 61);
    for z in all.iter().map(|point| &point.coordinates()[0]) {
        let norm = z.re().to_rational().pow(2) + z.im().to_rational().pow(2);
        assert!((norm - q("1")).abs() < q("3") / BigInt::from(10).pow(40));
    }
}

#[test]
fn acetic_acid_has_its_known_ph() {
    let all = solved(EQUILIBRIUM, 4);
    let positive: Vec<_> = all.iter().map(floats).filter(|p| p.iter().all(|c| c.re > 0.0)).collect();
    assert_eq!((all.len(), positive.len()), (3, 1));
    assert!((positive[0][0].re.log10() + 2.875).abs() < 0.001);
}

#[test]
fn the_arm_reaches_points_within_its_length() {
    let at = |a, b| counts(&over_q(ROBOT_ARM).at([("a", q(a)), ("b", q(b))]).unwrap());
    assert_eq!([at("1", "1/2"), at("6/5", "8/5"), at("3", "0")], [(2, 2), (1, 1), (2, 0)]);
}

#[test]
fn fixing_every_variable_checks_a_point() {
    let count = |x| counts(&over_q("x^2 = 4, x != 2").at([("x", q(x))]).unwrap()).0;
    assert_eq!([count("-2"), count("2"), count("3")], [1, 0, 0]);
}

#[test]
fn bad_requests_are_refused() {
    let system = over_q("x^2 = 2");
    assert!(points(&system).approximate(0).is_err());
    assert!(system.at([("y", q("1"))]).is_err());
    assert!(system.at([("x", q("1")), ("x", q("2"))]).is_err());
    assert!(system.solve_by_cases([""; 0]).is_err());
    let ring = PolyRing::new(Rationals, ["x"]).unwrap();
    let huge = ring.system(["x^2000000000 = 2"]).unwrap();
    assert!(huge.solve().is_err() && huge.at([("x", Rationals.integer(&3.into()))]).is_err());
}
