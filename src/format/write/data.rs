//! Answers for programs, as JSON and as a value of Maple or Python.

use num_bigint::BigUint;
use serde::ser::Error as _;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::prose::complex;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Language {
    Maple,
    Python,
}

/// A JSON number of any size.
pub(super) struct Count<'a>(pub(super) &'a BigUint);

impl Serialize for Count<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.0.to_string()).map_err(S::Error::custom)?.serialize(serializer)
    }
}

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

fn float([re, im]: [&str; 2], is_python: bool) -> String {
    let part = |text: &str| match is_python {
        true => format!("Float(\"{text}\")"),
        false if text.contains(['.', 'e']) => text.into(),
        false => format!("{text}."),
    };
    complex([Some(re), Some(im).filter(|im| *im != "0")], "*I", part)
}

impl Algebraic {
    fn script(&self, is_python: bool, formula: &dyn Fn(&str) -> String) -> String {
        if let Some(radical) = if is_python { &self.radical_in_python } else { &self.radical } {
            return radical.clone();
        }
        let (f, x) = (formula(&self.minimal_polynomial), formula(&self.variable));
        let (near, [lower, upper]) = (float([&self.near[0], &self.near[1]], is_python), &self.enclosure.re);
        match (is_python, self.real_index) {
            (true, Some(index)) => format!("CRootOf({f}, {index})"),
            (true, None) => format!("root_near({f}, {near})"),
            (false, Some(_)) => format!("RootOf({f}, {x}, {lower} .. {upper})"),
            (false, None) => format!("RootOf({f}, {x}, {near})"),
        }
    }
}

impl Serialize for Data {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Count(count) => Count(count).serialize(serializer),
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

    /// An expression of `language`, in which `formula` writes canonical text.
    pub(super) fn script(&self, language: Language, formula: &dyn Fn(&str) -> String) -> String {
        let is_python = language == Language::Python;
        let (inner, between) = (|data: &Self| data.script(language, formula), if is_python { ":" } else { " =" });
        match self {
            Self::Count(count) => count.to_string(),
            Self::Dimension(own) => own.map_or(-1, |own| own as i64).to_string(),
            Self::Word(word) => format!("\"{word}\""),
            Self::Formula(text) | Self::Number(Number { exact: Some(text), .. }) => formula(text),
            Self::Number(Number { algebraic: Some(own), .. }) => own.script(is_python, formula),
            Self::Number(Number { re, im, .. }) => float([re, im], is_python),
            Self::List(items) => bracketed(["[", "]"], items.iter().map(inner)),
            Self::Record(entries) => bracketed(
                if is_python { ["{", "}"] } else { ["table([", "])"] },
                entries.iter().map(|(key, value)| format!("\"{key}\"{between} {}", inner(value))),
            ),
            Self::Point(values) => {
                bracketed(["{", "}"], values.iter().map(|(name, x)| format!("{}{between} {}", formula(name), inner(x))))
            }
        }
    }
}

/// On one line if that is short, else one item a line.
fn bracketed([open, close]: [&str; 2], items: impl Iterator<Item = String>) -> String {
    let items: Vec<_> = items.collect();
    if items.iter().map(|item| item.len() + 2).sum::<usize>() < 70 {
        return format!("{open}{}{close}", items.join(", "));
    }
    format!("{open}\n  {}\n{close}", items.join(",\n").replace('\n', "\n  "))
}
