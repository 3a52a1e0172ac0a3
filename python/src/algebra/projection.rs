//! The image of a constructible set under a projection, which is constructible by Chevalley's theorem.

use chardec::internal::AnyField;
use chardec::order::{Block, Grevlex};
use chardec::{Result, System};

use super::constructible::Constructible;
use super::variety::{Variety, maximal};
use super::{Ideal, unused_name};
use crate::{Poly, PolyRing};

/// The values of the variables of `base` that extend to a point of the set.
pub fn project(set: &Constructible, base: &PolyRing) -> Result<Constructible> {
    let mut image = Constructible::new(base, Vec::new());
    for part in set.parts()? {
        let mut open = vec![closed_form(&part, base)?];
        while !open.is_empty() {
            let mut special = Vec::new();
            for prime in open {
                let closure = Constructible::zeros(base, prime.eliminate(fibre(&prime, base))?.generators())?;
                if closure.without(&image)?.dimension().is_none() {
                    continue;
                }
                // A finite image is closed.
                let leads =
                    if closure.dimension() == Some(0) { Vec::new() } else { leading_coefficients(&prime, base)? };
                let mut general = closure;
                for h in leads {
                    general = general.without(&Constructible::zeros(base, std::slice::from_ref(&h))?)?;
                    special.extend(Variety::components_of(&prime.sum(&h.into())?)?);
                }
                image = image.combine(&general, |a, b| a || b)?;
            }
            open = maximal(special)?.iter().map(|variety| variety.ideal().clone()).collect();
        }
    }
    Ok(image)
}

fn fibre<'a>(ideal: &'a Ideal, base: &PolyRing) -> &'a [String] {
    &ideal.ring().variables()[base.variables().len()..]
}

/// A prime ideal whose zeros have the same image as the part, with the variables of `base` lowest.
/// Each inequation h becomes t·h = 1, for a new variable t.
fn closed_form(part: &System<AnyField>, base: &PolyRing) -> Result<Ideal> {
    let stem = unused_name(part.ring());
    let inverses: Vec<_> = (0..part.inequations().len()).map(|k| format!("{stem}{k}")).collect();
    let others = part.ring().variables().iter().filter(|x| !base.variables().contains(x));
    let ring = PolyRing::new(base.field().clone(), base.variables().iter().chain(others).chain(&inverses))?;
    let inverted = |(h, t): (&Poly, &String)| &(&h.to_ring(&ring)? * &ring.variable(t)?)? - &ring.one();
    let equations = part.equations().iter().map(|f| f.to_ring(&ring));
    Ideal::new(
        &ring,
        equations.chain(part.inequations().iter().zip(&inverses).map(inverted)).collect::<Result<Vec<_>>>()?,
    )
}

/// Polynomials in the base, off whose zeros every point in the closure of the image has a preimage.
///
/// They are the leading coefficients of the basis over the base, which stays a basis wherever they do not vanish. Only
/// those of the minimal leading monomials are needed (Kapur, Sun and Wang).
fn leading_coefficients(prime: &Ideal, base: &PolyRing) -> Result<Vec<Poly>> {
    let (ring, split) = (prime.ring(), base.variables().len());
    let basis = prime.basis(Block::new(split, Grevlex, Grevlex))?;
    let (mut leads, mut coefficients) = (Vec::<&[u32]>::new(), Vec::new());
    for g in basis.polynomials() {
        let Some(lead) = g.terms().next().map(|(_, exponents)| &exponents[split..]) else { continue };
        if lead.iter().all(|&e| e == 0) || leads.iter().any(|other| other.iter().zip(lead).all(|(a, b)| a <= b)) {
            continue;
        }
        leads.push(lead);
        let top = g.terms().take_while(|(_, exponents)| exponents[split..] == *lead);
        let h = base.polynomial(top.map(|(c, exponents)| (c.clone(), &exponents[..split])))?.to_ring(ring)?;
        if !h.is_constant() && !coefficients.contains(&h) {
            coefficients.push(h);
        }
    }
    Ok(coefficients)
}
