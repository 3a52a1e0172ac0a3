//! Term orders.
//!
//! A monomial is its slice of exponents, smallest variable first.

mod any;
pub(super) mod key;
mod laws;
mod standard;
mod weighted;

use std::cmp::Ordering;

use crate::Result;

pub use any::AnyOrder;
pub(crate) use any::SharedOrder;
pub use laws::check_laws;
pub use standard::{Grevlex, Grlex, Lex, TermOrder};
pub use weighted::{Matrix, Weighted};

/// A block order: the greater variables decide first, and the `split` smallest ones break ties.
///
/// A basis in this order contains a basis of the ideal's polynomials in the smallest variables.
///
/// ```
/// use chardec::order::{Block, Grevlex};
/// use chardec::{PolyRing, field::Rationals};
///
/// let ideal = PolyRing::new(Rationals, ["x", "y", "t"])?.ideal(["x - t^2", "y - t^3"])?;
/// let basis = ideal.basis(Block::new(2, Grevlex, Grevlex))?;
/// assert_eq!(basis.polynomials()[0].to_string(), "x^3 - y^2");
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Block {
	split: usize,
	lower: SharedOrder,
	upper: SharedOrder,
}

impl Block {
	/// `lower` on the `split` smallest variables, below `upper` on the others.
	pub fn new(split: usize, lower: impl TermOrder, upper: impl TermOrder) -> Self {
		Self { split, lower: SharedOrder::new(lower), upper: SharedOrder::new(upper) }
	}
}

impl TermOrder for Block {
	fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
		let split = self.split.min(a.len()).min(b.len());
		let ((a_low, a_high), (b_low, b_high)) = (a.split_at(split), b.split_at(split));
		self.upper.compare(a_high, b_high).then_with(|| self.lower.compare(a_low, b_low))
	}

	fn name(&self) -> String {
		format!("block({}, {}, {})", self.split, self.lower.name(), self.upper.name())
	}

	fn admits(&self, variables: usize) -> Result<()> {
		let Some(rest) = variables.checked_sub(self.split) else {
			let cause = format!("a block of {} does not fit {variables} variables", self.split);
			return Err(crate::Error::invalid(cause));
		};
		self.lower.admits(self.split).and(self.upper.admits(rest))
	}
}
