//! What can be asked of a characteristic pair.

use chardec::internal::AnyField;
use chardec::order::Lex;
use chardec::{CharacteristicPair, Field, Ideal, Result};
use pyo3::prelude::*;

use crate::polynomial::{Polynomial, erased, unwrapped, wrapped};
use crate::ring::Ring;
use crate::worker::{Control, exception};

/// A pair, given by its basis.
#[pyclass(frozen, module = "chardec._native")]
pub struct Pair(Ideal<AnyField>);

impl Pair {
    fn ask<T: Send + 'static>(
        &self,
        control: Control,
        question: fn(CharacteristicPair<AnyField>) -> Result<T>,
    ) -> PyResult<T> {
        let ideal = self.0.clone();
        control.run(move || question(CharacteristicPair::new(ideal.basis(Lex)?)?))
    }
}

#[pymethods]
impl Pair {
    #[new]
    fn new(ring: Ring, basis: Vec<Polynomial>) -> PyResult<Self> {
        Ideal::new(&ring.0, unwrapped(basis)).map(Self).map_err(exception)
    }

    fn is_strong(&self, control: Control) -> PyResult<bool> {
        self.ask(control, |pair| pair.is_strong())
    }

    fn ritt_set(&self, control: Control) -> PyResult<Vec<Polynomial>> {
        self.ask(control, |pair| Ok(wrapped(pair.ritt_set()?.polynomials())))
    }

    /// The field, the variables, and the monic basis.
    fn generic_basis(&self, control: Control) -> PyResult<(String, Vec<String>, Vec<Polynomial>)> {
        self.ask(control, |pair| {
            let basis = pair.generic_basis()?;
            let monic = basis.polynomials().iter().map(|g| g.monic()).collect::<Result<Vec<_>>>()?;
            Ok((basis.ring().field().name(), basis.ring().variables().to_vec(), wrapped(&erased(&monic)?)))
        })
    }

    fn check_corollary_3_10(&self, control: Control) -> PyResult<(bool, bool, bool)> {
        self.ask(control, |pair| {
            let check = pair.basis().check_corollary_3_10()?;
            Ok((check.set_is_a_basis, check.ritt_set_is_a_basis, check.ritt_set_is_reduced))
        })
    }
}
