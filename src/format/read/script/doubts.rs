//! What is in doubt after some statements were passed over.

use super::value::Value;
use super::words::NOT_RUN;
use crate::Error;
use crate::format::read::outline::warning;
use crate::format::syntax::token::Place;

/// Each doubt is kept as the fault of the first statement that raised it.
#[derive(Default)]
pub(super) struct Omissions {
	pub(super) places: Vec<Place>,
	/// While this is set, no statement can be followed: the ring or the names are no longer known.
	pub(super) lost: Option<Error>,
	/// Whether that is because the script has entered a ring that a command has made of its ideal. What it asks
	/// there is about the result.
	pub(super) is_in_result: bool,
	/// A question about something that is not known.
	pub(super) question: Option<Error>,
	/// A statement that may make the ideal or the list that the script is about.
	pub(super) ideal: Option<Error>,
	pub(super) list: Option<Error>,
	/// The lists that such statements have seen, and so may hold under other names.
	pub(super) seen_lists: Vec<usize>,
}

impl Omissions {
	/// Notes that an unknown value may hold this one.
	pub(super) fn see(&mut self, value: &Value) {
		if let Value::List(_, id) = value {
			self.seen_lists.push(*id);
		}
	}

	/// Notes questions about other ideals than the system.
	pub(super) fn add_questions(&mut self, places: Vec<Place>) {
		self.question = self.question.take().or(places.first().map(|place| place.fault(NOT_RUN)));
		self.places.extend(places);
	}

	pub(super) fn note(&self) -> Option<String> {
		let first = self.places.iter().min_by_key(|place| (place.line, place.column))?;
		let subject = match self.places.len() - 1 {
			0 => "this statement is".into(),
			more => format!("this statement and {more} more are"),
		};
		let question = match self.question {
			Some(_) => "; what the script asks there about other systems is not answered",
			None => "",
		};
		Some(warning(*first, format!("{subject} passed over, as the system does not depend on that{question}")))
	}
}
