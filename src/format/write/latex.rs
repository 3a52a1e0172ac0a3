//! Results as a part of a LaTeX document. Polynomials are inline formulas, which TeX can break.

use std::collections::HashMap;
use std::io::{self, Write};

use super::listing::{Body, Heading, Pair, borrowed};
use super::prose::{Line, Piece, Section, complex};
use super::renaming::{is_integer, parts};
use super::tower::Tower;
use crate::format::syntax::spelling::GREEK;

/// A long integer may break after this many digits.
const UNBROKEN_DIGITS: usize = 40;
/// TeX reads lines of limited length.
const SOURCE_WIDTH: usize = 100;

struct Formulas<'a> {
	names: HashMap<&'a str, String>,
	/// What stands for `*`. Names of several letters need a gap.
	times: &'static str,
}

pub(super) fn write(heading: &Heading, body: &Body, out: &mut dyn Write) -> io::Result<()> {
	let math = &Formulas::new(heading);
	writeln!(out, "% Needs \\usepackage{{amssymb}}.")?;
	write!(out, "Over {}", math.field(&heading.field))?;
	if !heading.variables.is_empty() {
		write!(out, ", with ${}$", math.formula(&heading.variables.join(" < ")))?;
	}
	writeln!(out, " (proof: {}).", heading.proof)?;
	heading.cautions().try_for_each(|caution| writeln!(out, "\\textbf{{{caution}}}"))?;
	match body {
		Body::Answer(answer) => prose(&answer.prose, &|text| math.formula(text), out),
		Body::Basis(basis) => {
			writeln!(out, "\n\\medskip\\noindent")?;
			writeln!(out, "\\textbf{{Reduced {} basis:}} {}.", escaped(&basis.order), basis.summary())?;
			description(&[("basis", math.lines(&borrowed(&basis.polynomials()?), ""))], out)
		}
		Body::Pairs(pairs) if pairs.is_empty() && heading.is_complete => {
			writeln!(out, "There are no solutions.")
		}
		Body::Pairs(pairs) => (1..).zip(pairs).try_for_each(|(number, pair)| {
			writeln!(out, "\n\\medskip\\noindent")?;
			writeln!(out, "\\textbf{{Pair {number} of {}:}} {}.", pairs.len(), pair.summary())?;
			description(&math.entries(heading, pair), out)
		}),
	}
}

fn description(entries: &[(&str, String)], out: &mut dyn Write) -> io::Result<()> {
	writeln!(out, "\\begin{{list}}{{}}{{\\labelwidth=7em \\leftmargin=8em \\labelsep=1em}}\\raggedright")?;
	entries.iter().try_for_each(|(label, text)| writeln!(out, "\\item[{label}] {text}"))?;
	writeln!(out, "\\end{{list}}")
}

/// Any text, for text mode. What the standard fonts lack is given by its code point.
fn escaped(text: &str) -> String {
	let escape = |c: char| match c {
		'#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
		'\\' | '^' | '~' | '<' | '>' | '|' | '"' => format!("\\texttt{{\\char{}}}", u32::from(c)),
		' '..='~' => c.into(),
		// The two forms of phi share a word, and must not look alike.
		_ => match GREEK.iter().find(|(letter, _)| *letter == c && c != 'ϕ') {
			Some((_, word)) => format!("\\ensuremath{{\\{word}}}"),
			None => format!("u{:04x}", u32::from(c)),
		},
	};
	text.chars().map(escape).collect()
}

fn prose(sections: &[Section], formula: &dyn Fn(&str) -> String, out: &mut dyn Write) -> io::Result<()> {
	let decimal = |text: &str| {
		let (digits, power) = text.split_once('e').unzip();
		let groups: Vec<_> = digits.unwrap_or(text).split('.').map(formula).collect();
		groups.join(".") + &power.map_or(String::new(), |power| format!(" \\cdot 10^{{{power}}}"))
	};
	let piece = |piece: &Piece| match piece {
		Piece::Words(text) => escaped(text),
		Piece::Formula(text) => format!("${}$", formula(text)),
		Piece::Equal(left, right) => format!("${} = {}$", formula(left), formula(right)),
		Piece::Signed(text, sign) => {
			format!("${} {} 0$", formula(text), sign.replace(">=", "\\geq").replace("!=", "\\neq"))
		}
		Piece::Radical(name, [_, latex]) => format!("${} = {latex}$", formula(name)),
		Piece::Near { name, re, im } => {
			let value = complex([re.as_deref(), im.as_deref()], "\\,\\mathrm{i}", decimal);
			format!("${} \\approx {value}$", formula(name))
		}
	};
	let all = |lines: &[Line], gap: &str| lines.iter().map(|line| line.iter().map(piece).collect()).collect::<Vec<String>>().join(gap);
	for section in sections {
		writeln!(out, "\n\\medskip\\noindent\n{}", all(&section.title, "\n"))?;
		let entries: Vec<_> = section.entries.iter().map(|(label, lines)| (*label, all(lines, " \\\\\n  "))).collect();
		if !entries.is_empty() {
			description(&entries, out)?;
		}
	}
	Ok(())
}

/// `x1`, `x_1` and `alpha_i_j` as a letter with a subscript. `None` for a name of another shape.
fn typeset(name: &str) -> Option<String> {
	let (stem, index) = name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
	let is_named = |(letter, word): &&(char, &str)| *word == stem || stem.chars().eq([*letter]);
	let stem = match GREEK.iter().find(is_named) {
		Some((_, word)) => format!("\\{word}"),
		None if stem.is_empty() || !stem.is_ascii() => return None,
		None if stem.len() == 1 => stem.into(),
		None => format!("\\mathit{{{stem}}}"),
	};
	if index.is_empty() {
		return Some(stem);
	}
	let indices: Vec<_> = index.strip_prefix('_').unwrap_or(index).split('_').collect();
	let is_plain = indices.iter().all(|index| !index.is_empty() && index.is_ascii());
	is_plain.then(|| format!("{stem}_{{{}}}", indices.join(",")))
}

impl<'a> Formulas<'a> {
	fn new(heading: &'a Heading) -> Self {
		let all = || heading.constants.iter().chain(&heading.variables);
		let mut uses = HashMap::new();
		for look in all().filter_map(|name| typeset(name)) {
			*uses.entry(look).or_insert(0) += 1;
		}
		// Two names that would look alike, such as `x1` and `x_1`, are both shown as typed.
		let look = |name: &str| {
			let unique = typeset(name).filter(|look| uses[look] == 1);
			unique.unwrap_or_else(|| format!("\\textit{{{}}}", escaped(name)))
		};
		let names: HashMap<_, _> = all().map(|name| (name.as_str(), look(name))).collect();
		let times = if names.values().any(|look| look.contains("it{")) { "\\," } else { " " };
		Self { names, times }
	}

	fn field(&self, name: &str) -> String {
		match (Tower::read(name), name.strip_prefix("GF")) {
			(None, _) => escaped(name),
			(_, Some(rest)) => format!("$\\mathrm{{GF}}{}$", self.formula(rest)),
			(_, None) => format!("$\\mathbb{{Q}}{}$", self.formula(&name[1..])),
		}
	}

	fn entries(&self, heading: &Heading, pair: &Pair) -> Vec<(&'static str, String)> {
		let mut entries = Vec::new();
		let mut add = |label, texts: &[&str], suffix| entries.push((label, self.lines(texts, suffix)));
		if !pair.free_variables.is_empty() {
			add("free variables", &[&pair.free_variables.join(", ")], "");
		}
		let set = pair.triangular_set();
		add("triangular set", &set, "");
		if !pair.nonzero.is_empty() {
			add("where", &borrowed(&pair.nonzero), " \\neq 0");
		}
		if pair.order != heading.variables {
			add("basis order", &[&pair.order.join(" < ")], "");
		}
		if pair.basis.len() > set.len() {
			add("basis", &borrowed(&pair.basis), "");
		}
		if let Some(set) = &pair.ritt_set {
			add("Ritt set", &borrowed(set), "");
		}
		if let Some(basis) = &pair.generic_basis {
			add("generic basis", &borrowed(basis), "");
		}
		entries
	}

	fn lines(&self, texts: &[&str], suffix: &str) -> String {
		let lines: Vec<_> = texts.iter().map(|t| format!("${}{suffix}$", self.formula(t))).collect();
		if lines.is_empty() { "empty".into() } else { lines.join(", \\\\\n  ") }
	}

	fn formula(&self, text: &str) -> String {
		let parts: Vec<_> = parts(text).collect();
		let (mut written, mut rest) = (String::new(), &parts[..]);
		let (mut line_start, mut times) = (0, self.times);
		let is_short = |part: &str| is_integer(part) && part.len() <= UNBROKEN_DIGITS;
		while let [first, ..] = rest {
			let (taken, latex) = match *rest {
				["^", exponent, ..] => (2, format!("^{{{exponent}}}")),
				[top, "/", bottom, ..] if is_short(top) && is_short(bottom) => (3, format!("\\frac{{{top}}}{{{bottom}}}")),
				["/", ..] => {
					// `1/a x` would look like a division by both.
					times = " \\cdot ";
					(1, "/".into())
				}
				["*", ..] => (1, times.into()),
				[" ", ..] if written.len() - line_start > SOURCE_WIDTH => {
					line_start = written.len();
					(1, "\n    ".into())
				}
				_ if is_integer(first) => {
					let groups = first.as_bytes().chunks(UNBROKEN_DIGITS).map(String::from_utf8_lossy);
					(1, groups.collect::<Vec<_>>().join("\\allowbreak\n    "))
				}
				_ if first.len() == 1 && " +-()[],<".contains(first) => (1, (*first).into()),
				_ => {
					let other = || format!("\\textrm{{{}}}", escaped(first));
					(1, self.names.get(first).map_or_else(other, Clone::clone))
				}
			};
			written.push_str(&latex);
			rest = &rest[taken..];
		}
		written
	}
}
