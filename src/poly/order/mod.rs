//! Term orders.
//!
//! A monomial is its slice of exponents, smallest variable first.

pub(super) mod key;
mod laws;
mod weighted;

use std::any::Any;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt::Debug;
use std::sync::Arc;

use super::degree;
use crate::Result;

pub use laws::check_laws;
pub use weighted::{Matrix, Weighted};

/// A total order on monomials in which 1 is least and that multiplication preserves.
///
/// Two orders count as the same if they have the same type and `Debug` form.
pub trait TermOrder: Any + Debug + Send + Sync {
    /// Compares two monomials in the same variables.
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering;

    /// The name under which results state the order.
    fn name(&self) -> String {
        format!("{self:?}")
    }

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

/// A block order: the greater variables decide first, and the `split` smallest ones break ties.
///
/// A basis in this order contains a basis of the ideal's polynomials in the smallest variables.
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
        let ((a_low, a_high), (b_low, b_high)) = (a.split_at(self.split), b.split_at(self.split));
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

/// Total degree first, then an order on all variables but a homogenizing one, which is smallest.
#[derive(Debug)]
struct Homogenized(SharedOrder);

impl TermOrder for Homogenized {
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        degree(a).cmp(&degree(b)).then_with(|| self.0.compare(&a[1..], &b[1..]))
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
        match any.downcast_ref::<Self>() {
            Some(shared) => shared.clone(),
            None if any.is::<Lex>() => Self::Lex,
            None if any.is::<Grlex>() => Self::Grlex,
            None if any.is::<Grevlex>() => Self::Grevlex,
            None => Self::Other(Arc::new(order)),
        }
    }

    pub(crate) fn inner(&self) -> &dyn TermOrder {
        match self {
            Self::Lex => &Lex,
            Self::Grlex => &Grlex,
            Self::Grevlex => &Grevlex,
            Self::Other(order) => &**order,
        }
    }

    /// Text that tells this order from others, also in another process.
    pub(crate) fn identity(&self) -> Cow<'static, str> {
        match self {
            Self::Lex => "lex".into(),
            Self::Grlex => "grlex".into(),
            Self::Grevlex => "grevlex".into(),
            Self::Other(order) => format!("{order:?}").into(),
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
        type_of(a) == type_of(b)
            && (!matches!(self, Self::Other(_))
                || std::ptr::addr_eq(a, b)
                || format!("{a:?}") == format!("{b:?}"))
    }
}
