//! Equations and definitions in a ring, and the names that they may use.

use std::collections::{HashMap, HashSet};

use super::budget::Budget;
use super::cursor::Cursor;
use super::exponent::may_have_radicals;
use super::fraction::Fraction;
use super::names::{advice_on_non_variable, looks_like_call, split_name};
use super::token::{Kind, Token, excerpt};
use crate::decompose::System;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::groebner::Ideal;
use crate::poly::{PolyRing, Polynomial};
use crate::solve::{Comparison, Inequality, RealSystem};
use crate::{Error, Result};

pub(super) enum Meaning {
	Variable(usize),
	/// A constant of the field, or a name that the file has defined.
	Value(Fraction),
}

/// Gathers a system, statement by statement.
pub(crate) struct Reader {
	pub(super) ring: PolyRing<AnyField>,
	pub(super) meanings: HashMap<String, Meaning>,
	pub(super) budget: Budget,
	equations: Vec<Polynomial<AnyField>>,
	inequations: Vec<Polynomial<AnyField>>,
	/// `None` where none are allowed.
	inequalities: Option<Vec<Inequality<AnyField>>>,
	/// Whether the text at hand may hold a radical; `None` inside one.
	pub(super) seeks_radicals: Option<bool>,
	/// The texts of the divisors that are among the inequations; `None` where none are allowed.
	divisors: Option<HashSet<String>>,
}

impl Reader {
	pub(crate) fn new(ring: &PolyRing<AnyField>) -> Self {
		let variables = ring.variables().iter().cloned().zip((0..).map(Meaning::Variable));
		let constants = ring.field().constants().into_iter();
		let constants = constants.map(|(name, value)| (name, Meaning::Value(ring.embed(value).into())));
		Self {
			ring: ring.clone(),
			meanings: variables.chain(constants).collect(),
			budget: Budget::new(ring),
			equations: Vec::new(),
			inequations: Vec::new(),
			inequalities: None,
			seeks_radicals: Some(false),
			divisors: Some(HashSet::new()),
		}
	}

	pub(crate) fn with_inequalities(self) -> Self {
		Self { inequalities: Some(Vec::new()), ..self }
	}

	pub(super) fn without_radicals(self) -> Self {
		Self { seeks_radicals: None, ..self }
	}

	fn begin(&mut self, cursor: &Cursor) {
		self.budget.earn(cursor.bytes_left());
		self.seeks_radicals = self.seeks_radicals.map(|_| may_have_radicals(cursor.text_left()));
	}

	/// Reads an expression in which no variable divides.
	pub(crate) fn polynomial(mut self, cursor: &mut Cursor) -> Result<Polynomial<AnyField>> {
		self.divisors = None;
		self.begin(cursor);
		Ok(self.sum(cursor, 0)?.numerator)
	}

	pub(crate) fn define(&mut self, name: &str, cursor: &mut Cursor) -> Result<()> {
		if self.meanings.contains_key(name) {
			let cause = format!("`{}` is declared, so it cannot be given a value", excerpt(name));
			return Err(cursor.peek().fault(cause));
		}
		self.begin(cursor);
		let value = self.sum(cursor, 0)?;
		self.meanings.insert(name.into(), Meaning::Value(value));
		finish(cursor)
	}

	/// Reads `f = g`, `f != g` or inequalities. A bare polynomial is an equation if `vanishes`.
	pub(crate) fn statement(&mut self, cursor: &mut Cursor, vanishes: bool) -> Result<()> {
		self.begin(cursor);
		let start = cursor.peek();
		let is_call = ["Eq", "Ne"].contains(&start.text) && !self.meanings.contains_key(start.text);
		let opening = (is_call && cursor.second().is('(')).then(|| [cursor.next(), cursor.next()][1]);
		let mut sides = vec![self.sum(cursor, 0)?];
		if opening.is_none() && (cursor.peek().is('<') || cursor.peek().is('>')) {
			return self.chain_of_inequalities(sides.remove(0), cursor);
		}
		let relation = match cursor.peek().kind {
			Kind::Symbol(',') if opening.is_some() => Some(start.text == "Eq"),
			Kind::Symbol('=') | Kind::Equal => Some(true),
			Kind::NotEqual => Some(false),
			_ => None,
		};
		if relation.is_some() {
			cursor.next();
			sides.push(self.sum(cursor, 0)?.negated());
		}
		opening.map_or(Ok(()), |opening| cursor.close(opening))?;
		finish(cursor)?;
		let difference = Fraction::sum(sides, &mut self.budget).map_err(|e| start.fault(e))?;
		if relation.unwrap_or(vanishes) { &mut self.equations } else { &mut self.inequations }.push(difference.numerator);
		Ok(())
	}

	/// Reads the rest of a statement such as `0 < x <= 1`.
	fn chain_of_inequalities(&mut self, mut left: Fraction, cursor: &mut Cursor) -> Result<()> {
		while cursor.peek().is('<') || cursor.peek().is('>') {
			let sign = cursor.next();
			if self.inequalities.is_none() {
				return Err(sign.fault(NO_INEQUALITIES));
			}
			let comparison = if takes_equals(sign, cursor) { Comparison::Nonnegative } else { Comparison::Positive };
			let right = self.sum(cursor, 0)?;
			let sides = if sign.is('>') { vec![left, right.clone().negated()] } else { vec![left.negated(), right.clone()] };
			// A quotient has the sign of the product.
			let polynomial = Fraction::sum(sides, &mut self.budget).and_then(|difference| match difference.denominator {
				Some(denominator) => self.budget.times(&difference.numerator, &denominator),
				None => Ok(difference.numerator),
			});
			let inequality = Inequality { polynomial: polynomial.map_err(|error| sign.fault(error))?, comparison };
			self.inequalities.get_or_insert_default().push(inequality);
			left = right;
		}
		finish(cursor)
	}

	pub(crate) fn into_real_system(mut self) -> Result<RealSystem<AnyField>> {
		let inequalities = self.inequalities.take().unwrap_or_default();
		RealSystem::from(self.into_system()?).with_inequalities(inequalities)
	}

	pub(crate) fn into_system(self) -> Result<System<AnyField>> {
		System::from(Ideal::spanned(&self.ring, self.equations)).with_inequations(self.inequations)
	}

	/// Whatever is divided by must not vanish, even if it cancels later.
	pub(super) fn reciprocal(&mut self, divisor: Fraction, at: Token) -> Result<Fraction> {
		if !divisor.numerator.is_constant() {
			let Some(divisors) = &mut self.divisors else {
				return Err(at.fault("a variable cannot divide here, only in an equation"));
			};
			if divisors.insert(divisor.numerator.to_string()) {
				self.inequations.push(divisor.numerator.clone());
			}
		}
		divisor.reciprocal().map_err(|error| at.fault(error))
	}

	/// The value of a name that has a meaning.
	pub(super) fn recall(&mut self, name: &str, at: Token) -> Result<Fraction> {
		let value = match &self.meanings[name] {
			Meaning::Variable(variable) => self.ring.power_of(*variable, 1).into(),
			Meaning::Value(value) => value.clone(),
		};
		for part in value.denominator.iter().chain([&value.numerator]) {
			self.budget.pay_for_copy(part).map_err(|error| at.fault(error))?;
		}
		Ok(value)
	}

	/// The fault of the name under the cursor, which has no meaning.
	pub(super) fn unknown(&self, cursor: &Cursor) -> Error {
		let (token, name) = (cursor.peek(), cursor.peek().name());
		let written = |(name, digits): &(&str, &str)| match *digits {
			"" => (*name).to_owned(),
			_ => format!("{name}^{digits}"),
		};
		let advice = if let Some(advice) = advice_on_non_variable([cursor.previous(), token, cursor.second()]) {
			advice.into()
		} else if let Some(parts) = split_name(&name, |n| self.meanings.contains_key(n)) {
			let product = excerpt(&parts.iter().map(written).collect::<Vec<_>>().join("*"));
			format!("write `{product}`, or list it among the variables")
		} else if looks_like_call(token, cursor.second()) {
			return not_a_polynomial(token);
		} else if self.ring.arity() == 0 {
			"there are no variables".into()
		} else {
			format!("the variables are {}", excerpt(&self.ring.variables().join(", ")))
		};
		token.fault(format!("`{}` is not declared; {advice}", token.shown()))
	}
}

pub(crate) const NO_INEQUALITIES: &str =
	"inequalities, real domains and assumptions are honoured only by `solve` and `regions`, or as a real system";

/// Whether `<` or `>`, which has just been passed, allows equality. Passes its `=` too.
pub(crate) fn takes_equals(sign: Token, cursor: &mut Cursor) -> bool {
	!sign.text.is_ascii() || sign.touches(cursor.peek()) && cursor.accept('=')
}

pub(crate) fn not_a_polynomial(name: Token) -> Error {
	name.fault(format!("`{}` looks like a function, and only polynomials are supported; to multiply, write `*`", name.shown()))
}

fn finish(cursor: &mut Cursor) -> Result<()> {
	let next = cursor.peek();
	match next.kind {
		Kind::End => Ok(()),
		Kind::Symbol('<' | '>') => Err(next.fault("equations and inequalities cannot share a chain: write them apart")),
		_ if cursor.starts_line() => Err(next.unexpected("a comma or an operator")),
		_ => Err(next.unexpected("an operator or the end of the equation")),
	}
}
