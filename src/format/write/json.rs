//! Results as JSON.

use std::io::{self, Write};

use serde::ser::{Error, SerializeSeq};
use serde::{Serialize, Serializer};

use super::data::{Count, Data};
use super::listing::{self, Body, Heading};
use crate::decompose::{Claim, Fault};
use crate::format::syntax::FORMAT_VERSION;

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    field: &'a str,
    variables: &'a [String],
    proof: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    incomplete: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    closures: bool,
    #[serde(flatten)]
    content: Content<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Content<'a> {
    Answer(&'a Data),
    Basis {
        order: &'a str,
        basis: Polynomials<'a>,
        dimension: i64,
        #[serde(skip_serializing_if = "Option::is_none")]
        degree: Option<Count<'a>>,
    },
    Pairs {
        pairs: Vec<Pair<'a>>,
    },
}

#[derive(Serialize)]
struct Pair<'a> {
    order: &'a [String],
    basis: &'a [String],
    triangular_set: Vec<&'a str>,
    free_variables: &'a [String],
    dimension: usize,
    degree: Count<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ritt_set: Option<&'a [String]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    generic_basis: Option<&'a [String]>,
}

struct Polynomials<'a>(&'a listing::Basis<'a>);

impl Serialize for Polynomials<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(Some(self.0.count))?;
        self.0.for_each(S::Error::custom, |text| list.serialize_element(text))?;
        list.end()
    }
}

pub(super) fn write(heading: &Heading, body: &Body, out: &mut dyn Write) -> io::Result<()> {
    let content = match body {
        Body::Answer(answer) => Content::Answer(&answer.data),
        Body::Basis(basis) => Content::Basis {
            order: &basis.order,
            basis: Polynomials(basis),
            dimension: basis.dimension.map_or(-1, |dimension| dimension as i64),
            degree: basis.degree.as_ref().map(Count),
        },
        Body::Pairs(pairs) => Content::Pairs { pairs: pairs.iter().map(pair).collect() },
    };
    let Heading { field, variables, proof, .. } = heading;
    let document = Document {
        format: FORMAT_VERSION,
        field,
        variables,
        proof: proof.to_string(),
        incomplete: !heading.is_complete,
        closures: heading.closures,
        content,
    };
    serde_json::to_writer_pretty(&mut *out, &document)?;
    writeln!(out)
}

fn pair(pair: &listing::Pair) -> Pair<'_> {
    Pair {
        order: &pair.order,
        basis: &pair.basis,
        triangular_set: pair.triangular_set(),
        free_variables: &pair.free_variables,
        dimension: pair.free_variables.len(),
        degree: Count(&pair.degree),
        ritt_set: pair.ritt_set.as_deref(),
        generic_basis: pair.generic_basis.as_deref(),
    }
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
        claim: &'static str,
        detail: &'a str,
    }
    let entries = faults.iter().map(|fault| Entry {
        pair: fault.pair.map(|index| index + 1),
        claim: claim_name(fault.claim),
        detail: &fault.detail,
    });
    serde_json::to_writer_pretty(
        &mut *out,
        &Verdict { format: FORMAT_VERSION, valid: faults.is_empty(), faults: entries.collect() },
    )?;
    writeln!(out)
}

fn claim_name(claim: Claim) -> &'static str {
    match claim {
        Claim::ReducedBasis => "reduced_basis",
        Claim::WCharacteristicSet => "w_characteristic_set",
        Claim::RegularChain => "regular_chain",
        Claim::Normal => "normal",
        Claim::Corollary => "corollary",
        Claim::Description => "description",
        Claim::NoZeroAdded => "no_zero_added",
        Claim::NoZeroLost => "no_zero_lost",
    }
}
