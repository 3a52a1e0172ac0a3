//! The state of a script that is being read.

use std::collections::{HashMap, HashSet};

use super::domains::{DomainId, Domains};
use super::doubts::Omissions;
use super::formulas::{Formulas, NodeId};
use super::table::Table;
use super::value::{Formula, Ideal, List, Shape, Value};
use super::words::Role;
use crate::format::read::language::Language;
use crate::format::syntax::cursor::{Cursor, MAX_NESTING, Piece, too_deep};
use crate::format::syntax::token::{Place, Token};
use crate::{Error, Result};

/// The items that a script may copy or visit, besides two for each of its bytes. Without a limit, a few
/// lines that double a list would fill the memory.
const ALLOWANCE: usize = 4_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
	/// A name without a value. A value that it gets later replaces it in earlier formulas.
	Free,
	/// Known without a declaration.
	Given,
	/// Its declaration gives it a place in the order of the variables.
	Declared,
}

pub(super) struct Symbol<'a> {
	/// What the program knows it by.
	pub(super) key: String,
	/// What the script calls it.
	pub(super) name: String,
	pub(super) node: NodeId,
	pub(super) origin: Origin,
	pub(super) first_use: Token<'a>,
	/// Whether it was only ever followed by a bracket.
	pub(super) looks_like_function: bool,
	/// For a real symbol, how it compares with 0, if that is known.
	pub(super) assumption: Option<&'static str>,
}

pub(super) struct Binding<'a> {
	pub(super) value: Value<'a>,
	pub(super) at: Token<'a>,
	pub(super) is_read: bool,
}

/// Two sides and the sign between them. The right one is 0 if it is missing.
#[derive(Clone, Copy)]
pub(super) struct Statement {
	pub(super) left: Formula,
	pub(super) right: Option<Formula>,
	pub(super) sign: &'static str,
}

/// A system that the script asks about.
#[derive(Default)]
pub(super) struct Question {
	pub(super) statements: Vec<Statement>,
	/// Places among the symbols, greatest first.
	pub(super) unknowns: Vec<usize>,
	/// The places of all the symbols in the statements.
	pub(super) symbols: Vec<usize>,
	pub(super) ring: Option<DomainId>,
	pub(super) field: Option<Result<Piece<'static>>>,
	/// Where the real numbers are named as the domain.
	pub(super) reality: Option<Place>,
	/// Whether there are assumptions on the symbols that the solver does not heed.
	pub(super) ignores_assumptions: bool,
}

/// What a statement has changed before it failed.
#[derive(Default)]
pub(super) struct Journal<'a> {
	pub(super) bindings: Vec<(String, Option<Binding<'a>>)>,
	/// The lists that have become parts of others.
	pub(super) parts: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Interpreter<'a> {
	pub(super) table: Table,
	pub(super) roles: HashMap<&'static str, Role>,
	pub(super) cursor: Cursor<'a>,
	/// How deep the cursor is in brackets, powers and calls.
	pub(super) depth: usize,
	/// Whether the cursor is inside brackets, where a line end means nothing.
	pub(super) is_enclosed: bool,
	/// Whether the cursor is inside a string, whose names are symbols.
	pub(super) is_quoted: bool,
	/// Whether the last brackets ended in a comma, which makes Python's `(f,)` a tuple.
	pub(super) ends_in_comma: bool,
	/// The list of the `&&` in this statement.
	pub(super) growing_list: Option<usize>,
	allowance: usize,

	pub(super) formulas: Formulas,
	pub(super) domains: Domains,
	pub(super) lists: Vec<List<'a>>,
	pub(super) ideals: Vec<Ideal<'a>>,
	pub(super) symbols: Vec<Symbol<'a>>,
	pub(super) symbols_by_key: HashMap<String, usize>,

	pub(super) bindings: HashMap<String, Binding<'a>>,
	/// The names that were used with an index, and whether such an entry was given a value.
	pub(super) indexed: HashMap<&'a str, bool>,
	/// The free symbols that have got a value since; `None` if that is no formula.
	pub(super) late_values: HashMap<NodeId, Option<NodeId>>,
	/// The names in `R.<x, y> = ...`, for the ring on the right.
	pub(super) generator_names: Vec<Token<'a>>,
	/// Singular's one ring, and the types of its variables.
	pub(super) base_ring: Option<DomainId>,
	pub(super) types: HashMap<String, &'a str>,
	/// Whether Mathematica's `:=` has been used.
	pub(super) has_delayed_value: bool,
	/// Whether Python must know a symbol before its use, and those that `import *` has brought.
	pub(super) needs_declarations: bool,
	pub(super) imported_letters: HashSet<String>,
	/// Whether it imports a module that might change the lists that it is given.
	pub(super) imports_unknown_code: bool,

	pub(super) question: Option<Question>,
	pub(super) asked_ideals: Vec<usize>,
	/// The ideals whose names were taken away.
	pub(super) discarded: Vec<usize>,
	/// New lists and ideals that stood as statements of their own, and the first equation that did.
	pub(super) shown: Vec<(Token<'a>, Value<'a>)>,
	pub(super) loose_equation: Option<Token<'a>>,
	/// The warning that variables which the script eliminates are kept.
	pub(super) elimination: Option<String>,

	pub(super) journal: Journal<'a>,
	pub(super) omissions: Omissions,
}

impl<'a> Interpreter<'a> {
	pub(super) fn new(text: &'a str, language: Language) -> Self {
		let table = Table::of(language);
		Self {
			roles: table.roles(),
			cursor: Cursor::new(text, table.spelling),
			table,
			allowance: ALLOWANCE + 2 * text.len(),
			..Self::default()
		}
	}

	pub(super) fn value_of(&self, name: &str) -> Option<&Value<'a>> {
		self.bindings.get(name).map(|binding| &binding.value)
	}

	pub(super) fn symbol_of(&self, key: &str) -> Option<&Symbol<'a>> {
		self.symbols_by_key.get(key).map(|&place| &self.symbols[place])
	}

	/// What a word of the language does, unless the script has taken its name for something else.
	pub(super) fn role(&self, word: Token) -> Option<Role> {
		match self.value_of(word.text) {
			Some(Value::Function(role, _)) => Some(*role),
			Some(_) => None,
			None => self.roles.get(word.text).copied(),
		}
	}

	pub(super) fn spend(&mut self, items: usize) -> Result<()> {
		self.allowance = self.allowance.saturating_sub(items);
		if self.is_exhausted() { Err(too_large(self.cursor.previous().place)) } else { Ok(()) }
	}

	pub(super) fn is_exhausted(&self) -> bool {
		self.allowance == 0
	}

	/// Notes that another list was made of this one, so that it is no system of its own.
	pub(super) fn absorb(&mut self, list: usize) {
		if !std::mem::replace(&mut self.lists[list].is_part, true) {
			self.journal.parts.push(list);
		}
	}

	/// Goes `levels` deeper. The caller puts the old depth back.
	pub(super) fn descend(&mut self, levels: usize, at: Token) -> Result<usize> {
		self.depth += levels;
		if self.depth > MAX_NESTING { Err(too_deep(at.place)) } else { Ok(self.depth - levels) }
	}

	/// The values, with each sequence among them replaced by its items.
	pub(super) fn spliced(&mut self, values: Vec<Value<'a>>) -> Result<Vec<Value<'a>>> {
		let mut all = Vec::with_capacity(values.len());
		for value in values {
			match value {
				Value::List(Shape::Sequence, id) => {
					self.absorb(id);
					all.extend(self.items(id)?);
				}
				_ => all.push(value),
			}
		}
		Ok(all)
	}

	pub(super) fn list(&mut self, shape: Shape, items: Vec<Value<'a>>) -> Result<Value<'a>> {
		let (items, mut depth) = (self.spliced(items)?, 0);
		for item in &items {
			if let Value::List(_, id) = item {
				self.absorb(*id);
				depth = depth.max(self.lists[*id].depth + 1);
			}
		}
		if depth >= MAX_NESTING / 2 {
			return Err(too_deep(self.cursor.previous().place));
		}
		self.lists.push(List { items, depth, is_part: false, change: None });
		Ok(Value::List(shape, self.lists.len() - 1))
	}

	pub(super) fn items(&mut self, list: usize) -> Result<Vec<Value<'a>>> {
		let weight = |item: &Value| {
			if let Value::Integer(n) = item { 1 + n.bits() as usize / 512 } else { 1 }
		};
		self.spend(self.known_items(list)?.iter().map(weight).sum())?;
		Ok(self.lists[list].items.clone())
	}

	pub(super) fn known_items(&self, list: usize) -> Result<&[Value<'a>]> {
		self.lists[list].change.clone().map_or(Ok(&self.lists[list].items), Err)
	}

	/// What the values and all lists among them hold. With `opens_ideals`, their generators too.
	pub(super) fn flattened(&mut self, mut pending: Vec<Value<'a>>, opens_ideals: bool) -> Result<Vec<Value<'a>>> {
		let mut leaves = Vec::new();
		pending.reverse();
		while let Some(value) = pending.pop() {
			match value {
				Value::List(_, id) => pending.extend(self.items(id)?.into_iter().rev()),
				Value::Ideal(id) if opens_ideals => {
					let original = self.ideals[id].original;
					self.spend(self.ideals[original].parts.len())?;
					pending.extend(self.ideals[original].parts.iter().rev().cloned());
				}
				_ => leaves.push(value),
			}
		}
		Ok(leaves)
	}
}

pub(super) fn too_large(place: Place) -> Error {
	place.fault("this exceeds the limit on the size of an expansion")
}
