//! From arguments to library calls.

use chardec::format::{self, PolyFile, Report, WithField};
use chardec::order::{Grevlex, Grlex, Lex};
use chardec::{Decomposer, Field, Settings, System};

use crate::arguments::{Command, Common, Decompose, Format, Groebner, Order, Strategy};
use crate::failure::{Failure, Source};
use crate::files;

pub fn run(command: &Command) -> Result<(), Failure> {
    let common = command.common();
    let source = &files::read(&common.file)?;
    let mut file = PolyFile::parse(&source.text).map_err(|error| source.blame(error))?;
    if let Some(text) = &common.variables {
        file = file.with_variables(read_option("--variables", text, format::parse_variables)?);
    }
    let field = match &common.field {
        Some(text) => read_option("--field", text, str::parse)?,
        None => file.field().map_err(|error| source.blame(error))?,
    };
    field.apply(Job { command, source, file })
}

fn read_option<T>(
    name: &str,
    text: &str,
    read: impl FnOnce(&str) -> chardec::Result<T>,
) -> Result<T, Failure> {
    read(text).map_err(|error| Source::option(name, text).blame(error))
}

struct Job<'a> {
    command: &'a Command,
    source: &'a Source,
    file: PolyFile<'a>,
}

impl WithField for Job<'_> {
    type Output = Result<(), Failure>;

    fn run<F: Field>(self, field: F) -> Self::Output {
        let system = self.file.system(field).map_err(|error| self.source.blame(error))?;
        let system = system.with_settings(Settings::default().seed(self.command.common().seed));
        match self.command {
            Command::Decompose(arguments) => decompose(arguments, &system),
            Command::Groebner(arguments) => groebner(arguments, &system),
        }
    }
}

fn report(common: &Common) -> Report {
    let format = match common.format {
        Format::Text => format::Format::Text,
        Format::Json => format::Format::Json,
    };
    Report::new(format).monic(common.monic)
}

fn decompose<F: Field>(arguments: &Decompose, system: &System<F>) -> Result<(), Failure> {
    let strategy = match arguments.strategy {
        Strategy::Paper => chardec::Strategy::Paper,
    };
    let result = Decomposer::default().strategy(strategy).decompose(system)?;
    let common = &arguments.common;
    files::write(common.output.as_deref(), |out| report(common).write_decomposition(&result, out))
}

fn groebner<F: Field>(arguments: &Groebner, system: &System<F>) -> Result<(), Failure> {
    // An inequation removes the components on which it vanishes.
    let ideal = system
        .inequations()
        .iter()
        .try_fold(system.ideal().clone(), |ideal, g| ideal.saturation(g))?;
    let basis = match arguments.order {
        Order::Lex => ideal.basis(Lex),
        Order::Grlex => ideal.basis(Grlex),
        Order::Grevlex => ideal.basis(Grevlex),
    }?;
    let common = &arguments.common;
    files::write(common.output.as_deref(), |out| report(common).write_basis(&basis, out))
}
