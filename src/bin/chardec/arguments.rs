//! The command line.

use std::ffi::OsString;
use std::io::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};

use super::answers::{PROVE_EXAMPLES, Prove, SOLVE_EXAMPLES, Solve};
use super::exchange::Exchange;
use super::failure::Failure;
use super::numbers::{REGIONS_EXAMPLES, Regions};
use super::splitting::{COMPONENTS_EXAMPLES, Components, TRIANGULARIZE_EXAMPLES, Triangularize};

/// Solves polynomial systems exactly, by splitting them into characteristic pairs.
#[derive(Parser)]
#[command(name = "chardec", version, after_help = EXAMPLES, max_term_width = 100)]
enum Request {
    #[command(flatten)]
    Work(Box<Command>),
    /// Print the script that completes commands and options in a shell
    #[command(after_help = COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

const EXAMPLES: &str = "\
Examples:
  echo 'x^2 + y^2 = 1, x*y = 0' | chardec decompose -
  echo 'x^2 + y^2 = 1, y = x^3' | chardec solve - --real
  chardec groebner system.ms --order grevlex
  chardec decompose --help

A system is a list of equations such as `x*y = 1` and inequations such as `x != 0`, one a line.
`solve` and `regions` also take inequalities such as `x > 0`.
Lines such as `field: GF(7)` and `variables: a < x < y` may come first. Files of msolve, Singular,
Maple, Mathematica, SymPy and SymbolicData are read too.";

const DECOMPOSE_EXAMPLES: &str = "\
Examples:
  echo 'x^2 + y^2 = 1, x*y = 0' | chardec decompose -
  chardec decompose system.poly --irreducible --field 'GF(7)'
  chardec decompose system.poly --variables 'a < x < y' --format singular --output pairs.sing";

const GROEBNER_EXAMPLES: &str = "\
Examples:
  chardec groebner system.ms --order grevlex
  echo 'x = t^2, y = t^3' | chardec groebner - --eliminate t";

const VERIFY_EXAMPLES: &str = "\
Example:
  chardec decompose system.poly --format json --output pairs.json
  chardec verify system.poly pairs.json";

const COMPLETIONS_EXAMPLES: &str = "\
Examples:
  source <(chardec completions bash)
  chardec completions fish > ~/.config/fish/completions/chardec.fish";

/// The work that is asked for. Requests for help or completions, and wrong ones, end the process.
pub fn parse(arguments: Vec<OsString>) -> Command {
    let shell = match Request::parse_from(arguments) {
        Request::Work(command) => return *command,
        Request::Completions { shell } => shell,
    };
    // The generator panics on an error of writing, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Request::command(), "chardec", &mut script);
    let Err(failure) = super::files::write(None, |out| out.write_all(&script)) else {
        std::process::exit(0)
    };
    let _ = writeln!(std::io::stderr(), "error: {}", failure.message);
    std::process::exit(failure.status.into())
}

/// The same for work alone, with an error for wrong requests.
pub fn try_parse(arguments: Vec<String>) -> Result<Command, Failure> {
    match Request::try_parse_from(arguments) {
        Ok(Request::Work(command)) => Ok(*command),
        Ok(Request::Completions { .. }) => {
            Err(Failure::bad_input("completions are no work".into()))
        }
        Err(error) => {
            let text = error.to_string();
            let cause = text.trim_start_matches("error: ").split("\n\n").next();
            Err(Failure::bad_input(cause.unwrap_or_default().into()))
        }
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Split a system into characteristic pairs
    #[command(after_help = DECOMPOSE_EXAMPLES)]
    Decompose(Decompose),
    /// Split a system into regular chains, without bases
    #[command(after_help = TRIANGULARIZE_EXAMPLES)]
    Triangularize(Triangularize),
    /// Find the irreducible components, as prime ideals
    #[command(after_help = COMPONENTS_EXAMPLES)]
    Components(Components),
    /// Compute one reduced Gröbner basis
    #[command(after_help = GROEBNER_EXAMPLES)]
    Groebner(Groebner),
    /// Check stored pairs or chains exactly
    #[command(after_help = VERIFY_EXAMPLES)]
    Verify(Verify),
    /// Find the solutions: points, families, or cases by parameter
    #[command(after_help = SOLVE_EXAMPLES)]
    Solve(Solve),
    /// Count the real solutions on each open region of the parameters
    #[command(after_help = REGIONS_EXAMPLES)]
    Regions(Regions),
    /// Decide where on the solutions a conclusion holds
    #[command(after_help = PROVE_EXAMPLES)]
    Prove(Prove),
}

impl Command {
    pub fn common(&self) -> &Common {
        match self {
            Self::Decompose(arguments) => &arguments.common,
            Self::Triangularize(arguments) => &arguments.common,
            Self::Components(arguments) => &arguments.common,
            Self::Groebner(arguments) => &arguments.common,
            Self::Verify(arguments) => &arguments.common,
            Self::Solve(arguments) => &arguments.common,
            Self::Regions(arguments) => &arguments.common,
            Self::Prove(arguments) => &arguments.common,
        }
    }

    pub fn common_mut(&mut self) -> &mut Common {
        match self {
            Self::Decompose(arguments) => &mut arguments.common,
            Self::Triangularize(arguments) => &mut arguments.common,
            Self::Components(arguments) => &mut arguments.common,
            Self::Groebner(arguments) => &mut arguments.common,
            Self::Verify(arguments) => &mut arguments.common,
            Self::Solve(arguments) => &mut arguments.common,
            Self::Regions(arguments) => &mut arguments.common,
            Self::Prove(arguments) => &mut arguments.common,
        }
    }

    /// The option whose values lie in the system's ring, and those values.
    pub fn expressions(&self) -> (&str, &[String]) {
        match self {
            Self::Solve(solve) => ("--at", &solve.at),
            Self::Regions(regions) => ("--at", &regions.at),
            Self::Prove(prove) => ("the conclusion", std::slice::from_ref(&prove.conclusion)),
            _ => ("", &[]),
        }
    }

    /// The file that is drawn beside the result.
    pub fn picture(&self) -> Option<&Path> {
        match self {
            Self::Decompose(decompose) => decompose.tree.as_deref(),
            Self::Solve(solve) => solve.numbers.plot.as_deref(),
            Self::Regions(regions) => regions.numbers.plot.as_deref(),
            _ => None,
        }
    }

    /// The options that decide what is computed. Checkpoints of released versions hold this text.
    pub fn computation(&self) -> String {
        let flag = |is_set: bool, flag: &'static str| if is_set { flag } else { "" };
        let own = match self {
            Self::Decompose(own) => {
                let has_tree = own.explain || own.tree.is_some();
                let by_paper = has_tree || matches!(own.strategy, Some(Strategy::Paper));
                [
                    "decompose",
                    flag(by_paper, " --strategy paper"),
                    flag(by_paper && own.strong, " --strong"),
                    flag(own.radical, " --radical"),
                    flag(own.irreducible, " --irreducible"),
                    flag(has_tree, " --explain"),
                    flag(own.closures, " --closures"),
                ]
                .concat()
            }
            Self::Groebner(Groebner { order, eliminate, .. }) => {
                let (label, names) =
                    (flag(!eliminate.is_empty(), " --eliminate "), eliminate.join(","));
                format!("groebner --order {order}{label}{names}")
            }
            Self::Triangularize(own) => [
                "triangularize",
                flag(own.closures, " --closures"),
                flag(own.irreducible, " --irreducible"),
            ]
            .concat(),
            Self::Components(own) => {
                ["components", flag(own.equidimensional, " --equidimensional")].concat()
            }
            Self::Verify(_) => "verify".into(),
            Self::Solve(_) => "solve".into(),
            Self::Regions(_) => "regions".into(),
            Self::Prove(_) => "prove".into(),
        };
        let order = flag(self.common().has_automatic_order(), " --variables auto");
        format!(
            "{own}{order} --seed {}{}",
            self.common().seed,
            flag(self.common().certify, " --certify")
        )
    }
}

#[derive(Args)]
pub struct Decompose {
    /// compact gives strong pairs, none inside another; paper is the algorithm of Wang, Dong and
    /// Mou [default: compact, or paper with --explain or --tree]
    #[arg(long, value_enum)]
    pub strategy: Option<Strategy>,
    /// Give only pairs whose bases are needed to cover the solutions; often far cheaper
    #[arg(long)]
    pub closures: bool,
    /// Make each basis generate a radical ideal
    #[arg(long)]
    pub radical: bool,
    /// Make each basis generate a prime ideal
    #[arg(long)]
    pub irreducible: bool,
    /// Make each basis generate the saturation of its triangular set
    #[arg(long)]
    pub strong: bool,
    /// Add each pair's Ritt characteristic set
    #[arg(long)]
    pub ritt: bool,
    /// Add each pair's reduced basis over the field of its free variables
    #[arg(long)]
    pub generic_basis: bool,
    /// Print the splitting tree before the pairs (with another format than text, to standard error)
    #[arg(long)]
    pub explain: bool,
    /// Draw the splitting tree for Graphviz
    #[arg(long, value_name = "FILE.dot")]
    pub tree: Option<PathBuf>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Groebner {
    /// lex, grlex, grevlex, 'weighted([1,2,3], lex)', 'block(1, lex, grevlex)' or 'matrix([1,1], [0,1])'
    #[arg(long, default_value = "lex")]
    pub order: String,
    /// Give the basis of what is free of these variables
    #[arg(long, value_name = "a,b", value_delimiter = ',')]
    pub eliminate: Vec<String>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Verify {
    #[command(flatten)]
    pub common: Common,
    /// The pairs or chains, as JSON; `-` is standard input
    pub result: PathBuf,
}

#[derive(Args)]
pub struct Common {
    /// The system, in any known format; `-` is standard input
    pub file: PathBuf,
    /// The field, such as Q or 'GF(7)'; overrides the file
    #[arg(long)]
    pub field: Option<String>,
    /// The variables, such as 'a < x < y', or auto for an order that is quick; overrides the file
    #[arg(long)]
    pub variables: Option<String>,
    /// The form of the result
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
    /// Write the result to this file
    #[arg(long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// Print monic polynomials, with fractions
    #[arg(long)]
    pub monic: bool,
    /// Write residues modulo p nearest to zero, or from 0 to p - 1
    #[arg(long, value_enum, default_value_t = Residues::Balanced)]
    pub residues: Residues,
    /// Rely on no unverified random or modular step; can be much slower
    #[arg(long)]
    pub certify: bool,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// Seeds the choice of primes and random combinations
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// Stop after this long, and print the pairs found so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Stop likewise once the process holds this much memory, such as 500M or 8G
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub memory: Option<u64>,
    /// Save finished work in this folder, and resume from it
    #[arg(long, value_name = "DIR")]
    pub checkpoint: Option<PathBuf>,
    /// Print nothing but the result and errors
    #[arg(long)]
    pub quiet: bool,
    #[arg(skip)]
    pub exchange: Option<Arc<Exchange>>,
}

impl Common {
    pub fn has_automatic_order(&self) -> bool {
        self.variables.as_deref() == Some("auto")
    }
}

/// The units are powers of 1024.
fn size(text: &str) -> Result<u64, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let is_unit = |letter: &char| {
        ["", "B", "IB"].iter().any(|end| unit.to_uppercase() == format!("{letter}{end}"))
    };
    let power = (1..).zip("KMGT".chars()).find(|(_, letter)| is_unit(letter));
    let bytes =
        number.trim().parse::<f64>().ok().zip(power).map(|(n, (power, _))| n * 1024f64.powi(power));
    bytes
        .filter(|bytes| *bytes >= 1.0)
        .map(|bytes| bytes as u64)
        .ok_or("give a size with K, M, G or T, such as 500M")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("give a number of seconds above 0")
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Strategy {
    // Doc comments here would turn `--help` into its long layout.
    Compact,
    Paper,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Residues {
    Balanced,
    Nonnegative,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Latex,
    Singular,
    Maple,
    Sympy,
}
