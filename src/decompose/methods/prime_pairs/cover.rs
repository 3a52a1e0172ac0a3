//! Which prime pieces there are, and how the zeros of each get covered.
//!
//! A piece lies in the zeros of some pair, apart from its sections by the initials of that pair. So it *relies* on
//! the components of those sections. If such a component lies densely in the pair of another piece, the first piece
//! can rely on that one instead, and the component needs no work at all. Two pieces could so leave the same points to each
//! other. But while no piece relies on itself by way of others, all are covered, by induction.

use super::locus::{GenericPoint, Locus};
use super::reduction::Poly;
use crate::Result;
use crate::decompose::prime::Prime;
use crate::field::erased::AnyField;
use crate::groebner::Ideal;
use crate::work::spend;

pub(super) struct Piece {
	pub(super) prime: Prime,
	/// The ideal that the prime is a component of.
	pub(super) origin: Ideal<AnyField>,
	/// A greater piece whose pair covers a dense part of this one, which then needs no pair.
	pub(super) inside: Option<usize>,
	/// In the field of the reduction: the zeros of its pair, or until it has one, a dense part of it.
	locus: Locus,
	/// The factors of the initials of its pair, once it has one.
	initials: Option<Vec<Poly>>,
	relies_on: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Cover {
	pub(super) pieces: Vec<Piece>,
	/// The dimension of the pieces that were last given out.
	level: Option<usize>,
}

impl Cover {
	/// Adds a prime that lies in no other piece, with its image.
	pub(super) fn add(&mut self, prime: Prime, origin: &Ideal<AnyField>, image: &Prime) {
		self.pieces.push(Piece {
			prime,
			origin: origin.clone(),
			inside: None,
			locus: Locus::of(image),
			initials: None,
			relies_on: Vec::new(),
		});
	}

	/// The indices of all pieces of the next lower dimension.
	pub(super) fn next_level(&mut self) -> Option<Vec<usize>> {
		let dimension = |index: usize| self.pieces[index].prime.dimension;
		let indices = 0..self.pieces.len();
		let is_lower = |&own: &usize| self.level.is_none_or(|level| own < level);
		let next = indices.clone().map(dimension).filter(is_lower).max()?;
		let level = indices.filter(|&index| dimension(index) == next).collect();
		self.level = Some(next);
		Some(level)
	}

	pub(super) fn set_pair(&mut self, index: usize, initials: Vec<Poly>, zeros: Locus) {
		(self.pieces[index].initials, self.pieces[index].locus) = (Some(initials), zeros);
	}

	/// The polynomials whose sections of the piece remain to be covered.
	pub(super) fn initials(&self, index: usize) -> &[Poly] {
		let owner = &self.pieces[self.pieces[index].inside.unwrap_or(index)];
		owner.initials.as_ref().expect("a piece lies in a pair before it is cut")
	}

	/// Lets `parent` rely on a piece that covers a dense part of a component of its section. False if there is none.
	pub(super) fn try_to_rely(&mut self, parent: usize, component: &GenericPoint) -> Result<bool> {
		let (dimension, dependants) = (self.pieces[parent].prime.dimension - 1, self.dependants(parent));
		for (index, piece) in self.pieces.iter().enumerate() {
			let may_serve = piece.prime.dimension == dimension || piece.initials.is_some();
			if may_serve && !dependants[index] && piece.locus.contains(component)? {
				self.pieces[parent].relies_on.push(index);
				return Ok(true);
			}
		}
		Ok(false)
	}

	/// Makes a piece of a component of a section of `parent` for which it can rely on no other.
	pub(super) fn add_component(
		&mut self,
		parent: usize,
		prime: Prime,
		origin: &Ideal<AnyField>,
		image: &Prime,
		point: &GenericPoint,
	) -> Result<()> {
		let (new, dependants) = (self.pieces.len(), self.dependants(parent));
		self.add(prime, origin, image);
		self.pieces[parent].relies_on.push(new);
		for index in (0..new).filter(|&index| dependants[index]) {
			if self.pieces[index].initials.is_some() && self.pieces[index].locus.contains(point)? {
				self.pieces[new].inside = Some(index);
				break;
			}
		}
		Ok(())
	}

	/// For each piece, whether it is the one at `index`, or relies on that by way of any others.
	fn dependants(&self, index: usize) -> Vec<bool> {
		let mut relied_on_by = vec![Vec::new(); self.pieces.len()];
		for (dependant, piece) in self.pieces.iter().enumerate() {
			spend(10 * (1 + piece.relies_on.len() as u64));
			piece.relies_on.iter().for_each(|&other| relied_on_by[other].push(dependant));
		}
		let (mut reached, mut open) = (vec![false; self.pieces.len()], vec![index]);
		while let Some(next) = open.pop() {
			if !std::mem::replace(&mut reached[next], true) {
				open.extend(&relied_on_by[next]);
			}
		}
		reached
	}
}
