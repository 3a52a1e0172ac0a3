//! Monomials packed into machine words.
//!
//! Each exponent takes a field of 8, 16 or 32 bits whose top bit, the guard, stays clear. Words
//! then add like monomials multiply, and one subtraction tests a whole word for divisibility.

use super::order::key::write_key;
use super::order::{SharedOrder, TermOrder};

#[derive(Clone)]
pub(crate) struct Packing {
	order: SharedOrder,
	bits: u32,
	guards: u64,
	words: usize,
	/// For each variable, its word and its shift there.
	places: Vec<(usize, u32)>,
	/// How many bits of a mask each variable has, and the lowest bits of all variables.
	share: u32,
	first_bits: u64,
}

impl Packing {
	/// The narrowest packing that holds exponents up to `largest`.
	pub(crate) fn new(variables: usize, order: &SharedOrder, largest: u64) -> Option<Self> {
		let bits: u32 = [8, 16, 32].into_iter().find(|bits| largest < 1 << (bits - 1))?;
		let per_word = (64 / bits) as usize;
		// The variable that the order looks at first goes to the most significant place.
		let rank = |v| if matches!(order, SharedOrder::Grevlex) { v } else { variables - 1 - v };
		let place = |rank: usize| (rank / per_word, 64 - bits * (1 + (rank % per_word) as u32));
		let share = (64 / variables.max(1) as u32).clamp(1, 32);
		Some(Self {
			share,
			first_bits: (0..variables.min(64) as u32).map(|v| 1 << (v * share)).sum(),
			order: order.clone(),
			bits,
			guards: (u64::MAX / ((1 << bits) - 1)) << (bits - 1),
			words: variables.div_ceil(per_word).max(1),
			places: (0..variables).map(rank).map(place).collect(),
		})
	}

	pub(crate) fn widened(&self) -> Option<Self> {
		Self::new(self.variables(), &self.order, 1 << (self.bits - 1))
	}

	pub(crate) fn words(&self) -> usize {
		self.words
	}

	pub(crate) fn variables(&self) -> usize {
		self.places.len()
	}

	pub(crate) fn pack(&self, exponents: &[u32], packed: &mut [u64]) {
		packed.fill(0);
		for (&(word, shift), &exponent) in self.places.iter().zip(exponents) {
			packed[word] |= u64::from(exponent) << shift;
		}
	}

	pub(crate) fn unpack<'a>(&'a self, packed: &'a [u64]) -> impl Iterator<Item = u32> + 'a {
		let field = (1 << self.bits) - 1;
		self.places.iter().map(move |&(word, shift)| (packed[word] >> shift & field) as u32)
	}

	pub(crate) fn multiply_by(&self, packed: &mut [u64], variable: usize) {
		let (word, shift) = self.places[variable];
		packed[word] += 1 << shift;
	}

	/// Whether a sum of monomials left the range of its fields.
	pub(crate) fn overflowed(&self, packed: &[u64]) -> bool {
		packed.iter().fold(0, |all, word| all | word) & self.guards != 0
	}

	#[inline]
	pub(crate) fn divides(&self, a: &[u64], b: &[u64]) -> bool {
		a.iter().zip(b).all(|(x, y)| ((y | self.guards) - x) & self.guards == self.guards)
	}

	#[inline]
	pub(crate) fn lcm_word(&self, x: u64, y: u64) -> u64 {
		let x_wins = ((x | self.guards) - y) & self.guards;
		let mask = x_wins - (x_wins >> (self.bits - 1));
		x & mask | y & !mask
	}

	/// Sets all exponent bits of the fields that hold 1, in a word of zeros and ones.
	pub(crate) fn fill_fields(&self, word: u64) -> u64 {
		(word << (self.bits - 1)) - word
	}

	#[inline]
	pub(crate) fn degree(&self, packed: &[u64]) -> u64 {
		let halve = |word: u64, bits: u32, mask: u64| (word & mask) + (word >> bits & mask);
		let word_degree = |&(mut word): &u64| {
			if self.bits == 8 {
				word = halve(word, 8, 0x00ff_00ff_00ff_00ff);
			}
			if self.bits <= 16 {
				word = halve(word, 16, 0x0000_ffff_0000_ffff);
			}
			halve(word, 32, 0xffff_ffff)
		};
		packed.iter().map(word_degree).sum()
	}

	/// Bits that a monomial shares with all its multiples, for ruling out divisors quickly. The
	/// mask of an lcm is the union of the masks.
	pub(crate) fn mask(&self, packed: &[u64]) -> u64 {
		let share = self.share;
		self.unpack(packed)
			.zip((0..).step_by(share as usize))
			.fold(0, |mask, (exponent, start)| mask | ((1u64 << exponent.min(share)) - 1).rotate_left(start))
	}

	/// For each variable, the lowest of its bits that the monomial's mask lacks. A mask with none of
	/// these lies within the monomial's.
	pub(crate) fn first_absent(&self, packed: &[u64]) -> u64 {
		let mask = self.mask(packed);
		!mask & (mask << 1 | self.first_bits)
	}

	pub(crate) fn sort_descending<'a>(&self, items: &mut [u32], monomial: &dyn Fn(u32) -> &'a [u64]) {
		if let SharedOrder::Other(_) = &self.order {
			return self.sort_unpacked(items, monomial);
		}
		let flip = if matches!(self.order, SharedOrder::Grevlex) { u64::MAX } else { 0 };
		let graded = self.order.is_graded();
		let degree = |i: u32| if graded { self.degree(monomial(i)) } else { 0 };
		let words = |i: u32| monomial(i).iter().map(move |word| word ^ flip);
		// Plain integers sort much faster. These hold the degree, the first word and the item.
		let key = |&i: &u32| {
			let head = match u32::try_from(degree(i)) {
				Ok(degree) => u128::from(degree) << 64 | u128::from(monomial(i)[0] ^ flip),
				Err(_) => u128::MAX,
			};
			!head << 32 | u128::from(i)
		};
		let mut keys = Vec::from_iter(items.iter().map(key));
		keys.sort_unstable();
		for ties in keys.chunk_by_mut(|a, b| a >> 32 == b >> 32) {
			ties.sort_unstable_by(|&a, &b| {
				let (a, b) = (a as u32, b as u32);
				degree(b).cmp(&degree(a)).then_with(|| words(b).cmp(words(a)))
			});
		}
		items.iter_mut().zip(keys).for_each(|(item, key)| *item = key as u32);
	}

	fn sort_unpacked<'a>(&self, items: &mut [u32], monomial: &dyn Fn(u32) -> &'a [u64]) {
		let n = self.variables();
		let Some(criteria) = self.order.criteria(0..n) else {
			let unpacked: Vec<u32> = items.iter().flat_map(|&i| self.unpack(monomial(i))).collect();
			let mut keyed: Vec<_> = items.iter().enumerate().map(|(at, &i)| (&unpacked[at * n..][..n], i)).collect();
			keyed.sort_unstable_by(|a, b| self.order.compare(b.0, a.0));
			return items.iter_mut().zip(keyed).for_each(|(item, (_, i))| *item = i);
		};
		let (mut keys, mut exponents) = (Vec::new(), Vec::new());
		for &item in &*items {
			exponents.clear();
			exponents.extend(self.unpack(monomial(item)));
			write_key(&criteria, &exponents, self.bits - 1, &mut keys);
		}
		let width = keys.len().checked_div(items.len()).unwrap_or(1);
		let mut keyed: Vec<_> = keys.chunks(width).zip(&*items).map(|(k, &i)| (k[0], k, i)).collect();
		keyed.sort_unstable_by(|a, b| (b.0, b.1).cmp(&(a.0, a.1)));
		items.iter_mut().zip(keyed).for_each(|(item, (.., i))| *item = i);
	}
}
