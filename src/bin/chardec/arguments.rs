//! The command line.

use std::ffi::OsString;

use clap::{CommandFactory, Parser};

use super::subcommands::Command;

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
	let Err(failure) = super::files::write(None, |out| out.write_all(&script)) else { std::process::exit(0) };
	failure.print();
	std::process::exit(failure.status.into())
}
