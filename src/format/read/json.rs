//! Our own JSON: a system, a basis, or a decomposition of one pair.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::locator::Locator;
use super::outline::Outline;
use crate::format::syntax::FORMAT_VERSION;
use crate::format::syntax::cursor::{Cursor, Piece};
use crate::format::syntax::token::{Dialect, Kind, Place};
use crate::format::syntax::variables::Names;
use crate::work::TryVec;
use crate::{Error, Result};

#[derive(Deserialize)]
struct Stored<'a> {
	format: Option<u32>,
	#[serde(borrow)]
	field: Option<&'a RawValue>,
	variables: Option<Vec<&'a RawValue>>,
	#[serde(alias = "basis")]
	equations: Option<Vec<&'a RawValue>>,
	inequations: Option<Vec<&'a RawValue>>,
	pairs: Option<Vec<Stored<'a>>>,
	/// Only a result has it.
	proof: Option<&'a RawValue>,
	#[serde(default)]
	incomplete: bool,
}

/// A misspelt key in a system that someone wrote would lose what it holds.
#[derive(Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(rename_all = "lowercase")]
enum SystemKey {
	Format,
	Field,
	Variables,
	Equations,
	Inequations,
	Basis,
	Name,
	Comment,
}

pub(super) fn is_json(text: &str) -> bool {
	let mut cursor = Cursor::new(text, Dialect::Python);
	cursor.accept('{') && cursor.next().kind == Kind::Quoted && cursor.accept(':')
}

pub(super) fn deserialize<'a, T: Deserialize<'a>>(json: &'a str) -> Result<T> {
	serde_json::from_str(json).map_err(|error| {
		let message = error.to_string();
		let cause = message.rsplit_once(" at line ").map_or(&message[..], |parts| parts.0);
		Place { line: error.line().max(1), column: error.column().max(1) }.fault(format!("bad JSON: {cause}"))
	})
}

pub(super) fn expect_known_format(format: Option<u32>) -> Result<()> {
	match format {
		None | Some(FORMAT_VERSION) => Ok(()),
		Some(version) => Err(Error::Invalid(format!("this JSON has format {version}, and only {FORMAT_VERSION} is known"))),
	}
}

pub(super) fn read(text: &str) -> Result<Outline<'_>> {
	let stored: Stored = deserialize(text)?;
	expect_known_format(stored.format)?;
	if stored.incomplete {
		return Err(Error::invalid("this result is incomplete, so it stands for no system"));
	}
	if stored.proof.is_none() && stored.pairs.is_none() {
		deserialize::<std::collections::BTreeMap<SystemKey, &RawValue>>(text)?;
	}
	let equations = match (&stored.equations, stored.pairs.as_deref()) {
		(Some(equations), None) | (None, Some([Stored { equations: Some(equations), .. }])) => equations,
		(None, Some(pairs)) if pairs.len() != 1 => {
			return Err(Error::Invalid(format!("this is a decomposition into {} pairs, and only a single pair is a system", pairs.len())));
		}
		_ => return Err(Error::invalid("expected either `equations`, `basis` or `pairs`")),
	};
	let locator = &mut Locator::new(text);
	let mut strings = |values: &[&RawValue]| -> Result<Vec<_>> { values.iter().map(|value| string(value, locator)).try_vec() };
	let mut outline = Outline {
		field: strings(stored.field.as_slice())?.pop().map(Ok),
		statements: strings(equations)?,
		inequations: strings(stored.inequations.as_deref().unwrap_or_default())?,
		..Outline::default()
	};
	if let Some(variables) = &stored.variables {
		let mut names = Names::default();
		for variable in strings(variables)? {
			let cursor = &mut variable.cursor();
			names.take(cursor)?;
			cursor.expect(Kind::End, "the end of the name")?;
		}
		outline.variables = Some(names.list);
	}
	Ok(outline)
}

fn string<'a>(value: &RawValue, locator: &mut Locator<'a>) -> Result<Piece<'a>> {
	let offset = value.get().as_ptr().addr() - locator.text.as_ptr().addr();
	match serde_json::from_str::<String>(value.get()) {
		Ok(content) => Ok(locator.piece(offset + 1, &content)),
		Err(_) => Err(locator.place(offset).fault("expected a string")),
	}
}
