//! What every reader gives: a file as far as it can be read without a field.

use std::collections::HashSet;

use crate::field::digits::parse_natural;
use crate::field::primality::is_probable_prime;
use crate::format::syntax::cursor::{Piece, deeper};
use crate::format::syntax::exponent::may_have_radicals;
use crate::format::syntax::field_name::MAX_BITS;
use crate::format::syntax::names::{advice_on_non_variable, is_product, looks_like_call};
use crate::format::syntax::radicals::{self, Radical, RootField};
use crate::format::syntax::token::{Kind, Place, Token, excerpt};
use crate::format::syntax::variables::{Names, sort_naturally};
use crate::{Error, Result};

#[derive(Clone, Debug, Default)]
pub(super) struct Outline<'a> {
	/// It is read on demand, so that a caller with a field of its own can ignore it and its faults.
	pub(super) field: Option<Result<Piece<'a>>>,
	/// Smallest first. Without them, every name in the statements is a variable.
	pub(super) variables: Option<Vec<String>>,
	/// The variables that a script's solver does not list among its unknowns.
	pub(super) parameters: Vec<String>,
	/// Names for expressions. Each may use the earlier ones.
	pub(super) definitions: Vec<(String, Piece<'a>)>,
	pub(super) statements: Vec<Piece<'a>>,
	/// Further statements, in which a bare polynomial must not vanish.
	pub(super) inequations: Vec<Piece<'a>>,
	/// Expressions from outside the file, whose roots the field must hold too.
	pub(super) companions: Vec<Piece<'a>>,
	/// Names that only the caller's field or variables can give a meaning, each with the fault otherwise.
	pub(super) doubts: Vec<(String, Error)>,
	/// The doubtful names that the language takes for the imaginary unit.
	pub(super) imaginary_units: Vec<String>,
	/// Where the file says that its unknowns are real, other than by an inequality.
	pub(super) reality: Option<Place>,
	pub(super) warnings: Vec<String>,
}

/// Each name in `piece`, between its neighbours.
pub(super) fn names_in<'p>(piece: &'p Piece) -> impl Iterator<Item = [Token<'p>; 3]> {
	let mut cursor = piece.cursor();
	let next = move || (!cursor.is_done()).then(|| [cursor.previous(), cursor.next(), cursor.peek()]);
	std::iter::from_fn(next).filter(|[_, token, _]| token.kind == Kind::Name)
}

pub(super) fn radicals_in<'p>(piece: &'p Piece) -> Result<Vec<Radical<'p>>> {
	if !may_have_radicals(&piece.text) {
		return Ok(Vec::new());
	}
	let (mut cursor, mut found, mut depth) = (piece.cursor(), Vec::new(), 0usize);
	while !cursor.is_done() {
		match radicals::take(&mut cursor)? {
			Some(radical) => found.push(radical),
			None if cursor.next().is('(') => depth = deeper(depth, cursor.previous())?,
			None => depth -= usize::from(cursor.previous().is(')') && depth > 0),
		}
	}
	Ok(found)
}

impl<'a> Outline<'a> {
	pub(super) fn pieces(&self) -> impl Iterator<Item = &Piece<'a>> {
		self.definitions.iter().map(|(_, piece)| piece).chain(&self.statements).chain(&self.inequations)
	}

	pub(super) fn radicals(&self) -> Result<Vec<Radical<'_>>> {
		let mut found = Vec::new();
		for piece in self.pieces().chain(&self.companions) {
			found.extend(radicals_in(piece)?);
		}
		Ok(found)
	}

	/// The name and the modulus of each generator that the roots and the imaginary unit need.
	pub(super) fn generators(&self, field: RootField) -> Result<Vec<(String, String)>> {
		let found = self.radicals()?;
		let (mut all, mut units) = (radicals::generators(&found, field)?, self.imaginary_units.clone());
		units.extend((units.is_empty() && found.iter().any(Radical::is_imaginary)).then(|| "I".into()));
		all.extend(units.first().map(|unit| (unit.clone(), format!("{unit}^2 + 1"))));
		let is_taken = |name: &String| {
			let is_used = || self.pieces().flat_map(names_in).any(|[_, token, _]| token.name() == **name);
			!self.imaginary_units.contains(name) && (self.variables.iter().flatten().any(|own| own == name) || is_used())
		};
		match all.iter().find(|(name, _)| is_taken(name)).zip(found.first()) {
			Some(((name, _), first)) => Err(first.at.fault(format!("`{name}` is needed as the name of a root: rename that variable"))),
			None => Ok(all),
		}
	}

	/// Names that look like something else are left out, so that the reader refuses them where they stand.
	pub(super) fn variables_besides(&self, constants: &HashSet<String>) -> Result<Vec<String>> {
		if let Some(declared) = &self.variables {
			let has_unit = self.imaginary_units.iter().any(|unit| constants.contains(unit));
			let is_known =
				|name: &String| constants.contains(name) || declared.contains(name) || has_unit && self.imaginary_units.contains(name);
			return match self.doubts.iter().find(|(name, _)| !is_known(name)) {
				Some((_, fault)) => Err(fault.clone()),
				None => Ok(declared.iter().filter(|name| !constants.contains(*name)).cloned().collect()),
			};
		}
		let mut found = Names::default();
		for around @ [_, token, next] in self.statements.iter().chain(&self.inequations).flat_map(names_in) {
			let name = token.name();
			let is_new = !found.contains(&name) && !constants.contains(&*name);
			if is_new && !looks_like_call(token, next) && advice_on_non_variable(around).is_none() {
				found.add(&name, token.place)?;
			}
		}
		let is_known = |name: &str| found.contains(name) || constants.contains(name);
		let mut variables: Vec<_> = found.list.iter().filter(|name| !is_product(name, is_known)).cloned().collect();
		sort_naturally(&mut variables);
		Ok(variables)
	}
}

/// The name of the field that other programs mean by a characteristic. To them 8 means Z/8, not GF(8).
pub(super) fn prime_field(characteristic: &str, place: Place) -> Result<Piece<'static>> {
	let text = match characteristic.trim_start_matches('0') {
		"" => "Q".into(),
		digits if parse_natural(digits).is_some_and(|p| p.bits() > MAX_BITS || is_probable_prime(&p)) => {
			format!("GF({digits})")
		}
		digits => {
			return Err(place
				.fault(format!("the integers modulo {} are not a field: give a prime, or name a field with `--field`", excerpt(digits))));
		}
	};
	Ok(Piece { text: text.into(), place })
}

pub(super) fn warning(place: Place, cause: impl ToString) -> String {
	place.fault(cause).to_string()
}
