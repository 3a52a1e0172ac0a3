//! From the text of a file to a problem.

use std::path::PathBuf;

use super::problem::Problem;
use super::question::{Query, Solve};
use super::source::{Source, read_option};
use super::{names, roots};
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::format::{FieldName, PolyFile};
use crate::solve::RealSystem;
use crate::work::field_of_checkpoint;
use crate::{Error, Result, Settings};

/// The text of a system in any known format, and what overrides it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
	/// The text.
	pub source: Source,
	/// The name of a field, such as `GF(7)`.
	pub field: Option<String>,
	/// The variables, such as `a < x < y`, or `auto` for an order that suits the question.
	pub variables: Option<String>,
	/// For all work on the system.
	pub settings: Settings,
	/// The folder of a checkpoint that will be resumed. The problem is then read as it was for that.
	pub checkpoint: Option<PathBuf>,
}

impl Input {
	/// The text as it stands.
	pub fn new(source: Source) -> Self {
		Self { source, field: None, variables: None, settings: Settings::new(), checkpoint: None }
	}

	/// Reads the problem over the field that is named. The roots and the generic parameters of `query` become
	/// part of that field, and only `Solve` and `Regions` allow inequalities.
	pub fn read(&self, query: &Query) -> Result<Problem<impl Field + use<>>> {
		self.problem(query)
	}

	fn has_automatic_order(&self) -> bool {
		self.variables.as_deref() == Some("auto")
	}

	fn outline(&self, query: &Query) -> Result<(PolyFile<'_>, FieldName)> {
		let blame = |error| self.source.blame(error);
		let mut file = PolyFile::parse(&self.source.text).map_err(blame)?;
		if let Some(text) = self.variables.as_ref().filter(|_| !self.has_automatic_order()) {
			file = read_option("--variables", text, |text| file.with_variables(text))?;
		}
		let (option, expressions) = query.expressions();
		for text in expressions {
			file = read_option(option, text, |text| file.with_roots_of(text))?;
		}
		let field = match &self.field {
			Some(text) => read_option("--field", text, str::parse)?,
			None => {
				let stored = self.checkpoint.as_deref().and_then(field_of_checkpoint);
				roots::field_of(&file, query, stored).map_err(blame)?
			}
		};
		Ok((file, field))
	}

	/// The field with the parameters of a generic solution in it; `None` if there are none.
	fn generic_field(&self, solve: &Solve, file: &PolyFile, field: &FieldName) -> Result<Option<FieldName>> {
		let ring = file.ring(field.erased()).map_err(|error| self.source.blame(error))?;
		match &names::open_parameters(solve, file, &ring)?[..] {
			[] => Ok(None),
			_ if file.is_real() => Err(Error::invalid(
				"inequalities and real unknowns do not go with --generic; `regions` counts the real solutions \
				 for each value of the parameters",
			)),
			names => field.with_parameters(names).map(Some),
		}
	}

	#[doc(hidden)]
	pub fn problem(&self, query: &Query) -> Result<Problem<AnyField>> {
		let (file, mut field) = self.outline(query)?;
		let mut notes = Vec::new();
		if let Query::Solve(solve @ Solve { generic: true, .. }) = query {
			match self.generic_field(solve, &file, &field)? {
				Some(generic) => field = generic,
				None => notes.push("`--generic` has no parameters here; `--parameters` names them".into()),
			}
		}
		let field = field.erased();
		let system = match query {
			Query::Solve(_) | Query::Regions(_) => file.real_system(field.clone()),
			_ => file.system(field.clone()).map(RealSystem::from),
		};
		let system = system.map_err(|error| self.source.blame(error))?;
		if let Query::Solve(solve) = query
			&& solve.parameters.is_empty()
			&& let others @ [_, ..] = &names::open_parameters(solve, &file, system.system().ring())?[..]
		{
			notes.push(format!(
				"the script does not list {} among its unknowns, but every variable is solved for; \
				 `--generic` solves for the listed ones only",
				others.join(", ")
			));
		}
		Ok(Problem {
			system: system.with_settings(self.settings.clone()),
			is_real: file.is_real(),
			has_named_roots: self.field.is_none() && file.has_roots(),
			is_generic: matches!(query, Query::Solve(Solve { generic: true, .. })),
			has_automatic_order: self.has_automatic_order(),
			warnings: file.warnings(&field),
			notes,
		})
	}
}
