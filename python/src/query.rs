//! The library's questions.

use chardec::query::{self, Source};
use chardec::{Decomposer, Result, Strategy};
use pyo3::prelude::*;

use crate::circuit::{Expansion, Id};

/// A value in an option: text, or a node of the system's circuit.
#[derive(Clone, FromPyObject)]
enum Operand {
    Node(Id),
    Text(String),
}

impl Operand {
    /// Until the ring is known, a node stands as 0.
    fn text(&self, expansion: Option<&Expansion>) -> Result<String> {
        match self {
            Self::Text(text) => Ok(text.clone()),
            Self::Node(id) => expansion.map_or(Ok("0".into()), |found| Ok(found.polynomial(*id)?.to_string())),
        }
    }
}

/// What `solve` and `regions` share.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Instance {
    parameters: Vec<String>,
    at: Vec<(String, Operand)>,
    root: Vec<(String, [f64; 2])>,
    plot: bool,
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Wanted {
    real: bool,
    samples: bool,
    exact: bool,
    digits: bool,
    in_field: Option<usize>,
    parametrization: bool,
    generic: bool,
}

#[pyclass(frozen, from_py_object, module = "chardec._native")]
#[derive(Clone)]
pub struct Query {
    query: query::Query,
    at: Vec<(String, Operand)>,
    conclusion: Option<Operand>,
}

impl From<query::Query> for Query {
    fn from(query: query::Query) -> Self {
        Self { query, at: Vec::new(), conclusion: None }
    }
}

impl Query {
    /// The question with its operands, as far as they are known.
    pub fn completed(&self, expansion: Option<&Expansion>) -> Result<query::Query> {
        let mut query = self.query.clone();
        match (&mut query, &self.conclusion) {
            (query::Query::Solve(query::Solve { at, .. }) | query::Query::Regions(query::Regions { at, .. }), _) => {
                for (name, value) in &self.at {
                    at.push(format!("{name}={}", value.text(expansion)?));
                }
            }
            (query::Query::Prove { conclusion, .. }, Some(operand)) => *conclusion = operand.text(expansion)?,
            _ => {}
        }
        Ok(query)
    }
}

#[pymethods]
impl Query {
    #[staticmethod]
    fn basis(order: String, eliminate: Vec<String>) -> Self {
        query::Query::Basis { order, eliminate }.into()
    }

    #[staticmethod]
    fn decompose(
        by_paper: Option<bool>,
        closures: bool,
        strong: bool,
        radical: bool,
        irreducible: bool,
        tree: bool,
    ) -> Self {
        let strategy = by_paper.map(|by_paper| if by_paper { Strategy::Paper } else { Strategy::Compact });
        let how = strategy.into_iter().fold(Decomposer::new(), Decomposer::strategy);
        let how = how.closures(closures).strong(strong).radical(radical).irreducible(irreducible);
        query::Query::Decompose(how.keep_tree(tree)).into()
    }

    #[staticmethod]
    fn triangularize(closures: bool, irreducible: bool, pairs: bool) -> Self {
        let how = Decomposer::new().closures(closures).irreducible(irreducible);
        if pairs { query::Query::CompleteChains(how) } else { query::Query::Triangularize(how) }.into()
    }

    #[staticmethod]
    fn components(equidimensional: bool) -> Self {
        if equidimensional { query::Query::UnmixedParts } else { query::Query::Components }.into()
    }

    #[staticmethod]
    fn verify(claims: String) -> Self {
        query::Query::Verify(Source::new("the result", claims)).into()
    }

    #[staticmethod]
    fn solve(instance: Instance, wanted: Wanted) -> Self {
        let mut solve = query::Solve::default();
        (solve.parameters, solve.root, solve.plot) = (instance.parameters, instance.root, instance.plot);
        Wanted {
            real: solve.real,
            samples: solve.samples,
            exact: solve.exact,
            digits: solve.digits,
            in_field: solve.in_field,
            parametrization: solve.parametrization,
            generic: solve.generic,
        } = wanted;
        Self { at: instance.at, ..query::Query::Solve(solve).into() }
    }

    #[staticmethod]
    fn regions(instance: Instance) -> Self {
        let mut regions = query::Regions::default();
        (regions.parameters, regions.root, regions.plot) = (instance.parameters, instance.root, instance.plot);
        Self { at: instance.at, ..query::Query::Regions(regions).into() }
    }

    #[staticmethod]
    fn prove(conclusion: Operand, parameters: Vec<String>) -> Self {
        Self { conclusion: Some(conclusion), ..query::Query::Prove { conclusion: String::new(), parameters }.into() }
    }
}
