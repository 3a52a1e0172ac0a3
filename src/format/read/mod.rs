//! The input formats. Each is recognized by its content and cut into an [`Outline`].

pub(super) mod claims;
pub(super) mod encoding;
mod json;
mod msolve;
mod plain;
pub(super) mod poly_file;
mod script;
mod singular;
mod xml;

use super::syntax::cursor::Piece;
use super::syntax::token::{Dialect, Place};
use crate::Result;

/// A file as far as it can be read without a field.
#[derive(Clone, Debug, Default)]
struct Outline<'a> {
    dialect: Dialect,
    /// It is read on demand, so that a caller with a field of its own can ignore it.
    field: Option<Piece<'a>>,
    /// Smallest first.
    variables: Vec<String>,
    /// Whether there are no other variables. If there can be, they go below.
    is_declared: bool,
    /// Names for expressions. Each may use the earlier ones.
    definitions: Vec<(String, Piece<'a>)>,
    statements: Vec<Piece<'a>>,
    /// Further statements, in which a bare polynomial must not vanish.
    inequations: Vec<Piece<'a>>,
}

impl<'a> Outline<'a> {
    fn read(text: &'a str) -> Result<Self> {
        if xml::is_xml(text) {
            xml::read(text)
        } else if json::is_json(text) {
            json::read(text)
        } else if plain::has_header(text) {
            plain::read(text)
        } else if msolve::is_msolve(text) {
            msolve::read(text)
        } else if singular::is_singular(text) {
            singular::read(text)
        } else if script::is_script(text) {
            script::read(text)
        } else {
            plain::read(text)
        }
    }

    fn declare(&mut self, variables: Vec<String>) {
        (self.variables, self.is_declared) = (variables, true);
    }
}

/// The name of the prime field that other programs mean by a characteristic.
fn prime_field(characteristic: &str, place: Place) -> Piece<'static> {
    let text = match characteristic.trim_start_matches('0') {
        "" => "Q".into(),
        // Singular's dialect would take `GF(7)` for a name with an index.
        digits => format!("GF ({digits})"),
    };
    Piece { text: text.into(), place }
}

/// Finds the places of byte offsets, in linear time if they come in order.
struct Locator<'a> {
    text: &'a str,
    offset: usize,
    place: Place,
}

impl<'a> Locator<'a> {
    fn new(text: &'a str) -> Self {
        Self { text, offset: 0, place: Place::START }
    }

    fn place(&mut self, offset: usize) -> Place {
        if offset < self.offset {
            *self = Self::new(self.text);
        }
        self.place = self.place.behind(&self.text[self.offset..offset]);
        self.offset = offset;
        self.place
    }

    /// `content` as a piece. It stands at `offset`, unless it had escapes.
    fn piece(&mut self, offset: usize, content: &str) -> Piece<'a> {
        let literal = self.text[offset..].get(..content.len()).filter(|text| *text == content);
        let text = literal.map_or_else(|| content.to_owned().into(), Into::into);
        Piece { text, place: self.place(offset) }
    }
}
