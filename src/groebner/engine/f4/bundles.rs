//! Pivots that share their last columns, and are added to a block together.
//!
//! Adding a pivot costs more in loads and stores than in products. The shared columns lie to the right of all the
//! members' leading terms, so they can wait until the sweep has found the factor of the last member.

use super::row::{Row, groups};
use crate::kernel::BUNDLE;

/// The part of one pivot in its bundle.
#[derive(Clone, Copy, Default)]
pub(super) struct Membership {
	/// How many columns all members share. It is zero for a pivot that stands alone.
	pub(super) shared: u32,
	/// Where the members wait. No two bundles use a slot at the same time.
	pub(super) slot: u32,
	pub(super) is_last: bool,
}

#[derive(Default)]
pub(super) struct Bundles {
	/// The membership of each pivot, by column.
	pub(super) memberships: Vec<Membership>,
	pub(super) slots: usize,
}

impl Bundles {
	pub(super) fn of(pivots: &[Row]) -> Self {
		let (group_of, count) = groups(pivots);
		let mut unseen = vec![0; count];
		group_of.iter().flatten().for_each(|&group| unseen[group as usize] += 1);
		let mut memberships = vec![Membership::default(); pivots.len()];
		// For each group, the slot and the members so far of its next bundle.
		let mut open = vec![(0, [0; BUNDLE], 0); count];
		let (mut slots, mut free) = (0, Vec::new());
		for (column, group) in group_of.into_iter().enumerate() {
			let Some(group) = group.map(|group| group as usize) else { continue };
			let (slot, members, size) = &mut open[group];
			unseen[group] -= 1;
			if *size == 0 {
				if unseen[group] == 0 {
					continue;
				}
				*slot = free.pop().unwrap_or(slots);
				slots = slots.max(*slot + 1);
			}
			members[*size] = column;
			*size += 1;
			if *size == BUNDLE || unseen[group] == 0 {
				for &member in &members[..std::mem::take(size)] {
					let (shared, is_last) = (pivots[column].length, member == column);
					memberships[member] = Membership { shared, slot: *slot, is_last };
				}
				free.push(*slot);
			}
		}
		Self { memberships, slots: slots as usize }
	}
}
