//! Deciding which kind of solutions is asked for.

use super::answer::Answer;
use super::names::values_and_parameters;
use super::problem::Problem;
use super::question::{self, Solve};
use crate::field::{Field, is_rationals};
use crate::solve::{Effort, Embedding, RealSystem, Regions, Solutions};
use crate::{Error, Result};

impl<F: Field> Problem<F> {
	pub(super) fn solutions(&self, solve: &Solve) -> Result<Answer<F>> {
		let ring = self.system().ring();
		if solve.generic && !self.is_generic {
			return Err(Error::invalid("--generic needs a problem that was read for that query"));
		}
		// Generic parameters belong to the field by now.
		let parameters = if solve.generic { &[][..] } else { &solve.parameters };
		let (values, parameters) = values_and_parameters(&solve.at, parameters, ring)?;
		let system = if values.is_empty() { self.system.clone() } else { self.system.at(values)? };
		let is_real = solve.real || solve.samples || self.is_real;
		let needs_numbers = solve.exact || solve.plot || !solve.root.is_empty();
		let is_over_q = is_rationals(ring.field());
		let other_kinds = [!parameters.is_empty(), solve.in_field.is_some(), solve.parametrization];
		match other_kinds.iter().filter(|&&is_asked| is_asked).count() {
			0 if is_real || needs_numbers || !is_over_q && solve.digits => {
				return numbers(solve, system, is_real);
			}
			0 => {
				let system = system.system().clone();
				return match (self.has_named_roots && !is_over_q).then(|| Embedding::new(ring.field(), &[])) {
					Some(Ok(roots)) => Ok(Answer::Numbers { found: roots.solve(&system)?, system }),
					_ => system.solve().map(Answer::Solutions),
				};
			}
			1 => {}
			_ => {
				return Err(Error::invalid("--parameters, --in-field and --parametrization exclude each other"));
			}
		}
		if self.is_real || needs_numbers || solve.samples || solve.real && parameters.is_empty() {
			return Err(Error::invalid(
				"inequalities, real domains, --root and --plot do not go with --parameters, --in-field or \
				 --parametrization; `regions` counts the real solutions for each value of the parameters",
			));
		} else if !is_over_q && (solve.real || solve.digits) {
			return Err(Error::Invalid(format!("with --parameters, --real and --digits need the field Q, not {}", ring.field().name())));
		}
		let system = system.system();
		if let Some(limit) = solve.in_field {
			return system.solve_in_field(limit).map(Answer::FieldPoints);
		} else if !solve.parametrization {
			return system.solve_by_cases(&parameters).map(Answer::Cases);
		}
		match system.solve()? {
			Solutions::Finite(points) => Ok(Answer::Parametrized(points)),
			Solutions::Infinite(_) => {
				Err(Error::invalid("--parametrization needs finitely many solutions; without it, `solve` gives the families"))
			}
		}
	}

	pub(super) fn regions(&self, regions: &question::Regions) -> Result<Regions> {
		let ring = self.system().ring();
		let (values, parameters) = values_and_parameters(&regions.at, &regions.parameters, ring)?;
		if regions.plot && parameters.len() > 2 {
			return Err(no_picture("one or two parameters"));
		}
		embedded(self.system.at(values)?, &regions.root)?.regions(parameters)
	}
}

/// Without `is_real`, the system has no inequalities.
fn numbers<F: Field>(solve: &Solve, real: RealSystem<F>, is_real: bool) -> Result<Answer<F>> {
	let system = real.system().clone();
	if solve.plot && system.ring().arity() != 2 {
		return Err(no_picture("two unknowns"));
	}
	let effort = if solve.samples { Effort::Unlimited } else { Effort::Quick };
	let found = match is_real {
		true => embedded(real, &solve.root)?.solve(effort)?,
		false => embedding(system.ring().field(), &solve.root)?.solve(&system)?,
	};
	Ok(Answer::Numbers { system, found })
}

fn no_picture(need: &str) -> Error {
	Error::Invalid(format!("--plot needs {need}; fix the others with --at"))
}

/// An embedding that the system already has stays, unless roots are given.
fn embedded<F: Field>(system: RealSystem<F>, roots: &[(String, [f64; 2])]) -> Result<RealSystem<F>> {
	if roots.is_empty() && system.has_embedding() {
		return Ok(system);
	}
	let embedding = embedding(system.system().ring().field(), roots)?;
	Ok(system.with_embedding(embedding))
}

fn embedding<F: Field>(field: &F, roots: &[(String, [f64; 2])]) -> Result<Embedding> {
	let near: Vec<_> = roots.iter().map(|(name, value)| (name.as_str(), *value)).collect();
	Embedding::new(field, &near).map_err(|error| match error {
		Error::Invalid(cause) => Error::Invalid(format!("--root: {cause}")),
		other => other,
	})
}
