//! Finding a leading term that divides a monomial.
//!
//! The *mask* of a monomial is a word whose bits are also set in the masks of all its multiples.

use crate::simd::ones;

/// Each bit of the masks of 64 polynomials, as one word. A few words then rule out most of them at once.
struct Group {
	present: u64,
	having: [u64; 64],
}

#[derive(Default)]
pub(super) struct MaskIndex(Vec<Group>);

impl MaskIndex {
	/// No polynomial is inserted twice.
	pub(super) fn insert(&mut self, polynomial: u32, mask: u64) {
		let (place, own) = (polynomial as usize / 64, 1 << (polynomial % 64));
		if self.0.len() <= place {
			self.0.resize_with(place + 1, || Group { present: 0, having: [0; 64] });
		}
		self.0[place].present |= own;
		ones(mask).for_each(|bit| self.0[place].having[bit] |= own);
	}

	pub(super) fn remove(&mut self, polynomial: u32) {
		self.0[polynomial as usize / 64].present &= !(1 << (polynomial % 64));
	}

	/// The first polynomial that passes `test`, among those whose masks have none of the `absent` bits.
	#[inline]
	pub(super) fn find(&self, absent: u64, test: impl Fn(u32) -> bool) -> Option<u32> {
		let mut groups = (0..).step_by(64).zip(&self.0).filter(|(_, group)| group.present != 0);
		groups.find_map(|(first, group)| {
			let excluded = ones(absent).fold(0, |all, bit| all | group.having[bit % 64]);
			ones(group.present & !excluded).map(|own| first + own as u32).find(|&own| test(own))
		})
	}
}
