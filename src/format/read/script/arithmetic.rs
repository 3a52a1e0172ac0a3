//! Operators on values.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::domains::{DomainId, INTEGERS, NUMBERS, SYMBOLIC, Step};
use super::formulas::{Node, NodeId, Operator};
use super::interpreter::Interpreter;
use super::table::Habit;
use super::translation::spelled;
use super::value::{Formula, Relation, Shape, Value, unsupported};
use super::words::NOT_RUN;
use crate::Result;
use crate::format::syntax::exponent::ROOT_OF_UNKNOWN;
use crate::format::syntax::exponent::within_limit;
use crate::format::syntax::field_name::MAX_BITS;
use crate::format::syntax::token::Token;
use crate::work::TryVec;

type Mapping<'m, 'a> = dyn FnMut(&mut Interpreter<'a>, Formula) -> Result<Formula> + 'm;

/// What arithmetic makes of results and of strings: nothing that a system can hold. With a formula or a list
/// they would make a new system that is not known, which is refused.
fn unknown_among<'a>(values: [&Value<'a>; 2]) -> Option<Value<'a>> {
	let has_formula = values.iter().any(|value| match value {
		Value::Formula(formula) => formula.domain != NUMBERS,
		other => matches!(other, Value::List(..) | Value::Relation(..)),
	});
	values.into_iter().find_map(|value| match value {
		Value::Unknown(source) if !has_formula => Some(Value::Unknown(*source)),
		Value::Text(source) => Some(Value::Unknown(*source)),
		_ => None,
	})
}

impl<'a> Interpreter<'a> {
	pub(super) fn formula(&mut self, value: Value<'a>, at: Token) -> Result<Formula> {
		match value {
			Value::Formula(formula) => Ok(formula),
			Value::Integer(n) => {
				self.spend(n.bits() as usize / 64)?;
				Ok(Formula { node: self.formulas.add_numeral(&n.to_string()), domain: NUMBERS, place: at.place })
			}
			_ => Err(value.misfit("a polynomial", at)),
		}
	}

	pub(super) fn nodes_of(&mut self, formula: Formula) -> Result<Vec<NodeId>> {
		let nodes = self.formulas.nodes_of(formula.node);
		self.spend(nodes.len()).map(|()| nodes)
	}

	/// `value` with each formula in it replaced.
	pub(super) fn mapped(&mut self, value: Value<'a>, map: &mut Mapping<'_, 'a>) -> Result<Value<'a>> {
		Ok(match value {
			Value::Formula(formula) => Value::Formula(map(self, formula)?),
			Value::Relation(relation, left, right) => Value::Relation(relation, map(self, left)?, map(self, right)?),
			Value::List(shape, id) => {
				let items = self.items(id)?.into_iter().map(|item| self.mapped(item, map)).try_vec()?;
				self.list(shape, items)?
			}
			_ => value,
		})
	}

	pub(super) fn joined(&self, a: DomainId, b: DomainId, at: Token) -> Result<DomainId> {
		self.domains
			.join(a, b)
			.ok_or_else(|| at.fault("this mixes different rings, or has a variable in a denominator: write polynomials of one ring"))
	}

	pub(super) fn negative(&mut self, value: Value<'a>, at: Token) -> Result<Value<'a>> {
		match value {
			Value::Integer(n) => Ok(Value::Integer(-n)),
			Value::Unknown(_) => Ok(value),
			_ => {
				let formula = self.formula(value, at)?;
				Ok(Value::Formula(Formula { node: self.formulas.add(Node::Negative(formula.node)), ..formula }))
			}
		}
	}

	pub(super) fn binary(&mut self, operator: Operator, a: Value<'a>, b: Value<'a>, at: Token<'a>) -> Result<Value<'a>> {
		use Operator::{Minus, Over, Plus, Times};
		match (operator, &a, &b) {
			(_, Value::Integer(a), Value::Integer(b)) if a.bits() + b.bits() <= MAX_BITS => {
				self.spend((a.bits() + b.bits()) as usize / 64)?;
				let result = match operator {
					Plus => Some(a + b),
					Minus => Some(a - b),
					Times => Some(a * b),
					Over => (!b.is_zero() && a.is_multiple_of(b)).then(|| a / b),
				};
				if let Some(result) = result {
					return self.whole_result(result, [a, b], at);
				}
			}
			(Plus, Value::Ideal(_), Value::Ideal(_)) => return self.ideal_sum(a, b, at),
			(_, Value::Ideal(_), _) => {
				return Err(at.fault("this change of the ideal is not supported: list its generators at once"));
			}
			(Plus, &Value::List(Shape::List, first), &Value::List(Shape::List, second)) if self.table.has(Habit::PythonLiterals) => {
				let halves = [first, second].map(|id| Value::List(Shape::Sequence, id));
				return self.list(Shape::List, halves.into());
			}
			(Times, &Value::Domain(ring), other) | (Times, other, &Value::Domain(ring)) if self.table.has(Habit::RingOperators) => {
				return self.ideal(Some(ring), vec![other.clone()], at);
			}
			(Over, &Value::Domain(ring), _) => return self.quotient_ring(ring, b, at),
			_ => {}
		}
		if let Some(unknown) = unknown_among([&a, &b]) {
			return Ok(unknown);
		}
		let (a, b) = (self.formula(a, at)?, self.formula(b, at)?);
		let domain = if operator == Over { self.domain_of_reciprocal(a.domain, b.domain, at)? } else { b.domain };
		let domain = self.joined(a.domain, domain, at)?;
		Ok(Value::Formula(Formula { node: self.formulas.add(Node::Binary(operator, a.node, b.node)), domain, ..a }))
	}

	fn domain_of_reciprocal(&mut self, dividend: DomainId, divisor: DomainId, at: Token) -> Result<DomainId> {
		let is_polynomial = self.domains.is_polynomial(divisor);
		match self.table.has(Habit::MachineIntegers) {
			true if is_polynomial => {
				Err(at.fault("division by a polynomial drops the remainder, and is not supported: write the quotient out"))
			}
			true if [dividend, divisor] == [NUMBERS; 2] => {
				Err(at.fault("`/` between integers rounds down: write a fraction without spaces, as `7/2`, or use `div`"))
			}
			_ if is_polynomial => self.domains.add(Some(divisor), Step::Fractions, at.place),
			_ => Ok(divisor),
		}
	}

	/// Singular's integers wrap round.
	fn whole_result(&self, result: BigInt, operands: [&BigInt; 2], at: Token) -> Result<Value<'a>> {
		let fits = |n: &BigInt| n.bits() < 32;
		if self.table.has(Habit::MachineIntegers) && operands.into_iter().all(fits) && !fits(&result) {
			return Err(overflow(at));
		}
		Ok(Value::Integer(result))
	}

	/// A quotient or remainder. The languages round alike only if nothing is negative.
	pub(super) fn whole_division(&mut self, a: Value<'a>, b: Value<'a>, at: Token<'a>) -> Result<Value<'a>> {
		match (&a, &b) {
			(Value::Integer(a), Value::Integer(b)) if !a.is_negative() && b.is_positive() => {
				self.spend(a.bits() as usize / 64)?;
				Ok(Value::Integer(if matches!(at.text, "//" | "div") { a / b } else { a % b }))
			}
			_ => unknown_among([&a, &b]).ok_or_else(|| unsupported(at, "it is read only between natural numbers")),
		}
	}

	/// Whether the formula is made of whole numbers, without a division.
	pub(super) fn is_whole(&mut self, formula: Formula) -> Result<bool> {
		Ok(self.nodes_of(formula)?.into_iter().all(|id| match self.formulas.node(id) {
			Node::Numeral(place) => self.formulas.numeral(place).bytes().all(|c| c.is_ascii_digit()),
			Node::Symbol(_) | Node::Binary(Operator::Over, ..) => false,
			_ => true,
		}))
	}

	/// `None` if a symbol occurs.
	fn constant_text(&mut self, formula: Formula) -> Result<Option<String>> {
		const LONGEST: usize = 5000;
		let text = spelled(&self.formulas, formula.node, &HashMap::new(), LONGEST).filter(|_| formula.domain == NUMBERS);
		self.spend(text.as_ref().map_or(LONGEST, String::len)).map(|()| text)
	}

	/// A number to a fractional power, which is passed on as one numeral.
	pub(super) fn radical(&mut self, base: Value<'a>, exponent: &str, at: Token<'a>) -> Result<Value<'a>> {
		if self.table.has(Habit::WholeExponents) {
			return Err(at.fault("an exponent must be a whole number; for a root, add an equation such as `r^2 - x`"));
		}
		let base = self.formula(base, at)?;
		let text = self.constant_text(base)?.ok_or_else(|| at.fault(ROOT_OF_UNKNOWN))?;
		let node = self.formulas.add_numeral(&format!("(({text})^({exponent}))"));
		Ok(Value::Formula(Formula { node, domain: SYMBOLIC, ..base }))
	}

	pub(super) fn power(&mut self, base: Value<'a>, exponent: Value<'a>, at: Token<'a>) -> Result<Value<'a>> {
		if let Some(unknown) = unknown_among([&base, &exponent]) {
			return Ok(unknown);
		}
		let is_exclusive_or = self.table.has(Habit::CaretIsXor) && at.text == "^" && !self.is_quoted;
		let Value::Integer(exponent) = exponent else {
			let exponent = self.formula(exponent, at)?;
			let text = self.constant_text(exponent)?.filter(|text| text.contains('/'));
			return match text.filter(|_| !is_exclusive_or) {
				Some(text) => self.radical(base, &text, at),
				None => Err(at.fault("an exponent must be a whole number, or for a root a fraction")),
			};
		};
		let size = within_limit(exponent.magnitude().try_into().ok(), at)?;
		if let Value::Integer(n) = &base {
			let bits = n.bits().saturating_sub(1).saturating_mul(size.into());
			if is_exclusive_or {
				return Err(unsupported(at, "between numbers it is Python's exclusive or, so write `**`"));
			} else if bits <= MAX_BITS && !exponent.is_negative() {
				self.spend(bits as usize / 64)?;
				return self.whole_result(n.pow(size), [n, &exponent], at);
			} else if self.table.has(Habit::MachineIntegers) && n.bits() < 32 && !exponent.is_negative() {
				return Err(overflow(at));
			}
		}
		let base = self.formula(base, at)?;
		let power = Value::Formula(Formula { node: self.formulas.add(Node::Power(base.node, size)), ..base });
		if exponent.is_negative() { self.binary(Operator::Over, Value::Integer(1.into()), power, at) } else { Ok(power) }
	}

	pub(super) fn relation(&mut self, relation: Relation, a: Value<'a>, b: Value<'a>, at: Token<'a>) -> Result<Value<'a>> {
		if let Some(unknown) = unknown_among([&a, &b]) {
			return Ok(unknown);
		}
		// Mathematica's solvers take an equation between lists item by item.
		if let (Value::List(_, id), Relation::Equal) = (&a, relation)
			&& self.table.has(Habit::ListEquations)
		{
			let lefts = self.items(*id)?;
			let rights = if let Value::List(_, other) = b { self.items(other)? } else { vec![b; lefts.len()] };
			if lefts.len() != rights.len() {
				return Err(at.fault("these lists differ in length"));
			}
			self.absorb(*id);
			let equations = lefts.into_iter().zip(rights).map(|(a, b)| self.relation(relation, a, b, at));
			return equations.try_vec().and_then(|equations| self.list(Shape::List, equations));
		}
		if matches!(a, Value::Relation(..)) {
			return Err(unsupported(at, "write a chain of equations as several"));
		}
		Ok(Value::Relation(relation, self.formula(a, at)?, self.formula(b, at)?))
	}

	/// `value` as an element of `domain`, as in `R(3)`.
	pub(super) fn coerced(&mut self, domain: DomainId, value: Value<'a>, at: Token<'a>) -> Result<Value<'a>> {
		if matches!(value, Value::Unknown(_)) || domain == INTEGERS && matches!(value, Value::Integer(_)) {
			return Ok(value);
		}
		let formula = self.formula(value, at)?;
		if domain == INTEGERS || self.domains.join(domain, formula.domain) != Some(domain) {
			return Err(at.fault(format!("a map from one ring to another is not supported: {NOT_RUN}")));
		}
		// A constant of a polynomial ring may still divide.
		let field = self.domains.field_of(domain);
		let is_constant = self.table.has(Habit::Typed) && self.domains.join(field, formula.domain) == Some(field);
		Ok(Value::Formula(Formula { domain: if is_constant { field } else { domain }, ..formula }))
	}
}

fn overflow(at: Token) -> crate::Error {
	at.fault("this overflows an `int`: write the number out, or start with `number(...)`")
}
