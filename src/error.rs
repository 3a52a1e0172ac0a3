//! The one error type of the crate.

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a computation was refused or stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text that could not be read.
    #[error("line {line}, column {column}: {cause}")]
    #[non_exhaustive]
    Syntax {
        /// The line of the fault, from 1.
        line: usize,
        /// Its column in characters, from 1.
        column: usize,
        /// What is wrong there.
        cause: String,
    },
    /// An argument that the operation is not defined for.
    #[error("{0}")]
    Invalid(String),
    /// Polynomials of two different rings met in one operation.
    #[error("the polynomials belong to different rings: {0} and {1}")]
    RingMismatch(String, String),
    /// The coefficients turned out not to form a field.
    #[error("not a field: {0}")]
    NotAField(String),
    /// The computation outgrew a limit, which the message names.
    #[error("{0}")]
    Limit(String),
    /// A [`Cancellation`](crate::Cancellation) stopped the computation.
    #[error("the computation was cancelled")]
    Cancelled,
    /// A folder that cannot serve as the checkpoint of this run.
    #[error("{0}")]
    Checkpoint(String),
}

impl Error {
    pub(crate) fn invalid(cause: impl Into<String>) -> Self {
        Self::Invalid(cause.into())
    }
}
