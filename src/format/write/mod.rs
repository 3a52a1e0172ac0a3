//! The output formats.

mod json;
mod report;
mod text;
mod tree;

pub use report::{Format, Report};
