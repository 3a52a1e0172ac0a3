//! From what Python hands over to the library's problem.

use std::path::PathBuf;

use chardec::format::PolyFile;
use chardec::internal::AnyField;
use chardec::query::{self, Input, Source};
use chardec::solve::RealSystem;
use chardec::{Error, Result, Settings, System};
use pyo3::prelude::*;

use crate::circuit::Circuit;
use crate::query::Query;

pub type Problem = query::Problem<AnyField>;

/// A system, and the settings for all work on it.
#[derive(FromPyObject)]
pub struct Given {
    /// A whole file, in any format.
    file: Option<String>,
    /// Otherwise the conditions that are text, each with its place in the caller's list.
    statements: Vec<(usize, String)>,
    /// The other conditions.
    circuit: Circuit,
    field: Option<String>,
    /// Greatest first.
    variables: Option<Vec<String>>,
    has_automatic_order: bool,
    seed: u64,
    certify: bool,
    pub checkpoint: Option<PathBuf>,
}

impl Given {
    /// The problem, and the question with its operands in that problem's ring.
    pub fn read(&self, query: &Query) -> Result<(Problem, query::Query)> {
        let mut input = Input::new(Source::new("the system", self.file.clone().unwrap_or_else(|| self.outline())));
        if self.file.is_some() {
            input.field.clone_from(&self.field);
            input.variables = self.variables.as_ref().map(|names| names.join(", "));
        }
        if self.has_automatic_order {
            input.variables = Some("auto".into());
        }
        input.checkpoint.clone_from(&self.checkpoint);
        input.settings = Settings::new().seed(self.seed).certify(self.certify);
        let asked = query.completed(None)?;
        let mut problem = input.problem(&asked).map_err(|error| self.located().unwrap_or(error))?;
        if self.circuit.is_empty() {
            return Ok((problem, asked));
        }
        let (read, ring) = (problem.system(), problem.system().ring());
        let expansion = self.circuit.expand(ring)?;
        let written = &read.equations()[..read.equations().len() - usize::from(self.file.is_none())];
        let system = System::new(ring, [written, &expansion.equations].concat())?
            .with_inequations([read.inequations(), &expansion.inequations].concat())?;
        let inequalities = [problem.system.inequalities(), &expansion.inequalities].concat();
        problem.is_real |= !inequalities.is_empty();
        problem.system = RealSystem::from(system).with_inequalities(inequalities)?.with_settings(input.settings);
        Ok((problem, query.completed(Some(&expansion))?))
    }

    /// The outline's header. It shares its line with the first statement, so that a warning's line is the place in the caller's list.
    fn header(&self) -> String {
        let names = self.variables.as_ref().filter(|names| !names.is_empty());
        let variables = names.map(|names| format!("variables: {}; ", names.join(", ")));
        format!("field: {}; {}", self.field.as_deref().unwrap_or("Q"), variables.unwrap_or_default())
    }

    /// A file with the statements, and a last equation that shows the reader the circuit's names and roots. So the
    /// library chooses the field and the variables as for the command.
    fn outline(&self) -> String {
        let mut lines: Vec<_> = self.statements.iter().map(|(_, text)| text.clone()).collect();
        if !self.circuit.is_empty() || lines.is_empty() {
            lines.push(self.circuit.atoms().fold("0".into(), |sum, atom| sum + " + 0*" + atom));
        }
        self.header() + &lines.join(",\n")
    }

    /// The fault of the outline, with its place in the caller's list.
    fn located(&self) -> Option<Error> {
        let fault = |text: &str| match PolyFile::parse(text).and_then(|file| file.real_system(file.field()?.erased())) {
            Err(Error::Syntax { line, cause, .. }) => Some((line, cause)),
            _ => None,
        };
        let (line, cause) = self.file.is_none().then(|| fault(&self.outline()))??;
        let mut lines = self.statements.iter().flat_map(|(place, text)| text.split('\n').map(move |_| place));
        let place = lines.nth(line - 1).filter(|_| fault(&(self.header() + "0")).is_none());
        Some(Error::Invalid(place.map(|place| format!("system[{place}]: ")).unwrap_or_default() + &cause))
    }
}
