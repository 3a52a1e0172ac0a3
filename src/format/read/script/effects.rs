//! What a run of tokens may do, judged without evaluating it. In doubt, it may do more.

use super::interpreter::Interpreter;
use super::table::Habit;
use super::value::{Value, unsupported};
use super::words::{NOT_RUN, Role};
use crate::format::read::language::opens_list;
use crate::format::syntax::cursor::{Cursor, deeper};
use crate::format::syntax::names::is_among;
use crate::format::syntax::token::{Kind, Token};
use crate::{Error, Result};

/// A change of a list in place.
pub(super) struct Mutation<'a> {
	pub(super) at: Token<'a>,
	/// The name that leads to the list, if one does.
	pub(super) owner: Option<Token<'a>>,
}

/// A solver, or a command on an ideal.
pub(super) struct Asking<'a> {
	/// Where its call starts, with the package or the owner before it.
	pub(super) start: Cursor<'a>,
	pub(super) word: Token<'a>,
	pub(super) role: Role,
}

#[derive(Default)]
pub(super) struct Effects<'a> {
	/// All the names, except those of members.
	pub(super) names: Vec<Token<'a>>,
	pub(super) assigned: Vec<Token<'a>>,
	/// Names that a type or a loop introduces, and those that exist only inside their brackets.
	pub(super) declared: Vec<Token<'a>>,
	pub(super) bound: Vec<Token<'a>>,
	pub(super) mutations: Vec<Mutation<'a>>,
	pub(super) askings: Vec<Asking<'a>>,
	/// The faults of the first word of each such [`Role`].
	pub(super) context: Option<Error>,
	pub(super) alteration: Option<Error>,
	pub(super) change_of_ring: Option<Error>,
	pub(super) leaves_ring: bool,
	pub(super) has_procedure: bool,
	/// Without a keyword there is no loop, and things happen in the order in which they are written.
	pub(super) has_keyword: bool,
	/// Whether a procedure's own names may become known outside it.
	pub(super) exports: bool,
	/// Whether polynomials or lists occur, other than to be printed or looped over.
	pub(super) has_formulas: bool,
	/// Whether an ideal is made, other than as an argument.
	pub(super) has_ideal: bool,
}

impl Effects<'_> {
	pub(super) fn is_idle(&self) -> bool {
		self.assigned.is_empty()
			&& self.declared.is_empty()
			&& self.mutations.is_empty()
			&& self.askings.is_empty()
			&& self.alteration.is_none()
			&& self.change_of_ring.is_none()
			&& !self.leaves_ring
	}
}

/// A name that an assignment sign would change, or of which it would change an entry.
#[derive(Clone, Copy)]
struct Target<'a> {
	name: Token<'a>,
	is_entry: bool,
}

/// The state of the walk inside one pair of brackets.
#[derive(Default)]
struct Level<'a> {
	/// The start of the present operand, with its members, calls and indices.
	operand: Cursor<'a>,
	targets: Vec<Target<'a>>,
	/// Whether its targets are also those of a sign behind the brackets, as in `(a, b) = ...`.
	passes_targets: bool,
	/// Whether a comma goes on with the targets, or starts another argument.
	has_arguments: bool,
	/// Whether its names are being introduced, as behind `for`.
	is_binding: bool,
	is_shown: bool,
	/// Whether a keyword has started something that a colon ends.
	is_header: bool,
	/// Whether its formulas are what a loop runs through.
	is_looped_over: bool,
	/// How many arguments are left before those that the call assigns.
	inputs_left: Option<usize>,
}

impl<'a> Level<'a> {
	fn new(operand: Cursor<'a>) -> Self {
		Self { operand, ..Self::default() }
	}

	fn start_afresh(&mut self) {
		self.targets.clear();
		(self.is_binding, self.is_looped_over, self.is_header) = (false, false, false);
	}

	/// Whether the formulas here may be the system.
	fn keeps_formulas(&self) -> bool {
		!self.is_shown && !self.is_looped_over
	}
}

struct Walk<'w, 'a> {
	script: &'w Interpreter<'a>,
	effects: &'w mut Effects<'a>,
	level: Level<'a>,
	outer: Vec<Level<'a>>,
	/// The fields of Python's `f"..."`.
	fields: Vec<Cursor<'a>>,
	/// Where the last `<<` or `>>` ends.
	shift: usize,
}

impl<'a> Interpreter<'a> {
	/// Adds what `tokens` may do to `effects`. Fails if their brackets or strings do not close.
	pub(super) fn add_effects(&mut self, tokens: Cursor<'a>, is_enclosed: bool, effects: &mut Effects<'a>) -> Result<()> {
		let mut pending = vec![(tokens, is_enclosed)];
		while let Some((mut tokens, is_enclosed)) = pending.pop() {
			self.spend(tokens.bytes_left() / 4)?;
			let outer = Vec::from_iter(is_enclosed.then(|| Level::new(tokens)));
			let level = Level { is_shown: is_enclosed, ..Level::new(tokens) };
			let mut walk = Walk { script: self, effects, level, outer, fields: Vec::new(), shift: usize::MAX };
			while !tokens.is_done() {
				walk.step(tokens)?;
				tokens.next();
			}
			if walk.outer.len() != usize::from(is_enclosed) {
				return Err(tokens.peek().unexpected("a closing bracket"));
			}
			pending.extend(walk.fields.into_iter().map(|field| (field, true)));
		}
		Ok(())
	}

	/// Refuses tokens that an expression passes over, if they might ask or change something.
	pub(super) fn expect_idle(&mut self, tokens: Cursor<'a>) -> Result<()> {
		let mut effects = Effects::default();
		self.add_effects(tokens, true, &mut effects)?;
		for &name in &effects.names {
			match (self.role(name), self.value_of(name.text)) {
				(Some(Role::Reals), _) => {
					return Err(unsupported(name, "give it to the solver as an argument of its own"));
				}
				(Some(Role::Unread(way_out) | Role::Context(way_out)), _) => {
					return Err(unsupported(name, way_out));
				}
				(_, Some(value @ (Value::Unread(_) | Value::Foreign(..)))) => {
					return Err(value.misfit("", name));
				}
				_ => {}
			}
		}
		if effects.is_idle() {
			return Ok(());
		}
		Err(effects.alteration.unwrap_or_else(|| unsupported(tokens.peek(), NOT_RUN)))
	}

	/// Whether `word` is part of the grammar, such as `then`.
	pub(super) fn is_keyword(&self, word: Token) -> bool {
		let blocks = &self.table.blocks;
		matches!(self.role(word), Some(Role::Unread(NOT_RUN) | Role::Context(_)))
			|| is_among(word.text, blocks.starts)
			|| is_among(word.text, blocks.ends)
	}
}

pub(super) fn is_dot(token: Token) -> bool {
	token.text == "." || token.text == ":-"
}

impl<'a> Walk<'_, 'a> {
	fn has(&self, habit: Habit) -> bool {
		self.script.table.has(habit)
	}

	/// Takes the token under `here`.
	fn step(&mut self, here: Cursor<'a>) -> Result<()> {
		let (before, token, table) = (here.previous(), here.peek(), &self.script.table);
		let starts_line = here.follows_line_end() && self.outer.is_empty();
		if starts_line && self.has(Habit::EndsAtLine) && !before.is_operator() {
			self.level.start_afresh();
		}
		let ends_operand = before.is_closer() || matches!(before.kind, Kind::Name | Kind::Quoted) && !self.script.is_keyword(before);
		let is_suffix = token.closer().is_some() && ends_operand && !starts_line;
		if !(is_suffix || is_dot(before) || is_dot(token) || token.is_closer()) {
			self.level.operand = here;
		}
		self.effects.has_procedure |= is_among(token.text, table.blocks.procedures);
		self.effects.has_formulas |=
			self.level.keeps_formulas() && (opens_list(before, token) || token.is('^') || token.kind == Kind::Equal);
		match token.kind {
			Kind::Name => self.name(here),
			Kind::Quoted => self.string(before, token),
			Kind::Symbol('(' | '[' | '{') => self.open(here, is_suffix)?,
			Kind::Symbol(')' | ']' | '}') => self.close(token)?,
			Kind::Symbol(',') => {
				self.level.inputs_left = self.level.inputs_left.map(|left| left.saturating_sub(1));
				if self.level.has_arguments {
					self.level.targets.clear();
				}
			}
			// Python's `c: int = 1` and `case c:`.
			Kind::Symbol(':') if self.has(Habit::PythonLiterals) && self.outer.is_empty() && !self.level.is_header => {
				self.effects.assigned.extend(self.level.targets.drain(..).map(|target| target.name));
			}
			Kind::Punctuation if self.script.role(token) == Some(Role::BuildsName) => self.word(Role::BuildsName, here, false),
			Kind::Symbol('<' | '>') if before.kind == token.kind && before.touches(token) => self.shift = token.end(),
			Kind::Symbol(';' | ':') => self.level.start_afresh(),
			Kind::Symbol('*') if before.text == "import" => self.alter(before, NOT_RUN),
			Kind::Arrow if is_among(token.text, table.blocks.procedures) => self.bind_targets(),
			// It may be a way to name a name, or hide where a string ends.
			Kind::Stray if !self.level.is_shown => {
				self.effects.alteration.get_or_insert_with(|| token.unexpected("a statement"));
			}
			_ if is_among(token.text, table.blocks.binders) => self.level.is_binding = true,
			_ => self.sign(here),
		}
		Ok(())
	}

	fn alter(&mut self, word: Token, way_out: &str) {
		self.effects.alteration.get_or_insert_with(|| unsupported(word, way_out));
	}

	fn bind_targets(&mut self) {
		self.effects.bound.extend(self.level.targets.drain(..).map(|target| target.name));
	}

	fn open(&mut self, here: Cursor<'a>, is_suffix: bool) -> Result<()> {
		let (before, bracket) = (here.previous(), here.peek());
		deeper(self.outer.len(), bracket)?;
		let role = self.script.role(before).filter(|_| is_suffix);
		let inner = Level {
			// A word with a role may be Mathematica's `Subscript`, and Sage assigns to `f(x, y)`.
			passes_targets: !is_suffix || role.is_some() || bracket.is('('),
			has_arguments: is_suffix && bracket.is('[') && self.script.table.call_bracket == '[',
			is_binding: self.level.is_binding && (!is_suffix || role == Some(Role::Forget)),
			is_shown: self.level.is_shown || role == Some(Role::Shows),
			is_looped_over: self.level.is_looped_over,
			inputs_left: match role {
				Some(Role::Assigns(inputs)) => Some(inputs),
				_ => self.level.inputs_left.filter(|&left| left == 0),
			},
			..Level::new(here)
		};
		self.outer.push(std::mem::replace(&mut self.level, inner));
		Ok(())
	}

	fn close(&mut self, bracket: Token) -> Result<()> {
		let outer = self.outer.pop().ok_or_else(|| bracket.unexpected("a statement"))?;
		let inner = std::mem::replace(&mut self.level, outer);
		if is_among(bracket.text, self.script.table.blocks.ends) {
			self.level.start_afresh();
		} else if inner.passes_targets {
			self.level.targets.extend(inner.targets);
		}
		Ok(())
	}

	fn string(&mut self, before: Token, string: Token<'a>) {
		let is_formatted = before.touches(string) && before.text.contains(['f', 'F']);
		if is_formatted && self.has(Habit::PythonLiterals) {
			self.fields.extend(fields(string, self.script));
		} else if self.level.is_binding && !self.has(Habit::Typed) {
			// A pattern of names to forget.
			self.alter(string, "clear plain names only");
		} else if self.has(Habit::QuotesNames) && string.text.starts_with('\'') {
			// Maple quotes a name that a command is to assign, and a formula to evaluate it later.
			let content = Cursor::within(string, self.script.table.spelling);
			match content.only(Kind::Name) {
				Some(name) if self.level.inputs_left == Some(0) || !self.level.is_shown => self.effects.assigned.push(name),
				Some(_) => {}
				None => self.fields.push(content),
			}
		}
	}

	fn name(&mut self, here: Cursor<'a>) {
		let (before, name, next, script) = (here.previous(), here.peek(), here.second(), self.script);
		let is_member = is_dot(before) && script.table.call_bracket == '(';
		let role = if is_member { script.roles.get(name.text).copied() } else { script.role(name) };
		if let Some(role) = role {
			self.word(role, here, is_member);
		}
		if is_member {
			return;
		}
		let is_binder = is_among(name.text, script.table.blocks.binders) && (next.kind == Kind::Name || !self.has(Habit::Typed));
		self.effects.names.push(name);
		// Magma's `cat:=` and Maple's `union=` keep their targets, and a keyword of one script is a name in another.
		let is_assigning = next.kind == Kind::Assign || next.is('=');
		if !is_assigning && (is_binder || role == Some(Role::Forget) || script.is_keyword(name)) {
			if name.text == "in" && !self.outer.is_empty() {
				self.bind_targets();
			}
			self.level.start_afresh();
			self.level.is_binding = is_binder || role == Some(Role::Forget);
			(self.level.is_header, self.effects.has_keyword) = (true, true);
			self.level.is_looped_over = name.text == "in" && self.outer.is_empty();
			return;
		}
		let is_material = match script.value_of(name.text) {
			Some(Value::Formula(_) | Value::Relation(..) | Value::List(..) | Value::Ideal(_)) => true,
			Some(_) => false,
			None => script.symbols_by_key.contains_key(name.text),
		};
		self.effects.has_formulas |= is_material && self.level.keeps_formulas();
		let target = Target { name, is_entry: next.is('[') || is_dot(next) };
		if self.level.inputs_left == Some(0) || is_among(before.text, "++ --") {
			self.effects.assigned.push(name);
		} else if !self.level.is_binding {
			self.level.targets.push(target);
		} else if target.is_entry && self.has(Habit::MutableLists) {
			self.effects.mutations.push(Mutation { at: name, owner: Some(name) });
		} else if self.outer.is_empty() || self.binds_for_good() {
			self.effects.declared.push(name);
		} else {
			self.effects.bound.push(name);
		}
	}

	/// Whether a name that is introduced in brackets outlives them. Those of Python's comprehensions do not.
	fn binds_for_good(&self) -> bool {
		!self.has(Habit::PythonLiterals) || self.outer[0].is_binding
	}

	fn word(&mut self, role: Role, here: Cursor<'a>, is_member: bool) {
		let (word, next) = (here.peek(), here.second());
		let is_called = next.closer().is_some();
		// Singular's settings may be shown, and its types convert.
		let is_set = next.is('=') || next.kind == Kind::Name;
		let is_at_work = is_called || is_set || !self.has(Habit::Typed);
		match role {
			Role::Mutates if is_member => {
				let owner = Some(self.level.operand.peek()).filter(|own| own.kind == Kind::Name);
				self.effects.mutations.push(Mutation { at: word, owner });
			}
			Role::Mutates if is_called => self.effects.mutations.push(Mutation { at: word, owner: None }),
			Role::Assigns(0) if !is_called => self.alter(word, NOT_RUN),
			Role::BuildsName if !self.level.is_shown => self.alter(word, NOT_RUN),
			Role::Exports => self.effects.exports = true,
			Role::Context(way_out) if !is_member => {
				self.effects.context.get_or_insert_with(|| unsupported(word, way_out));
			}
			Role::Alters(way_out) if is_at_work && !is_member => self.alter(word, way_out),
			Role::ChangesRing(way_out) if is_set => {
				self.effects.change_of_ring.get_or_insert_with(|| unsupported(word, way_out));
			}
			Role::UseRing if self.has(Habit::Typed) => self.effects.leaves_ring = true,
			Role::UseRing | Role::NamedSymbols => self.alter(word, NOT_RUN),
			Role::Forget if is_among(word.text, "restart clear") => self.alter(word, NOT_RUN),
			Role::Shows if !is_called && !is_member && self.level.targets.is_empty() => {
				// As in `print x`.
				self.level.is_shown |= !next.is_operator() && self.script.cursor.peek().offset == word.offset;
			}
			Role::Ideal if self.outer.is_empty() || is_set => self.effects.has_ideal |= !self.names_a_result(here),
			_ if role.asks() && !next.is('=') && (is_called || !self.has(Habit::Typed)) => {
				// Maple's `Groebner[Basis]` starts outside its brackets.
				let is_index = here.previous().is('[') && next.is(']');
				let level = self.outer.last().filter(|_| is_index).unwrap_or(&self.level);
				self.effects.askings.push(Asking { start: level.operand, word, role });
			}
			_ => {}
		}
	}

	/// Behind an ideal, Singular's `ideal j = command(...)` and `ideal j = list[1]` are among its results.
	fn names_a_result(&self, mut here: Cursor<'a>) -> bool {
		let [_, _, sign, source, bracket] = [(); 5].map(|()| here.next());
		self.script.ideals.iter().rev().any(|ideal| !ideal.is_blank)
			&& sign.is('=')
			&& source.kind == Kind::Name
			&& self.script.role(source) != Some(Role::Ideal)
			&& bracket.closer().is_some()
	}

	/// An operator, which may be an assignment.
	fn sign(&mut self, here: Cursor<'a>) {
		let (before, sign, table) = (here.previous(), here.peek(), &self.script.table);
		let is_enclosed = !self.outer.is_empty();
		let is_glued = sign.is('=') && before.touches(sign);
		let closes_generators = table.generators_mark.is_some() && self.level.targets.first().is_some_and(|first| first.is_entry);
		let shifts = is_glued && sign.offset == self.shift;
		if is_glued && !shifts && (before.is('<') || before.is('>') && !closes_generators || before.kind == Kind::Equal) {
			return;
		}
		let updates = is_among(sign.text, "+= -= *= /= ++ --")
			|| is_glued && (shifts || before.is('^') || before.kind == Kind::Punctuation || self.script.is_keyword(before));
		// Whoever starts a statement with `name =` means an assignment, in any language.
		let starts_statement = sign.is('=') && before.offset == self.script.cursor.peek().offset;
		let assigns = table.assigns(sign, is_enclosed)
			|| starts_statement
			|| sign.kind == Kind::Assign && !is_among(sign.text, table.option_signs)
			|| sign.is('-') && before.is('<') && before.touches(sign) && self.has(Habit::AssignmentUsesRing);
		if !(assigns || updates) {
			return;
		}
		let first = self.script.cursor.peek();
		if self.has(Habit::Typed) && !is_enclosed && is_among(first.text, table.blocks.procedures) {
			// A procedure that is given as a string.
			self.alter(first, NOT_RUN);
		}
		for Target { name, is_entry } in std::mem::take(&mut self.level.targets) {
			if (is_entry || updates) && self.has(Habit::MutableLists) {
				self.effects.mutations.push(Mutation { at: name, owner: Some(name) });
			} else {
				self.effects.assigned.push(name);
			}
		}
		self.level.is_binding = false;
	}
}

/// What stands in the braces of Python's `f"..."`, without a format.
pub(super) fn fields<'a>(string: Token<'a>, script: &Interpreter) -> Vec<Cursor<'a>> {
	let (mut fields, mut rest) = (Vec::new(), string.content());
	while let Some((_, behind)) = rest.split_once('{') {
		let mut tokens = Cursor::at(behind, string.place, script.table.spelling);
		rest = behind.strip_prefix('{').unwrap_or_else(|| {
			fields.push(tokens.take_until(|at| at.peek().is('}') || at.peek().is(':')));
			tokens.text_left()
		});
	}
	fields
}
