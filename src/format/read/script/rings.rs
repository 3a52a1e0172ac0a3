//! The ways in which Sage, Magma, Macaulay2 and Maple build fields and rings.

use std::collections::HashMap;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::domains::{DomainId, INTEGERS, SYMBOLIC, Step};
use super::formulas::Operator;
use super::interpreter::{Interpreter, Origin, too_large};
use super::table::Habit;
use super::translation::spelled;
use super::value::{Call, Formula, Shape, Value, unsupported};
use super::words::Role;
use crate::Result;
use crate::field::primality::is_probable_prime;
use crate::format::syntax::cursor::Cursor;
use crate::format::syntax::field_name::{MAX_BITS, prime_power};
use crate::format::syntax::spelling::canonical;
use crate::format::syntax::token::{Dialect, Kind, Token, excerpt};
use crate::format::syntax::variables::MAX_VARIABLES;

const LONGEST_MODULUS: usize = 1 << 20;
const CONWAY: &str = "this generator is a root of a Conway polynomial, so give the field's modulus";

/// Refuses what cannot be written as the name of a variable.
pub(super) fn expect_name(name: &str, at: Token) -> Result<()> {
	match Cursor::new(name, Dialect::Plain).only(Kind::Name) {
		Some(token) if token.text == name => Ok(()),
		_ => Err(at.fault(format!("`{}` cannot name a variable: use letters, digits and `_`", excerpt(name)))),
	}
}

fn natural(value: &Value, at: Token) -> Result<BigUint> {
	match value {
		Value::Integer(n) => n.to_biguint().ok_or_else(|| at.fault("expected a natural number")),
		_ => Err(value.misfit("a natural number", at)),
	}
}

fn is_known_squarefree(value: &Value) -> bool {
	const BOUND: u32 = 1 << 12;
	let Value::Integer(n) = value else { return false };
	let mut rest = n.magnitude().clone();
	for p in 2..BOUND {
		if (&rest % (p * p)).is_zero() {
			return false;
		} else if (&rest % p).is_zero() {
			rest /= p;
		}
	}
	// Below the cube of the bound, at most two primes are left.
	let is_square = rest.sqrt().pow(2) == rest;
	rest.is_one() || rest < BigUint::from(BOUND).pow(3) && !is_square || rest.bits() <= 64 && is_probable_prime(&rest)
}

impl<'a> Interpreter<'a> {
	pub(super) fn residues(&mut self, modulus: BigUint, at: Token) -> Result<Value<'a>> {
		self.domains.add(None, Step::Residues(modulus), at.place).map(Value::Domain)
	}

	pub(super) fn residues_modulo(&mut self, modulus: &Value, at: Token) -> Result<Value<'a>> {
		self.residues(natural(modulus, at)?, at)
	}

	pub(super) fn with_variables(&mut self, base: &Value, names: Vec<String>, at: Token) -> Result<DomainId> {
		let &Value::Domain(base) = base else { return Err(base.misfit("an exact field", at)) };
		if !(1..=MAX_VARIABLES).contains(&names.len()) {
			return Err(at.fault(format!("expected the names of 1 to {MAX_VARIABLES} variables")));
		}
		self.spend(names.iter().map(|name| 1 + name.len() / 32).sum())?;
		names.iter().try_for_each(|name| expect_name(name, at))?;
		if base == INTEGERS {
			self.domains.all[INTEGERS].place = at.place;
		}
		self.domains.add(Some(base), Step::Variables(names), at.place)
	}

	pub(super) fn with_parameters(&mut self, base: &Value, names: Vec<String>, at: Token) -> Result<Value<'a>> {
		let ring = self.with_variables(base, names, at)?;
		self.domains.add(Some(ring), Step::Fractions, at.place).map(Value::Domain)
	}

	/// The list of the variables, parameters or root of a domain.
	pub(super) fn generators(&mut self, domain: DomainId, at: Token<'a>) -> Result<Value<'a>> {
		let names = self.domains.generators(domain).to_vec();
		self.spend(names.iter().map(|name| 1 + name.len() / 32).sum())?;
		let generators = match self.domains.all[domain].step {
			Step::Finite(_) => vec![Value::Foreign(at, CONWAY)],
			_ => names.iter().map(|name| self.symbol(name, Origin::Given, domain, at)).collect(),
		};
		self.list(Shape::List, generators)
	}

	/// Binds each generator to its own name.
	pub(super) fn use_ring(&mut self, domain: DomainId, at: Token<'a>) -> Result<Value<'a>> {
		for name in self.domains.generators(domain).to_vec() {
			self.spend(1 + name.len() / 32)?;
			let value = self.symbol(&name, Origin::Given, domain, at);
			self.bind(&name, value, at)?;
		}
		Ok(Value::Domain(domain))
	}

	/// Binds the names of `R.<x, y> = ...` or `P<x, y> := ...`.
	pub(super) fn bind_generators(&mut self, ring: &Value<'a>, names: Vec<Token<'a>>) -> Result<()> {
		let &Value::Domain(domain) = ring else { return Err(ring.misfit("a ring", names[0])) };
		if let (Step::Finite(_), [name]) = (&self.domains.all[domain].step, &names[..]) {
			return self.bind(name.text, Value::Foreign(*name, CONWAY), *name);
		}
		if !self.domains.generators(domain).iter().eq(names.iter().map(|name| name.text)) {
			return Err(names[0].fault("these are not the names that the ring on the right has"));
		}
		self.use_ring(domain, names[0]).map(drop)
	}

	/// The names of new generators: those among `values`, or else those on the left of the statement.
	fn new_names(&mut self, values: Vec<Value<'a>>, at: Token<'a>) -> Result<Vec<String>> {
		let (mut names, mut count) = (Vec::<String>::new(), None);
		for value in self.flattened(values, false)? {
			match (&value, self.as_symbol(&value)) {
				(_, Some(place)) => names.push(self.symbols[place].key.clone()),
				(Value::Integer(n), _) if count.is_none() => count = Some(usize::try_from(n).unwrap_or(usize::MAX).min(MAX_VARIABLES + 1)),
				(Value::Text(text), _) => {
					self.spend(text.text.len())?;
					let words = text.content().split([',', ' ']).filter(|word| !word.is_empty());
					names.extend(words.map(str::to_owned));
				}
				_ => return Err(value.misfit("the names of variables", at)),
			}
		}
		if names.is_empty() {
			names = self.generator_names.iter().map(|name| name.text.to_owned()).collect();
			self.spend(names.len())?;
		} else if let ([stem], Some(count @ 2..)) = (&names[..], count) {
			// Sage reads "xy" as two letters, and otherwise counts from 0.
			self.spend(count * (1 + stem.len() / 32))?;
			names = match stem.chars().count() == count {
				true => stem.chars().map(String::from).collect(),
				false => (0..count).map(|index| format!("{stem}{index}")).collect(),
			};
		}
		if names.is_empty() || count.is_some_and(|count| count != names.len()) {
			return Err(at.fault("give each variable a name, as in `R.<x, y> =` or `P<x, y> :=`"));
		}
		Ok(names)
	}

	pub(super) fn polynomial_ring(&mut self, role: Role, mut call: Call<'a>) -> Result<Value<'a>> {
		let at = call.name;
		if let Some((key, order)) = self.take_option(&mut call, "order")? {
			self.expect_global_order(&order, key)?;
		}
		let names = self.take_option(&mut call, "names name")?.map(|(_, names)| names);
		self.expect_idle_options(&mut call, role)?;
		if self.table.has(Habit::OrderIsArgument) {
			call.arguments.truncate(2);
		}
		let [base, rest @ ..] = &call.arguments[..] else { return Err(call.misused()) };
		let names = self.new_names(rest.iter().cloned().chain(names).collect(), at)?;
		match role {
			Role::FunctionField => self.with_parameters(base, names, at),
			_ => self.with_variables(base, names, at).map(Value::Domain),
		}
	}

	/// Reads Sage's `["x, y"]` behind a ring. With a list it would make power series, and with a number that
	/// is not rational a number field.
	pub(super) fn ring_in_brackets(&mut self, base: DomainId) -> Result<Value<'a>> {
		let opening = self.cursor.next();
		let declares = self.role(self.cursor.peek()) == Some(Role::NamedSymbols);
		let names = self.enclosed(opening, 2, Self::comma_list)?;
		for name in &names {
			let is_variable = |formula: &Formula| {
				let is_constant = self.as_symbol(name).is_none_or(|place| self.symbols[place].origin == Origin::Free);
				!is_constant && (formula.domain == SYMBOLIC || self.domains.is_polynomial(formula.domain))
			};
			match name {
				Value::List(..) if !declares => {
					return Err(opening.fault("a list in these brackets makes power series, which are not read: use `PolynomialRing`"));
				}
				Value::Formula(formula) if !is_variable(formula) => {
					return Err(
						opening.fault("this adjoins a number, which is not read: use `NumberField`, or name the field with `--field`")
					);
				}
				_ => {}
			}
		}
		self.call(Role::PolynomialRing, Call::new(opening, [vec![Value::Domain(base)], names].concat()))
	}

	/// `PolynomialRing([x, y], {a}, 7)`, in which the parameters and the prime may be missing.
	fn regular_chains_ring(&mut self, call: &Call<'a>) -> Result<Value<'a>> {
		let (at, zero) = (call.name, Value::Integer(0.into()));
		let (variables, parameters, characteristic) = match &call.arguments[..] {
			[variables] => (variables, None, &zero),
			[variables, p @ Value::Integer(_)] => (variables, None, p),
			[variables, parameters] => (variables, Some(parameters), &zero),
			[variables, parameters, p] => (variables, Some(parameters), p),
			_ => return Err(call.misused()),
		};
		let mut field = self.residues_modulo(characteristic, at)?;
		if let Some(parameters) = parameters.filter(|list| !matches!(list, Value::List(_, id) if self.lists[*id].items.is_empty())) {
			let names = self.new_names(vec![parameters.clone()], at)?;
			field = self.with_parameters(&field, names, at)?;
		}
		let names = self.new_names(vec![variables.clone()], at)?;
		self.with_variables(&field, names, at).map(Value::Domain)
	}

	/// Reads `x, y_1..y_3, MonomialOrder => Lex]`.
	pub(super) fn macaulay2_ring(&mut self, base: Value<'a>, opening: Token<'a>) -> Result<Value<'a>> {
		let inside = self.cursor.take_until(|at| at.peek().is_closer());
		self.cursor.close(opening)?;
		let (mut names, mut call) = (Vec::new(), Call::new(opening, Vec::new()));
		for mut item in inside.items()? {
			let first = item.expect(Kind::Name, "the name of a variable")?;
			match item.next().kind {
				Kind::Arrow => call.options.push((first.text, first, item)),
				Kind::End
					if self
						.value_of(first.text)
						.is_none_or(|value| self.as_symbol(value).is_some_and(|place| self.symbols[place].key == first.text)) =>
				{
					names.push(first.text.to_owned());
				}
				Kind::Range if names.len() <= MAX_VARIABLES => names.extend(self.range_of_names(first, item)?),
				_ => {
					return Err(unsupported(first, "list the variables by names that have no value"));
				}
			}
		}
		self.expect_idle_options(&mut call, Role::PolynomialRing)?;
		let ring = self.with_variables(&base, names, opening)?;
		self.use_ring(ring, opening)
	}

	/// `a..d` or `x_1..x_n`.
	fn range_of_names(&mut self, first: Token, rest: Cursor) -> Result<Vec<String>> {
		let fault = || unsupported(first, "write this range of variables out");
		let last = rest.only(Kind::Name).ok_or_else(fault)?;
		if let (&[a], &[b]) = (first.text.as_bytes(), last.text.as_bytes())
			&& a.is_ascii_lowercase() == b.is_ascii_lowercase()
		{
			return Ok((a..=b).map(|letter| char::from(letter).into()).collect());
		}
		let index = |text: &str| match self.value_of(text) {
			Some(Value::Integer(n)) => usize::try_from(n).ok(),
			_ => text.parse().ok(),
		};
		let [(stem, a), (other, b)] = [first, last].map(|name| name.text.split_once('_').unwrap_or_default());
		let (Some(a), Some(b), true) = (index(a), index(b), stem == other) else {
			return Err(fault());
		};
		self.spend(b.saturating_sub(a).min(MAX_VARIABLES) * (1 + stem.len() / 32))?;
		Ok((a..=b).take(MAX_VARIABLES + 1).map(|index| format!("{stem}_{index}")).collect())
	}

	/// `ZZ/7`, or a ring in one variable modulo a polynomial.
	pub(super) fn quotient_ring(&mut self, ring: DomainId, divisor: Value<'a>, at: Token<'a>) -> Result<Value<'a>> {
		match (divisor, &self.domains.split(ring).0[..]) {
			(modulus, _) if ring == INTEGERS => self.residues_modulo(&modulus, at),
			(Value::Formula(modulus), [name]) if modulus.domain == ring => {
				let step = Step::Modulo(self.modulus_text(modulus, ring, name, at)?);
				let field = self.domains.add(Some(ring), step, at.place)?;
				self.use_ring(field, at)
			}
			_ => Err(at.fault("a quotient ring is not supported: put its relations among the equations")),
		}
	}

	/// The text of a polynomial in one variable over the field of `ring`, with that variable called `name`.
	pub(super) fn modulus_text(&mut self, modulus: Formula, ring: DomainId, name: &str, at: Token) -> Result<String> {
		let (mut names, mut variables) = (HashMap::new(), 0);
		let nodes = self.nodes_of(modulus)?;
		for place in Vec::from_iter(self.formulas.symbols_among(&nodes)) {
			let symbol = &self.symbols[place];
			let is_constant = self.domains.has_name(self.domains.field_of(ring), &symbol.key);
			variables += usize::from(!is_constant);
			names.insert(symbol.node, canonical(if is_constant { &symbol.key } else { name }).into_owned());
			self.spend(self.domains.generators(ring).len() + 64)?;
		}
		if variables != 1 {
			return Err(at.fault("the modulus of a field must be a polynomial in one variable"));
		}
		let text = spelled(&self.formulas, modulus.node, &names, LONGEST_MODULUS).ok_or_else(|| too_large(at.place))?;
		self.spend(text.len()).map(|()| text)
	}

	/// A finite field or a simple extension.
	pub(super) fn field(&mut self, role: Role, mut call: Call<'a>) -> Result<Value<'a>> {
		let at = call.name;
		let mut names = Vec::from_iter(self.take_option(&mut call, "name names")?.map(|(_, name)| name));
		let modulus = self.take_option(&mut call, "modulus")?.map(|(_, modulus)| modulus);
		self.expect_idle_options(&mut call, role)?;
		names.extend(call.arguments.pop_if(|last| matches!(last, Value::Text(_))));
		let (base, modulus) = match (role, &call.arguments[..], modulus) {
			(Role::FiniteField, [size], None) => return self.finite_field(natural(size, at)?, at),
			(Role::FiniteField, [p @ Value::Integer(_), k], None) => {
				return self.power(p.clone(), k.clone(), at).and_then(|size| self.finite_field(natural(&size, at)?, at));
			}
			(Role::FiniteField, [size], Some(modulus)) => {
				let size = natural(size, at)?;
				self.spend((size.bits().min(MAX_BITS) as usize).pow(2) / 32)?;
				let (p, _) = prime_power(&size).ok_or_else(|| at.fault("no field has this many elements"))?;
				(self.finite_field(p, at)?, modulus)
			}
			(Role::ReducedQuadraticField, [square], None) if self.spend(1 << 14).is_err() || !is_known_squarefree(square) => {
				return Err(unsupported(at, "its generator is a root of the squarefree part, so give that, or use `NumberField`"));
			}
			(Role::QuadraticField | Role::ReducedQuadraticField, [square], None) => {
				let x = self.symbol("x", Origin::Given, SYMBOLIC, at);
				let x_squared = self.power(x, Value::Integer(2.into()), at)?;
				(self.residues(0u8.into(), at)?, self.binary(Operator::Minus, x_squared, square.clone(), at)?)
			}
			(Role::NumberField, [base @ Value::Domain(_), modulus], None) => (base.clone(), modulus.clone()),
			(Role::NumberField, [modulus @ Value::Formula(own)], None) => match self.domains.field_of(own.domain) {
				..=INTEGERS => (self.residues(0u8.into(), at)?, modulus.clone()),
				field => (Value::Domain(field), modulus.clone()),
			},
			_ => return Err(call.misused()),
		};
		let (names, modulus) = (self.new_names(names, at)?, self.formula(modulus, at)?);
		let ring = self.with_variables(&base, names.clone(), at)?;
		let ([name], own) = (&names[..], self.domains.field_of(modulus.domain)) else {
			return Err(call.misused());
		};
		if own > INTEGERS {
			self.joined(ring, own, at)?;
		}
		let step = Step::Modulo(self.modulus_text(modulus, ring, name, at)?);
		self.domains.add(Some(ring), step, at.place).map(Value::Domain)
	}

	fn finite_field(&mut self, size: BigUint, at: Token) -> Result<Value<'a>> {
		self.domains.add(None, Step::Finite(size), at.place).map(Value::Domain)
	}

	/// The calls that take no options, and give or take a ring.
	pub(super) fn ring_call(&mut self, role: Role, call: &Call<'a>) -> Result<Value<'a>> {
		let at = call.name;
		match (role, &call.arguments[..]) {
			(Role::Rationals, []) | (Role::FractionField, [Value::Domain(INTEGERS)]) => self.residues(0u8.into(), at),
			(Role::RingOfChains, _) => self.regular_chains_ring(call),
			(Role::Integers | Role::Residues, []) => Ok(Value::Domain(INTEGERS)),
			(Role::Integers, [n @ Value::Integer(_)]) => Ok(n.clone()),
			(Role::Residues, [modulus]) if natural(modulus, at)?.bits() > 0 => self.residues_modulo(modulus, at),
			(Role::FractionField, &[Value::Domain(field)]) if !self.domains.is_polynomial(field) => Ok(Value::Domain(field)),
			(Role::FractionField, &[Value::Domain(ring)]) => self.domains.add(Some(ring), Step::Fractions, at.place).map(Value::Domain),
			(Role::UseRing, &[Value::Domain(ring)]) if self.table.has(Habit::Typed) => Ok(Value::Domain(ring)),
			(Role::UseRing, &[Value::Domain(ring)]) => self.use_ring(ring, at),
			(Role::Generators, &[Value::Domain(ring)]) => self.generators(ring, at),
			(Role::Generator, [Value::Domain(ring), index @ ..]) if index.len() < 2 => {
				let all = self.generators(*ring, at)?;
				self.entry(&all, index.first().unwrap_or(&Value::Integer(0.into())), at)
			}
			_ => Err(call.misused()),
		}
	}
}
