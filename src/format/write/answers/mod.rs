//! Solutions, case tables and judgements. Each becomes prose for people and data for programs.

mod families;
mod judgement;
mod numbers;
mod parametrizations;
mod points;
mod regions;
mod splittings;

use std::io::{self, Write};

use super::listing::{Answer, Body, Heading};
use super::options::Report;
use crate::field::Field;
use crate::solve::{CaseTable, FieldPoints, Judgement, Points, Solutions};
use crate::{Error, Result};

impl Report {
	/// Gives irrational coordinates to this many significant digits, in place of 16.
	#[must_use]
	pub fn digits(mut self, digits: u32) -> Self {
		self.digits = Some(digits);
		self
	}

	/// Of finitely many solutions, lists only the real ones. The field must then be Q.
	#[must_use]
	pub fn real(mut self, real: bool) -> Self {
		self.real = real;
		self
	}

	/// Writes the outcome of [`System::solve`](crate::System::solve), in any format but Singular's.
	///
	/// ```
	/// use chardec::format::{Format, Report};
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let solutions = PolyRing::new(Rationals, ["x"])?.system(["x^3 = 2"])?.solve()?;
	/// let mut out = Vec::new();
	/// Report::new(Format::Text).real(true).digits(5).write_solutions(&solutions, &mut out)?;
	/// assert!(String::from_utf8(out)?.ends_with("x ~ 1.2599\n"));
	/// # Ok::<(), Box<dyn std::error::Error>>(())
	/// ```
	pub fn write_solutions<F: Field>(&self, solutions: &Solutions<F>, mut out: impl Write) -> io::Result<()> {
		let (ring, proof, answer) = match solutions {
			Solutions::Finite(found) => (found.ring(), found.proof(), self.list_points(found)),
			Solutions::Infinite(found) => (found.ring(), found.proof(), self.list_families(found)),
		};
		self.write_answer(&Heading::new(ring, proof), answer, &mut out)
	}

	/// Writes [`Points::parametrizations`], in any format but Singular's.
	pub fn write_parametrizations<F: Field>(&self, points: &Points<F>, mut out: impl Write) -> io::Result<()> {
		let parts = points.parametrizations().map_err(io::Error::other)?;
		let mut heading = Heading::new(points.ring(), points.proof());
		// Scripts must declare the new variable, which is none of the system's.
		heading.constants.extend(parts.first().map(|part| part.polynomial().ring().variables()[0].clone()));
		self.write_answer(&heading, self.list_parametrizations(points, &parts), &mut out)
	}

	/// Writes the outcome of [`System::solve_in_field`](crate::System::solve_in_field), in any format
	/// but Singular's.
	pub fn write_field_points<F: Field>(&self, found: &FieldPoints<F>, mut out: impl Write) -> io::Result<()> {
		let heading = Heading::new(found.ring(), found.proof());
		self.write_answer(&heading, Ok(self.list_field_points(found)), &mut out)
	}

	/// Writes a case table, in any format but Singular's.
	pub fn write_cases<F: Field>(&self, table: &CaseTable<F>, mut out: impl Write) -> io::Result<()> {
		self.write_answer(&Heading::new(table.ring(), table.proof()), self.list_cases(table), &mut out)
	}

	/// Writes the outcome of [`System::prove`](crate::System::prove), in any format but Singular's.
	pub fn write_judgement<F: Field>(&self, judgement: &Judgement<F>, mut out: impl Write) -> io::Result<()> {
		let heading = Heading::new(judgement.ring(), judgement.proof());
		self.write_answer(&heading, self.list_judgement(judgement), &mut out)
	}

	fn write_answer(&self, heading: &Heading, answer: Result<Answer>, out: &mut dyn Write) -> io::Result<()> {
		if self.real && !heading.is_over_q {
			let cause = format!("solutions are real only over Q, not over {}", heading.field);
			return Err(io::Error::other(Error::Unsupported(cause)));
		}
		self.write(heading, &Body::Answer(answer.map_err(io::Error::other)?), out)
	}
}
