//! From a file in any format to a system.

use std::collections::HashSet;

use num_bigint::BigUint;

use super::outline::{Outline, radicals_in};
use super::{json, language, msolve, phcpack, plain, script, suspicions, xml};
use crate::decompose::System;
use crate::field::Field;
use crate::field::constant_names;
use crate::field::erased::AnyField;
use crate::format::syntax::cursor::{Cursor, Piece};
use crate::format::syntax::field_name::FieldName;
use crate::format::syntax::radicals::{self, RootField};
use crate::format::syntax::reader::{NO_INEQUALITIES, Reader};
use crate::format::syntax::token::{Dialect, Place};
use crate::format::syntax::variables;
use crate::poly::{PolyRing, Transport};
use crate::solve::RealSystem;
use crate::{Error, Result};

/// A file of polynomial equations, read as far as is possible without choosing the field.
///
/// The format is recognized by the content: `.poly`, msolve, PHCpack, SymbolicData's XML, this
/// crate's JSON, or a script of Singular, Maple, Mathematica, SymPy, Sage, Magma or Macaulay2. A
/// statement of a script that is not understood is an error if the system may depend on it, and is otherwise
/// passed over with a [warning](Self::warnings).
///
/// ```
/// use chardec::{field::Rationals, format::PolyFile};
///
/// let plain = PolyFile::parse("variables: x < y\nx*y = 1, 2x^2 + y")?.system(Rationals)?;
/// let singular = PolyFile::parse("ring r = 0, (y, x), dp; ideal i = xy - 1, 2x2 + y;")?;
/// assert_eq!(singular.system(Rationals)?.equations(), plain.equations());
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PolyFile<'a> {
	outline: Outline<'a>,
}

impl<'a> PolyFile<'a> {
	/// The greatest length of a text that is read. It may grow in later releases.
	pub const MAX_BYTES: usize = crate::format::syntax::MAX_BYTES;

	/// Finds the field, the variables and the equations in `text`.
	pub fn parse(text: &'a str) -> Result<Self> {
		if text.len() > Self::MAX_BYTES {
			let limit = Self::MAX_BYTES >> 20;
			return Err(Error::Limit(format!("the input exceeds the limit of {limit} MiB")));
		}
		let text = text.trim_start_matches('\u{feff}');
		let outline = if xml::is_xml(text) {
			xml::read(text)
		} else if json::is_json(text) {
			json::read(text)
		} else if plain::has_header(text) {
			plain::read(text)
		} else if let Some(outline) = msolve::read(text).or_else(|| phcpack::read(text)) {
			outline
		} else if let Some(language) = language::recognize(text)? {
			script::read(text, language)
		} else {
			plain::read(text)
		};
		outline.map(|outline| Self { outline })
	}

	/// The field that the file names, or else Q. If that is Q or Q with parameters, it gains generators such
	/// as `sqrt2`, `root3of5` and `I` for the roots in the file.
	///
	/// ```
	/// use chardec::format::PolyFile;
	///
	/// assert_eq!(PolyFile::parse("x = sqrt(8)")?.field()?.to_string(), "Q[sqrt2]/(sqrt2^2 - 2)");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn field(&self) -> Result<FieldName> {
		self.field_with_roots(RootField::OfBases)
	}

	fn named_field(&self) -> Result<FieldName> {
		match &self.outline.field {
			Some(Ok(name)) => FieldName::read(&mut name.cursor()),
			Some(Err(fault)) => Err(fault.clone()),
			None => Ok(FieldName::default()),
		}
	}

	/// The radicand and the index of each real generator of that field. Fails if its degree is too high.
	pub(crate) fn real_roots(&self, field: RootField) -> Result<Vec<(BigUint, u32)>> {
		radicals::real_roots(&self.outline.radicals()?, field)
	}

	pub(crate) fn field_with_roots(&self, roots: RootField) -> Result<FieldName> {
		let named = self.named_field()?;
		let step = |(name, modulus): &(String, String)| format!("[{name}]/({modulus})");
		let steps: String = self.adjoined(&named, roots)?.iter().map(step).collect();
		if steps.is_empty() {
			return Ok(named);
		}
		format!("Q{steps}{}", &named.to_string()[1..]).parse().map_err(|error| match error {
			Error::Syntax { cause, .. } => Error::Invalid(format!("cannot build the field of the roots: {cause}")),
			other => other,
		})
	}

	fn adjoined(&self, named: &FieldName, roots: RootField) -> Result<Vec<(String, String)>> {
		let text = named.to_string();
		let has_unit = self.outline.imaginary_units.iter().any(|unit| text.split(['(', ',', ')']).any(|part| part.trim() == unit));
		if text.starts_with('Q') && !text.contains('[') && !has_unit { self.outline.generators(roots) } else { Ok(Vec::new()) }
	}

	/// Whether the file writes a root or the imaginary unit, for which [`Self::field`] has made a field. It
	/// then asks about that field's [`Embedding`](crate::solve::Embedding), and not about the conjugate ones.
	pub fn has_roots(&self) -> bool {
		let named = match &self.outline.field {
			Some(Err(_)) => Ok(FieldName::default()),
			_ => self.named_field(),
		};
		let has_some = |roots| named.as_ref().is_ok_and(|named| self.adjoined(named, roots).is_ok_and(|all| !all.is_empty()));
		has_some(RootField::OfBases) || has_some(RootField::Smallest)
	}

	/// Whether the file has an inequality, or says that its unknowns are real. Only [`Self::real_system`]
	/// reads it then.
	pub fn is_real(&self) -> bool {
		let has_sign = |piece: &Piece| {
			piece.text.contains(['<', '>', '≤', '≥']) && piece.cursor().tokens().any(|token| token.is('<') || token.is('>'))
		};
		self.outline.reality.is_some() || self.outline.pieces().any(has_sign)
	}

	/// The variables that a script's solver does not list among its unknowns. Over the field that
	/// [`FieldName::with_parameters`] makes of them, the system has its generic solutions.
	///
	/// ```
	/// use chardec::format::PolyFile;
	///
	/// let file = PolyFile::parse("Solve[a x == b, x]")?;
	/// assert_eq!(file.field()?.with_parameters(file.parameters())?.to_string(), "Q(a,b)");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn parameters(&self) -> &[String] {
		&self.outline.parameters
	}

	/// Overrides the file's variables, as a line `variables:` would: `a < x < y`, `y > x > a` or
	/// `y, x, a`.
	pub fn with_variables(mut self, list: &str) -> Result<Self> {
		self.outline.variables = Some(variables::read(Cursor::new(list, Dialect::Plain))?);
		Ok(self)
	}

	/// Makes [`Self::field`] hold the roots in `expression` too, such as a value for a parameter or a conclusion.
	///
	/// ```
	/// use chardec::format::PolyFile;
	///
	/// let file = PolyFile::parse("x^2 = a")?.with_roots_of("2*sqrt(3)")?;
	/// assert_eq!(file.field()?.to_string(), "Q[sqrt3]/(sqrt3^2 - 3)");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn with_roots_of(mut self, expression: &str) -> Result<Self> {
		let piece = Piece { text: expression.to_owned().into(), place: Place::START };
		radicals_in(&Piece { text: expression.into(), ..piece })?;
		self.outline.companions.push(piece);
		Ok(self)
	}

	/// The ring of the system over `field`. Names that belong to the field are dropped from the variables.
	pub fn ring<F: Field>(&self, field: F) -> Result<PolyRing<F>> {
		let variables = self.outline.variables_besides(&constants(&field))?;
		PolyRing::new(field, variables)
	}

	/// The system in that [ring](Self::ring). Denominators are cleared, and become inequations.
	pub fn system<F: Field>(&self, field: F) -> Result<System<F>> {
		match self.outline.reality {
			Some(place) => Err(place.fault(NO_INEQUALITIES)),
			None => {
				let there = Transport::erasing(&self.ring(field)?);
				Ok(self.read(there.ring(), false)?.into_system()?.transported(&there.inverse()))
			}
		}
	}

	/// The system with real unknowns, and with its inequalities.
	pub fn real_system<F: Field>(&self, field: F) -> Result<RealSystem<F>> {
		let there = Transport::erasing(&self.ring(field)?);
		Ok(self.read(there.ring(), true)?.into_real_system()?.transported(&there.inverse()))
	}

	fn read(&self, ring: &PolyRing<AnyField>, is_real: bool) -> Result<Reader> {
		let (outline, constants) = (&self.outline, constants(ring.field()));
		let mut reader = if is_real { Reader::new(ring).with_inequalities() } else { Reader::new(ring) };
		let (known, others): (Vec<_>, Vec<_>) = outline.imaginary_units.iter().partition(|unit| constants.contains(*unit));
		for (unit, known) in others.iter().filter(|unit| !ring.variables().contains(unit)).zip(known.iter().cycle()) {
			reader.define(unit, &mut Cursor::new(known, Dialect::Plain))?;
		}
		for (name, value) in &outline.definitions {
			reader.define(name, &mut value.cursor())?;
		}
		for (pieces, vanishes) in [(&outline.statements, true), (&outline.inequations, false)] {
			for piece in pieces {
				reader.statement(&mut piece.cursor(), vanishes)?;
			}
		}
		Ok(reader)
	}

	/// What is valid over `field` but probably not what was meant, in words for people.
	///
	/// ```
	/// use chardec::{field::Rationals, format::PolyFile};
	///
	/// assert!(PolyFile::parse("x^2 = pi")?.warnings(&Rationals)[0].contains("`pi`"));
	/// assert!(PolyFile::parse("variables: x, pi\nx^2 = pi")?.warnings(&Rationals).is_empty());
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn warnings<F: Field>(&self, field: &F) -> Vec<String> {
		let mut warnings = self.outline.warnings.clone();
		if self.outline.variables.is_none() {
			warnings.extend(suspicions::on_undeclared_names(&self.outline.statements, &constants(field)));
		}
		warnings
	}
}

fn constants<F: Field>(field: &F) -> HashSet<String> {
	constant_names(field).into_iter().collect()
}
