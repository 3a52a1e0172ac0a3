//! Reading systems and writing results. Start at [`PolyFile`] and [`Report`].

mod read;
#[cfg(feature = "serde")]
mod serialize;
pub(crate) mod syntax;
mod write;

pub use read::claims::{parse_pairs, parse_result};
pub use read::encoding::decode;
pub use read::poly_file::PolyFile;
pub use syntax::field_name::{FieldName, WithField};
pub(crate) use syntax::radicals::RootField;
#[cfg(feature = "plot")]
pub use write::Plot;
pub use write::{Format, Report};
