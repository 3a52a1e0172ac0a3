//! Orders as lists of numbers to compare, which lets monomials be sorted as integers.

use std::any::Any;
use std::ops::Range;

use super::any::Homogenized;
use super::{Block, SharedOrder};

/// One number of a monomial's key.
pub(crate) enum Criterion {
	/// The degree in these variables.
	Degree(Range<usize>),
	/// More of this variable wins.
	More(usize),
	/// Less of it wins.
	Less(usize),
}

impl SharedOrder {
	/// What decides among monomials in `variables`, in turn; `None` for an order that does not say.
	pub(crate) fn criteria(&self, variables: Range<usize>) -> Option<Vec<Criterion>> {
		let Range { start, end } = variables;
		let degree = std::iter::once(Criterion::Degree(start..end));
		let other: &dyn Any = match self {
			Self::Lex => return Some(variables.rev().map(Criterion::More).collect()),
			Self::Grlex => {
				return Some(degree.chain(variables.rev().map(Criterion::More)).collect());
			}
			Self::Grevlex => return Some(degree.chain(variables.map(Criterion::Less)).collect()),
			Self::Other(order) => &**order,
		};
		if let Some(Homogenized(order)) = other.downcast_ref() {
			return Some(degree.chain(order.criteria(start + 1..end)?).collect());
		}
		let Block { split, lower, upper } = other.downcast_ref()?;
		let mut criteria = upper.criteria(start + split..end)?;
		criteria.extend(lower.criteria(start..start + split)?);
		Some(criteria)
	}
}

/// Appends words that compare as the monomial does. Its exponents have at most `bits` bits.
pub(crate) fn write_key(criteria: &[Criterion], exponents: &[u32], bits: u32, key: &mut Vec<u128>) {
	let (mut word, mut used) = (0u128, 0);
	for criterion in criteria {
		let (value, size) = match criterion {
			Criterion::Degree(variables) => {
				(crate::poly::degree(&exponents[variables.clone()]), bits + variables.len().next_power_of_two().ilog2())
			}
			Criterion::More(v) => (exponents[*v].into(), bits),
			Criterion::Less(v) => ((1 << bits) - 1 - u64::from(exponents[*v]), bits),
		};
		if used + size > u128::BITS {
			key.push(word);
			(word, used) = (0, 0);
		}
		(word, used) = (word << size | u128::from(value), used + size);
	}
	key.push(word);
}
