//! Answers for people, and their plain text.

use std::io::{self, Write};

/// A paragraph, and labelled lists of lines below it.
pub(super) struct Section {
	pub(super) title: Vec<Line>,
	pub(super) entries: Vec<(&'static str, Vec<Line>)>,
}

pub(super) type Line = Vec<Piece>;

pub(super) enum Piece {
	Words(String),
	/// In the canonical text, as all that follow.
	Formula(String),
	Equal(String, String),
	/// A polynomial, and how it compares with 0.
	Signed(String, &'static str),
	/// A name, and its value as text and in LaTeX.
	Radical(String, [String; 2]),
	/// A name, and the parts of its value that are worth showing.
	Near {
		name: String,
		re: Option<String>,
		im: Option<String>,
	},
}

pub(super) fn words(text: impl Into<String>) -> Piece {
	Piece::Words(text.into())
}

/// One line of `pieces` with `separator` between them.
pub(super) fn joined(pieces: impl IntoIterator<Item = Piece>, separator: &str) -> Line {
	pieces.into_iter().flat_map(|piece| [words(separator), piece]).skip(1).collect()
}

impl Section {
	pub(super) fn new(title: impl Into<String>) -> Self {
		Self { title: vec![vec![words(title)]], entries: Vec::new() }
	}

	pub(super) fn note(&mut self, text: impl Into<String>) {
		self.title.push(vec![words(text)]);
	}

	/// Without lines, the label is left out too.
	pub(super) fn with(mut self, label: &'static str, lines: Vec<Line>) -> Self {
		self.entries.extend((!lines.is_empty()).then_some((label, lines)));
		self
	}
}

/// The sum of two decimals, of which the second is followed by `unit`.
pub(super) fn complex([re, im]: [Option<&str>; 2], unit: &str, decimal: impl Fn(&str) -> String) -> String {
	let Some(im) = im else { return decimal(re.unwrap_or("0")) };
	let (is_negative, size) = im.strip_prefix('-').map_or((false, im), |size| (true, size));
	let start = match re {
		Some(re) => decimal(re) + if is_negative { " - " } else { " + " },
		None => if is_negative { "-" } else { "" }.into(),
	};
	start + &decimal(size) + unit
}

pub(super) fn text(sections: &[Section], out: &mut dyn Write) -> io::Result<()> {
	let piece = |piece: &Piece| match piece {
		Piece::Words(text) | Piece::Formula(text) => text.clone(),
		Piece::Equal(left, right) => format!("{left} = {right}"),
		Piece::Signed(text, sign) => format!("{text} {sign} 0"),
		Piece::Radical(name, [text, _]) => format!("{name} = {text}"),
		Piece::Near { name, re, im } => {
			format!("{name} ~ {}", complex([re.as_deref(), im.as_deref()], "i", str::to_owned))
		}
	};
	let line = |line: &Line| line.iter().map(piece).collect::<String>();
	let labels = sections.iter().flat_map(|section| &section.entries).map(|entry| entry.0.len());
	let longest = labels.max().unwrap_or(0);
	for section in sections {
		writeln!(out)?;
		section.title.iter().try_for_each(|title| writeln!(out, "{}", line(title)))?;
		for (label, lines) in &section.entries {
			let width = if label.is_empty() { 0 } else { longest + 2 };
			for (label, each) in [*label].into_iter().chain(std::iter::repeat("")).zip(lines) {
				writeln!(out, "  {label:width$}{}", line(each))?;
			}
		}
	}
	Ok(())
}

/// Such as `1 case` and `2 cases`.
pub(super) fn counted(count: impl ToString, one: &str, many: &str) -> String {
	let count = count.to_string();
	format!("{count} {}", if count == "1" { one } else { many })
}
