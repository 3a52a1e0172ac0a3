//! What all input formats share: tokens, expressions, and the names of fields, orders and variables.

pub(crate) mod budget;
pub(super) mod cursor;
pub(super) mod exponent;
pub(super) mod expression;
pub(super) mod field_name;
pub(crate) mod fraction;
mod lexer;
pub(super) mod names;
mod number;
mod order_name;
pub(super) mod radicals;
pub(super) mod reader;
mod ring;
pub(super) mod spelling;
pub(super) mod token;
pub(super) mod variables;

/// The version of the JSON.
pub(super) const FORMAT_VERSION: u32 = 1;

/// The greatest length of a text that is read.
pub(super) const MAX_BYTES: usize = 256 << 20;
