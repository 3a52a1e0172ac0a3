//! What the names of a script can stand for. Lists and ideals live in the interpreter, and their items never change.

use std::rc::Rc;

use num_bigint::BigInt;

use super::domains::DomainId;
use super::formulas::NodeId;
use super::words::{NOT_RUN, Role};
use crate::Error;
use crate::format::syntax::cursor::Cursor;
use crate::format::syntax::token::{Place, Token};

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Formula {
	pub(super) node: NodeId,
	pub(super) domain: DomainId,
	pub(super) place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
	Equal,
	Unequal,
	/// With its sign in the plain spelling.
	Inequality(&'static str),
	/// Replaces its left side by its right.
	Rule,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Shape {
	#[default]
	List,
	/// Its order is not the one that was written.
	Set,
	/// Dissolves into a list or a call that holds it.
	Sequence,
	/// Its entries, row by row. It has no arithmetic.
	Matrix,
}

#[derive(Clone)]
pub(super) enum Value<'a> {
	/// It can serve as an exponent, an index or a characteristic.
	Integer(BigInt),
	Formula(Formula),
	Relation(Relation, Formula, Formula),
	List(Shape, usize),
	Ideal(usize),
	Domain(DomainId),
	Text(Token<'a>),
	Function(Role, Token<'a>),
	/// A package whose members are the words of the language.
	Package,
	/// The result of this command, which cannot change the system.
	Unknown(Token<'a>),
	/// Something from elsewhere. It may be named, but any use is refused, with this way out.
	Foreign(Token<'a>, &'static str),
	/// Of a name that this statement may have changed.
	Unread(Rc<Omission<'a>>),
}

/// A statement that was passed over.
pub(super) struct Omission<'a> {
	/// Why it could not be followed.
	pub(super) fault: Error,
	/// Its tokens, if some of them may run again when a name that it has set is used.
	pub(super) procedure: Option<Cursor<'a>>,
	/// Whether it does nothing but define that procedure.
	pub(super) is_definition: bool,
	/// Whether it works on an ideal, or on what was made of one.
	pub(super) uses_ideal: bool,
}

impl Value<'_> {
	/// The fault of this value standing at `at`, in the place of what was `wanted`.
	pub(super) fn misfit(&self, wanted: &str, at: Token) -> Error {
		let found = match self {
			Self::Unknown(source) => {
				return at.fault(format!("this needs the result of `{}`: {NOT_RUN}", source.shown()));
			}
			Self::Foreign(name, way_out) => {
				return unsupported(Token { place: at.place, ..*name }, way_out);
			}
			Self::Unread(omission) => return omission.fault.clone(),
			Self::Integer(_) => "a number",
			Self::Formula(_) => "a formula",
			Self::Relation(Relation::Rule, ..) => "a rule",
			Self::Relation(Relation::Inequality(_), ..) => "an inequality",
			Self::Relation(..) => "an equation",
			Self::List(Shape::Matrix, _) => "a matrix",
			Self::List(..) => "a list",
			Self::Ideal(_) => "an ideal",
			Self::Domain(_) => "a ring",
			Self::Text(_) => "a string",
			Self::Function(..) | Self::Package => "a function",
		};
		at.fault(format!("expected {wanted}, found {found}"))
	}
}

pub(super) fn unsupported(construct: Token, way_out: &str) -> Error {
	construct.fault(format!("`{}` is not supported: {way_out}", construct.shown()))
}

pub(super) struct List<'a> {
	pub(super) items: Vec<Value<'a>>,
	pub(super) depth: usize,
	/// Whether another list was made of it.
	pub(super) is_part: bool,
	/// The fault of using it, if it may have been changed in place.
	pub(super) change: Option<Error>,
}

pub(super) struct Ideal<'a> {
	pub(super) ring: DomainId,
	/// Polynomials and earlier ideals, so that adding a generator copies nothing.
	pub(super) parts: Vec<Value<'a>>,
	/// The number of generators, unless the program chooses them.
	pub(super) count: Option<usize>,
	/// Itself, or the ideal of which it is a basis.
	pub(super) original: usize,
	/// Whether a later ideal contains it.
	pub(super) is_part: bool,
	/// Whether it was only declared, as by Singular's `ideal i;`.
	pub(super) is_blank: bool,
	pub(super) at: Token<'a>,
}

/// A function with what it is given.
pub(super) struct Call<'a> {
	pub(super) name: Token<'a>,
	pub(super) arguments: Vec<Value<'a>>,
	/// Each key with the tokens of its value, which are evaluated only if they matter.
	pub(super) options: Vec<(&'a str, Token<'a>, Cursor<'a>)>,
}

impl<'a> Call<'a> {
	pub(super) fn new(name: Token<'a>, arguments: Vec<Value<'a>>) -> Self {
		Self { name, arguments, options: Vec::new() }
	}

	pub(super) fn misused(&self) -> Error {
		self.name.fault(format!("`{}` is not supported with these arguments: {NOT_RUN}", self.name.shown()))
	}
}
