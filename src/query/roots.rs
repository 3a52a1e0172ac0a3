//! Which field the roots in a text are read into.

use super::question::{Query, Regions, Solve};
use crate::Result;
use crate::field::erased::AnyField;
use crate::field::{Field, Kind, constant_names};
use crate::format::{FieldName, PolyFile, RootField};

/// Up to this degree, the field with one root for each base is cheap enough, and has the more familiar generators.
const SMALL_DEGREE: usize = 16;

/// The smallest field if that saves work, and else that of [`PolyFile::field`]. The latter also stays for what was
/// written for it: a choice of roots, or a text in `query` or a checkpoint's manifest that names one of its generators.
pub(super) fn field_of(file: &PolyFile, query: &Query, manifest: &str) -> Result<FieldName> {
    let usual = file.field();
    let picks_roots = matches!(query, Query::Solve(Solve { root, .. }) | Query::Regions(Regions { root, .. }) if !root.is_empty());
    if usual.as_ref().is_ok_and(|usual| picks_roots || degree(&usual.erased()) <= SMALL_DEGREE) {
        return usual;
    }
    let Ok(smallest) = file.field_with_roots(RootField::Smallest) else { return usual };
    let Ok(usual) = usual else { return Ok(smallest) };
    let (large, small) = (usual.erased(), smallest.erased());
    let (mut lost, kept) = (constant_names(&large), constant_names(&small));
    lost.retain(|name| !kept.contains(name));
    let stored = if let Query::Verify(result) = query { &result.text } else { manifest };
    let texts = query.expressions().1.iter().map(String::as_str).chain([stored]);
    let mut words = texts.flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
    let is_needed = words.any(|word| lost.iter().any(|name| name == word));
    Ok(if is_needed || degree(&small) == degree(&large) { usual } else { smallest })
}

fn degree(field: &AnyField) -> usize {
    match field.structure().kind {
        Kind::Algebraic(step, _) => step.degree().saturating_mul(degree(&step.base)),
        Kind::Transcendental(step, _) => degree(&step.base),
        _ => 1,
    }
}
