//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

/// Solves polynomial systems exactly, by splitting them into characteristic pairs.
#[derive(Parser)]
#[command(name = "chardec", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Split a system into characteristic pairs
    Decompose(Decompose),
    /// Compute one reduced Gröbner basis
    Groebner(Groebner),
}

impl Command {
    pub fn common(&self) -> &Common {
        match self {
            Self::Decompose(arguments) => &arguments.common,
            Self::Groebner(arguments) => &arguments.common,
        }
    }
}

#[derive(Args)]
pub struct Decompose {
    /// How to split
    #[arg(long, value_enum, default_value_t = Strategy::Paper)]
    pub strategy: Strategy,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Groebner {
    /// The term order
    #[arg(long, value_enum, default_value_t = Order::Lex)]
    pub order: Order,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Common {
    /// The system, as a .poly file; `-` is standard input
    pub file: PathBuf,
    /// The field, such as Q or 'GF(7)'; overrides the file
    #[arg(long)]
    pub field: Option<String>,
    /// The variables, such as 'a < x < y'; overrides the file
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
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// Seeds the choice of primes and random combinations
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// Print nothing but the result and errors
    #[arg(long)]
    pub quiet: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Strategy {
    /// The algorithm of Wang, Dong and Mou, to the letter
    Paper,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Order {
    Lex,
    Grlex,
    Grevlex,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Json,
}
