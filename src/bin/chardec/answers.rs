//! The commands `solve` and `prove`.

use std::collections::HashSet;

use chardec::format::PolyFile;
use chardec::solve::{RealSystem, Solutions, Verdict};
use chardec::{Field, PolyRing, Polynomial, System};
use clap::Args;

use super::arguments::{Common, Format};
use super::commands::{read_option, report};
use super::failure::Failure;
use super::numbers::Numbers;
use super::{files, numbers};

pub const SOLVE_EXAMPLES: &str = "\
Examples:
  echo 'x^2 + y^2 = 1, y = x^3' | chardec solve - --real --digits 30
  echo 'a*x^2 + b*x + c = 0' | chardec solve - --parameters a,b,c
  echo 'Solve[{a x + b y == 1, x == y}, {x, y}]' | chardec solve - --generic
  echo 'y^2 = x^3 + 1' | chardec solve - --field 'GF(11)' --in-field
  echo 'x^2 + 6*x = 1/2, x > 0' | chardec solve - --exact
  chardec solve robot-arm.poly --at a=1,b=1/2";

pub const PROVE_EXAMPLES: &str = "\
Examples:
  echo 'a*x = a*y' | chardec prove - 'x = y'
  chardec prove simson.poly '(x3 - u4)*x6 = (x5 - u4)*x4' --parameters u1,u2,u3,u4

The exit status is 1 unless the conclusion holds on every component.";

#[derive(Args)]
pub struct Solve {
    /// List only real solutions; of infinitely many, a point on every connected piece
    #[arg(long)]
    real: bool,
    /// Like --real, but search for those points however long it takes
    #[arg(long, conflicts_with = "parameters")]
    pub samples: bool,
    /// Give each coordinate with its minimal polynomial, and in radicals if those are short
    #[arg(long, conflicts_with = "parameters")]
    exact: bool,
    /// The significant digits of irrational coordinates [default: 16]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=100_000))]
    digits: Option<u32>,
    /// Over a finite field, count and list only the points in that field, also those of a family
    #[arg(long, conflicts_with_all = ["real", "digits", "parameters", "samples", "exact", "root", "plot"])]
    in_field: bool,
    /// The most points that --in-field lists
    #[arg(long, value_name = "N", default_value_t = 10_000, requires = "in_field")]
    limit: usize,
    /// Give finitely many solutions as a rational univariate representation
    #[arg(long, conflicts_with_all = ["real", "digits", "parameters", "in_field", "samples", "exact", "root", "plot"])]
    parametrization: bool,
    /// Give the solutions for every value of these variables, case by case
    #[arg(long, value_name = "a,b", value_delimiter = ',')]
    pub parameters: Vec<String>,
    /// Solve only for general values of the parameters: those of --parameters, or else the names that a script's
    /// solver does not list
    #[arg(long, conflicts_with = "in_field")]
    pub generic: bool,
    /// Solve the instance with these values
    #[arg(long, value_name = "a=1,b=2", value_delimiter = ',')]
    pub at: Vec<String>,
    #[command(flatten)]
    pub numbers: Numbers,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Prove {
    /// Judge only general values of these variables, and skip the degenerate cases
    #[arg(long, value_name = "u1,u2", value_delimiter = ',')]
    pub parameters: Vec<String>,
    #[command(flatten)]
    pub common: Common,
    /// An equation such as 'x = y', or a polynomial that should vanish
    #[arg(allow_hyphen_values = true)]
    pub conclusion: String,
}

pub fn refuse_singular(common: &Common) -> Result<(), Failure> {
    if let Format::Singular = common.format {
        return Err(Failure::bad_input(
            "solutions and verdicts cannot be written with `--format singular`; pick another format".into(),
        ));
    }
    Ok(())
}

/// The variable that `text` stands for, in any spelling that a file allows.
fn variable<F: Field>(option: &str, text: &str, ring: &PolyRing<F>) -> Result<String, Failure> {
    let name = read_option(option, text, |text| ring.parse(text))?.to_string();
    if !ring.variables().contains(&name) {
        return Err(Failure::bad_input(format!("{option}: `{}` is not a variable", text.trim())));
    }
    Ok(name)
}

pub fn parameters<F: Field>(texts: &[String], ring: &PolyRing<F>) -> Result<Vec<String>, Failure> {
    texts.iter().map(|text| variable("--parameters", text, ring)).collect()
}

fn assignment<F: Field>(text: &str, ring: &PolyRing<F>) -> Result<(String, F::Element), Failure> {
    let fault = |cause| Failure::bad_input(format!("--at: `{}` {cause}", text.trim()));
    let (name, value) = text.split_once('=').ok_or_else(|| fault("is not of the form a=1"))?;
    let name = variable("--at", name, ring)?;
    let value = read_option("--at", value, |text| ring.parse(text))?;
    if !value.is_constant() {
        return Err(fault("has a variable in its value"));
    }
    Ok((name, value.coefficients().first().cloned().unwrap_or_else(|| ring.field().zero())))
}

type Values<F> = Vec<(String, <F as Field>::Element)>;

/// Those of `--at`, and the parameters that have none.
pub fn values_and_parameters<F: Field>(
    at: &[String],
    names: &[String],
    ring: &PolyRing<F>,
) -> Result<(Values<F>, Vec<String>), Failure> {
    let values = at.iter().map(|text| assignment(text, ring)).collect::<Result<Vec<_>, _>>()?;
    let mut parameters = parameters(names, ring)?;
    parameters.retain(|name| values.iter().all(|(fixed, _)| fixed != name));
    Ok((values, parameters))
}

/// The variables of `ring` that are parameters, by the option or else by the file, and that `--at` does not fix.
pub fn open_parameters<F: Field>(
    arguments: &Solve,
    file: &PolyFile,
    ring: &PolyRing<F>,
) -> Result<Vec<String>, Failure> {
    let mut names = match &arguments.parameters[..] {
        [] => file.parameters().to_vec(),
        texts => parameters(texts, ring)?,
    };
    let fixed = arguments.at.iter().filter_map(|text| text.split_once('='));
    let fixed =
        fixed.map(|(name, _)| variable("--at", name, ring)).collect::<Result<Vec<_>, _>>()?;
    let mut seen = HashSet::<_>::from_iter(fixed);
    names.retain(|name| ring.variables().contains(name) && seen.insert(name.clone()));
    Ok(names)
}

/// What the file asks for besides its system.
#[derive(Clone, Copy)]
pub struct Asked {
    pub real: bool,
    /// Its roots are particular numbers, so their conjugates must give no solutions.
    pub embedded: bool,
}

pub fn solve<F: Field>(
    arguments: &Solve,
    system: &RealSystem<F>,
    asked: Asked,
) -> Result<(), Failure> {
    let (common, ring) = (&arguments.common, system.system().ring());
    refuse_singular(common)?;
    // Generic parameters belong to the field by now.
    let parameters = if arguments.generic { &[][..] } else { &arguments.parameters };
    let (values, parameters) = values_and_parameters(&arguments.at, parameters, ring)?;
    let system = if values.is_empty() { system.clone() } else { system.at(values)? };
    let report = report(common).exact(arguments.exact);
    let report = arguments.digits.into_iter().fold(report, |report, digits| report.digits(digits));
    let is_real = arguments.real || arguments.samples || asked.real;
    let needs_numbers =
        arguments.exact || arguments.numbers.plot.is_some() || !arguments.numbers.root.is_empty();
    let is_over_q = ring.field().name() == "Q";
    if parameters.is_empty() && !arguments.in_field && !arguments.parametrization {
        if is_real || needs_numbers || !is_over_q && (arguments.digits.is_some() || asked.embedded)
        {
            return numbers::solve(arguments, &system, is_real, &report);
        }
    } else if asked.real || needs_numbers {
        return Err(Failure::bad_input(
            "inequalities, real domains, --root and --plot do not go with --parameters, --in-field or \
             --parametrization; `regions` counts the real solutions for each value of the parameters".into(),
        ));
    } else if !is_over_q && (arguments.real || arguments.digits.is_some()) {
        return Err(Failure::bad_input(format!(
            "with --parameters, --real and --digits need the field Q, not {}",
            ring.field().name()
        )));
    }
    let system = system.system();
    if !parameters.is_empty() {
        let table = system.solve_by_cases(&parameters)?;
        if arguments.real && !common.quiet && !super::console::is_muted() {
            super::console::say(
                "note: these cases are complex; `regions` counts the real solutions",
            );
        }
        return files::write_result(common, |out| {
            report.real(arguments.real).write_cases(&table, out)
        });
    }
    if arguments.in_field {
        let found = system.solve_in_field(arguments.limit)?;
        return files::write_result(common, |out| report.write_field_points(&found, out));
    }
    let solutions = system.solve()?;
    if arguments.parametrization {
        let Solutions::Finite(points) = &solutions else {
            return Err(Failure::bad_input(
                "--parametrization needs finitely many solutions; without it, `solve` gives the families".into(),
            ));
        };
        return files::write_result(common, |out| report.write_parametrizations(points, out));
    }
    files::write_result(common, |out| report.write_solutions(&solutions, out))
}

fn conclusion<F: Field>(text: &str, ring: &PolyRing<F>) -> Result<Polynomial<F>, Failure> {
    let statement = read_option("the conclusion", text, |text| ring.system([text]))?;
    match (statement.equations(), statement.inequations()) {
        ([equation], []) => Ok(equation.clone()),
        _ => Err(Failure::bad_input(
            "the conclusion must be one equation, with no variable in a denominator".into(),
        )),
    }
}

pub fn prove<F: Field>(arguments: &Prove, system: &System<F>) -> Result<(), Failure> {
    let (common, ring) = (&arguments.common, system.ring());
    refuse_singular(common)?;
    let conclusion = conclusion(&arguments.conclusion, ring)?;
    let judgement = match &parameters(&arguments.parameters, ring)?[..] {
        [] => system.prove(&conclusion)?,
        names => system.prove_generically(&conclusion, names)?,
    };
    files::write_result(common, |out| report(common).write_judgement(&judgement, out))?;
    if judgement.verdict() == Verdict::True { Ok(()) } else { Err(Failure::negative_verdict()) }
}
