//! Constructible sets.

use std::sync::Arc;

use chardec::internal::AnyField;
use chardec::order::Lex;
use chardec::{Error, Field, Result, System, query};
use pyo3::prelude::*;

use crate::PolyRing;
use crate::algebra::constructible::Constructible as Inner;
use crate::algebra::projection::project;
use crate::polynomial::{Polynomial, wrapped};
use crate::problem::Given;
use crate::ring::{Ring, convert};
use crate::worker::Control;

/// The equations of each component of each level.
type Levels = Vec<Vec<Vec<Polynomial>>>;

#[derive(IntoPyObject)]
struct Conditions {
    equations: Vec<Polynomial>,
    inequations: Vec<Polynomial>,
}

impl From<System<AnyField>> for Conditions {
    fn from(system: System<AnyField>) -> Self {
        Self { equations: wrapped(system.equations()), inequations: wrapped(system.inequations()) }
    }
}

#[pyclass(frozen, from_py_object, module = "chardec._native")]
#[derive(Clone)]
pub struct Constructible(Arc<Inner>);

impl From<Inner> for Constructible {
    fn from(set: Inner) -> Self {
        Self(Arc::new(set))
    }
}

#[pymethods]
impl Constructible {
    /// The set with these levels and cuts, in which the k-th variable stands for `names[k]` of `ring`.
    #[new]
    fn new(ring: Ring, levels: Levels, cuts: Vec<Polynomial>, names: Vec<String>, control: Control) -> PyResult<Self> {
        control.run(move || {
            let renamed = |Polynomial(f): Polynomial| {
                let own = PolyRing::new(f.ring().field().clone(), &names)?;
                convert(&own.polynomial(f.terms().map(|(c, exponents)| (c.clone(), exponents)))?, &ring.0)
            };
            let component = |equations: Vec<_>| equations.into_iter().map(renamed).collect();
            let levels = levels.into_iter().map(|level| level.into_iter().map(component).collect());
            let cuts = cuts.into_iter().map(renamed).collect::<Result<Vec<_>>>()?;
            Ok(Inner::from_levels(&ring.0, levels.collect::<Result<_>>()?)?.with_cuts(&cuts).into())
        })
    }

    /// The solutions of a system, and the reader's warnings.
    #[staticmethod]
    fn read(given: Given, control: Control) -> PyResult<(Self, Vec<String>)> {
        control.run(move || {
            let (problem, _) = given.read(&query::Query::Components.into())?;
            if problem.is_real {
                return Err(Error::Invalid("a constructible set is not real, and takes no inequality".into()));
            }
            let (system, ring) = (problem.system(), problem.system().ring().with_order(Lex)?);
            let system =
                System::new(&ring, system.equations().to_vec())?.with_inequations(system.inequations().to_vec())?;
            Ok((Inner::solutions(&system)?.into(), [problem.warnings(), problem.notes()].concat()))
        })
    }

    fn field(&self) -> String {
        self.0.ring().field().name()
    }

    /// Smallest first.
    fn variables(&self) -> Vec<String> {
        self.0.ring().variables().to_vec()
    }

    fn levels(&self) -> Levels {
        self.0.levels().into_iter().map(|level| level.into_iter().map(wrapped).collect()).collect()
    }

    fn cuts(&self) -> Vec<Polynomial> {
        wrapped(self.0.cuts())
    }

    fn dimension(&self) -> Option<usize> {
        self.0.dimension()
    }

    fn closure(&self) -> Self {
        self.0.closure().into()
    }

    /// `kept[a][b]` tells whether to keep a point, where a is 1 if it is in this set, and b if it is in the other.
    fn combine(&self, other: Self, kept: [[bool; 2]; 2], control: Control) -> PyResult<Self> {
        let own = self.0.clone();
        control.run(move || own.combine(&other.0, |a, b| kept[usize::from(a)][usize::from(b)]).map(Self::from))
    }

    fn parts(&self, control: Control) -> PyResult<Vec<Conditions>> {
        let own = self.0.clone();
        control.run(move || Ok(own.parts()?.into_iter().map(Conditions::from).collect()))
    }

    fn as_system(&self, control: Control) -> PyResult<Option<Conditions>> {
        let own = self.0.clone();
        control.run(move || Ok(own.as_system()?.map(Conditions::from)))
    }

    fn project(&self, ring: Ring, control: Control) -> PyResult<Self> {
        let own = self.0.clone();
        control.run(move || project(&own, &ring.0).map(Self::from))
    }
}
