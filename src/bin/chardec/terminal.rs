//! Fitting text to a terminal. Files and pipes never pass through here.

use std::io::{self, Write};

use super::launch;

/// Integers of more digits are shortened.
const LONGEST_INTEGER: usize = 60;
/// This many digits remain at each end.
const KEPT_DIGITS: usize = 8;
const NOTE: &str = "Long numbers were shortened. A file or a pipe gets all their digits.";

/// The width of standard output, if that is a terminal which someone reads. A launcher's
/// pseudo-terminal, or any without a size, may well lead to a file.
pub fn width() -> Option<usize> {
	let (width, _) = terminal_size::terminal_size_of(io::stdout())?;
	launch::rank().is_none().then_some(width.0.into())
}

/// Writes `text` with its long integers shortened and its long lines wrapped.
pub fn fit(text: &str, width: usize, out: &mut dyn Write) -> io::Result<()> {
	let mut is_shortened = false;
	for line in text.lines() {
		// The prime of the field is short enough to show, and no coefficient.
		let short = if line.starts_with("field:") { line.into() } else { shortened(line) };
		is_shortened |= short.len() < line.len();
		wrap(&short, width, out)?;
	}
	if is_shortened {
		writeln!(out)?;
		wrap(NOTE, width, out)?;
	}
	Ok(())
}

/// Decimal fractions stay whole, since their digits were asked for, and so do names.
fn shortened(line: &str) -> String {
	let is_inner = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
	let mut short = String::new();
	for piece in line.split_inclusive(|c| !is_inner(c)) {
		let (word, rest) = piece.split_at(piece.trim_end_matches(|c| !is_inner(c)).len());
		if word.len() > LONGEST_INTEGER && word.bytes().all(|byte| byte.is_ascii_digit()) {
			let (start, end) = (&word[..KEPT_DIGITS], &word[word.len() - KEPT_DIGITS..]);
			short += &format!("{start}...[{} digits]...{end}{rest}", word.len());
		} else {
			short += piece;
		}
	}
	short
}

/// Breaks before an operator or between words, and indents the rest below where the value began.
fn wrap(line: &str, width: usize, out: &mut dyn Write) -> io::Result<()> {
	let start = line.rfind("  ").map_or(0, |gap| gap + 2);
	let mut column = line[..start].chars().count();
	let indent = if start == 0 { 2 } else { (column + 2).min(width / 2) };
	out.write_all(&line.as_bytes()[..start])?;
	let mut piece = String::new();
	let mut is_first = true;
	for word in line[start..].split(' ') {
		piece += word;
		if matches!(word, "+" | "-" | "=" | "!=" | "<") || word.contains("...[") {
			piece.push(' ');
			continue;
		}
		let length = piece.chars().count();
		if is_first {
			(is_first, column) = (false, column + length);
		} else if column + 1 + length > width {
			write!(out, "\n{:indent$}", "")?;
			column = indent + length;
		} else {
			write!(out, " ")?;
			column += 1 + length;
		}
		out.write_all(std::mem::take(&mut piece).as_bytes())?;
	}
	writeln!(out, "{}", piece.trim_end())
}

#[cfg(test)]
mod tests;
