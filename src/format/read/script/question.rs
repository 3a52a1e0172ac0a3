//! The system that a script asks about, and its outline.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::domains::{NUMBERS, SYMBOLIC};
use super::interpreter::{Interpreter, Origin, Question, Statement, Symbol, too_large};
use super::names::not_declared;
use super::rings::expect_name;
use super::table::Habit;
use super::translation::{Parts, spelled};
use super::value::{Relation, Value, unsupported};
use super::words::is_built_in;
use crate::format::read::outline::{Outline, warning};
use crate::format::syntax::cursor::{Cursor, Piece};
use crate::format::syntax::names::{is_among, is_product};
use crate::format::syntax::reader::not_a_polynomial;
use crate::format::syntax::token::{Dialect, Token};
use crate::format::syntax::variables::{Names, sort_naturally};
use crate::work::{Arrange, TryVec};
use crate::{Error, Result};

const VARIABLE_LISTS: &str = "variables vars var unknowns gens";

impl<'a> Interpreter<'a> {
	pub(super) fn statements(&mut self, values: Vec<Value<'a>>, vanishes: bool, at: Token<'a>) -> Result<Vec<Statement>> {
		let values = self.flattened(values, true)?;
		let statement = |value| {
			let (left, right, sign) = match self.parsed(value)? {
				Value::Relation(Relation::Equal, left, right) => (left, Some(right), "="),
				Value::Relation(Relation::Unequal, left, right) => (left, Some(right), "!="),
				Value::Relation(Relation::Inequality(sign), left, right) => (left, Some(right), sign),
				value => (self.formula(value, at)?, None, if vanishes { "=" } else { "!=" }),
			};
			Ok(Statement { left, right, sign })
		};
		values.into_iter().map(statement).try_vec()
	}

	pub(super) fn unknowns(&mut self, values: Vec<Value<'a>>, at: Token<'a>) -> Result<Vec<usize>> {
		let values = self.flattened(values, false)?;
		values.iter().map(|value| self.as_symbol(value).ok_or_else(|| value.misfit("the name of an unknown", at))).try_vec()
	}

	/// The field that an option or a variable gives.
	pub(super) fn named_field(&mut self, key: Token<'a>, value: Value<'a>) -> Result<Result<Piece<'static>>> {
		let field = match value {
			Value::Integer(_) => self.residues_modulo(&value, key)?,
			// SymPy's "GF(8)" is not ours.
			Value::Text(text) if key.text == "domain" && ["GF", "FF"].iter().any(|start| text.content().starts_with(start)) => {
				self.parsed(value)?
			}
			Value::Text(text) => {
				let Piece { text, place } = Cursor::within(text, Dialect::Plain).rest();
				return Ok(Ok(Piece { text: text.into_owned().into(), place }));
			}
			_ => value,
		};
		match field {
			Value::Domain(id) if !self.domains.is_polynomial(id) => {
				let name = self.domains.field_name(id);
				self.spend(name.as_ref().map_or(0, |name| name.text.len().min(4096).pow(2)))?;
				Ok(name)
			}
			_ => Err(field.misfit("a prime or a field", key)),
		}
	}

	pub(super) fn warn_of_elimination(&mut self, at: Token) {
		let cause = "the whole system is read: to eliminate variables, run `groebner --eliminate`";
		self.elimination.get_or_insert_with(|| warning(at.place, cause));
	}

	/// The value that one of these names ends with.
	fn take_named(&mut self, names: &str, fits: fn(&Value) -> bool) -> Result<Option<(Token<'a>, Value<'a>)>> {
		let fits = |value: &Value| fits(value) || matches!(value, Value::Unread(_));
		let found = names.split(' ').find(|name| self.value_of(name).is_some_and(fits));
		let Some(binding) = found.and_then(|name| self.bindings.remove(name)) else {
			return Ok(None);
		};
		Ok(Some((binding.at, self.with_late_values(binding.value, binding.at)?)))
	}

	/// Without a solver to say which list is which, their names and contents must.
	fn question_of_lists(&mut self, warnings: &mut Vec<String>) -> Result<Question> {
		let (mut question, end) = (Question::default(), self.cursor.peek());
		if let Some(fault) = self.omissions.list.take() {
			return Err(fault);
		} else if self.table.has(Habit::Typed) {
			return Err(end.fault("expected a `ring`, and an `ideal` with its generators"));
		} else if let Some(at) = self.loose_equation {
			return Err(at.fault("this formula stands outside the list of equations: put all in one list"));
		}
		let is_list = |value: &Value| matches!(value, Value::List(..));
		if let Some((key, value)) = self.take_named("field characteristic", |value| !matches!(value, Value::Formula(_)))? {
			question.field = Some(self.named_field(key, value)?);
			self.take_named("moduli", is_list)?;
			self.take_named("field_characteristic", |_| true)?;
		}
		let inequations = self.take_named("inequations", is_list)?;
		let mut unknowns = self.take_named(VARIABLE_LISTS, is_list)?;
		let mut named: Vec<_> = self.bindings.values().collect();
		named.arrange_by_key(|binding| binding.at.offset);
		let is_unused = |value: &Value| {
			matches!(value, Value::Integer(_) | Value::Relation(..) | Value::Domain(_))
				|| matches!(value, Value::Formula(_)) && self.as_symbol(value).is_none()
		};
		let is_late = |at: Token| self.symbols_by_key.contains_key(at.text);
		if let Some(unused) =
			named.iter().find(|own| !own.is_read && is_unused(&own.value) && !is_late(own.at) && self.table.has(Habit::FreeSymbols))
		{
			warnings.push(warning(unused.at.place, format!("`{}` is defined, but is no part of the system", unused.at.shown())));
		}
		let mut lists: Vec<_> = named.iter().map(|own| (own.at, own.value.clone())).chain(self.shown.clone()).collect();
		let mut seen = HashSet::new();
		lists.retain(|(_, value)| matches!(value, Value::List(_, id) if !self.lists[*id].is_part && seen.insert(*id)));
		let is_bare =
			|value: &Value| matches!(value, Value::List(_, id) if self.lists[*id].items.iter().all(|item| self.as_symbol(item).is_some()));
		let bare: Vec<_> = lists.iter().map(|(_, list)| is_bare(list)).collect();
		if let (None, [first, second]) = (&unknowns, &bare[..])
			&& first != second
		{
			unknowns = Some(lists.remove(usize::from(*second)));
		}
		let (at, equations) = match &lists[..] {
			[] => {
				return Err(end.fault("there is no list of equations, no ideal and no call to a solver"));
			}
			[_] => lists.remove(0),
			[_, (second, _), ..] => {
				return Err(second.fault("only one list of equations can be read: call a solver on one"));
			}
		};
		let equations = self.with_late_values(equations, at)?;
		question.statements = self.statements(vec![equations], true, at)?;
		if let Some((at, list)) = inequations {
			question.statements.extend(self.statements(vec![list], false, at)?);
		}
		if let Some((at, list)) = unknowns {
			let names = self.flattened(vec![list], false)?.into_iter().map(|name| self.parsed(name)).try_vec()?;
			question.unknowns = self.unknowns(names, at)?;
		}
		Ok(question)
	}

	pub(super) fn into_outline(mut self) -> Result<Outline<'static>> {
		let mut outline = Outline { warnings: Vec::from_iter(self.elimination.take()), ..Outline::default() };
		// The script must have a question that is read, or none at all.
		if let Some(fault) = &self.omissions.question
			&& (!self.is_asked() || self.omissions.ideal.is_some())
		{
			return Err(fault.clone());
		}
		if let Some(fault) = self.omissions.ideal.take().filter(|_| !self.is_asked()) {
			return Err(fault);
		}
		let question = match (self.subject_ideal()?, self.question.take()) {
			(_, Some(question)) => question,
			(Some(id), None) => {
				let statements = self.statements(vec![Value::Ideal(id)], true, self.ideals[id].at)?;
				Question { statements, ring: Some(self.ideals[id].ring), ..Question::default() }
			}
			(None, None) => self.question_of_lists(&mut outline.warnings)?,
		};
		outline.warnings.extend(self.omissions.note());
		outline.reality = question.reality;
		let sides = question.sides();
		let mut domain = NUMBERS;
		for side in sides.iter().filter(|_| question.ring.is_none()) {
			domain = self.domains.join(domain, side.domain).ok_or_else(|| side.place.fault("this mixes different rings"))?;
		}
		let parts = Parts::of(&self.formulas, &sides);
		match question.ring.unwrap_or(domain) {
			NUMBERS | SYMBOLIC => {
				outline.variables = Some(self.symbolic_variables(&question.unknowns, &parts.symbols, &mut outline.doubts)?);
				outline.field = question.field;
				let is_unit = |name: &&String| is_among(name, self.table.imaginary_units);
				outline.imaginary_units = outline.doubts.iter().map(|(name, _)| name).filter(is_unit).cloned().collect();
				if !question.unknowns.is_empty() {
					let listed: HashSet<_> = question.unknowns.iter().map(|&place| &self.symbols[place].name).collect();
					let others = outline.variables.iter().flatten().filter(|name| !listed.contains(name));
					outline.parameters = others.cloned().collect();
				}
				if !question.ignores_assumptions {
					self.state_assumptions(&[&question.unknowns[..], &parts.symbols].concat(), &mut outline)?;
				}
			}
			ring if self.domains.is_polynomial(ring) && question.field.is_none() => {
				self.domains.expect_distinct_names(ring)?;
				let (variables, field) = self.domains.split(ring);
				outline.variables = Some(variables.into_iter().rev().collect());
				outline.field = Some(self.domains.field_name(field));
			}
			ring => {
				return Err(self.domains.all[ring].place.fault("the equations must be polynomials of one ring over a field"));
			}
		}
		self.translate(&question.statements, &parts, &mut outline)?;
		Ok(outline)
	}

	/// Unknowns are all real or all complex, so a mixture is refused.
	fn state_assumptions(&self, places: &[usize], outline: &mut Outline) -> Result<()> {
		let mut symbols: Vec<_> = BTreeSet::from_iter(places).into_iter().map(|&place| &self.symbols[place]).collect();
		symbols.retain(|symbol| outline.doubts.iter().all(|(name, _)| *name != symbol.name));
		let Some(first) = symbols.iter().find(|symbol| symbol.assumption.is_some()) else {
			return Ok(());
		};
		outline.reality = Some(first.first_use.place);
		for Symbol { name, assumption, first_use, .. } in &symbols {
			match *assumption {
				None => {
					return Err(first_use.fault(format!(
						"`{name}` is complex and `{}` is real, and mixed assumptions are not read: declare all as real",
						first.name
					)));
				}
				Some("") => {}
				Some(sign) => outline.statements.push(Piece { text: format!("{name} {sign} 0").into(), place: first_use.place }),
			}
		}
		Ok(())
	}

	/// Smallest first: other names sorted, then declared symbols, then the unknowns.
	fn symbolic_variables(&self, unknowns: &[usize], used: &[usize], doubts: &mut Vec<(String, Error)>) -> Result<Vec<String>> {
		let asked: HashSet<_> = unknowns.iter().collect();
		// With the stems of the unknowns, whose other entries are no functions either.
		let stems = unknowns.iter().map(|&place| self.symbols[place].first_use.text);
		let all: HashSet<_> =
			unknowns.iter().chain(used).map(|&place| &self.symbols[place].name[..]).chain(stems.filter(|stem| is_built_in(stem))).collect();
		let (mut names, mut sorted) = (Names::default(), Vec::new());
		for place in unknowns.iter().chain(used.iter().filter(|place| !asked.contains(place))) {
			let symbol = &self.symbols[*place];
			expect_name(&symbol.name, symbol.first_use)?;
			if symbol.name != symbol.key && self.symbols_by_key.contains_key(&symbol.name) && symbol.origin == Origin::Declared {
				return Err(symbol.first_use.fault(format!("`{}` names two symbols: call each by its own name", symbol.name)));
			}
			match self.doubt(symbol, &all).filter(|_| !asked.contains(place)) {
				Some(fault) => doubts.push((symbol.name.clone(), fault)),
				None if asked.contains(place) || symbol.origin == Origin::Declared => names.add(&symbol.name, symbol.first_use.place)?,
				None => sorted.push(symbol),
			}
		}
		let count = names.list.len();
		sorted.iter().try_for_each(|symbol| names.add(&symbol.name, symbol.first_use.place))?;
		let mut variables = names.list.split_off(count);
		sort_naturally(&mut variables);
		Ok([variables, names.reversed()].concat())
	}

	/// Why a symbol is probably no unknown.
	fn doubt(&self, symbol: &Symbol, all: &HashSet<&str>) -> Option<Error> {
		let (name, at) = (&symbol.name, symbol.first_use);
		if symbol.origin != Origin::Free {
			None
		} else if name == "I" {
			Some(unsupported(at, "it is a number there, so rename it, or adjoin it to the field as in Q[I]/(I^2+1)"))
		} else if is_among(name, self.table.constants) {
			Some(unsupported(at, "it is a constant there, so rename it, or give a rational approximation"))
		} else if is_built_in(at.text) && symbol.key.ends_with(']') && !self.table.has(Habit::BracketsEvaluate) && !all.contains(at.text) {
			Some(unsupported(at, "it looks like a function, so write its value, or give the symbol a name in lower case"))
		} else if symbol.looks_like_function {
			Some(not_a_polynomial(at))
		} else if self.needs_declarations {
			Some(not_declared(name, at))
		} else {
			let cause = format!("`{}` looks like a product: write `*`, or list it among the unknowns", at.shown());
			is_product(name, |letter| all.contains(letter)).then(|| at.fault(cause))
		}
	}

	fn translate(&self, statements: &[Statement], parts: &Parts, outline: &mut Outline) -> Result<()> {
		let symbols = parts.symbols.iter().map(|&place| &self.symbols[place]);
		let mut names: HashMap<_, _> = symbols.map(|symbol| (symbol.node, symbol.name.clone())).collect();
		// The names of definitions start with more underscores than any symbol does.
		let longest = self.symbols.iter().map(|own| own.name.len() - own.name.trim_start_matches('_').len()).max();
		let prefix = "_".repeat(longest.unwrap_or(0) + 2);
		let mut room = 4 * crate::format::syntax::MAX_BYTES;
		let mut text = |node, place, names: &HashMap<_, _>| {
			spelled(&self.formulas, node, names, room).inspect(|text| room -= text.len()).ok_or_else(|| too_large(place))
		};
		for (number, &(node, place)) in parts.definitions.iter().enumerate() {
			let name = format!("{prefix}{number}");
			outline.definitions.push((name.clone(), Piece { text: text(node, place, &names)?.into(), place }));
			names.insert(node, name);
		}
		for &Statement { left, right, sign } in statements {
			let mut written = text(left.node, left.place, &names)?;
			if right.is_some() || sign != "=" {
				written += &format!(" {sign} ");
				written += &right.map_or_else(|| Ok("0".into()), |right| text(right.node, left.place, &names))?;
			}
			outline.statements.push(Piece { text: written.into(), place: left.place });
		}
		Ok(())
	}
}
