//! What a question gives.

use std::io::{self, Write};

use crate::decompose::{ClaimedResult, Components, Decomposition, Fault, System, Triangularization};
use crate::field::Field;
use crate::format::Report;
use crate::groebner::GroebnerBasis;
use crate::solve::{CaseTable, FieldPoints, Judgement, NumericSolutions, Points, Regions, Solutions, Verdict};

/// The answer to a [`Query`](super::Query). The options of `Solve` and the problem decide among its five kinds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Answer<F: Field> {
	/// Characteristic pairs.
	Pairs(Decomposition<F>),
	/// Regular chains.
	Chains(Triangularization<F>),
	/// Primes or unmixed parts.
	Components(Components<F>),
	/// A reduced basis.
	Basis(GroebnerBasis<F>),
	/// A stored result, and what is wrong with it.
	Faults(ClaimedResult<F>, Vec<Fault>),
	/// The solutions over the algebraic closure.
	Solutions(Solutions<F>),
	/// Finitely many solutions, of which the [parametrizations](Points::parametrizations) were asked for.
	Parametrized(Points<F>),
	/// The solutions for each value of the parameters.
	Cases(CaseTable<F>),
	/// The solutions in a finite field itself.
	FieldPoints(FieldPoints<F>),
	/// The solutions as real or complex numbers.
	Numbers {
		/// The system that was solved, with the values substituted.
		system: System<F>,
		/// Its solutions.
		found: NumericSolutions<F>,
	},
	/// The regions of the parameters.
	Regions(Regions),
	/// Where a conclusion holds.
	Judgement(Judgement<F>),
}

impl<F: Field> Answer<F> {
	/// Whether a stored result has a fault, or a conclusion fails on some component.
	pub fn is_negative(&self) -> bool {
		match self {
			Self::Faults(_, faults) => !faults.is_empty(),
			Self::Judgement(judgement) => judgement.verdict() != Verdict::True,
			_ => false,
		}
	}
}

impl Report {
	/// Writes an answer of any kind.
	pub fn write_any<F: Field>(&self, answer: &Answer<F>, mut out: impl Write) -> io::Result<()> {
		let out: &mut dyn Write = &mut out;
		match answer {
			Answer::Pairs(pairs) => self.write_decomposition(pairs, out),
			Answer::Chains(chains) => self.write_chains(chains, out),
			Answer::Components(components) => self.write_components(components, out),
			Answer::Basis(basis) => self.write_basis(basis, out),
			Answer::Faults(claimed, faults) => self.write_verdict(claimed, faults, out),
			Answer::Solutions(solutions) => self.write_solutions(solutions, out),
			Answer::Parametrized(points) => self.write_parametrizations(points, out),
			Answer::Cases(table) => self.write_cases(table, out),
			Answer::FieldPoints(points) => self.write_field_points(points, out),
			Answer::Numbers { found, .. } => self.write_numbers(found, out),
			Answer::Regions(regions) => self.write_regions(regions, out),
			Answer::Judgement(judgement) => self.write_judgement(judgement, out),
		}
	}
}
