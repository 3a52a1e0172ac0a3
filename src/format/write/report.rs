//! The entry to all writers.

use std::io::{self, Write};

use super::listing::{Body, Heading};
use super::options::{Format, Report};
use super::script::Language;
use super::{json, latex, script, singular, text};
use crate::Error;
use crate::decompose::{ClaimedResult, Decomposition, Fault, Parts};
use crate::field::Field;
use crate::groebner::GroebnerBasis;

impl Report {
	/// Writes the outcome of [`verify`](crate::verify), as text or JSON.
	pub fn write_faults(&self, faults: &[Fault], mut out: impl Write) -> io::Result<()> {
		self.write_faults_of(false, faults, &mut out)
	}

	/// Writes the outcome of [`ClaimedResult::verify`], as text or JSON.
	pub fn write_verdict<F: Field>(&self, claimed: &ClaimedResult<F>, faults: &[Fault], mut out: impl Write) -> io::Result<()> {
		self.write_faults_of(matches!(claimed.parts, Parts::Chains(_)), faults, &mut out)
	}

	fn write_faults_of(&self, chains: bool, faults: &[Fault], out: &mut dyn Write) -> io::Result<()> {
		match self.format {
			Format::Json => json::verdict(faults, out),
			Format::Text => text::verdict(chains, faults, out),
			_ => Err(io::Error::other(Error::unsupported("faults are written only as text or JSON"))),
		}
	}

	/// Writes a Gröbner basis.
	pub fn write_basis<F: Field>(&self, basis: &GroebnerBasis<F>, mut out: impl Write) -> io::Result<()> {
		let body = self.list_basis(basis).map_err(io::Error::other)?;
		self.write(&Heading::new(basis.ring(), basis.proof()), &body, &mut out)
	}

	/// Writes a decomposition.
	pub fn write_decomposition<F: Field>(&self, result: &Decomposition<F>, mut out: impl Write) -> io::Result<()> {
		let body = self.list_pairs(result.pairs()).map_err(io::Error::other)?;
		let heading = Heading::new(result.ring(), result.proof());
		self.write(&Heading { is_complete: result.is_complete(), closures: result.is_of_closures(), ..heading }, &body, &mut out)
	}

	pub(super) fn write(&self, heading: &Heading, body: &Body, out: &mut dyn Write) -> io::Result<()> {
		match self.format {
			Format::Text => text::write(heading, body, out),
			Format::Json => json::write(heading, body, out),
			Format::Latex => latex::write(heading, body, out),
			Format::Singular => singular::write(heading, body, out),
			Format::Maple => script::write(Language::Maple, heading, body, out),
			Format::Sympy => script::write(Language::Python, heading, body, out),
		}
	}
}
