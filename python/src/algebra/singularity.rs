//! What the Frobenius map tells of a singularity at the origin.
//!
//! Throughout, q is p^e, m is the ideal of the origin, and I^[q] is the ideal of the q-th powers of the members of I.

use std::collections::HashSet;

use chardec::work::check_cancelled;
use chardec::{Error, Result};
use num_bigint::BigUint;

use super::Ideal;
use super::frobenius::{bound, coordinates, exponent, power, twisted};
use crate::{Poly, PolyRing};

fn expect_zero_at_origin(ideal: &Ideal) -> Result<()> {
    match ideal.generators().iter().find(|g| g.terms().any(|(_, exponents)| exponents.iter().all(|&k| k == 0))) {
        Some(g) => Err(Error::Invalid(format!("this is a question on the origin, where {g} does not vanish"))),
        None => Ok(()),
    }
}

/// The remainder by m^[q].
fn truncated(f: &Poly, q: u32) -> Result<Poly> {
    let kept = f.terms().filter(|(_, exponents)| exponents.iter().all(|&k| k < q));
    f.ring().polynomial(kept.map(|(c, exponents)| (c.clone(), exponents)))
}

fn truncated_power(f: &Poly, exponent: u32, q: u32) -> Result<Poly> {
    let mut power = f.ring().one();
    for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
        power = truncated(&power.pow(2)?, q)?;
        if exponent >> bit & 1 == 1 {
            power = truncated(&(&power * f)?, q)?;
        }
    }
    Ok(power)
}

/// Products of generators that are not in m^[q], with their numbers of factors.
struct Products {
    p: u32,
    q: u32,
    /// By how many factors a product may fall short of the longest.
    slack: u64,
    longest: u64,
    kept: Vec<(u64, Poly)>,
    /// Monomials arise in many ways. Each is noted with its factors, and the number of generators still to come.
    seen: HashSet<(Vec<u32>, u64, usize)>,
}

impl Products {
    /// Tries `product` times each of `generators` to a power below p.
    fn extend(&mut self, factors: u64, mut product: Poly, generators: &[Poly]) -> Result<()> {
        let monomial = product.terms().next().filter(|_| product.terms().len() == 1);
        if monomial.is_some_and(|(_, exponents)| !self.seen.insert((exponents.to_vec(), factors, generators.len()))) {
            return Ok(());
        }
        let Some((g, later)) = generators.split_first() else {
            self.kept.push((factors, product));
            if factors > self.longest {
                self.longest = factors;
                self.kept.retain(|(own, _)| own + self.slack >= factors);
            }
            return Ok(());
        };
        for times in 0..u64::from(self.p) {
            check_cancelled()?;
            if times > 0 {
                product = truncated(&(&product * g)?, self.q)?;
            }
            if product.is_zero() {
                break;
            }
            if factors + times + later.len() as u64 * u64::from(self.p - 1) + self.slack >= self.longest {
                self.extend(factors + times, product.clone(), later)?;
            }
        }
        Ok(())
    }
}

/// ν(q), the greatest n for which I^n is not in m^[q].
pub fn nu(ideal: &Ideal, e: u32) -> Result<BigUint> {
    let p = exponent(ideal.ring().field(), 1)?;
    expect_zero_at_origin(ideal)?;
    match &Vec::from_iter(ideal.generators().iter().filter(|g| !g.is_zero()).cloned())[..] {
        [] => Ok(BigUint::ZERO),
        [f] => nu_of_polynomial(f, p, e),
        generators => nu_of_several(generators, p, e).map(BigUint::from),
    }
}

/// Each e appends one digit in base p to ν, which bisection finds.
fn nu_of_polynomial(f: &Poly, p: u32, e: u32) -> Result<BigUint> {
    let mut digits = Vec::new();
    for _ in 0..e {
        let (mut outside, mut inside) = (0, p);
        while inside - outside > 1 {
            let middle = outside.midpoint(inside);
            let is_outside = is_power_outside(f, p, &[&[middle], &digits[..]].concat())?;
            *(if is_outside { &mut outside } else { &mut inside }) = middle;
        }
        digits.insert(0, outside);
    }
    Ok(digits.iter().rfold(BigUint::ZERO, |nu, digit| nu * p + digit))
}

/// Whether f^n is not in m^[q], where n has these e digits, lowest first.
///
/// That is so if the q-th Frobenius root of f^n is not in m. The p-th root of g^p·h is g times that of h, so the root is
/// taken digit by digit, and f^n is never expanded.
fn is_power_outside(f: &Poly, p: u32, digits: &[u32]) -> Result<bool> {
    let (ring, mut f) = (f.ring(), f.clone());
    let mut root = vec![ring.one()];
    for (done, &digit) in digits.iter().enumerate() {
        if done > 0 {
            // The field need not have p-th roots. So the root keeps its coefficients, and those of f are raised.
            f = twisted(&f, &p.into())?;
        }
        let q = bound(ring.field(), (digits.len() - done) as u32);
        let power = truncated_power(&f, digit, q)?;
        let products = root.iter().map(|g| truncated(&(g * &power)?, q)).collect::<Result<Vec<_>>>()?;
        root = coordinates(ring, &products, p)?;
    }
    Ok(!root.is_empty())
}

/// The exponents of a product of generators are found digit by digit in base p. A last digit for each of r generators adds
/// less than r·p factors, so only the products within r - 1 factors of the longest can become the longest.
fn nu_of_several(generators: &[Poly], p: u32, e: u32) -> Result<u64> {
    let ring = generators[0].ring();
    exponent(ring.field(), e)?;
    let (slack, mut longest, mut kept) = (generators.len() as u64 - 1, 0, vec![(0, ring.one())]);
    for digits in 1..=e {
        let q = exponent(ring.field(), digits)?;
        let mut next = Products { p, q, slack, longest: 0, kept: Vec::new(), seen: HashSet::new() };
        for (factors, product) in kept {
            next.extend(factors * u64::from(p), product.pow(p)?, generators)?;
        }
        (longest, kept) = (next.longest, next.kept);
    }
    Ok(longest)
}

/// Fedder's criterion: the quotient ring is F-pure at the origin if I^[p] : I is not in m^[p].
pub fn is_f_pure(ideal: &Ideal) -> Result<bool> {
    let (ring, p) = (ideal.ring(), exponent(ideal.ring().field(), 1)?);
    expect_zero_at_origin(ideal)?;
    let generators = ideal.generators();
    if ideal.dimension()?.map(|dimension| dimension + generators.len()) == Some(ring.variables().len()) {
        // For a complete intersection, that quotient is I^[p] and the (p - 1)-th power of the product of the generators.
        let product = generators.iter().try_fold(ring.one(), |product, g| truncated(&(&product * g)?, p))?;
        return Ok(!truncated_power(&product, p - 1, p)?.is_zero());
    }
    let quotient = power(ideal, 1)?.quotient(ideal)?;
    quotient.generators().iter().try_fold(false, |found, g| Ok(found || !truncated(g, p)?.is_zero()))
}

fn origin(ring: &PolyRing) -> Result<Ideal> {
    Ideal::new(ring, ring.variables().iter().map(|x| ring.variable(x)).collect::<Result<Vec<_>>>()?)
}

/// The dimension of the quotient by I + m^[q].
pub fn hilbert_kunz(ideal: &Ideal, e: u32) -> Result<BigUint> {
    expect_zero_at_origin(ideal)?;
    ideal.sum(&power(&origin(ideal.ring())?, e)?)?.degree()
}
