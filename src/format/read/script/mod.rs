//! Scripts of other programs. One interpreter takes their statements in order, with a [`table`] for
//! each language, and translates the system that they ask about into plain text.
//!
//! The results of commands are never computed: they are unknown. A statement that cannot be followed is passed
//! over, and the names that it may change become unknown too. An unknown value is refused only where the
//! question would depend on it.

mod arithmetic;
mod calls;
mod domains;
mod doubts;
mod effects;
mod expression;
mod extent;
mod formulas;
mod ideals;
mod interpreter;
mod names;
mod omission;
mod orders;
mod python;
mod question;
mod rings;
mod singular;
mod solvers;
mod statement;
mod substitution;
mod table;
mod translation;
mod value;
mod words;

use super::language::Language;
use super::outline::Outline;
use crate::{Error, Result};

pub(super) fn read(text: &str, language: Language) -> Result<Outline<'static>> {
	let mut interpreter = interpreter::Interpreter::new(text, language);
	let (name, way_out) = (interpreter.table.name, interpreter.table.way_out);
	let named = |error: Error| match error {
		Error::Syntax { line, column, cause } => {
			let advice = if cause.ends_with(words::NOT_RUN) { format!(", so {way_out}") } else { String::new() };
			Error::Syntax { line, column, cause: format!("in this {name}, {cause}{advice}") }
		}
		other => other,
	};
	let mut outline = interpreter.run().and_then(|()| interpreter.into_outline()).map_err(named)?;
	outline.field = outline.field.map(|field| field.map_err(named));
	outline.doubts = outline.doubts.into_iter().map(|(name, fault)| (name, named(fault))).collect();
	Ok(outline)
}
