//! Pivots that share their last columns, and are added to a block together.
//!
//! Adding a pivot costs more in loads and stores than in products. The shared columns lie to the right of all the
//! members' leading terms, so they can wait until the sweep has found the factor of the last member.

use std::collections::HashMap;

use super::row::{Row, SHORTEST_SHARED};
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
        let mut memberships = vec![Membership::default(); pivots.len()];
        // From the right, each bundle is met at its last member, and is complete at its first.
        let mut open = HashMap::<usize, ([usize; 2], usize)>::new();
        let mut earlier = vec![None; pivots.len()];
        let long = pivots.iter().enumerate().filter(|(_, pivot)| pivot.length() >= SHORTEST_SHARED);
        for (column, pivot) in long.rev() {
            let ([last, next], count) = open.entry(pivot.end()).or_default();
            if *count == 0 {
                *last = column;
            } else {
                let shared = pivots[*last].length;
                memberships[*last] = Membership { shared, slot: 0, is_last: true };
                (memberships[column].shared, earlier[*next]) = (shared, Some(column));
            }
            (*next, *count) = (column, (*count + 1) % BUNDLE);
        }
        let (mut slots, mut free) = (0, Vec::new());
        for column in 0..pivots.len() {
            if memberships[column].shared > 0 {
                let mut new = || {
                    slots += 1;
                    slots as u32 - 1
                };
                let slot = earlier[column].map(|earlier: usize| memberships[earlier].slot);
                memberships[column].slot = slot.or_else(|| free.pop()).unwrap_or_else(&mut new);
                free.extend(memberships[column].is_last.then_some(memberships[column].slot));
            }
        }
        Self { memberships, slots }
    }
}
