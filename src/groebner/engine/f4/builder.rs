//! Symbolic preprocessing, which finds the rows and columns of a matrix.

use std::ops::Range;

use super::matrix::{Columns, Matrix};
use super::row::Row;
use super::skeleton::Skeleton;
use crate::Error;
use crate::poly::table::MonomialTable;
use crate::work::{check_cancelled, spend};

/// Beyond these, a matrix and its blocks would need more than about 16 GB.
const MAX_ENTRIES: u64 = 1 << 31;
const MAX_COLUMNS: usize = 1 << 24;

pub(crate) fn too_large() -> Error {
    Error::Limit(format!(
        "a matrix exceeds the limit of {MAX_COLUMNS} columns or {MAX_ENTRIES} entries"
    ))
}

/// Why a matrix was not built.
pub(super) enum Halt {
    /// An exponent outgrew the packing.
    Overflow,
    TooLarge,
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(super) struct Builder<'a> {
    skeleton: &'a Skeleton,
    /// Whether each polynomial stands for its top form.
    only_top_forms: bool,
    table: MonomialTable,
    /// By monomial id.
    pivots: Vec<Option<Row>>,
    rows: Vec<Row>,
    entries: Vec<u32>,
    /// The sum of the lengths of all rows, which may share their entries.
    size: u64,
    /// Numbers each multiple of a family by its factor and then the family.
    multiples: MonomialTable,
    /// For each multiple of a family, the entries that are known so far. There is room before them for the others.
    known: Vec<Range<usize>>,
    factor: Vec<u64>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(skeleton: &'a Skeleton, mut storage: Vec<u32>) -> Self {
        let width = skeleton.packing.words();
        storage.clear();
        Self {
            skeleton,
            only_top_forms: false,
            table: MonomialTable::new(width),
            pivots: Vec::new(),
            rows: Vec::new(),
            entries: storage,
            size: 0,
            multiples: MonomialTable::new(width + 1),
            known: Vec::new(),
            factor: vec![0; width],
        }
    }

    pub(super) fn of_top_forms(self) -> Self {
        Self { only_top_forms: true, ..self }
    }

    /// Appends `self.factor` times each of the skeleton's monomials to the entries.
    fn multiply(&mut self, ids: &[u32]) {
        // A large table is slower, since it leaves the caches.
        let cost = 8 + 3 * self.factor.len() + (self.table.len() >> 12).min(40);
        spend((cost * ids.len()) as u64);
        self.table.insert_products(&self.factor, &self.skeleton.monomials, ids, &mut self.entries);
    }

    /// `self.factor` times the tail of `source`.
    fn tail(&mut self, source: u32) -> Row {
        let tail = self.skeleton.tail(source);
        let family = self.skeleton.family(tail);
        let omitted = if self.only_top_forms { family.lower } else { 0 };
        let (list, length) =
            (&family.monomials[..family.monomials.len() - omitted], tail.length as usize - omitted);
        let ids = &list[list.len() - length..];
        spend(100);
        self.size += length as u64;
        if family.members == 1 {
            self.multiply(ids);
            return Row { start: self.entries.len() - length, length: length as u32, source };
        }
        self.factor.push(tail.family.into());
        let multiple = self.multiples.insert(&self.factor) as usize;
        self.factor.pop();
        if multiple == self.known.len() {
            self.entries.resize(self.entries.len() + list.len(), 0);
            self.known.push(self.entries.len()..self.entries.len());
        }
        let (known, end) = (self.known[multiple].clone(), self.entries.len());
        let start = known.end - length;
        if start < known.start {
            self.multiply(&ids[..known.start - start]);
            self.entries.copy_within(end.., start);
            self.entries.truncate(end);
            self.known[multiple].start = start;
        }
        Row { start, length: length as u32, source }
    }

    /// Adds `self.factor` times `source` as a row to reduce.
    fn add_row(&mut self, source: u32) {
        let lead = self.skeleton.lead_id(source);
        let is_alone = self.skeleton.family(self.skeleton.tail(source)).members == 1;
        let shared = (!is_alone).then(|| self.tail(source));
        let start = self.entries.len();
        self.multiply(lead.as_slice());
        match shared {
            Some(tail) => self.entries.extend_from_within(tail.start..tail.end()),
            None => _ = self.tail(source),
        }
        self.rows.push(Row { start, length: (self.entries.len() - start) as u32, source });
    }

    pub(super) fn add_whole(&mut self, source: u32) {
        self.factor.fill(0);
        self.add_row(source);
    }

    pub(super) fn add_tail(&mut self, source: u32) {
        self.factor.fill(0);
        let row = self.tail(source);
        self.rows.push(row);
    }

    /// Adds the multiple of `source` that leads with `lead`; the first such row is the pivot.
    pub(super) fn add_multiple(&mut self, source: u32, lead: &[u64]) {
        let id = self.table.insert(lead);
        self.aim(source, id);
        if self.has_pivot(id) { self.add_row(source) } else { self.add_pivot(source, id) }
    }

    /// Adds the multiple of `source` that leads with `lead` as a row, unless it will be the pivot there. Unlike with
    /// [`Self::add_multiple`], the remainder of this row does not depend on the other rows.
    pub(super) fn add_to_reduce(&mut self, source: u32, lead: &[u64]) {
        if self.skeleton.reducer(lead) != Some(source) {
            let id = self.table.insert(lead);
            self.aim(source, id);
            self.add_row(source);
        }
    }

    fn aim(&mut self, source: u32, target: u32) {
        let quotient = self.table.get(target).iter().zip(self.skeleton.lead(source));
        self.factor.iter_mut().zip(quotient).for_each(|(word, (a, b))| *word = a - b);
    }

    fn has_pivot(&self, id: u32) -> bool {
        self.pivots.get(id as usize).is_some_and(Option::is_some)
    }

    fn add_pivot(&mut self, source: u32, id: u32) {
        let row = self.tail(source);
        self.pivots.resize(self.table.len(), None);
        self.pivots[id as usize] = Some(row);
    }

    /// Gives every reducible monomial a pivot, within `allowance` entries, and sorts the columns.
    pub(super) fn symbolic_preprocessing(
        mut self,
        allowance: u64,
    ) -> Result<(Matrix, Columns), Halt> {
        let packing = &self.skeleton.packing;
        let mut id = 0;
        while (id as usize) < self.table.len() {
            if packing.overflowed(self.table.get(id)) {
                return Err(Halt::Overflow);
            }
            if self.size > allowance
                || self.entries.len() as u64 > MAX_ENTRIES
                || self.table.len() > MAX_COLUMNS
            {
                return Err(Halt::TooLarge);
            }
            if id % 64 == 63 {
                check_cancelled()?;
            }
            spend(200 + self.skeleton.cost_of_reducer());
            if !self.has_pivot(id)
                && let Some(source) = self.skeleton.reducer(self.table.get(id))
            {
                self.aim(source, id);
                self.add_pivot(source, id);
            }
            id += 1;
        }
        let (mut ids, mut free): (Vec<u32>, Vec<u32>) = (0..id).partition(|&id| self.has_pivot(id));
        packing.sort_descending(&mut ids, &|id| self.table.get(id));
        packing.sort_descending(&mut free, &|id| self.table.get(id));
        let pivots: Vec<Row> = ids.iter().filter_map(|&id| self.pivots[id as usize]).collect();
        ids.append(&mut free);
        let mut column_of = vec![0; ids.len()];
        ids.iter().enumerate().for_each(|(column, &id)| column_of[id as usize] = column as u32);
        self.entries.iter_mut().for_each(|entry| *entry = column_of[*entry as usize]);
        let columns = Columns { table: self.table, ids, pivots: pivots.len() };
        Ok((Matrix::new(pivots, self.rows, self.entries, column_of.len()), columns))
    }
}
