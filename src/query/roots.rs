//! Which field the roots in a text are read into.

use serde::Deserialize;

use super::question::{Query, Regions, Solve};
use crate::Result;
use crate::format::{FieldName, PolyFile, RootField};
use crate::solve::algebraic::generators::root_name;

/// Up to this degree, the field with one root for each base is cheap enough, and has the more familiar generators.
const SMALL_DEGREE: u32 = 16;

/// The smallest field if that saves work, and else that of [`PolyFile::field`]. The larger field is also kept if
/// `query` names one of its generators, or if a stored result or the checkpoint is over it.
pub(super) fn field_of(file: &PolyFile, query: &Query, field_of_checkpoint: Option<String>) -> Result<FieldName> {
	let degree = |roots: &[(_, u32)]| roots.iter().map(|(_, index)| index).product::<u32>();
	let Ok(of_bases) = file.real_roots(RootField::OfBases) else {
		return file.field_with_roots(RootField::Smallest);
	};
	let large = file.field()?;
	if degree(&of_bases) <= SMALL_DEGREE {
		return Ok(large);
	}
	let smallest = file.real_roots(RootField::Smallest)?;
	let mut names = of_bases.iter().map(|root| (root_name(&root.0, root.1), smallest.contains(root)));
	let (stored_field, picked) = match query {
		Query::Verify(result) => (field_of_result(&result.text), &[][..]),
		Query::Solve(Solve { root, .. }) | Query::Regions(Regions { root, .. }) => (field_of_checkpoint, &root[..]),
		_ => (field_of_checkpoint, &[][..]),
	};
	let texts = query.expressions().1.iter().chain(&stored_field);
	let is_between_names = |c: char| !c.is_alphanumeric() && c != '_';
	let words: Vec<_> = texts.flat_map(|text| text.split(is_between_names)).collect();
	let is_needed =
		|(name, is_in_both): (String, bool)| picked.iter().any(|(own, _)| *own == name) || !is_in_both && words.contains(&&name[..]);
	if degree(&smallest) == degree(&of_bases) || names.any(is_needed) {
		return Ok(large);
	}
	file.field_with_roots(RootField::Smallest).or(Ok(large))
}

fn field_of_result(json: &str) -> Option<String> {
	#[derive(Deserialize)]
	struct Stored {
		field: String,
	}
	serde_json::from_str::<Stored>(json).ok().map(|stored| stored.field)
}
