//! Buchberger's algorithm as in a textbook. It shares nothing with F4, whose second opinion it is.

use crate::Result;
use crate::field::Field;
use crate::poly::order::TermOrder;
use crate::poly::{Polynomial, degree, divides};
use crate::work::check_cancelled;

fn cofactor(multiple: &[u32], monomial: &[u32]) -> Vec<u32> {
    multiple.iter().zip(monomial).map(|(a, b)| a - b).collect()
}

/// The remainder of `f` by monic polynomials.
fn reduce<F: Field>(mut f: Polynomial<F>, basis: &[Polynomial<F>]) -> Result<Polynomial<F>> {
    let mut settled = 0;
    while let Some(coefficient) = f.coefficients().get(settled) {
        check_cancelled()?;
        let monomial = f.monomial(settled);
        match basis.iter().find(|g| divides(g.monomial(0), monomial)) {
            Some(g) => f = f.minus(&g.times_term(coefficient, &cofactor(monomial, g.monomial(0)))?),
            None => settled += 1,
        }
    }
    Ok(f)
}

/// The reduced basis, monic and by increasing leading term.
pub(super) fn buchberger<F: Field>(generators: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
    let Some(ring) = generators.first().map(Polynomial::ring) else { return Ok(Vec::new()) };
    let (one, order) = (ring.field().one(), ring.shared_order());
    let (mut basis, mut waiting) = (Vec::<Polynomial<F>>::new(), generators.to_vec());
    let mut pairs: Vec<(Vec<u32>, usize, usize)> = Vec::new();
    loop {
        let candidate = match waiting.pop() {
            Some(generator) => generator,
            None => {
                pairs.sort_by(|a, b| order.compare(&b.0, &a.0));
                let Some((lcm, i, j)) = pairs.pop() else { break };
                let raise = |g: &Polynomial<F>| g.times_term(&one, &cofactor(&lcm, g.monomial(0)));
                raise(&basis[i])?.minus(&raise(&basis[j])?)
            }
        };
        let new = reduce(candidate, &basis)?.monic()?;
        if new.is_zero() {
            continue;
        }
        for (i, old) in basis.iter().enumerate() {
            let lcm: Vec<u32> =
                old.monomial(0).iter().zip(new.monomial(0)).map(|(a, b)| *a.max(b)).collect();
            if degree(&lcm) < degree(old.monomial(0)) + degree(new.monomial(0)) {
                pairs.push((lcm, i, basis.len()));
            }
        }
        basis.push(new);
    }
    basis.sort_by(|a, b| order.compare(a.monomial(0), b.monomial(0)));
    let mut reduced: Vec<Polynomial<F>> = Vec::new();
    for g in basis {
        if !reduced.iter().any(|smaller| divides(smaller.monomial(0), g.monomial(0))) {
            reduced.push(reduce(g, &reduced)?);
        }
    }
    Ok(reduced)
}
