//! The commands `triangularize` and `components`, and the choice of an order of the variables.

use chardec::solve::{Inequality, RealSystem};
use chardec::{Decomposer, Field, Goal, System};
use clap::Args;

use super::arguments::{Command, Common};
use super::commands::{expect_expressible, report};
use super::failure::Failure;
use super::{answers, files};

pub const TRIANGULARIZE_EXAMPLES: &str = "\
Examples:
  echo 'a*x^2 + b*x + c = 0' | chardec triangularize -
  chardec triangularize system.poly --closures --variables auto";

pub const COMPONENTS_EXAMPLES: &str = "\
Examples:
  echo 'x*y = 0, x*z = 0' | chardec components -
  chardec components system.poly --equidimensional";

#[derive(Args)]
pub struct Triangularize {
    /// Give only chains whose closures are needed; often far cheaper
    #[arg(long)]
    pub closures: bool,
    /// Make the saturation of each chain a prime ideal
    #[arg(long)]
    pub irreducible: bool,
    /// Normalize each chain, and complete it to its characteristic pair
    #[arg(long)]
    pub pairs: bool,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Components {
    /// Give unmixed parts in place of primes; needs no factoring
    #[arg(long)]
    pub equidimensional: bool,
    #[command(flatten)]
    pub common: Common,
}

pub fn triangularize<F: Field>(
    arguments: &Triangularize,
    system: &System<F>,
) -> Result<(), Failure> {
    let common = &arguments.common;
    expect_expressible(common, system)?;
    let decomposer =
        Decomposer::new().closures(arguments.closures).irreducible(arguments.irreducible);
    let found = decomposer.triangularize(system)?;
    if arguments.pairs {
        let pairs = found.to_pairs()?;
        return files::write_result(common, |out| report(common).write_decomposition(&pairs, out));
    }
    files::write_result(common, |out| report(common).write_chains(&found, out))
}

pub fn components<F: Field>(arguments: &Components, system: &System<F>) -> Result<(), Failure> {
    let common = &arguments.common;
    expect_expressible(common, system)?;
    let found =
        if arguments.equidimensional { system.unmixed_parts()? } else { system.components()? };
    files::write_result(common, |out| report(common).write_components(&found, out))
}

/// The system in the order that `--variables auto` picks for the command.
pub fn in_automatic_order<F: Field>(
    command: &Command,
    real: &RealSystem<F>,
) -> Result<RealSystem<F>, Failure> {
    let system = real.system();
    let has_families = system.equations().len() < system.ring().variables().len();
    let (goal, closures, parameters): (_, _, &[String]) = match command {
        Command::Decompose(own) => (Goal::Pairs, own.closures, &[]),
        Command::Triangularize(own) => (Goal::Chains, own.closures, &[]),
        Command::Groebner(own) if own.order == "lex" && own.eliminate.is_empty() => {
            (Goal::Pairs, true, &[])
        }
        Command::Solve(own) if has_families && own.at.is_empty() => {
            (Goal::Pairs, false, &own.parameters)
        }
        Command::Solve(own) => (Goal::Other, false, &own.parameters),
        Command::Prove(own) if own.parameters.is_empty() => (Goal::Chains, true, &[]),
        Command::Prove(own) => (Goal::GenericVerdict, true, &own.parameters),
        Command::Regions(own) => (Goal::Other, false, &own.parameters),
        _ => (Goal::Other, false, &[]),
    };
    let parameters = answers::parameters(parameters, system.ring())?;
    let parameters: Vec<_> = parameters.iter().map(String::as_str).collect();
    let chosen = Decomposer::new().closures(closures).choose_order(system, goal, &parameters)?;
    let moved = |own: &Inequality<F>| {
        Ok(Inequality { polynomial: own.polynomial.to_ring(chosen.ring())?, ..*own })
    };
    let inequalities =
        real.inequalities().iter().map(moved).collect::<chardec::Result<Vec<_>>>()?;
    Ok(RealSystem::from(chosen).with_inequalities(inequalities)?)
}

/// What may finish where this command is slow.
pub fn advice(command: &Command) -> Option<String> {
    let cheaper: &[&str] = match command {
        Command::Decompose(own) if own.closures => &["`triangularize --closures`", "`components`"],
        Command::Decompose(_) => &["--closures", "`triangularize`", "`components`"],
        Command::Triangularize(own) if own.closures => &["`components`"],
        Command::Triangularize(_) => &["--closures", "`components`"],
        Command::Components(own) if !own.equidimensional => {
            return Some("hint: try --equidimensional".into());
        }
        Command::Groebner(own) if own.order == "lex" => &["--order grevlex"],
        Command::Solve(_) => {
            &["parameters in the field, as in --field 'Q(a,b)'", "`triangularize`", "`components`"]
        }
        Command::Prove(own) if own.parameters.is_empty() => {
            &["--parameters for the variables that are free to choose"]
        }
        Command::Prove(_) => &[],
        _ => return None,
    };
    let order = (!command.common().has_automatic_order()).then_some("--variables auto");
    let ways: Vec<_> = order.into_iter().chain(cheaper.iter().copied()).collect();
    (!ways.is_empty()).then(|| format!("hint: try {}", ways.join(", or ")))
}
