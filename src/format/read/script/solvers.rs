//! Calls of solvers.

use std::collections::HashSet;

use super::formulas::{Node, Operator};
use super::ideals::second_system;
use super::interpreter::{Interpreter, Question, Statement};
use super::translation::Parts;
use super::value::{Call, Formula, Shape, Value, unsupported};
use super::words::{Manner, Role};
use crate::Result;
use crate::format::syntax::names::is_among;
use crate::format::syntax::token::Token;

impl Question {
	pub(super) fn sides(&self) -> Vec<Formula> {
		self.statements.iter().flat_map(|own| [Some(own.left), own.right]).flatten().collect()
	}

	/// Whether both come from the same formulas, over the same field, for the same unknowns.
	fn is_like(&self, other: &Self) -> bool {
		let key = |question: &Self| {
			let sides = |s: &Statement| (s.left.node, s.right.map(|right| right.node), s.sign);
			let field = question.field.clone().map(|field| field.map(|name| name.text).ok());
			let unknowns: HashSet<_> = question.unknowns.iter().copied().collect();
			(
				question.statements.iter().map(sides).collect::<Vec<_>>(),
				field,
				unknowns,
				question.ring,
				question.reality.is_some(),
				question.ignores_assumptions,
			)
		};
		key(self) == key(other)
	}
}

impl<'a> Interpreter<'a> {
	pub(super) fn solver(&mut self, manners: &[Manner], mut call: Call<'a>) -> Result<Value<'a>> {
		let (at, mut question, has) = (call.name, Question::default(), |manner| manners.contains(&manner));
		let heeds_assumptions = has(Manner::HeedsAssumptions) && self.is_checked(&mut call)?;
		if has(Manner::TakesField)
			&& let Some((key, value)) = self.take_option(&mut call, "modulus Modulus characteristic domain field")?
		{
			question.field = Some(self.named_field(key, value)?);
		}
		if !self.table.local_orders.is_empty()
			&& let Some((key, order @ Value::Text(_))) = self.take_option(&mut call, "order")?
		{
			self.expect_global_order(&order, key)?;
		}
		self.expect_idle_options(&mut call, Role::Solver(&[]))?;
		if call.arguments.is_empty() {
			return Err(call.misused());
		}
		let equations = call.arguments.remove(0);
		call.arguments.retain(|argument| match argument {
			Value::Unknown(word) if self.roles.get(word.text) == Some(&Role::Reals) => {
				question.reality = Some(word.place);
				false
			}
			Value::Unknown(word) => self.roles.get(word.text) != Some(&Role::Flag),
			Value::Integer(_) => !has(Manner::TakesPrecision),
			_ => true,
		});
		match equations {
			// To solve an answer further is one of its uses.
			Value::Unknown(source)
				if self.role(source).is_some_and(Role::asks) && question.field.is_none() && question.reality.is_none() =>
			{
				self.omissions.add_questions(vec![at.place]);
				return Ok(equations);
			}
			Value::List(shape, id) if has(Manner::TakesCoefficients) && (shape == Shape::Matrix || self.lists[id].depth > 0) => {
				return Err(unsupported(at, "a matrix holds coefficients here, so list the equations"));
			}
			_ => {}
		}
		let is_single = !matches!(equations, Value::List(..));
		question.statements = self.statements(vec![equations], true, at)?;
		self.take_unknowns(manners, call, &mut question)?;
		self.spend(self.formulas.nodes.len())?;
		question.symbols = Parts::of(&self.formulas, &question.sides()).symbols;
		let unknowns: HashSet<_> = question.unknowns.iter().collect();
		let has_others = question.symbols.iter().any(|place| !unknowns.contains(place));
		if has(Manner::ComparesCoefficients) && is_single && unknowns.len() > 1 && has_others {
			return Err(at.fault("this call compares coefficients: list the equations that say so, or put the one in a list"));
		}
		if has(Manner::KeepsOthersComplex) && question.reality.is_none() {
			self.expect_real_throughout(&question, at)?;
		}
		let has_assumption = |&place: &usize| self.symbols[place].assumption.is_some();
		question.ignores_assumptions = !heeds_assumptions && question.symbols.iter().chain(&question.unknowns).any(has_assumption);
		if question.ignores_assumptions && question.statements.iter().any(|own| own.right.is_some()) {
			return Err(unsupported(at, "it ignores the assumptions on symbols, but `Eq` may not: drop them, or write differences"));
		}
		if self.question.as_ref().is_some_and(|first| !first.is_like(&question)) {
			return Err(second_system(at));
		}
		self.question.get_or_insert(question);
		Ok(Value::Unknown(at))
	}

	/// With `check=False`, SymPy keeps the solutions that break an assumption.
	fn is_checked(&mut self, call: &mut Call<'a>) -> Result<bool> {
		match self.take_option(call, "check")? {
			None => Ok(true),
			Some((_, Value::Unknown(flag))) if is_among(flag.text, "True False") => Ok(flag.text == "True"),
			Some((key, other)) => Err(other.misfit("`True` or `False`", key)),
		}
	}

	/// Reads the arguments behind the equations.
	fn take_unknowns(&mut self, manners: &[Manner], mut call: Call<'a>, question: &mut Question) -> Result<()> {
		let (at, has) = (call.name, |manner| manners.contains(&manner));
		match call.arguments[..] {
			// RegularChains takes inequations, and then the ring.
			[.., Value::Domain(ring)] if self.domains.is_polynomial(ring) => {
				call.arguments.pop();
				question.statements.extend(self.statements(call.arguments, false, at)?);
				question.ring = Some(ring);
				return Ok(());
			}
			[_, _] if has(Manner::TakesNonzero) => {
				let nonzero = call.arguments.split_off(1);
				question.statements.extend(self.statements(nonzero, false, at)?);
			}
			[_, _, ..] if has(Manner::TakesNonzero) || has(Manner::TakesOneList) => {
				return Err(call.misused());
			}
			[_, _, ..] if has(Manner::TakesEliminated) => self.warn_of_elimination(at),
			_ => {}
		}
		question.unknowns = self.unknowns(call.arguments, at)?;
		Ok(())
	}

	/// Our unknowns are all real or all complex. A symbol is real if an inequality has it, or if an equation
	/// gives it in real ones.
	fn expect_real_throughout(&mut self, question: &Question, at: Token) -> Result<()> {
		let (mut real, mut equations) = (HashSet::new(), Vec::new());
		if question.statements.iter().all(|own| !own.sign.starts_with(['<', '>'])) {
			return Ok(());
		}
		for &Statement { left, right, sign } in &question.statements {
			let difference = |right: Formula| self.formulas.add(Node::Binary(Operator::Minus, left.node, right.node));
			let node = right.map_or(left.node, difference);
			let nodes = self.nodes_of(Formula { node, ..left })?;
			let symbols = Vec::from_iter(self.formulas.symbols_among(&nodes));
			match sign {
				"=" => equations.push((symbols, self.formulas.summands(node, &nodes))),
				"!=" => {}
				_ => real.extend(symbols),
			}
		}
		let mut known = 0;
		while std::mem::replace(&mut known, real.len()) < real.len() {
			for (symbols, summands) in &equations {
				self.spend(symbols.len())?;
				let others = Vec::from_iter(symbols.iter().filter(|place| !real.contains(*place)));
				if let [only] = others[..]
					&& summands.contains(only)
				{
					real.insert(*only);
				}
			}
		}
		match question.symbols.iter().chain(&question.unknowns).find(|place| !real.contains(*place)) {
			Some(&place) => Err(at.fault(format!(
				"`{}` is complex, since no inequality has it, and real unknowns beside complex ones are not read: add the domain `Reals`",
				self.symbols[place].name
			))),
			None => Ok(()),
		}
	}
}
