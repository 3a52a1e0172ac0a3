//! Results as JSON.

use std::io::{self, Write};

use serde::ser::{Error, SerializeMap, SerializeSeq};
use serde::{Serialize, Serializer};

use super::data::Data;
use super::listing::{Basis, Body, Heading, Pair};
use crate::decompose::{Claim, Fault};
use crate::format::syntax::FORMAT_VERSION;

struct Polynomials<'a>(&'a Basis<'a>);

impl Serialize for Polynomials<'_> {
	fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
		let mut list = serializer.serialize_seq(Some(self.0.count))?;
		self.0.for_each(S::Error::custom, |text| list.serialize_element(text))?;
		list.end()
	}
}

impl Serialize for Pair {
	fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
		let mut map = serializer.serialize_map(None)?;
		map.serialize_entry("order", &self.order)?;
		map.serialize_entry("basis", &self.basis)?;
		map.serialize_entry("triangular_set", &self.triangular_set())?;
		map.serialize_entry("free_variables", &self.free_variables)?;
		map.serialize_entry("dimension", &self.free_variables.len())?;
		map.serialize_entry("degree", &Data::Count(self.degree.clone()))?;
		if let Some(set) = &self.ritt_set {
			map.serialize_entry("ritt_set", set)?;
		}
		if let Some(basis) = &self.generic_basis {
			map.serialize_entry("generic_basis", basis)?;
		}
		map.end()
	}
}

pub(super) fn write(heading: &Heading, body: &Body, out: &mut dyn Write) -> io::Result<()> {
	let mut serializer = serde_json::Serializer::pretty(&mut *out);
	let mut map = serializer.serialize_map(None)?;
	map.serialize_entry("format", &FORMAT_VERSION)?;
	map.serialize_entry("field", &heading.field)?;
	map.serialize_entry("variables", &heading.variables)?;
	map.serialize_entry("proof", &heading.proof.to_string())?;
	if !heading.is_complete {
		map.serialize_entry("incomplete", &true)?;
	}
	if heading.closures {
		map.serialize_entry("closures", &true)?;
	}
	match body {
		Body::Answer(answer) => answer.record.iter().try_for_each(|(key, data)| map.serialize_entry(key, data))?,
		Body::Basis(basis) => {
			map.serialize_entry("order", &basis.order)?;
			map.serialize_entry("basis", &Polynomials(basis))?;
			map.serialize_entry("dimension", &Data::Dimension(basis.dimension))?;
			if let Some(degree) = &basis.degree {
				map.serialize_entry("degree", &Data::Count(degree.clone()))?;
			}
		}
		Body::Pairs(pairs) => map.serialize_entry("pairs", pairs)?,
	}
	SerializeMap::end(map)?;
	writeln!(out)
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
	let entries =
		faults.iter().map(|fault| Entry { pair: fault.pair.map(|index| index + 1), claim: fault.claim.name(), detail: &fault.detail });
	serde_json::to_writer_pretty(&mut *out, &Verdict { format: FORMAT_VERSION, valid: faults.is_empty(), faults: entries.collect() })?;
	writeln!(out)
}

impl Claim {
	/// The name that JSON gives it.
	pub fn name(self) -> &'static str {
		match self {
			Self::ReducedBasis => "reduced_basis",
			Self::WCharacteristicSet => "w_characteristic_set",
			Self::RegularChain => "regular_chain",
			Self::Normal => "normal",
			Self::Corollary => "corollary",
			Self::Description => "description",
			Self::NoZeroAdded => "no_zero_added",
			Self::NoZeroLost => "no_zero_lost",
		}
	}
}
