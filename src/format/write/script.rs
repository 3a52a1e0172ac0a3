//! Results as a script for Maple, or for Python with SymPy.

use std::io::{self, Write};

use super::data::{Algebraic, Data, Number, Record};
use super::listing::{Body, Heading, borrowed};
use super::prose::complex;
use super::renaming::{Renaming, is_integer, one_line, parts};
use super::reserved;
use super::tower::{Step, Tower, inexpressible};
use crate::field::digits::parse_natural;

/// Python compiles `a + b + ...` by recursion, and gives up on long sums.
const LONGEST_PYTHON_SUM: usize = 100;
/// Python refuses longer decimal numerals.
const LONGEST_PYTHON_NUMERAL: usize = 4300;

/// SymPy numbers complex roots in an order of its own, so they are picked by their distance.
const PYTHON_ROOTS: &str = "\
from sympy import CRootOf, Poly, sqrt

def root_near(f, z):
    digits = 10 + max(part._prec for part in z.atoms(Float)) // 3
    return min(Poly(f).all_roots(radicals=False), key=lambda r: abs(r.n(digits) - z))
";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Language {
	Maple,
	Python,
}

struct Script<'a> {
	language: Language,
	names: Renaming<'a>,
}

pub(super) fn write(language: Language, heading: &Heading, body: &Body, out: &mut dyn Write) -> io::Result<()> {
	let (program, reserved) = match language {
		Language::Maple => ("Maple", reserved::MAPLE),
		Language::Python => ("SymPy", reserved::PYTHON),
	};
	let tower = Tower::read(&heading.field).ok_or_else(|| inexpressible(program, &format!("the field {}", heading.field)))?;
	let script = Script { language, names: Renaming::new(heading, reserved) };
	script.names.write_comments("#", out)?;
	script.declare(heading, &tower, out)?;
	let pairs = match body {
		Body::Answer(answer) => return script.assign("answer", &script.table(&answer.record), out),
		Body::Basis(basis) => {
			writeln!(out, "# Reduced {} basis: {}", one_line(&basis.order), basis.summary())?;
			return script.assign("basis", &script.list(&borrowed(&basis.polynomials()?), ""), out);
		}
		Body::Pairs(pairs) => pairs,
	};
	let (open, between, close) = script.table_marks();
	let tables = (1..).zip(pairs).map(|(number, pair)| {
		let entries = pair.lists().into_iter().map(|(key, texts)| format!("    \"{key}\"{between} {}", script.list(&texts, "    ")));
		let (total, entries) = (pairs.len(), entries.collect::<Vec<_>>().join(",\n"));
		format!("\n  # Pair {number} of {total}: {}\n  {open}\n{entries}\n  {close}", pair.summary())
	});
	script.assign("pairs", &format!("[{}\n]", tables.collect::<Vec<_>>().join(",")), out)
}

impl Script<'_> {
	fn assign(&self, name: &str, value: &str, out: &mut dyn Write) -> io::Result<()> {
		match self.language {
			Language::Maple => writeln!(out, "{name} := {value}:"),
			Language::Python => writeln!(out, "{name} = {value}"),
		}
	}

	/// Neither language has rings, so the field's names are symbols and its relations a list.
	fn declare(&self, heading: &Heading, tower: &Tower, out: &mut dyn Write) -> io::Result<()> {
		let mut symbols = self.names.variables();
		symbols.extend(heading.constants.iter().map(|name| self.names.part(name)));
		if self.language == Language::Python {
			writeln!(out, "from sympy import Add, Float, I, Integer, Rational, symbols\n")?;
			if heading.has_exact_values {
				writeln!(out, "{PYTHON_ROOTS}")?;
			}
			if !symbols.is_empty() {
				writeln!(out, "{} = symbols(\"{}\")", symbols.join(", "), symbols.join(" "))?;
			}
		}
		// The prime field keeps its name, even beside a variable `Q`.
		let (base, rest) = heading.field.split_at(heading.field.find(['(', '[']).unwrap_or(1));
		self.assign("field", &format!("\"{base}{}\"", self.names.text(rest)), out)?;
		self.assign("field_characteristic", &tower.characteristic, out)?;
		let moduli = tower.steps.iter().filter_map(|step| match step {
			Step::Root { modulus, .. } => Some(modulus.as_str()),
			Step::Parameters(_) => None,
		});
		match &moduli.collect::<Vec<_>>()[..] {
			[] => {}
			moduli => self.assign("moduli", &self.list(moduli, ""), out)?,
		}
		self.assign("unknowns", &format!("[{}]", self.names.variables().join(", ")), out)
	}

	fn formula(&self, text: &str) -> String {
		match self.language {
			Language::Maple => self.names.text(text),
			Language::Python => self.python(text),
		}
	}

	/// What opens a table, what follows a key, and what closes the table.
	fn table_marks(&self) -> (&str, &str, &str) {
		match self.language {
			Language::Maple => ("table([", " =", "])"),
			Language::Python => ("{", ":", "}"),
		}
	}

	fn table(&self, record: &Record) -> String {
		let (open, between, close) = self.table_marks();
		bracketed([open, close], record.iter().map(|(key, data)| format!("\"{key}\"{between} {}", self.value(data))))
	}

	fn value(&self, data: &Data) -> String {
		match data {
			Data::Count(count) => count.to_string(),
			Data::Dimension(own) => own.map_or(-1, |own| own as i64).to_string(),
			Data::Word(word) => format!("\"{word}\""),
			Data::Formula(text) | Data::Number(Number { exact: Some(text), .. }) => self.formula(text),
			Data::Number(Number { algebraic: Some(own), .. }) => self.algebraic(own),
			Data::Number(Number { re, im, .. }) => self.float(re, im),
			Data::List(items) => bracketed(["[", "]"], items.iter().map(|data| self.value(data))),
			Data::Record(record) => self.table(record),
			Data::Point(values) => {
				let (_, between, _) = self.table_marks();
				bracketed(["{", "}"], values.iter().map(|(name, data)| format!("{}{between} {}", self.formula(name), self.value(data))))
			}
		}
	}

	fn float(&self, re: &str, im: &str) -> String {
		let part = |text: &str| match self.language {
			Language::Python => format!("Float(\"{text}\")"),
			Language::Maple if text.contains(['.', 'e']) => text.into(),
			Language::Maple => format!("{text}."),
		};
		complex([Some(re), Some(im).filter(|im| *im != "0")], "*I", part)
	}

	fn algebraic(&self, number: &Algebraic) -> String {
		if let Some(radical) = if self.language == Language::Python { &number.radical_in_python } else { &number.radical } {
			return radical.clone();
		}
		let (f, x) = (self.formula(&number.minimal_polynomial), self.formula(&number.variable));
		let (near, [lower, upper]) = (self.float(&number.near[0], &number.near[1]), &number.enclosure.re);
		match (self.language, number.real_index) {
			(Language::Python, Some(index)) => format!("CRootOf({f}, {index})"),
			(Language::Python, None) => format!("root_near({f}, {near})"),
			(Language::Maple, Some(_)) => format!("RootOf({f}, {x}, {lower} .. {upper})"),
			(Language::Maple, None) => format!("RootOf({f}, {x}, {near})"),
		}
	}

	fn list(&self, texts: &[&str], indent: &str) -> String {
		let written: Vec<_> = texts.iter().map(|text| self.formula(text)).collect();
		if texts.iter().all(|text| !text.contains(' ')) {
			return format!("[{}]", written.join(", "));
		}
		format!("[\n{indent}  {}\n{indent}]", written.join(&format!(",\n{indent}  ")))
	}

	fn python(&self, text: &str) -> String {
		let parts: Vec<_> = parts(text).collect();
		let is_long = parts.iter().filter(|part| **part == " ").count() > 2 * LONGEST_PYTHON_SUM;
		let (mut written, mut rest) = (String::with_capacity(text.len()), &parts[..]);
		while let [first, ..] = rest {
			let (taken, python) = match *rest {
				["^", exponent, ..] => (2, format!("**{exponent}")),
				// Python's own `1/2` is a float.
				[top, "/", bottom, ..] if is_integer(top) && is_integer(bottom) => {
					(3, format!("Rational({}, {})", numeral(top), numeral(bottom)))
				}
				[only] if parts.len() == 1 && is_integer(only) => (1, format!("Integer({})", numeral(only))),
				["(", ..] if is_long => (1, "Add(".into()),
				[" ", "+", " ", ..] if is_long => (3, ", ".into()),
				[" ", "-", " ", ..] if is_long => (3, ", -".into()),
				_ if is_integer(first) => (1, numeral(first)),
				_ => (1, self.names.part(first).into()),
			};
			written.push_str(&python);
			rest = &rest[taken..];
		}
		if is_long { format!("Add({written})") } else { written }
	}
}

/// On one line if that is short, else one item a line.
fn bracketed([open, close]: [&str; 2], items: impl Iterator<Item = String>) -> String {
	let items: Vec<_> = items.collect();
	if items.iter().map(|item| item.len() + 2).sum::<usize>() < 70 {
		return format!("{open}{}{close}", items.join(", "));
	}
	format!("{open}\n  {}\n{close}", items.join(",\n").replace('\n', "\n  "))
}

fn numeral(digits: &str) -> String {
	let long = (digits.len() > LONGEST_PYTHON_NUMERAL).then(|| parse_natural(digits)).flatten();
	long.map_or_else(|| digits.into(), |value| format!("{value:#x}"))
}
