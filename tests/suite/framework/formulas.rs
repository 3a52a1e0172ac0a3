//! Expressions, ring maps, and polynomials in one variable.

use chardec::field::Rationals;
use chardec::order::Grevlex;
use chardec::{Error, Expression, RingMap};

use super::over_fields;
use crate::common::*;

over_fields! {
    fn a_formula_is_its_text<F>(field) {
        let ring = ring(field, "x y");
        let [x, y] = ring.symbols().unwrap();
        for_all(5, |dice| {
            let mut random = Random::new(&ring, dice);
            let (f, g) = (random.polynomial(3, 2), random.polynomial(3, 2));
            let mut formula = -x * (2 - &f).pow(2) + &f * &g - (&g + 1) * y;
            formula -= [x, y, x].into_iter().product::<Expression<_>>() / x;
            let text = format!("-x*(2 - ({f}))^2 + ({f})*({g}) - ({g} + 1)*y - x*y");
            assert_eq!(ring.expand(formula), ring.parse(&text));
            for (c, monomial) in f.terms() {
                assert_eq!(f.coefficient(monomial).as_ref(), Ok(c));
            }
            assert_eq!(f.coefficient(&[3, 0]), Ok(ring.field().zero()));
        });
    }

    fn a_map_commutes_with_evaluation<F>(field) {
        let (source, target) = (ring(field.clone(), "x y z"), ring(field, "s u"));
        for_all(5, |dice| {
            let mut random = Random::new(&target, dice);
            let images = [(); 3].map(|()| random.polynomial(2, 2));
            let (point, mut random) = ([random.element(), random.element()], Random::new(&source, dice));
            let (f, g) = (random.polynomial(6, 4), random.polynomial(3, 2));
            let map = RingMap::new(&source, &target, &images).unwrap();
            let mut values = images.each_ref().map(|image| image.evaluate(&point).unwrap());
            assert_eq!(map.apply(&f).unwrap().evaluate(&point), f.evaluate(&values));
            let substituted = f.substitute(1, &g).unwrap().evaluate(&values);
            values[1] = g.evaluate(&values).unwrap();
            assert_eq!(substituted, f.evaluate(&values));
            // Three polynomials in two variables are dependent.
            let kernel = map.kernel().unwrap();
            assert!(!kernel.generators().is_empty());
            assert!(kernel.generators().iter().all(|g| map.apply(g).unwrap().is_zero()));
        });
    }

    fn bezout_and_powers_hold<F>(field) {
        let ring = ring(field, "x");
        for_all(10, |dice| {
            let mut random = Random::new(&ring, dice);
            let common = random.polynomial(2, 2);
            let [f, g] = [(); 2].map(|()| (&common * random.polynomial(3, 4)).unwrap());
            let [d, s, t] = f.extended_gcd(&g).unwrap();
            assert_eq!(d, f.gcd(&g).unwrap().monic().unwrap());
            assert_eq!(ring.expand(Expression::from(&s) * &f + &t * &g).unwrap(), d);
            if !g.is_zero() {
                assert!(s.degree() < g.divide_exact(&d).unwrap().unwrap().degree());
                let rest = f.pow_mod(&5u8.into(), &g).unwrap();
                assert!(rest.degree() < g.degree());
                assert!(ring.expand((f.pow(5) - rest) / g).is_ok());
            }
        });
    }

    fn roots_and_discriminants_are_those_of_the_linear_factors<F>(field) {
        let ring = ring(field.clone(), "x");
        for_all(10, |dice| {
            let mut random = Random::new(&ring, dice);
            let roots: Vec<_> = (0..1 + dice.kind % 4).map(|_| random.element()).collect();
            let (leading, n) = (random.element(), roots.len());
            let linear = roots.iter().map(|root| ring.symbol(0) - ring.constant(root.clone()));
            let f = ring.expand(linear.product::<Expression<_>>() * ring.constant(leading.clone())).unwrap();
            if f.is_zero() {
                return assert!(f.roots().is_err());
            }
            let found = f.roots().unwrap();
            assert_eq!(found.iter().map(|own| own.1 as usize).sum::<usize>(), n);
            for (root, multiplicity) in found {
                assert_eq!(roots.iter().filter(|own| **own == root).count(), multiplicity as usize);
            }
            let gaps = (0..n).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| field.sub(&roots[i], &roots[j]));
            let product = gaps.fold(field.pow(&leading, &(n - 1).into()), |all, gap| field.mul(&all, &gap));
            assert_eq!(f.discriminant(0), ring.constant(field.mul(&product, &product)));
        });
    }
}

#[test]
fn a_discriminant_commutes_with_a_prime_that_divides_the_degree() {
    let f = ring(Rationals, "a b x").parse("a*x^3 + b*x + a + b").unwrap();
    assert_eq!(f.reduce_mod(gf(3)).unwrap().discriminant(2).ok(), f.discriminant(2).unwrap().reduce_mod(gf(3)));
}

#[test]
fn long_polynomials_have_their_bezout_identity() {
    let ring = ring(gf(32003), "x");
    let [f, g] = ["(x^300 + x + 1)*(x^70 - 2)", "(3*x^250 - x^7 + 5)*(x^70 - 2)"].map(|text| ring.parse(text).unwrap());
    let [d, s, t] = f.extended_gcd(&g).unwrap();
    assert_eq!(ring.expand(Expression::from(s) * f + t * g), Ok(d.clone()));
    assert_eq!(ring.parse("x^70 - 2"), Ok(d));
}

#[test]
#[ignore = "slow"]
fn long_products_and_their_quotients_agree_with_values() {
    let lex = ring(gf(32003), "x y z u");
    for ring in [lex.with_order(Grevlex).unwrap(), lex] {
        for texts in [
            ["(1 + x + y^9 + 2*z^20 + 3*u^7)^8", "(2 + u + z + y^11 - x^30)^8"],
            ["(1 + x + y + z)^9", "(x - y + 2*z + 3)^8"],
        ] {
            let [f, g] = texts.map(|text| ring.parse(text).unwrap());
            let product = (&f * &g).unwrap();
            let [a, b, c] = [&f, &g, &product].map(|own| own.evaluate(&[5, 77, 1234, 9]).unwrap());
            assert_eq!(a * b % 32003, c);
            assert_eq!(ring.polynomial(product.terms().map(|(c, m)| (*c, m))).as_ref(), Ok(&product));
            assert_eq!((&product + ring.variable("x").unwrap()).unwrap().divide_exact(&g), Ok(None));
            assert_eq!(product.divide_exact(&g), Ok(Some(f)));
        }
    }
}

#[test]
fn term_orders_mix_and_the_first_decides() {
    let ring = ring(gf(7), "x y");
    let g = &ideal(&ring, "x^2 + y").basis(Grevlex).unwrap().polynomials().to_vec()[0];
    let x = ring.variable("x").unwrap();
    assert_eq!((g * &x).unwrap().to_string(), "x^3 + x*y");
    assert_eq!((&x * g).unwrap().to_string(), "x*y + x^3");
    assert_eq!(ring.expand(g * ring.symbol(0)), &x * g);
    assert_eq!((&x * g).unwrap().divide_exact(g), Ok(Some(x)));
}

#[test]
fn a_formula_keeps_its_first_error() {
    let (ring, other) = (ring(gf(7), "x y"), ring(gf(7), "y x"));
    let [x, y] = ring.symbols().unwrap();
    assert!(matches!(ring.expand((x + other.symbol(0)).pow(0) + y / x), Err(Error::RingMismatch { .. })));
    assert!(matches!(ring.expand(x.pow(1 << 30).pow(2) + 1), Err(Error::Limit(_))));
    for formula in [x / 7, y / x, ring.symbol(2) + 1, Expression::from(1) / 2] {
        assert!(matches!(ring.expand(formula), Err(Error::Invalid(_))));
    }
    assert!(ring.symbols::<3>().is_err() && ring.one().coefficient(&[0]).is_err());
    assert!(ring.expand(x * y).unwrap().roots().is_err());
    assert_eq!(ring.expand([x; 0].into_iter().sum::<Expression<_>>()), Ok(ring.zero()));
}

#[test]
fn many_terms_add_up_one_by_one() {
    let ring = ring(gf(32003), "x");
    let mut sum = Expression::from(0);
    (0..5000).for_each(|k| sum += ring.symbol(0).pow(k * 7919 % 5000));
    assert_eq!(ring.expand(sum * (ring.symbol(0) - 1)), ring.parse("x^5000 - 1"));
}
