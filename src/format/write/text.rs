//! Results as text for people.

use std::io::{self, Write};

use super::report::{Report, names};
use crate::Proof;
use crate::decompose::{Decomposition, Fault};
use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::poly::{PolyRing, Polynomial};

fn heading<F: Field>(ring: &PolyRing<F>, proof: Proof, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "field: {}", ring.field().name())?;
    writeln!(out, "variables: {}", ring.variables().join(" < "))?;
    writeln!(out, "proof: {proof}")
}

pub(super) fn basis<F: Field>(
    report: &Report,
    basis: &GroebnerBasis<F>,
    out: &mut dyn Write,
) -> io::Result<()> {
    heading(basis.ring(), basis.proof(), out)?;
    let series = basis.hilbert_series();
    let zeros = match series.dimension() {
        None => "no solutions".into(),
        Some(0) => format!("dimension 0, degree {}", series.degree()),
        Some(dimension) => format!("dimension {dimension}"),
    };
    writeln!(out, "\nReduced {} basis: {zeros}", basis.ring().order().name())?;
    if basis.polynomials().is_empty() {
        writeln!(out, "  empty (the zero ideal)")?;
    }
    report.texts(basis.polynomials()).try_for_each(|text| writeln!(out, "  {}", text?))
}

fn entry(label: &str, value: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "  {label:16}{value}")
}

fn list<F: Field>(
    report: &Report,
    label: &str,
    polynomials: &[Polynomial<F>],
    suffix: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    for (i, text) in report.texts(polynomials).enumerate() {
        entry(if i == 0 { label } else { "" }, &(text? + suffix), out)?;
    }
    Ok(())
}

pub(super) fn decomposition<F: Field>(
    report: &Report,
    result: &Decomposition<F>,
    out: &mut dyn Write,
) -> io::Result<()> {
    heading(result.ring(), result.proof(), out)?;
    if result.pairs().is_empty() {
        writeln!(out, "\nNo solutions.")?;
    }
    for (number, pair) in (1..).zip(result) {
        let (set, basis, total) =
            (pair.triangular_set(), pair.basis().polynomials(), result.pairs().len());
        writeln!(
            out,
            "\nPair {number} of {total}: dimension {}, degree {}",
            pair.dimension(),
            pair.degree()
        )?;
        let free = names(pair.ring(), &set.free_variables());
        entry(
            "free variables",
            &if free.is_empty() { "none".into() } else { free.join(", ") },
            out,
        )?;
        if basis.is_empty() {
            entry("triangular set", "empty (every point is a solution)", out)?;
        }
        list(report, "triangular set", set.polynomials(), "", out)?;
        list(report, "where", &set.walls().map_err(io::Error::other)?, " != 0", out)?;
        if pair.ring() != result.ring() {
            entry("basis order", &pair.ring().variables().join(" < "), out)?;
        }
        if basis == set.polynomials() {
            entry("basis", "the triangular set", out)?;
        } else {
            list(report, "basis", basis, "", out)?;
        }
        for (label, texts) in ["Ritt set", "generic basis"].into_iter().zip(report.extras(pair)?) {
            for (i, text) in texts.iter().flatten().enumerate() {
                entry(if i == 0 { label } else { "" }, text, out)?;
            }
        }
    }
    Ok(())
}

pub(super) fn verdict(faults: &[Fault], out: &mut dyn Write) -> io::Result<()> {
    if faults.is_empty() {
        return writeln!(
            out,
            "Valid: each pair is a characteristic pair, Corollary 3.10 holds, and no zero is added or lost."
        );
    }
    writeln!(out, "Not a characteristic decomposition of the system:")?;
    faults.iter().try_for_each(|fault| writeln!(out, "  {fault}"))
}
