//! The system that a script asks about, and its outline.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::domains::{NUMBERS, SYMBOLIC};
use super::formulas::Node;
use super::ideals::second_system;
use super::interpreter::{Interpreter, Origin, Question, Statement, Symbol, too_large};
use super::names::{IMAGINARY_UNITS, not_declared};
use super::rings::expect_name;
use super::table::Role;
use super::translation::{Parts, spelled};
use super::value::{Call, Formula, Relation, Value, unsupported};
use crate::format::read::language::Language;
use crate::format::read::outline::{Outline, warning};
use crate::format::syntax::cursor::{Cursor, Piece};
use crate::format::syntax::names::{is_among, is_product};
use crate::format::syntax::reader::not_a_polynomial;
use crate::format::syntax::token::{Dialect, Place, Token};
use crate::format::syntax::variables::{Names, sort_naturally};
use crate::{Error, Result};

const VARIABLE_LISTS: &str = "variables vars var unknowns gens";

impl Question {
    fn sides(&self) -> impl Iterator<Item = Formula> {
        self.statements.iter().flat_map(|own| [Some(own.left), own.right]).flatten()
    }

    /// Whether both come from the same formulas, over the same field, for the same unknowns.
    fn is_like(&self, other: &Self) -> bool {
        let key = |question: &Self| {
            let sides = |s: &Statement| (s.left.node, s.right.map(|right| right.node), s.sign);
            let field = question.field.clone().map(|field| field.map(|name| name.text).ok());
            let unknowns: HashSet<_> = question.unknowns.iter().copied().collect();
            (
                question.statements.iter().map(sides).collect::<Vec<_>>(),
                field,
                unknowns,
                question.ring,
                question.reality.is_some(),
            )
        };
        key(self) == key(other)
    }
}

impl<'a> Interpreter<'a> {
    fn statements(
        &mut self,
        values: Vec<Value<'a>>,
        vanishes: bool,
        at: Token<'a>,
    ) -> Result<Vec<Statement>> {
        let statement = |this: &mut Self, value: Value<'a>| match this.parsed(value)? {
            Value::Relation(Relation::Equal, left, right) => {
                Ok(Statement { left, right: Some(right), sign: "=" })
            }
            Value::Relation(Relation::Unequal, left, right) => {
                Ok(Statement { left, right: Some(right), sign: "!=" })
            }
            Value::Relation(Relation::Inequality(sign), left, right) => {
                Ok(Statement { left, right: Some(right), sign })
            }
            value => Ok(Statement {
                left: this.formula(value, at)?,
                right: None,
                sign: if vanishes { "=" } else { "!=" },
            }),
        };
        self.flattened(values, true)?.into_iter().map(|value| statement(self, value)).collect()
    }

    fn unknowns(&mut self, values: Vec<Value<'a>>, at: Token<'a>) -> Result<Vec<usize>> {
        let unknown = |this: &Self, value: &Value| {
            this.as_symbol(value).ok_or_else(|| value.misfit("the name of an unknown", at))
        };
        self.flattened(values, false)?.iter().map(|value| unknown(self, value)).collect()
    }

    /// The field that an option or a variable gives.
    fn named_field(&mut self, key: Token<'a>, value: Value<'a>) -> Result<Result<Piece<'static>>> {
        let field = match value {
            Value::Integer(_) => self.residues_modulo(&value, key)?,
            // SymPy's "GF(8)" is not ours.
            Value::Text(text)
                if key.text == "domain"
                    && ["GF", "FF"].iter().any(|start| text.content().starts_with(start)) =>
            {
                self.parsed(value)?
            }
            Value::Text(text) => {
                let Piece { text, place } = Cursor::within(text, Dialect::Plain).rest();
                return Ok(Ok(Piece { text: text.into_owned().into(), place }));
            }
            _ => value,
        };
        match field {
            Value::Domain(id) if !self.domains.is_polynomial(id) => {
                let name = self.domains.field_name(id);
                self.spend(name.as_ref().map_or(0, |name| name.text.len().min(4096).pow(2)))?;
                Ok(name)
            }
            _ => Err(field.misfit("a prime or a field", key)),
        }
    }

    pub(super) fn solver(&mut self, mut call: Call<'a>) -> Result<Value<'a>> {
        let (at, mut question) = (call.name, Question::default());
        // SymPy's `solve` passes over options that it does not know.
        let takes_field = self.language != Language::Sage
            && !(self.language == Language::Sympy
                && at.text.contains("solve")
                && at.text != "solve_poly_system");
        if takes_field
            && let Some((key, value)) =
                self.take_option(&mut call, "modulus Modulus characteristic domain field")?
        {
            question.field = Some(self.named_field(key, value)?);
        }
        self.expect_idle_options(&mut call, Role::Solver)?;
        if call.arguments.is_empty() {
            return Err(call.misused());
        }
        let equations = call.arguments.remove(0);
        let is_single = !matches!(equations, Value::List(..));
        question.statements = self.statements(vec![equations], true, at)?;
        call.arguments.retain(|argument| match argument {
            Value::Unknown(word) if self.roles.get(word.text) == Some(&Role::Reals) => {
                question.reality = Some(word.place);
                false
            }
            Value::Unknown(word) => self.roles.get(word.text) != Some(&Role::Flag),
            // The precision of `NSolve`.
            Value::Integer(_) => at.text != "NSolve",
            _ => true,
        });
        match call.arguments.last() {
            // RegularChains takes inequations, and then the ring.
            Some(&Value::Domain(ring)) if self.language == Language::Maple => {
                call.arguments.pop();
                question.statements.extend(self.statements(call.arguments, false, at)?);
                question.ring = Some(ring);
            }
            _ => {
                // Maple's `Solve(F, unknowns, nonzero)`.
                if self.language == Language::Maple && call.arguments.len() > 2 {
                    return Err(call.misused());
                } else if self.language == Language::Maple && call.arguments.len() == 2 {
                    if !is_among(at.text, "Solve gsolve PolynomialSystem") {
                        return Err(call.misused());
                    }
                    let nonzero = call.arguments.split_off(1);
                    question.statements.extend(self.statements(nonzero, false, at)?);
                } else if self.language == Language::Mathematica && call.arguments.len() > 1 {
                    self.warn_of_elimination(at);
                }
                question.unknowns = self.unknowns(call.arguments, at)?;
            }
        }
        if self.language == Language::Sympy && is_single && question.unknowns.len() > 1 {
            self.refuse_undetermined_coefficients(&question, at)?;
        }
        if self.asked_ideal.is_some()
            || self.question.as_ref().is_some_and(|first| !first.is_like(&question))
        {
            return Err(second_system(at));
        }
        self.question.get_or_insert(question);
        Ok(Value::Unknown(at))
    }

    /// SymPy makes one bare equation hold for all values of the symbols that are not unknowns.
    fn refuse_undetermined_coefficients(&mut self, question: &Question, at: Token) -> Result<()> {
        let unknowns: HashSet<_> = question.unknowns.iter().copied().collect();
        for side in question.sides() {
            let nodes = self.nodes_of(side)?;
            let is_other = |&id: &_| matches!(self.formulas.node(id), Node::Symbol(place) if !unknowns.contains(&(place as usize)));
            if nodes.iter().any(is_other) {
                return Err(at.fault("this call compares coefficients: list the equations that say so, or put the one in a list"));
            }
        }
        Ok(())
    }

    pub(super) fn warn_of_elimination(&mut self, at: Token) {
        let cause = "the whole system is read: to eliminate variables, run `groebner --eliminate`";
        self.elimination.get_or_insert_with(|| warning(at.place, cause));
    }

    /// The value that one of these names ends with.
    fn take_named(
        &mut self,
        names: &str,
        fits: fn(&Value) -> bool,
    ) -> Result<Option<(Token<'a>, Value<'a>)>> {
        let found = names
            .split(' ')
            .find(|name| self.bindings.get(*name).is_some_and(|own| fits(&own.value)));
        let Some(binding) = found.and_then(|name| self.bindings.remove(name)) else {
            return Ok(None);
        };
        Ok(Some((binding.at, self.with_late_values(binding.value, binding.at)?)))
    }

    /// Without a solver to say which list is which, their names and contents must.
    fn question_of_lists(&mut self, warnings: &mut Vec<String>) -> Result<Question> {
        let (mut question, end) = (Question::default(), self.cursor.peek());
        if self.language == Language::Singular {
            return Err(end.fault("expected a `ring`, and an `ideal` with its generators"));
        } else if let Some(at) = self.loose_equation {
            return Err(
                at.fault("this formula stands outside the list of equations: put all in one list")
            );
        }
        let is_list = |value: &Value| matches!(value, Value::List(..));
        if let Some((key, value)) =
            self.take_named("field characteristic", |value| !matches!(value, Value::Formula(_)))?
        {
            question.field = Some(self.named_field(key, value)?);
            self.take_named("moduli", is_list)?;
            self.take_named("field_characteristic", |_| true)?;
        }
        let inequations = self.take_named("inequations", is_list)?;
        let mut unknowns = self.take_named(VARIABLE_LISTS, is_list)?;
        let mut named: Vec<_> = self.bindings.values().collect();
        named.sort_by_key(|binding| binding.at.offset);
        let is_unused = |value: &Value| {
            matches!(value, Value::Integer(_) | Value::Relation(..) | Value::Domain(_))
                || matches!(value, Value::Formula(_)) && self.as_symbol(value).is_none()
        };
        let is_late = |at: Token| self.symbols_by_key.contains_key(at.text);
        if let Some(unused) = named.iter().find(|own| {
            !own.is_read && is_unused(&own.value) && !is_late(own.at) && self.table.has_free_symbols
        }) {
            warnings.push(warning(
                unused.at.place,
                format!("`{}` is defined, but is no part of the system", unused.at.shown()),
            ));
        }
        let mut lists: Vec<_> =
            named.iter().map(|own| (own.at, own.value.clone())).chain(self.shown.clone()).collect();
        let mut seen = HashSet::new();
        lists.retain(|(_, value)| matches!(value, Value::List(_, id) if !self.lists[*id].is_part && seen.insert(*id)));
        let is_bare = |value: &Value| matches!(value, Value::List(_, id) if self.lists[*id].items.iter().all(|item| self.as_symbol(item).is_some()));
        let bare: Vec<_> = lists.iter().map(|(_, list)| is_bare(list)).collect();
        if let (None, [first, second]) = (&unknowns, &bare[..])
            && first != second
        {
            unknowns = Some(lists.remove(usize::from(*second)));
        }
        let (at, equations) =
            match &lists[..] {
                [] => {
                    return Err(end
                        .fault("there is no list of equations, no ideal and no call to a solver"));
                }
                [_] => lists.remove(0),
                [_, (second, _), ..] => {
                    return Err(second
                        .fault("only one list of equations can be read: call a solver on one"));
                }
            };
        let equations = self.with_late_values(equations, at)?;
        question.statements = self.statements(vec![equations], true, at)?;
        if let Some((at, list)) = inequations {
            question.statements.extend(self.statements(vec![list], false, at)?);
        }
        if let Some((at, list)) = unknowns {
            let names = self
                .flattened(vec![list], false)?
                .into_iter()
                .map(|name| self.parsed(name))
                .collect::<Result<_>>()?;
            question.unknowns = self.unknowns(names, at)?;
        }
        Ok(question)
    }

    pub(super) fn into_outline(mut self) -> Result<Outline<'static>> {
        let mut outline =
            Outline { warnings: Vec::from_iter(self.elimination.take()), ..Outline::default() };
        let question = match (self.subject_ideal()?, self.question.take()) {
            (_, Some(question)) => question,
            (Some(id), None) => {
                let statements =
                    self.statements(vec![Value::Ideal(id)], true, self.ideals[id].at)?;
                Question { statements, ring: Some(self.ideals[id].ring), ..Question::default() }
            }
            (None, None) => self.question_of_lists(&mut outline.warnings)?,
        };
        outline.reality = question.reality;
        let sides: Vec<_> = question.sides().collect();
        let mut domain = NUMBERS;
        for side in sides.iter().filter(|_| question.ring.is_none()) {
            domain = self
                .domains
                .join(domain, side.domain)
                .ok_or_else(|| side.place.fault("this mixes different rings"))?;
        }
        let parts =
            Parts::of(&self.formulas, &sides.iter().map(|side| side.node).collect::<Vec<_>>());
        let used: Vec<_> = parts.symbols.iter().map(|&(place, _)| place as usize).collect();
        match question.ring.unwrap_or(domain) {
            NUMBERS | SYMBOLIC => {
                outline.variables = Some(self.symbolic_variables(
                    &question.unknowns,
                    &used,
                    &mut outline.doubts,
                )?);
                outline.field = question.field;
                // A script that shows no language may be Maxima's, where `I` is a symbol.
                let is_unit = |name: &&String| {
                    self.language != Language::Unnamed
                        && is_among(name, IMAGINARY_UNITS)
                        && is_among(name, self.table.constants)
                };
                outline.imaginary_units =
                    outline.doubts.iter().map(|(name, _)| name).filter(is_unit).cloned().collect();
                self.state_assumptions(&[&question.unknowns[..], &used].concat(), &mut outline)?;
            }
            ring if self.domains.is_polynomial(ring) && question.field.is_none() => {
                self.domains.expect_distinct_names(ring)?;
                let (variables, field) = self.domains.split(ring);
                outline.variables = Some(variables.into_iter().rev().collect());
                outline.field = Some(self.domains.field_name(field));
            }
            ring => {
                return Err(self.domains.all[ring]
                    .place
                    .fault("the equations must be polynomials of one ring over a field"));
            }
        }
        self.translate(
            &question.statements,
            &parts,
            &sides.iter().map(|side| side.place).collect::<Vec<_>>(),
            &mut outline,
        )?;
        Ok(outline)
    }

    /// Unknowns are all real or all complex, so a mixture is refused.
    fn state_assumptions(&self, places: &[usize], outline: &mut Outline) -> Result<()> {
        let mut symbols: Vec<_> =
            BTreeSet::from_iter(places).into_iter().map(|&place| &self.symbols[place]).collect();
        symbols.retain(|symbol| outline.doubts.iter().all(|(name, _)| *name != symbol.name));
        let Some(first) = symbols.iter().find(|symbol| symbol.assumption.is_some()) else {
            return Ok(());
        };
        outline.reality = Some(first.first_use.place);
        for Symbol { name, assumption, first_use, .. } in &symbols {
            match *assumption {
                None => {
                    return Err(first_use.fault(format!(
                        "`{name}` is complex and `{}` is real, and mixed assumptions are not read: declare all as real",
                        first.name
                    )));
                }
                Some("") => {}
                Some(sign) => outline.statements.push(Piece {
                    text: format!("{name} {sign} 0").into(),
                    place: first_use.place,
                }),
            }
        }
        Ok(())
    }

    /// Smallest first: other names sorted, then declared symbols, then the unknowns.
    fn symbolic_variables(
        &self,
        unknowns: &[usize],
        used: &[usize],
        doubts: &mut Vec<(String, Error)>,
    ) -> Result<Vec<String>> {
        let asked: HashSet<_> = unknowns.iter().collect();
        let all: HashSet<_> =
            unknowns.iter().chain(used).map(|&place| &self.symbols[place].name[..]).collect();
        let (mut names, mut sorted) = (Names::default(), Vec::new());
        for place in unknowns.iter().chain(used.iter().filter(|place| !asked.contains(place))) {
            let symbol = &self.symbols[*place];
            expect_name(&symbol.name, symbol.first_use)?;
            if symbol.name != symbol.key
                && self.symbols_by_key.contains_key(&symbol.name)
                && symbol.origin == Origin::Declared
            {
                return Err(symbol.first_use.fault(format!(
                    "`{}` names two symbols: call each by its own name",
                    symbol.name
                )));
            }
            match self.doubt(symbol, &all).filter(|_| !asked.contains(place)) {
                Some(fault) => doubts.push((symbol.name.clone(), fault)),
                None if asked.contains(place) || symbol.origin == Origin::Declared => {
                    names.add(&symbol.name, symbol.first_use.place)?
                }
                None => sorted.push(symbol),
            }
        }
        let count = names.list.len();
        sorted.iter().try_for_each(|symbol| names.add(&symbol.name, symbol.first_use.place))?;
        let mut variables = names.list.split_off(count);
        sort_naturally(&mut variables);
        Ok([variables, names.reversed()].concat())
    }

    /// Why a symbol is probably no unknown.
    fn doubt(&self, symbol: &Symbol, all: &HashSet<&str>) -> Option<Error> {
        let (name, at) = (&symbol.name, symbol.first_use);
        if symbol.origin != Origin::Free {
            None
        } else if name == "I" {
            Some(unsupported(
                at,
                "it is a number there, so rename it, or adjoin it to the field as in Q[I]/(I^2+1)",
            ))
        } else if is_among(name, self.table.constants) {
            Some(unsupported(
                at,
                "it is a constant there, so rename it, or give a rational approximation",
            ))
        } else if symbol.looks_like_function {
            Some(not_a_polynomial(at))
        } else if self.needs_declarations {
            Some(not_declared(name, at))
        } else {
            let cause = format!(
                "`{}` looks like a product: write `*`, or list it among the unknowns",
                at.shown()
            );
            is_product(name, |letter| all.contains(letter)).then(|| at.fault(cause))
        }
    }

    fn translate(
        &self,
        statements: &[Statement],
        parts: &Parts,
        places: &[Place],
        outline: &mut Outline,
    ) -> Result<()> {
        let symbols = parts.symbols.iter().map(|&(place, _)| &self.symbols[place as usize]);
        let mut names: HashMap<_, _> =
            symbols.map(|symbol| (symbol.node, symbol.name.clone())).collect();
        // The names of definitions start with more underscores than any symbol does.
        let longest = self
            .symbols
            .iter()
            .map(|own| own.name.len() - own.name.trim_start_matches('_').len())
            .max();
        let prefix = "_".repeat(longest.unwrap_or(0) + 2);
        let mut room = 4 * crate::format::syntax::MAX_BYTES;
        let mut text = |node, place, names: &HashMap<_, _>| {
            spelled(&self.formulas, node, names, room)
                .inspect(|text| room -= text.len())
                .ok_or_else(|| too_large(place))
        };
        for (number, &(node, owner)) in parts.definitions.iter().enumerate() {
            let (name, place) = (format!("{prefix}{number}"), places[owner]);
            outline
                .definitions
                .push((name.clone(), Piece { text: text(node, place, &names)?.into(), place }));
            names.insert(node, name);
        }
        for &Statement { left, right, sign } in statements {
            let mut written = text(left.node, left.place, &names)?;
            if right.is_some() || sign != "=" {
                written += &format!(" {sign} ");
                written += &right
                    .map_or_else(|| Ok("0".into()), |right| text(right.node, left.place, &names))?;
            }
            outline.statements.push(Piece { text: written.into(), place: left.place });
        }
        Ok(())
    }
}
