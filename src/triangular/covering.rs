//! Dropping the pieces of a variety that others cover, whatever form the pieces have.

use crate::Result;
use crate::work::check_cancelled;

/// What is left of a piece outside the first of `outers` that covers a dense part of it. `remnant` gives that rest
/// as pieces of lower dimension, or `None` for a piece that it does not cover.
pub(crate) fn first_remnant<O, P>(outers: &[O], remnant: impl Fn(&O) -> Result<Option<Vec<P>>>) -> Result<Option<Vec<P>>> {
	let outside = |outer| check_cancelled().and_then(|()| remnant(outer)).transpose();
	outers.iter().find_map(outside).transpose()
}

/// Whether a piece lies in one of `outers`.
pub(crate) fn is_covered<O>(outers: &[O], lies_in: impl Fn(&O) -> Result<bool>) -> Result<bool> {
	let remnant = |outer: &O| Ok(lies_in(outer)?.then(Vec::<()>::new));
	Ok(first_remnant(outers, remnant)?.is_some())
}

/// Adds each of `pieces` to `kept`, unless it lies in one that is there. The greater pieces must come first.
pub(crate) fn keep_maximal<P>(
	kept: &mut Vec<P>,
	pieces: impl IntoIterator<Item = P>,
	lies_in: impl Fn(&P, &P) -> Result<bool>,
) -> Result<()> {
	for piece in pieces {
		if !is_covered(kept, |outer| lies_in(&piece, outer))? {
			kept.push(piece);
		}
	}
	Ok(())
}

/// Removes each piece that lies in another, for any order of the pieces. Of equal ones, the first stays.
pub(crate) fn drop_covered<P>(pieces: &mut Vec<P>, lies_in: impl Fn(&P, &P) -> Result<bool>) -> Result<()> {
	for place in (0..pieces.len()).rev() {
		let piece = pieces.remove(place);
		if !is_covered(pieces, |outer| lies_in(&piece, outer))? {
			pieces.insert(place, piece);
		}
	}
	Ok(())
}
