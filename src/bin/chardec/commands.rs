//! One run of a command: read, ask the library, and print.

use std::sync::OnceLock;

use chardec::query::{Answer, Problem, Query};
use chardec::{Field, PairsSoFar};

use super::failure::Failure;
use super::options::Common;
use super::running::{Runner, Unfinished};
use super::subcommands::{Command, Solve};
use super::{console, files, printing, questions};

pub fn run(command: &Command, runner: Runner) -> Result<(), Failure> {
	let common = command.common();
	let input = runner.prepare(|| questions::input(common))?;
	let query = runner.prepare(|| questions::query(command))?;
	files::expect_writable(common.output.as_deref())?;
	files::expect_apart(common.output.as_deref(), command.picture())?;
	files::expect_writable(command.picture())?;
	let problem = runner.prepare(|| input.read(&query))?;
	for warning in problem.warnings() {
		tell(common, &format!("warning: {}, {warning}", input.source.name()));
	}
	problem.notes().iter().for_each(|note| tell(common, &format!("note: {note}")));
	printing::expect_expressible(command, problem.system().ring())?;
	answer(command, &query, &problem, runner)
}

fn tell(common: &Common, message: &str) {
	if !common.quiet && !console::is_muted() {
		console::say(message);
	}
}

fn answer<F: Field>(command: &Command, query: &Query, problem: &Problem<F>, mut runner: Runner) -> Result<(), Failure> {
	let common = command.common();
	if let Some(folder) = common.checkpoint.as_ref().filter(|_| !console::is_muted()) {
		runner.supervisor = runner.supervisor.checkpoint(problem.checkpoint(folder, query)?);
	}
	let pairs = Pairs { common, so_far: OnceLock::new() };
	let unfinished: &dyn Unfinished = if let Query::Decompose(_) = query { &pairs } else { &() };
	runner.run(unfinished, &|| {
		let problem = problem.ordered(query)?;
		let so_far = pairs.so_far.get_or_init(|| PairsSoFar::new(problem.system()));
		let answer = problem.answer_into(query, so_far)?;
		if let (Command::Solve(Solve { real: true, .. }), Answer::Cases(_)) = (command, &answer) {
			tell(common, "note: these cases are complex; `regions` counts the real solutions");
		}
		printing::write(command, &answer)?;
		if answer.is_negative() { Err(Failure::negative_verdict()) } else { Ok(()) }
	})
}

struct Pairs<'a, F: Field> {
	common: &'a Common,
	/// Set once the order of the variables is chosen.
	so_far: OnceLock<PairsSoFar<F>>,
}

impl<F: Field> Unfinished for Pairs<'_, F> {
	fn pairs(&self) -> usize {
		self.so_far.get().map_or(0, PairsSoFar::count)
	}

	/// Without Ritt sets and generic bases, for which there is no time left.
	fn write(&self) -> Result<(), Failure> {
		let Some(pairs) = self.so_far.get().map(PairsSoFar::snapshot) else { return Ok(()) };
		let report = printing::report(self.common);
		files::write_result(self.common, |out| report.write_decomposition(&pairs, out))
	}
}
