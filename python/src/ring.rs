//! Rings over a field that is named at run time.

use chardec::format::FieldName;
use chardec::order::{AnyOrder, TermOrder};
use chardec::{Error, Field, Result};
use num_bigint::BigUint;
use pyo3::prelude::*;

use crate::algebra::finite_field;
use crate::polynomial::{Polynomial, constant};
use crate::worker::{Control, exception};
use crate::{Poly, PolyRing};

/// `f` in `ring`, by the names of its variables and constants.
pub fn convert(f: &Poly, ring: &PolyRing) -> Result<Poly> {
    // The library has no maps between fields, but for the names that they share.
    f.to_ring(ring).or_else(|_| parse_own(ring, &f.to_string()))
}

/// Reads text that the caller has not written, so that an error has no place.
pub fn parse_own(ring: &PolyRing, text: &str) -> Result<Poly> {
    ring.parse(text).map_err(|error| match error {
        Error::Syntax { cause, .. } => Error::Invalid(cause),
        other => other,
    })
}

/// A polynomial ring. Its variables run smallest first.
#[pyclass(frozen, from_py_object, module = "chardec._native")]
#[derive(Clone)]
pub struct Ring(pub PolyRing);

#[pymethods]
impl Ring {
    #[new]
    fn new(field: String, variables: Vec<String>, order: String) -> PyResult<Self> {
        Control::PLAIN.run(move || {
            let (field, order) = (field.parse::<FieldName>()?.erased(), order.parse::<AnyOrder>()?);
            PolyRing::new(field, variables)?.with_order(order).map(Self)
        })
    }

    fn field(&self) -> String {
        self.0.field().name()
    }

    fn order(&self) -> String {
        self.0.order().name()
    }

    fn characteristic(&self) -> BigUint {
        self.0.field().characteristic()
    }

    fn size(&self) -> Option<BigUint> {
        self.0.field().size()
    }

    /// The degree of a finite field over its prime field.
    fn degree(&self) -> PyResult<u32> {
        finite_field::degree(self.0.field()).map_err(exception)
    }

    fn constants(&self) -> Vec<String> {
        self.0.field().constants().into_iter().map(|(name, _)| name).collect()
    }

    /// The elements of a finite field are numbered from 0.
    fn element(&self, index: BigUint) -> PyResult<Polynomial> {
        constant(&self.0, &self.0.field().nth(&index)).map_err(exception)
    }

    fn parse(&self, text: String) -> PyResult<Polynomial> {
        let ring = self.0.clone();
        Control::PLAIN.run(move || ring.parse(&text).map(Polynomial))
    }

    fn convert(&self, f: Polynomial) -> PyResult<Polynomial> {
        if *f.0.ring() == self.0 {
            return Ok(f);
        }
        let ring = self.0.clone();
        Control::PLAIN.run(move || convert(&f.0, &ring).map(Polynomial))
    }
}
