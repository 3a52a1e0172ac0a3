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
    /// Check a decomposition exactly
    Verify(Verify),
}

impl Command {
    pub fn common(&self) -> &Common {
        match self {
            Self::Decompose(arguments) => &arguments.common,
            Self::Groebner(arguments) => &arguments.common,
            Self::Verify(arguments) => &arguments.common,
        }
    }
}

#[derive(Args)]
pub struct Decompose {
    /// How to split [default: compact, or paper with --explain or --tree]
    #[arg(long, value_enum)]
    pub strategy: Option<Strategy>,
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
    /// Print the splitting tree before the pairs (with JSON, to standard error)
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
    /// The decomposition, as JSON; `-` is standard input
    pub result: PathBuf,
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
    /// Rely on no unverified random or modular step; can be much slower
    #[arg(long)]
    pub certify: bool,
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
    /// Strong pairs, none inside another
    Compact,
    /// The algorithm of Wang, Dong and Mou, to the letter
    Paper,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Json,
}
