//! A finite field as a vector space over its prime field: coordinates, embeddings and Weil descent.

use chardec::format::FieldName;
use chardec::internal::{AnyElement, AnyField};
use chardec::work::check_cancelled;
use chardec::{Error, Field, Result, RingMap};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::{Ideal, Spelling, unused_name};
use crate::{Poly, PolyRing};

pub struct FiniteField {
    field: AnyField,
    spelling: Spelling,
    /// The products of powers of the generators, with the lowest generator's exponent running fastest.
    basis: Vec<AnyElement>,
    /// Each generator's degree over the field below it.
    degrees: Vec<usize>,
}

/// The degree of a finite field over its prime field.
pub fn degree(field: &AnyField) -> Result<u32> {
    let size = field.size().ok_or_else(|| Error::Invalid(format!("{} is not finite", field.name())))?;
    let p = field.characteristic();
    let powers = std::iter::successors(Some(BigUint::from(1u8)), |power| Some(power * &p));
    Ok(powers.take_while(|power| *power < size).count() as u32)
}

fn prime_field(p: &BigUint) -> Result<AnyField> {
    Ok(format!("GF({p})").parse::<FieldName>()?.erased())
}

/// The images of `a` under all automorphisms.
pub fn conjugates(field: &AnyField, a: &AnyElement) -> Result<Vec<AnyElement>> {
    let (p, mut all) = (field.characteristic(), vec![a.clone()]);
    for k in 1..degree(field)? as usize {
        check_cancelled()?;
        all.push(field.pow(&all[k - 1], &p));
    }
    Ok(all)
}

impl FiniteField {
    pub fn new(field: &AnyField) -> Result<Self> {
        let (p, spelling) = (field.characteristic(), Spelling::new(field)?);
        // The digits of an element's number are its coordinates.
        let basis: Vec<_> = (0..degree(field)?).map(|k| field.nth(&p.pow(k))).collect();
        let top = spelling.of(&basis[basis.len() - 1])?.numerator;
        let degrees = (0..top.ring().variables().len()).map(|v| top.degree_in(v) as usize + 1).collect();
        Ok(Self { field: field.clone(), spelling, basis, degrees })
    }

    /// The coordinates of `a` in the basis, each from 0 to p - 1.
    pub fn coordinates(&self, a: &AnyElement) -> Result<Vec<BigInt>> {
        check_cancelled()?;
        let p = BigInt::from(self.field.characteristic());
        let mut coordinates = vec![BigInt::ZERO; self.basis.len()];
        for (c, exponents) in self.spelling.of(a)?.numerator.terms() {
            let place = exponents.iter().zip(&self.degrees).rfold(0, |place, (&e, degree)| place * degree + e as usize);
            coordinates[place] = (c.get::<BigRational>().numer() + &p) % &p;
        }
        Ok(coordinates)
    }

    /// The ideal of the generators' images in a ring over a larger field, whose variables are matched by name.
    pub fn embed(&self, ideal: &Ideal, ring: &PolyRing) -> Result<Ideal> {
        let (target, images) = (ring.field(), self.images_of_basis(ring)?);
        let same_variables = ideal.ring().with_field(target.clone())?;
        let image = |f: &Poly| {
            let terms =
                f.terms().map(|(c, exponents)| Ok((combination(target, &self.coordinates(c)?, &images), exponents)));
            same_variables.polynomial(terms.collect::<Result<Vec<_>>>()?)?.to_ring(ring)
        };
        Ideal::new(ring, ideal.generators().iter().map(image).collect::<Result<Vec<_>>>()?)
    }

    /// Each generator goes to a root of its modulus: to the element of its name, if that is one.
    fn images_of_basis(&self, ring: &PolyRing) -> Result<Vec<AnyElement>> {
        let target = ring.field();
        let is_inside = target.characteristic() == self.field.characteristic()
            && (degree(target)? as usize).is_multiple_of(self.basis.len());
        if !is_inside {
            return Err(Error::Invalid(format!("{} has no embedding into {}", self.field.name(), target.name())));
        }
        let (named, mut images) = (target.constants(), vec![target.one()]);
        let line = PolyRing::new(target.clone(), [unused_name(ring)])?;
        for ((name, generator), &degree) in self.field.constants().iter().zip(&self.degrees) {
            let below = images.len();
            let as_polynomial = |a: &AnyElement| {
                let coefficients = self.coordinates(a)?;
                let terms = coefficients.chunks(below).zip(0..).map(|(c, e)| (combination(target, c, &images), [e]));
                line.polynomial(terms)
            };
            let top = line.polynomial([(target.one(), [degree as u32])])?;
            let modulus = (&top - &as_polynomial(&self.field.pow(generator, &degree.into()))?)?;
            let root = match named.iter().find(|(other, _)| other == name) {
                Some((_, same)) if target.is_zero(&modulus.evaluate(std::slice::from_ref(same))?) => same.clone(),
                _ => {
                    let powers = conjugates(&self.field, generator)?;
                    one_root(modulus, &powers.iter().map(as_polynomial).collect::<Result<Vec<_>>>()?)?
                }
            };
            for k in 0..(degree - 1) * below {
                images.push(target.mul(&images[k], &root));
            }
        }
        Ok(images)
    }

    /// The coordinates of the generators, once each variable x is written in its own coordinates x_0, x_1, ….
    /// The zeros in the prime field are then the coordinates of the zeros in this field.
    pub fn weil_descent(&self, ideal: &Ideal) -> Result<Ideal> {
        let (n, ring) = (self.basis.len(), ideal.ring());
        let names = ring.variables().iter().flat_map(|x| (0..n).rev().map(move |k| format!("{x}_{k}")));
        let above = PolyRing::new(self.field.clone(), names)?;
        let in_coordinates = |x: &String| {
            let term =
                |(k, b): (usize, &AnyElement)| &above.constant(b.clone())? * &above.variable(&format!("{x}_{k}"))?;
            self.basis.iter().enumerate().try_fold(above.zero(), |sum, own| &sum + &term(own)?)
        };
        let map = RingMap::new(ring, &above, ring.variables().iter().map(in_coordinates).collect::<Result<Vec<_>>>()?)?;
        let below = above.with_field(prime_field(&self.field.characteristic())?)?;
        let mut generators = Vec::new();
        for f in ideal.generators() {
            let (image, mut components) = (map.apply(f)?, vec![Vec::new(); n]);
            for (c, exponents) in image.terms() {
                let nonzero = self.coordinates(c)?.into_iter().enumerate().filter(|(_, c)| *c != BigInt::ZERO);
                nonzero.for_each(|(k, c)| components[k].push((below.field().integer(&c), exponents)));
            }
            for terms in components {
                check_cancelled()?;
                generators.push(below.polynomial(terms)?);
            }
        }
        Ideal::new(&below, generators)
    }
}

fn combination(field: &AnyField, coordinates: &[BigInt], basis: &[AnyElement]) -> AnyElement {
    let nonzero = coordinates.iter().zip(basis).filter(|(c, _)| **c != BigInt::ZERO);
    nonzero.fold(field.zero(), |sum, (c, b)| field.add(&sum, &field.mul(&field.integer(c), b)))
}

/// A root of the monic `f`, which is a product of distinct linear factors, by Berlekamp's trace method.
///
/// `powers` are one period of x, x^p, x^(p^2), … modulo f. Finding them is most of the work of general root finding.
fn one_root(mut f: Poly, powers: &[Poly]) -> Result<AnyElement> {
    let (line, field) = (f.ring().clone(), f.ring().field().clone());
    let (p, n) = (field.characteristic(), u64::from(degree(&field)?));
    // For any two roots r, there are c in the basis and a shift for which trace(c·r) + shift is a nonzero square at just one.
    for attempt in 0.. {
        if f.degree() == Some(1) {
            break;
        }
        let c = field.nth(&p.pow((attempt % n) as u32));
        let mut trace = line.constant(field.integer(&(attempt / n).into()))?;
        for (conjugate, power) in conjugates(&field, &c)?.into_iter().zip(powers.iter().cycle()) {
            check_cancelled()?;
            trace = (&trace + &(&line.constant(conjugate)? * power)?)?;
        }
        let factor = f.gcd(&(&trace.pow_mod(&(&p >> 1u8), &f)? - &line.one())?)?;
        if !factor.is_constant() {
            f = factor.monic()?;
        }
    }
    Ok(field.neg(&f.coefficient(&[0])?))
}
