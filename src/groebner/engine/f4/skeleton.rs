//! The monomials of all polynomials of a run, and which of those form the basis so far.

use crate::poly::Support;
use crate::poly::packed::Packing;
use crate::poly::table::MonomialTable;

pub(super) struct Skeleton {
    pub(super) packing: Packing,
    pub(super) monomials: MonomialTable,
    supports: Vec<Vec<u32>>,
    /// The degree that each polynomial would have in a homogenized run.
    sugars: Vec<u64>,
    /// The polynomials whose leading terms are minimal, oldest first, and those terms' masks.
    active: Vec<u32>,
    masks: Vec<u64>,
}

impl Skeleton {
    pub(super) fn new(packing: Packing) -> Self {
        let monomials = MonomialTable::new(packing.words());
        Self {
            packing,
            monomials,
            supports: Vec::new(),
            sugars: Vec::new(),
            active: Vec::new(),
            masks: Vec::new(),
        }
    }

    pub(super) fn intern(&mut self, monomial: &[u64]) -> u32 {
        self.monomials.insert(monomial)
    }

    pub(super) fn push(&mut self, support: Vec<u32>, sugar: u64) -> u32 {
        let lead_degree =
            support.first().map_or(0, |&lead| self.packing.degree(self.monomials.get(lead)));
        self.supports.push(support);
        self.sugars.push(sugar.max(lead_degree));
        self.supports.len() as u32 - 1
    }

    pub(super) fn push_exponents(&mut self, support: &Support, terms: usize) {
        let (n, mut packed, mut sugar) =
            (self.packing.variables(), vec![0; self.packing.words()], 0);
        let intern = |term: usize| {
            self.packing.pack(support.monomial(term, n), &mut packed);
            sugar = sugar.max(self.packing.degree(&packed));
            self.monomials.insert(&packed)
        };
        let ids = (0..terms).map(intern).collect();
        self.push(ids, sugar);
    }

    pub(super) fn support(&self, polynomial: u32) -> &[u32] {
        &self.supports[polynomial as usize]
    }

    #[inline]
    pub(super) fn lead(&self, polynomial: u32) -> &[u64] {
        self.monomials.get(self.supports[polynomial as usize][0])
    }

    pub(super) fn sugar(&self, polynomial: u32) -> u64 {
        self.sugars[polynomial as usize]
    }

    pub(super) fn active(&self) -> &[u32] {
        &self.active
    }

    /// Makes `new` part of the basis, in place of those whose leading terms it divides.
    pub(super) fn activate(&mut self, new: u32) {
        let mask = self.packing.mask(self.lead(new));
        for i in (0..self.active.len()).rev() {
            if mask & !self.masks[i] == 0
                && self.packing.divides(self.lead(new), self.lead(self.active[i]))
            {
                self.active.remove(i);
                self.masks.remove(i);
            }
        }
        self.activate_beside(new);
    }

    /// Makes `new` part of the basis, and removes no other element.
    pub(super) fn activate_beside(&mut self, new: u32) {
        self.active.push(new);
        self.masks.push(self.packing.mask(self.lead(new)));
    }

    /// Activates the minimal ones among the first `count` polynomials.
    pub(super) fn activate_known(&mut self, count: usize) {
        for polynomial in 0..count as u32 {
            if self.reducer(self.lead(polynomial)).is_none() {
                self.activate(polynomial);
            }
        }
    }

    /// A polynomial of the basis whose leading term divides `monomial`.
    pub(super) fn reducer(&self, monomial: &[u64]) -> Option<u32> {
        const CHUNK: usize = 16;
        let absent = !self.packing.mask(monomial);
        let chunks = self.masks.chunks(CHUNK).zip(self.active.chunks(CHUNK));
        // Most chunks hold no candidate, and a test without branches passes over them faster.
        chunks
            .filter(|(masks, _)| masks.iter().fold(false, |any, mask| any | (mask & absent == 0)))
            .flat_map(|(masks, active)| masks.iter().zip(active))
            .find(|&(mask, &i)| mask & absent == 0 && self.packing.divides(self.lead(i), monomial))
            .map(|(_, &i)| i)
    }
}
