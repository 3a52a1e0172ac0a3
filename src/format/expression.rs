//! Expressions and equations, evaluated in a ring as they are read.

use std::collections::HashMap;

use num_bigint::BigInt;

use super::lexer::{Cursor, Kind, Token, tokenize};
use crate::Result;
use crate::decompose::System;
use crate::field::Field;
use crate::groebner::Ideal;
use crate::poly::{MAX_EXPONENT, PolyRing, Polynomial};

const MAX_NESTING: usize = 200;
/// The most products of terms in one multiplication.
const MAX_PRODUCTS: usize = 4_000_000;
/// A power is not squared again once its text times its number of terms is beyond this...
const MAX_SQUARING_COST: usize = 100_000_000;
/// ...or once its terms are this long on average.
const MAX_TERM_LENGTH: usize = 500_000;

pub(super) struct Reader<'r, F: Field> {
    ring: &'r PolyRing<F>,
    variables: HashMap<&'r str, usize>,
    constants: Vec<(String, F::Element)>,
}

impl<'r, F: Field> Reader<'r, F> {
    pub(super) fn new(ring: &'r PolyRing<F>) -> Self {
        let variables = ring.variables().iter().map(String::as_str).zip(0..).collect();
        Self { ring, variables, constants: ring.field().constants() }
    }

    pub(super) fn polynomial(&self, tokens: &[Token]) -> Result<Polynomial<F>> {
        let cursor = &mut Cursor::new(tokens);
        let polynomial = self.sum(cursor, 0)?;
        cursor.expect(Kind::End, "an operator")?;
        Ok(polynomial)
    }

    pub(super) fn system<'t, 'a: 't>(
        &self,
        statements: impl Iterator<Item = &'t [Token<'a>]>,
    ) -> Result<System<F>> {
        let (mut equations, mut inequations) = (Vec::new(), Vec::new());
        for statement in statements {
            let cursor = &mut Cursor::new(statement);
            let (mut polynomial, relation) = (self.sum(cursor, 0)?, cursor.peek());
            if relation.is('=') || relation.kind == Kind::NotEqual {
                cursor.next();
                polynomial = polynomial.minus(&self.sum(cursor, 0)?);
            }
            if cursor.peek().is('<') || cursor.peek().is('>') {
                return Err(cursor
                    .peek()
                    .fault("inequalities are not supported, only `=` and `!=`"));
            }
            cursor.expect(Kind::End, "an operator or the end of the equation")?;
            if relation.kind == Kind::NotEqual { &mut inequations } else { &mut equations }
                .push(polynomial);
        }
        System::new(self.ring, equations)?.with_inequations(inequations)
    }

    pub(super) fn sum(&self, cursor: &mut Cursor, depth: usize) -> Result<Polynomial<F>> {
        let mut summands = vec![self.product(cursor, depth)?];
        while cursor.peek().is('+') || cursor.peek().is('-') {
            summands.push(self.product(cursor, depth)?);
        }
        Ok(self.ring.sum(summands))
    }

    fn product(&self, cursor: &mut Cursor, depth: usize) -> Result<Polynomial<F>> {
        let mut product = self.signed_power(cursor, depth)?;
        while cursor.peek().is('*') || cursor.peek().is('/') {
            let (operator, start) = (cursor.next(), cursor.peek());
            if operator.is('*') && start.is('*') {
                return Err(operator.fault("write `^` for a power, not `**`"));
            }
            let mut factor = self.signed_power(cursor, depth)?;
            if operator.is('/') {
                factor = self.reciprocal(&factor, start)?;
            }
            product = multiply(&product, &factor, operator)?;
        }
        match cursor.peek() {
            next @ Token { kind: Kind::Name | Kind::Integer | Kind::Symbol('('), .. } => Err(next
                .fault(format!(
                    "an operator is missing before `{}`: write `*` to multiply",
                    next.text
                ))),
            _ => Ok(product),
        }
    }

    fn reciprocal(&self, divisor: &Polynomial<F>, at: Token) -> Result<Polynomial<F>> {
        let field = self.ring.field();
        if !divisor.is_constant() {
            return Err(at.fault("cannot divide by a variable: multiply the equation out"));
        }
        let inverse = divisor.coefficients().first().and_then(|c| field.inv(c));
        let inverse =
            inverse.ok_or_else(|| at.fault(format!("division by zero in {}", field.name())))?;
        Ok(self.ring.constant(inverse))
    }

    fn signed_power(&self, cursor: &mut Cursor, depth: usize) -> Result<Polynomial<F>> {
        let mut negative = false;
        while cursor.peek().is('+') || cursor.peek().is('-') {
            negative ^= cursor.next().is('-');
        }
        let mut value = self.atom(cursor, depth)?;
        if cursor.peek().is('^') {
            let operator = cursor.next();
            value = power(&value, exponent(cursor, depth)?, operator)?;
        }
        Ok(if negative { -&value } else { value })
    }

    fn atom(&self, cursor: &mut Cursor, depth: usize) -> Result<Polynomial<F>> {
        let token = cursor.next();
        match token.kind {
            Kind::Integer => {
                let integer: BigInt = token.text.parse().map_err(|error| token.fault(error))?;
                Ok(self.ring.constant(self.ring.field().integer(&integer)))
            }
            Kind::Name if cursor.peek().is('(') => Err(token.fault(format!(
                "`{0}(` looks like a function, and only polynomials are supported; to multiply, write `{0}*(`",
                token.text
            ))),
            Kind::Name => self.named(token),
            Kind::Symbol('(') => {
                let inner = self.sum(cursor, deeper(depth, token)?)?;
                close(cursor, token).map(|()| inner)
            }
            _ => Err(token.unexpected("a number, a variable or `(`")),
        }
    }

    fn named(&self, token: Token) -> Result<Polynomial<F>> {
        if let Some(&variable) = self.variables.get(token.text) {
            return Ok(self.ring.power_of(variable, 1));
        }
        match self.constants.iter().find(|(name, _)| name == token.text) {
            Some((_, value)) => Ok(self.ring.constant(value.clone())),
            None => Err(token.fault(format!(
                "`{}` is not declared; the variables are {}",
                token.text,
                self.ring.variables().join(", ")
            ))),
        }
    }
}

fn deeper(depth: usize, at: Token) -> Result<usize> {
    if depth < MAX_NESTING {
        Ok(depth + 1)
    } else {
        Err(at.fault(format!("nesting exceeds the limit of {MAX_NESTING} levels")))
    }
}

fn close(cursor: &mut Cursor, opening: Token) -> Result<()> {
    if cursor.peek().kind == Kind::End {
        return Err(opening.fault("this `(` is never closed"));
    }
    cursor.expect_symbol(')')
}

fn exponent(cursor: &mut Cursor, depth: usize) -> Result<u32> {
    let token = cursor.next();
    let base = match token.kind {
        Kind::Integer => token.text.parse::<u32>().ok(),
        Kind::Symbol('(') => {
            let inner = exponent(cursor, deeper(depth, token)?)?;
            close(cursor, token).map(|()| Some(inner))?
        }
        Kind::Symbol('-') => return Err(token.fault("an exponent cannot be negative")),
        _ => return Err(token.unexpected("a whole number as the exponent")),
    };
    let height = if cursor.accept('^') { exponent(cursor, deeper(depth, token)?)? } else { 1 };
    let value =
        base.and_then(|base| base.checked_pow(height)).filter(|&value| value <= MAX_EXPONENT);
    value.ok_or_else(|| token.fault(crate::poly::exponent_overflow()))
}

fn multiply<F: Field>(a: &Polynomial<F>, b: &Polynomial<F>, at: Token) -> Result<Polynomial<F>> {
    if a.terms().len().saturating_mul(b.terms().len()) > MAX_PRODUCTS {
        return Err(at.fault(format!(
            "expanding this exceeds the limit of {MAX_PRODUCTS} products of terms"
        )));
    }
    a.times(b).map_err(|error| at.fault(error))
}

fn power<F: Field>(base: &Polynomial<F>, exponent: u32, at: Token) -> Result<Polynomial<F>> {
    let is_monomial = base.coefficients() == [base.ring().field().one()];
    if exponent == 0 || is_monomial {
        return base.pow(exponent).map_err(|error| at.fault(error));
    }
    (0..exponent.ilog2()).rev().try_fold(base.clone(), |power, bit| {
        let (terms, length) = (power.terms().len().max(1), power.to_string().len());
        if terms.saturating_mul(length) > MAX_SQUARING_COST || length / terms > MAX_TERM_LENGTH {
            return Err(at.fault("this power exceeds the limit on the size of an expansion"));
        }
        let square = multiply(&power, &power, at)?;
        if exponent >> bit & 1 == 1 { multiply(&square, base, at) } else { Ok(square) }
    })
}

impl<F: Field> PolyRing<F> {
    /// Reads a polynomial, written with `+ - * / ^` and brackets.
    pub fn parse(&self, text: &str) -> Result<Polynomial<F>> {
        Reader::new(self).polynomial(&tokenize(text)?)
    }

    /// Reads the generators of an ideal.
    pub fn ideal(&self, generators: impl IntoIterator<Item: AsRef<str>>) -> Result<Ideal<F>> {
        Ideal::new(
            self,
            generators
                .into_iter()
                .map(|text| self.parse(text.as_ref()))
                .collect::<Result<Vec<_>>>()?,
        )
    }

    /// Reads a system. Each item is `f = g`, `f != g`, or a polynomial that must vanish.
    pub fn system(&self, statements: impl IntoIterator<Item: AsRef<str>>) -> Result<System<F>> {
        let texts: Vec<_> = statements.into_iter().collect();
        let statements =
            texts.iter().map(|text| tokenize(text.as_ref())).collect::<Result<Vec<_>>>()?;
        Reader::new(self).system(statements.iter().map(Vec::as_slice))
    }
}
