//! Expressions, evaluated as they are parsed.

use num_bigint::BigInt;

use super::domains::NUMBERS;
use super::formulas::Operator;
use super::interpreter::Interpreter;
use super::table::{Habit, Precedence};
use super::value::{Call, Formula, Relation, Shape, Value, unsupported};
use super::words::{NOT_RUN, Role};
use crate::field::digits::parse_natural;
use crate::format::syntax::cursor::Cursor;
use crate::format::syntax::exponent;
use crate::format::syntax::expression::{doubtful_divisor, ends_coefficient};
use crate::format::syntax::names::is_among;
use crate::format::syntax::reader::takes_equals;
use crate::format::syntax::token::{Kind, Token};
use crate::{Error, Result};

/// A longer numeral is left as text: it can be no exponent and no characteristic.
const LONGEST_INTEGER: usize = 2500;

// Brackets recurse through `binding_above`, `operand`, `atom`, `group`, `enclosed` and `comma_list`. All
// else is kept out of these, so that the deepest nesting fits the stack of a small thread.
impl<'a> Interpreter<'a> {
	pub(super) fn expression(&mut self) -> Result<Value<'a>> {
		self.binding_above(Precedence::Any)
	}

	/// Expressions with commas between them and no brackets around.
	pub(super) fn sequence(&mut self) -> Result<Value<'a>> {
		let mut values = vec![self.expression()?];
		while self.cursor.accept(',') {
			if self.table.has(Habit::PythonLiterals) && (self.cursor.follows_line_end() || self.cursor.is_done()) {
				return self.list(Shape::List, values);
			}
			values.push(self.expression()?);
		}
		if values.len() > 1 && self.table.has(Habit::PythonLiterals) { self.list(Shape::List, values) } else { self.sequence_of(values) }
	}

	pub(super) fn sequence_of(&mut self, mut values: Vec<Value<'a>>) -> Result<Value<'a>> {
		if values.len() == 1 { Ok(values.remove(0)) } else { self.list(Shape::Sequence, values) }
	}

	/// The value of other tokens than the next ones, such as those of an option or a string.
	pub(super) fn evaluate(&mut self, tokens: Cursor<'a>, is_quoted: bool) -> Result<Value<'a>> {
		let depth = self.descend(4, tokens.peek())?;
		let before = (self.cursor, self.is_enclosed, self.is_quoted, depth);
		(self.cursor, self.is_enclosed, self.is_quoted) = (tokens, true, is_quoted);
		let value = self.expression()?;
		if !self.cursor.is_done() {
			return Err(self.misplaced("an operator"));
		}
		(self.cursor, self.is_enclosed, self.is_quoted, self.depth) = before;
		Ok(value)
	}

	/// What SymPy makes of a string. Other values stay as they are.
	pub(super) fn parsed(&mut self, value: Value<'a>) -> Result<Value<'a>> {
		match value {
			Value::Text(text) if self.table.has(Habit::FreeSymbols) => self.evaluate(Cursor::within(text, self.table.spelling), true),
			_ => Ok(value),
		}
	}

	fn binding_above(&mut self, limit: Precedence) -> Result<Value<'a>> {
		let (mut value, mut dividend) = (self.operand(), None);
		while let Some(precedence) = self.next_operator().filter(|&next| next > limit && value.is_ok()) {
			let operator = self.take_operator(precedence, &mut dividend)?;
			let right = match precedence {
				Precedence::Pipe | Precedence::Ring => Ok(Value::Package),
				_ => self.binding_above(precedence),
			};
			value = self.operation(value, operator, right);
		}
		value
	}

	/// Whether a line end has closed the statement.
	fn is_over(&self) -> bool {
		self.table.has(Habit::EndsAtLine) && !self.is_enclosed && self.cursor.follows_line_end()
	}

	fn next_operator(&self) -> Option<Precedence> {
		let next = self.cursor.peek();
		Some(match next.kind {
			_ if self.is_over() => return None,
			Kind::Symbol('+' | '-') => Precedence::Sum,
			Kind::Symbol('*' | '/') => Precedence::Product,
			Kind::Name | Kind::Symbol('(') if !self.cursor.follows_line_end() => Precedence::Product,
			Kind::Equal | Kind::NotEqual => Precedence::Relation,
			Kind::Symbol('=') if self.is_enclosed && !self.table.assigns(next, true) => Precedence::Relation,
			_ => return self.table.precedence(next),
		})
	}

	/// Passes the operator. A product without one gets a `*`. `dividend` is the token before the last `/`.
	fn take_operator(&mut self, precedence: Precedence, dividend: &mut Option<Token<'a>>) -> Result<Token<'a>> {
		let (last, next) = (self.cursor.previous(), self.cursor.peek());
		let top = std::mem::replace(dividend, next.is('/').then_some(last));
		let is_juxtaposed = next.is('(') || next.kind == Kind::Name && self.table.precedence(next).is_none();
		if precedence != Precedence::Product || !is_juxtaposed {
			self.cursor.next();
			if next.is('<') || next.is('>') {
				let signs = if takes_equals(next, &mut self.cursor) { ["<=", ">="] } else { ["<", ">"] };
				return Ok(Token { text: signs[usize::from(next.is('>'))], ..next });
			}
			if next.is('/') && self.table.has(Habit::ShortMonomials) {
				self.refuse_fraction_as_divisor()?;
			}
			return Ok(next);
		}
		if let Some(way_out) = self.role(next).and_then(Role::way_out) {
			return Err(unsupported(next, way_out));
		}
		let is_suffix =
			next.text.starts_with('_') || self.table.has(Habit::PythonLiterals) && (last.text == "0" || is_among(next.text, "j J r L"));
		if last.is_number() && last.touches(next) && is_suffix {
			return Err(last.fault(format!("`{}{}` is not supported: write a plain number", last.shown(), next.shown())));
		}
		if !self.table.has(Habit::Juxtaposition) && top.is_some_and(|top| !ends_coefficient(top, &self.cursor)) {
			return Err(doubtful_divisor(next));
		}
		Ok(Token { kind: Kind::Symbol('*'), text: "*", ..next })
	}

	fn operation(&mut self, left: Result<Value<'a>>, operator: Token<'a>, right: Result<Value<'a>>) -> Result<Value<'a>> {
		let (a, b) = (left?, right?);
		match (operator.kind, operator.text) {
			(Kind::Symbol('+'), _) => self.binary(Operator::Plus, a, b, operator),
			(Kind::Symbol('-'), _) => self.binary(Operator::Minus, a, b, operator),
			(Kind::Symbol('*'), _) => self.binary(Operator::Times, a, b, operator),
			(Kind::Symbol('/'), _) => self.binary(Operator::Over, a, b, operator),
			(Kind::Symbol('['), _) => self.macaulay2_ring(a, operator),
			(Kind::Equal | Kind::NotEqual, _) if self.table.has(Habit::ComparesAtOnce) && !self.is_quoted => {
				let way_out = self.role(operator).and_then(Role::way_out);
				way_out.map_or(Ok(Value::Unknown(operator)), |advice| Err(unsupported(operator, advice)))
			}
			(Kind::Equal | Kind::Symbol('='), _) => self.relation(Relation::Equal, a, b, operator),
			(Kind::NotEqual, _) => self.relation(Relation::Unequal, a, b, operator),
			(Kind::Symbol('<' | '>'), _) => self.inequality(a, b, operator),
			(Kind::Arrow, _) => self.relation(Relation::Rule, a, b, operator),
			(Kind::Range | Kind::Symbol(':'), _) => self.range(a, b, operator),
			(_, "&&") => self.conjunction(a, b),
			(_, "/.") => self.substitution(a, vec![b], operator),
			(_, "//") if self.table.precedence(operator) == Some(Precedence::Pipe) => {
				let name = self.cursor.expect(Kind::Name, "the name of a function")?;
				let role = self.role(name).ok_or_else(|| unsupported(name, NOT_RUN))?;
				self.call(role, Call::new(name, vec![a]))
			}
			_ => self.whole_division(a, b, operator),
		}
	}

	/// After another inequality, as in `0 < x < 1`, it compares the last side of that.
	fn inequality(&mut self, a: Value<'a>, b: Value<'a>, at: Token<'a>) -> Result<Value<'a>> {
		let relation = Relation::Inequality(["<", "<=", ">", ">="].into_iter().find(|sign| *sign == at.text).unwrap_or_default());
		let last = match &a {
			Value::List(Shape::Set, id) if self.growing_list == Some(*id) => self.lists[*id].items.last(),
			other => Some(other),
		};
		let Some(&Value::Relation(Relation::Inequality(_), _, middle)) = last else {
			return self.relation(relation, a, b, at);
		};
		let next = self.relation(relation, Value::Formula(middle), b, at)?;
		self.conjunction(a, next)
	}

	/// A long chain of `&&` grows one list, which no name can hold yet.
	fn conjunction(&mut self, a: Value<'a>, b: Value<'a>) -> Result<Value<'a>> {
		match (&a, &b) {
			(&Value::List(Shape::Set, id), Value::Relation(..)) if self.growing_list == Some(id) => {
				self.lists[id].items.push(b);
				Ok(a)
			}
			_ => {
				let items = self.flattened(vec![a.clone(), b.clone()], false)?;
				for part in [a, b] {
					if let Value::List(_, id) = part {
						self.absorb(id);
					}
				}
				self.growing_list = Some(self.lists.len());
				self.list(Shape::Set, items)
			}
		}
	}

	/// Signs, and a power with all that binds more tightly.
	pub(super) fn operand(&mut self) -> Result<Value<'a>> {
		let mut is_negative = false;
		while self.cursor.peek().is('+') || self.cursor.peek().is('-') {
			is_negative ^= self.cursor.next().is('-');
		}
		self.atom().and_then(|atom| self.completed(atom, is_negative))
	}

	fn completed(&mut self, mut value: Value<'a>, is_negative: bool) -> Result<Value<'a>> {
		while !self.cursor.follows_line_end()
			&& let Some(longer) = self.suffixed(&value)?
		{
			value = longer;
		}
		let operator = self.cursor.peek();
		if operator.kind == Kind::Superscript
			&& let Some(exponent::Exponent { size, minus }) = exponent::read(&mut self.cursor, 0)?
		{
			let exponent = BigInt::from(size) * if minus.is_some() { -1 } else { 1 };
			value = self.power(value, Value::Integer(exponent), operator)?;
		} else if !self.is_over() && self.cursor.accept('^') {
			let exponent = self.exponent(operator)?;
			value = self.power(value, exponent, operator)?;
		}
		if is_negative { self.negative(value, operator) } else { Ok(value) }
	}

	fn exponent(&mut self, operator: Token<'a>) -> Result<Value<'a>> {
		let (depth, first) = (self.descend(2, operator)?, self.cursor.peek());
		let mut exponent = match first.kind {
			// Nothing glues to an exponent: neither Singular's `/3` nor a bracket.
			Kind::Integer if !self.cursor.second().is('^') => self.integer(first).inspect(|_| _ = self.cursor.next())?,
			_ if self.table.has(Habit::WholeExponents) => {
				let is_negative = self.cursor.accept('-');
				let atom = self.atom()?;
				if self.cursor.peek().is('^') {
					return Err(self.cursor.peek().fault("`a^b^c` may mean `(a^b)^c` here: write brackets"));
				}
				if is_negative { self.negative(atom, first)? } else { atom }
			}
			_ => self.operand()?,
		};
		if let Value::List(_, id) = &exponent
			&& first.is('{')
			&& self.table.has(Habit::BracedExponents)
			&& let [only] = &self.lists[*id].items[..]
		{
			exponent = only.clone();
		}
		self.depth = depth;
		Ok(exponent)
	}

	pub(super) fn atom(&mut self) -> Result<Value<'a>> {
		match self.cursor.peek().kind {
			Kind::Symbol('(' | '[' | '{') => self.group(),
			_ => self.word_or_number(),
		}
	}

	fn word_or_number(&mut self) -> Result<Value<'a>> {
		if !matches!(self.cursor.peek().kind, Kind::Integer | Kind::Decimal | Kind::Name | Kind::Quoted) {
			return Err(self.misplaced("a number, a name or a bracket"));
		}
		let token = self.cursor.next();
		match token.kind {
			Kind::Name => self.named(token),
			Kind::Quoted => Ok(Value::Text(token)),
			Kind::Integer if self.table.has(Habit::ShortMonomials) => self.singular_number(token),
			Kind::Integer => self.integer(token),
			_ if self.table.has(Habit::Juxtaposition) && token.text.contains(['e', 'E']) => {
				Err(unsupported(token, "there it is a product with a symbol, so write `*10^` for a power of ten"))
			}
			_ => Ok(self.numeral(&plain_digits(token).replace("*^", "e"), token)),
		}
	}

	fn numeral(&mut self, text: &str, at: Token) -> Value<'a> {
		Value::Formula(Formula { node: self.formulas.add_numeral(text), domain: NUMBERS, place: at.place })
	}

	pub(super) fn integer(&mut self, token: Token) -> Result<Value<'a>> {
		if let Ok(small) = token.text.parse::<u64>() {
			return Ok(Value::Integer(small.into()));
		}
		let unreadable = || token.unexpected("a number");
		let digits = match token.text.strip_prefix("0x") {
			Some(digits) => BigInt::parse_bytes(digits.as_bytes(), 16).ok_or_else(unreadable)?.to_string(),
			None => plain_digits(token),
		};
		if digits.len() > LONGEST_INTEGER {
			return Ok(self.numeral(&digits, token));
		}
		Ok(Value::Integer(parse_natural(&digits).ok_or_else(unreadable)?.into()))
	}

	fn group(&mut self) -> Result<Value<'a>> {
		let opening = self.cursor.next();
		self.enclosed(opening, 1, Self::comma_list).and_then(|items| self.grouped(opening, items))
	}

	fn grouped(&mut self, opening: Token<'a>, mut items: Vec<Value<'a>>) -> Result<Value<'a>> {
		let is_tuple = self.ends_in_comma && self.table.has(Habit::PythonLiterals);
		let shape = match opening.text {
			"(" if items.len() == 1 && !is_tuple => return Ok(items.remove(0)),
			"(" => self.table.round,
			_ if self.table.has(Habit::Typed) => {
				return Err(unsupported(opening, "vectors and blocks are not read, so list polynomials in an ideal"));
			}
			"{" => self.table.curly,
			_ => Shape::List,
		};
		self.list(shape, items)
	}

	/// Reads what stands behind `opening`, and its closing bracket.
	pub(super) fn enclosed<T>(&mut self, opening: Token, levels: usize, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
		let before = (self.descend(levels, opening)?, std::mem::replace(&mut self.is_enclosed, true));
		let inside = read(self);
		(self.depth, self.is_enclosed) = before;
		inside.and_then(|inside| self.close(opening).map(|()| inside))
	}

	fn close(&mut self, opening: Token) -> Result<()> {
		self.ends_in_comma = self.cursor.previous().is(',');
		match self.cursor.accept(opening.closer().unwrap_or('>')) {
			true => Ok(()),
			false if self.cursor.is_done() => Err(opening.fault(format!("this `{}` is never closed", opening.text))),
			false => Err(self.misplaced("a comma or an operator")),
		}
	}

	pub(super) fn comma_list(&mut self) -> Result<Vec<Value<'a>>> {
		let mut items = Vec::new();
		while !self.cursor.peek().is_closer() {
			let is_unpacked = self.cursor.accept('*');
			let item = self.binding_above(Precedence::Any);
			if !self.add_item(&mut items, item, is_unpacked)? {
				break;
			}
		}
		Ok(items)
	}

	/// Takes what follows an item. Gives whether another may follow.
	pub(super) fn add_item(&mut self, items: &mut Vec<Value<'a>>, item: Result<Value<'a>>, is_unpacked: bool) -> Result<bool> {
		let (next, has_dictionaries) = (self.cursor.peek(), self.table.has(Habit::PythonLiterals));
		match item? {
			Value::List(_, id) if is_unpacked => items.push(Value::List(Shape::Sequence, id)),
			// Sage would unpack the coefficients of a polynomial.
			other @ (Value::Formula(_) | Value::Text(_)) if is_unpacked => {
				return Err(other.misfit("a list behind `*`", next));
			}
			// Magma's `[P | f, g]`.
			Value::Domain(ring) if items.is_empty() && self.cursor.accept_text("|") => {
				let depth = self.descend(2, next)?;
				let rest = self.comma_list()?;
				self.depth = depth;
				for item in rest {
					items.push(self.coerced(ring, item, next)?);
				}
				return Ok(false);
			}
			key if has_dictionaries && self.cursor.accept(':') => {
				let value = self.expression()?;
				self.omissions.see(&value);
				items.push(self.relation(Relation::Rule, key, value, next)?);
			}
			item => items.push(item),
		}
		self.cursor.refuse_decimal_comma()?;
		Ok(self.cursor.accept(','))
	}

	/// The fault of the next token, in the place of what was `wanted`.
	pub(super) fn misplaced(&self, wanted: &str) -> Error {
		let next = self.cursor.peek();
		let way_out = match (next.kind, next.text) {
			(Kind::Symbol('<'), _) if !wanted.contains("operator") => "write a list in `[ ]`",
			(Kind::Symbol('<' | '>'), _) => "write inequalities among plain equations, one a line",
			(Kind::Range, _) => "write the items of a range out",
			(_, "||" | "|") => "give each alternative as a system of its own",
			(_, "%") => "give the earlier result a name",
			(Kind::Punctuation | Kind::Arrow | Kind::Assign, _) => NOT_RUN,
			_ => match self.role(next).and_then(Role::way_out) {
				Some(way_out) => way_out,
				None => return next.unexpected(wanted),
			},
		};
		unsupported(next, way_out)
	}
}

/// A numeral without what groups its digits or wraps them over lines.
fn plain_digits(numeral: Token) -> String {
	numeral.text.replace(['_', '\\', '\n', '\r'], "")
}
