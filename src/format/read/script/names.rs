//! Names: their values, and the symbols that they are without one.

use super::domains::{DomainId, SYMBOLIC};
use super::formulas::{Node, NodeId};
use super::interpreter::{Binding, Interpreter, Origin, Symbol};
use super::table::Habit;
use super::value::{Formula, Value, unsupported};
use super::words::{NOT_RUN, Role};
use crate::Result;
use crate::format::syntax::names::{is_among, is_function};
use crate::format::syntax::reader::not_a_polynomial;
use crate::format::syntax::spelling::canonical;
use crate::format::syntax::token::{Kind, Token, excerpt};
use crate::work::TryVec;

/// How long a chain of names may be that got their values after their use.
const LATE_ROUNDS: usize = 64;

impl<'a> Interpreter<'a> {
	/// The one symbol with this key.
	pub(super) fn symbol(&mut self, key: &str, origin: Origin, domain: DomainId, at: Token<'a>) -> Value<'a> {
		let place = self.symbols_by_key.get(key).copied().unwrap_or_else(|| {
			let place = self.symbols.len();
			let (node, name) = (self.formulas.add(Node::Symbol(place as u32)), canonical(key).into());
			self.symbols.push(Symbol { key: key.into(), name, node, origin, first_use: at, looks_like_function: true, assumption: None });
			self.symbols_by_key.insert(key.into(), place);
			place
		});
		let (symbol, next) = (&mut self.symbols[place], self.cursor.peek());
		symbol.looks_like_function &= origin == Origin::Free && next.is('(') && at.touches(next) && !self.table.has(Habit::Juxtaposition);
		if origin == Origin::Declared {
			symbol.origin = origin;
		}
		Value::Formula(Formula { node: symbol.node, domain, place: at.place })
	}

	/// The place among the symbols of a value that is one.
	pub(super) fn as_symbol(&self, value: &Value) -> Option<usize> {
		let Value::Formula(formula) = value else { return None };
		let Node::Symbol(place) = self.formulas.node(formula.node) else { return None };
		Some(place as usize)
	}

	/// The bracket with which the next token starts a call.
	pub(super) fn opens_call(&self) -> bool {
		self.cursor.peek().is(self.table.call_bracket) && !self.cursor.follows_line_end()
	}

	/// The value of the name that has just been passed.
	pub(super) fn named(&mut self, name: Token<'a>) -> Result<Value<'a>> {
		let next = self.cursor.peek();
		let is_python = self.table.has(Habit::PythonLiterals);
		if is_python && next.kind == Kind::Quoted && name.touches(next) {
			return self.prefixed_string(name);
		}
		if self.bindings.contains_key(name.text) {
			return self.lookup(name.text, name);
		}
		let is_called = self.opens_call();
		let role = self.roles.get(name.text).copied();
		if let Some(way_out) = role.and_then(Role::way_out) {
			return Err(unsupported(name, way_out));
		}
		match role {
			Some(Role::Assigns(0)) => Err(unsupported(name, NOT_RUN)),
			Some(Role::Flag | Role::Reals) => Ok(Value::Unknown(name)),
			_ if self.is_package(name) && (next.text == "." || !is_python) => Ok(Value::Package),
			Some(role) if is_called || !self.table.has(Habit::FreeSymbols) || self.is_word_here(role) => self.word(role, name),
			_ if is_python && next.text == "." && self.cursor.second().text == "symbols" => {
				Err(unsupported(name, "it is not imported, so add `import sympy as ...`"))
			}
			_ if is_function(name.text) && (is_called || next.kind == Kind::Name || next.is_number()) => Err(not_a_polynomial(name)),
			_ => self.unbound(name),
		}
	}

	/// A part of a Python script may use SymPy's usual names without the import.
	pub(super) fn is_package(&self, name: Token) -> bool {
		match self.value_of(name.text) {
			Some(value) => matches!(value, Value::Package),
			None if self.table.has(Habit::PythonLiterals) => is_among(name.text, "sympy sp sym"),
			None => self.roles.get(name.text) == Some(&Role::Package),
		}
	}

	/// Whether a word that is not called still is no symbol.
	fn is_word_here(&self, role: Role) -> bool {
		let next = self.cursor.peek();
		match role {
			Role::Rationals | Role::Integers | Role::Residues | Role::Solver(_) => true,
			Role::Setting | Role::Shows => {
				next.kind == Kind::Quoted || next.text == "@" || next.is('[') && self.cursor.second().text == "real"
			}
			_ => false,
		}
	}

	/// A name without a value, and the indices behind it.
	fn unbound(&mut self, name: Token<'a>) -> Result<Value<'a>> {
		let is_short = name.text.chars().skip(1).all(|c| c.is_ascii_digit());
		// Where nothing else can be meant, `a(x + 1)` is a product.
		let may_multiply = is_short && self.table.has(Habit::FreeSymbols) && !self.table.has(Habit::BracketsEvaluate);
		let may_have_entries = self.table.has(Habit::FreeSymbols) || self.indexed.contains_key(name.text);
		if self.opens_index() && may_have_entries {
			let keys = self.indexed_keys(name)?;
			let values = keys.iter().map(|key| self.lookup(key, name)).try_vec()?;
			return self.sequence_of(values);
		} else if self.opens_index() || self.opens_call() && name.touches(self.cursor.peek()) && !may_multiply {
			return Err(unsupported(name, NOT_RUN));
		} else if self.indexed.get(name.text) == Some(&true) {
			return Err(name.fault(format!("`{}` was filled entry by entry: write it as one list", name.shown())));
		}
		self.lookup(name.text, name)
	}

	/// Whether the next token starts the index of a name such as `x[1]`, or Singular's `x(1)`.
	pub(super) fn opens_index(&self) -> bool {
		!self.cursor.follows_line_end() && self.table.index_bracket.is_some_and(|bracket| self.cursor.peek().is(bracket))
	}

	/// The keys of `stem` with the indices under the cursor. Singular's `x(1..3)` has three.
	pub(super) fn indexed_keys(&mut self, stem: Token<'a>) -> Result<Vec<String>> {
		let mut keys = vec![stem.text.to_owned()];
		while self.opens_index() {
			// Anything but a number would make this a call of a function that is not known.
			let first = self.cursor.second();
			if !(first.kind == Kind::Integer || matches!(self.value_of(first.text), Some(Value::Integer(_)))) {
				return Err(unsupported(stem, NOT_RUN));
			}
			let opening = self.cursor.next();
			let indices = self.enclosed(opening, 2, Self::comma_list)?;
			let is_range = matches!(indices[..], [Value::List(..)]);
			let indices = self.spliced(indices)?;
			let indices = indices.iter().map(|index| index_text(index, stem)).try_vec()?;
			let choices = if is_range { indices } else { vec![indices.join(",")] };
			self.spend(keys.len().saturating_mul(choices.len()).saturating_mul(1 + keys[0].len() / 32))?;
			keys = keys.iter().flat_map(|key| choices.iter().map(move |index| format!("{key}[{index}]"))).collect();
			self.indexed.entry(stem.text).or_insert(false);
		}
		Ok(keys)
	}

	pub(super) fn lookup(&mut self, key: &str, at: Token<'a>) -> Result<Value<'a>> {
		if let Some(binding) = self.bindings.get_mut(key) {
			binding.is_read = true;
			let value = binding.value.clone();
			if let Value::Unread(_) = value {
				return Err(value.misfit("", at));
			}
			let is_other = |place: usize| self.symbols[place].key != key || self.symbols[place].assumption.is_some();
			if self.is_quoted && (self.as_symbol(&value).is_none_or(is_other) || is_among(key, self.table.constants)) {
				return Err(at.fault(format!("`{}` has a value that a string does not see: drop the quotes", at.shown())));
			}
			return match self.with_late_values(value, at)? {
				Value::Formula(formula) => Ok(Value::Formula(Formula { place: at.place, ..formula })),
				value => Ok(value),
			};
		}
		let is_given = self.is_quoted && !is_among(key, self.table.constants) || self.imported_letters.contains(key);
		match key {
			_ if self.table.has(Habit::ShortMonomials) && key == at.text => self.singular_name(at),
			_ if is_among(key, self.table.given_symbols) => Ok(self.symbol(key, Origin::Given, SYMBOLIC, at)),
			_ if is_among(key, self.table.imaginary_units) && !is_given => Ok(self.symbol(key, Origin::Free, SYMBOLIC, at)),
			_ if self.table.has(Habit::FreeSymbols) => {
				Ok(self.symbol(key, if is_given { Origin::Given } else { Origin::Free }, SYMBOLIC, at))
			}
			_ if is_among(key, self.table.constants) => {
				Err(unsupported(at, "coefficients must be in the ring's field, so declare it or give a field that has it"))
			}
			_ => Err(not_declared(&canonical(key), at)),
		}
	}

	/// Maple and Mathematica evaluate a formula anew whenever it is used.
	pub(super) fn with_late_values(&mut self, value: Value<'a>, at: Token<'a>) -> Result<Value<'a>> {
		if self.late_values.is_empty() || !matches!(value, Value::Formula(_) | Value::Relation(..) | Value::List(..)) {
			return Ok(value);
		}
		self.mapped(value, &mut |this, mut formula| {
			for _ in 0..LATE_ROUNDS {
				let nodes = this.nodes_of(formula)?;
				let mut late = nodes.iter().filter_map(|node| this.late_values.get(node)).peekable();
				if late.peek().is_none() {
					return Ok(formula);
				} else if late.any(Option::is_none) {
					this.expect_read(&nodes)?;
					break;
				}
				formula.node = this.formulas.substitute(&nodes, |node| *this.late_values.get(&node)?);
			}
			Err(at.fault(format!("`{}` holds a name that is defined by itself, or is no longer a formula", at.shown())))
		})
	}

	/// Fails if a statement that was passed over may have given one of these symbols a value.
	fn expect_read(&self, nodes: &[NodeId]) -> Result<()> {
		for place in self.formulas.symbols_among(nodes) {
			if let Some(Value::Unread(omission)) = self.value_of(&self.symbols[place].key) {
				return Err(omission.fault.clone());
			}
		}
		Ok(())
	}

	pub(super) fn bind(&mut self, key: &str, value: Value<'a>, at: Token<'a>) -> Result<()> {
		if key.ends_with(']') {
			self.indexed.insert(at.text, self.table.has(Habit::FreeSymbols));
		} else if self.indexed.contains_key(key) && self.table.has(Habit::FreeSymbols) {
			return Err(at.fault(format!("`{}` gets a value after its entries were used: give it first", at.shown())));
		}
		self.expect_no_delayed_use(key, at)?;
		self.set(key, value, at);
		Ok(())
	}

	/// What `:=` has defined was evaluated at once, so the values that it may hold must stay.
	pub(super) fn expect_no_delayed_use(&self, key: &str, at: Token) -> Result<()> {
		match self.bindings.get(key) {
			Some(old) if self.has_delayed_value && old.is_read && !matches!(old.value, Value::Unread(_) | Value::Unknown(_)) => {
				Err(at.fault("a value that changes after a `:=` is not supported: define with `=`"))
			}
			_ => Ok(()),
		}
	}

	pub(super) fn set(&mut self, key: &str, value: Value<'a>, at: Token<'a>) {
		if let Some(&Symbol { node, origin: Origin::Free, .. }) = self.symbol_of(key) {
			match self.formula(value.clone(), at).ok().map(|formula| formula.node) {
				Some(own) if own == node => self.late_values.remove(&node),
				late => self.late_values.insert(node, late),
			};
		}
		let old = self.bindings.insert(key.into(), Binding { value, at, is_read: false });
		// What was asked of an ideal before it was filled is no question.
		if let Some(Binding { value: Value::Ideal(id), .. }) = old {
			let original = self.ideals[id].original;
			if self.ideals[original].is_blank {
				self.asked_ideals.retain(|&asked| asked != original);
			}
		}
		self.journal.bindings.push((key.into(), old));
	}

	pub(super) fn forget(&mut self, name: Token) -> Result<()> {
		let key = if name.kind == Kind::Quoted { name.content() } else { name.text };
		if self.indexed.get(key) == Some(&true) || key.contains(['[', '*']) {
			return Err(unsupported(name, "clear all names, or whole ones that have no entries"));
		}
		self.expect_no_delayed_use(key, name)?;
		if let Some(Binding { value: Value::Ideal(id), .. }) = self.bindings.remove(key) {
			self.discarded.push(self.ideals[id].original);
		}
		self.types.remove(key);
		if let Some(&Symbol { node, .. }) = self.symbol_of(key) {
			self.late_values.remove(&node);
		}
		Ok(())
	}
}

pub(super) fn index_text(index: &Value, stem: Token) -> Result<String> {
	match index {
		Value::Integer(index) if u32::try_from(index).is_ok() => Ok(index.to_string()),
		_ => Err(unsupported(stem, "an index must be a natural number, and functions are not followed")),
	}
}

pub(super) fn not_declared(name: &str, at: Token) -> crate::Error {
	at.fault(format!("`{}` is not declared: declare it as a variable, or give it a value first", excerpt(name)))
}
