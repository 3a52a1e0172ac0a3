//! A hash table that numbers packed monomials in the order of their arrival.

/// Stands for a monomial that is not in the table.
pub(crate) const ABSENT: u32 = u32::MAX;

/// Compiles a loop for each of the usual widths, so that it keeps a monomial in registers.
macro_rules! with_constant_width {
	($any:expr, |$width:ident| $body:block) => {
		match $any {
			1 => {
				let $width: usize = 1;
				$body
			}
			2 => {
				let $width: usize = 2;
				$body
			}
			3 => {
				let $width: usize = 3;
				$body
			}
			$width => $body,
		}
	};
}

pub(crate) struct MonomialTable {
	width: usize,
	words: Vec<u64>,
	/// At most a quarter full, so that the first probe nearly always decides.
	slots: Vec<u32>,
	shift: u32,
	len: u32,
}

impl MonomialTable {
	pub(crate) fn new(width: usize) -> Self {
		Self { width, words: Vec::new(), slots: vec![ABSENT; 256], shift: 64 - 8, len: 0 }
	}

	/// Keeps the room, unless far less of it was in use.
	pub(crate) fn clear(&mut self) {
		if self.slots.len() > 64 * self.len() {
			*self = Self::new(self.width);
		}
		self.words.clear();
		self.slots.fill(ABSENT);
		self.len = 0;
	}

	pub(crate) fn len(&self) -> usize {
		self.len as usize
	}

	#[inline]
	pub(crate) fn get(&self, id: u32) -> &[u64] {
		&self.words[id as usize * self.width..][..self.width]
	}

	#[inline]
	pub(crate) fn insert(&mut self, monomial: &[u64]) -> u32 {
		self.insert_words(monomial.len(), |i| monomial[i])
	}

	#[inline(never)]
	pub(crate) fn insert_product(&mut self, a: &[u64], b: &[u64]) -> u32 {
		self.insert_words(a.len(), |i| a[i] + b[i])
	}

	pub(crate) fn find(&self, monomial: &[u64]) -> Option<u32> {
		self.probe(monomial.len(), |i| monomial[i]).ok()
	}

	/// Appends to `out` the ids here of `factor` times each of `source`'s monomials `ids`.
	pub(crate) fn insert_products(&mut self, factor: &[u64], source: &Self, ids: &[u32], out: &mut Vec<u32>) {
		let start = out.len();
		out.resize(start + ids.len(), ABSENT);
		self.write_products(factor, source, ids, &mut out[start..]);
	}

	/// Inserts `factor` times each of `source`'s monomials `ids`, and writes the products' ids to `out`.
	pub(crate) fn write_products(&mut self, factor: &[u64], source: &Self, ids: &[u32], out: &mut [u32]) {
		with_constant_width!(self.width, |width| {
			let factor = &factor[..width];
			for (found, &id) in out.iter_mut().zip(ids) {
				let monomial = &source.words[id as usize * width..][..width];
				*found = self.insert_words(width, |i| factor[i] + monomial[i]);
			}
		})
	}

	/// Looks up `factor` times each of `source`'s monomials `ids`, and writes the products' ids to `out`.
	/// A product that is not in the table gets [`ABSENT`]. True if all are there.
	pub(crate) fn find_products(&self, factor: &[u64], source: &Self, ids: &[u32], out: &mut [u32]) -> bool {
		with_constant_width!(self.width, |width| {
			let factor = &factor[..width];
			for (found, &id) in out.iter_mut().zip(ids) {
				let monomial = &source.words[id as usize * width..][..width];
				*found = self.probe(width, |i| factor[i] + monomial[i]).unwrap_or(ABSENT);
			}
		});
		!out.contains(&ABSENT)
	}

	#[inline(always)]
	fn first_slot(&self, width: usize, word: impl Fn(usize) -> u64) -> usize {
		let mix = |hash: u64, i| {
			let product = u128::from(hash ^ word(i)) * 0x9e37_79b9_7f4a_7c15;
			product as u64 ^ (product >> 64) as u64
		};
		((0..width).fold(0, mix).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> self.shift) as usize
	}

	/// The id of a monomial, or else the empty slot where it belongs.
	#[inline(always)]
	fn probe(&self, width: usize, word: impl Fn(usize) -> u64) -> Result<u32, usize> {
		let mut slot = self.first_slot(width, &word);
		loop {
			let id = self.slots[slot];
			if id == ABSENT {
				return Err(slot);
			}
			let stored = &self.words[id as usize * width..][..width];
			if (0..width).fold(0, |differ, i| differ | stored[i] ^ word(i)) == 0 {
				return Ok(id);
			}
			slot = (slot + 1) & (self.slots.len() - 1);
		}
	}

	#[inline(always)]
	fn insert_words(&mut self, width: usize, word: impl Fn(usize) -> u64) -> u32 {
		match self.probe(width, &word) {
			Ok(id) => id,
			Err(slot) => {
				self.words.extend((0..width).map(&word));
				self.occupy(slot)
			}
		}
	}

	fn occupy(&mut self, slot: usize) -> u32 {
		self.slots[slot] = self.len;
		self.len += 1;
		if self.len() * 4 > self.slots.len() {
			self.grow();
		}
		self.len - 1
	}

	#[cold]
	fn grow(&mut self) {
		self.slots = vec![ABSENT; self.slots.len() * 4];
		self.shift -= 2;
		for id in 0..self.len {
			let monomial = self.get(id);
			let mut slot = self.first_slot(self.width, |i| monomial[i]);
			while self.slots[slot] != ABSENT {
				slot = (slot + 1) & (self.slots.len() - 1);
			}
			self.slots[slot] = id;
		}
	}
}
