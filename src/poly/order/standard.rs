//! The trait of term orders, and the three that the engine knows.

use std::any::Any;
use std::cmp::Ordering;
use std::fmt::Debug;

use crate::Result;
use crate::poly::degree;

/// A total order on monomials in which 1 is least and that multiplication preserves.
///
/// [`check_laws`](super::check_laws) tests an implementation.
///
/// ```
/// use std::cmp::Ordering;
///
/// use chardec::order::{TermOrder, check_laws};
/// use chardec::{PolyRing, field::Rationals};
///
/// /// Lex, with the smallest variable deciding first.
/// #[derive(Debug)]
/// struct InverseLex;
///
/// impl TermOrder for InverseLex {
///     fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
///         a.cmp(b)
///     }
///
///     fn name(&self) -> String {
///         "invlex".into()
///     }
/// }
///
/// check_laws(&InverseLex, 2)?;
/// let ideal = PolyRing::new(Rationals, ["x", "y"])?.ideal(["x^2 - 2", "y - x - 1"])?;
/// assert_eq!(ideal.basis(InverseLex)?.to_string(), "{y^2 - 2*y - 1, x - y + 1}");
/// # Ok::<(), chardec::Error>(())
/// ```
pub trait TermOrder: Any + Debug + Send + Sync {
	/// Compares two monomials in the same variables.
	fn compare(&self, a: &[u32], b: &[u32]) -> Ordering;

	/// The name under which results state the order. Orders of one type and name count as the same,
	/// so it must include all parameters.
	fn name(&self) -> String;

	/// Whether a greater total degree always makes a monomial greater. Bases in such orders are
	/// computed directly, the others by way of [`Grevlex`].
	fn is_graded(&self) -> bool {
		false
	}

	/// Fails if the order is not defined for this many variables.
	fn admits(&self, _variables: usize) -> Result<()> {
		Ok(())
	}
}

/// The lexicographic order: the greatest variable decides first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lex;

impl TermOrder for Lex {
	fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
		a.iter().rev().cmp(b.iter().rev())
	}

	fn name(&self) -> String {
		"lex".into()
	}
}

/// Total degree first, then [`Lex`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Grlex;

impl TermOrder for Grlex {
	fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
		degree(a).cmp(&degree(b)).then_with(|| Lex.compare(a, b))
	}

	fn name(&self) -> String {
		"grlex".into()
	}

	fn is_graded(&self) -> bool {
		true
	}
}

/// Total degree first; then less of the smallest variable wins. Usually the cheapest order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Grevlex;

impl TermOrder for Grevlex {
	fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
		degree(a).cmp(&degree(b)).then_with(|| b.cmp(a))
	}

	fn name(&self) -> String {
		"grevlex".into()
	}

	fn is_graded(&self) -> bool {
		true
	}
}
