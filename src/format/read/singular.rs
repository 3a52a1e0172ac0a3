//! A Singular script: one ring, one ideal, and the polynomials that it names.

use std::collections::HashSet;

use super::{Outline, prime_field};
use crate::Result;
use crate::field::PrimeField;
use crate::format::syntax::cursor::{Cursor, Piece};
use crate::format::syntax::token::{Dialect, Kind, Token};
use crate::format::syntax::variables::Names;

/// What could change the ring or the ideal in ways that only Singular can follow.
const UNSUPPORTED: [&str; 7] = ["qring", "for", "while", "if", "proc", "execute", "map"];

pub(super) fn is_singular(text: &str) -> bool {
    let mut cursor = Cursor::new(text, Dialect::Singular);
    let may_be = text.contains("ring");
    while may_be && !cursor.is_done() {
        if cursor.next().text == "ring"
            && cursor.peek().kind == Kind::Name
            && cursor.second().is('=')
        {
            return true;
        }
    }
    false
}

#[derive(Default)]
struct Script<'a> {
    outline: Outline<'a>,
    prime_field: Option<Piece<'a>>,
    parameters: Names,
    minimal_polynomial: Option<Piece<'a>>,
    ideal: Option<&'a str>,
    defined: HashSet<String>,
}

pub(super) fn read(text: &str) -> Result<Outline<'_>> {
    let (mut script, mut cursor) = (Script::default(), Cursor::new(text, Dialect::Singular));
    while !cursor.is_done() {
        script.statement(cursor.take_until(|at| at.peek().is(';')))?;
        cursor.next();
    }
    let (Some(Piece { text: base, place }), Some(_)) = (script.prime_field, script.ideal) else {
        return Err(cursor.peek().fault("expected a `ring`, and an `ideal` with its generators"));
    };
    let parameters = script.parameters.list.join(",");
    let (text, place) = match script.minimal_polynomial {
        Some(modulus) => (format!("{base}[{parameters}]/({}\n)", modulus.text), modulus.place),
        None if parameters.is_empty() => (base.into_owned(), place),
        None => (format!("{base}({parameters})"), place),
    };
    let field = Some(Piece { text: text.into(), place });
    Ok(Outline { field, dialect: Dialect::Singular, ..script.outline })
}

impl<'a> Script<'a> {
    fn statement(&mut self, mut cursor: Cursor<'a>) -> Result<()> {
        let word = cursor.next();
        match word.text {
            "ring" if self.prime_field.is_some() => Err(word.fault("only one ring can be read")),
            "ring" => self.ring(cursor),
            "minpoly" => {
                cursor.expect_symbol('=')?;
                self.minimal_polynomial = Some(cursor.rest());
                Ok(())
            }
            "ideal" => self.ideal(cursor),
            "poly" | "number" | "int" | "bigint" => {
                let name = cursor.expect(Kind::Name, "a name")?;
                if cursor.is_done() {
                    return Ok(());
                }
                cursor.expect_symbol('=').and_then(|()| self.define(name, cursor))
            }
            _ if UNSUPPORTED.contains(&word.text) => {
                Err(word
                    .fault(format!("`{}` is not supported: a script is read, not run", word.text)))
            }
            _ if Some(word.text) == self.ideal && cursor.peek().is('[') => {
                Err(unsupported_change(word))
            }
            _ if cursor.accept('=') => self.assignment(word, cursor),
            // Commands that compute or print leave the system as it is.
            _ => expect_no_declaration(cursor),
        }
    }

    fn define(&mut self, name: Token, value: Cursor<'a>) -> Result<()> {
        if !self.defined.insert(name.name().into()) {
            return Err(name.fault(format!("`{}` is given a value twice", name.shown())));
        }
        self.outline.definitions.push((name.name().into(), value.rest()));
        Ok(())
    }

    fn ideal(&mut self, mut cursor: Cursor<'a>) -> Result<()> {
        let name = cursor.expect(Kind::Name, "the name of the ideal")?;
        if !cursor.is_done() {
            cursor.expect_symbol('=')?;
        }
        let Some(first) = self.ideal else {
            self.ideal = Some(name.text);
            return self.generators(cursor);
        };
        // A later ideal such as `std(i)` is a result, and not the input.
        let command = cursor.next();
        if command.text.len() > 2 && command.text != "ideal" && cursor.peek().is('(') {
            return Ok(());
        }
        Err(name.fault(format!("only one ideal can be read, and `{first}` came first")))
    }

    fn generators(&mut self, mut cursor: Cursor<'a>) -> Result<()> {
        if cursor.peek().text == "ideal" {
            cursor.next();
            let inside = cursor.bracketed()?;
            cursor.expect(Kind::End, "`;`")?;
            cursor = inside;
        }
        self.outline.statements.extend(cursor.items()?.iter().map(Cursor::rest));
        Ok(())
    }

    /// Follows `i = i, f` and `i[3] = f`.
    fn assignment(&mut self, target: Token, mut value: Cursor<'a>) -> Result<()> {
        let (count, name) = (self.outline.statements.len(), self.ideal.unwrap_or_default());
        if target.text.split('[').next() != Some(name) {
            return self.define(target, value);
        }
        let is_new = target.text == format!("{name}[{}]", count + 1);
        let is_whole = target.text == name;
        if is_whole && value.peek().text == name && value.second().is(',') {
            let _ = [value.next(), value.next()];
        } else if is_whole && ["std", "groebner", "slimgb"].contains(&value.peek().text) {
            value.next();
            if value.bracketed()?.only(Kind::Name).is_none_or(|inner| inner.text != name) {
                return Err(unsupported_change(target));
            }
            return value.expect(Kind::End, "`;`").map(drop);
        } else if !(is_new || is_whole && count == 0) {
            return Err(unsupported_change(target));
        }
        self.generators(value)
    }

    /// Reads `r = 0, (x, y), dp` or `r = QQ[x, y]`. The term order does not change the solutions.
    fn ring(&mut self, mut cursor: Cursor<'a>) -> Result<()> {
        cursor.expect(Kind::Name, "the name of the ring")?;
        cursor.expect_symbol('=')?;
        self.coefficients(&mut cursor)?;
        let is_classic = cursor.accept(',');
        let list = match cursor.peek().kind {
            Kind::Name if is_classic => cursor.take_until(|at| at.peek().is(',')),
            _ => cursor.bracketed()?,
        };
        let mut names = Names::default();
        list.items()?.into_iter().try_for_each(|item| indexed_names(item, &mut names))?;
        self.outline.declare(names.reversed());
        expect_no_declaration(cursor)
    }

    fn coefficients(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let mut inside = match cursor.peek().is('(') {
            true => cursor.bracketed()?,
            false => cursor.take_until(|at| at.peek().is(',') || at.peek().is('[')),
        };
        let first = inside.next();
        let characteristic = match first.text {
            _ if first.kind == Kind::Integer => first.text,
            "QQ" => "0",
            "ZZ" if inside.accept('/') => inside.expect(Kind::Integer, "a prime")?.text,
            "integer" if inside.accept(',') => inside.expect(Kind::Integer, "a prime")?.text,
            _ => return Err(first.unexpected("the characteristic of an exact field")),
        };
        self.prime_field = Some(prime_field(characteristic, first.place));
        if !inside.is_done() {
            inside.expect_symbol(',')?;
            // Singular's `(9, a)` makes `a` a generator of GF(9), and not a parameter.
            if characteristic
                .parse::<u32>()
                .is_ok_and(|q| q > 0 && PrimeField::new(q.into()).is_err())
            {
                return Err(first.fault("give a prime here, and the extension by `minpoly`"));
            }
        }
        inside.items()?.into_iter().try_for_each(|item| indexed_names(item, &mut self.parameters))
    }
}

fn unsupported_change(ideal: Token) -> crate::Error {
    ideal.fault("this change of the ideal is not supported: list its generators at once")
}

/// Passes over the rest of a statement, in which a declaration means that a `;` was forgotten.
fn expect_no_declaration(mut cursor: Cursor) -> Result<()> {
    cursor.take_until(|at| match at.peek().text {
        "ring" | "ideal" | "poly" => at.second().kind == Kind::Name,
        word => word == "minpoly",
    });
    cursor.expect(Kind::End, "`;`").map(drop)
}

/// Reads `x` or `x(1..3)`.
fn indexed_names(mut cursor: Cursor, names: &mut Names) -> Result<()> {
    if !cursor.second().is('(') {
        names.take(&mut cursor)?;
    } else {
        let bound = |cursor: &mut Cursor| {
            let token = cursor.expect(Kind::Integer, "a number as the index")?;
            token.text.parse::<u32>().map_err(|_| token.fault("this index is too large"))
        };
        let (stem, mut range) = (cursor.expect(Kind::Name, "a name")?, cursor.bracketed()?);
        let first = bound(&mut range)?;
        let last = range.expect(Kind::Range, "`..`").and_then(|_| bound(&mut range))?;
        range.expect(Kind::End, "`)`")?;
        for step in 0..=first.abs_diff(last) {
            let index = if first < last { first + step } else { first - step };
            names.add(&format!("{}_{index}", stem.name()), stem.place)?;
        }
    }
    cursor.expect(Kind::End, "`,`").map(drop)
}
