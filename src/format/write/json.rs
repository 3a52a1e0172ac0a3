//! Results as JSON.

use std::io::{self, Write};

use num_bigint::BigUint;
use serde::ser::{Error, SerializeSeq};
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::report::{Report, names};
use crate::Proof;
use crate::decompose::{Claim, Decomposition, Fault};
use crate::field::Field;
use crate::format::FORMAT_VERSION;
use crate::groebner::GroebnerBasis;
use crate::poly::{PolyRing, Polynomial};
use crate::triangular::CharacteristicPair;

#[derive(Serialize)]
struct Document<'a, Body> {
    format: u32,
    field: String,
    variables: &'a [String],
    proof: Proof,
    #[serde(flatten)]
    body: Body,
}

#[derive(Serialize)]
#[serde(bound = "")]
struct Basis<'a, F: Field> {
    order: String,
    basis: Polynomials<'a, F>,
    dimension: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    degree: Option<Count>,
}

#[derive(Serialize)]
#[serde(bound = "")]
struct Pairs<'a, F: Field> {
    pairs: Vec<Pair<'a, F>>,
}

#[derive(Serialize)]
#[serde(bound = "")]
struct Pair<'a, F: Field> {
    order: &'a [String],
    basis: Polynomials<'a, F>,
    triangular_set: Polynomials<'a, F>,
    free_variables: Vec<&'a str>,
    dimension: usize,
    degree: Count,
    #[serde(skip_serializing_if = "Option::is_none")]
    ritt_set: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    generic_basis: Option<Vec<String>>,
}

struct Polynomials<'a, F: Field>(&'a Report, &'a [Polynomial<F>]);

impl<F: Field> Serialize for Polynomials<'_, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(Some(self.1.len()))?;
        for text in self.0.texts(self.1) {
            list.serialize_element(&text.map_err(S::Error::custom)?)?;
        }
        list.end()
    }
}

/// A JSON number of any size.
struct Count(BigUint);

impl Serialize for Count {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.0.to_string()).map_err(S::Error::custom)?.serialize(serializer)
    }
}

fn write<F: Field>(
    ring: &PolyRing<F>,
    proof: Proof,
    body: impl Serialize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (field, variables) = (ring.field().name(), ring.variables());
    serde_json::to_writer_pretty(
        &mut *out,
        &Document { format: FORMAT_VERSION, field, variables, proof, body },
    )?;
    writeln!(out)
}

pub(super) fn basis<F: Field>(
    report: &Report,
    basis: &GroebnerBasis<F>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let series = basis.hilbert_series();
    let body = Basis {
        order: basis.ring().order().name(),
        basis: Polynomials(report, basis.polynomials()),
        dimension: series.dimension().map_or(-1, |dimension| dimension as i64),
        degree: series.finite_degree().map(Count),
    };
    write(basis.ring(), basis.proof(), body, out)
}

pub(super) fn decomposition<F: Field>(
    report: &Report,
    result: &Decomposition<F>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let pairs = result.iter().map(|each| pair(report, each)).collect::<io::Result<_>>()?;
    write(result.ring(), result.proof(), Pairs { pairs }, out)
}

fn pair<'a, F: Field>(
    report: &'a Report,
    pair: &'a CharacteristicPair<F>,
) -> io::Result<Pair<'a, F>> {
    let [ritt_set, generic_basis] = report.extras(pair)?;
    Ok(Pair {
        order: pair.ring().variables(),
        basis: Polynomials(report, pair.basis().polynomials()),
        triangular_set: Polynomials(report, pair.triangular_set().polynomials()),
        free_variables: names(pair.ring(), &pair.triangular_set().free_variables()),
        dimension: pair.dimension(),
        degree: Count(pair.degree()),
        ritt_set,
        generic_basis,
    })
}

pub(super) fn verdict(faults: &[Fault], out: &mut dyn Write) -> io::Result<()> {
    #[derive(Serialize)]
    struct Verdict<'a> {
        format: u32,
        valid: bool,
        faults: Vec<Entry<'a>>,
    }
    #[derive(Serialize)]
    struct Entry<'a> {
        /// From 1, as in messages.
        pair: Option<usize>,
        claim: Claim,
        detail: &'a str,
    }
    let entries = faults.iter().map(|fault| Entry {
        pair: fault.pair.map(|index| index + 1),
        claim: fault.claim,
        detail: &fault.detail,
    });
    serde_json::to_writer_pretty(
        &mut *out,
        &Verdict { format: FORMAT_VERSION, valid: faults.is_empty(), faults: entries.collect() },
    )?;
    writeln!(out)
}
