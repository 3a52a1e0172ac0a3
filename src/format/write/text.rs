//! Results as text for people.

use std::io::{self, Write};

use super::listing::{Basis, Body, Heading, Pair, borrowed};
use super::prose;
use crate::decompose::Fault;

pub(super) fn write(heading: &Heading, body: &Body, out: &mut dyn Write) -> io::Result<()> {
	writeln!(out, "field: {}", heading.field)?;
	writeln!(out, "variables: {}", heading.variables.join(" < "))?;
	writeln!(out, "proof: {}", heading.proof)?;
	heading.cautions().try_for_each(|caution| writeln!(out, "\n{caution}"))?;
	match body {
		Body::Answer(answer) => prose::text(&answer.prose, out),
		Body::Basis(whole) => basis(whole, out),
		Body::Pairs(pairs) if pairs.is_empty() && heading.is_complete => {
			writeln!(out, "\nNo solutions.")
		}
		Body::Pairs(pairs) if pairs.is_empty() => writeln!(out, "No pair was found so far."),
		Body::Pairs(pairs) => (1..).zip(pairs).try_for_each(|(number, each)| {
			writeln!(out, "\nPair {number} of {}: {}", pairs.len(), each.summary())?;
			pair(heading, each, out)
		}),
	}
}

fn basis(basis: &Basis, out: &mut dyn Write) -> io::Result<()> {
	writeln!(out, "\nReduced {} basis: {}", basis.order, basis.summary())?;
	if basis.count == 0 {
		writeln!(out, "  empty (the zero ideal)")?;
	}
	basis.for_each(io::Error::other, |text| writeln!(out, "  {text}"))
}

fn pair(heading: &Heading, pair: &Pair, out: &mut dyn Write) -> io::Result<()> {
	let mut list = |label: &str, texts: &[&str], suffix: &str| {
		let labels = [label].into_iter().chain(std::iter::repeat(""));
		labels.zip(texts).try_for_each(|(label, text)| writeln!(out, "  {label:16}{text}{suffix}"))
	};
	let (free, set) = (pair.free_variables.join(", "), pair.triangular_set());
	list("free variables", &[if free.is_empty() { "none" } else { &free }], "")?;
	if set.is_empty() {
		list("triangular set", &["empty (every point is a solution)"], "")?;
	}
	list("triangular set", &set, "")?;
	list("where", &borrowed(&pair.nonzero), " != 0")?;
	if pair.order != heading.variables {
		list("basis order", &[&pair.order.join(" < ")], "")?;
	}
	if pair.basis.len() == set.len() {
		list("basis", &["the triangular set"], "")?;
	} else {
		list("basis", &borrowed(&pair.basis), "")?;
	}
	list("Ritt set", &borrowed(pair.ritt_set.as_deref().unwrap_or_default()), "")?;
	list("generic basis", &borrowed(pair.generic_basis.as_deref().unwrap_or_default()), "")
}

pub(super) fn verdict(of_chains: bool, faults: &[Fault], out: &mut dyn Write) -> io::Result<()> {
	let line = match (faults.is_empty(), of_chains) {
		(true, true) => "Valid: each chain is regular, and no zero is added or lost.",
		(true, false) => "Valid: each pair is a characteristic pair, Corollary 3.10 holds, and no zero is added or lost.",
		(false, true) => "Not a triangular decomposition of the system:",
		(false, false) => "Not a characteristic decomposition of the system:",
	};
	writeln!(out, "{line}")?;
	faults.iter().try_for_each(|fault| writeln!(out, "  {fault}"))
}
