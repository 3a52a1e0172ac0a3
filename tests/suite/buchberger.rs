//! Buchberger's algorithm as in a textbook. It shares nothing with F4, whose second opinion it is.

use chardec::order::TermOrder;
use chardec::{Field, Ideal, Polynomial};

fn lead<F: Field>(f: &Polynomial<F>) -> &[u32] {
    f.terms().next().unwrap().1
}

fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(x, y)| x <= y)
}

/// The multiple of the monic `g` that leads with this term.
fn raised<F: Field>(g: &Polynomial<F>, coefficient: F::Element, monomial: &[u32]) -> Polynomial<F> {
    let cofactor: Vec<_> = monomial.iter().zip(lead(g)).map(|(a, b)| a - b).collect();
    (g * g.ring().polynomial([(coefficient, cofactor)]).unwrap()).unwrap()
}

/// The remainder of `f` by monic polynomials.
fn reduce<F: Field>(mut f: Polynomial<F>, basis: &[Polynomial<F>]) -> Polynomial<F> {
    let mut settled = 0;
    while settled < f.terms().len() {
        let (coefficient, monomial) = f.terms().nth(settled).unwrap();
        match basis.iter().find(|g| divides(lead(g), monomial)) {
            Some(g) => f = (&f - raised(g, coefficient.clone(), monomial)).unwrap(),
            None => settled += 1,
        }
    }
    f
}

/// The polynomials of the reduced basis.
pub fn buchberger<F: Field>(ideal: &Ideal<F>, order: impl TermOrder) -> Vec<Polynomial<F>> {
    let ring = ideal.ring().with_order(order).unwrap();
    let (one, order) = (ring.field().one(), ring.order());
    let mut waiting: Vec<_> = ideal.generators().iter().map(|g| g.to_ring(&ring).unwrap()).collect();
    let (mut basis, mut pairs) = (Vec::new(), Vec::<(Vec<u32>, usize, usize)>::new());
    while let Some(candidate) = waiting.pop().or_else(|| {
        pairs.sort_by(|a, b| order.compare(&b.0, &a.0));
        let (lcm, i, j) = pairs.pop()?;
        Some((raised(&basis[i], one.clone(), &lcm) - raised(&basis[j], one.clone(), &lcm)).unwrap())
    }) {
        let new = reduce(candidate, &basis).monic().unwrap();
        if new.is_zero() {
            continue;
        }
        for (i, old) in basis.iter().enumerate() {
            let exponents = || lead(old).iter().zip(lead(&new));
            if exponents().any(|(a, b)| *a.min(b) > 0) {
                pairs.push((exponents().map(|(a, b)| *a.max(b)).collect(), i, basis.len()));
            }
        }
        basis.push(new);
    }
    basis.sort_by(|a, b| order.compare(lead(a), lead(b)));
    let mut reduced: Vec<Polynomial<F>> = Vec::new();
    for g in basis {
        if !reduced.iter().any(|smaller| divides(lead(smaller), lead(&g))) {
            reduced.push(reduce(g, &reduced));
        }
    }
    reduced.iter().map(|g| g.normalized().unwrap()).collect()
}
