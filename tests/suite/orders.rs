//! Term orders, and conversion between them.

use std::cmp::Ordering;

use chardec::Field;
use chardec::field::Rationals;
use chardec::order::{AnyOrder, Lex, Matrix, TermOrder, check_laws};

use crate::buchberger::buchberger;
use crate::common::*;

const ORDERS: [&str; 8] = [
    "lex",
    "grlex",
    "grevlex",
    "weighted([3, 0, 2], lex)",
    "block(1, lex, grevlex)",
    "block(2, grlex, lex)",
    "matrix([1, 1, 1], [0, -1, 0], [1, 0, 0])",
    "matrix([1, 0, 0], [0, 2, 1], [0, -5, 1])",
];

/// Lex with the smallest variable deciding first.
#[derive(Debug)]
struct Mirrored;

impl TermOrder for Mirrored {
    fn name(&self) -> String {
        "mirrored".into()
    }

    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        a.cmp(b)
    }
}

#[test]
fn orders_obey_the_laws_and_keep_their_names() {
    for name in ORDERS {
        let order = name.parse::<AnyOrder>().unwrap();
        check_laws(&order, 3).unwrap();
        assert_eq!(order.name(), name);
    }
    check_laws(&Mirrored, 4).unwrap();
}

#[test]
fn orders_sort_as_defined() {
    let ring = ring(Rationals, "x y z");
    let sorted = |name: &str| {
        ring.with_order(name.parse::<AnyOrder>().unwrap()).unwrap().parse("x^3 + y^2 + x*z + z").unwrap().to_string()
    };
    assert_eq!(sorted("lex"), "x*z + z + y^2 + x^3");
    assert_eq!(sorted("grlex"), "x^3 + x*z + y^2 + z");
    assert_eq!(sorted("grevlex"), "x^3 + y^2 + x*z + z");
    assert_eq!(sorted("weighted([1, 4, 2], lex)"), "y^2 + x*z + x^3 + z");
    assert_eq!(sorted("block(2, grevlex, lex)"), "x*z + z + x^3 + y^2");
    assert_eq!(sorted("matrix([1, 0, 0], [0, 0, 1], [0, 1, 0])"), "x^3 + x*z + z + y^2");
}

#[test]
fn what_is_no_order_is_refused() {
    #[derive(Debug)]
    struct Rule(fn(&[u32], &[u32]) -> Ordering);
    impl TermOrder for Rule {
        fn name(&self) -> String {
            "Rule".to_lowercase()
        }

        fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
            self.0(a, b)
        }
    }
    let broken = |rule| check_laws(&Rule(rule), 2).unwrap_err().to_string();
    assert!(broken(|a, b| b.cmp(a)).contains("1 is least"));
    assert!(broken(|a, b| a[0].cmp(&b[0])).contains("tie"));
    assert!(broken(|a, b| (a.iter().max(), a).cmp(&(b.iter().max(), b))).contains("a * c < b * c"));
    for rows in [vec![vec![1, 1], vec![2, 2]], vec![vec![1, -1], vec![0, 1]], vec![vec![1, 1], vec![1]]] {
        assert!(Matrix::new(rows).is_err());
    }
    for name in ["block(3, lex, lex)", "weighted([1], lex)", "matrix([1])"] {
        assert!(ring(Rationals, "x y").with_order(name.parse::<AnyOrder>().unwrap()).is_err());
    }
}

fn converts<F: Field>(field: F, rounds: u64) {
    let ring = ring(field, "x y z");
    for_all(rounds, |dice| {
        let ideal = Random::new(&ring, dice).ideal(3);
        let orders = ORDERS.map(|name| name.parse::<AnyOrder>().unwrap());
        let expected = orders.clone().map(|order| ideal.basis(order).unwrap());
        for (order, target) in orders.iter().zip(&expected) {
            assert_eq!(target.polynomials(), buchberger(&ideal, order.clone()));
            assert!(expected.iter().all(|source| source.convert(order.clone()).unwrap() == *target), "{ideal:?}");
        }
        let own = ideal.basis(Mirrored).unwrap();
        assert_eq!(own.polynomials(), buchberger(&ideal, Mirrored));
        assert_eq!(own.convert(Lex).unwrap(), expected[0]);
    });
}

#[test]
fn any_order_converts_to_any_other() {
    converts(gf(3), 30);
    converts(Rationals, 8);
}
