//! Calls, methods and indices.

use super::domains::INTEGERS;
use super::effects::is_dot;
use super::formulas::Operator;
use super::interpreter::Interpreter;
use super::names::index_text;
use super::table::Habit;
use super::value::{Call, Relation, Shape, Value, unsupported};
use super::words::{CHANGED_LIST, NOT_RUN, OPTIONS, Role};
use crate::Result;
use crate::format::syntax::expression::looks_like_index;
use crate::format::syntax::names::is_among;
use crate::format::syntax::token::{Kind, Token};
use crate::work::TryVec;

impl<'a> Interpreter<'a> {
	/// The value of a word of the language.
	pub(super) fn word(&mut self, role: Role, name: Token<'a>) -> Result<Value<'a>> {
		if let Some(way_out) = role.way_out() {
			return Ok(Value::Foreign(name, way_out));
		}
		match role {
			Role::Flag | Role::Reals => Ok(Value::Unknown(name)),
			Role::Rationals if !self.opens_call() || self.cursor.second().kind != Kind::Symbol(')') => self.residues(0u8.into(), name),
			Role::Integers | Role::Residues if !self.opens_call() => Ok(Value::Domain(INTEGERS)),
			_ => Ok(Value::Function(role, name)),
		}
	}

	/// `value` with the call, index or member that follows, if one does.
	pub(super) fn suffixed(&mut self, value: &Value<'a>) -> Result<Option<Value<'a>>> {
		let (last, next) = (self.cursor.previous(), self.cursor.peek());
		match *value {
			_ if is_dot(next) => self.member(value.clone()),
			Value::Function(role, name) => return self.applied(role, name),
			Value::Foreign(..) if next.is('(') || next.is('[') => Err(value.misfit("", last)),
			Value::Package if next.is('[') => {
				let name = self.cursor.bracketed()?.only(Kind::Name).ok_or_else(|| unsupported(last, NOT_RUN))?;
				self.package_member(name)
			}
			// `R.0` or `P.1`.
			Value::Domain(ring) if next.kind == Kind::Decimal && next.text.starts_with('.') => {
				let index = self.cursor.next().text[1..].parse::<u32>().map_err(|_| next.unexpected("an index"))?;
				self.generators(ring, next).and_then(|all| self.entry(&all, &Value::Integer(index.into()), next))
			}
			Value::Domain(ring) if self.cursor.accept_text("!") => {
				let depth = self.descend(2, next)?;
				self.operand().inspect(|_| self.depth = depth).and_then(|element| self.coerced(ring, element, next))
			}
			Value::Domain(ring) if next.is('(') => {
				let call = self.arguments(last, None)?;
				match (&call.arguments[..], &call.options[..]) {
					([element], []) => self.coerced(ring, element.clone(), next),
					_ => Err(call.misused()),
				}
			}
			Value::Domain(base) if next.is('[') && self.table.has(Habit::RingOperators) => self.ring_in_brackets(base),
			Value::List(..) | Value::Ideal(_) | Value::Unknown(_) if next.is('[') && self.table.precedence(next).is_none() => {
				self.indexed_value(value)
			}
			Value::Formula(_) if self.opens_index() && last.kind == Kind::Name && self.needs_declarations => {
				Err(unsupported(last, "a symbol has no entries, so declare `symbols(\"x:3\")`"))
			}
			_ if next.is('(') && self.would_evaluate() => {
				Err(next.fault("a bracket behind a formula evaluates it, which is not supported: to multiply, write `*`"))
			}
			_ => return Ok(None),
		}
		.map(Some)
	}

	/// Whether the bracket under the cursor is no product.
	fn would_evaluate(&self) -> bool {
		self.table.has(Habit::BracketsEvaluate) || looks_like_index(self.cursor) && !self.table.has(Habit::Juxtaposition)
	}

	fn package_member(&mut self, name: Token<'a>) -> Result<Value<'a>> {
		match self.roles.get(name.text) {
			Some(&role) => self.word(role, name),
			// As in `sympy.solvers.solve`.
			None if self.cursor.peek().text == "." => Ok(Value::Package),
			None => Ok(Value::Foreign(name, NOT_RUN)),
		}
	}

	fn member(&mut self, owner: Value<'a>) -> Result<Value<'a>> {
		let [_, name] = [self.cursor.next(), self.cursor.expect(Kind::Name, "a name")?];
		let role = match (&owner, self.roles.get(name.text).copied()) {
			(Value::Package, _) => return self.package_member(name),
			(Value::Foreign(..), _) => return Ok(Value::Foreign(name, NOT_RUN)),
			(Value::Function(Role::Shows, _), _) => return Ok(Value::Function(Role::Shows, name)),
			(_, Some(Role::Mutates)) => return Err(unsupported(name, CHANGED_LIST)),
			(Value::Unknown(_), _) if !self.opens_call() => return Ok(owner),
			// What is done to a result or a string does not reach the system.
			(Value::Unknown(_) | Value::Text(_), role) if !role.is_some_and(Role::asks) => Role::Shows,
			(_, Some(role)) if self.opens_call() && self.is_method(name, role) => role,
			(_, role) => {
				return Err(unsupported(name, role.and_then(Role::way_out).unwrap_or(NOT_RUN)));
			}
		};
		let mut call = self.arguments(name, Some(role))?;
		if let Value::Unknown(_) = owner {
			call.arguments.iter().for_each(|argument| self.omissions.see(argument));
		}
		call.arguments.insert(0, owner);
		self.call(role, call)
	}

	fn is_method(&self, name: Token, role: Role) -> bool {
		let has_methods = !self.table.methods.is_empty();
		is_among(name.text, self.table.methods) || has_methods && (role == Role::Shows || role.asks())
	}

	/// The result of a function, if its arguments follow.
	fn applied(&mut self, role: Role, name: Token<'a>) -> Result<Option<Value<'a>>> {
		let next = self.cursor.peek();
		let call = if role == Role::Setting && next.closer().is_some() {
			let skipped = self.cursor.bracketed()?;
			return self.expect_idle(skipped).map(|()| Some(Value::Unknown(name)));
		} else if next.is('[') && !self.opens_call() && role == Role::Shows {
			// As in `time[real]()` and `evalf[20](x)`.
			return self.cursor.bracketed().map(|_| Some(Value::Function(role, name)));
		} else if self.opens_call() {
			self.arguments(name, Some(role))?
		} else if self.cursor.accept('<') {
			// `ideal<P | f, g>`.
			Call::new(
				name,
				self.enclosed(next, 2, |this| {
					let ring = this.expression()?;
					if !this.cursor.accept_text("|") {
						return Err(this.misplaced("`|`"));
					}
					Ok([vec![ring], this.comma_list()?].concat())
				})?,
			)
		} else if matches!(next.kind, Kind::Name | Kind::Quoted | Kind::Integer | Kind::Symbol('{')) || self.cursor.accept_text("@") {
			let depth = self.descend(4, next)?;
			Call::new(name, vec![self.operand().inspect(|_| self.depth = depth)?])
		} else {
			return Ok(None);
		};
		self.call(role, call).map(Some)
	}

	/// Reads the brackets under the cursor.
	fn arguments(&mut self, name: Token<'a>, role: Option<Role>) -> Result<Call<'a>> {
		let (opening, mut call) = (self.cursor.next(), Call::new(name, Vec::new()));
		self.enclosed(opening, 4, |this| {
			while !this.cursor.peek().is_closer() {
				let is_unpacked = this.cursor.accept('*');
				let goes_on = if this.starts_option(&call, role) {
					let [key, _] = [this.cursor.next(), this.cursor.next()];
					let value = this.cursor.take_until(|at| at.peek().is(',') || at.peek().is_closer());
					call.options.push((if key.kind == Kind::Quoted { key.content() } else { key.text }, key, value));
					this.cursor.accept(',')
				} else {
					let item = this.expression();
					this.add_item(&mut call.arguments, item, is_unpacked)?
				};
				// Magma's options follow a colon.
				if !(goes_on || this.cursor.accept(':')) {
					break;
				}
			}
			Ok(())
		})?;
		call.arguments = self.spliced(call.arguments)?;
		Ok(call)
	}

	fn starts_option(&self, call: &Call, role: Option<Role>) -> bool {
		if !matches!(self.cursor.peek().kind, Kind::Name | Kind::Quoted) {
			return false;
		}
		let (sign, is_later) = (self.cursor.second(), !call.arguments.is_empty());
		let takes_rules = matches!(role, Some(Role::Substitution | Role::SubstitutionInLast));
		is_among(sign.text, self.table.option_signs) && (self.table.has(Habit::OptionsFirst) || is_later && !takes_rules)
	}

	/// Takes the option with one of these keys out of a call.
	pub(super) fn take_option(&mut self, call: &mut Call<'a>, keys: &str) -> Result<Option<(Token<'a>, Value<'a>)>> {
		let Some(place) = call.options.iter().position(|(key, ..)| is_among(key, keys)) else {
			return Ok(None);
		};
		let (_, key, tokens) = call.options.remove(place);
		self.spend(tokens.bytes_left() / 8)?;
		Ok(Some((key, self.evaluate(tokens, false)?)))
	}

	/// Refuses the options that are left, unless they cannot change the system.
	pub(super) fn expect_idle_options(&mut self, call: &mut Call<'a>, role: Role) -> Result<()> {
		for (key, token, value) in std::mem::take(&mut call.options) {
			let advice = OPTIONS.iter().find(|(_, keys)| is_among(key, keys)).map(|row| row.0);
			if role == Role::Shows || is_among(key, self.table.idle_options) {
				self.expect_idle(value)?;
			} else if role == Role::Symbols {
				return Err(token.fault("of the assumptions on symbols, only SymPy's real, positive, negative, nonnegative, nonpositive and nonzero are read; `solve --real` gives real solutions"));
			} else {
				let advice = advice.or(self.roles.get(key).and_then(|role| role.way_out()));
				let advice = advice.unwrap_or("it may change the question");
				return Err(token.fault(format!("the option `{}` is not supported: {advice}", token.shown())));
			}
		}
		Ok(())
	}

	pub(super) fn call(&mut self, role: Role, mut call: Call<'a>) -> Result<Value<'a>> {
		let at = call.name;
		if let Some(way_out) = role.way_out() {
			return Err(unsupported(at, way_out));
		}
		match role {
			Role::Solver(manners) => return self.solver(manners, call),
			Role::Substitution | Role::SubstitutionInLast => {
				return self.substitution_call(role, call);
			}
			Role::PolynomialRing | Role::FunctionField => return self.polynomial_ring(role, call),
			Role::FiniteField | Role::NumberField | Role::QuadraticField | Role::ReducedQuadraticField => {
				return self.field(role, call);
			}
			Role::Symbol | Role::Symbols | Role::NamedSymbols if !call.arguments.is_empty() => {
				return self.declare_symbols(role, call);
			}
			Role::Assigns(_) | Role::Mutates => return Err(unsupported(at, NOT_RUN)),
			_ => self.expect_idle_options(&mut call, role)?,
		}
		match (role, &call.arguments[..]) {
			(Role::Shows | Role::Setting, _) => Ok(Value::Unknown(at)),
			(Role::Basis | Role::Examines | Role::Eliminates, [_, ..]) => self.ask_about_ideal(role, call),
			(Role::Ideal, [Value::Domain(ring), generators @ ..]) => self.ideal(Some(*ring), generators.to_vec(), at),
			(Role::Ideal, _) => self.ideal(self.base_ring, call.arguments, at),
			(Role::Listing, _) => self.list(Shape::List, call.arguments),
			(_, [Value::Unknown(_), _, ..]) => Ok(Value::Unknown(at)),
			(_, [unknown @ Value::Unknown(_)]) | (Role::Items, [_, unknown @ Value::Unknown(_)]) => Ok(unknown.clone()),
			(Role::Same | Role::Timer, [only]) => self.parsed(only.clone()),
			(Role::Number | Role::WholeNumber | Role::Quotient, [only]) => self.scalar(role, only.clone(), &call),
			(Role::Polynomial, [first, rest @ ..]) if rest.iter().all(|own| self.as_symbol(own).is_some()) => {
				self.scalar(role, first.clone(), &call)
			}
			(Role::Collects, [list @ Value::List(Shape::List | Shape::Set, _) | list @ Value::Ideal(_)]) => Ok(list.clone()),
			(Role::Collects, &[Value::List(_, id)]) => Ok(Value::List(Shape::List, id)),
			(Role::Matrix, &[Value::List(Shape::List | Shape::Matrix, id)]) => {
				self.absorb(id);
				let entries = self.flattened(call.arguments, false)?;
				self.list(Shape::Matrix, entries)
			}
			(Role::Items, [Value::List(Shape::List, id)]) => Ok(Value::List(Shape::Sequence, *id)),
			// The items of a set have no known order, which only a list of equations or unknowns can bear.
			(Role::Items, [set @ Value::List(Shape::Set, _)]) => Ok(set.clone()),
			(Role::Length, [Value::List(Shape::List | Shape::Matrix, id)]) => Ok(Value::Integer(self.known_items(*id)?.len().into())),
			(Role::Conversion, [only]) => self.singular_conversion(only.clone(), at),
			(Role::Length, [_]) => Ok(Value::Unknown(at)),
			(Role::Sum, [_, ..]) => {
				let first = call.arguments.remove(0);
				call.arguments.into_iter().try_fold(first, |sum, term| self.binary(Operator::Plus, sum, term, at))
			}
			(Role::Quotient, [a, b]) => self.binary(Operator::Over, a.clone(), b.clone(), at),
			(Role::Vanishing, [a]) => self.relation(Relation::Equal, a.clone(), Value::Integer(0.into()), at),
			(Role::Equation | Role::Vanishing, [a, b]) => self.relation(Relation::Equal, a.clone(), b.clone(), at),
			(Role::Inequation, [a, b]) => self.relation(Relation::Unequal, a.clone(), b.clone(), at),
			(Role::Inequality(sign), [a, b]) => self.relation(Relation::Inequality(sign), a.clone(), b.clone(), at),
			(Role::Root(index), [only]) => self.radical(only.clone(), &format!("1/{index}"), at),
			(Role::Derivative, [f, variables @ ..]) if !variables.is_empty() => self.derivative(f.clone(), variables, at),
			(Role::Subscript, [stem, indices @ ..]) if !indices.is_empty() => {
				let stem = self.as_symbol(stem).ok_or_else(|| call.misused())?;
				let indices = indices.iter().map(|index| index_text(index, at)).try_vec()?;
				// Braces keep it apart from `x[1]`, which is another symbol.
				self.indexed.entry(self.symbols[stem].first_use.text).or_insert(false);
				self.lookup(&format!("{}_{{{}}}", self.symbols[stem].key, indices.join(",")), at)
			}
			(Role::Generators, [ideal @ Value::Ideal(_)]) => Ok(ideal.clone()),
			_ => self.ring_call(role, &call),
		}
	}

	/// The argument of a conversion, if that leaves it as it is. A list would be taken for coefficients.
	fn scalar(&mut self, role: Role, argument: Value<'a>, call: &Call) -> Result<Value<'a>> {
		match self.parsed(argument)? {
			Value::Formula(formula) if role == Role::WholeNumber && !self.is_whole(formula)? => {
				Err(unsupported(call.name, "it rounds, so write the whole number"))
			}
			value @ (Value::Integer(_) | Value::Formula(_) | Value::Relation(..)) => Ok(value),
			_ => Err(call.misused()),
		}
	}

	/// Reads an index, which Mathematica puts in two brackets.
	fn indexed_value(&mut self, value: &Value<'a>) -> Result<Value<'a>> {
		let opening = self.cursor.peek();
		if let Value::Unknown(_) = value {
			let skipped = self.cursor.bracketed()?;
			return self.expect_idle(skipped).map(|()| value.clone());
		}
		self.cursor.next();
		let indices = self.enclosed(opening, 2, |this| match this.table.call_bracket {
			'[' => this.cursor.expect_symbol('[').and_then(|()| this.enclosed(opening, 2, Self::comma_list)),
			_ => this.comma_list(),
		})?;
		match &indices[..] {
			[index] => self.entry(value, index, opening),
			_ => Err(unsupported(opening, "give one index")),
		}
	}

	pub(super) fn entry(&mut self, value: &Value<'a>, index: &Value<'a>, at: Token<'a>) -> Result<Value<'a>> {
		let place = match (index, self.table.first_index) {
			(Value::Unknown(_), _) => return Ok(index.clone()),
			(Value::Integer(index), Some(first)) => usize::try_from(index - first).ok(),
			_ => None,
		};
		let found = match (value, place) {
			(&Value::Ideal(id), _) if !self.table.has(Habit::Typed) || self.ideals[id].count.is_none() => Some(Value::Unknown(at)),
			(&Value::Ideal(id), Some(place)) => {
				let (ring, generators) = (self.ideals[id].ring, self.flattened(vec![value.clone()], true)?);
				generators.into_iter().nth(place).map(|found| self.coerced(ring, found, at)).transpose()?
			}
			(&Value::List(shape, id), Some(place)) if shape != Shape::Set => {
				let item = self.known_items(id)?.get(place).cloned();
				// A list of numbers that is indexed holds coefficients, and no equations.
				self.lists[id].is_part |= matches!(item, Some(Value::Integer(_)));
				item
			}
			_ => None,
		};
		found.ok_or_else(|| at.fault("this entry is not supported: index a list by one number within it, or write the entry out"))
	}
}
