//! Polynomials as text that reads back: expanded, with explicit `*` and `^`.

use std::fmt;
use std::sync::Arc;

use super::{PolyRing, Polynomial};
use crate::field::Field;

impl<F: Field> PolyRing<F> {
	/// The sum of nonzero terms that come in decreasing order.
	pub(crate) fn write_terms<'a>(&self, terms: impl Iterator<Item = (&'a F::Element, impl AsRef<[u32]>)>, out: &mut String) {
		self.write_sum(terms, |monomial, out| write_monomial(monomial.as_ref(), self.variables(), out), out);
	}

	fn write_sum<'a, M>(
		&self,
		terms: impl Iterator<Item = (&'a F::Element, M)>,
		write_monomial: impl Fn(M, &mut String),
		out: &mut String,
	) {
		let (mut number, mut terms) = (String::new(), terms.peekable());
		if terms.peek().is_none() {
			out.push('0');
		}
		for (term, (coefficient, monomial)) in terms.enumerate() {
			number.clear();
			self.field().write(coefficient, &mut number);
			let has_factor = write_factor(&number, term == 0, out);
			let start = out.len();
			write_monomial(monomial, out);
			if out.len() == start && has_factor {
				out.pop();
			} else if out.len() == start {
				out.push('1');
			}
		}
	}
}

/// Writes the sign of a term, and its coefficient with a `*`. False if that is 1, and so is left out.
fn write_factor(coefficient: &str, is_first: bool, out: &mut String) -> bool {
	let unsigned = coefficient.strip_prefix('-');
	let compound = is_sum(unsigned.unwrap_or(coefficient));
	let (negative, factor) = match unsigned {
		Some(rest) if !compound => (true, rest),
		_ => (false, coefficient),
	};
	match (is_first, negative) {
		(true, false) => {}
		(true, true) => out.push('-'),
		_ => out.push_str(if negative { " - " } else { " + " }),
	}
	if compound {
		out.extend(["(", factor, ")*"]);
	} else if factor != "1" {
		out.push_str(factor);
		out.push('*');
	}
	factor != "1"
}

/// Writes nothing for 1.
fn write_monomial(monomial: &[u32], variables: &[String], out: &mut String) {
	let start = out.len();
	for (name, &exponent) in variables.iter().zip(monomial).filter(|(_, e)| **e > 0) {
		if out.len() > start {
			out.push('*');
		}
		out.push_str(name);
		if exponent > 1 {
			out.push('^');
			out.push_str(itoa::Buffer::new().format(exponent));
		}
	}
}

/// The text of each monomial of the table that the elements of a basis mostly share.
#[derive(Default)]
pub(crate) struct MonomialTexts {
	table: Arc<Vec<u32>>,
	texts: Vec<String>,
}

impl MonomialTexts {
	/// For polynomials of one ring.
	pub(crate) fn of<F: Field>(list: &[Polynomial<F>]) -> Self {
		let shared = list.last().and_then(|last| Some((last.ring(), last.support().picks()?.0)));
		let Some((ring, table)) = shared.filter(|(_, table)| !table.is_empty()) else { return Self::default() };
		let text = |monomial| {
			let mut text = String::new();
			write_monomial(monomial, ring.variables(), &mut text);
			text
		};
		Self { table: table.clone(), texts: table.chunks(ring.arity()).map(text).collect() }
	}
}

impl<F: Field> Polynomial<F> {
	pub(crate) fn write(&self, out: &mut String) {
		self.ring().write_terms(self.terms(), out);
	}

	/// Copies the monomials from `known` if they are there.
	pub(crate) fn write_with(&self, known: &MonomialTexts, out: &mut String) {
		match self.support().picks().filter(|(table, _)| Arc::ptr_eq(table, &known.table)) {
			Some((_, places)) => {
				let copy = |&place: &u32, out: &mut String| out.push_str(&known.texts[place as usize]);
				self.ring().write_sum(self.coefficients().iter().zip(places), copy, out);
			}
			None => self.write(out),
		}
	}
}

/// Whether a sign stands outside all brackets, so that the text needs them as a factor.
pub(crate) fn is_sum(text: &str) -> bool {
	// Without an early exit this first scan is vectorized, which huge integers notice.
	if !text.bytes().fold(false, |found, byte| found | (byte == b'+') | (byte == b'-')) {
		return false;
	}
	let mut depth = 0;
	text.bytes().any(|byte| {
		depth += i32::from(byte == b'(') - i32::from(byte == b')');
		depth == 0 && matches!(byte, b'+' | b'-')
	})
}

impl<F: Field> fmt::Display for Polynomial<F> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		let mut text = String::new();
		self.write(&mut text);
		f.pad(&text)
	}
}

impl<F: Field> fmt::Debug for Polynomial<F> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		fmt::Display::fmt(self, f)
	}
}
