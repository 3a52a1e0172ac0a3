//! Ideals, which keep the bases that they have computed.

use std::sync::{Arc, OnceLock};

use chardec::field::{PrimeField, Rationals};
use chardec::internal::AnyField;
use chardec::{Error, Field, GroebnerBasis, Invariants, QuotientRing, Result, System};
use num_bigint::BigUint;
use num_rational::BigRational;
use pyo3::prelude::*;

use crate::algebra::finite_field::FiniteField;
use crate::algebra::{frobenius, power, singularity};
use crate::polynomial::{Polynomial, constant, is_over_q, unwrapped, wrapped};
use crate::ring::Ring;
use crate::worker::{Control, exception};

type Inner = chardec::Ideal<AnyField>;

struct Known {
    /// It keeps its grevlex basis itself.
    ideal: Inner,
    /// In the order of the ring.
    basis: OnceLock<GroebnerBasis<AnyField>>,
}

impl Known {
    fn basis(&self) -> Result<&GroebnerBasis<AnyField>> {
        if let Some(basis) = self.basis.get() {
            return Ok(basis);
        }
        let basis = self.ideal.basis(self.ideal.ring().order())?;
        Ok(self.basis.get_or_init(|| basis))
    }

    fn quotient_ring(&self) -> Result<QuotientRing<AnyField>> {
        Ok(QuotientRing::new(self.basis()?.clone()))
    }
}

/// The dimension, the degree and the leading exponents.
type Summary = (Option<usize>, BigUint, Vec<Vec<u32>>);

/// What holds over Q, the primes at which something else does, and those that divide a denominator.
type Sweep = (Summary, Vec<(u64, Summary)>, Vec<u64>);

fn summary(found: Invariants) -> Summary {
    (found.dimension, found.degree, found.leading_monomials)
}

#[pyclass(frozen, from_py_object, module = "chardec._native")]
#[derive(Clone)]
pub struct Ideal(Arc<Known>);

impl From<Inner> for Ideal {
    fn from(ideal: Inner) -> Self {
        Self(Arc::new(Known { ideal, basis: OnceLock::new() }))
    }
}

impl Ideal {
    fn ask<T: Send + 'static>(
        &self,
        control: Control,
        question: impl FnOnce(&Known) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let known = self.0.clone();
        control.run(move || question(&known))
    }

    fn with<T: Send + 'static>(
        &self,
        other: Self,
        control: Control,
        operation: fn(&Inner, &Inner) -> Result<T>,
    ) -> PyResult<T> {
        self.ask(control, move |known| operation(&known.ideal, &other.0.ideal))
    }
}

#[pymethods]
impl Ideal {
    #[new]
    fn new(ring: Ring, generators: Vec<Polynomial>) -> PyResult<Self> {
        Inner::new(&ring.0, unwrapped(generators)).map(Self::from).map_err(exception)
    }

    fn generators(&self) -> Vec<Polynomial> {
        wrapped(self.0.ideal.generators())
    }

    fn basis(&self, control: Control) -> PyResult<Vec<Polynomial>> {
        self.ask(control, |known| Ok(wrapped(known.basis()?.polynomials())))
    }

    fn normal_form(&self, f: Polynomial, control: Control) -> PyResult<Polynomial> {
        self.ask(control, move |known| known.basis()?.normal_form(&f.0).map(Polynomial))
    }

    fn contains(&self, other: Self, control: Control) -> PyResult<bool> {
        self.with(other, control, Inner::contains_ideal)
    }

    fn equals(&self, other: Self, control: Control) -> PyResult<bool> {
        self.with(other, control, Inner::equals)
    }

    fn radical_contains(&self, f: Polynomial, control: Control) -> PyResult<bool> {
        self.ask(control, move |known| known.ideal.radical_contains(&f.0))
    }

    fn dimension(&self, control: Control) -> PyResult<Option<usize>> {
        self.ask(control, |known| known.ideal.dimension())
    }

    fn degree(&self, control: Control) -> PyResult<BigUint> {
        self.ask(control, |known| known.ideal.degree())
    }

    fn intersection(&self, other: Self, control: Control) -> PyResult<Self> {
        self.with(other, control, Inner::intersection).map(Self::from)
    }

    fn quotient(&self, other: Self, control: Control) -> PyResult<Self> {
        self.with(other, control, Inner::quotient).map(Self::from)
    }

    fn saturation(&self, other: Self, control: Control) -> PyResult<Self> {
        self.with(other, control, Inner::saturation).map(Self::from)
    }

    fn eliminate(&self, names: Vec<String>, control: Control) -> PyResult<Self> {
        self.ask(control, |Known { ideal, .. }| {
            let found = ideal.eliminate(names)?;
            let generators = found.generators().iter().map(|g| g.to_ring(ideal.ring()));
            Inner::new(ideal.ring(), generators.collect::<Result<Vec<_>>>()?).map(Self::from)
        })
    }

    fn radical(&self, control: Control) -> PyResult<Self> {
        self.ask(control, |known| known.ideal.radical().map(Self::from))
    }

    fn minimal_primes(&self, control: Control) -> PyResult<Vec<Self>> {
        self.ask(control, |known| Ok(known.ideal.minimal_primes()?.into_iter().map(Self::from).collect()))
    }

    fn primary_decomposition(&self, control: Control) -> PyResult<Vec<(Self, Self)>> {
        let parts = self.ask(control, |known| known.ideal.primary_decomposition())?;
        Ok(parts.iter().map(|part| (part.primary().clone().into(), part.prime().clone().into())).collect())
    }

    fn syzygies(&self, control: Control) -> PyResult<Vec<Vec<Polynomial>>> {
        self.ask(control, |known| Ok(known.ideal.syzygies()?.iter().map(|row| wrapped(row)).collect()))
    }

    fn standard_monomials(&self, control: Control) -> PyResult<Vec<Polynomial>> {
        self.ask(control, |known| Ok(wrapped(&known.quotient_ring()?.monomials()?)))
    }

    fn pow_mod(&self, f: Polynomial, exponent: BigUint, control: Control) -> PyResult<Polynomial> {
        self.ask(control, move |known| known.quotient_ring()?.pow(f.0, &exponent).map(Polynomial))
    }

    /// The rows of the matrix of the Frobenius map on the quotient ring.
    fn frobenius_matrix(&self, control: Control) -> PyResult<Vec<Vec<Polynomial>>> {
        self.ask(control, |known| {
            let transposed = known.quotient_ring()?.frobenius_matrix()?.transpose();
            let row = |row: &Vec<_>| row.iter().map(|c| constant(known.ideal.ring(), c)).collect();
            transposed.columns().iter().map(row).collect()
        })
    }

    fn count_points(&self, control: Control) -> PyResult<BigUint> {
        self.ask(control, |known| Ok(System::from(known.ideal.clone()).solve_in_field(0)?.count()))
    }

    fn embed(&self, ring: Ring, control: Control) -> PyResult<Self> {
        self.ask(control, move |Known { ideal, .. }| {
            FiniteField::new(ideal.ring().field())?.embed(ideal, &ring.0).map(Self::from)
        })
    }

    /// The names of the new variables, smallest first, and the ideal in them.
    fn weil_descent(&self, control: Control) -> PyResult<(Vec<String>, Vec<Polynomial>)> {
        self.ask(control, |Known { ideal, .. }| {
            let below = FiniteField::new(ideal.ring().field())?.weil_descent(ideal)?;
            Ok((below.ring().variables().to_vec(), wrapped(below.generators())))
        })
    }

    fn power(&self, exponent: u32, control: Control) -> PyResult<Self> {
        self.ask(control, move |known| power(&known.ideal, exponent).map(Self::from))
    }

    fn frobenius_power(&self, e: u32, control: Control) -> PyResult<Self> {
        self.ask(control, move |known| frobenius::power(&known.ideal, e).map(Self::from))
    }

    fn frobenius_root(&self, e: u32, control: Control) -> PyResult<Self> {
        self.ask(control, move |known| frobenius::root(&known.ideal, e).map(Self::from))
    }

    fn nu(&self, e: u32, control: Control) -> PyResult<BigUint> {
        self.ask(control, move |known| singularity::nu(&known.ideal, e))
    }

    fn is_f_pure(&self, control: Control) -> PyResult<bool> {
        self.ask(control, |known| singularity::is_f_pure(&known.ideal))
    }

    fn hilbert_kunz(&self, e: u32, control: Control) -> PyResult<BigUint> {
        self.ask(control, move |known| singularity::hilbert_kunz(&known.ideal, e))
    }

    fn sweep_primes(&self, primes: Vec<u64>, control: Control) -> PyResult<Sweep> {
        self.ask(control, |Known { ideal, .. }| {
            if !is_over_q(ideal.ring()) {
                return Err(Error::Invalid(format!("a sweep needs the field Q, not {}", ideal.ring().field().name())));
            }
            let fields = primes.into_iter().map(PrimeField::new).collect::<Result<Vec<_>>>()?;
            let rational = ideal.map_coefficients(Rationals, |c| Some(c.get::<BigRational>().clone()))?;
            let sweep = System::from(rational).sweep_primes(fields, ideal.ring().order())?;
            let changes = sweep.changes.into_iter().map(|(p, there)| (p, summary(there)));
            Ok((summary(sweep.generic), changes.collect(), sweep.undefined))
        })
    }
}
