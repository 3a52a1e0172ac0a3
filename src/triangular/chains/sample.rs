//! A chain with random values for its free variables, over Q also modulo a prime.
//!
//! That leaves an algebra of finite dimension. A polynomial that has an inverse there is regular modulo
//! the chain, for certain. One that is zero there most likely vanishes on the chain.

use std::sync::Arc;

use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::chain::{Chain, Link};
use super::{Answer, Question, triangularize};
use crate::Result;
use crate::field::erased::AnyField;
use crate::field::random::random_element;
use crate::field::{Field, PrimeField, Rationals};
use crate::poly::{PolyRing, Polynomial};
use crate::univariate::{Dense, Univariate};
use crate::work::{Key, check_cancelled, spend};

/// Beyond this dimension, arithmetic in the algebra is no shortcut.
const LARGEST: usize = 2048;

/// The three fields that the method is compiled for.
pub(super) trait Sampled: Field {
    type Residues: Field;

    fn residues(&self, rng: &mut SmallRng) -> Self::Residues;
    fn residue(
        residues: &Self::Residues,
        a: &Self::Element,
    ) -> Option<<Self::Residues as Field>::Element>;
}

impl Sampled for Rationals {
    type Residues = PrimeField;

    fn residues(&self, rng: &mut SmallRng) -> PrimeField {
        (rng.random_range(1 << 61..1 << 62)..)
            .find_map(PrimeField::if_prime)
            .expect("primes never end")
    }

    fn residue(residues: &PrimeField, a: &Self::Element) -> Option<u64> {
        residues.rational(a)
    }
}

macro_rules! sampled_in_itself {
    ($($field:ty),*) => {$(
        impl Sampled for $field {
            type Residues = Self;

            fn residues(&self, _: &mut SmallRng) -> Self {
                Clone::clone(self)
            }

            fn residue(_: &Self, a: &Self::Element) -> Option<Self::Element> {
                Some(Clone::clone(a))
            }
        }
    )*};
}

sampled_in_itself!(PrimeField, AnyField);

pub(super) fn over_rationals(
    question: &Question<Rationals>,
    parameters: usize,
) -> Result<Answer<Rationals>> {
    triangularize(question, parameters)
}

pub(super) fn over_prime(
    question: &Question<PrimeField>,
    parameters: usize,
) -> Result<Answer<PrimeField>> {
    triangularize(question, parameters)
}

pub(super) fn over_any(
    question: &Question<AnyField>,
    parameters: usize,
) -> Result<Answer<AnyField>> {
    triangularize(question, parameters)
}

pub(super) enum Value {
    Zero,
    Unit,
    /// A zero divisor, or something that met one on the way to its inverse.
    Other,
}

pub(super) struct Sampler<F: Sampled> {
    field: F::Residues,
    point: Vec<<F::Residues as Field>::Element>,
    /// Whether a zero by chance is too unlikely to matter.
    pub(super) trusts_zeros: bool,
}

/// What a link adds to the algebra.
pub(super) struct Sample<G: Field> {
    algebra: Arc<Algebra<G>>,
    /// Of the link's variable.
    value: Dense<G>,
}

/// An element is its coefficients in the generator one after the other, each an element of the algebra
/// below, and without zeros at the end. So it is an element of all algebras above too.
struct Algebra<G: Field> {
    below: Option<Arc<Self>>,
    /// The monic equation of the generator.
    modulus: Vec<Dense<G>>,
    dimension: usize,
}

impl<F: Sampled> Sampler<F> {
    pub(super) fn new(ring: &PolyRing<F>, key: Key, certify: bool) -> Self {
        let mut rng = SmallRng::seed_from_u64(key.0 as u64);
        let field = ring.field().residues(&mut rng);
        let point = (0..ring.arity()).map(|_| random_element(&field, &mut rng)).collect();
        let trusts_zeros = !certify && field.size().is_some_and(|size| size.bits() > 60);
        Self { field, point, trusts_zeros }
    }

    /// `None` if the chain has no sample.
    pub(super) fn value(&self, f: &Polynomial<F>, chain: &Chain<F>) -> Result<Option<Value>> {
        let links = chain.below(f.leading_variable().map_or(0, |v| v + 1)).upwards();
        for (count, link) in links.iter().enumerate() {
            if link.sample.get().is_none() {
                _ = link.sample.set(self.sample(link, &links[..count])?);
            }
        }
        let Some((algebra, value)) = self.evaluate(f, &links)? else { return Ok(None) };
        Ok(Some(match value.is_empty() {
            true => Value::Zero,
            false => algebra.inverse(&self.field, &value)?.map_or(Value::Other, |_| Value::Unit),
        }))
    }

    fn sample(&self, link: &Link<F>, lower: &[&Link<F>]) -> Result<Option<Sample<F::Residues>>> {
        let (field, line) = (&self.field, Univariate(&self.field));
        let Some((below, initial)) = self.evaluate(&link.initial, lower)? else { return Ok(None) };
        let dimension = below.dimension * link.degree as usize;
        let Some(inverse) = below.inverse(field, &initial)?.filter(|_| dimension <= LARGEST) else {
            return Ok(None);
        };
        let mut modulus = Vec::new();
        for exponent in 0..=link.degree {
            let coefficient = link.polynomial.coefficient_of(link.variable, exponent);
            let Some((_, value)) = self.evaluate(&coefficient, lower)? else { return Ok(None) };
            modulus.push(below.mul(field, &value, &inverse)?);
        }
        if link.degree == 1 {
            return Ok(Some(Sample { value: line.sub(&[], &modulus[0]), algebra: below }));
        }
        let value = [vec![field.zero(); below.dimension], line.one()].concat();
        Ok(Some(Sample {
            algebra: Algebra { below: Some(below), modulus, dimension }.into(),
            value,
        }))
    }

    fn evaluate(
        &self,
        f: &Polynomial<F>,
        links: &[&Link<F>],
    ) -> Result<Option<Located<F::Residues>>> {
        let (mut algebra, mut values) = (None, vec![None; self.point.len()]);
        for link in links {
            let Some(Some(sample)) = link.sample.get() else { return Ok(None) };
            (algebra, values[link.variable]) = (Some(&sample.algebra), Some(&sample.value[..]));
        }
        let ground = || Algebra { below: None, modulus: Vec::new(), dimension: 1 }.into();
        let algebra = algebra.cloned().unwrap_or_else(ground);
        let values =
            values.into_iter().zip(self.point.chunks(1)).map(|(own, free)| own.unwrap_or(free));
        let terms = f.terms().map(|(c, monomial)| Some((F::residue(&self.field, c)?, monomial)));
        let Some(terms) = terms.collect::<Option<Vec<_>>>() else { return Ok(None) };
        spend(300 + 200 * terms.len() as u64);
        let value = algebra.evaluate(&self.field, &terms, &values.collect::<Vec<_>>())?;
        Ok(Some((algebra, value)))
    }
}

type Located<G> = (Arc<Algebra<G>>, Dense<G>);

impl<G: Field> Algebra<G> {
    /// The lowest algebra that holds elements of this length.
    fn holding(&self, length: usize) -> &Self {
        self.below
            .as_deref()
            .filter(|below| below.dimension >= length)
            .map_or(self, |below| below.holding(length))
    }

    /// Horner's rule on terms in lex order, which agree beyond the variables that have `values`.
    fn evaluate(
        &self,
        field: &G,
        terms: &[(G::Element, &[u32])],
        values: &[&[G::Element]],
    ) -> Result<Dense<G>> {
        let line = Univariate(field);
        let Some((coefficient, first)) = terms.first() else { return Ok(Vec::new()) };
        let Some(v) = first[..values.len()].iter().rposition(|&e| e > 0) else {
            return Ok(line.trimmed(vec![coefficient.clone()]));
        };
        let (mut sum, mut above) = (Vec::new(), first[v]);
        for run in terms.chunk_by(|a, b| a.1[v] == b.1[v]) {
            sum = self.times_power(field, sum, values[v], above - run[0].1[v])?;
            (sum, above) = (line.add(&sum, &self.evaluate(field, run, &values[..v])?), run[0].1[v]);
        }
        self.times_power(field, sum, values[v], above)
    }

    fn times_power(
        &self,
        field: &G,
        a: Dense<G>,
        b: &[G::Element],
        exponent: u32,
    ) -> Result<Dense<G>> {
        let a = if exponent % 2 == 1 { self.mul(field, &a, b)? } else { a };
        if exponent < 2 {
            Ok(a)
        } else {
            self.times_power(field, a, &self.mul(field, b, b)?, exponent / 2)
        }
    }

    fn split(&self, field: &G, a: &[G::Element]) -> Vec<Dense<G>> {
        let width = self.dimension / (self.modulus.len() - 1);
        a.chunks(width).map(|chunk| Univariate(field).trimmed(chunk.to_vec())).collect()
    }

    fn join(&self, field: &G, coefficients: Vec<Dense<G>>) -> Dense<G> {
        let width = self.dimension / (self.modulus.len() - 1);
        let padded = |c: Dense<G>| c.into_iter().chain(std::iter::repeat(field.zero())).take(width);
        Univariate(field).trimmed(coefficients.into_iter().flat_map(padded).collect())
    }

    /// Adds `factor * x^shift * b` to a polynomial over this algebra.
    fn add_multiple(
        &self,
        field: &G,
        sum: &mut Vec<Dense<G>>,
        (factor, shift): (&[G::Element], usize),
        b: &[Dense<G>],
    ) -> Result<()> {
        check_cancelled()?;
        sum.resize(sum.len().max(shift + b.len()), Vec::new());
        for (own, c) in
            sum[shift..].iter_mut().zip(b).filter(|(_, c)| !c.is_empty() && !factor.is_empty())
        {
            *own = Univariate(field).add(own, &self.mul(field, factor, c)?);
        }
        while sum.pop_if(|c| c.is_empty()).is_some() {}
        Ok(())
    }

    fn mul(&self, field: &G, a: &[G::Element], b: &[G::Element]) -> Result<Dense<G>> {
        let (line, own) = (Univariate(field), self.holding(a.len().max(b.len())));
        spend(60);
        let Some(below) = own.below.as_ref().filter(|_| a.len().min(b.len()) > 1) else {
            let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
            return Ok(short.first().map_or(Vec::new(), |c| line.scaled(long, c)));
        };
        if below.dimension == 1 {
            spend(25 * (a.len() * b.len()) as u64);
            return Ok(line.mul_mod(a, b, &own.join(field, own.modulus.clone())));
        }
        let (mut product, b) = (Vec::new(), own.split(field, b));
        for (shift, c) in own.split(field, a).iter().enumerate() {
            below.add_multiple(field, &mut product, (c, shift), &b)?;
        }
        while let Some(shift) = product.len().checked_sub(own.modulus.len()) {
            let top = line.sub(&[], &product[product.len() - 1]);
            below.add_multiple(field, &mut product, (&top, shift), &own.modulus)?;
        }
        Ok(own.join(field, product))
    }

    /// By Euclid's algorithm, which gives up at a zero divisor.
    fn inverse(&self, field: &G, a: &[G::Element]) -> Result<Option<Dense<G>>> {
        let (line, own) = (Univariate(field), self.holding(a.len()));
        let Some(below) = &own.below else {
            return Ok(a.first().and_then(|c| field.inv(c)).map(|c| vec![c]));
        };
        // Each is a remainder, and the multiple of `a` that it equals.
        let (mut old, mut new) =
            ((own.modulus.clone(), Vec::new()), (own.split(field, a), vec![line.one()]));
        while let Some(leading) = new.0.last() {
            let Some(inverse) = below.inverse(field, leading)? else { break };
            if new.0.len() == 1 {
                return own.mul(field, &own.join(field, new.1), &inverse).map(Some);
            }
            while let Some(shift) = old.0.len().checked_sub(new.0.len()) {
                let factor = line.sub(&[], &below.mul(field, &old.0[old.0.len() - 1], &inverse)?);
                below.add_multiple(field, &mut old.0, (&factor, shift), &new.0)?;
                below.add_multiple(field, &mut old.1, (&factor, shift), &new.1)?;
            }
            (old, new) = (new, old);
        }
        Ok(None)
    }
}
