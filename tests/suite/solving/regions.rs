//! The number of real solutions, region by region.

use chardec::field::{BigRational, Rationals};
use chardec::format::PolyFile;
use chardec::solve::{Comparison, Effort, Inequality, RealSystem, Regions};
use chardec::{Error, System};
use rand::Rng;

use crate::common::*;

const SCHLOEGL: &str = include_str!("../../../examples/systems/reaction-network.poly");
const UNEQUAL_ARM: &str = include_str!("../../../examples/systems/workspace.poly");

fn regions(text: &str, parameters: &str) -> Regions {
    PolyFile::parse(text)
        .unwrap()
        .real_system(Rationals)
        .unwrap()
        .regions(parameters.split(' '))
        .unwrap()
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
    assert!(
        annulus.boundary().len() == 2
            && circles.iter().all(|circle| annulus.boundary().contains(circle))
    );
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
    assert_eq!(
        (found.counts(), count_at(&found, "6 11"), count_at(&found, "1 1")),
        (vec![0, 1, 3], Some(3), Some(1))
    );
    assert_eq!(counts(&found).iter().filter(|&&count| count == 3).count(), 1);
}

#[test]
fn what_changes_nothing_leaves_the_boundary_but_is_not_claimed() {
    let crossing = regions("x*(x - a) = 0", "a");
    assert_eq!(
        (crossing.boundary().len(), counts(&crossing), count_at(&crossing, "0")),
        (0, vec![2], None)
    );
    let unreal = regions("x^3 + (a^2 + 1)*x = 0", "a");
    assert_eq!(
        (unreal.boundary().len(), unreal.exceptions().len(), counts(&unreal)),
        (0, 0, vec![1])
    );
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
#[ignore = "slow"]
fn the_count_of_a_region_is_that_of_its_points() {
    let (ring, mut compared) = (ring(Rationals, "a b x y"), 0);
    for_all(40, |dice| {
        let mut random = Random::new(&ring, dice);
        let equations =
            ["x^2", "y"].map(|top| (ring.parse(top).unwrap() + random.polynomial(3, 2)).unwrap());
        let comparison =
            if dice.kind % 2 == 0 { Comparison::Positive } else { Comparison::Nonnegative };
        let sides = (dice.kind % 3 > 0)
            .then(|| Inequality { polynomial: random.polynomial(2, 1), comparison });
        let system = RealSystem::from(System::new(&ring, equations).unwrap())
            .with_inequalities(sides)
            .unwrap();
        let found = match system.regions(["b", "a"]) {
            Err(Error::Unsupported(_)) => return,
            found => found.unwrap(),
        };
        // Small numbers often lie on walls and exceptions.
        let mut value = || {
            BigRational::new(
                random.rng.random_range(-8..=8).into(),
                random.rng.random_range(1..=3).into(),
            )
        };
        let points: Vec<_> = (0..8)
            .map(|_| vec![value(), value()])
            .chain(found.regions().iter().map(|own| own.sample().to_vec()))
            .collect();
        for point in points {
            if let Some(region) = found.region_of(&point).unwrap() {
                let instance = system
                    .at(["b", "a"].into_iter().zip(point.clone()))
                    .unwrap()
                    .solve(Effort::Quick)
                    .unwrap();
                assert_eq!(
                    instance.points().unwrap().len(),
                    region.count(),
                    "{system:?} at {point:?}"
                );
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
        let (status, _, errors) =
            run(&[command, &["-", "--plot", path.to_str().unwrap()]].concat(), text);
        assert_eq!(status, 0, "{errors}");
        let svg = std::fs::read_to_string(&path).unwrap();
        let picture = roxmltree::Document::parse(&svg).unwrap();
        let texts: Vec<_> =
            picture.descendants().filter_map(|node| node.text()).map(str::trim).collect();
        assert!(words.iter().all(|word| texts.contains(word)), "{texts:?}");
    }
    assert_eq!(run(&["solve", "-", "--plot", path.to_str().unwrap()], "x = 1").0, 2);
}
