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
	/// Polynomials of two different rings met in one operation. See
	/// [`Polynomial::to_ring`](crate::Polynomial::to_ring).
	#[error("the polynomials belong to different rings: {left} and {right}")]
	#[non_exhaustive]
	RingMismatch {
		/// One ring, in words.
		left: String,
		/// The other.
		right: String,
	},
	/// An operation that this field, strategy or format does not offer.
	#[error("{0}")]
	Unsupported(String),
	/// The coefficients turned out not to form a field.
	#[error("not a field: {0}")]
	NotAField(String),
	/// The computation outgrew a limit, which the message names.
	#[error("{0}")]
	Limit(String),
	/// A [`Cancellation`](crate::work::Cancellation) stopped the computation.
	#[error("the computation was cancelled")]
	Cancelled,
	/// A folder that cannot serve as the checkpoint of this run.
	#[error("cannot use the checkpoint {}: {cause}", folder.display())]
	#[non_exhaustive]
	Checkpoint {
		/// The folder.
		folder: std::path::PathBuf,
		/// What is wrong with it.
		cause: String,
	},
}

impl Error {
	pub(crate) fn invalid(cause: impl Into<String>) -> Self {
		Self::Invalid(cause.into())
	}

	pub(crate) fn unsupported(cause: impl Into<String>) -> Self {
		Self::Unsupported(cause.into())
	}

	pub(crate) fn mismatch(left: &impl ToString, right: &impl ToString) -> Self {
		Self::RingMismatch { left: left.to_string(), right: right.to_string() }
	}
}
