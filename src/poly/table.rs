//! A hash table that numbers packed monomials in the order of their arrival.

const EMPTY: u32 = u32::MAX;

pub(crate) struct MonomialTable {
    width: usize,
    words: Vec<u64>,
    /// At most a quarter full, so that the first probe nearly always decides.
    slots: Vec<u32>,
    shift: u32,
    len: u32,
}

impl MonomialTable {
    /// An empty table for monomials of `width` words.
    pub(crate) fn new(width: usize) -> Self {
        Self { width, words: Vec::new(), slots: vec![EMPTY; 256], shift: 64 - 8, len: 0 }
    }

    /// Keeps the room, unless far less of it was in use.
    pub(crate) fn clear(&mut self) {
        if self.slots.len() > 64 * self.len() {
            *self = Self::new(self.width);
        }
        self.words.clear();
        self.slots.fill(EMPTY);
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

    /// Appends to `out` the ids here of `factor` times each of `source`'s monomials `ids`.
    pub(crate) fn insert_products(
        &mut self,
        factor: &[u64],
        source: &Self,
        ids: &[u32],
        out: &mut Vec<u32>,
    ) {
        // A constant width lets the compiler keep the monomial in registers.
        macro_rules! with_width {
            ($width:expr) => {{
                let factor = &factor[..$width];
                out.extend(ids.iter().map(|&id| {
                    let monomial = &source.words[id as usize * $width..][..$width];
                    self.insert_words($width, |i| factor[i] + monomial[i])
                }))
            }};
        }
        match self.width {
            1 => with_width!(1),
            2 => with_width!(2),
            3 => with_width!(3),
            width => with_width!(width),
        }
    }

    #[inline(always)]
    fn first_slot(&self, width: usize, word: impl Fn(usize) -> u64) -> usize {
        let mix = |hash: u64, i| {
            let product = u128::from(hash ^ word(i)) * 0x9e37_79b9_7f4a_7c15;
            product as u64 ^ (product >> 64) as u64
        };
        ((0..width).fold(0, mix).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> self.shift) as usize
    }

    #[inline(always)]
    fn insert_words(&mut self, width: usize, word: impl Fn(usize) -> u64) -> u32 {
        let mut slot = self.first_slot(width, &word);
        loop {
            let id = self.slots[slot];
            if id == EMPTY {
                self.words.extend((0..width).map(&word));
                return self.occupy(slot);
            }
            let stored = &self.words[id as usize * width..][..width];
            if (0..width).fold(0, |differ, i| differ | stored[i] ^ word(i)) == 0 {
                return id;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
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
        self.slots = vec![EMPTY; self.slots.len() * 4];
        self.shift -= 2;
        for id in 0..self.len {
            let monomial = self.get(id);
            let mut slot = self.first_slot(self.width, |i| monomial[i]);
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = id;
        }
    }
}
