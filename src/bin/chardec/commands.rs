//! From arguments to library calls.

use chardec::format::{self, PolyFile, Report, WithField};
use chardec::{Decomposer, Field, Settings, System};

use crate::arguments::{Command, Common, Decompose, Format, Groebner, Strategy, Verify};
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
        let common = self.command.common();
        let system =
            system.with_settings(Settings::default().seed(common.seed).certify(common.certify));
        match self.command {
            Command::Decompose(arguments) => decompose(arguments, &system),
            Command::Groebner(arguments) => groebner(arguments, &system),
            Command::Verify(arguments) => verify(arguments, &system),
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
    let decomposer = match arguments.strategy {
        None => Decomposer::default(),
        Some(Strategy::Compact) => Decomposer::default().strategy(chardec::Strategy::Compact),
        Some(Strategy::Paper) => Decomposer::default().strategy(chardec::Strategy::Paper),
    };
    let decomposer = decomposer
        .strong(arguments.strong)
        .radical(arguments.radical)
        .irreducible(arguments.irreducible);
    let result =
        decomposer.keep_tree(arguments.explain || arguments.tree.is_some()).decompose(system)?;
    let (common, nodes) = (&arguments.common, result.tree().unwrap_or_default());
    let report = report(common).ritt(arguments.ritt).generic_basis(arguments.generic_basis);
    files::write(common.output.as_deref(), |out| {
        match (arguments.explain, common.format) {
            (true, Format::Text) => report.write_trace(nodes, out).and_then(|()| writeln!(out))?,
            (true, _) => report.write_trace(nodes, &mut std::io::stderr().lock())?,
            (false, _) => {}
        }
        report.write_decomposition(&result, out)
    })?;
    arguments
        .tree
        .as_deref()
        .map_or(Ok(()), |path| files::write(Some(path), |out| report.write_dot(nodes, out)))
}

fn groebner<F: Field>(arguments: &Groebner, system: &System<F>) -> Result<(), Failure> {
    let order = read_option("--order", &arguments.order, format::parse_order)?;
    let mut ideal = system.ideal().clone();
    // An inequation removes the components on which it vanishes.
    for inequation in system.inequations() {
        ideal = ideal.saturation(&inequation.clone().into())?;
    }
    if !arguments.eliminate.is_empty() {
        ideal = ideal.eliminate(arguments.eliminate.iter().map(|name| name.trim()))?;
    }
    let basis = ideal.basis(order)?;
    let common = &arguments.common;
    files::write(common.output.as_deref(), |out| report(common).write_basis(&basis, out))
}

fn verify<F: Field>(arguments: &Verify, system: &System<F>) -> Result<(), Failure> {
    let (source, common) = (files::read(&arguments.result)?, &arguments.common);
    let pairs =
        format::parse_pairs(&source.text, system.ring()).map_err(|error| source.blame(error))?;
    let faults = chardec::verify(system, pairs)?;
    files::write(common.output.as_deref(), |out| report(common).write_verdict(&faults, out))?;
    if faults.is_empty() { Ok(()) } else { Err(Failure::negative_verdict()) }
}
