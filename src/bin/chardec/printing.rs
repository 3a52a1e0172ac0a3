//! Writing an answer as the options say.

use std::io;

use chardec::format::{self, Plot, Report};
use chardec::order::Lex;
use chardec::query::Answer;
use chardec::{Field, Ideal, PolyRing};

use super::failure::Failure;
use super::files;
use super::options::{Common, Format, Numbers, Residues};
use super::subcommands::{Command, Decompose, Regions, Solve};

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
	Report::new(format).monic(common.monic).nonnegative_residues(common.residues == Residues::Nonnegative)
}

/// Fails now, and not after a long computation, if the format cannot express the answer or the field.
pub fn expect_expressible<F: Field>(command: &Command, ring: &PolyRing<F>) -> Result<(), Failure> {
	let cause = match (command, command.common().format) {
		(_, Format::Text | Format::Json) => return Ok(()),
		(Command::Verify(_), _) => "`verify` writes only `--format text` or `json`".into(),
		(Command::Solve(_) | Command::Regions(_) | Command::Prove(_), Format::Singular) => {
			"solutions and verdicts cannot be written with `--format singular`; pick another format".into()
		}
		(_, Format::Singular) => {
			let empty = Ideal::new(ring, [])?.basis(Lex)?;
			let Err(error) = report(command.common()).write_basis(&empty, io::sink()) else {
				return Ok(());
			};
			error.to_string()
		}
		_ => return Ok(()),
	};
	Err(Failure::bad_input(cause))
}

/// Writes the result, and then the picture if one is asked for.
pub fn write<F: Field>(command: &Command, answer: &Answer<F>) -> Result<(), Failure> {
	let common = command.common();
	let report = match command {
		Command::Decompose(options) => report(common).ritt(options.ritt).generic_basis(options.generic_basis),
		Command::Solve(options) => {
			let report = report(common).exact(options.exact).real(options.real);
			options.digits.into_iter().fold(report, Report::digits)
		}
		_ => report(common),
	};
	files::write_result(common, |out| {
		if let (Command::Decompose(Decompose { explain: true, .. }), Answer::Pairs(pairs)) = (command, answer) {
			match common.format {
				Format::Text => report.write_tree(pairs, &mut *out).and_then(|()| writeln!(out))?,
				_ => report_in(format::Format::Text, common).write_tree(pairs, io::stderr().lock())?,
			}
		}
		report.write_any(answer, out)
	})?;
	let plot = match command {
		Command::Solve(Solve { numbers: Numbers { window: Some([x, y]), .. }, .. })
		| Command::Regions(Regions { numbers: Numbers { window: Some([x, y]), .. }, .. }) => Plot::new().window(*x, *y),
		_ => Plot::new(),
	};
	files::write_picture(command.picture(), |out| match answer {
		Answer::Pairs(pairs) => report.write_dot(pairs, out),
		Answer::Numbers { system, found } => plot.write_curves(system, found, out),
		Answer::Regions(regions) => plot.write_regions(regions, out),
		_ => Err(io::Error::other("this answer has no picture")),
	})
}
