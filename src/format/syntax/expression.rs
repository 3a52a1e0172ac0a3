//! Expressions, evaluated in a ring as they are read.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::cursor::{Cursor, deeper};
use super::exponent::{self, Exponent};
use super::fraction::Fraction;
use super::names::is_applied_function;
use super::reader::{Meaning, Reader};
use super::token::{Kind, Token};
use super::{number, radicals};
use crate::Result;
use crate::field::Field;
use crate::field::erased::AnyElement;
use crate::poly::Polynomial;

/// The factors read so far. Most terms are an integer and powers of variables, which need no arithmetic.
struct Product {
	is_negative: bool,
	coefficient: Option<AnyElement>,
	exponents: Vec<u32>,
	rest: Option<Fraction>,
}

impl Reader {
	pub(super) fn sum(&mut self, cursor: &mut Cursor, depth: usize) -> Result<Fraction> {
		let start = cursor.peek();
		let mut summands = vec![self.product(cursor, depth)?];
		while cursor.peek().is('+') || cursor.peek().is('-') {
			summands.push(self.product(cursor, depth)?);
		}
		Fraction::sum(summands, &mut self.budget).map_err(|error| start.fault(error))
	}

	// Brackets recurse through `sum`, `product`, `power` and `atom`. All else is kept out of these,
	// so that the deepest nesting fits the stack of a small thread, even without optimization.
	fn product(&mut self, cursor: &mut Cursor, depth: usize) -> Result<Fraction> {
		let start = cursor.peek();
		let mut product = self.empty_product(start)?;
		let mut dividend = None;
		loop {
			while cursor.peek().is('+') || cursor.peek().is('-') {
				product.is_negative ^= cursor.next().is('-');
			}
			let first = cursor.peek();
			if dividend.is_some() || !self.simple_factor(&mut product, cursor, depth)? {
				let factor = self.power(cursor, depth)?;
				self.include(&mut product, factor, dividend.is_some(), first)?;
			}
			if !goes_on(cursor, &mut dividend)? {
				return self.multiplied_out(product, start);
			}
		}
	}

	fn empty_product(&mut self, at: Token) -> Result<Product> {
		self.budget.pay_for_terms(1).map_err(|error| at.fault(error))?;
		let exponents = vec![0; self.ring.arity()];
		Ok(Product { is_negative: false, coefficient: None, exponents, rest: None })
	}

	fn multiplied_out(&mut self, product: Product, at: Token) -> Result<Fraction> {
		let Product { is_negative, coefficient, exponents, rest } = product;
		let coefficient = coefficient.unwrap_or_else(|| self.ring.field().one());
		let signed = if is_negative { self.ring.field().neg(&coefficient) } else { coefficient };
		let term = Polynomial::from_sorted(&self.ring, exponents.into(), vec![signed]);
		let Some(rest) = rest else { return Ok(term.into()) };
		rest.times(term.into(), &mut self.budget).map_err(|error| at.fault(error))
	}

	fn include(&mut self, product: &mut Product, factor: Fraction, divides: bool, at: Token) -> Result<()> {
		let factor = if divides { self.reciprocal(factor, at)? } else { factor };
		product.rest = Some(match product.rest.take() {
			Some(rest) => rest.times(factor, &mut self.budget).map_err(|error| at.fault(error))?,
			None => factor,
		});
		Ok(())
	}

	/// Takes the first integer or a power of a variable, if one of these is next.
	fn simple_factor(&mut self, product: &mut Product, cursor: &mut Cursor, depth: usize) -> Result<bool> {
		let token = cursor.peek();
		if token.kind == Kind::Integer && product.coefficient.is_none() {
			let mut ahead = *cursor;
			ahead.next();
			if ahead.peek().is('^') || ahead.peek().kind == Kind::Superscript {
				return Ok(false);
			}
			*cursor = ahead;
			product.coefficient = Some(self.ring.field().integer(&number::value(token)?.0.into()));
			return Ok(true);
		}
		let meaning = (token.kind == Kind::Name).then(|| self.meanings.get(&*token.name()));
		let Some(Some(&Meaning::Variable(variable))) = meaning else { return Ok(false) };
		take_name(cursor)?;
		let size = match exponent::read(cursor, depth)? {
			Some(Exponent { minus: Some(minus), .. }) => return Err(negative_exponent(minus)),
			exponent => exponent.map_or(1, |exponent| exponent.size),
		};
		let total = &mut product.exponents[variable];
		*total = exponent::within_limit(total.checked_add(size), token)?;
		Ok(true)
	}

	fn power(&mut self, cursor: &mut Cursor, depth: usize) -> Result<Fraction> {
		self.atom(cursor, depth).and_then(|base| self.raised(base, cursor, depth))
	}

	fn raised(&mut self, mut base: Fraction, cursor: &mut Cursor, depth: usize) -> Result<Fraction> {
		let operator = cursor.peek();
		let Some(Exponent { size, minus }) = exponent::read(cursor, depth)? else {
			return Ok(base);
		};
		if let Some(minus) = minus {
			if !base.numerator.is_constant() {
				return Err(negative_exponent(minus));
			}
			base = self.reciprocal(base, operator)?;
		}
		base.power(size, &mut self.budget).map_err(|error| operator.fault(error))
	}

	fn atom(&mut self, cursor: &mut Cursor, depth: usize) -> Result<Fraction> {
		if self.seeks_radicals == Some(true)
			&& let Some(value) = self.radical(cursor)?
		{
			return Ok(value);
		}
		if !cursor.peek().is('(') {
			return self.word(cursor);
		}
		let opening = cursor.next();
		self.sum(cursor, deeper(depth, opening)?).and_then(|inner| {
			cursor.refuse_comma_in_number()?;
			cursor.close(opening).map(|()| inner)
		})
	}

	fn radical(&mut self, cursor: &mut Cursor) -> Result<Option<Fraction>> {
		let Some(radical) = radicals::take(cursor)? else { return Ok(None) };
		let value = radical.value(self.ring.field()).map_err(|error| radical.at.fault(error))?;
		Ok(Some(self.ring.embed(value).into()))
	}

	fn word(&mut self, cursor: &mut Cursor) -> Result<Fraction> {
		let token = cursor.peek();
		match token.kind {
			Kind::Integer | Kind::Decimal => self.numeral(cursor.next()),
			Kind::Name if self.meanings.contains_key(&*token.name()) => self.recall(&take_name(cursor)?.name(), token),
			Kind::Name => Err(self.unknown(cursor)),
			_ => Err(token.unexpected("a number, a variable or `(`")),
		}
	}

	fn numeral(&mut self, token: Token) -> Result<Fraction> {
		if let Some(name) = number::rival_names(token).find(|n| self.meanings.contains_key(*n)) {
			return Err(token.fault(format!("`{}` could be a number or a product with `{name}`: write `*10^` or `*{name}`", token.shown())));
		}
		let ring = self.ring.clone();
		let constant = |n: &BigInt| Fraction::from(ring.embed(ring.field().integer(n)));
		let (mantissa, power) = number::value(token)?;
		let (top, scale) = match power {
			0 => return Ok(constant(&mantissa.into())),
			// In lowest terms, 0.5 has a value in GF(5).
			-100..0 if mantissa.bits() < 1000 => {
				let fraction = BigRational::new(mantissa.into(), BigInt::from(10).pow(-power as _));
				(constant(fraction.numer()), Ok(constant(fraction.denom())))
			}
			_ => {
				let scale = constant(&10.into()).power(power.unsigned_abs() as _, &mut self.budget);
				(constant(&mantissa.into()), scale)
			}
		};
		let scale = if power < 0 { scale.and_then(Fraction::reciprocal) } else { scale };
		scale.and_then(|scale| top.times(scale, &mut self.budget)).map_err(|e| token.fault(e))
	}
}

fn negative_exponent(minus: Token) -> crate::Error {
	minus.fault("the exponent of a variable cannot be negative: to divide by x, write `1/x`")
}

/// Whether the cursor stands behind a name, on an index such as that of `x(1)`.
pub(crate) fn looks_like_index(mut ahead: Cursor) -> bool {
	let name = ahead.previous();
	name.kind == Kind::Name && name.touches(ahead.peek()) && ahead.accept('(') && ahead.next().is_number() && ahead.accept(')')
}

/// Takes a known name, unless what surrounds it suggests another meaning.
fn take_name<'a>(cursor: &mut Cursor<'a>) -> Result<Token<'a>> {
	let (name, next) = (cursor.next(), cursor.peek());
	if is_applied_function(name, next) {
		return Err(super::reader::not_a_polynomial(name));
	}
	if next.is('(') && looks_like_index(*cursor) {
		let name = name.shown();
		return Err(next.fault(format!("write an index as `{name}[1]`, and a product with `*`")));
	}
	Ok(name)
}

/// Whether the product has a further factor. If that divides, `dividend` is the token before `/`.
fn goes_on<'a>(cursor: &mut Cursor<'a>, dividend: &mut Option<Token<'a>>) -> Result<bool> {
	let (last, next) = (cursor.previous(), cursor.peek());
	if cursor.accept('/') {
		*dividend = Some(last);
	} else if cursor.accept('*') {
		*dividend = None;
	} else if !is_juxtaposed(cursor)? {
		return Ok(false);
	} else if dividend.take().is_some_and(|top| !ends_coefficient(top, cursor)) {
		return Err(doubtful_divisor(next));
	}
	Ok(true)
}

pub(crate) fn doubtful_divisor(factor: Token) -> crate::Error {
	factor.fault(format!("does `{}` divide or multiply? Write `*` before it, or bracket the divisor", factor.shown()))
}

/// Whether a further factor follows without `*`. On a new line, a lost comma is more likely.
fn is_juxtaposed(cursor: &Cursor) -> Result<bool> {
	let next = cursor.peek();
	if next.is_number() && !cursor.starts_line() {
		return Err(next.fault(format!("an operator is missing before `{}`: write `*` to multiply or `^` for a power", next.shown())));
	}
	Ok((next.kind == Kind::Name || next.is('(')) && !cursor.starts_line())
}

/// Whether the division by what was just read makes a coefficient, as in `1/2 x` but not `1/2x`.
pub(crate) fn ends_coefficient(top: Token, cursor: &Cursor) -> bool {
	let bottom = cursor.previous();
	top.is_number() && bottom.is_number() && !bottom.touches(cursor.peek())
}
