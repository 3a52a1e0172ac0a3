//! Ideals, and the commands that ask about one.

use std::collections::BTreeSet;

use super::domains::{DomainId, NUMBERS};
use super::interpreter::Interpreter;
use super::table::Habit;
use super::value::{Call, Ideal, Relation, Value, unsupported};
use super::words::{OTHER_FIELD, Role};
use crate::Result;
use crate::format::syntax::token::Token;

impl<'a> Interpreter<'a> {
	/// The ideal that polynomials, lists and other ideals generate.
	pub(super) fn ideal(&mut self, ring: Option<DomainId>, generators: Vec<Value<'a>>, at: Token<'a>) -> Result<Value<'a>> {
		let mut parts = self.flattened(generators, false)?;
		let (mut domain, mut count) = (ring.unwrap_or(NUMBERS), Some(0usize));
		if matches!(parts[..], [Value::Unknown(_)]) && !self.ideals.is_empty() {
			return Ok(parts.remove(0));
		}
		for part in &parts {
			let (own, size) = match part {
				Value::Ideal(id) => (self.ideals[*id].ring, self.ideals[*id].count),
				Value::Formula(formula) => (formula.domain, Some(1)),
				Value::Integer(_) => (NUMBERS, Some(1)),
				Value::Relation(Relation::Equal, a, b) if self.table.has(Habit::RelationsGenerate) => {
					(self.joined(a.domain, b.domain, at)?, Some(1))
				}
				_ => return Err(part.misfit("polynomials as the generators", at)),
			};
			(domain, count) = (self.joined(domain, own, at)?, count.zip(size).and_then(|(a, b)| a.checked_add(b)));
		}
		if !self.domains.is_polynomial(domain) || ring.is_some_and(|ring| ring != domain) {
			return Err(at.fault("the generators of an ideal must be polynomials of one declared ring over a field"));
		}
		if matches!(parts[..], [Value::Ideal(id)] if self.ideals[id].ring == domain) {
			return Ok(parts.remove(0));
		}
		for part in &parts {
			if let Value::Ideal(id) = part {
				let original = self.ideals[*id].original;
				self.ideals[original].is_part = true;
			}
		}
		self.ideals.push(Ideal { ring: domain, parts, count, original: self.ideals.len(), is_part: false, is_blank: false, at });
		Ok(Value::Ideal(self.ideals.len() - 1))
	}

	/// A sum drops generators that are zero or repeated, so the places of the others are not known.
	pub(super) fn ideal_sum(&mut self, a: Value<'a>, b: Value<'a>, at: Token<'a>) -> Result<Value<'a>> {
		let sum = self.ideal(None, vec![a, b], at)?;
		if let Value::Ideal(id) = sum {
			self.ideals[id].count = None;
		}
		Ok(sum)
	}

	/// Singular's `i[k] = f`, which fills a gap with zeros.
	pub(super) fn with_generator(&mut self, id: usize, index: &Value, new: Value<'a>, at: Token<'a>) -> Result<Value<'a>> {
		let place = if let Value::Integer(index) = index { usize::try_from(index - 1u8).ok() } else { None };
		let (Some(place), Some(count), Value::Integer(_) | Value::Formula(_)) = (place, self.ideals[id].count, &new) else {
			return Err(at.fault("this change of the ideal is not supported: list its generators at once"));
		};
		let mut parts = vec![Value::Ideal(id)];
		if let Some(gap) = place.checked_sub(count) {
			self.spend(gap)?;
			parts.extend(std::iter::repeat_n(Value::Integer(0.into()), gap).chain([new]));
		} else {
			parts = self.flattened(parts, true)?;
			parts[place] = new;
		}
		self.ideal(Some(self.ideals[id].ring), parts, at)
	}

	pub(super) fn ask_about_ideal(&mut self, role: Role, mut call: Call<'a>) -> Result<Value<'a>> {
		let at = call.name;
		// Macaulay2 takes the variables to eliminate first.
		let place = call.arguments.iter().position(|argument| matches!(argument, Value::Ideal(_))).unwrap_or(0);
		let subject = call.arguments.remove(place);
		let is_polynomial = matches!(subject, Value::Formula(_) | Value::Integer(_) | Value::Domain(_));
		if role != Role::Basis && is_polynomial && !self.table.has(Habit::Typed) {
			return Ok(Value::Unknown(at));
		}
		let id = match self.ideal(self.base_ring, vec![subject], at)? {
			Value::Ideal(id) => self.ideals[id].original,
			other => return Err(other.misfit("an ideal", at)),
		};
		let ring = self.ideals[id].ring;
		let is_idle = |argument: &Value| match argument {
			Value::Text(_) => true,
			Value::Domain(field) => *field == self.domains.field_of(ring),
			Value::Ideal(_) => false,
			_ => role != Role::Basis,
		};
		match call.arguments.iter().find(|argument| !is_idle(argument)) {
			Some(Value::Domain(_)) => {
				return Err(unsupported(at, &format!("its further arguments name another field: {OTHER_FIELD}")));
			}
			Some(_) => {
				return Err(unsupported(at, "its further arguments may change the question, so drop them"));
			}
			None => self.asked_ideals.push(id),
		}
		if role == Role::Eliminates {
			self.warn_of_elimination(at);
		}
		if role != Role::Basis {
			return Ok(Value::Unknown(at));
		}
		self.ideals.push(Ideal { ring, parts: Vec::new(), count: None, original: id, is_part: false, is_blank: false, at });
		Ok(Value::Ideal(self.ideals.len() - 1))
	}

	/// The one ideal that the script is about: that of its commands, or else the only one it keeps. Commands on
	/// ideals that get no name are passed over, if it is among them.
	pub(super) fn subject_ideal(&mut self) -> Result<Option<usize>> {
		let values = self.bindings.values().map(|binding| &binding.value).chain(self.shown.iter().map(|shown| &shown.1));
		let original = |value: &Value| {
			if let Value::Ideal(id) = value { Some(self.ideals[*id].original) } else { None }
		};
		let asked = BTreeSet::from_iter(self.asked_ideals.iter().copied());
		let is_rival = |&id: &usize| {
			let is_absorbed = self.ideals[id].is_part && !asked.contains(&id) && asked.last() > Some(&id);
			!(self.ideals[id].is_blank || is_absorbed)
		};
		let named = self.bindings.values().filter_map(|binding| original(&binding.value));
		let mut kept = BTreeSet::from_iter(named.filter(is_rival));
		if kept.is_empty() {
			kept.extend(self.discarded.iter().copied().filter(is_rival).filter(|id| asked.is_empty() || asked.contains(id)));
		}
		let aside = Vec::from_iter(asked.difference(&kept).map(|&id| self.ideals[id].at.place));
		let is_among_asked = !kept.is_disjoint(&asked);
		let shown = self.shown.iter().filter_map(|shown| original(&shown.1)).filter(is_rival);
		if !is_among_asked {
			kept.extend(shown.chain(asked.iter().copied()));
		}
		let subject = match Vec::from_iter(kept)[..] {
			[_, second, ..] => {
				return Err(self.ideals[second].at.fault("only one ideal can be read, and this is a second: keep one"));
			}
			[only] if self.question.is_some() => return Err(second_system(self.ideals[only].at)),
			[only] => Some(only),
			[] => values.filter_map(original).min(),
		};
		if is_among_asked {
			self.omissions.add_questions(aside);
		}
		Ok(subject)
	}
}

pub(super) fn second_system(at: Token) -> crate::Error {
	at.fault("this asks about a second system, and only one can be read: give each its own file")
}
