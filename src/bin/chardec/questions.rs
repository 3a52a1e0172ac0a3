//! From the options of a command to the library's question.

use chardec::query::{self, Input, Query};
use chardec::{Decomposer, Settings};

use super::failure::Failure;
use super::files;
use super::options::Common;
use super::subcommands::{Command, Decompose, Regions, Solve, Strategy};

pub fn input(common: &Common) -> Result<Input, Failure> {
	let mut input = Input::new(files::read(&common.file)?);
	input.field.clone_from(&common.field);
	input.variables.clone_from(&common.variables);
	input.checkpoint.clone_from(&common.checkpoint);
	input.settings = Settings::new().seed(common.seed).certify(common.certify);
	Ok(input)
}

pub fn query(command: &Command) -> Result<Query, Failure> {
	Ok(match command {
		Command::Decompose(options) => Query::Decompose(decomposer(options)),
		Command::Triangularize(options) => {
			let how = Decomposer::new().closures(options.closures).irreducible(options.irreducible);
			if options.pairs { Query::CompleteChains(how) } else { Query::Triangularize(how) }
		}
		Command::Components(options) if options.equidimensional => Query::UnmixedParts,
		Command::Components(_) => Query::Components,
		Command::Groebner(options) => Query::Basis { order: options.order.clone(), eliminate: options.eliminate.clone() },
		Command::Verify(options) => Query::Verify(files::read(&options.result)?),
		Command::Solve(options) => Query::Solve(solve(options)),
		Command::Regions(options) => Query::Regions(regions(options)),
		Command::Prove(options) => Query::Prove { conclusion: options.conclusion.clone(), parameters: options.parameters.clone() },
	})
}

fn decomposer(options: &Decompose) -> Decomposer {
	let decomposer = match options.strategy {
		None => Decomposer::new(),
		Some(Strategy::Compact) => Decomposer::new().strategy(chardec::Strategy::Compact),
		Some(Strategy::Paper) => Decomposer::new().strategy(chardec::Strategy::Paper),
	};
	decomposer
		.closures(options.closures)
		.strong(options.strong)
		.radical(options.radical)
		.irreducible(options.irreducible)
		.keep_tree(options.explain || options.tree.is_some())
}

fn solve(options: &Solve) -> query::Solve {
	let mut solve = query::Solve::default();
	solve.real = options.real;
	solve.samples = options.samples;
	solve.exact = options.exact;
	solve.digits = options.digits.is_some();
	solve.in_field = options.in_field.then_some(options.limit);
	solve.parametrization = options.parametrization;
	solve.parameters.clone_from(&options.parameters);
	solve.generic = options.generic;
	solve.at.clone_from(&options.at);
	solve.root.clone_from(&options.numbers.root);
	solve.plot = options.numbers.plot.is_some();
	solve
}

fn regions(options: &Regions) -> query::Regions {
	let mut regions = query::Regions::default();
	regions.parameters.clone_from(&options.parameters);
	regions.at.clone_from(&options.at);
	regions.root.clone_from(&options.numbers.root);
	regions.plot = options.numbers.plot.is_some();
	regions
}

/// What may finish where this command is slow.
pub fn advice(command: &Command) -> Option<String> {
	let cheaper: &[&str] = match command {
		Command::Decompose(options) if options.closures => &["`triangularize --closures`", "`components`"],
		Command::Decompose(_) => &["--closures", "`triangularize`", "`components`"],
		Command::Triangularize(options) if options.closures => &["`components`"],
		Command::Triangularize(_) => &["--closures", "`components`"],
		Command::Components(options) if !options.equidimensional => {
			return Some("hint: try --equidimensional".into());
		}
		Command::Groebner(options) if options.order == "lex" => &["--order grevlex"],
		Command::Solve(_) => &["parameters in the field, as in --field 'Q(a,b)'", "`triangularize`", "`components`"],
		Command::Prove(options) if options.parameters.is_empty() => &["--parameters for the variables that are free to choose"],
		Command::Prove(_) => &[],
		_ => return None,
	};
	let order = (command.common().variables.as_deref() != Some("auto")).then_some("--variables auto");
	let ways: Vec<_> = order.into_iter().chain(cheaper.iter().copied()).collect();
	(!ways.is_empty()).then(|| format!("hint: try {}", ways.join(", or ")))
}
