//! Writing residues from 0 to p - 1.

use num_bigint::BigUint;

use super::options::Report;
use crate::field::{Field, Kind};

impl Report {
	/// Writes residues modulo p from 0 to p - 1, in place of those nearest to zero. The name of
	/// the field stays as it is.
	#[must_use]
	pub fn nonnegative_residues(mut self, nonnegative: bool) -> Self {
		self.nonnegative_residues = nonnegative;
		self
	}

	/// The canonical text of an element or a polynomial, with its residues as they were asked for. A
	/// minus there is always the sign of a term, whose number, if it has one, comes first.
	pub(super) fn with_residues<F: Field>(&self, field: &F, text: String) -> String {
		if !self.nonnegative_residues || matches!(field.structure().kind, Kind::Opaque) {
			return text;
		}
		let p = field.characteristic();
		if p.bits() == 0 {
			return text;
		}
		let mut terms = text.split('-');
		let mut out = terms.next().unwrap_or("").to_owned();
		for term in terms {
			let term = term.strip_prefix(' ').inspect(|_| out.push_str("+ ")).unwrap_or(term);
			let rest = term.trim_start_matches(|c: char| c.is_ascii_digit());
			let number = term[..term.len() - rest.len()].parse::<BigUint>().ok();
			out += &match number {
				Some(number) => format!("{}{rest}", &p - number % &p),
				None => format!("{}*{rest}", &p - 1u8),
			};
		}
		out
	}
}
