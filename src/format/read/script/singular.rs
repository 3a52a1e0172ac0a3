//! What only Singular has: declarations with types, its ring, and monomials such as `2x3y`.

use num_bigint::BigInt;

use super::domains::{DomainId, Step};
use super::formulas::Operator;
use super::interpreter::Interpreter;
use super::names::not_declared;
use super::statement::Target;
use super::value::{Shape, Value, unsupported};
use super::words::Role;
use crate::Result;
use crate::field::primality::is_probable_prime;
use crate::format::syntax::cursor::Cursor;
use crate::format::syntax::exponent;
use crate::format::syntax::names::{is_among, split_name};
use crate::format::syntax::token::{Dialect, Kind, Token};

const TYPES: &str = "ideal poly number int bigint def list intvec string";
const DEFAULT_RING: &str = "32003, (x, y, z), dp";

impl<'a> Interpreter<'a> {
	/// Reads the statement under the cursor if it is one of Singular's own kinds.
	pub(super) fn singular_statement(&mut self) -> Result<bool> {
		let (word, second) = (self.cursor.peek(), self.cursor.second());
		let mut ahead = self.cursor;
		ahead.next();
		if let Some(Role::Alters(way_out)) = self.role(word) {
			// A bound of 0 is none.
			let [sign, value] = [ahead.next(), ahead.next()];
			if !(sign.is('=') && value.text == "0") {
				return Err(unsupported(word, way_out));
			}
			self.cursor = ahead;
			return Ok(true);
		}
		match (word.text, second.text, self.value_of(word.text)) {
			("ring", ..) => self.ring()?,
			("minpoly", "=", _) => self.minimal_polynomial()?,
			("intmat", ..) if second.kind == Kind::Name => self.integer_matrix()?,
			_ if second.kind == Kind::Name && is_among(word.text, TYPES) => self.declaration()?,
			(_, "++" | "--", _) if self.types.get(word.text) == Some(&"int") => {
				let [at, sign] = [self.cursor.next(), self.cursor.next()];
				let (old, step) = (self.lookup(at.text, at)?, Value::Integer(1.into()));
				let new = self.binary(if sign.text == "++" { Operator::Plus } else { Operator::Minus }, old, step, sign)?;
				self.bind(at.text, new, at)?;
			}
			(_, "[", Some(&Value::Ideal(id))) if ahead.bracketed().is_ok() && ahead.peek().is('=') => {
				let [at, opening] = [self.cursor.next(), self.cursor.next()];
				let index = self.enclosed(opening, 1, Self::expression)?;
				let new = self.cursor.expect_symbol('=').and_then(|()| self.expression())?;
				let ideal = self.with_generator(id, &index, new, at)?;
				self.bind(at.text, ideal, at)?;
			}
			_ => return Ok(false),
		}
		Ok(true)
	}

	/// Whether the statement under the cursor is `setring` with the script's own ring.
	pub(super) fn returns_to_ring(&self) -> bool {
		let ring = self.value_of(self.cursor.second().text);
		self.role(self.cursor.peek()) == Some(Role::UseRing) && matches!(ring, Some(&Value::Domain(id)) if Some(id) == self.base_ring)
	}

	/// Reads `intmat m[2][2] = 1, 1, 0, -1`, which may give an order.
	fn integer_matrix(&mut self) -> Result<()> {
		let [word, name] = [self.cursor.next(), self.cursor.next()];
		let mut size = Value::Integer(1.into());
		for _ in 0..2 {
			let length = self.cursor.bracketed().and_then(|inside| self.evaluate(inside, false))?;
			size = self.binary(Operator::Times, size, length, word)?;
		}
		let entries = self.cursor.expect_symbol('=').and_then(|()| self.sequence())?;
		let entries = self.flattened(vec![entries], false)?;
		if !matches!(size, Value::Integer(size) if size == entries.len().into()) {
			return Err(unsupported(word, "give all its entries at once"));
		}
		self.types.insert(name.text.into(), word.text);
		self.list(Shape::Matrix, entries).and_then(|matrix| self.bind(name.text, matrix, name))
	}

	fn current_ring(&self, at: Token) -> Result<DomainId> {
		self.base_ring.ok_or_else(|| at.fault("there is no ring yet: declare it first"))
	}

	fn declaration(&mut self) -> Result<()> {
		let (kind, asked) = (self.cursor.next(), self.asked_ideals.len());
		let targets = self.target_list()?;
		// The new variables exist, as zeros, while their values are worked out.
		for target in &targets {
			self.types.insert(target.key.clone(), kind.text);
			let blank = match kind.text {
				"def" | "list" | "string" => Value::Unknown(target.at),
				_ => self.typed(target, Value::Integer(0.into()))?,
			};
			if let Value::Ideal(id) = blank {
				self.ideals[id].is_blank = true;
			}
			if self.bindings.contains_key(&target.key) && self.mentions(target.at) {
				return Err(target.at.fault("a name that is declared again loses its value: drop the type to change it"));
			}
			self.bind(&target.key, blank, target.at)?;
		}
		if self.cursor.accept('=') {
			let value = self.sequence()?;
			let values = if targets.len() > 1 { self.unpacked(value, targets.len(), kind)? } else { vec![value] };
			targets.iter().zip(values).try_for_each(|(target, value)| self.assign(target, value, asked))?;
		}
		Ok(())
	}

	/// Whether the rest of the statement has this name.
	fn mentions(&mut self, name: Token) -> bool {
		let (mut ahead, mut is_found) = (self.cursor, false);
		while !(ahead.is_done() || ahead.peek().is(';') || is_found) {
			is_found = ahead.next().text == name.text;
		}
		is_found || self.spend(ahead.peek().offset.saturating_sub(name.offset) / 8).is_err()
	}

	/// `value` as the type of `target` holds it.
	pub(super) fn typed(&mut self, target: &Target<'a>, value: Value<'a>) -> Result<Value<'a>> {
		let at = target.at;
		if self.symbols_by_key.contains_key(&target.key) {
			return Err(at.fault(format!("`{}` belongs to the ring, so it cannot be given a value", at.shown())));
		}
		let kind = match (self.types.get(&target.key).copied().unwrap_or("def"), &value) {
			("def", Value::Ideal(_)) => "ideal",
			("def", Value::Formula(_)) => "poly",
			("def", Value::Integer(_)) => "bigint",
			("def", Value::List(Shape::List, _)) => "list",
			(kind, _) => kind,
		};
		if self.roles.get(at.text) != Some(&Role::Flag) {
			self.types.insert(target.key.clone(), kind);
		} else {
			// A setting such as `timer = 1` is not what reading it gives.
			return Ok(Value::Unknown(at));
		}
		match (kind, &value) {
			("ideal", _) => self.current_ring(at).and_then(|ring| self.ideal(Some(ring), vec![value], at)),
			(_, Value::Unknown(_)) | ("def", Value::Text(_)) | ("list" | "intvec", Value::List(Shape::List, _)) => Ok(value),
			("poly", _) => self.current_ring(at).and_then(|ring| self.coerced(ring, value, at)),
			("number", _) => self.current_ring(at).and_then(|ring| self.coerced(self.domains.field_of(ring), value, at)),
			("int", Value::Integer(n)) if n.bits() < 32 => Ok(value),
			("bigint", Value::Integer(_)) => Ok(value),
			("list" | "intvec", _) => self.list(Shape::List, vec![value]),
			("string", _) => Ok(Value::Unknown(at)),
			_ => Err(value.misfit(&format!("a value that fits the type `{kind}`"), at)),
		}
	}

	/// Reads `ring r = 0, (x, y), dp`, `ring r = QQ[x, y]` or `ring r`.
	fn ring(&mut self) -> Result<()> {
		let (word, name) = (self.cursor.next(), self.cursor.expect(Kind::Name, "the name of the ring")?);
		if self.base_ring.is_some() {
			return Err(word.fault("only one ring can be read: give each its own file"));
		}
		let behind = (!self.cursor.accept('=')).then(|| std::mem::replace(&mut self.cursor, Cursor::new(DEFAULT_RING, Dialect::Singular)));
		let field = self.coefficients()?;
		let is_classic = self.cursor.accept(',');
		let names = match self.cursor.peek().closer() {
			Some(_) => {
				let opening = self.cursor.next();
				self.enclosed(opening, 1, Self::new_variables)?
			}
			None => self.targets()?.into_iter().map(|target| target.key).collect(),
		};
		let arity = names.len();
		let ring = self.with_variables(&field, names, word)?;
		if is_classic {
			self.cursor.expect_symbol(',').and_then(|()| self.singular_order(arity))?;
		}
		self.cursor = behind.unwrap_or(self.cursor);
		self.base_ring = Some(ring);
		self.domains.expect_distinct_names(ring)?;
		for domain in [self.domains.field_of(ring), ring] {
			if let Some(taken) = self.domains.generators(domain).iter().find_map(|name| self.bindings.get(name)) {
				return Err(taken.at.fault("this name has a value, and is also a variable of the ring: rename one"));
			}
			self.use_ring(domain, word)?;
		}
		self.bind(name.text, Value::Domain(ring), name)
	}

	fn target_list(&mut self) -> Result<Vec<Target<'a>>> {
		let mut targets = self.targets()?;
		while self.cursor.accept(',') {
			targets.extend(self.targets()?);
		}
		Ok(targets)
	}

	fn new_variables(&mut self) -> Result<Vec<String>> {
		Ok(self.target_list()?.into_iter().map(|target| target.key).collect())
	}

	/// Reads `7`, `QQ`, `(0, a, b)` or `(integer, 7)`.
	fn coefficients(&mut self) -> Result<Value<'a>> {
		let is_enclosed = self.cursor.accept('(');
		let at = self.cursor.peek();
		let mut base = self.expression()?;
		if at.text == "integer" && is_enclosed && self.cursor.accept(',') {
			base = self.expression()?;
		}
		let field = if let Value::Integer(_) = base { self.residues_modulo(&base, at)? } else { base.clone() };
		let field = if is_enclosed && self.cursor.accept(',') {
			// Singular's `(9, a)` makes `a` a generator of GF(9), and not a parameter.
			let is_composite = |n: &BigInt| (1..64).contains(&n.bits()) && !is_probable_prime(n.magnitude());
			if at.text == "integer" || matches!(&base, Value::Integer(n) if is_composite(n)) {
				return Err(at.fault("give the prime of a field here, and an extension by `minpoly`"));
			}
			let names = self.new_variables()?;
			self.with_parameters(&field, names, at)?
		} else {
			field
		};
		if at.text != "integer" && matches!(&base, Value::Integer(n) if n.bits() > 31) {
			return Err(at.fault("a characteristic must be below 2^31: write `(integer, p)`"));
		}
		if is_enclosed { self.cursor.expect_symbol(')').map(|()| field) } else { Ok(field) }
	}

	fn minimal_polynomial(&mut self) -> Result<()> {
		let [word, _] = [self.cursor.next(), self.cursor.next()];
		let field = self.domains.field_of(self.current_ring(word)?);
		let modulus = self.expression().and_then(|value| self.formula(value, word))?;
		let is_early = self.types.values().all(|kind| !is_among(kind, "ideal poly number"));
		match (&self.domains.all[field].step, self.domains.all[field].base, self.domains.generators(field).to_vec().as_slice()) {
			(Step::Fractions, Some(polynomials), [name]) if is_early && modulus.domain == field => {
				let step = Step::Modulo(self.modulus_text(modulus, polynomials, name, word)?);
				(self.domains.all[field].step, self.domains.all[field].place) = (step, modulus.place);
				Ok(())
			}
			_ => Err(word.fault("`minpoly` is read once, before all polynomials, in a ring with one parameter")),
		}
	}

	/// `1..3`, or `0:3` for three zeros.
	pub(super) fn range(&mut self, first: Value<'a>, last: Value<'a>, at: Token) -> Result<Value<'a>> {
		let bound = |value: &Value| {
			if let Value::Integer(n) = value { i32::try_from(n).ok() } else { None }
		};
		let (Some(first), Some(last)) = (bound(&first), bound(&last)) else {
			return Err(unsupported(at, "the ends of a range must be integers"));
		};
		if at.is(':') {
			self.spend(last.max(0) as usize)?;
			return self.list(Shape::Sequence, (0..last).map(|_| Value::Integer(first.into())).collect());
		}
		self.spend(first.abs_diff(last) as usize)?;
		let mut items: Vec<_> = (first.min(last)..=first.max(last)).map(|n| Value::Integer(n.into())).collect();
		if first > last {
			items.reverse();
		}
		self.list(Shape::Sequence, items)
	}

	/// A name without a value: a short monomial, or one of the words that need the ring.
	pub(super) fn singular_name(&mut self, name: Token<'a>) -> Result<Value<'a>> {
		let ring = self.base_ring.ok_or_else(|| not_declared(name.text, name))?;
		if name.text == "basering" {
			return Ok(Value::Domain(ring));
		}
		let is_letter = |part: &str| part.len() == 1 && self.symbols_by_key.contains_key(part);
		let parts = split_name(name.text, is_letter).ok_or_else(|| not_declared(name.text, name))?;
		if parts.len() > 1 {
			self.refuse_power_of_monomial(name)?;
		}
		let mut product = None;
		for (letter, digits) in parts {
			let mut factor = self.lookup(letter, name)?;
			if !digits.is_empty() {
				factor = self.power(factor, Value::Integer(exponent::size(digits, name)?.into()), name)?;
			}
			product = Some(match product {
				Some(product) => self.binary(Operator::Times, product, factor, name)?,
				None => factor,
			});
		}
		product.ok_or_else(|| not_declared(name.text, name))
	}

	/// `poly(f)`, `number(2)`, `bigint(2)` or `var(1)`.
	pub(super) fn singular_conversion(&mut self, argument: Value<'a>, at: Token<'a>) -> Result<Value<'a>> {
		let ring = self.current_ring(at)?;
		match at.text {
			"var" => self.generators(ring, at).and_then(|all| self.entry(&all, &argument, at)),
			"poly" => self.coerced(ring, argument, at),
			_ => self.coerced(self.domains.field_of(ring), argument, at),
		}
	}

	/// Without spaces, `2/3` and `2/3xy` are each one token to Singular.
	pub(super) fn singular_number(&mut self, numeral: Token<'a>) -> Result<Value<'a>> {
		let mut value = self.integer(numeral)?;
		if Self::is_glued_fraction(numeral, self.cursor) {
			let [slash, bottom] = [self.cursor.next(), self.cursor.next()];
			let field = self.domains.field_of(self.current_ring(numeral)?);
			let (top, bottom) = (self.coerced(field, value, numeral)?, self.integer(bottom)?);
			value = self.binary(Operator::Over, top, bottom, slash)?;
			if self.cursor.peek().is('^') {
				return Err(numeral.fault("`2/3^2` means `(2/3)^2`: write brackets"));
			}
		}
		let name = self.cursor.peek();
		if name.kind == Kind::Name && self.cursor.previous().touches(name) {
			let factor = self.cursor.next();
			let factor = self.named(factor)?;
			self.refuse_power_of_monomial(name)?;
			value = self.binary(Operator::Times, value, factor, numeral)?;
		}
		Ok(value)
	}

	fn is_glued_fraction(top: Token, rest: Cursor) -> bool {
		let slash = rest.peek();
		top.kind == Kind::Integer && slash.is('/') && top.touches(slash) && {
			let bottom = rest.second();
			bottom.kind == Kind::Integer && slash.touches(bottom)
		}
	}

	/// The cursor stands behind a slash.
	pub(super) fn refuse_fraction_as_divisor(&self) -> Result<()> {
		let mut ahead = self.cursor;
		let top = ahead.next();
		match Self::is_glued_fraction(top, ahead) {
			true => Err(top.fault("`x/2/3` means `x/(2/3)`: write brackets")),
			false => Ok(()),
		}
	}

	fn refuse_power_of_monomial(&self, name: Token) -> Result<()> {
		match self.cursor.peek().is('^') {
			true => Err(name.fault("`^` raises all of a monomial without `*`, so `2xy^2` is `(2*x*y)^2`: write `*` or brackets")),
			false => Ok(()),
		}
	}
}
