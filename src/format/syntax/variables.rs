//! Lists of variables.

use std::collections::HashSet;

use super::cursor::Cursor;
use super::token::{Kind, Place, Token, excerpt};
use crate::Result;
use crate::work::Arrange;

pub(crate) const MAX_VARIABLES: usize = 10_000;

/// Distinct names, in the sequence of their arrival.
#[derive(Default)]
pub(crate) struct Names {
	pub(crate) list: Vec<String>,
	seen: HashSet<String>,
}

impl Names {
	pub(crate) fn contains(&self, name: &str) -> bool {
		self.seen.contains(name)
	}

	pub(crate) fn add(&mut self, name: &str, place: Place) -> Result<()> {
		if self.list.len() == MAX_VARIABLES {
			return Err(place.fault(format!("this exceeds the limit of {MAX_VARIABLES} variables")));
		}
		if !self.seen.insert(name.into()) {
			return Err(place.fault(format!("the variable `{}` is listed twice", excerpt(name))));
		}
		self.list.push(name.into());
		Ok(())
	}

	/// Adds the name under the cursor.
	pub(crate) fn take(&mut self, cursor: &mut Cursor) -> Result<()> {
		let token = cursor.expect(Kind::Name, "the name of a variable")?;
		self.add(&token.name(), token.place)
	}

	/// For a list that ran greatest first.
	pub(crate) fn reversed(self) -> Vec<String> {
		self.list.into_iter().rev().collect()
	}
}

/// Reads `a < x < y`, `y > x > a` or `y, x, a`, and gives the names smallest first.
pub(crate) fn read(mut cursor: Cursor) -> Result<Vec<String>> {
	if matches!(cursor.peek().kind, Kind::Symbol('[' | '(' | '{')) {
		let inside = cursor.bracketed()?;
		cursor.expect(Kind::End, "the end of the variables")?;
		cursor = inside;
	}
	let (mut names, mut separator) = (Names::default(), None::<Token>);
	loop {
		names.take(&mut cursor)?;
		let next = cursor.next();
		match (next.kind, separator) {
			(Kind::End, _) => break,
			(Kind::Symbol('<' | '>' | ','), None) => separator = Some(next),
			(_, None) => return Err(next.unexpected("`<`, `>` or `,`")),
			(kind, Some(first)) if kind == first.kind => {}
			(_, Some(first)) => return Err(next.unexpected(&format!("`{}` as before", first.text))),
		}
		if next.is(',') && cursor.is_done() {
			break;
		}
	}
	Ok(if separator.is_some_and(|first| first.is('<')) { names.list } else { names.reversed() })
}

/// Sorts by name, with runs of digits compared as numbers: `a < x2 < x10`.
pub(crate) fn sort_naturally(names: &mut [String]) {
	names.arrange_by_key(|name| {
		let letters: Vec<char> = name.chars().collect();
		let runs = letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(|run| {
			let digits: Vec<char> = run.iter().copied().skip_while(|&c| c == '0').collect();
			if run[0].is_ascii_digit() { (digits.len(), digits) } else { (0, run.to_vec()) }
		});
		(runs.collect::<Vec<_>>(), letters)
	});
}
