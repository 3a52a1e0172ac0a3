//! Curves, surfaces and Boolean quadrics, beside trying every point.

use chardec::extension::Extension;
use chardec::{Field, PolyRing, Polynomial, System};
use rand::Rng;

use crate::common::*;

fn all_points<F: Field>(system: &System<F>) -> Vec<Vec<F::Element>> {
    let (field, n) = (system.ring().field(), system.ring().variables().len() as u32);
    let size = u64::try_from(field.size().unwrap()).unwrap();
    let point = |index: u64| Vec::from_iter((0..n).map(|v| field.nth(&(index / size.pow(v) % size).into())));
    let vanishes = |f: &Polynomial<F>, point: &[F::Element]| field.is_zero(&f.evaluate(point).unwrap());
    let solves = |point: &Vec<_>| {
        system.equations().iter().all(|f| vanishes(f, point))
            && !system.inequations().iter().any(|g| vanishes(g, point))
    };
    (0..size.pow(n)).map(point).filter(solves).collect()
}

fn counts_and_lists<F: Field>(system: &System<F>, expected: &[Vec<F::Element>]) {
    for limit in [0, 3, usize::MAX] {
        let found = system.solve_in_field(limit).unwrap();
        assert_eq!((found.count(), found.points().len()), (expected.len().into(), limit.min(expected.len())));
        assert!(found.points().iter().all(|point| expected.contains(point)));
        assert!(found.points().windows(2).all(|pair| pair[0] != pair[1]));
    }
}

fn random<F: Field>(ring: &PolyRing<F>, degree: u32, dice: &mut Dice) -> Polynomial<F> {
    let term = |_| {
        let exponents = Vec::from_iter(ring.variables().iter().map(|_| dice.random_range(0..=degree)));
        (ring.field().nth(&dice.random::<u8>().into()), exponents)
    };
    ring.polynomial((0..6).map(term)).unwrap()
}

/// Leading coefficients vanish on some lines, factors repeat, and a second equation and an inequation share a factor with the first.
fn families_are_counted<F: Field>(ring: &PolyRing<F>, cases: u32) {
    for_all(cases, |dice| {
        let mut dice = dice.clone();
        let [f, g, h] = [3, 2, 2].map(|degree| random(ring, degree, &mut dice));
        let product = |a: &Polynomial<F>, b: &Polynomial<F>| (a * b).unwrap();
        let (equations, inequations) = match dice.kind % 4 {
            0 => (vec![f], vec![]),
            1 => (vec![product(&g, &g)], vec![h]),
            2 => (vec![product(&f, &g), product(&f, &h)], vec![]),
            _ => (vec![product(&f, &g)], vec![g, h]),
        };
        let system = System::new(ring, equations).unwrap().with_inequations(inequations).unwrap();
        counts_and_lists(&system, &all_points(&system));
    });
}

#[test]
fn curves_and_surfaces() {
    families_are_counted(&ring(gf(7), "x y"), 16);
    families_are_counted(&ring(gf(263), "x y"), 4);
    families_are_counted(&ring(gf(11), "x y z"), 6);
    for (p, degree) in [(2, 4), (3, 3)] {
        families_are_counted(&ring(Extension::galois(gf(p), degree).unwrap(), "x y"), 8);
    }
}

/// The curve y^2 = x^3 + x is supersingular if p is 3 modulo 4, so it has p affine points.
#[test]
fn a_supersingular_curve_has_as_many_points_as_its_field() {
    let curve = ring(gf(100_003), "x y").system(["y^2 = x^3 + x"]).unwrap();
    assert_eq!(curve.solve_in_field(1).unwrap().count(), 100_003u32.into());
}

/// A change of coordinates moves the curve y^2 = x^3 + x out of the prime field. If p is 3 modulo 4, Frobenius has the
/// eigenvalues ±√-p on it, so that it has p^2 + 2p affine points over GF(p^2), and p^3 over GF(p^3). These fields have no tables.
#[test]
fn a_supersingular_curve_is_counted_over_extensions() {
    for (p, degree, count) in [(367, 2, 367u32 * 369), (59, 3, 59 * 59 * 59)] {
        let plane = ring(Extension::galois(gf(p), degree).unwrap(), "x y");
        let curve = plane.system(["(y + w*x)^2 = (x + w)^3 + x + w"]).unwrap();
        assert_eq!(curve.solve_in_field(1).unwrap().count(), count.into());
    }
}

/// Dense quadrics are sifted. One point is planted, which is the origin.
#[test]
fn dense_boolean_quadrics() {
    let ring = PolyRing::new(gf(2), (0..14).map(|v| format!("x{v}"))).unwrap();
    let mut dice = Dice::from(0);
    let quadric = |_| {
        let pairs = (0..14).flat_map(|i| (i..14).map(move |j| format!(" + x{i}*x{j}"))).filter(|_| dice.random());
        String::from_iter(["0".to_owned()].into_iter().chain(pairs))
    };
    let system = ring.system((0..13).map(quadric)).unwrap();
    counts_and_lists(&system, &all_points(&system));
}

/// These quadrics rule out too little for a sieve. Most share a factor, so that many points solve them, and
/// the sum of two is linear in half of the cases.
#[test]
fn boolean_quadrics() {
    for_all(6, |dice| {
        let mut dice = dice.clone();
        let (n, count) = (dice.random_range(13..16), dice.random_range(9..18));
        let ring = PolyRing::new(gf(2), (0..n).map(|v| format!("x{v}"))).unwrap();
        let mut quadric = |_| {
            let pairs = (0..=n).flat_map(|i| (i..=n).map(move |j| (i, j))).filter(|_| dice.random());
            ring.polynomial(pairs.map(|(i, j)| (1, Vec::from_iter((0..n).map(|v| u32::from(v == i || v == j))))))
                .unwrap()
        };
        let mut equations = Vec::from_iter((0..4).map(&mut quadric));
        let products = (0..count).map(|k| format!("(x{} + x2 + 1)*x{}", k % 2, 3 + k / 2));
        equations.extend(products.map(|text| ring.parse(&text).unwrap()));
        equations.extend((dice.kind % 2 == 0).then(|| (&equations[0] + ring.parse("x3 + x7").unwrap()).unwrap()));
        equations.push(ring.parse("x0*x1*x11 + x2").unwrap());
        let system = System::new(&ring, equations).unwrap();
        counts_and_lists(&system, &all_points(&system));
    });
}
