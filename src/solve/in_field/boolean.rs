//! Trying all points over GF(2).
//!
//! A monomial is a set of variables, and each bit of a word belongs to one equation. For each value of
//! the upper variables, Möbius's transform turns the coefficients in the lower ones into a table of values.
//! Many quadrics are quicker to sift.

use std::collections::BTreeMap;

use super::quadrics::Sieve;
use super::tally::Tally;
use crate::Result;
use crate::decompose::System;
use crate::field::Field;
use crate::poly::Polynomial;
use crate::poly::lists::in_ring;
use crate::poly::order::SharedOrder;
use crate::simd::Simd;
use crate::work::{check_cancelled, parallel};

/// More would take days.
pub(super) const MAX_VARIABLES: usize = 48;
/// A table for this many variables fits the first cache.
const LOWER: usize = 12;
/// Each entry of the table has a word for each value of this many more variables.
const SPREAD: usize = 3;

/// The number of tables in one thread's share.
const TABLES: u64 = 1024;

type Entry = [u32; 1 << SPREAD];

/// Each monomial, with a bit for each of up to 32 equations that has it.
type Terms = Vec<(u64, u32)>;

fn terms<F: Field>(equations: &[Polynomial<F>]) -> Terms {
	let mut terms = BTreeMap::new();
	for (bit, f) in equations.iter().enumerate() {
		for monomial in f.monomials() {
			let set = monomial.iter().enumerate().fold(0, |set, (v, &e)| set | u64::from(e > 0) << v);
			*terms.entry(set).or_insert(0) ^= 1 << bit;
		}
	}
	terms.into_iter().collect()
}

/// Gives `take` each point with these upper variables at which the equations vanish.
fn zeros(terms: &Terms, upper: u64, table: &mut [Entry], take: &mut dyn FnMut(u64)) {
	let lower = (table.len() << SPREAD) as u64 - 1;
	Simd::best().run(
		#[inline(always)]
		move |_| {
			table.fill(Entry::default());
			for &(set, bits) in terms.iter().filter(|(set, _)| set & !(upper | lower) == 0) {
				let entry = &mut table[(set & lower) as usize >> SPREAD];
				for lane in 0..entry.len() {
					entry[lane] ^= if set as usize & !lane & (entry.len() - 1) == 0 { bits } else { 0 };
				}
			}
			for level in 0..table.len().ilog2() {
				for block in table.chunks_exact_mut(2 << level) {
					let (without, with) = block.split_at_mut(1 << level);
					for i in 0..with.len().min(without.len()) {
						let (a, b) = (with[i], without[i]);
						with[i] = std::array::from_fn(|lane| a[lane] ^ b[lane]);
						Simd::keep_iterations_apart();
					}
				}
			}
			let values = table.as_flattened();
			if values.iter().fold(u32::MAX, |least, &value| least.min(value)) == 0 {
				values.iter().zip(upper..).filter(|(value, _)| **value == 0).for_each(|(_, point)| take(point));
			}
		},
	);
}

/// The first step of a basis: sums of the equations with distinct leading terms in grevlex. It shows those of lower degree.
pub(super) fn echelon_form<F: Field>(system: &System<F>) -> Result<Vec<Polynomial<F>>> {
	let mut rows: Vec<Polynomial<F>> = Vec::new();
	for mut f in in_ring(&system.ring().ordered(SharedOrder::Grevlex), system.equations()) {
		check_cancelled()?;
		while let Some(pivot) = rows.iter().find(|row| row.monomials().next() == f.monomials().next()) {
			f = f.minus(pivot);
		}
		rows.extend((!f.is_zero()).then_some(f));
	}
	Ok(in_ring(system.ring(), &rows))
}

/// About the work that [`tally`] takes.
pub(super) fn cost<F: Field>(system: &System<F>) -> u64 {
	(1 << system.ring().arity()) >> if Sieve::new(system.equations(), LOWER).is_some_and(|sieve| sieve.is_fine()) { 7 } else { 4 }
}

pub(super) fn tally<F: Field>(system: &System<F>, limit: usize) -> Result<Tally<F>> {
	let (ring, n) = (system.ring(), system.ring().arity());
	let negated = system.inequations().iter().map(|g| g.plus(&ring.one()));
	let equations: Vec<_> = system.equations().iter().cloned().chain(negated).collect();
	let groups: Vec<_> = equations.chunks(32).map(terms).collect();
	let holds = |terms: &Terms, point: u64| terms.iter().filter(|(set, _)| set & !point == 0).fold(0, |sum, (_, bits)| sum ^ bits) == 0;
	let lower = n.clamp(SPREAD, LOWER);
	let sieve = Sieve::new(&equations, lower).filter(Sieve::is_fine);
	let (tables, mut all) = (1u64 << n.saturating_sub(lower), Tally::none());
	let run = |(first, needed): (u64, usize)| {
		check_cancelled()?;
		let (uppers, mut count, mut found) = (first..tables.min(first + TABLES), 0u64, Vec::new());
		let mut take = |point: u64, unchecked: &[Terms]| {
			if point >> n == 0 && unchecked.iter().all(|group| holds(group, point)) {
				count += 1;
				found.extend((found.len() < needed).then_some(point));
			}
		};
		if let Some(sieve) = &sieve {
			sieve.sift(uppers, &mut |point| take(point, &groups));
		} else {
			let mut table = vec![Entry::default(); 1 << (lower - SPREAD)];
			uppers.for_each(|upper| zeros(&groups[0], upper << lower, &mut table, &mut |point| take(point, &groups[1..])));
		}
		let bit = |point: u64, v: usize| {
			if point >> v & 1 == 1 { ring.field().one() } else { ring.field().zero() }
		};
		let points = found.into_iter().map(|point| (0..n).map(|v| bit(point, v)).collect()).collect();
		Ok(Tally { count: count.into(), points })
	};
	let mut starts = (0..tables).step_by(TABLES as usize).peekable();
	while starts.peek().is_some() {
		let needed = limit - all.points.len();
		let batch = starts.by_ref().take(4 * parallel::threads()).map(|first| (first, needed));
		all = parallel::try_map(batch, run)?.into_iter().fold(all, |all, own| all.union(own, limit));
	}
	Ok(all)
}
