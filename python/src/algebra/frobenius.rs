//! The Frobenius map on polynomials and ideals.
//!
//! Throughout, q is p^e, and I^[q] is the ideal of the q-th powers of the members of I.

use std::collections::BTreeMap;

use chardec::internal::{AnyElement, AnyField};
use chardec::order::Grevlex;
use chardec::work::check_cancelled;
use chardec::{Error, Field, Result};
use num_bigint::BigUint;

use super::{Ideal, expect_defined, finite_field, overflow};
use crate::{Poly, PolyRing};

fn characteristic(field: &AnyField) -> Result<BigUint> {
    let p = Some(field.characteristic()).filter(|p| p.bits() > 0);
    p.ok_or_else(|| {
        Error::Invalid(format!("the Frobenius map needs a positive characteristic, and {} has none", field.name()))
    })
}

/// q, if it can be an exponent.
pub(super) fn exponent(field: &AnyField, e: u32) -> Result<u32> {
    let p = characteristic(field)?;
    let q = (0..e).try_fold(1u32, |q, _| q.checked_mul(u32::try_from(&p).ok()?));
    q.ok_or_else(|| Error::Limit(format!("{p}^{e} is too large for an exponent")))
}

/// q, or a number above all exponents if q is.
pub(super) fn bound(field: &AnyField, e: u32) -> u32 {
    exponent(field, e).unwrap_or(u32::MAX)
}

/// f^q.
pub fn image(f: &Poly, e: u32) -> Result<Poly> {
    let field = f.ring().field();
    match f.coefficients() {
        [a] if f.is_constant() && field.size().is_some() => {
            f.ring().constant(field.pow(a, &field.characteristic().pow(e % finite_field::degree(field)?)))
        }
        [] => characteristic(field).map(|_| f.clone()),
        _ => expect_defined(f.pow(exponent(field, e)?)?),
    }
}

/// I^[q].
pub fn power(ideal: &Ideal, e: u32) -> Result<Ideal> {
    characteristic(ideal.ring().field())?;
    Ideal::new(ideal.ring(), ideal.generators().iter().map(|g| image(g, e)).collect::<Result<Vec<_>>>()?)
}

/// Write each polynomial as a sum of monomials with exponents below q, each times a polynomial in the q-th powers of the
/// variables. This gives a basis of the ideal of those polynomials, with their exponents divided by q.
pub(super) fn coordinates(ring: &PolyRing, polynomials: &[Poly], q: u32) -> Result<Vec<Poly>> {
    let mut generators = Vec::new();
    for f in polynomials {
        let mut by_residue: BTreeMap<Vec<u32>, Vec<(AnyElement, Vec<u32>)>> = BTreeMap::new();
        for (c, exponents) in f.terms() {
            let (high, low) = exponents.iter().map(|k| (k / q, k % q)).unzip();
            by_residue.entry(low).or_default().push((c.clone(), high));
        }
        for terms in by_residue.into_values() {
            check_cancelled()?;
            generators.push(ring.polynomial(terms)?);
        }
    }
    Ideal::new(ring, generators)?.basis(Grevlex)?.polynomials().iter().map(|g| g.to_ring(ring)).collect()
}

/// `f` with each coefficient raised to a power.
pub(super) fn twisted(f: &Poly, power: &BigUint) -> Result<Poly> {
    let field = f.ring().field();
    let term = |(c, exponents)| {
        check_cancelled().and_then(|()| Ok((field.canonical(field.pow(c, power)).ok_or_else(overflow)?, exponents)))
    };
    f.ring().polynomial(f.terms().map(term).collect::<Result<Vec<_>>>()?)
}

/// The least ideal J with I in J^[q]. The q-th roots of the [`coordinates`] generate it (Blickle, Mustaţă and Smith).
pub fn root(ideal: &Ideal, e: u32) -> Result<Ideal> {
    let (ring, field) = (ideal.ring(), ideal.ring().field());
    let (p, degree) = (characteristic(field)?, finite_field::degree(field)?);
    let inverse_of_q = p.pow((degree - e % degree) % degree);
    let found = coordinates(ring, ideal.generators(), bound(field, e))?;
    Ideal::new(ring, found.iter().map(|g| twisted(g, &inverse_of_q)).collect::<Result<Vec<_>>>()?)
}
