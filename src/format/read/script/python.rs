//! What only Python has: imports, and declarations of symbols.

use super::domains::SYMBOLIC;
use super::effects::fields;
use super::interpreter::{Interpreter, Origin};
use super::value::{Call, Shape, Value, unsupported};
use super::words::{NOT_RUN, Role};
use crate::Result;
use crate::format::syntax::names::is_among;
use crate::format::syntax::spelling::GREEK;
use crate::format::syntax::token::{Kind, Token};
use crate::format::syntax::variables::MAX_VARIABLES;

const OWN_MODULES: &str = "sympy sage fractions __future__";
/// All that these offer only prints or measures.
const IDLE_MODULES: &str = "time timeit datetime pprint IPython";
const FOREIGN: &str = "it comes from another module, so write the polynomials without it";
/// The functions of these leave their arguments alone, unless their names say otherwise.
const HARMLESS_MODULES: &str = "math cmath decimal itertools functools collections random string re json csv \
								os sys pathlib copy warnings numpy scipy mpmath matplotlib pandas";
/// The names of those modules that a script's polynomials might use too.
const COMMON_NAMES: &str = "sqrt cbrt diff var expand factor e pi tau gamma beta phi zeta j I";

impl<'a> Interpreter<'a> {
	/// Reads the statement under the cursor if it is one of Python's own kinds.
	pub(super) fn python_statement(&mut self) -> Result<bool> {
		match self.cursor.peek().text {
			"import" => self.import()?,
			"from" => self.import_from()?,
			_ => return Ok(false),
		}
		Ok(true)
	}

	/// The first and the last name of `a.b.c`.
	fn module_path(&mut self) -> Result<[Token<'a>; 2]> {
		let mut path = [self.cursor.expect(Kind::Name, "the name of a module")?; 2];
		while self.cursor.accept_text(".") {
			path[1] = self.cursor.expect(Kind::Name, "the name of a module")?;
		}
		let known = [OWN_MODULES, IDLE_MODULES, HARMLESS_MODULES];
		self.imports_unknown_code |= !known.iter().any(|modules| is_among(path[0].text, modules));
		Ok(path)
	}

	fn alias(&mut self, name: Token<'a>) -> Result<Token<'a>> {
		if self.cursor.accept_text("as") { self.cursor.expect(Kind::Name, "a name") } else { Ok(name) }
	}

	fn import(&mut self) -> Result<()> {
		self.cursor.next();
		loop {
			let [root, _] = self.module_path()?;
			let name = self.alias(root)?;
			let module = match root.text {
				own if is_among(own, OWN_MODULES) => Value::Package,
				idle if is_among(idle, IDLE_MODULES) => Value::Function(Role::Shows, root),
				_ => Value::Foreign(root, FOREIGN),
			};
			self.bind(name.text, module, name)?;
			if !self.cursor.accept(',') {
				return Ok(());
			}
		}
	}

	fn import_from(&mut self) -> Result<()> {
		self.cursor.next();
		let [root, last] = self.module_path()?;
		if !self.cursor.accept_text("import") {
			return Err(self.cursor.peek().unexpected("`import`"));
		}
		if self.cursor.accept('*') {
			return self.import_all(root, last);
		}
		let is_enclosed = self.cursor.accept('(');
		while self.cursor.peek().kind == Kind::Name {
			let member = self.cursor.next();
			let name = self.alias(member)?;
			let is_own = is_among(root.text, OWN_MODULES);
			let value = match self.roles.get(member.text) {
				_ if is_own && last.text == "abc" => Some(self.symbol(member.text, Origin::Given, SYMBOLIC, member)),
				_ if is_among(root.text, IDLE_MODULES) => Some(Value::Function(Role::Shows, member)),
				// The word itself serves, and with `--field` a constant can too.
				Some(_) if is_own && name.text == member.text => None,
				None if is_own
					&& is_among(member.text, self.table.constants)
					&& !self.symbols_by_key.contains_key(name.text)
					&& name.text == member.text =>
				{
					None
				}
				Some(&role) if is_own => Some(self.word(role, member)?),
				_ => Some(Value::Foreign(member, if is_own { NOT_RUN } else { FOREIGN })),
			};
			match value {
				Some(value) => self.bind(name.text, value, name)?,
				None => self.forget(name)?,
			}
			if !self.cursor.accept(',') {
				break;
			}
		}
		if is_enclosed { self.cursor.expect_symbol(')') } else { Ok(()) }
	}

	/// A star replaces the names that the module has, and only those of a few modules are known.
	fn import_all(&mut self, root: Token<'a>, last: Token<'a>) -> Result<()> {
		if is_among(root.text, HARMLESS_MODULES) || is_among(root.text, IDLE_MODULES) {
			let foreign = |name| self.set(name, Value::Foreign(Token { text: name, ..root }, FOREIGN), root);
			COMMON_NAMES.split(' ').for_each(foreign);
			return Ok(());
		} else if !is_among(root.text, OWN_MODULES) {
			return Err(unsupported(root, "`import *` from it may replace any name, so import by name"));
		}
		self.spend(self.bindings.len() + 100)?;
		let letters = ('a'..='z').chain('A'..='Z').map(String::from);
		let greek = GREEK.iter().map(|(_, name)| name.replace("lambda", "lamda")).filter(|name| name.starts_with(char::is_lowercase));
		let letters: Vec<_> = letters.chain(greek).collect();
		let is_replaced = |name: &String| match last.text {
			"abc" => letters.contains(name),
			_ => self.roles.contains_key(&name[..]) || is_among(name, self.table.constants),
		};
		self.bindings.retain(|name, own| !(is_replaced(name) && matches!(own.value, Value::Foreign(..))));
		let taken = self.bindings.iter().filter(|(name, own)| is_replaced(name) && !matches!(own.value, Value::Function(..)));
		if let Some(taken) = taken.map(|(_, own)| own.at).min_by_key(|at| at.offset) {
			return Err(root.fault(format!("this `import *` replaces `{}`: put the imports first", taken.shown())));
		}
		if last.text == "abc" {
			// Whether these mean a symbol or a number depends on the order of the imports.
			self.imported_letters = letters.into_iter().filter(|name| !is_among(name, self.table.constants)).collect();
		}
		Ok(())
	}

	/// `f"..."` may hold calls, and `r"..."` is a plain string.
	pub(super) fn prefixed_string(&mut self, prefix: Token<'a>) -> Result<Value<'a>> {
		let text = self.cursor.next();
		if prefix.text == "r" {
			return Ok(Value::Text(text));
		}
		for field in fields(text, self) {
			self.expect_idle(field)?;
		}
		Ok(Value::Unknown(text))
	}

	/// `symbols("x y")`, `Symbol("x")` or `var("x y")`, of which the last binds the names itself.
	pub(super) fn declare_symbols(&mut self, role: Role, mut call: Call<'a>) -> Result<Value<'a>> {
		let assumption = self.take_assumption(&mut call)?;
		self.expect_idle_options(&mut call, Role::Symbols)?;
		let (at, mut symbols) = (call.name, Vec::new());
		let mut is_tuple = !matches!(call.arguments[..], [Value::Text(_)]);
		for argument in self.flattened(call.arguments, false)? {
			let Value::Text(text) = argument else {
				return Err(argument.misfit("a string of names", at));
			};
			let mut keys = vec![text.content().to_owned()];
			if role != Role::Symbol {
				is_tuple |= text.content().contains([',', ':']);
				keys.clear();
				for word in text.content().split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty()) {
					keys.extend(self.expanded_range(word, text)?);
				}
			}
			for key in keys {
				self.spend(1 + key.len() / 32)?;
				if self.symbol_of(&key).is_some_and(|symbol| symbol.origin == Origin::Free) {
					return Err(text.fault(format!("`{key}` is used before it is declared: declare it first")));
				}
				if self.symbol_of(&key).is_some_and(|symbol| symbol.assumption != assumption) {
					return Err(text.fault(format!("with other assumptions, this is a second symbol `{key}`: rename it")));
				}
				let symbol = self.symbol(&key, Origin::Declared, SYMBOLIC, text);
				self.symbols[self.symbols_by_key[&key]].assumption = assumption;
				if role == Role::NamedSymbols {
					self.bind(&key, symbol.clone(), text)?;
				}
				symbols.push(symbol);
			}
		}
		self.needs_declarations = true;
		if symbols.len() == 1 && !is_tuple {
			return Ok(symbols.remove(0));
		}
		// Declared symbols are no list of equations.
		let id = self.lists.len();
		self.list(Shape::List, symbols).inspect(|_| self.lists[id].is_part = true)
	}

	/// How SymPy's symbols compare with 0, or an empty sign if they are just real.
	fn take_assumption(&mut self, call: &mut Call<'a>) -> Result<Option<&'static str>> {
		const SIGNS: [(&str, &str); 6] =
			[("real", ""), ("positive", ">"), ("negative", "<"), ("nonnegative", ">="), ("nonpositive", "<="), ("nonzero", "!=")];
		let mut found = None;
		for (key, sign) in SIGNS {
			match self.take_option(call, key)? {
				Some((_, Value::Unknown(word))) if word.text == "True" && found.is_none_or(str::is_empty) => found = Some(sign),
				Some((key, _)) => {
					return Err(key.fault("of the assumptions on signs, only one that is `True` is read"));
				}
				None => {}
			}
		}
		Ok(found)
	}

	/// SymPy's `x:3` is x0, x1 and x2, `x1:3` is x1 and x2, and `a:c` is a, b and c.
	fn expanded_range(&mut self, word: &str, at: Token) -> Result<Vec<String>> {
		let Some((start, end)) = word.split_once(':') else { return Ok(vec![word.into()]) };
		if let (&[a], &[b @ (b'a'..=b'z' | b'A'..=b'Z')]) = (start.as_bytes(), end.as_bytes())
			&& a.is_ascii_alphabetic()
			&& a.is_ascii_lowercase() == b.is_ascii_lowercase()
		{
			return Ok((a..=b).map(|letter| char::from(letter).into()).collect());
		}
		let stem = start.trim_end_matches(|c: char| c.is_ascii_digit());
		match (format!("0{}", &start[stem.len()..]).parse::<usize>(), end.parse::<usize>()) {
			(Ok(first), Ok(end)) if first < end && end - first <= MAX_VARIABLES => {
				self.spend((end - first) * (1 + stem.len() / 32))?;
				Ok((first..end).map(|index| format!("{stem}{index}")).collect())
			}
			_ => Err(unsupported(at, "write this range of symbols out")),
		}
	}
}
