//! Real and exact answers: the command `regions`, and that part of `solve`.

use std::path::PathBuf;

use chardec::Field;
use chardec::format::{Plot, Report};
use chardec::solve::{Effort, Embedding, RealSystem};
use clap::Args;

use super::answers::{self, Solve};
use super::approximate::approximate;
use super::arguments::Common;
use super::commands::report;
use super::failure::Failure;
use super::files;

pub const REGIONS_EXAMPLES: &str = "\
Examples:
  echo 'x^3 + p*x + q = 0' | chardec regions - --parameters p,q --plot cusp.svg
  echo 'x^2 - a*x + 1 = 0, x > 0' | chardec regions - --parameters a";

#[derive(Args)]
pub struct Regions {
    /// The variables whose values are classified
    #[arg(long, value_name = "a,b", value_delimiter = ',', required = true)]
    pub parameters: Vec<String>,
    /// Fix these variables first
    #[arg(long, value_name = "c=1,d=2", value_delimiter = ',')]
    pub at: Vec<String>,
    #[command(flatten)]
    pub numbers: Numbers,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Numbers {
    /// For a field that is named by its modulus, take the roots nearest to these numbers
    #[arg(long, value_name = "a=1.4,b=-0.5+0.9i", value_delimiter = ',', value_parser = root)]
    pub root: Vec<(String, [f64; 2])>,
    /// Also draw the result, for one or two parameters or for two unknowns
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
    /// The ranges that the picture shows
    #[arg(long, value_name = "X0,X1,Y0,Y1", value_parser = window, allow_hyphen_values = true, requires = "plot")]
    window: Option<[[f64; 2]; 2]>,
}

fn finite(text: &str) -> Option<f64> {
    approximate(text).filter(|z| z.im == 0.0).map(|z| z.re)
}

fn root(text: &str) -> Result<(String, [f64; 2]), &'static str> {
    let parts = text.split_once('=').and_then(|(name, value)| Some((name, approximate(value)?)));
    let (name, z) = parts.ok_or("give a generator and a number, such as a=1.4 or a=-0.5+0.9i")?;
    Ok((name.trim().to_owned(), [z.re, z.im]))
}

fn window(text: &str) -> Result<[[f64; 2]; 2], &'static str> {
    match text.split(',').map(finite).collect::<Option<Vec<_>>>().as_deref() {
        Some(&[a, b, c, d]) if a < b && c < d => Ok([[a, b], [c, d]]),
        Some(&[a, b]) if a < b => Ok([[a, b], [-1.0, 1.0]]),
        _ => Err("give the lower and upper end of each range, such as -2,2,0,5"),
    }
}

impl Numbers {
    fn embedding<F: Field>(&self, field: &F) -> Result<Embedding, Failure> {
        let near: Vec<_> = self.root.iter().map(|(name, value)| (name.as_str(), *value)).collect();
        Embedding::new(field, &near).map_err(|error| match error {
            chardec::Error::Invalid(cause) => Failure::bad_input(format!("--root: {cause}")),
            other => other.into(),
        })
    }

    /// Fails now, and not after a long computation, if there can be no picture.
    fn plot(&self, is_possible: bool, need: &str) -> Result<Plot, Failure> {
        if self.plot.is_some() && !is_possible {
            return Err(Failure::bad_input(format!(
                "--plot needs {need}; fix the others with --at"
            )));
        }
        files::expect_writable(self.plot.as_deref())?;
        Ok(self.window.into_iter().fold(Plot::new(), |plot, [x, y]| plot.window(x, y)))
    }
}

pub fn regions<F: Field>(arguments: &Regions, system: &RealSystem<F>) -> Result<(), Failure> {
    let (Regions { numbers, common, .. }, ring) = (arguments, system.system().ring());
    answers::refuse_singular(common)?;
    let (values, parameters) =
        answers::values_and_parameters(&arguments.at, &arguments.parameters, ring)?;
    let plot = numbers.plot(parameters.len() <= 2, "one or two parameters")?;
    let found =
        system.at(values)?.with_embedding(numbers.embedding(ring.field())?).regions(parameters)?;
    files::write_result(common, |out| report(common).write_regions(&found, out))?;
    files::write_picture(common, numbers.plot.as_deref(), |out| plot.write_regions(&found, out))
}

/// Without `is_real`, the system has no inequalities.
pub fn solve<F: Field>(
    arguments: &Solve,
    system: &RealSystem<F>,
    is_real: bool,
    report: &Report,
) -> Result<(), Failure> {
    let (Solve { numbers, common, .. }, ring) = (arguments, system.system().ring());
    let plot = numbers.plot(ring.variables().len() == 2, "two unknowns")?;
    let (embedding, effort) = (
        numbers.embedding(ring.field())?,
        if arguments.samples { Effort::Unlimited } else { Effort::Quick },
    );
    let found = match is_real {
        true => system.clone().with_embedding(embedding).solve(effort)?,
        false => embedding.solve(system.system())?,
    };
    files::write_result(common, |out| report.write_numbers(&found, out))?;
    files::write_picture(common, numbers.plot.as_deref(), |out| {
        plot.write_curves(system.system(), &found, out)
    })
}
