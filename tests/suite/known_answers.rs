//! The paper's examples and one for each further case, with answers recomputed in Singular.

use chardec::field::Rationals;
use chardec::order::Lex;
use chardec::tree::Case;
use chardec::{CharacteristicPair, Decomposition, Field, Ideal, PolyRing, TriangularSet};

use crate::common::*;

pub fn worked_example() -> Ideal<Rationals> {
    ideal(&ring(Rationals, "a x y z"), "a*y - x - 1, -x*y*z + a*z, x*z^2 - a*z + y")
}

/// Each expected pair is its variables, its basis and its triangular set.
pub fn assert_pairs<F: Field>(result: &Decomposition<F>, expected: &[(&str, &str, &str)]) {
    assert_eq!(result.pairs().len(), expected.len(), "{result:?}");
    for (variables, basis, set) in expected {
        let ring = ring(result.ring().field().clone(), variables);
        let pair = result.iter().find(|pair| pair.basis().polynomials() == polynomials(&ring, basis));
        assert_eq!(pair.expect(basis).triangular_set().polynomials(), polynomials(&ring, set));
    }
}

pub const PAIR_A: (&str, &str, &str) = (
    "a x y z",
    "x^2 + x - a^2, a*y - x - 1, x*y - a, z^2 - y*z + y^3 - y",
    "x^2 + x - a^2, a*y - x - 1, z^2 - y*z + y^3 - y",
);
pub const PAIR_B: (&str, &str, &str) = ("a x y z", "a, x + 1, y, z^2", "a, x + 1, y, z^2");

#[test]
fn the_worked_example() {
    let ideal = worked_example();
    let basis = "x^3 + 2*x^2 + (1 - a^2)*x - a^2, a*y - x - 1, x^2*y + x*y - a*x - a, x*y^2 - x - 1,
                 z*(x^2 + x - a^2), z*(x*y - a), z^2 - y*z + y^3 - y";
    assert_eq!(ideal.basis(Lex).unwrap().polynomials(), polynomials(ideal.ring(), basis));
    let third = ("a x y z", "x + 1, a*y, y^2, a^2*z, y*z + a*z, z^2 + a*z - y", "x + 1, a*y, a^2*z");
    assert_pairs(&by_paper(&ideal), &[PAIR_A, PAIR_B, third]);
}

pub fn abnormal_example() -> Ideal<Rationals> {
    ideal(&ring(Rationals, "x1 x2 x3 x4"), "x1*x2, x2*x3 + x1^2*x2, x3^2, x1*x4^2, (x1^2*x3 + 1)*x4 + x1*x2*x3")
}

#[test]
fn an_abnormal_w_characteristic_set() {
    let basis = abnormal_example().basis(Lex).unwrap();
    let (ring, set) = (basis.ring(), basis.w_characteristic_set().unwrap());
    assert_eq!(basis.polynomials(), polynomials(ring, "x1*x2, x2*x3, x3^2, x4"));
    assert_eq!(set.polynomials(), polynomials(ring, "x1*x2, x2*x3, x4"));
    assert!(!set.is_normal() && CharacteristicPair::new(basis.clone()).is_err());
    assert!(TriangularSet::new(ring, polynomials(ring, "x1*x2, x3^2, x4")).unwrap().is_normal());
}

#[test]
fn case_3_1() {
    let result = by_paper(&ideal(&ring(Rationals, "x u y"), "x^2 - 1, (x + 1)*(u*y + 1)"));
    assert_pairs(&result, &[("x u y", "x - 1, u*y + 1", "x - 1, u*y + 1"), ("x u y", "x + 1", "x + 1")]);
}

#[test]
fn case_3_2() {
    let result = by_paper(&ideal(&ring(Rationals, "x u y"), "x^2 - 2, (u + x)*y + 1"));
    let moved = ("u x y", "x^2 - 2, (u^2 - 2)*y + u - x, (u + x)*y + 1", "x^2 - 2, (u^2 - 2)*y + u - x");
    assert_pairs(&result, &[moved, ("x u y", "x^2 - 2, u - x, 4*y + x", "x^2 - 2, u - x, 4*y + x")]);
}

fn first_case<F: Field>(ideal: Ideal<F>) -> String {
    paper().keep_tree(true).decompose(&ideal.into()).unwrap().tree().unwrap()[0].case.to_string()
}

#[test]
fn the_examples_start_with_their_cases() {
    assert_eq!(first_case(worked_example()), "2.2.2");
    assert_eq!(first_case(abnormal_example()), "2.1");
    let ring = ring(Rationals, "x u y");
    assert_eq!(first_case(ideal(&ring, "x^2 - 1, (x + 1)*(u*y + 1)")), "3.1");
    assert_eq!(first_case(ideal(&ring, "x^2 - 2, (u + x)*y + 1")), "3.2");
}

#[test]
fn case_2_2_1() {
    let system = ideal(&ring(gf(2), "a b c d"), "a*c + d^2, a*b*c*d, a*c + c^2").into();
    let result = paper().keep_tree(true).decompose(&system).unwrap();
    assert!(result.tree().unwrap().iter().any(|node| node.case == Case::QuotientDegenerates));
    crate::zeros::assert_same_zeros(&system, &result);
}

pub fn pair<F: Field>(ring: &PolyRing<F>, generators: &str) -> CharacteristicPair<F> {
    CharacteristicPair::new(ideal(ring, generators).basis(Lex).unwrap()).unwrap()
}

#[test]
fn the_worked_example_over_its_parameter() {
    let a = pair(worked_example().ring(), PAIR_A.1);
    let basis = a.generic_basis().unwrap();
    let expected = ["x^2 + x - a^2", "y - (x + 1)/a", "z^2 - (x + 1)*z/a + (x + a^2 + 1)/a^3"];
    assert!(basis.polynomials().iter().map(|g| g.monic()).eq(expected.map(|text| basis.ring().parse(text))));
    assert!(a.basis().check_corollary_3_10().unwrap().holds());
}

#[test]
fn a_strong_pair_whose_set_is_not_saturated() {
    let ring = ring(Rationals, "x y z");
    let strong = pair(&ring, "y^2, x*z + y, y*z, z^2");
    assert_eq!(strong.triangular_set().polynomials(), polynomials(&ring, "y^2, x*z + y"));
    assert!(strong.is_strong().unwrap() && !strong.triangular_set().is_saturated().unwrap());
    let weak = pair(&ring, "y^2, x^2*z + x*y, y*z + x*z + y");
    assert_eq!(weak.triangular_set().polynomials(), polynomials(&ring, "y^2, x^2*z + x*y"));
    assert!(!weak.is_strong().unwrap());
    assert_eq!(weak.strengthened().unwrap(), strong);
}

#[test]
fn regular_sets_do_not_project_onto() {
    let ring = ring(Rationals, "u x y");
    let set = TriangularSet::new(&ring, polynomials(&ring, "x^2 - u, x*y + 1")).unwrap();
    assert!(set.is_regular().unwrap() && !set.is_normal());
    assert_eq!(set.resultant_of(&ring.parse("x").unwrap()), ring.parse("-u"));
    assert!(set.ideal().sum(&ideal(&ring, "u")).unwrap().is_unit().unwrap());
}

/// Adjoining all initials at once, as the paper's formal step does, would lose all zeros here.
#[test]
fn correction_2_case_2_2_2_branches() {
    let ring = ring(Rationals, "u v x y");
    let system = ideal(&ring, "u*v - 1 + u, x*(x - 1), (x - 1)*y").into();
    let result = paper().keep_tree(true).decompose(&system).unwrap();
    let root = &result.tree().unwrap()[0];
    let adjoined: Vec<_> = root.branches.iter().filter_map(|branch| branch.adjoined.clone()).collect();
    assert_eq!((root.case, adjoined), (Case::InitialDivides, polynomials(&ring, "u, x, x - 1")));
    assert!(root.basis.ideal().sum(&ideal(&ring, "u, x - 1")).unwrap().is_unit().unwrap());
    let bases = ["u*v + u - 1, x - 1", "u*v + u - 1, x, y"];
    assert_pairs(&result, &bases.map(|basis| ("u v x y", basis, basis)));
}

#[test]
fn correction_3_strengthening_can_need_a_new_order() {
    let ring = ring(Rationals, "x u y");
    let weak = pair(&ring, "x^2 - 2, (u - x)*((u + x)*y + 1), ((u + x)*y + 1)^2");
    assert_eq!(weak.triangular_set().polynomials(), polynomials(&ring, "x^2 - 2, (u^2 - 2)*y + u - x"));
    let saturation = weak.triangular_set().saturation().unwrap().basis(Lex).unwrap();
    assert_eq!(saturation.polynomials(), polynomials(&ring, "x^2 - 2, (u + x)*y + 1"));
    let strong = weak.strengthened().unwrap();
    assert_eq!(strong, pair(&crate::common::ring(Rationals, "u x y"), "x^2 - 2, (u + x)*y + 1"));
    let result = paper().strong(true).decompose(&weak.basis().ideal().clone().into()).unwrap();
    assert_eq!(result.pairs()[0], strong);
}

#[test]
fn correction_4_new_initials_need_not_divide_old_ones() {
    let ring = ring(gf(3), "a b c x y");
    let generators = "a*x - b, b*y - c*x";
    let strong = pair(&ring, generators).strengthened().unwrap();
    assert_eq!(strong.triangular_set().polynomials(), polynomials(&ring, "a*x - b, a*y - c"));
    let system = ideal(&ring, generators).into();
    crate::zeros::assert_same_zeros(&system, &paper().strong(true).decompose(&system).unwrap());
}

/// The saturation has a*y - x, whose initial is new. The zeros with a = 0 need a branch of their own.
#[test]
fn only_a_truly_new_initial_gets_a_branch() {
    let ring = ring(gf(3), "a b u x y");
    for (generators, new) in [("b*x - a*u, b*y - u", "a"), ("a^3*x - a", "")] {
        let system = ideal(&ring, generators).into();
        let result = paper().strong(true).keep_tree(true).decompose(&system).unwrap();
        let added = result.tree().unwrap()[0].branches.iter().filter(|branch| branch.saturated);
        assert_eq!(added.flat_map(|branch| branch.adjoined.clone()).collect::<Vec<_>>(), polynomials(&ring, new));
        crate::zeros::assert_same_zeros(&system, &result);
    }
}

#[test]
fn each_claim_of_the_corollary_counts() {
    let check = |list| ideal(&ring(Rationals, "x y"), list).basis(Lex).unwrap().check_corollary_3_10().unwrap();
    assert_eq!(check("x^2, x*y, y^2").to_string().matches("FAILS").count(), 3);
    assert_eq!(check("x^2, y^2").to_string().matches("holds").count(), 3);
    for claim in 0..3 {
        let mut spoilt = check("x^2, y^2");
        *[&mut spoilt.set_is_a_basis, &mut spoilt.ritt_set_is_a_basis, &mut spoilt.ritt_set_is_reduced][claim] = false;
        assert!(!spoilt.holds());
    }
    // The set is abnormal. It is the whole basis, but its initial x cannot be divided by.
    let abnormal = check("x^2, x*y");
    assert!(abnormal.set_is_a_basis && abnormal.ritt_set_is_a_basis && !abnormal.ritt_set_is_reduced);
}

#[test]
fn a_w_characteristic_set_needs_a_proper_lex_basis() {
    let ring = ring(Rationals, "x y");
    assert!(ideal(&ring, "x").basis(chardec::order::Grevlex).unwrap().w_characteristic_set().is_err());
    assert!(ideal(&ring, "1").basis(Lex).unwrap().w_characteristic_set().is_err());
    assert_eq!(pair(&ring, "x*y, y^2").to_string(), "({x*y, y^2}, [x*y])");
}

#[test]
fn an_initial_degenerates_if_its_own_is_a_zero_divisor() {
    let degenerates = |list| {
        let basis = ideal(&ring(Rationals, "a b c"), list).basis(Lex).unwrap();
        basis.pseudo_divisibility().unwrap().unwrap().initial_degenerates
    };
    assert!(degenerates("a^2, b^3, a*b*c") && !degenerates("a^2, b^3, b*c"));
}

/// Radicals meet, as zeros unite: x is in the one radical, but does not vanish on all of Z(xy).
#[test]
fn correction_5_radicals_intersect() {
    let whole = ideal(&ring(Rationals, "x y"), "x*y");
    let parts: Vec<_> = by_paper(&whole).iter().map(|pair| pair.triangular_set().saturation().unwrap()).collect();
    assert!(parts[0].intersection(&parts[1]).unwrap().equals(&whole).unwrap());
    assert!(!whole.radical_contains(&parts[0].generators()[0]).unwrap());
}

#[test]
fn resultants_are_products_over_the_roots() {
    let ring = ring(gf(101), "a b x");
    let (x, mut random) = (ring.variable("x").unwrap(), Random::new(&ring, 0));
    let mut below = Random::new(&crate::common::ring(gf(101), "a b"), 1);
    for count in (1..=4).cycle().take(120) {
        // For g = c * (x - r1) * ... * (x - rn), res(f, g) = (-1)^(n deg f) * c^(deg f) * f(r1) * ... * f(rn).
        let (f, c) = (random.polynomial(4, 5), ring.parse("a + 2").unwrap());
        let (mut g, mut expected) = (c.clone(), c.pow(f.degree_in(2)).unwrap());
        for _ in 0..count {
            let factor = (&x - &below.polynomial(2, 1).to_ring(&ring).unwrap()).unwrap();
            let value = f.pseudo_remainder(&factor).unwrap();
            expected = (&expected * &if f.degree_in(2) % 2 == 1 { -&value } else { value }).unwrap();
            g = (&g * &factor).unwrap();
        }
        assert_eq!(f.resultant(&g, 2).unwrap(), expected, "{f}, {g}");
    }
}

#[test]
fn pseudo_division_uses_the_full_power_of_the_initial() {
    let ring = ring(gf(101), "a x y");
    let mut random = Random::new(&ring, 0);
    for _ in 0..200 {
        let (f, g) = (random.polynomial(5, 5), random.polynomial(3, 3));
        let Some(v) = g.leading_variable() else {
            assert!(f.pseudo_divide(&g).is_err());
            continue;
        };
        let division = f.pseudo_divide(&g).unwrap();
        assert_eq!(division.exponent, (f.degree_in(v) + 1).saturating_sub(g.degree_in(v)));
        let left = &g.initial().pow(division.exponent).unwrap() * &f;
        assert_eq!(left, &(&division.quotient * &g).unwrap() + &division.remainder);
        assert!(division.remainder.degree_in(v) < g.degree_in(v));
        assert_eq!(f.pseudo_remainder(&g).unwrap(), division.remainder);
    }
}
