//! Statements that cannot be followed. Each is passed over, and whatever it may change becomes unknown.
//! Its fault is raised only if the question turns out to depend on it.

use std::collections::HashSet;
use std::rc::Rc;

use super::effects::{Asking, Effects, Mutation};
use super::interpreter::{Binding, Interpreter, Journal, Origin};
use super::table::Habit;
use super::value::{Omission, Value, unsupported};
use super::words::{CHANGED_LIST, NOT_RUN, Role};
use crate::format::syntax::cursor::Cursor;
use crate::format::syntax::token::{Kind, Token};
use crate::{Error, Result};

/// Whether the first argument of the call is a name that its statement introduces.
fn takes_loop_variable(mut call: Cursor, effects: &Effects) -> bool {
	let [_, _, argument, behind] = [(); 4].map(|()| call.next());
	(behind.is(',') || behind.is_closer()) && effects.bound.iter().chain(&effects.declared).any(|name| name.text == argument.text)
}

impl<'a> Interpreter<'a> {
	pub(super) fn is_asked(&self) -> bool {
		self.question.is_some() || !self.asked_ideals.is_empty()
	}

	/// Runs `read`, and takes back what it did if it fails.
	pub(super) fn attempt(&mut self, read: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
		let (cursor, had_question) = (self.cursor, self.question.is_some());
		let (symbols, asked, shown) = (self.symbols.len(), self.asked_ideals.len(), self.shown.len());
		let remarks = (self.loose_equation, self.elimination.clone());
		(self.journal, self.growing_list) = (Journal::default(), None);
		let outcome = read(self);
		(self.depth, self.is_enclosed, self.is_quoted) = (0, false, false);
		if outcome.is_err() {
			self.cursor = cursor;
			(self.loose_equation, self.elimination) = remarks;
			self.question.take_if(|_| !had_question);
			self.asked_ideals.truncate(asked);
			self.shown.truncate(shown);
			self.generator_names.clear();
			self.release_parts();
			for symbol in &self.symbols[symbols..] {
				self.symbols_by_key.remove(&symbol.key);
			}
			while let Some((key, old)) = self.journal.bindings.pop() {
				match old {
					Some(binding) => self.bindings.insert(key, binding),
					None => self.bindings.remove(&key),
				};
			}
		}
		outcome
	}

	/// For a statement that keeps nothing of what it has made from lists.
	pub(super) fn release_parts(&mut self) {
		for id in self.journal.parts.drain(..) {
			self.lists[id].is_part = false;
		}
	}

	/// Passes over the statement under the cursor, of which `fault` says why it is not followed.
	pub(super) fn pass_over(&mut self, fault: Error) -> Result<()> {
		let (first, was_asked) = (self.cursor.peek(), self.is_asked());
		let (tokens, behind) = self.extent().ok_or_else(|| fault.clone())?;
		if let Some(name) = self.defined_procedure(tokens) {
			self.spoil(name, &Rc::new(Omission { fault, procedure: Some(tokens), is_definition: true, uses_ideal: false }))?;
		} else {
			let mut effects = self.effects_with_procedures(tokens).map_err(|_| fault.clone())?;
			// The statement's own fault is the better one if it is about its first word.
			let culprit = |own: Error| {
				if self.role(first).and_then(Role::way_out).is_some() { fault.clone() } else { own }
			};
			if let Some(change) = effects.change_of_ring.take() {
				return Err(culprit(change));
			} else if let Some(alteration) = effects.alteration.clone().filter(|_| !was_asked) {
				return Err(culprit(alteration));
			}
			// Without a question, the system is the only ideal or list, so the statement must make no other.
			if effects.has_ideal {
				self.omissions.ideal.get_or_insert_with(|| fault.clone());
			}
			if effects.has_formulas || effects.has_ideal {
				self.omissions.list.get_or_insert_with(|| fault.clone());
			}
			self.apply(effects, tokens, &fault)?;
			if self.table.has(Habit::Unidentified) && !self.is_asked() && self.role(first) != Some(Role::Shows) {
				return Err(fault);
			}
		}
		self.omissions.places.push(first.place);
		self.cursor = behind;
		Ok(())
	}

	/// The effects of `tokens`, with those of every procedure of the script that they may call.
	fn effects_with_procedures(&mut self, tokens: Cursor<'a>) -> Result<Effects<'a>> {
		let (mut effects, mut visited, mut called) = (Effects::default(), 0, HashSet::new());
		self.add_effects(tokens, false, &mut effects)?;
		while let Some(&name) = effects.names.get(visited) {
			visited += 1;
			let omission = match self.value_of(name.text) {
				Some(Value::Unread(omission)) if called.insert(Rc::as_ptr(omission)) => omission.clone(),
				Some(Value::Foreign(..)) if self.imports_unknown_code => {
					effects.mutations.push(Mutation { at: name, owner: None });
					continue;
				}
				_ => continue,
			};
			let Some(body) = omission.procedure else { continue };
			let mut inner = Effects::default();
			self.add_effects(body, false, &mut inner)?;
			// Maple passes a name without a value as itself, so that to assign a parameter is to assign it.
			let parameters = { body }.take_until(|at| at.previous().is(')'));
			let is_parameter = |name: &Token| parameters.text_left().split(|c: char| !c.is_alphanumeric()).any(|word| word == name.text);
			if self.table.has(Habit::QuotesNames) && inner.assigned.iter().skip(1).any(is_parameter) {
				let is_open = |name: &&Token| !self.bindings.contains_key(name.text) || parameters.text_left().contains("eval");
				effects.assigned.extend(effects.names.iter().filter(is_open).filter(|name| self.role(**name).is_none()));
			}
			if omission.is_definition && !inner.exports {
				let own: HashSet<_> = inner.declared.drain(..).map(|name| name.text).collect();
				inner.assigned.retain(|name| !own.contains(name.text) && !self.table.has(Habit::LocalNames));
			}
			(effects.has_procedure, effects.has_keyword) = (true, true);
			effects.names.extend(inner.names);
			effects.assigned.extend(inner.assigned.into_iter().chain(inner.declared));
			effects.mutations.extend(inner.mutations.into_iter().map(|own| Mutation { owner: None, ..own }));
			if let Some(asking) = inner.askings.first() {
				effects.context.get_or_insert_with(|| omission.fault.clone());
				effects.askings.push(Asking { ..*asking });
			}
			effects.alteration = effects.alteration.or(inner.alteration);
			effects.change_of_ring = effects.change_of_ring.or(inner.change_of_ring);
			effects.leaves_ring |= inner.leaves_ring;
		}
		Ok(effects)
	}

	fn apply(&mut self, mut effects: Effects<'a>, tokens: Cursor<'a>, fault: &Error) -> Result<()> {
		let procedure = effects.has_procedure.then_some(tokens);
		let uses_ideal = effects.names.iter().any(|name| match self.value_of(name.text) {
			Some(Value::Unread(earlier)) => earlier.uses_ideal,
			value => matches!(value, Some(Value::Ideal(_))),
		});
		let omission = Rc::new(Omission { fault: fault.clone(), procedure, is_definition: false, uses_ideal });
		if self.omissions.lost.is_some() {
			// In another ring, a declaration leaves the polynomials of ours alone.
			effects.declared.retain(|name| !matches!(self.value_of(name.text), Some(Value::Ideal(_))));
		}
		// What the whole statement assigns changes only after its questions were asked.
		let is_assignment = self.assignment_sign().is_some() || self.table.has(Habit::Typed) && tokens.second().kind == Kind::Name;
		let sign = { tokens }.take_until(|at| self.table.assigns(at.peek(), false)).bytes_left() + tokens.peek().offset;
		let (late, early): (Vec<&Token>, Vec<_>) = (effects.assigned.iter().chain(&effects.declared))
			.partition(|name| is_assignment && (tokens.peek().offset..sign).contains(&name.offset));
		let last_asking = effects.askings.iter().map(|asking| asking.word.offset).max();
		let is_behind = |Mutation { at, .. }: &Mutation| Some(at.offset) > last_asking || is_assignment && at.offset < sign;
		let mutates_late = !effects.has_keyword && effects.mutations.iter().all(is_behind);
		if !mutates_late {
			self.mutate(&effects, &omission)?;
		}
		early.into_iter().try_for_each(|&name| self.spoil(name, &omission))?;
		if self.omissions.lost.is_none() || !self.omissions.is_in_result {
			self.ask(&effects, fault)?;
		}
		if mutates_late {
			self.mutate(&effects, &omission)?;
		}
		late.into_iter().try_for_each(|&name| self.spoil(name, &omission))?;
		if self.table.has(Habit::AssignmentUsesRing) && !effects.assigned.is_empty() {
			self.spoil_variables(&effects.names, &omission)?;
		}
		if effects.leaves_ring || effects.alteration.is_some() {
			self.omissions.lost.get_or_insert_with(|| fault.clone());
			self.omissions.is_in_result = effects.leaves_ring && uses_ideal;
		}
		Ok(())
	}

	/// Makes the value of a name unknown, and those of its entries. The system's own ideal must stay known.
	fn spoil(&mut self, name: Token<'a>, omission: &Rc<Omission<'a>>) -> Result<()> {
		let mut keys = vec![name.text.to_owned()];
		if self.indexed.contains_key(name.text) {
			self.spend(self.bindings.len() + self.symbols_by_key.len())?;
			let is_entry =
				|key: &&String| key.strip_prefix(name.text).is_some_and(|rest| rest.starts_with(['[', '_']) && rest.ends_with([']', '}']));
			keys.extend(self.bindings.keys().chain(self.symbols_by_key.keys()).filter(is_entry).cloned());
		}
		for key in keys {
			if let Some(&Value::Ideal(id)) = self.value_of(&key) {
				if self.holds_the_system(&key, id)? {
					return Err(omission.fault.clone());
				}
				self.omissions.ideal.get_or_insert_with(|| omission.fault.clone());
			}
			if let Err(fault) = self.expect_no_delayed_use(&key, name) {
				if !self.is_asked() {
					return Err(fault);
				}
				self.omissions.lost.get_or_insert(fault);
			}
			self.set(&key, Value::Unread(omission.clone()), name);
		}
		Ok(())
	}

	/// Whether the ideal `id` is written out, or is a basis of one that no other name than `key` holds.
	pub(super) fn holds_the_system(&mut self, key: &str, id: usize) -> Result<bool> {
		let original = self.ideals[id].original;
		self.spend(self.bindings.len())?;
		let is_held = |(other, own): (&String, &Binding)| other != key && matches!(own.value, Value::Ideal(held) if held == original);
		Ok(!self.ideals[original].is_blank && (original == id || !self.bindings.iter().any(is_held)))
	}

	/// For a statement that may have made another ring with the same variables, or with some of `names`.
	fn spoil_variables(&mut self, names: &[Token<'a>], omission: &Rc<Omission<'a>>) -> Result<()> {
		self.spend(self.symbols.len())?;
		let variables = self.symbols.iter().filter(|symbol| symbol.origin == Origin::Given);
		let new = names.iter().filter(|name| self.role(**name).is_none() && !self.bindings.contains_key(name.text));
		let variables = variables.map(|own| (own.key.clone(), own.first_use));
		for (key, at) in Vec::from_iter(variables.chain(new.map(|&name| (name.text.into(), name)))) {
			self.set(&key, Value::Unread(omission.clone()), at);
		}
		Ok(())
	}

	/// Makes the items unknown of the lists that may change in place.
	fn mutate(&mut self, effects: &Effects<'a>, omission: &Rc<Omission<'a>>) -> Result<()> {
		let list_of = |this: &Self, name: &Token| match *this.value_of(name.text)? {
			Value::List(_, id) => Some(id),
			_ => None,
		};
		let seen = Vec::from_iter(effects.names.iter().filter_map(|name| list_of(self, name)));
		self.omissions.seen_lists.extend(seen);
		let rebound: HashSet<_> =
			[&effects.assigned, &effects.declared, &effects.bound].into_iter().flatten().map(|name| name.text).collect();
		for &Mutation { at, owner } in &effects.mutations {
			let known = owner.filter(|name| !rebound.contains(name.text));
			let mut pending = match known.and_then(|name| self.value_of(name.text)) {
				Some(&Value::List(_, id)) if self.lists[id].change.is_none() => vec![id],
				Some(Value::Integer(_) | Value::Formula(_) | Value::Text(_)) => Vec::new(),
				_ => std::mem::take(&mut self.omissions.seen_lists),
			};
			if let Some(name) = owner.filter(|name| name.offset == at.offset && list_of(self, name).is_none()) {
				self.spoil(name, omission)?;
			}
			while let Some(id) = pending.pop() {
				if self.lists[id].change.is_none() {
					for item in self.items(id)? {
						match item {
							Value::List(_, inner) => pending.push(inner),
							Value::Unknown(_) => pending.append(&mut self.omissions.seen_lists),
							_ => {}
						}
					}
					self.lists[id].change = Some(at.fault(format!("`{}` may change the system here: {CHANGED_LIST}", at.shown())));
				}
			}
		}
		Ok(())
	}

	/// Follows the calls of solvers inside the statement.
	fn ask(&mut self, effects: &Effects<'a>, fault: &Error) -> Result<()> {
		let (statement, mut followed) = (self.cursor, 0);
		// A loop over an answer, with no other list in it, may solve that further.
		let uses_answer =
			self.is_asked()
				&& effects.names.iter().any(
					|name| matches!(self.value_of(name.text), Some(Value::Unknown(source)) if self.role(*source).is_some_and(Role::asks)),
				) && !effects.names.iter().any(|name| matches!(self.value_of(name.text), Some(Value::List(..))));
		for asking @ &Asking { start, word, role } in &effects.askings {
			let is_member = start.peek().offset != word.offset;
			let is_nested = start.peek().offset < followed && start.previous().kind != Kind::End;
			if is_nested || !is_member && self.role(word).is_none() {
				continue;
			}
			let obstacle = self.omissions.lost.as_ref().or(effects.alteration.as_ref()).or(effects.context.as_ref());
			let outcome = obstacle.cloned().map_or_else(|| self.attempt(|this| this.follow(asking, effects, fault)), Err);
			match outcome {
				Ok(()) => followed = self.cursor.previous().end(),
				// A method of something unknown may be another `solve`.
				Err(fault)
					if matches!(role, Role::Solver(_))
						&& !(uses_answer && takes_loop_variable(start, effects))
						&& (!is_member || self.is_package(start.peek())) =>
				{
					return Err(fault);
				}
				Err(fault) => _ = self.omissions.question.get_or_insert(fault),
			}
			self.cursor = statement;
		}
		Ok(())
	}

	/// Evaluates one call, unless the rest of the statement may give its names other values.
	fn follow(&mut self, &Asking { start, word, .. }: &Asking<'a>, effects: &Effects<'a>, fault: &Error) -> Result<()> {
		(self.cursor, self.is_enclosed) = (start, true);
		let mut value = self.atom()?;
		while self.cursor.previous().offset < word.offset || matches!(value, Value::Function(..)) {
			value = self.suffixed(&value)?.ok_or_else(|| unsupported(word, "call it on the system"))?;
		}
		if !matches!(value, Value::Unknown(_) | Value::Ideal(_)) {
			return Err(unsupported(word, NOT_RUN));
		}
		let call = start.peek().offset..self.cursor.previous().end();
		self.spend(call.len() / 4 + effects.names.len())?;
		let (inside, outside): (Vec<&Token>, Vec<_>) = effects.names.iter().partition(|name| call.contains(&name.offset));
		let mut used: HashSet<_> = inside.iter().map(|name| name.text).collect();
		let mut rebound: Vec<_> = effects.bound.iter().collect();
		if self.table.has(Habit::DynamicScope)
			&& let Some(question) = &self.question
		{
			used.extend(question.symbols.iter().map(|&place| self.symbols[place].first_use.text));
			let unknowns: HashSet<_> = question.unknowns.iter().map(|&place| self.symbols[place].first_use.text).collect();
			let is_plain = |name: &&Token| {
				self.role(**name).is_none() && !unknowns.contains(name.text) && !matches!(self.value_of(name.text), Some(Value::List(..)))
			};
			rebound.extend(outside.into_iter().filter(is_plain));
		}
		if rebound.iter().any(|name| used.contains(name.text)) { Err(fault.clone()) } else { Ok(()) }
	}
}
