//! Reading `.poly` files and writing results.

mod expression;
mod field_name;
mod json;
mod lexer;
mod poly_file;
mod report;
mod text;
mod variables;

pub use field_name::{FieldName, WithField};
pub use poly_file::PolyFile;
pub use report::{Format, Report};
pub use variables::parse_variables;
