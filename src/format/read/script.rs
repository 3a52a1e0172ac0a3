//! A list of equations in Maple, Mathematica or Python, with the statements that usually surround it.
//!
//! Any other statement is refused, since it might change the system.

use std::collections::HashMap;

use super::{Outline, prime_field};
use crate::Result;
use crate::format::syntax::cursor::Cursor;
use crate::format::syntax::token::{Dialect, Kind, Token};
use crate::format::syntax::variables::{MAX_VARIABLES, Names};

const TELLING: &str = "symbols solve fsolve Solve NSolve Reduce";
const IGNORED: &str = "from import restart with quit print pprint Print Clear ClearAll";
const SOLVERS: &str = "solve fsolve Solve NSolve Reduce nonlinsolve solve_poly_system groebner \
                       GroebnerBasis Basis Isolate";
const IGNORED_OPTIONS: &str = "order MonomialOrder method Method dict set";
const VARIABLE_LISTS: &str = "variables vars var unknowns gens";

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

pub(super) fn is_script(text: &str) -> bool {
    let mut cursor = Cursor::new(text, Dialect::Script);
    // Searching is much faster than cutting a large file into tokens.
    let may_be = ["[", "{", ":=", "->", "import"]
        .into_iter()
        .chain(TELLING.split(' '))
        .any(|s| text.contains(s));
    while may_be && !cursor.is_done() {
        let (before, token) = (cursor.previous(), cursor.next());
        let is_telling = match token.kind {
            Kind::Symbol('[' | '{') => before.kind != Kind::Name && !before.is('^'),
            Kind::Name => {
                is_among(token.text, TELLING) && cursor.peek().closer().is_some()
                    || token.text == "import"
            }
            kind => kind == Kind::Assign,
        };
        if is_telling {
            return true;
        }
    }
    false
}

type List<'a> = Vec<Cursor<'a>>;

#[derive(Default)]
struct Script<'a> {
    outline: Outline<'a>,
    /// What Python has declared.
    symbols: Names,
    /// Each list, with its name or else its first token.
    lists: Vec<(Token<'a>, List<'a>)>,
    values: HashMap<String, Cursor<'a>>,
    /// What a call to a solver has picked.
    equations: Option<List<'a>>,
    unknowns: List<'a>,
}

pub(super) fn read(text: &str) -> Result<Outline<'_>> {
    let (mut script, mut cursor) = (Script::default(), Cursor::new(text, Dialect::Script));
    while !cursor.is_done() {
        let start = cursor.peek().offset;
        script.statement(cursor.take_until(|at| {
            let (last, next) = (at.previous(), at.peek());
            let goes_on = last.is_operator() || last.is(',') || next.is_operator();
            next.is(';') || next.is(':') || at.starts_line() && next.offset > start && !goes_on
        }))?;
        let _ = cursor.accept(';') || cursor.accept(':');
    }
    script.finish(cursor.peek())
}

/// The items of `[...]`, `{...}`, `(..., ...)` or `..., ...`; `None` for anything else.
fn list(cursor: Cursor<'_>) -> Result<Option<List<'_>>> {
    let (mut rest, opening) = (cursor, cursor.peek());
    let inside = opening.closer().map(|_| rest.bracketed()).transpose()?.filter(|_| rest.is_done());
    let items = inside.unwrap_or(cursor).items()?;
    Ok((items.len() > 1 || inside.is_some() && !opening.is('(')).then_some(items))
}

fn arguments(call: Cursor<'_>) -> Result<List<'_>> {
    inside_call(call)?.items()
}

/// What stands between the brackets of the call that `cursor` holds.
fn inside_call(mut cursor: Cursor<'_>) -> Result<Cursor<'_>> {
    cursor.next();
    let inside = cursor.bracketed()?;
    cursor.expect(Kind::End, "the end of the statement").map(|_| inside)
}

fn is_assignment(token: Token) -> bool {
    token.is('=') || token.kind == Kind::Assign
}

impl<'a> Script<'a> {
    fn statement(&mut self, statement: Cursor<'a>) -> Result<()> {
        let (first, mut value) = (statement.peek(), statement);
        if statement.is_done() || first.kind == Kind::Quoted || is_among(first.text, IGNORED) {
            let _ = [value.next(), value.next()];
            let is_solver = first.text.ends_with("rint") && is_among(value.peek().text, SOLVERS);
            return if is_solver { self.solver(arguments(statement)?[0]) } else { Ok(()) };
        }
        let targets = value.take_until(|at| is_assignment(at.peek()));
        let (targets, value) =
            if is_assignment(value.next()) { (Some(targets), value) } else { (None, statement) };
        let function = value.second().closer().map_or("", |_| value.peek().text);
        if is_among(function, "symbols Symbol var") {
            return self.declaration(targets, value);
        } else if is_among(function, SOLVERS) {
            return self.solver(value);
        }
        match (targets.map(|targets| targets.only(Kind::Name)), list(value)?) {
            (None, Some(items)) => self.lists.push((first, items)),
            (Some(Some(name)), items) => {
                if self.values.insert(name.name().into(), value).is_some() {
                    return Err(name.fault(format!("`{}` is given a value twice", name.shown())));
                }
                match items {
                    Some(items) => self.lists.push((name, items)),
                    None => self.outline.definitions.push((name.name().into(), value.rest())),
                }
            }
            _ => return Err(first.unexpected("a list, a definition or a call to a solver")),
        }
        Ok(())
    }

    /// The equations use the names on the left of `x, y = symbols("x y")`.
    fn declaration(&mut self, targets: Option<Cursor<'a>>, call: Cursor<'a>) -> Result<()> {
        let arguments = arguments(call)?;
        if let Some(assumption) = arguments.get(1) {
            let cause =
                "assumptions on symbols are not supported; `solve --real` picks real points";
            return Err(assumption.peek().fault(cause));
        }
        let quoted = arguments.first().and_then(Cursor::unquoted);
        let Some(mut names) = targets.or(quoted) else {
            return Err(call.second().fault("expected a string of names in these brackets"));
        };
        while !names.is_done() {
            match names.peek().kind {
                Kind::Symbol(',' | '(' | ')' | '[' | ']') => drop(names.next()),
                _ => self.symbols.take(&mut names)?,
            }
        }
        Ok(())
    }

    /// The items of a list, or of the list that a name stands for. Anything else is one item.
    fn resolved(&self, mut cursor: Cursor<'a>) -> Result<List<'a>> {
        cursor.accept('*');
        let named = cursor.only(Kind::Name).and_then(|name| self.values.get(&*name.name()));
        Ok(list(*named.unwrap_or(&cursor))?.unwrap_or_else(|| vec![cursor]))
    }

    fn solver(&mut self, call: Cursor<'a>) -> Result<()> {
        let mut others = inside_call(call)?;
        // Equations that `&&` joins are one argument.
        let equations = others.take_until(|at| at.peek().text == ",");
        if equations.is_done() || self.equations.is_some() {
            return Err(call.peek().fault("expected just one call to a solver"));
        }
        self.equations = Some(self.resolved(equations)?);
        others.next();
        for mut argument in others.items()? {
            let key = argument.peek();
            if is_assignment(argument.second()) {
                let _ = [argument.next(), argument.next()];
                self.option(key, argument)?;
            } else if is_among(key.text, "plex grlex tdeg") && argument.second().is('(') {
                self.unknowns.extend(arguments(argument)?);
            } else if is_among(key.text, "Reals Integers Rationals") {
                return Err(
                    key.fault("a domain is not supported here; `solve --real` picks real points")
                );
            } else if key.text != "Complexes" && self.unknowns.len() <= MAX_VARIABLES {
                self.unknowns.extend(self.resolved(argument)?);
            }
        }
        Ok(())
    }

    fn option(&mut self, key: Token, value: Cursor<'a>) -> Result<()> {
        self.outline.field = Some(match key.text {
            "modulus" | "Modulus" | "characteristic" => {
                let named =
                    self.values.get(value.peek().text).filter(|_| value.only(Kind::Name).is_some());
                let value = named.unwrap_or(&value);
                let prime =
                    value.only(Kind::Integer).ok_or_else(|| value.peek().unexpected("a prime"))?;
                prime_field(prime.text, prime.place)
            }
            "domain" | "field" => value.unquoted().unwrap_or(value).rest(),
            _ if is_among(key.text, IGNORED_OPTIONS) => return Ok(()),
            _ => return Err(key.fault(format!("the option `{}` is not supported", key.shown()))),
        });
        Ok(())
    }

    fn take_list(&mut self, names: &str) -> Option<List<'a>> {
        let place = self.lists.iter().position(|(name, _)| is_among(name.text, names))?;
        Some(self.lists.remove(place).1)
    }

    /// Without a solver to say which list is which, their names and contents must.
    fn pick_lists(&mut self, end: Token) -> Result<List<'a>> {
        for key in ["characteristic", "field"] {
            if let Some(&value) = self.values.get(key) {
                self.option(Token { text: key, ..value.peek() }, value)?;
            }
        }
        if self.values.contains_key("field") {
            self.take_list("moduli");
        }
        let inequations = self.take_list("inequations").unwrap_or_default();
        self.outline.inequations = inequations.iter().map(Cursor::rest).collect();
        let is_variable = |item: &Cursor| {
            item.only(Kind::Name).is_some_and(|name| !self.values.contains_key(&*name.name()))
        };
        let bare: Vec<_> = self.lists.iter().map(|list| list.1.iter().all(is_variable)).collect();
        self.unknowns = match (self.take_list(VARIABLE_LISTS), &bare[..]) {
            (Some(named), _) => named,
            (None, [true, false]) => self.lists.remove(0).1,
            (None, [false, true]) => self.lists.remove(1).1,
            (None, _) => Vec::new(),
        };
        match &self.lists[..] {
            [] => Err(end.fault("the input holds no list of equations")),
            [_] => Ok(self.lists.remove(0).1),
            [_, (second, _), ..] => Err(second.fault("only one list of equations can be read")),
        }
    }

    fn finish(mut self, end: Token) -> Result<Outline<'a>> {
        let equations = self.equations.take().map_or_else(|| self.pick_lists(end), Ok)?;
        let statement = |item: &Cursor<'a>| {
            let named = item.only(Kind::Name).and_then(|name| self.values.get(&*name.name()));
            let item = named.unwrap_or(item);
            item.unquoted().unwrap_or(*item).rest()
        };
        let statements = equations.iter().map(statement).collect();
        let mut names = Names::default();
        for mut unknown in self.unknowns {
            names.take(&mut unknown)?;
            unknown.expect(Kind::End, "`,`")?;
        }
        for symbol in &self.symbols.list {
            if !names.contains(symbol) {
                names.add(symbol, end.place)?;
            }
        }
        let is_declared = !self.symbols.list.is_empty();
        let (dialect, variables) = (Dialect::Script, names.reversed());
        Ok(Outline { dialect, variables, is_declared, statements, ..self.outline })
    }
}
