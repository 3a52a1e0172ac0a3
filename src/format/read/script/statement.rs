//! Statements, one after the other.

use super::formulas::Operator;
use super::interpreter::{Interpreter, Origin};
use super::table::Habit;
use super::value::{Shape, Value, unsupported};
use super::words::{CHANGED_LIST, NOT_RUN, Role};
use crate::Result;
use crate::format::syntax::cursor::Cursor;
use crate::format::syntax::names::is_among;
use crate::format::syntax::spelling::canonical;
use crate::format::syntax::token::{Kind, Token};

/// What an assignment changes.
pub(super) struct Target<'a> {
	pub(super) key: String,
	pub(super) at: Token<'a>,
}

impl<'a> Interpreter<'a> {
	pub(super) fn run(&mut self) -> Result<()> {
		loop {
			while self.is_terminator() {
				self.cursor.next();
			}
			let first = self.cursor.peek();
			let quits = self.role(first) == Some(Role::Quit) && self.assignment_sign().is_none();
			if self.cursor.is_done() || quits {
				return Ok(());
			}
			if self.returns_to_ring() {
				self.omissions.lost = None;
			}
			let lost = self.omissions.lost.clone();
			match lost.map_or_else(|| self.attempt(Self::whole_statement), Err) {
				Err(fault) if self.is_exhausted() => return Err(fault),
				Err(fault) => self.pass_over(fault)?,
				Ok(()) => {}
			}
		}
	}

	fn is_terminator(&self) -> bool {
		is_among(self.cursor.peek().text, self.table.terminators)
	}

	fn whole_statement(&mut self) -> Result<()> {
		self.statement()?;
		if self.cursor.is_done() || self.is_terminator() {
			Ok(())
		} else if self.table.has(Habit::NeedsSemicolons) {
			Err(self.misplaced("an operator or `;`"))
		} else if self.cursor.follows_line_end() {
			Ok(())
		} else {
			Err(self.misplaced("an operator or the end of the statement"))
		}
	}

	fn statement(&mut self) -> Result<()> {
		if self.role(self.cursor.peek()) == Some(Role::Timer) && self.cursor.second().kind == Kind::Name {
			self.cursor.next();
		}
		let first = self.cursor.peek();
		if self.table.has(Habit::Typed) && self.singular_statement()? || self.table.has(Habit::PythonLiterals) && self.python_statement()? {
			return Ok(());
		}
		match (self.assignment_sign(), self.role(first)) {
			// As in `infolevel[Groebner] := 2`.
			(Some(_), Some(Role::Setting)) if self.cursor.second().is('[') => {
				self.cursor.take_until(|at| at.peek().kind == Kind::Assign || at.peek().is('='));
				self.cursor.next();
				self.expression().map(drop)
			}
			(Some(sign), _) => self.assignment(sign),
			(None, Some(Role::Forget)) => self.forget_names(),
			(None, _) if first.is_operator() && self.cursor.follows_line_end() && self.table.has(Habit::EndsAtLine) => {
				Err(first.fault("the line before is complete, so this one starts a new statement: end that line with the operator"))
			}
			(None, _) if first.kind == Kind::Name && self.cursor.second().is('=') => {
				Err(self.cursor.second().fault("`=` gives no value to a name: write `:=`"))
			}
			(None, _) => self.display(),
		}
	}

	/// An expression on its own changes nothing, but it may be the system.
	fn display(&mut self) -> Result<()> {
		let (first, lists, ideals) = (self.cursor.peek(), self.lists.len(), self.ideals.len());
		let is_bound = self.bindings.contains_key(first.text);
		let value = self.sequence()?;
		let is_name_alone = self.cursor.previous().offset == first.offset;
		match value {
			_ if is_bound && is_name_alone => {}
			Value::Unknown(_) => self.release_parts(),
			Value::Foreign(..) | Value::Function(..) | Value::Package => {
				return Err(value.misfit("a statement", first));
			}
			Value::Formula(_) if first.kind == Kind::Name && is_name_alone && self.table.has(Habit::FreeSymbols) => {
				return Err(unsupported(first, "it is no known command, and has no value"));
			}
			Value::Formula(_) | Value::Relation(..) => _ = self.loose_equation.get_or_insert(first),
			Value::List(shape, id) if id >= lists && (shape != Shape::Sequence || self.table.has(Habit::FreeSymbols)) => {
				self.shown.push((first, value))
			}
			Value::Ideal(id) if id >= ideals => self.shown.push((first, value)),
			_ => {}
		}
		Ok(())
	}

	/// `restart`, or a command with the names to clear.
	fn forget_names(&mut self) -> Result<()> {
		let word = self.cursor.next();
		let names = match self.opens_call() {
			true => self.cursor.bracketed()?,
			false => self.cursor.take_until(|at| at.peek().is(';') || at.peek().is(':') || at.follows_line_end()),
		};
		let is_all = |name: &Cursor| name.only(Kind::Quoted).is_some_and(|text| ["Global`*", "`*"].contains(&text.content()));
		let is_restart = is_among(word.text, "restart clear") && names.is_done() || is_all(&names);
		if is_restart || self.bindings.is_empty() {
			(self.bindings, self.indexed, self.late_values) = Default::default();
			self.has_delayed_value = false;
			return Ok(());
		}
		names.items()?.iter().try_for_each(|name| {
			self.forget(name.only(Kind::Name).or(name.only(Kind::Quoted)).ok_or_else(|| unsupported(word, "clear plain names only"))?)
		})
	}

	/// The sign of the assignment that starts here, if one does.
	pub(super) fn assignment_sign(&self) -> Option<Token<'a>> {
		let mut ahead = self.cursor;
		let closer = ahead.peek().closer().inspect(|_| _ = ahead.next());
		while ahead.next().kind == Kind::Name {
			let bracket = self.table.index_bracket.unwrap_or('[');
			while (ahead.peek().is('[') || ahead.peek().is(bracket)) && !ahead.follows_line_end() {
				ahead.bracketed().ok()?;
			}
			let has_generators = Some(ahead.peek().text) == self.table.generators_mark && (ahead.peek().is('<') || ahead.second().is('<'));
			if has_generators {
				ahead.take_until(|at| at.peek().is('>') || at.peek().is(';') || at.follows_line_end());
				ahead.next();
			}
			if !ahead.accept(',') || ahead.peek().kind != Kind::Name {
				let sign = closer.is_none_or(|closer| ahead.accept(closer)).then(|| ahead.peek())?;
				let updates = is_among(sign.text, "+= -= *= /=");
				return (self.table.assigns(sign, false) || updates).then_some(sign);
			}
		}
		None
	}

	/// Reads a name that is to get a value. Singular's `x(1..3)` is three.
	pub(super) fn targets(&mut self) -> Result<Vec<Target<'a>>> {
		let at = self.cursor.expect(Kind::Name, "a name")?;
		if self.cursor.peek().is('[') && (self.bindings.contains_key(at.text) || !self.opens_index()) {
			return Err(unsupported(self.cursor.peek(), CHANGED_LIST));
		}
		Ok(self.indexed_keys(at)?.into_iter().map(|key| Target { key, at }).collect())
	}

	fn assignment(&mut self, sign: Token<'a>) -> Result<()> {
		let mut is_tuple = self.cursor.peek().closer().inspect(|_| _ = self.cursor.next()).is_some();
		let mut targets = self.targets()?;
		self.cursor.accept_text(".");
		if self.cursor.accept('<') {
			self.generator_names = self.cursor.list(|cursor| cursor.expect(Kind::Name, "the name of a variable"))?;
			self.cursor.expect_symbol('>')?;
		}
		while self.cursor.accept(',') {
			is_tuple = true;
			if self.cursor.peek().kind == Kind::Name {
				targets.extend(self.targets()?);
			}
		}
		if self.cursor.peek().is_closer() {
			self.cursor.next();
		}
		if self.cursor.next().offset != sign.offset {
			return Err(unsupported(targets[0].at, NOT_RUN));
		}
		// Mathematica's `x =.` and Maple's `x := 'x'` take the value away.
		let (next, at) = (self.cursor.peek(), targets[0].at);
		let quotes_itself = self.table.has(Habit::QuotesNames)
			&& next.kind == Kind::Quoted
			&& next.text.starts_with('\'')
			&& next.content() == targets[0].key;
		if !is_tuple && (quotes_itself || next.text == ".") {
			self.cursor.next();
			return self.forget(Token { text: &targets[0].key, ..at });
		}
		let (asked, known_symbols) = (self.asked_ideals.len(), self.symbols.len());
		let mut value = self.sequence()?;
		if sign.kind == Kind::Punctuation {
			value = self.updated(&targets, sign, value)?;
		}
		let generators = std::mem::take(&mut self.generator_names);
		if !generators.is_empty() {
			self.bind_generators(&value, generators)?;
		}
		let values = if is_tuple || targets.len() > 1 { self.unpacked(value, targets.len(), sign)? } else { vec![value] };
		for (target, value) in targets.iter().zip(values) {
			// In `t = Symbol("theta")`, the equations say `t`.
			if let Some(place) =
				self.as_symbol(&value).filter(|&place| place >= known_symbols && self.symbols[place].origin == Origin::Declared)
			{
				self.symbols[place].name = canonical(&target.key).into();
			}
			self.assign(target, value, asked)?;
		}
		self.has_delayed_value |= self.table.has(Habit::DelaysValues) && sign.kind == Kind::Assign;
		Ok(())
	}

	/// The new value in `f += g`. A list would change under all its names.
	fn updated(&mut self, targets: &[Target<'a>], sign: Token<'a>, change: Value<'a>) -> Result<Value<'a>> {
		let operators = [("+=", Operator::Plus), ("-=", Operator::Minus), ("*=", Operator::Times), ("/=", Operator::Over)];
		let operator = operators.into_iter().find(|(text, _)| *text == sign.text);
		match (self.lookup(&targets[0].key, targets[0].at)?, operator, targets.len()) {
			(Value::List(..), ..) | (_, None, _) | (.., 2..) => Err(unsupported(sign, CHANGED_LIST)),
			(old, Some((_, operator)), _) => self.binary(operator, old, change, sign),
		}
	}

	pub(super) fn unpacked(&mut self, value: Value<'a>, count: usize, at: Token) -> Result<Vec<Value<'a>>> {
		match value {
			Value::Unknown(_) => Ok(vec![value; count]),
			Value::List(shape, id) if shape != Shape::Set && self.known_items(id)?.len() == count => {
				self.absorb(id);
				self.items(id)
			}
			_ => Err(value.misfit(&format!("a value for each of the {count} names"), at)),
		}
	}

	/// `asked` is the number of questions about ideals before this statement.
	pub(super) fn assign(&mut self, target: &Target<'a>, value: Value<'a>, asked: usize) -> Result<()> {
		let value = if self.table.has(Habit::Typed) { self.typed(target, value)? } else { value };
		match (self.value_of(&target.key).cloned(), &value) {
			// `i = std(i)` only rewrites the generators, to which more may be added.
			(Some(Value::Ideal(old)), &Value::Ideal(new)) if self.ideals[old].original == self.ideals[new].original => {
				self.asked_ideals.truncate(asked)
			}
			(Some(Value::Ideal(old)), Value::Unknown(_)) if self.holds_the_system(&target.key, old)? => {
				return Err(value.misfit("an ideal", target.at));
			}
			_ => {}
		}
		self.bind(&target.key, value, target.at)
	}
}
