//! Polynomials, their algebra, and their terms.

use chardec::field::Rationals;
use chardec::internal::{AnyElement, AnyField, Budget, Fraction};
use chardec::{Error, Expression, Factorization, Field, Result, RingMap};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use pyo3::prelude::*;

use crate::algebra::finite_field::{FiniteField, conjugates};
use crate::algebra::{Spelling, expect_defined, frobenius};
use crate::worker::{Control, exception};
use crate::{Poly, PolyRing};

/// A term earns as much of the reader's allowance for expansions as so many bytes of text.
pub const BYTES_OF_A_TERM: usize = 16;

#[pyclass(frozen, from_py_object, module = "chardec._native")]
#[derive(Clone)]
pub struct Polynomial(pub Poly);

pub fn wrapped(polynomials: &[Poly]) -> Vec<Polynomial> {
    polynomials.iter().cloned().map(Polynomial).collect()
}

pub fn unwrapped(polynomials: Vec<Polynomial>) -> Vec<Poly> {
    polynomials.into_iter().map(|f| f.0).collect()
}

pub fn constant(ring: &PolyRing, value: &AnyElement) -> Result<Polynomial> {
    ring.constant(value.clone()).map(Polynomial)
}

/// Polynomials of one ring, with the type of their field hidden.
pub fn erased<F: Field>(polynomials: &[chardec::Polynomial<F>]) -> Result<Vec<Poly>> {
    let erase = |f: &chardec::Polynomial<F>| {
        f.map_coefficients(AnyField::new(f.ring().field()), |c| Some(AnyElement::new(c.clone())))
    };
    polynomials.iter().map(erase).collect()
}

pub fn is_over_q(ring: &PolyRing) -> bool {
    *ring.field() == AnyField::new(&Rationals)
}

#[derive(IntoPyObject)]
enum Coefficient {
    /// A residue is the one nearest to zero.
    Integer(BigInt),
    Ratio(BigInt, BigInt),
    /// Polynomials over Q in the constants of the field; no denominator is 1.
    Quotient(Polynomial, Option<Polynomial>),
}

fn coefficients(f: &Poly) -> Result<Vec<Coefficient>> {
    let (field, all) = (f.ring().field(), f.coefficients().iter());
    if !field.constants().is_empty() {
        let spelling = Spelling::new(field)?;
        let quotient = |c| {
            let Fraction { numerator, denominator } = spelling.of(c)?;
            Ok(Coefficient::Quotient(Polynomial(numerator), denominator.map(Polynomial)))
        };
        return all.map(quotient).collect();
    }
    let p = field.characteristic();
    let (half, signed) = (&p >> 1u8, BigInt::from(p.clone()));
    let balanced = |r: BigUint| Coefficient::Integer(if r > half { BigInt::from(r) - &signed } else { r.into() });
    let coefficient = |c: &AnyElement| match p.bits() {
        0 => match c.get::<BigRational>() {
            q if q.is_integer() => Coefficient::Integer(q.numer().clone()),
            q => Coefficient::Ratio(q.numer().clone(), q.denom().clone()),
        },
        1..=64 => balanced((*c.get::<u64>()).into()),
        _ => balanced(c.get::<BigUint>().clone()),
    };
    Ok(all.map(coefficient).collect())
}

/// The value of a constant polynomial.
fn element(f: &Poly) -> Result<AnyElement> {
    if !f.is_constant() {
        return Err(Error::Invalid(format!("{f} is no element of the field")));
    }
    Ok(f.coefficients().first().cloned().unwrap_or_else(|| f.ring().field().zero()))
}

type Factors = (Polynomial, Vec<(Polynomial, u32)>);

fn factors(ring: &PolyRing, found: Factorization<AnyField>) -> Result<Factors> {
    let unit = constant(ring, found.unit())?;
    Ok((unit, found.into_factors().into_iter().map(|(f, times)| (Polynomial(f), times)).collect()))
}

impl Polynomial {
    fn ask<T: Send + 'static>(
        &self,
        control: Control,
        question: impl FnOnce(&Poly) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let f = self.0.clone();
        control.run(move || question(&f))
    }

    fn make(&self, control: Control, make: impl FnOnce(&Poly) -> Result<Poly> + Send + 'static) -> PyResult<Self> {
        self.ask(control, make).map(Self)
    }

    /// The sum or the product of the conjugates of an element of a finite field.
    fn over_conjugates(
        &self,
        neutral: fn(&AnyField) -> AnyElement,
        operation: fn(&AnyField, &AnyElement, &AnyElement) -> AnyElement,
    ) -> PyResult<Self> {
        self.make(Control::PLAIN, move |f| {
            let field = f.ring().field();
            let all = conjugates(field, &element(f)?)?;
            f.ring().constant(all.iter().fold(neutral(field), |total, a| operation(field, &total, a)))
        })
    }

    /// An expansion within the reader's limits, for operands with so many terms.
    fn expand(
        &self,
        terms: usize,
        expand: impl FnOnce(&Poly, &mut Budget) -> Result<Poly> + Send + 'static,
    ) -> PyResult<Self> {
        self.make(Control::PLAIN, move |f| {
            let mut budget = Budget::new(f.ring());
            budget.earn(BYTES_OF_A_TERM * terms);
            expand(f, &mut budget)
        })
    }
}

#[pymethods]
impl Polynomial {
    fn __str__(&self) -> PyResult<String> {
        self.ask(Control::PLAIN, |f| Ok(f.to_string()))
    }

    /// Smallest first.
    fn variables(&self) -> Vec<String> {
        self.0.ring().variables().to_vec()
    }

    /// The exponents and the coefficient of each term, from the leading one down.
    fn terms(&self) -> PyResult<(Vec<Vec<u32>>, Vec<Coefficient>)> {
        let has_constants = !self.0.ring().field().constants().is_empty();
        let coefficients = match has_constants {
            true => self.ask(Control::PLAIN, coefficients)?,
            false => coefficients(&self.0).map_err(exception)?,
        };
        Ok((self.0.terms().map(|(_, exponents)| exponents.to_vec()).collect(), coefficients))
    }

    /// The exponents of each term, with its coefficient as a constant polynomial.
    fn constant_terms(&self) -> PyResult<Vec<(Vec<u32>, Self)>> {
        let term = |(c, exponents): (_, &[u32])| Ok((exponents.to_vec(), constant(self.0.ring(), c)?));
        self.0.terms().map(term).collect::<Result<_>>().map_err(exception)
    }

    fn equals(&self, other: Self) -> bool {
        self.0 == other.0
    }

    fn degree(&self) -> Option<u64> {
        self.0.degree()
    }

    fn degree_in(&self, variable: usize) -> u32 {
        self.0.degree_in(variable)
    }

    fn add(&self, other: Self) -> PyResult<Self> {
        self.make(Control::PLAIN, move |f| f + &other.0)
    }

    fn subtract(&self, other: Self) -> PyResult<Self> {
        self.make(Control::PLAIN, move |f| f - &other.0)
    }

    fn multiply(&self, other: Self, control: Control) -> PyResult<Self> {
        self.make(control, move |f| f * &other.0)
    }

    fn multiply_within_limits(&self, other: Self) -> PyResult<Self> {
        let terms = self.0.terms().len() + other.0.terms().len();
        self.expand(terms, move |f, budget| budget.times(f, &other.0))
    }

    fn power(&self, exponent: u32, control: Control) -> PyResult<Self> {
        self.make(control, move |f| expect_defined(f.pow(exponent)?))
    }

    fn power_within_limits(&self, exponent: u32) -> PyResult<Self> {
        self.expand(self.0.terms().len(), move |f, budget| budget.power(f, exponent))
    }

    fn divide(&self, other: Self) -> PyResult<Self> {
        self.make(Control::PLAIN, move |f| f.ring().expand(Expression::from(f) / &other.0))
    }

    fn monic(&self) -> PyResult<Self> {
        self.make(Control::PLAIN, Poly::monic)
    }

    fn initial(&self) -> Self {
        Self(self.0.initial())
    }

    fn derivative(&self, variable: usize) -> PyResult<Self> {
        self.make(Control::PLAIN, move |f| Ok(f.derivative(variable)))
    }

    fn substitute(&self, images: Vec<Self>, control: Control) -> PyResult<Self> {
        self.make(control, |f| RingMap::new(f.ring(), f.ring(), unwrapped(images))?.apply(f))
    }

    fn gcd(&self, other: Self, control: Control) -> PyResult<Self> {
        self.make(control, move |f| f.gcd(&other.0))
    }

    fn extended_gcd(&self, other: Self, control: Control) -> PyResult<[Self; 3]> {
        self.ask(control, move |f| Ok(f.extended_gcd(&other.0)?.map(Self)))
    }

    fn pow_mod(&self, exponent: BigUint, modulus: Self, control: Control) -> PyResult<Self> {
        self.make(control, move |f| f.pow_mod(&exponent, &modulus.0))
    }

    fn resultant(&self, other: Self, variable: usize, control: Control) -> PyResult<Self> {
        self.make(control, move |f| f.resultant(&other.0, variable))
    }

    fn discriminant(&self, variable: usize, control: Control) -> PyResult<Self> {
        self.make(control, move |f| f.discriminant(variable))
    }

    fn factor(&self, control: Control) -> PyResult<Factors> {
        self.ask(control, |f| factors(f.ring(), f.factor()?))
    }

    fn squarefree_factors(&self, control: Control) -> PyResult<Factors> {
        self.ask(control, |f| factors(f.ring(), f.squarefree_factors()?))
    }

    fn roots(&self, control: Control) -> PyResult<Vec<(Self, u32)>> {
        self.ask(control, |f| {
            let root = |(value, times)| Ok::<_, Error>((constant(f.ring(), &value)?, times));
            f.roots()?.into_iter().map(root).collect()
        })
    }

    fn frobenius(&self, e: u32, control: Control) -> PyResult<Self> {
        self.make(control, move |f| frobenius::image(f, e))
    }

    fn coordinates(&self) -> PyResult<Vec<BigInt>> {
        self.ask(Control::PLAIN, |f| FiniteField::new(f.ring().field())?.coordinates(&element(f)?))
    }

    fn trace(&self) -> PyResult<Self> {
        self.over_conjugates(AnyField::zero, AnyField::add)
    }

    fn norm(&self) -> PyResult<Self> {
        self.over_conjugates(AnyField::one, AnyField::mul)
    }
}
