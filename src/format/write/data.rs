//! Answers for programs, and their JSON.

use num_bigint::BigUint;
use serde::ser::Error as _;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

pub(super) type Record = Vec<(&'static str, Data)>;

pub(super) enum Data {
	Count(BigUint),
	/// -1 for the empty set.
	Dimension(Option<usize>),
	/// One of our own words, which needs no escaping.
	Word(&'static str),
	/// A name, an element or a polynomial, in its canonical text.
	Formula(String),
	Number(Number),
	List(Vec<Data>),
	Record(Record),
	/// Each variable with its value.
	Point(Vec<(String, Data)>),
}

#[derive(Serialize)]
pub(super) struct Number {
	pub(super) re: String,
	pub(super) im: String,
	#[serde(skip_serializing_if = "Option::is_none")]
	pub(super) exact: Option<String>,
	#[serde(skip_serializing_if = "Option::is_none")]
	pub(super) error: Option<String>,
	#[serde(flatten)]
	pub(super) algebraic: Option<Box<Algebraic>>,
}

/// What `--exact` adds.
#[derive(Serialize)]
pub(super) struct Algebraic {
	#[serde(skip)]
	pub(super) variable: String,
	pub(super) minimal_polynomial: String,
	pub(super) enclosure: Enclosure,
	#[serde(skip_serializing_if = "Option::is_none")]
	pub(super) real_index: Option<usize>,
	#[serde(skip_serializing_if = "Option::is_none")]
	pub(super) radical: Option<String>,
	#[serde(skip)]
	pub(super) radical_in_python: Option<String>,
	/// Decimals that are far nearer to this root than to any other.
	#[serde(skip)]
	pub(super) near: [String; 2],
}

/// The bounds of each part, as fractions.
#[derive(Serialize)]
pub(super) struct Enclosure {
	pub(super) re: [String; 2],
	pub(super) im: [String; 2],
}

impl Serialize for Data {
	fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
		match self {
			Self::Count(count) => RawValue::from_string(count.to_string()).map_err(S::Error::custom)?.serialize(serializer),
			Self::Dimension(own) => own.map_or(-1, |own| own as i64).serialize(serializer),
			Self::Word(word) => word.serialize(serializer),
			Self::Formula(text) => text.serialize(serializer),
			Self::Number(number) => number.serialize(serializer),
			Self::List(items) => items.serialize(serializer),
			Self::Record(entries) => serializer.collect_map(entries.iter().map(|(k, v)| (k, v))),
			Self::Point(entries) => serializer.collect_map(entries.iter().map(|(k, v)| (k, v))),
		}
	}
}

impl Data {
	pub(super) fn formulas(texts: impl IntoIterator<Item: Into<String>>) -> Self {
		Self::List(texts.into_iter().map(|text| Self::Formula(text.into())).collect())
	}
}
