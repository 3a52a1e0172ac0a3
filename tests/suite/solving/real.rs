//! Real roots by Descartes' rule, beside known roots and beside the search for all complex ones.

use chardec::field::BigRational;
use proptest::prelude::*;

use super::{over_q, points};
use crate::common::seeded;

fn agrees_with_the_complex_roots(text: &str, digits: u32) -> usize {
    let found = points(&over_q(text));
    let (real, mut all) = (found.approximate_real(digits).unwrap(), found.approximate(digits).unwrap());
    all.retain(|point| point.is_real());
    assert_eq!(real, all, "{text}");
    real.len()
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn random_polynomials_of_uneven_scale(terms in prop::collection::vec((-99..99, 0..12), 3..24)) {
        let terms: Vec<_> = terms.iter().enumerate().map(|(i, (c, e))| format!("({c})*10^{e}*x^{i}")).collect();
        agrees_with_the_complex_roots(&format!("x^{} + {}, y = x^3 - 7*x", terms.len(), terms.join(" + ")), 20);
    }
}

#[test]
fn close_tiny_and_huge_roots_are_told_apart() {
    // Mignotte's polynomial has two roots within 10^-60 of each other.
    assert_eq!(agrees_with_the_complex_roots("x^20 = 2*(10^6*x - 1)^2", 80), 4);
    assert_eq!(agrees_with_the_complex_roots("x^20 = -2*(10^6*x - 1)^2", 10), 0);
    assert_eq!(agrees_with_the_complex_roots("x^3 - 10^90*x^2 + 10^90*x = 1/10^90", 30), 3);
    let wilkinson: Vec<_> = (1..=30).map(|i| format!("(x - {i})")).collect();
    assert_eq!(agrees_with_the_complex_roots(&format!("{} = 1", wilkinson.join("*")), 50), 30);
}

#[test]
fn a_thousand_digits_enclose_the_root() {
    let roots = points(&over_q("x^5 = 3")).approximate_real(1000).unwrap();
    let (x, unit) = (roots[0].coordinates()[0].re().to_rational(), BigRational::from_integer(10.into()).pow(-999));
    let three = BigRational::from_integer(3.into());
    assert!((&x - &unit).pow(5) < three && three < (&x + &unit).pow(5));
}
