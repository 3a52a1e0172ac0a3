//! The output formats. A result first becomes a [`listing`] of plain text, so that no writer is
//! generic over the field.

mod answers;
mod data;
mod json;
mod latex;
mod listing;
mod options;
#[cfg(feature = "plot")]
mod plot;
mod prose;
mod renaming;
mod report;
mod reserved;
mod residues;
mod script;
mod singular;
mod text;
mod tower;
mod tree;

pub use options::{Format, Report};
#[cfg(feature = "plot")]
pub use plot::Plot;
