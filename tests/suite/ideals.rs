//! Operations on ideals.

use chardec::extension::RationalFunctions;
use chardec::field::Rationals;
use chardec::order::{Grevlex, Lex};
use chardec::{Field, Ideal};

use crate::common::*;

fn assert_is<F: Field>(found: chardec::Result<Ideal<F>>, expected: &str) {
    let found = found.unwrap();
    assert!(found.equals(&ideal(found.ring(), expected)).unwrap(), "{found:?} is not {expected}");
}

#[test]
fn operations_with_known_answers() {
    let ring = ring(Rationals, "x y z");
    let of = |list| ideal(&ring, list);
    assert_is(of("x").sum(&of("y, x + z")), "x, y, z");
    assert_is(of("x, y").product(&of("x, z")), "x^2, x*y, x*z, y*z");
    assert_is(of("x, y").intersection(&of("x, z")), "x, y*z");
    assert_is(of("x^2*(y - 1/2)").intersection(&of("x*(y - 1/2)^2")), "x^2*(2*y - 1)^2");
    assert_is(of("x*z, y*z").quotient(&of("x, y")), "z");
    assert_is(of("x^3, x*y").quotient(&of("x")), "x^2, y");
    assert_is(of("x^3, x*y").saturation(&of("x, y")), "x");
    assert_is(of("x").quotient(&of("0")), "1");
    assert_is(of("x").saturation(&of("")), "1");
    assert_is(of("").intersection(&of("x")), "");
    assert_is(of("y - x^2, z - x^3").eliminate(["x"]), "z^2 - y^3");
    assert_is(of("x*y - 1").eliminate(["x", "y", "z"]), "");
    assert!(of("x").eliminate(["t"]).is_err());
    assert!(!of("x").equals(&of("x^2")).unwrap());
}

#[test]
fn membership_and_normal_forms() {
    let ring = ring(Rationals, "x y");
    let (ideal, f) = (ideal(&ring, "x^3, 2*y^2 - x"), |text| ring.parse(text).unwrap());
    assert!(ideal.contains(&f("y^6")).unwrap() && !ideal.contains(&f("y^5")).unwrap());
    assert!(ideal.radical_contains(&f("x + y")).unwrap() && !ideal.radical_contains(&f("y + 1")).unwrap());
    assert_eq!(ideal.basis(Lex).unwrap().normal_form(&f("y^5 + 3")).unwrap(), f("x^2*y/4 + 3"));
    assert_eq!(ideal.cofactors(&[f("y^5")]).unwrap(), None);
}

#[test]
fn the_twisted_cubic_has_its_hilbert_series() {
    let cubic = ideal(&ring(Rationals, "w x y z"), "x^2 - w*y, y^2 - x*z, w*z - x*y");
    let series = cubic.hilbert_series().unwrap();
    let numerator: Vec<_> = series.numerator().map(|(exponent, c)| (exponent, i32::try_from(c).unwrap())).collect();
    assert_eq!(numerator, [(0, 1), (2, -3), (3, 2)]);
    assert_eq!((series.dimension(), series.degree()), (Some(2), 3u8.into()));
    assert!((0..20).all(|d| series.coefficient(d) == (3 * d + 1).into()));
    assert_eq!(ideal(cubic.ring(), "1").dimension().unwrap(), None);
    assert_eq!(ideal(cubic.ring(), "").dimension().unwrap(), Some(4));
}

#[test]
fn the_hilbert_function_counts_standard_monomials() {
    let ring = ring(gf(2), "x y z");
    for_all(50, |dice| {
        let mut random = Random::new(&ring, dice);
        let ideal = Ideal::new(&ring, (0..5).map(|_| random.polynomial(1, 7))).unwrap();
        let series = ideal.hilbert_series().unwrap();
        for d in 0..9 {
            let monomials = (0..=d).flat_map(|a| (0..=d - a).map(move |b| [a, b, d - a - b]));
            let leads: Vec<_> = ideal.generators().iter().flat_map(|g| g.terms()).map(|term| term.1).collect();
            let standard = monomials.filter(|m| !leads.iter().any(|lead| lead.iter().zip(m).all(|(a, b)| a <= b)));
            assert_eq!(series.coefficient(d.into()), standard.count().into());
        }
    });
}

fn operations_obey_their_laws<F: Field>(field: F, rounds: u64) {
    let ring = ring(field, "x y z");
    for_all(rounds, |dice| {
        let mut random = Random::new(&ring, dice);
        let (i, j) = (random.ideal(2), random.ideal(2));
        let (meet, quotient) = (i.intersection(&j).unwrap(), i.quotient(&j).unwrap());
        assert!(i.contains_ideal(&meet).unwrap() && j.contains_ideal(&meet).unwrap());
        assert!(meet.contains_ideal(&i.product(&j).unwrap()).unwrap());
        assert!(quotient.contains_ideal(&i).unwrap() && i.contains_ideal(&quotient.product(&j).unwrap()).unwrap());
        let mut stable = quotient;
        while let Some(next) = Some(stable.quotient(&j).unwrap()).filter(|next| !next.equals(&stable).unwrap()) {
            stable = next;
        }
        assert!(i.saturation(&j).unwrap().equals(&stable).unwrap());

        let basis = i.basis(Lex).unwrap();
        let low = i.eliminate(["z"]).unwrap().basis(Lex).unwrap();
        let low: Vec<_> = low.polynomials().iter().map(|g| g.to_ring(&ring).unwrap()).collect();
        assert!(basis.polynomials().iter().filter(|g| g.degree_in(2) == 0).eq(&low));

        let basis = i.basis(Grevlex).unwrap();
        for (g, cofactors) in basis.polynomials().iter().zip(i.cofactors(basis.polynomials()).unwrap().unwrap()) {
            let products = cofactors.iter().zip(i.generators()).map(|(h, f)| (h * f).unwrap());
            assert_eq!(products.fold(ring.zero(), |sum, p| (&sum + &p).unwrap()), g.to_ring(&ring).unwrap());
        }
    });
}

#[test]
fn laws_over_q() {
    operations_obey_their_laws(Rationals, 25);
}

#[test]
fn laws_over_gf2() {
    operations_obey_their_laws(gf(2), 60);
}

#[test]
fn laws_over_parameters() {
    operations_obey_their_laws(RationalFunctions::new(gf(3), ["t"]).unwrap(), 10);
}
