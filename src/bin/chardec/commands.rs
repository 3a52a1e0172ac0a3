//! From arguments to library calls.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use chardec::format::{self, FieldName, PolyFile, Report};
use chardec::order::{AnyOrder, Lex};
use chardec::solve::{Embedding, RealSystem};
use chardec::{Decomposer, Field, Ideal, PairsSoFar, PolyRing, Polynomial, Settings, System};

use super::answers::{Asked, Solve};
use super::arguments::{Command, Common, Decompose, Format, Groebner, Residues, Strategy, Verify};
use super::failure::{Failure, Source};
use super::running::{Runner, Unfinished};
use super::{answers, console, files, numbers, splitting};

pub fn run(command: &Command, runner: Runner) -> Result<(), Failure> {
    let common = command.common();
    let source = &match &common.exchange {
        Some(exchange) => exchange.system(),
        None => runner.prepare(|| files::read(&common.file))?,
    };
    let (file, field) = runner.prepare(|| outline(command, source))?;
    files::expect_writable(common.output.as_deref())?;
    files::expect_apart(common.output.as_deref(), command.picture())?;
    let field = match command {
        Command::Solve(own) if own.generic => {
            runner.prepare(|| generic_field(own, source, &file, field))?
        }
        _ => field,
    };
    Job { command, source, file, runner }.run(field.to_field())
}

/// The field with the parameters of `solve --generic` in it.
fn generic_field(
    arguments: &Solve,
    source: &Source,
    file: &PolyFile,
    field: FieldName,
) -> Result<FieldName, Failure> {
    let ring = file.ring(field.to_field()).map_err(|error| source.blame(error))?;
    let names = answers::open_parameters(arguments, file, &ring)?;
    if names.is_empty() {
        note(&arguments.common, "`--generic` has no parameters here; `--parameters` names them");
        return Ok(field);
    } else if file.is_real() {
        return Err(Failure::bad_input(
            "inequalities and real unknowns do not go with --generic; `regions` counts the real solutions \
             for each value of the parameters".into(),
        ));
    }
    Ok(field.with_parameters(&names)?)
}

fn outline<'a>(
    command: &Command,
    source: &'a Source,
) -> Result<(PolyFile<'a>, FieldName), Failure> {
    let common = command.common();
    let mut file = PolyFile::parse(&source.text).map_err(|error| source.blame(error))?;
    if let Some(text) = common.variables.as_ref().filter(|_| !common.has_automatic_order()) {
        file = read_option("--variables", text, |text| file.with_variables(text))?;
    }
    let (option, expressions) = command.expressions();
    for text in expressions {
        file = read_option(option, text, |text| file.with_roots_of(text))?;
    }
    let field = match &common.field {
        Some(text) => read_option("--field", text, str::parse)?,
        None => file.field().map_err(|error| source.blame(error))?,
    };
    Ok((file, field))
}

fn note(common: &Common, text: &str) {
    if !common.quiet && common.exchange.is_none() && !console::is_muted() {
        console::say(&format!("note: {text}"));
    }
}

pub fn read_option<T>(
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
    runner: Runner<'a>,
}

impl Job<'_> {
    fn run<F: Field>(self, field: F) -> Result<(), Failure> {
        let read = || {
            let asked = Asked {
                real: self.file.is_real(),
                embedded: self.command.common().field.is_none()
                    && self.file.has_roots()
                    && Embedding::new(&field, &[]).is_ok(),
            };
            let system = match self.command {
                Command::Solve(_) | Command::Regions(_) => self.file.real_system(field.clone()),
                _ => self.file.system(field.clone()).map(RealSystem::from),
            };
            (self.file.warnings(&field), asked, system)
        };
        let (warnings, asked, system) = self.runner.prepare(read);
        let (common, system) =
            (self.command.common(), system.map_err(|error| self.source.blame(error))?);
        for warning in &warnings {
            match &common.exchange {
                Some(exchange) => exchange.warn(warning),
                None if common.quiet || console::is_muted() => {}
                None => console::say(&format!("warning: {}, {warning}", self.source.name)),
            }
        }
        if let Command::Solve(own) = self.command
            && own.parameters.is_empty()
        {
            let others = answers::open_parameters(own, &self.file, system.system().ring())?;
            if !others.is_empty() {
                note(
                    common,
                    &format!(
                        "the script does not list {} among its unknowns, but every variable is solved for; \
                     `--generic` solves for the listed ones only",
                        others.join(", ")
                    ),
                );
            }
        }
        let system =
            system.with_settings(Settings::new().seed(common.seed).certify(common.certify));
        let mut runner = self.runner;
        if let Some(folder) = common.checkpoint.as_ref().filter(|_| !console::is_muted()) {
            let checkpoint = system.system().checkpoint(folder, &self.command.computation())?;
            runner.supervisor = runner.supervisor.checkpoint(checkpoint);
        }
        let ordered = OnceLock::new();
        if common.has_automatic_order() && !matches!(self.command, Command::Verify(_)) {
            let choose = || splitting::in_automatic_order(self.command, &system);
            runner.run(&(), &|| choose().map(|chosen| _ = ordered.set(chosen)))?;
        }
        let real = &ordered.into_inner().unwrap_or(system);
        let system = real.system().clone();
        match self.command {
            Command::Triangularize(own) => {
                runner.run(&(), &|| splitting::triangularize(own, &system))
            }
            Command::Components(own) => runner.run(&(), &|| splitting::components(own, &system)),
            Command::Decompose(arguments) => {
                let pairs = Pairs { arguments, so_far: PairsSoFar::new(&system) };
                runner.run(&pairs, &|| decompose(arguments, &system, &pairs.so_far))
            }
            Command::Groebner(arguments) => runner.run(&(), &|| groebner(arguments, &system)),
            Command::Verify(arguments) => runner.run(&(), &|| verify(arguments, &system)),
            Command::Solve(arguments) => {
                runner.run(&(), &|| answers::solve(arguments, real, asked))
            }
            Command::Regions(arguments) => runner.run(&(), &|| numbers::regions(arguments, real)),
            Command::Prove(arguments) => runner.run(&(), &|| answers::prove(arguments, &system)),
        }
    }
}

struct Pairs<'a, F: Field> {
    arguments: &'a Decompose,
    so_far: PairsSoFar<F>,
}

impl<F: Field> Unfinished for Pairs<'_, F> {
    fn pairs(&self) -> usize {
        self.so_far.count()
    }

    /// Without Ritt sets and generic bases, for which there is no time left.
    fn write(&self) -> Result<(), Failure> {
        let (common, result) = (&self.arguments.common, self.so_far.snapshot());
        files::write_result(common, |out| report(common).write_decomposition(&result, out))
    }
}

pub fn report(common: &Common) -> Report {
    let format = match common.format {
        Format::Text => format::Format::Text,
        Format::Json => format::Format::Json,
        Format::Latex => format::Format::Latex,
        Format::Singular => format::Format::Singular,
        Format::Maple => format::Format::Maple,
        Format::Sympy => format::Format::Sympy,
    };
    report_in(format, common)
}

fn report_in(format: format::Format, common: &Common) -> Report {
    Report::new(format)
        .monic(common.monic)
        .nonnegative_residues(common.residues == Residues::Nonnegative)
}

/// Fails now, and not after a long computation, if the format cannot express the field.
pub fn expect_expressible<F: Field>(common: &Common, system: &System<F>) -> Result<(), Failure> {
    if let Format::Singular = common.format {
        let empty = Ideal::new(system.ring(), [])?.basis(Lex)?;
        let trial = report(common).write_basis(&empty, std::io::sink());
        trial.map_err(|error| Failure::bad_input(error.to_string()))?;
    }
    Ok(())
}

fn decompose<F: Field>(
    arguments: &Decompose,
    system: &System<F>,
    so_far: &PairsSoFar<F>,
) -> Result<(), Failure> {
    expect_expressible(&arguments.common, system)?;
    files::expect_writable(arguments.tree.as_deref())?;
    let decomposer = match arguments.strategy {
        None => Decomposer::new(),
        Some(Strategy::Compact) => Decomposer::new().strategy(chardec::Strategy::Compact),
        Some(Strategy::Paper) => Decomposer::new().strategy(chardec::Strategy::Paper),
    };
    let decomposer = decomposer
        .closures(arguments.closures)
        .strong(arguments.strong)
        .radical(arguments.radical)
        .irreducible(arguments.irreducible);
    let result = decomposer
        .keep_tree(arguments.explain || arguments.tree.is_some())
        .decompose_into(system, so_far)?;
    let common = &arguments.common;
    let report = report(common).ritt(arguments.ritt).generic_basis(arguments.generic_basis);
    files::write_result(common, |out| {
        match (arguments.explain, common.format) {
            (true, Format::Text) => {
                report.write_tree(&result, &mut *out).and_then(|()| writeln!(out))?
            }
            (true, _) => report_in(format::Format::Text, common)
                .write_tree(&result, std::io::stderr().lock())?,
            (false, _) => {}
        }
        report.write_decomposition(&result, out)
    })?;
    files::write_picture(common, arguments.tree.as_deref(), |out| report.write_dot(&result, out))
}

fn groebner<F: Field>(arguments: &Groebner, system: &System<F>) -> Result<(), Failure> {
    expect_expressible(&arguments.common, system)?;
    let order = read_option("--order", &arguments.order, str::parse::<AnyOrder>)?;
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
    files::write_result(common, |out| report(common).write_basis(&basis, out))
}

fn verify<F: Field>(arguments: &Verify, system: &System<F>) -> Result<(), Failure> {
    let common = &arguments.common;
    let source = match &common.exchange {
        Some(exchange) => exchange.claims(),
        None => files::read(&arguments.result)?,
    };
    if !matches!(common.format, Format::Text | Format::Json) {
        return Err(Failure::bad_input("`verify` writes only `--format text` or `json`".into()));
    }
    let mut system = system.clone();
    if common.has_automatic_order() {
        system = in_the_order_of(&source, &system)?;
    }
    let claimed =
        format::parse_result(&source.text, system.ring()).map_err(|error| source.blame(error))?;
    let faults = claimed.verify(&system)?;
    files::write_result(common, |out| report(common).write_verdict(&claimed, &faults, out))?;
    if faults.is_empty() { Ok(()) } else { Err(Failure::negative_verdict()) }
}

/// The system with its variables as a stored result has them, if it names them.
fn in_the_order_of<F: Field>(result: &Source, system: &System<F>) -> Result<System<F>, Failure> {
    #[derive(serde::Deserialize)]
    struct Stored {
        variables: Vec<String>,
    }
    let sorted = |names: &[String]| BTreeSet::from_iter(names.to_vec());
    let stored = serde_json::from_str::<Stored>(&result.text).ok();
    let Some(stored) =
        stored.filter(|own| sorted(&own.variables) == sorted(system.ring().variables()))
    else {
        return Ok(system.clone());
    };
    let ring = PolyRing::new(system.ring().field().clone(), stored.variables)?;
    let moved = |list: &[Polynomial<F>]| {
        list.iter().map(|f| f.to_ring(&ring)).collect::<Result<Vec<_>, _>>()
    };
    Ok(System::new(&ring, moved(system.equations())?)?
        .with_inequations(moved(system.inequations())?)?)
}
