//! Monomials, term orders and sparse polynomials.

mod arithmetic;
mod convolution;
mod dense;
mod display;
mod divide;
mod elements;
pub(crate) mod enlarge;
mod expression;
pub(crate) mod flatten;
mod gcd;
pub(crate) mod interpolate;
mod kronecker;
mod lifting;
pub(crate) mod lists;
mod map;
pub(crate) mod minors;
mod one_variable;
mod operators;
pub mod order;
pub(crate) mod packed;
pub(crate) mod places;
mod points;
mod polynomial;
mod product;
mod pseudo;
pub(crate) mod remaindering;
mod resultant;
mod ring;
mod ring_map;
pub(crate) mod sparse_interpolation;
mod stored;
pub(crate) mod subresultants;
mod sum;
mod support;
pub(crate) mod table;
mod transport;

pub(crate) use display::{MonomialTexts, is_sum};
pub use expression::{Expression, Symbol};
pub use polynomial::Polynomial;
pub use pseudo::PseudoDivision;
pub use ring::PolyRing;
pub(crate) use ring::{continues_name, starts_name};
pub use ring_map::RingMap;
pub(crate) use support::Support;
pub(crate) use transport::{Fastest, Transport};

use crate::Error;

/// The greatest exponent of a variable. One bit of 32 stays free to catch overflow.
pub(crate) const MAX_EXPONENT: u32 = u32::MAX >> 1;

pub(crate) fn exponent_overflow() -> Error {
	Error::Limit(format!("an exponent exceeds the limit of {MAX_EXPONENT}"))
}

pub(crate) fn degree(exponents: &[u32]) -> u64 {
	exponents.iter().map(|&e| u64::from(e)).sum()
}

pub(crate) fn divides(a: &[u32], b: &[u32]) -> bool {
	a.iter().zip(b).all(|(x, y)| x <= y)
}
