//! The number of real solutions, region by region.

use chardec::field::{BigRational, Rationals};
use chardec::format::PolyFile;
use chardec::solve::{Comparison, Effort, Inequality, RealSystem, Regions};
use chardec::{Error, Settings, System};
use rand::Rng;

use crate::common::*;

const SCHLOEGL: &str = include_str!("../../../examples/systems/reaction-network.poly");
const UNEQUAL_ARM: &str = include_str!("../../../examples/systems/workspace.poly");

fn regions(text: &str, parameters: &str) -> Regions {
    PolyFile::parse(text).unwrap().real_system(Rationals).unwrap().regions(parameters.split(' ')).unwrap()
}

fn counts(found: &Regions) -> Vec<usize> {
    found.regions().iter().map(|region| region.count()).collect()
}

fn count_at(found: &Regions, point: &str) -> Option<usize> {
    let point: Vec<BigRational> = point.split(' ').map(|x| x.parse().unwrap()).collect();
    found.region_of(&point).unwrap().map(|region| region.count())
}

#[test]
fn the_workspace_of_an_arm_is_a_disc_or_a_ring() {
    let disc = regions(super::ROBOT_ARM, "a b");
    assert_eq!(disc.boundary(), polynomials(disc.ring(), "a^2 + b^2 - 4"));
    // At the centre, the folded arm can turn freely.
    assert_eq!((counts(&disc), count_at(&disc, "0 0")), (vec![0, 2], None));
    let annulus = regions(UNEQUAL_ARM, "a b");
    let circles = polynomials(annulus.ring(), "a^2 + b^2 - 1, a^2 + b^2 - 9");
    assert!(annulus.boundary().len() == 2 && circles.iter().all(|circle| annulus.boundary().contains(circle)));
    assert_eq!(counts(&annulus), [0, 0, 2]);
    assert_eq!(
        ["1/2 0", "1 0", "1 1", "-3 1/9", "3 0"].map(|point| count_at(&annulus, point)),
        [Some(0), None, Some(2), Some(0), None]
    );
}

#[test]
fn a_reaction_network_has_a_region_of_three_steady_states() {
    let found = regions(SCHLOEGL, "a b");
    // (x - 1)(x - 2)(x - 3) has 6 and 11 as its coefficients.
    assert_eq!((found.counts(), count_at(&found, "6 11"), count_at(&found, "1 1")), (vec![0, 1, 3], Some(3), Some(1)));
    assert_eq!(counts(&found).iter().filter(|&&count| count == 3).count(), 1);
}

#[test]
fn what_changes_nothing_leaves_the_boundary_but_is_not_claimed() {
    let crossing = regions("x*(x - a) = 0", "a");
    assert_eq!((crossing.boundary().len(), counts(&crossing), count_at(&crossing, "0")), (0, vec![2], None));
    let unreal = regions("x^3 + (a^2 + 1)*x = 0", "a");
    assert_eq!((unreal.boundary().len(), unreal.exceptions().len(), counts(&unreal)), (0, 0, vec![1]));
    let overdetermined = regions("x = a, x = b", "a b");
    assert_eq!((counts(&overdetermined), count_at(&overdetermined, "1 1")), (vec![0], None));
}

#[test]
fn multiple_solutions_and_three_parameters() {
    assert_eq!(counts(&regions("(x^2 - a)^2 = 0, x^2 >= a", "a")), [0, 2]);
    let quadratic = regions("a*x^2 + b*x + c", "a b c");
    assert_eq!(quadratic.boundary(), polynomials(quadratic.ring(), "b^2 - 4*a*c"));
    assert_eq!(counts(&quadratic), [0, 0, 2]);
    let curve = ring(Rationals, "a x y").real_system(["x*y = a"]).unwrap().regions(["a"]);
    assert!(matches!(curve, Err(Error::Unsupported(_))));
}

#[test]
fn cells_are_joined_across_cusps_and_narrow_necks_but_not_across_points() {
    for (boundary, parameters, expected) in [
        // A graph over a line or a plane leaves two sides.
        ("b^3 - a^4", "a b", 2),
        ("(b - a)^5 - (a^2 - 2)^2", "a b", 2),
        ("c^3 - (a^2 - 2)^2*(b^2 - 3)^2", "a b c", 2),
        // A hyperbola leaves three parts, however near it is to its asymptotes, which leave four.
        ("b^2 - 2*a^2 - 1/10^60", "a b", 3),
        ("b^2 - 2*a^2", "a b", 4),
        // Two parabolas that cross twice, touch twice, or nearly touch.
        ("b^2 - (a^2 - 2)^2", "a b", 5),
        ("(b - (a^2 - 2)^2)*(b + (a^2 - 2)^2)", "a b", 5),
        ("(b - (a^2 - 2)^2 - 1/10^60)*(b + (a^2 - 2)^2)", "a b", 3),
        // A strip that is far thinner than the first precision, beside a circle with irrational ends.
        ("b*(b - 1/10^300)*((b - 5)^2 + a^2 - 2)", "a b", 4),
        // A branch, and isolated points that separate nothing.
        ("b^2 - (a^2 - 2)^2*(a - 5)", "a b", 2),
        // Each side of this saddle crosses the wall b = 0 only where a has one sign.
        ("b*c - a", "a b c", 2),
        ("b^2*c - a^2 + 2", "a b c", 2),
    ] {
        let reversed = Vec::from_iter(parameters.split(' ').rev()).join(" ");
        for order in [parameters, &reversed] {
            let found = regions(&format!("x^2 = {boundary}"), order);
            assert_eq!(found.regions().len(), expected, "{boundary} in {order}");
        }
    }
}

/// A shear moves every wall, and keeps the regions.
#[test]
fn the_regions_do_not_depend_on_the_coordinates() {
    let (plane, mut most) = (ring(Rationals, "a b"), 0);
    for_all(16, |dice| {
        let mut random = Random::new(&plane, dice);
        let curve = format!("(b^2 + {})*(b + a^2 + {})", random.polynomial(3, 3), random.polynomial(2, 2));
        let sheared = curve.replace('a', "(a + 2*b)");
        let [straight, slanted] =
            [curve.clone(), sheared].map(|f| counts(&regions(&format!("variables: a < b < x\nx^2 = {f}"), "a b")));
        assert_eq!(straight, slanted, "{curve}");
        most = most.max(straight.len());
    });
    assert!(most > 4);
}

#[test]
fn the_count_of_a_region_is_that_of_its_points() {
    let (ring, mut compared) = (ring(Rationals, "a b x y"), 0);
    for_all(40, |dice| {
        let mut random = Random::new(&ring, dice);
        let equations = ["x^2", "y"].map(|top| (ring.parse(top).unwrap() + random.polynomial(3, 2)).unwrap());
        let comparison = if dice.kind % 2 == 0 { Comparison::Positive } else { Comparison::Nonnegative };
        let sides = (dice.kind % 3 > 0).then(|| Inequality { polynomial: random.polynomial(2, 1), comparison });
        let system = RealSystem::from(System::new(&ring, equations).unwrap())
            .with_inequalities(sides)
            .unwrap()
            .with_settings(Settings::new().certify(dice.kind % 4 < 2));
        let found = match system.regions(["b", "a"]) {
            Err(Error::Unsupported(_)) => return,
            found => found.unwrap(),
        };
        // Small numbers often lie on walls and exceptions.
        let mut value =
            || BigRational::new(random.rng.random_range(-8..=8).into(), random.rng.random_range(1..=3).into());
        let points: Vec<_> = (0..8)
            .map(|_| vec![value(), value()])
            .chain(found.regions().iter().map(|own| own.sample().to_vec()))
            .collect();
        for point in points {
            if let Some(region) = found.region_of(&point).unwrap() {
                let instance =
                    system.at(["b", "a"].into_iter().zip(point.clone())).unwrap().solve(Effort::Quick).unwrap();
                assert_eq!(instance.points().unwrap().len(), region.count(), "{system:?} at {point:?}");
                compared += 1;
            }
        }
    });
    assert!(compared > 200);
}

#[cfg(feature = "cli")]
#[test]
fn pictures_are_svg_with_the_names_as_text() {
    use crate::command::run;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("picture.svg");
    for (command, text, words) in [
        (
            &["regions", "--parameters", "α,rate_1"][..],
            "x^3 + α*x + rate_1",
            &["α", "rate_1", "3 real solutions", "boundary"][..],
        ),
        (&["regions", "--parameters", "a"], "x^2 = a - sqrt(2)", &["2 real solutions"]),
        (&["solve"], "u^2 + v^2 = 4, v = sqrt(2)*u^2", &["u", "v", "solutions"]),
    ] {
        let (status, _, errors) = run(&[command, &["-", "--plot", path.to_str().unwrap()]].concat(), text);
        assert_eq!(status, 0, "{errors}");
        let svg = std::fs::read_to_string(&path).unwrap();
        let picture = roxmltree::Document::parse(&svg).unwrap();
        let texts: Vec<_> = picture.descendants().filter_map(|node| node.text()).map(str::trim).collect();
        assert!(words.iter().all(|word| texts.contains(word)), "{texts:?}");
    }
    assert_eq!(run(&["solve", "-", "--plot", path.to_str().unwrap()], "x = 1").0, 2);
}

#[cfg(feature = "plot")]
#[test]
fn a_region_outside_the_window_is_not_painted() {
    let (found, mut svg) = (regions("x^2 = 2*b - a", "a b"), Vec::new());
    let plot = chardec::format::Plot::new().window([0.0, 10.0], [0.0, 1.0]);
    plot.write_regions(&found, &mut svg).unwrap();
    let svg = String::from_utf8(svg).unwrap();
    let picture = roxmltree::Document::parse(&svg).unwrap();
    let width = |area: roxmltree::Node| {
        let points = area.attribute("points").unwrap().split_whitespace();
        let xs = Vec::from_iter(points.map(|point| point.split_once(',').unwrap().0.parse::<i32>().unwrap()));
        f64::from(xs.iter().max().unwrap() - xs.iter().min().unwrap())
    };
    let widths = Vec::from_iter(picture.descendants().filter(|node| node.has_tag_name("polygon")).map(width));
    // The region above the line leaves the window at a = 2, after a fifth of its width.
    let [below, above] = widths[..] else { panic!("{widths:?}") };
    assert!((above / below - 0.2).abs() < 0.02, "{widths:?}");
}
