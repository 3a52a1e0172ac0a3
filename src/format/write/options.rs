//! The choices that all writers follow.

/// The form of a written result.
///
/// In the scripts, a name that the language has reserved or cannot spell is replaced, and a comment
/// says so.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
	/// For people. Its layout may change.
	#[default]
	Text,
	/// For programs.
	Json,
	/// A part of a document that uses the package `amssymb`.
	Latex,
	/// A Singular script.
	Singular,
	/// A Maple script.
	Maple,
	/// A Python script that uses SymPy.
	Sympy,
}

/// Writes results.
///
/// Besides the errors of the writer, its methods fail with an [`Error`](crate::Error) inside the
/// [`io::Error`](std::io::Error) if the format cannot express the field, or if an addition cannot be computed.
/// Nothing has been written then.
///
/// ```
/// use chardec::format::{Format, Report};
/// use chardec::{PolyRing, field::Rationals, order::Lex};
///
/// let basis = PolyRing::new(Rationals, ["x"])?.ideal(["2*x^2 - 1"])?.basis(Lex)?;
/// let mut out = Vec::new();
/// Report::new(Format::Sympy).monic(true).write_basis(&basis, &mut out)?;
/// assert!(String::from_utf8(out)?.contains("x**2 - Rational(1, 2)"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Report {
	pub(in crate::format) format: Format,
	pub(super) monic: bool,
	pub(super) ritt: bool,
	pub(super) generic_basis: bool,
	pub(super) digits: Option<u32>,
	pub(super) real: bool,
	pub(super) exact: bool,
	pub(super) nonnegative_residues: bool,
}

impl Report {
	/// A writer of `format`.
	pub fn new(format: Format) -> Self {
		Self { format, ..Self::default() }
	}

	/// Writes monic polynomials, in place of the field's canonical multiples.
	#[must_use]
	pub fn monic(mut self, monic: bool) -> Self {
		self.monic = monic;
		self
	}

	/// Adds each pair's Ritt characteristic set.
	#[must_use]
	pub fn ritt(mut self, ritt: bool) -> Self {
		self.ritt = ritt;
		self
	}

	/// Adds each pair's reduced basis over the field of its free variables, always monic.
	#[must_use]
	pub fn generic_basis(mut self, generic_basis: bool) -> Self {
		self.generic_basis = generic_basis;
		self
	}
}
