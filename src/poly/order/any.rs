//! Orders that are chosen at run time.

use std::any::Any;
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use super::{Grevlex, Grlex, Lex, TermOrder};
use crate::Result;
use crate::poly::degree;

/// One type for all term orders. It parses from `lex`, `grlex`, `grevlex`,
/// `weighted([1, 2], grevlex)`, `block(1, lex, grevlex)` or `matrix([1, 1], [0, 1])`, whose
/// arguments are those of the order's constructor.
///
/// ```
/// use chardec::order::{AnyOrder, Lex, Weighted};
/// use chardec::{PolyRing, field::Rationals};
///
/// let order: AnyOrder = "weighted([3, 1], lex)".parse()?;
/// let ring = PolyRing::new(Rationals, ["x", "y"])?.with_order(order)?;
/// assert_eq!(ring.order(), AnyOrder::new(Weighted::new([3, 1], Lex)));
/// assert_eq!(ring.ideal(["y^2 + x"])?.basis(ring.order())?.to_string(), "{x + y^2}");
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct AnyOrder(pub(crate) SharedOrder);

impl AnyOrder {
	/// Hides the type of `order`, at no cost in speed.
	pub fn new(order: impl TermOrder) -> Self {
		Self(SharedOrder::new(order))
	}
}

impl TermOrder for AnyOrder {
	fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
		self.0.compare(a, b)
	}

	fn name(&self) -> String {
		self.0.name()
	}

	fn is_graded(&self) -> bool {
		self.0.is_graded()
	}

	fn admits(&self, variables: usize) -> Result<()> {
		self.0.admits(variables)
	}
}

impl Eq for AnyOrder {}

impl fmt::Display for AnyOrder {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		f.pad(&self.name())
	}
}

impl fmt::Debug for AnyOrder {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		self.0.inner().fmt(f)
	}
}

/// Total degree first, then an order on all variables but a homogenizing one, which is smallest.
#[derive(Debug)]
pub(super) struct Homogenized(pub(super) SharedOrder);

impl TermOrder for Homogenized {
	fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
		degree(a).cmp(&degree(b)).then_with(|| self.0.compare(&a[1..], &b[1..]))
	}

	fn name(&self) -> String {
		format!("homogenized({})", self.0.name())
	}

	fn is_graded(&self) -> bool {
		true
	}
}

/// Any order, with those told apart that the engine can compare on packed words.
#[derive(Clone, Debug)]
pub(crate) enum SharedOrder {
	Lex,
	Grlex,
	Grevlex,
	Other(Arc<dyn TermOrder>),
}

impl SharedOrder {
	pub(crate) fn new(order: impl TermOrder) -> Self {
		let any: &dyn Any = &order;
		match any.downcast_ref::<AnyOrder>().map(|any| &any.0).or(any.downcast_ref()) {
			Some(shared) => shared.clone(),
			None if any.is::<Lex>() => Self::Lex,
			None if any.is::<Grlex>() => Self::Grlex,
			None if any.is::<Grevlex>() => Self::Grevlex,
			None => Self::Other(Arc::new(order)),
		}
	}

	fn inner(&self) -> &dyn TermOrder {
		match self {
			Self::Lex => &Lex,
			Self::Grlex => &Grlex,
			Self::Grevlex => &Grevlex,
			Self::Other(order) => &**order,
		}
	}

	/// The graded order that picks the same leading terms once polynomials are homogenized.
	pub(crate) fn homogenized(&self) -> Self {
		match self {
			Self::Lex => Self::Grlex,
			Self::Grevlex => Self::Grevlex,
			_ => Self::new(Homogenized(self.clone())),
		}
	}
}

impl TermOrder for SharedOrder {
	#[inline]
	fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
		match self {
			Self::Lex => Lex.compare(a, b),
			Self::Grevlex => Grevlex.compare(a, b),
			_ => self.inner().compare(a, b),
		}
	}

	fn name(&self) -> String {
		self.inner().name()
	}

	fn is_graded(&self) -> bool {
		self.inner().is_graded()
	}

	fn admits(&self, variables: usize) -> Result<()> {
		self.inner().admits(variables)
	}
}

impl PartialEq for SharedOrder {
	fn eq(&self, other: &Self) -> bool {
		let (a, b) = (self.inner(), other.inner());
		let type_of = |order: &dyn Any| order.type_id();
		type_of(a) == type_of(b) && (!matches!(self, Self::Other(_)) || std::ptr::addr_eq(a, b) || a.name() == b.name())
	}
}
