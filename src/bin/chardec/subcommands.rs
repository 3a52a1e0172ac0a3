//! The commands, each with its own options.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand, ValueEnum};

use super::options::{Common, Numbers};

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

const SOLVE_EXAMPLES: &str = "\
Examples:
  echo 'x^2 + y^2 = 1, y = x^3' | chardec solve - --real --digits 30
  echo 'a*x^2 + b*x + c = 0' | chardec solve - --parameters a,b,c
  echo 'Solve[{a x + b y == 1, x == y}, {x, y}]' | chardec solve - --generic
  echo 'y^2 = x^3 + 1' | chardec solve - --field 'GF(11)' --in-field
  echo 'x^2 + 6*x = 1/2, x > 0' | chardec solve - --exact
  chardec solve robot-arm.poly --at a=1,b=1/2";

const PROVE_EXAMPLES: &str = "\
Examples:
  echo 'a*x = a*y' | chardec prove - 'x = y'
  chardec prove simson.poly '(x3 - u4)*x6 = (x5 - u4)*x4' --parameters u1,u2,u3,u4

The exit status is 1 unless the conclusion holds on every component.";

const REGIONS_EXAMPLES: &str = "\
Examples:
  echo 'x^3 + p*x + q = 0' | chardec regions - --parameters p,q --plot cusp.svg
  echo 'x^2 - a*x + 1 = 0, x > 0' | chardec regions - --parameters a";

const TRIANGULARIZE_EXAMPLES: &str = "\
Examples:
  echo 'a*x^2 + b*x + c = 0' | chardec triangularize -
  chardec triangularize system.poly --closures --variables auto";

const COMPONENTS_EXAMPLES: &str = "\
Examples:
  echo 'x*y = 0, x*z = 0' | chardec components -
  chardec components system.poly --equidimensional";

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

	/// The file that is drawn beside the result.
	pub fn picture(&self) -> Option<&Path> {
		match self {
			Self::Decompose(decompose) => decompose.tree.as_deref(),
			Self::Solve(solve) => solve.numbers.plot.as_deref(),
			Self::Regions(regions) => regions.numbers.plot.as_deref(),
			_ => None,
		}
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

#[derive(Clone, Copy, ValueEnum)]
pub enum Strategy {
	// Doc comments here would turn `--help` into its long layout.
	Compact,
	Paper,
}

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

#[derive(Args)]
pub struct Solve {
	/// List only real solutions; of infinitely many, a point on every connected piece
	#[arg(long)]
	pub real: bool,
	/// Like --real, but search for those points however long it takes
	#[arg(long, conflicts_with = "parameters")]
	pub samples: bool,
	/// Give each coordinate with its minimal polynomial, and in radicals if those are short
	#[arg(long, conflicts_with = "parameters")]
	pub exact: bool,
	/// The significant digits of irrational coordinates [default: 16]
	#[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=100_000))]
	pub digits: Option<u32>,
	/// Over a finite field, count and list only the points in that field, also those of a family
	#[arg(long, conflicts_with_all = ["real", "digits", "parameters", "samples", "exact", "root", "plot"])]
	pub in_field: bool,
	/// The most points that --in-field lists
	#[arg(long, value_name = "N", default_value_t = 10_000, requires = "in_field")]
	pub limit: usize,
	/// Give finitely many solutions as a rational univariate representation
	#[arg(long, conflicts_with_all = ["real", "digits", "parameters", "in_field", "samples", "exact", "root", "plot"])]
	pub parametrization: bool,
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
