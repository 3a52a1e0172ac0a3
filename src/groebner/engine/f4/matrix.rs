//! Symbolic preprocessing: the shape of a matrix, without its coefficients.

use std::ops::Range;
use std::sync::Arc;

use super::skeleton::Skeleton;
use crate::Error;
use crate::poly::Support;
use crate::poly::packed::Packing;
use crate::poly::table::MonomialTable;
use crate::work::{check_cancelled, spend, stored_fields};

/// A monomial multiple of a polynomial, which lends it its coefficients. A row that is shorter than
/// its source leaves out the leading term.
#[derive(Clone, Copy)]
pub(in crate::groebner::engine) struct Row {
    start: usize,
    length: u32,
    pub(super) source: u32,
}

/// Column `i` has the monic pivot `pivots[i]`, stored without its leading term. The pivot columns
/// and the other columns each run by decreasing monomial.
#[derive(Default)]
pub(in crate::groebner::engine) struct Matrix {
    pub(super) pivots: Vec<Row>,
    /// The rows to reduce.
    pub(super) rows: Vec<Row>,
    entries: Vec<u32>,
    width: usize,
}

stored_fields!(Row { start, length, source });
stored_fields!(Matrix { pivots, rows, entries, width });

impl Matrix {
    /// The columns that have no known pivot.
    pub(super) fn free_columns(&self) -> Range<usize> {
        self.pivots.len()..self.width()
    }

    pub(super) fn width(&self) -> usize {
        self.width
    }

    pub(super) fn size(&self) -> u64 {
        (self.entries.len() + self.width) as u64
    }

    #[inline]
    pub(super) fn columns(&self, row: Row) -> &[u32] {
        &self.entries[row.start..][..row.length as usize]
    }

    pub(super) fn into_storage(self) -> Vec<u32> {
        self.entries
    }

    /// Some rows with only the pivots and columns that they can reach, and each column's new number.
    pub(super) fn restricted(&self, rows: impl Iterator<Item = Row> + Clone) -> (Self, Vec<u32>) {
        let (mut reached, mut length) = (vec![false; self.width], 0);
        let mut reach = |reached: &mut [bool], row: Row| {
            length += row.length as usize;
            self.columns(row).iter().for_each(|&column| reached[column as usize] = true);
        };
        rows.clone().for_each(|row| reach(&mut reached, row));
        let mut pivots = Vec::new();
        for (column, &pivot) in self.pivots.iter().enumerate() {
            if reached[column] {
                reach(&mut reached, pivot);
                pivots.push(pivot);
            }
        }
        let mut width = 0;
        let mut number = |&reached: &bool| {
            width += u32::from(reached);
            width.wrapping_sub(1)
        };
        let numbers: Vec<u32> = reached.iter().map(&mut number).collect();
        let mut entries = Vec::with_capacity(length);
        let mut copy = |row: Row| {
            let start = entries.len();
            entries.extend(self.columns(row).iter().map(|&column| numbers[column as usize]));
            Row { start, ..row }
        };
        let (rows, pivots) =
            (rows.map(&mut copy).collect(), pivots.into_iter().map(&mut copy).collect());
        (Self { pivots, rows, entries, width: width as usize }, numbers)
    }
}

/// The monomial of each column of a matrix.
pub(super) struct Columns {
    table: MonomialTable,
    ids: Vec<u32>,
    pivots: usize,
}

impl Columns {
    pub(super) fn monomial(&self, column: u32) -> &[u64] {
        self.table.get(self.ids[column as usize])
    }

    pub(super) fn exponents<'a>(
        &'a self,
        packing: &'a Packing,
        leads: impl Iterator<Item = &'a [u64]>,
    ) -> Exponents {
        let free = self.ids[self.pivots..].iter().map(|&id| self.table.get(id));
        let table: Vec<u32> =
            free.chain(leads).flat_map(|monomial| packing.unpack(monomial)).collect();
        let free = self.pivots as u32..self.ids.len() as u32;
        Exponents { table: table.into(), free, variables: packing.variables() }
    }
}

/// The unpacked monomials of the columns that have no pivot, and then some leading terms.
pub(super) struct Exponents {
    table: Arc<Vec<u32>>,
    free: Range<u32>,
    variables: usize,
}

impl Exponents {
    pub(super) fn support(&self, lead: Option<u32>, columns: &[u32]) -> Support {
        let columns =
            lead.map(|lead| self.free.end + lead).into_iter().chain(columns.iter().copied());
        Support::picked(&self.table, self.variables, columns.map(|c| c - self.free.start).collect())
    }
}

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
    Cancelled,
}

pub(super) struct Builder<'a> {
    skeleton: &'a Skeleton,
    table: MonomialTable,
    /// By monomial id.
    pivots: Vec<Option<Row>>,
    rows: Vec<Row>,
    entries: Vec<u32>,
    factor: Vec<u64>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(skeleton: &'a Skeleton, mut storage: Vec<u32>) -> Self {
        let width = skeleton.packing.words();
        storage.clear();
        Self {
            skeleton,
            table: MonomialTable::new(width),
            pivots: Vec::new(),
            rows: Vec::new(),
            entries: storage,
            factor: vec![0; width],
        }
    }

    /// `self.factor` times `source`, without its first `skip` terms.
    fn row(&mut self, source: u32, skip: usize) -> Row {
        let (start, ids) = (self.entries.len(), &self.skeleton.support(source)[skip..]);
        spend(100 + (8 + 3 * self.factor.len() as u64) * ids.len() as u64);
        self.table.insert_products(&self.factor, &self.skeleton.monomials, ids, &mut self.entries);
        Row { start, length: ids.len() as u32, source }
    }

    fn add_row(&mut self, source: u32, skip: usize) {
        let row = self.row(source, skip);
        self.rows.push(row);
    }

    pub(super) fn add_whole(&mut self, source: u32) {
        self.factor.fill(0);
        self.add_row(source, 0);
    }

    pub(super) fn add_tail(&mut self, source: u32) {
        self.factor.fill(0);
        self.add_row(source, 1);
    }

    /// Adds the multiple of `source` that leads with `lead`; the first such row is the pivot.
    pub(super) fn add_multiple(&mut self, source: u32, lead: &[u64]) {
        let id = self.table.insert(lead);
        self.aim(source, id);
        if self.has_pivot(id) { self.add_row(source, 0) } else { self.add_pivot(source, id) }
    }

    fn aim(&mut self, source: u32, target: u32) {
        let quotient = self.table.get(target).iter().zip(self.skeleton.lead(source));
        self.factor.iter_mut().zip(quotient).for_each(|(word, (a, b))| *word = a - b);
    }

    fn has_pivot(&self, id: u32) -> bool {
        self.pivots.get(id as usize).is_some_and(Option::is_some)
    }

    fn add_pivot(&mut self, source: u32, id: u32) {
        let row = self.row(source, 1);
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
            if self.entries.len() as u64 > allowance.min(MAX_ENTRIES)
                || self.table.len() > MAX_COLUMNS
            {
                return Err(Halt::TooLarge);
            }
            if id % 64 == 63 && check_cancelled().is_err() {
                return Err(Halt::Cancelled);
            }
            spend(250 + self.skeleton.active().len() as u64 / 2);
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
        Ok((
            Matrix { pivots, rows: self.rows, entries: self.entries, width: column_of.len() },
            columns,
        ))
    }
}
