//! The native part of the Python package. It runs the command in memory, and holds polynomials.

mod algebra;
#[rustfmt::skip]
#[path = "../../src/bin/chardec/main.rs"]
#[expect(dead_code, reason = "Python starts the command, not `main`")]
mod command;
mod worker;

use std::ffi::OsString;
use std::sync::Arc;

use pyo3::prelude::*;

use crate::command::exchange::Exchange;
use crate::worker::Control;

/// Runs the command on this process's streams, and gives its exit status.
#[pyfunction]
fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| command::run(arguments))
}

/// Runs the command on `system`. Gives what it writes, its picture and its warnings.
#[pyfunction]
fn run(
    py: Python<'_>,
    arguments: Vec<String>,
    system: String,
    claims: String,
    control: Control<'_>,
) -> PyResult<(String, String, Vec<String>)> {
    let exchange = Arc::new(Exchange::new(system, claims));
    worker::run(py, &control, move |supervisor| {
        command::run_in_memory(arguments, &exchange, supervisor)?;
        Ok(exchange.take_outputs())
    })
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::algebra::{Handle, Ring};
    #[pymodule_export]
    use super::worker::LimitError;
    #[pymodule_export]
    use super::{main, run};
}
