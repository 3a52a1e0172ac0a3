//! Calls, methods and indices.

use std::collections::HashMap;

use super::domains::{INTEGERS, NUMBERS, SYMBOLIC};
use super::formulas::{NodeId, Operator};
use super::interpreter::Interpreter;
use super::names::index_text;
use super::table::{NOT_RUN, Role};
use super::value::{Call, Formula, Relation, Shape, Value, unsupported};
use crate::Result;
use crate::format::read::language::Language::{
    Macaulay2, Magma, Maple, Mathematica, Sage, Singular, Sympy, Unnamed,
};
use crate::format::syntax::cursor::Cursor;
use crate::format::syntax::names::is_among;
use crate::format::syntax::token::{Kind, Token};

impl<'a> Interpreter<'a> {
    /// The value of a word of the language.
    pub(super) fn word(&mut self, role: Role, name: Token<'a>) -> Result<Value<'a>> {
        match role {
            Role::Refused(way_out) => Ok(Value::Foreign(name, way_out)),
            Role::Flag | Role::Reals => Ok(Value::Unknown(name)),
            Role::Rationals
                if !self.opens_call() || self.cursor.second().kind != Kind::Symbol(')') =>
            {
                self.residues(0u8.into(), name)
            }
            Role::Integers if !self.opens_call() => Ok(Value::Domain(INTEGERS)),
            _ => Ok(Value::Function(role, name)),
        }
    }

    /// `value` with the call, index or member that follows, if one does.
    pub(super) fn suffixed(&mut self, value: &Value<'a>) -> Result<Option<Value<'a>>> {
        let (last, next) = (self.cursor.previous(), self.cursor.peek());
        let is_member = next.text == "." && self.language != Mathematica || next.text == ":-";
        match *value {
            _ if is_member => self.member(value.clone()),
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
            Value::Domain(ring) if self.language == Magma && self.cursor.accept_text("!") => {
                let depth = self.descend(2, next)?;
                self.operand().inspect(|_| self.depth = depth).and_then(|element| self.coerced(ring, element, next))
            }
            Value::Domain(ring) if next.is('(') && self.language != Singular => {
                let call = self.arguments(last, None)?;
                match (&call.arguments[..], &call.options[..]) {
                    ([element], []) => self.coerced(ring, element.clone(), next),
                    _ => Err(call.misused()),
                }
            }
            Value::Domain(base) if next.is('[') && self.language == Sage => {
                let opening = self.cursor.next();
                let names = self.enclosed(opening, 2, Self::comma_list)?;
                self.call(Role::PolynomialRing, Call::new(opening, [vec![Value::Domain(base)], names].concat()))
            }
            Value::List(..) | Value::Ideal(_) | Value::Unknown(_) if next.is('[') && self.language != Macaulay2 => self.indexed_value(value),
            Value::Formula(_) if self.opens_index() && self.language != Singular && last.kind == Kind::Name && self.needs_declarations => {
                Err(unsupported(last, "a symbol has no entries, so declare `symbols(\"x:3\")`"))
            }
            _ if next.is('(') && self.would_evaluate(last) => {
                Err(next.fault("a bracket behind a formula evaluates it, which is not supported: to multiply, write `*`"))
            }
            _ => return Ok(None),
        }
        .map(Some)
    }

    /// Whether the bracket behind `last` is no product.
    fn would_evaluate(&self, last: Token) -> bool {
        let mut ahead = self.cursor;
        let is_index = ahead.accept('(') && ahead.next().is_number() && ahead.accept(')');
        match self.language {
            Mathematica => false,
            Maple | Sage | Magma | Macaulay2 => true,
            Singular | Sympy | Unnamed => {
                last.kind == Kind::Name && last.touches(self.cursor.peek()) && is_index
            }
        }
    }

    fn package_member(&mut self, name: Token<'a>) -> Result<Value<'a>> {
        match self.roles.get(name.text) {
            Some(&role) => self.word(role, name),
            None => Ok(Value::Foreign(name, NOT_RUN)),
        }
    }

    fn member(&mut self, owner: Value<'a>) -> Result<Value<'a>> {
        let [_, name] = [self.cursor.next(), self.cursor.expect(Kind::Name, "a name")?];
        let role = match (&owner, self.roles.get(name.text)) {
            (Value::Package, _) => return self.package_member(name),
            (Value::Foreign(..), _) => return Ok(Value::Foreign(name, NOT_RUN)),
            (Value::Function(Role::Shows, _), _) => return Ok(Value::Function(Role::Shows, name)),
            (Value::Unknown(_), _) if !self.opens_call() => return Ok(owner),
            // What is done to a result or a string does not reach the system.
            (
                Value::Unknown(_) | Value::Text(_),
                Some(Role::Shows | Role::Refused(_) | Role::Same | Role::Substitution) | None,
            ) => Role::Shows,
            (_, Some(Role::Refused(way_out))) => return Err(unsupported(name, way_out)),
            (_, Some(&role)) if self.is_python() && self.opens_call() => role,
            _ => return Err(unsupported(name, NOT_RUN)),
        };
        let mut call = self.arguments(name, Some(role))?;
        call.arguments.insert(0, owner);
        self.call(role, call)
    }

    /// The result of a function, if its arguments follow.
    fn applied(&mut self, role: Role, name: Token<'a>) -> Result<Option<Value<'a>>> {
        let next = self.cursor.peek();
        let call = if role == Role::Setting && next.closer().is_some() {
            let skipped = self.cursor.bracketed()?;
            return self.expect_idle(skipped).map(|()| Some(Value::Unknown(name)));
        } else if next.is('[') && self.language == Maple && role == Role::Shows {
            // As in `time[real]()` and `evalf[20](x)`.
            return self.cursor.bracketed().map(|_| Some(Value::Function(role, name)));
        } else if self.opens_call() {
            self.arguments(name, Some(role))?
        } else if self.language == Magma && self.cursor.accept('<') {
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
        } else if matches!(next.kind, Kind::Name | Kind::Quoted | Kind::Integer | Kind::Symbol('{'))
            || self.cursor.accept_text("@")
        {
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
                    let value =
                        this.cursor.take_until(|at| at.peek().is(',') || at.peek().is_closer());
                    call.options.push((
                        if key.kind == Kind::Quoted { key.content() } else { key.text },
                        key,
                        value,
                    ));
                    this.cursor.accept(',')
                } else {
                    let item = this.expression();
                    this.add_item(&mut call.arguments, item, is_unpacked)?
                };
                // Magma's options follow a colon.
                if !(goes_on || this.language == Magma && this.cursor.accept(':')) {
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
        match self.language {
            Sympy | Sage => sign.is('='),
            Maple => sign.is('=') && is_later && role != Some(Role::Substitution),
            Unnamed => (sign.is('=') || sign.kind == Kind::Arrow) && is_later,
            Mathematica | Macaulay2 => sign.kind == Kind::Arrow && is_later,
            Magma => sign.kind == Kind::Assign,
            Singular => false,
        }
    }

    /// Refuses tokens that are passed over, if they might ask or change something.
    pub(super) fn expect_idle(&mut self, mut tokens: Cursor) -> Result<()> {
        self.spend(tokens.bytes_left() / 8)?;
        while !tokens.is_done() {
            let (before, word) = (tokens.previous(), tokens.next());
            match self.role(word) {
                Some(Role::Refused(way_out)) => return Err(unsupported(word, way_out)),
                Some(Role::Reals) => {
                    return Err(unsupported(
                        word,
                        "give it to the solver as an argument of its own",
                    ));
                }
                Some(Role::Solver | Role::Basis | Role::Examines)
                    if tokens.peek().closer().is_some() =>
                {
                    return Err(unsupported(word, "give its result a name first"));
                }
                None if before.text == "." && tokens.peek().is('(') => {
                    return Err(unsupported(word, NOT_RUN));
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Takes the option with one of these keys out of a call.
    pub(super) fn take_option(
        &mut self,
        call: &mut Call<'a>,
        keys: &str,
    ) -> Result<Option<(Token<'a>, Value<'a>)>> {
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
            match self.roles.get(key) {
                _ if role == Role::Shows || is_among(key, self.table.idle_options) => {
                    self.expect_idle(value)?
                }
                Some(Role::Refused(way_out)) => return Err(unsupported(token, way_out)),
                _ if role == Role::Symbols => {
                    return Err(token.fault("of the assumptions on symbols, only real, positive, negative, nonnegative, nonpositive and nonzero are read"));
                }
                _ => {
                    return Err(token.fault(format!(
                        "the option `{}` is not supported: it may change the question",
                        token.shown()
                    )));
                }
            }
        }
        Ok(())
    }

    pub(super) fn call(&mut self, role: Role, mut call: Call<'a>) -> Result<Value<'a>> {
        let at = call.name;
        match role {
            Role::Solver => return self.solver(call),
            Role::Substitution => return self.substitution_call(call),
            Role::PolynomialRing | Role::FunctionField => return self.polynomial_ring(role, call),
            Role::FiniteField | Role::NumberField => return self.field(role, call),
            Role::Symbols if !call.arguments.is_empty() => return self.declare_symbols(call),
            _ => self.expect_idle_options(&mut call, role)?,
        }
        match (role, &call.arguments[..]) {
            (Role::Refused(way_out), _) => Err(unsupported(at, way_out)),
            (Role::Shows | Role::Setting, _) => Ok(Value::Unknown(at)),
            (Role::Basis | Role::Examines, [_, ..]) => self.ask_about_ideal(role, call),
            (Role::Ideal, [Value::Domain(ring), generators @ ..]) => {
                self.ideal(Some(*ring), generators.to_vec(), at)
            }
            (Role::Ideal, _) => self.ideal(self.base_ring, call.arguments, at),
            (Role::Listing, _) => self.list(Shape::List, call.arguments),
            (_, [unknown @ Value::Unknown(_), ..])
            | (Role::Items, [_, unknown @ Value::Unknown(_)]) => Ok(unknown.clone()),
            (Role::Same | Role::Timer, [only]) => self.parsed(only.clone()),
            // SymPy's `Poly(f, x, y)`.
            (Role::Same, [first, rest @ ..])
                if at.text == "Poly" && rest.iter().all(|v| self.as_symbol(v).is_some()) =>
            {
                Ok(first.clone())
            }
            (Role::Items, [Value::List(Shape::List, id)]) => Ok(Value::List(Shape::Sequence, *id)),
            // The items of a set have no known order, which only a list of equations or unknowns can bear.
            (Role::Items, [set @ Value::List(Shape::Set, _)]) => Ok(set.clone()),
            (Role::Length, [Value::List(Shape::List, id)]) => {
                Ok(Value::Integer(self.lists[*id].items.len().into()))
            }
            (Role::Conversion, [only]) => self.singular_conversion(only.clone(), at),
            (Role::Length, [_]) => Ok(Value::Unknown(at)),
            (Role::Sum, [_, ..]) => {
                let first = call.arguments.remove(0);
                call.arguments
                    .into_iter()
                    .try_fold(first, |sum, term| self.binary(Operator::Plus, sum, term, at))
            }
            (Role::Quotient, [only]) => self.parsed(only.clone()),
            (Role::Quotient, [a, b]) => self.binary(Operator::Over, a.clone(), b.clone(), at),
            (Role::Equation, [a]) if self.language != Mathematica => {
                self.relation(Relation::Equal, a.clone(), Value::Integer(0.into()), at)
            }
            (Role::Equation, [a, b]) => self.relation(Relation::Equal, a.clone(), b.clone(), at),
            (Role::Inequation, [a, b]) => {
                self.relation(Relation::Unequal, a.clone(), b.clone(), at)
            }
            (Role::Inequality(sign), [a, b]) => {
                self.relation(Relation::Inequality(sign), a.clone(), b.clone(), at)
            }
            (Role::Root(index), [only]) => self.radical(only.clone(), &format!("1/{index}"), at),
            (Role::Derivative, [f, variables @ ..]) if !variables.is_empty() => {
                self.derivative(f.clone(), variables, at)
            }
            (Role::Subscript, [stem, indices @ ..]) if !indices.is_empty() => {
                let stem = self.as_symbol(stem).ok_or_else(|| call.misused())?;
                let indices = indices
                    .iter()
                    .map(|index| index_text(index, at))
                    .collect::<Result<Vec<_>>>()?;
                // Braces keep it apart from `x[1]`, which is another symbol.
                self.indexed.entry(self.symbols[stem].first_use.text).or_insert(false);
                self.lookup(&format!("{}_{{{}}}", self.symbols[stem].key, indices.join(",")), at)
            }
            (Role::Generators, [ideal @ Value::Ideal(_)]) if at.text != "gen" => Ok(ideal.clone()),
            _ => self.ring_call(role, &call),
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
        let indices = self.enclosed(opening, 2, |this| match this.language {
            Mathematica => this
                .cursor
                .expect_symbol('[')
                .and_then(|()| this.enclosed(opening, 2, Self::comma_list)),
            _ => this.comma_list(),
        })?;
        match &indices[..] {
            [index] => self.entry(value, index, opening),
            _ => Err(unsupported(opening, "give one index")),
        }
    }

    pub(super) fn entry(
        &mut self,
        value: &Value<'a>,
        index: &Value<'a>,
        at: Token<'a>,
    ) -> Result<Value<'a>> {
        let place = match (index, self.table.first_index) {
            (Value::Unknown(_), _) => return Ok(index.clone()),
            (Value::Integer(index), Some(first)) => usize::try_from(index - first).ok(),
            _ => None,
        };
        let found = match (value, place) {
            (&Value::Ideal(id), _)
                if self.language != Singular || self.ideals[id].count.is_none() =>
            {
                Some(Value::Unknown(at))
            }
            (&Value::Ideal(id), Some(place)) => {
                let (ring, generators) =
                    (self.ideals[id].ring, self.flattened(vec![value.clone()], true)?);
                generators
                    .into_iter()
                    .nth(place)
                    .map(|found| self.coerced(ring, found, at))
                    .transpose()?
            }
            (&Value::List(Shape::List | Shape::Sequence, id), Some(place)) => {
                // A list of numbers that is indexed holds coefficients, and no equations.
                let list = &mut self.lists[id];
                list.is_part |= matches!(list.items.get(place), Some(Value::Integer(_)));
                list.items.get(place).cloned()
            }
            _ => None,
        };
        found.ok_or_else(|| at.fault("this entry is not supported: index a list by one number within it, or write the entry out"))
    }

    /// The node of a variable, as opposed to a parameter or any other formula.
    fn variable(&self, value: &Value, at: Token) -> Result<NodeId> {
        match value {
            Value::Formula(Formula { node, domain, .. })
                if self.as_symbol(value).is_some()
                    && (*domain == SYMBOLIC || self.domains.is_polynomial(*domain)) =>
            {
                Ok(*node)
            }
            _ => Err(value.misfit("a variable", at)),
        }
    }

    fn derivative(
        &mut self,
        f: Value<'a>,
        variables: &[Value<'a>],
        at: Token<'a>,
    ) -> Result<Value<'a>> {
        let mut f = self.formula(f, at)?;
        for variable in variables {
            let (node, nodes) = (self.variable(variable, at)?, self.nodes_of(f)?);
            self.spend(3 * nodes.len())?;
            f.node = self.formulas.derivative(&nodes, node);
        }
        Ok(Value::Formula(f))
    }

    fn substitution_call(&mut self, mut call: Call<'a>) -> Result<Value<'a>> {
        let at = call.name;
        if call.arguments.is_empty() {
            return Err(call.misused());
        }
        let is_last = self.language == Maple && at.text == "subs";
        let target = call.arguments.remove(if is_last { call.arguments.len() - 1 } else { 0 });
        // Sage's `f.subs(x = 1)`.
        while let Some(&(key, ..)) = call.options.first().filter(|_| self.language == Sage)
            && let Some((name, value)) = self.take_option(&mut call, key)?
        {
            let variable = self.lookup(key, name)?;
            call.arguments.push(self.relation(Relation::Rule, variable, value, at)?);
        }
        self.expect_idle_options(&mut call, Role::Substitution)?;
        self.substitution(target, call.arguments, at)
    }

    /// The rules are equations, or a variable and its value in turn.
    pub(super) fn substitution(
        &mut self,
        target: Value<'a>,
        rules: Vec<Value<'a>>,
        at: Token<'a>,
    ) -> Result<Value<'a>> {
        // For a list of lists of rules, Mathematica gives a list of results.
        let is_nested = rules
            .iter()
            .any(|rule| matches!(rule, Value::List(_, id) if self.lists[*id].depth > 0));
        let rules = self.flattened(rules, false)?;
        if let Some(unknown) =
            rules.iter().chain([&target]).find(|value| matches!(value, Value::Unknown(_)))
        {
            return Ok(unknown.clone());
        } else if matches!(target, Value::Ideal(_) | Value::Text(_))
            || is_nested && !self.is_python()
        {
            return Err(unsupported(at, "it is read only for formulas, with one list of rules"));
        }
        let (mut images, mut domain, mut rules) = (HashMap::new(), NUMBERS, rules.into_iter());
        while let Some(rule) = rules.next() {
            let (variable, image) = match rule {
                Value::Relation(Relation::Equal | Relation::Rule, left, right) => {
                    (Value::Formula(left), right)
                }
                variable => (
                    variable,
                    self.formula(
                        rules.next().ok_or_else(|| unsupported(at, "a value is missing"))?,
                        at,
                    )?,
                ),
            };
            domain = self.joined(domain, image.domain, at)?;
            images.entry(self.variable(&variable, at)?).or_insert(image);
        }
        // The languages differ in whether one rule acts on the result of another.
        for (variable, &image) in
            images.iter().filter(|_| self.language != Mathematica).collect::<Vec<_>>()
        {
            if self
                .nodes_of(image)?
                .iter()
                .any(|node| node != variable && images.contains_key(node))
            {
                return Err(unsupported(
                    at,
                    "one value holds another replaced variable, so substitute one at a time",
                ));
            }
        }
        if let Value::List(_, id) = target {
            self.lists[id].is_part = true;
        }
        self.mapped(target, &mut |this, formula| {
            let nodes = this.nodes_of(formula)?;
            let node = this.formulas.substitute(&nodes, |node| Some(images.get(&node)?.node));
            Ok(Formula { node, domain: this.joined(formula.domain, domain, at)?, ..formula })
        })
    }
}
