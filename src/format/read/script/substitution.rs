//! Derivatives and substitutions.

use std::collections::HashMap;

use super::domains::{NUMBERS, SYMBOLIC};
use super::formulas::NodeId;
use super::interpreter::{Interpreter, Origin};
use super::table::Habit;
use super::value::{Call, Formula, Relation, Value, unsupported};
use super::words::Role;
use crate::Result;
use crate::format::syntax::token::Token;

impl<'a> Interpreter<'a> {
	/// The node of a variable, as opposed to a parameter or any other formula.
	fn variable(&self, value: &Value, at: Token) -> Result<NodeId> {
		match value {
			Value::Formula(Formula { node, domain, .. })
				if self.as_symbol(value).is_some() && (*domain == SYMBOLIC || self.domains.is_polynomial(*domain)) =>
			{
				Ok(*node)
			}
			_ => Err(value.misfit("a variable", at)),
		}
	}

	pub(super) fn derivative(&mut self, f: Value<'a>, variables: &[Value<'a>], at: Token<'a>) -> Result<Value<'a>> {
		let mut f = self.formula(f, at)?;
		for variable in variables {
			let (node, nodes) = (self.variable(variable, at)?, self.nodes_of(f)?);
			self.spend(3 * nodes.len())?;
			f.node = self.formulas.derivative(&nodes, node);
		}
		Ok(Value::Formula(f))
	}

	pub(super) fn substitution_call(&mut self, role: Role, mut call: Call<'a>) -> Result<Value<'a>> {
		let at = call.name;
		if call.arguments.is_empty() {
			return Err(call.misused());
		}
		let is_last = role == Role::SubstitutionInLast;
		let target = call.arguments.remove(if is_last { call.arguments.len() - 1 } else { 0 });
		// Sage's `f.subs(x = 1)` means the variable of that name, whatever value the name has.
		while let Some(&(key, ..)) = call.options.first().filter(|own| self.symbols_by_key.contains_key(own.0))
			&& let Some((name, value)) = self.take_option(&mut call, key)?
		{
			let variable = self.symbol(key, Origin::Given, SYMBOLIC, name);
			call.arguments.push(self.relation(Relation::Rule, variable, value, at)?);
		}
		self.expect_idle_options(&mut call, Role::Substitution)?;
		self.substitution(target, call.arguments, at)
	}

	/// The rules are equations, or a variable and its value in turn.
	pub(super) fn substitution(&mut self, target: Value<'a>, rules: Vec<Value<'a>>, at: Token<'a>) -> Result<Value<'a>> {
		// For a list of lists of rules, Mathematica gives a list of results.
		let is_nested = rules.iter().any(|rule| matches!(rule, Value::List(_, id) if self.lists[*id].depth > 0));
		let rules = self.flattened(rules, false)?;
		if rules.iter().chain([&target]).any(|value| matches!(value, Value::Unknown(_))) {
			return Ok(Value::Unknown(at));
		} else if matches!(target, Value::Ideal(_) | Value::Text(_)) || is_nested && !self.table.has(Habit::PythonLiterals) {
			return Err(unsupported(at, "it is read only for formulas, with one list of rules"));
		}
		let is_simultaneous = self.table.has(Habit::SimultaneousRules);
		let (mut images, mut domain, mut rules) = (HashMap::new(), NUMBERS, rules.into_iter());
		while let Some(rule) = rules.next() {
			let (variable, image) = match rule {
				Value::Relation(Relation::Equal | Relation::Rule, left, right) => (Value::Formula(left), right),
				variable => (variable, self.formula(rules.next().ok_or_else(|| unsupported(at, "a value is missing"))?, at)?),
			};
			domain = self.joined(domain, image.domain, at)?;
			let variable = self.variable(&variable, at)?;
			if images.contains_key(&variable) && !is_simultaneous {
				return Err(unsupported(at, "it replaces a variable twice, so substitute one at a time"));
			}
			images.entry(variable).or_insert(image);
		}
		// The languages differ in whether one rule acts on the result of another.
		for (variable, &image) in images.iter().filter(|_| !is_simultaneous).collect::<Vec<_>>() {
			if self.nodes_of(image)?.iter().any(|node| node != variable && images.contains_key(node)) {
				return Err(unsupported(at, "one value holds another replaced variable, so substitute one at a time"));
			}
		}
		if let Value::List(_, id) = target {
			self.absorb(id);
		}
		self.mapped(target, &mut |this, formula| {
			let nodes = this.nodes_of(formula)?;
			let node = this.formulas.substitute(&nodes, |node| Some(images.get(&node)?.node));
			Ok(Formula { node, domain: this.joined(formula.domain, domain, at)?, ..formula })
		})
	}
}
