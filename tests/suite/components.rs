//! Minimal primes and unmixed parts.

use chardec::extension::{Extension, RationalFunctions};
use chardec::field::Rationals;
use chardec::solve::{Solutions, Verdict};
use chardec::{Components, Decomposer, Field, Polynomial};

use crate::common::*;
use crate::compact::random_system;
use crate::families::cyclic;
use crate::zeros::points;

fn have_the_solutions<F: Field>(field: F, rounds: u64) {
    for_all(rounds, |dice| {
        let system = random_system(&field, "a b c d", dice);
        let (primes, parts) = (system.components().unwrap(), system.unmixed_parts().unwrap());
        for point in points(&field, 4) {
            let vanishes = |f: &Polynomial<F>| field.is_zero(&f.evaluate(&point).unwrap());
            let holds = |found: &Components<F>| {
                found.components().iter().any(|own| own.ideal().generators().iter().all(vanishes))
            };
            assert_eq!(holds(&primes), holds(&parts), "{system} at {point:?}");
            let is_excused = system.inequations().iter().any(vanishes);
            assert!(is_excused || holds(&primes) == system.equations().iter().all(vanishes), "{system} at {point:?}");
        }
        // The parts share out the primes.
        let mut shared = 0;
        for part in parts.components() {
            for prime in part.ideal().minimal_primes().unwrap() {
                assert!(
                    primes
                        .components()
                        .iter()
                        .any(|own| own.dimension() == part.dimension() && own.ideal().equals(&prime).unwrap()),
                    "{system}"
                );
                shared += 1;
            }
        }
        assert_eq!(shared, primes.components().len(), "{system}");
    });
}

#[test]
fn components_have_the_points_that_brute_force_finds() {
    have_the_solutions(gf(2), 100);
    have_the_solutions(gf(3), 60);
    have_the_solutions(Extension::galois(gf(2), 2).unwrap(), 10);
}

fn dimensions<F: Field>(found: &Components<F>) -> Vec<usize> {
    found.components().iter().map(|own| own.dimension()).collect()
}

/// Those of a 2 by n matrix are counted by Fibonacci numbers (Diaconis, Eisenbud and Sturmfels).
#[test]
fn adjacent_minors() {
    let names: Vec<_> = (0..7).flat_map(|k| [format!("x{k}"), format!("y{k}")]).collect();
    let minors = (1..7).map(|k| format!("x{0}*y{k} = x{k}*y{0}", k - 1));
    let found = ring(Rationals, &names.join(" ")).system(minors).unwrap().components().unwrap();
    assert_eq!(dimensions(&found), [8; 13]);
}

#[test]
fn cyclic_roots() {
    // Two hyperbolas, whose embedded points do not count.
    assert_eq!(dimensions(&chardec::System::from(cyclic(Rationals, 4)).components().unwrap()), [1, 1]);
}

#[test]
fn a_graph_of_high_degree_is_prime_as_it_stands() {
    let system =
        ring(Rationals, "x y z s t").system(["x = s^17 + t^5 + s", "y = t^17 - s^4*t", "z = s^13*t^4 + t"]).unwrap();
    assert_eq!(dimensions(&system.components().unwrap()), [2]);
}

#[test]
fn a_square_is_no_prime() {
    let ring = ring(Rationals, "a x y");
    let found = ring.system(["a*x = 1", "(y - x)^2 = a*x - 1"]).unwrap().components().unwrap();
    assert!(found.components()[0].ideal().equals(&ideal(&ring, "a*x - 1, y - x")).unwrap());
}

/// Over K(u), the square roots of independent elements generate a field of full degree.
#[test]
fn a_tower_is_seen_to_be_prime_without_a_primitive_element() {
    let field = RationalFunctions::new(Rationals, ["a", "b", "c", "d"]).unwrap();
    let system =
        ring(field, "w x y z").system(["w^3 + a*w = b", "x^2 = w + c", "y^2 + d*y = x*w", "z^2 = y + a"]).unwrap();
    let Solutions::Finite(points) = system.solve().unwrap() else { panic!() };
    assert_eq!((points.count(), points.groups().unwrap().len()), (24u8.into(), 1));
    let split = ring(Rationals, "a x y").system(["x^4 = -1", "y^2 = 2*a^2"]).unwrap();
    assert_eq!(Decomposer::new().irreducible(true).closures(true).decompose(&split).unwrap().pairs().len(), 2);
}

/// Each point is on a line through earlier ones, so the last is on the first line.
#[test]
fn a_long_construction_is_proved_as_it_stands() {
    let names: Vec<_> = ["u", "v", "x0", "y0"]
        .map(String::from)
        .into_iter()
        .chain((1..6).flat_map(|k| [format!("x{k}"), format!("y{k}")]))
        .collect();
    let steps = (1..6).flat_map(|k| {
        [format!("x{k}*(x{0} + {k}) = u + y{0}", k - 1), format!("(y{k} - v)*x{0} = (y{0} - v)*x{k}", k - 1)]
    });
    let ring = ring(Rationals, &names.join(" "));
    let system = ring.system(["x0 = 1".into(), "y0 = u".into()].into_iter().chain(steps)).unwrap();
    let verdict = |text| system.prove_generically(&ring.parse(text).unwrap(), ["u", "v"]).unwrap().verdict();
    assert_eq!([verdict("y5 - v - (u - v)*x5"), verdict("y5 - x5")], [Verdict::True, Verdict::False]);
}
