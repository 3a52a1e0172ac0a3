//! The places of text that another parser has read.

use crate::format::syntax::cursor::Piece;
use crate::format::syntax::token::Place;

/// Finds the places of byte offsets, in linear time if they come in order.
pub(super) struct Locator<'a> {
	pub(super) text: &'a str,
	offset: usize,
	place: Place,
}

impl<'a> Locator<'a> {
	pub(super) fn new(text: &'a str) -> Self {
		Self { text, offset: 0, place: Place::START }
	}

	pub(super) fn place(&mut self, offset: usize) -> Place {
		if offset < self.offset {
			*self = Self::new(self.text);
		}
		self.place = self.place.behind(&self.text[self.offset..offset]);
		self.offset = offset;
		self.place
	}

	/// `content` as a piece. It stands at `offset`, unless it had escapes.
	pub(super) fn piece(&mut self, offset: usize, content: &str) -> Piece<'a> {
		let literal = self.text[offset..].get(..content.len()).filter(|text| *text == content);
		let text = literal.map_or_else(|| content.to_owned().into(), Into::into);
		Piece { text, place: self.place(offset) }
	}
}
