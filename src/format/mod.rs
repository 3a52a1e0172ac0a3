//! Reading `.poly` files and writing results.

mod claims;
mod expression;
mod field_name;
mod json;
mod lexer;
mod order_name;
mod poly_file;
mod report;
mod text;
mod tree;
mod variables;

pub use claims::parse_pairs;
pub use field_name::{FieldName, WithField};
pub use order_name::parse_order;
pub use poly_file::PolyFile;
pub use report::{Format, Report};
pub use variables::parse_variables;
