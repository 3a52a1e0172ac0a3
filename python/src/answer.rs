//! Asking a question, and writing its answer as the command would.

use std::io;
use std::sync::Arc;

use chardec::format::{Format, Plot, Report};
use chardec::internal::AnyField;
use chardec::{Error, Result, query};
use pyo3::prelude::*;

use crate::problem::Given;
use crate::query::Query;
use crate::record::{Layout, Record};
use crate::worker::Control;

/// What is written beside the answer.
#[derive(FromPyObject)]
struct Extras {
    /// The answer in this format.
    format: Option<String>,
    picture: bool,
    window: Option<[[f64; 2]; 2]>,
    explanation: bool,
}

#[derive(IntoPyObject)]
struct Reply {
    answer: Answer,
    record: Record,
    text: Option<String>,
    picture: Option<String>,
    explanation: Option<String>,
    warnings: Vec<String>,
    is_linear: bool,
}

#[pyclass(frozen, module = "chardec._native")]
#[derive(Clone)]
pub struct Answer {
    answer: Arc<query::Answer<AnyField>>,
    layout: Layout,
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> Result<String> {
    let mut bytes = Vec::new();
    write(&mut bytes).map_err(|error| error.downcast().unwrap_or_else(|error| Error::Invalid(error.to_string())))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn format_named(name: &str) -> Result<Format> {
    Ok(match name {
        "text" => Format::Text,
        "json" => Format::Json,
        "latex" => Format::Latex,
        "singular" => Format::Singular,
        "maple" => Format::Maple,
        "sympy" => Format::Sympy,
        _ => {
            return Err(Error::Invalid(format!(
                "format must be text, json, latex, singular, maple or sympy, not `{name}`"
            )));
        }
    })
}

impl Answer {
    fn report(&self, format: Format) -> Report {
        let Layout { monic, nonnegative, ritt, generic_basis, exact, real, digits } = self.layout;
        let report = Report::new(format).monic(monic).nonnegative_residues(nonnegative);
        digits.into_iter().fold(report.ritt(ritt).generic_basis(generic_basis).exact(exact).real(real), Report::digits)
    }

    fn text(&self, format: Format) -> Result<String> {
        written(|out| self.report(format).write_any(&self.answer, out))
    }

    fn picture(&self, window: Option<[[f64; 2]; 2]>) -> Result<String> {
        let plot = window.into_iter().fold(Plot::new(), |plot, [x, y]| plot.window(x, y));
        written(|out| match &*self.answer {
            query::Answer::Pairs(pairs) => self.report(Format::Text).write_dot(pairs, out),
            query::Answer::Numbers { system, found } => plot.write_curves(system, found, out),
            query::Answer::Regions(regions) => plot.write_regions(regions, out),
            _ => Err(io::Error::other("this answer has no picture")),
        })
    }

    fn explanation(&self) -> Result<String> {
        let query::Answer::Pairs(pairs) = &*self.answer else { return Ok(String::new()) };
        written(|out| self.report(Format::Text).write_tree(pairs, out))
    }
}

#[pymethods]
impl Answer {
    #[staticmethod]
    fn ask(given: Given, query: Query, layout: Layout, extras: Extras, control: Control) -> PyResult<Reply> {
        control.supervise(move |supervisor| {
            let format = extras.format.as_deref().map(format_named).transpose()?;
            let (problem, query) = supervisor.run(|| given.read(&query))?;
            let checkpoint = given.checkpoint.as_ref().map(|folder| problem.checkpoint(folder, &query)).transpose()?;
            checkpoint.into_iter().fold(supervisor, |supervisor, folder| supervisor.checkpoint(folder)).run(|| {
                let answer = Self { answer: Arc::new(problem.answer(&query)?), layout };
                Ok(Reply {
                    record: layout.record(&answer.answer)?,
                    text: format.map(|format| answer.text(format)).transpose()?,
                    picture: extras.picture.then(|| answer.picture(extras.window)).transpose()?,
                    explanation: extras.explanation.then(|| answer.explanation()).transpose()?,
                    warnings: [problem.warnings(), problem.notes()].concat(),
                    is_linear: problem.system().equations().iter().all(|f| f.degree() <= Some(1)),
                    answer,
                })
            })
        })
    }

    fn json(&self) -> PyResult<String> {
        let answer = self.clone();
        Control::PLAIN.run(move || answer.text(Format::Json))
    }
}
