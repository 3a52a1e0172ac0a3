//! Algebra that the package offers beyond the library. It is composed of the library's calls, and knows nothing of Python.

pub mod constructible;
pub mod finite_field;
pub mod frobenius;
pub mod projection;
pub mod singularity;
mod variety;

use chardec::field::Rationals;
use chardec::internal::{AnyElement, AnyField, Fraction};
use chardec::work::check_cancelled;
use chardec::{Error, Field, Result};

use crate::{Poly, PolyRing};

type Ideal = chardec::Ideal<AnyField>;

/// Writes the elements of a field as fractions of polynomials over Q in its parameters and generators.
pub struct Spelling {
    field: AnyField,
    ring: PolyRing,
}

impl Spelling {
    pub fn new(field: &AnyField) -> Result<Self> {
        let names = field.constants().into_iter().map(|(name, _)| name);
        Ok(Self { field: field.clone(), ring: PolyRing::new(AnyField::new(&Rationals), names)? })
    }

    pub fn of(&self, element: &AnyElement) -> Result<Fraction> {
        // A field's text is all that tells how its elements are made of its constants.
        let mut text = String::new();
        self.field.write(element, &mut text);
        Fraction::parse(&self.ring, &text)
    }
}

/// A name with which no variable or constant of the ring starts.
fn unused_name(ring: &PolyRing) -> String {
    let constants = ring.field().constants().into_iter().map(|(name, _)| name);
    "t".repeat(constants.chain(ring.variables().iter().cloned()).map(|name| name.len()).max().unwrap_or(0) + 1)
}

/// `f`, unless a power of a parameter in it has overflowed, which its field marks by an undefined element.
pub fn expect_defined(f: Poly) -> Result<Poly> {
    match f.coefficients().iter().all(|c| f.ring().field().canonical(c.clone()).is_some()) {
        true => Ok(f),
        false => Err(overflow()),
    }
}

fn overflow() -> Error {
    Error::Limit("the exponent of a parameter is too large".into())
}

/// A power of an ideal. Each product of generators is formed in one order only.
pub fn power(ideal: &Ideal, exponent: u32) -> Result<Ideal> {
    let Some((last, others)) = ideal.generators().split_last() else {
        return Ideal::new(ideal.ring(), (exponent == 0).then(|| ideal.ring().one()));
    };
    // Each product has the number of factors that it still lacks.
    let mut products = vec![(exponent, ideal.ring().one())];
    for g in others {
        let mut longer = Vec::new();
        for (mut lacking, mut product) in products {
            while lacking > 0 {
                check_cancelled()?;
                let next = (&product * g)?;
                longer.push((lacking, std::mem::replace(&mut product, next)));
                lacking -= 1;
            }
            longer.push((0, product));
        }
        products = longer;
    }
    let completed = products.iter().rev().map(|(lacking, product)| product * &last.pow(*lacking)?);
    Ideal::new(ideal.ring(), completed.collect::<Result<Vec<_>>>()?)
}
