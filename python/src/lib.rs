//! The native part of the Python package: the library's rings, questions and answers as Python's classes.

mod algebra;
mod answer;
mod circuit;
#[rustfmt::skip]
#[path = "../../src/bin/chardec/main.rs"]
#[expect(dead_code, reason = "Python starts the console script, not `main`")]
mod console_script;
mod constructible;
mod ideal;
mod numbers;
mod pair;
mod polynomial;
mod problem;
mod query;
mod record;
mod ring;
mod worker;

use std::ffi::OsString;

use chardec::internal::AnyField;
use pyo3::prelude::*;

type Poly = chardec::Polynomial<AnyField>;
type PolyRing = chardec::PolyRing<AnyField>;

/// Runs the command on this process's streams, and gives its exit status.
#[pyfunction]
fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| console_script::run(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::answer::Answer;
    #[pymodule_export]
    use super::circuit::Circuit;
    #[pymodule_export]
    use super::constructible::Constructible;
    #[pymodule_export]
    use super::ideal::Ideal;
    #[pymodule_export]
    use super::main;
    #[pymodule_export]
    use super::pair::Pair;
    #[pymodule_export]
    use super::polynomial::Polynomial;
    #[pymodule_export]
    use super::query::Query;
    #[pymodule_export]
    use super::ring::Ring;
    #[pymodule_export]
    use super::worker::LimitError;
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
