//! A few dense rows, reduced together. This is the part of F4 that is compiled for each kernel.

use std::ops::Range;

use rand::{SeedableRng, rngs::SmallRng};

use super::matrix::Matrix;
use super::row::{Row, SparseRow};
use crate::Result;
use crate::field::erased::Vector;
use crate::kernel::{DenseEchelon, Kernel};
use crate::work::{check_cancelled, spend};

/// What the lanes of a block are filled with.
#[derive(Clone, Copy)]
pub(in crate::groebner::engine) enum Batch<'a> {
	Rows(&'a [Row]),
	/// Each lane gets a random combination of all rows.
	Combinations {
		of: &'a [Row],
		seed: u64,
	},
}

/// The monic rows that have been found to lead in columns without a known pivot.
pub(in crate::groebner::engine) struct NewPivots {
	pub(super) rows: Vec<SparseRow>,
	row_of: Vec<u32>,
	/// The leading columns, sorted.
	pub(super) leads: Vec<usize>,
}

impl NewPivots {
	pub(super) fn none(width: usize) -> Self {
		Self { rows: Vec::new(), row_of: vec![0; width], leads: Vec::new() }
	}

	pub(super) fn add(&mut self, row: SparseRow) {
		let lead = row.columns[0] as usize;
		self.row_of[lead] = self.rows.len() as u32;
		self.leads.insert(self.leads.partition_point(|&other| other < lead), lead);
		self.rows.push(row);
	}

	fn tail<S: 'static>(&self, lead: usize) -> Entries<'_, S> {
		let row = &self.rows[self.row_of[lead] as usize];
		(&row.columns[1..], &row.values.scalars()[1..])
	}
}

/// A [`Block`] of any kernel. Taking its rows out leaves it blank.
pub(in crate::groebner::engine) trait AnyBlock: Send {
	/// Fills the block, and clears the columns of the matrix's known pivots.
	fn load_reduced(&mut self, batch: Batch) -> Result<()>;
	/// Fills the block with the pivots that have these leading columns, without their leading terms.
	fn load_tails(&mut self, pivots: &NewPivots, leads: &[usize]);
	fn reduce_by(&mut self, pivots: &NewPivots) -> Result<()>;
	/// One row for each lane in use. It starts with a 1 if it is given a leading column.
	fn take_rows(&mut self, leads: &[Option<u32>]) -> Vec<SparseRow>;
	/// Each lane that is independent of those before it, monic and with a leading column of its own.
	fn take_independent(&mut self, lanes: usize) -> Result<Vec<(usize, SparseRow)>>;
	/// The first rows whose remainders are independent of the pivots and of each other, one for each lane unless
	/// there are fewer, and how many rows that has settled. Over q elements, a row is missed with a chance of about 1/q.
	fn pick_independent(&self, rows: &[Row], pivots: &NewPivots, seed: u64) -> Result<(Vec<Row>, usize)>;
}

/// The columns and values of a sparse row.
type Entries<'a, S> = (&'a [u32], &'a [S]);

/// `K::LANES` rows of a matrix, interleaved by column.
pub(in crate::groebner::engine) struct Block<'a, K: Kernel> {
	kernel: &'a K,
	matrix: &'a Matrix,
	/// The coefficients of the sources of the matrix's rows.
	values: Vec<&'a [K::Scalar]>,
	storage: Vec<K::Sum>,
	/// The part of the storage in use, which starts on a cache line.
	used: Range<usize>,
}

/// What was left in a block: `K::LANES` values for each column that has any.
struct Residual<K: Kernel> {
	columns: Vec<u32>,
	values: Vec<K::Scalar>,
}

fn typed<S: 'static>(values: &[Vector]) -> Vec<&[S]> {
	values.iter().map(Vector::scalars).collect()
}

impl<'a, K: Kernel> Block<'a, K> {
	pub(in crate::groebner::engine) fn new(kernel: &'a K, matrix: &'a Matrix, values: &'a [Vector]) -> Self {
		let storage = vec![kernel.blank(); (matrix.width() + 1) * K::LANES];
		let start = storage.as_ptr().align_offset(64).min(K::LANES);
		let used = start..start + matrix.width() * K::LANES;
		Self { kernel, matrix, values: typed(values), storage, used }
	}

	fn sums(&mut self) -> &mut [K::Sum] {
		&mut self.storage[self.used.clone()]
	}

	#[inline]
	fn entries(&self, row: Row) -> Entries<'a, K::Scalar> {
		let (columns, values) = (self.matrix.columns(row), self.values[row.source as usize]);
		(columns, &values[values.len() - columns.len()..])
	}

	fn load(&mut self, lane: usize, (columns, values): Entries<K::Scalar>) {
		let (kernel, sums) = (self.kernel, self.sums());
		for (&column, value) in columns.iter().zip(values) {
			sums[column as usize * K::LANES + lane] = kernel.to_sum(value);
		}
	}

	fn add(&mut self, factors: &[K::Scalar], (columns, values): Entries<K::Scalar>) {
		spend(10 + K::ENTRY_COST * columns.len() as u64);
		self.kernel.scatter(self.sums(), factors, columns, [values]);
	}

	/// Empties one column into `values`, unless it is all zero. Negated, they are the factors of its pivot.
	#[inline(always)]
	fn take(&mut self, column: usize, values: &mut [K::Scalar], negated: bool) -> bool {
		let (kernel, cell) = (self.kernel, &mut self.sums()[column * K::LANES..][..K::LANES]);
		!kernel.are_blank(cell) && kernel.take_cell(cell, &mut values[..K::LANES], negated)
	}

	/// Clears the columns of the matrix's known pivots.
	fn sweep_in_bundles(&mut self) {
		let (matrix, bundles) = (self.matrix, self.matrix.bundles());
		spend(3 * matrix.pivots.len() as u64);
		let mut factors = vec![self.kernel.zero(); K::LANES];
		let mut waiting = vec![(Vec::new(), Vec::new()); bundles.slots];
		for (column, (&pivot, member)) in matrix.pivots.iter().zip(&bundles.memberships).enumerate() {
			let (own, (all_factors, tails)) = (pivot.length() - member.shared as usize, &mut waiting[member.slot as usize]);
			if self.take(column, &mut factors, true) {
				let (columns, values) = self.entries(pivot);
				if own > 0 {
					self.add(&factors, (&columns[..own], &values[..own]));
				}
				if member.shared > 0 {
					all_factors.extend_from_slice(&factors);
					tails.push(&values[own..]);
				}
			}
			if member.is_last && !tails.is_empty() {
				let columns = &matrix.columns(pivot)[own..];
				spend(10 + K::ENTRY_COST * (columns.len() * (1 + tails.len()) / 2) as u64);
				self.kernel.scatter_bundle(self.sums(), all_factors, columns, tails);
				all_factors.clear();
				tails.clear();
			}
		}
	}

	/// Clears the columns of monic pivots, which come in order and without their leading terms.
	fn sweep<'t>(
		&mut self,
		columns: impl ExactSizeIterator<Item = usize>,
		tail: impl Fn(&Self, usize) -> Entries<'t, K::Scalar>,
	) -> Result<()> {
		spend(3 * columns.len() as u64);
		let mut factors = vec![self.kernel.zero(); K::LANES];
		for column in columns {
			if self.take(column, &mut factors, true) {
				self.add(&factors, tail(self, column));
				// The elements of an infinite field can swell within one row.
				if K::LANES == 1 {
					check_cancelled()?;
				}
			}
		}
		Ok(())
	}

	fn drain(&mut self) -> Residual<K> {
		let most = self.matrix.free_columns().len();
		let mut residual = Residual { columns: Vec::with_capacity(most), values: Vec::with_capacity(most * K::LANES) };
		let mut cell = vec![self.kernel.zero(); K::LANES];
		for column in self.matrix.free_columns() {
			if self.take(column, &mut cell, false) {
				residual.columns.push(column as u32);
				residual.values.extend_from_slice(&cell[..K::LANES]);
			}
		}
		residual
	}
}

impl<K: Kernel> AnyBlock for Block<'_, K> {
	fn load_reduced(&mut self, batch: Batch) -> Result<()> {
		let (kernel, matrix) = (self.kernel, self.matrix);
		match batch {
			Batch::Rows(rows) => {
				for (lane, &row) in rows.iter().enumerate() {
					self.load(lane, self.entries(row));
				}
			}
			Batch::Combinations { of, seed } => {
				let mut rng = SmallRng::seed_from_u64(seed);
				let mut factors = vec![kernel.zero(); K::LANES];
				for &row in of {
					factors.fill_with(|| kernel.random(&mut rng));
					self.add(&factors, self.entries(row));
				}
			}
		}
		if const { K::GAINS_BY_BUNDLES } && matrix.bundles().slots > 0 {
			self.sweep_in_bundles();
			return Ok(());
		}
		self.sweep(0..matrix.pivots.len(), |block, column| block.entries(matrix.pivots[column]))
	}

	fn load_tails(&mut self, pivots: &NewPivots, leads: &[usize]) {
		for (lane, &lead) in leads.iter().enumerate() {
			self.load(lane, pivots.tail(lead));
		}
	}

	fn reduce_by(&mut self, pivots: &NewPivots) -> Result<()> {
		self.sweep(pivots.leads.iter().copied(), |_, lead| pivots.tail(lead))
	}

	fn take_rows(&mut self, leads: &[Option<u32>]) -> Vec<SparseRow> {
		let (residual, mut rows) = (self.drain(), Vec::with_capacity(leads.len()));
		for (lane, &lead) in leads.iter().enumerate() {
			rows.push(sparse(self.kernel, lead, &residual.columns, residual.lane(lane)));
		}
		rows
	}

	fn take_independent(&mut self, lanes: usize) -> Result<Vec<(usize, SparseRow)>> {
		let (kernel, residual) = (self.kernel, self.drain());
		let (mut echelon, mut rows) = (DenseEchelon::new(kernel), Vec::new());
		for lane in 0..lanes {
			let sums = residual.lane(lane).map(|value| kernel.to_sum(value)).collect();
			if echelon.insert(sums, residual.columns.len())?.is_none() {
				let (lead, tail) = &echelon.rows()[rows.len()];
				let (lead, columns) = (residual.columns[*lead], &residual.columns[lead + 1..]);
				rows.push((lane, sparse(kernel, Some(lead), columns, tail.iter())));
			}
		}
		Ok(rows)
	}

	/// A linear form that vanishes on all pivots has the same value on a row and on its remainder, so no row is reduced.
	/// Each lane's form is random on the columns without a pivot. Each pivot then fixes it on its own column, from right to left.
	fn pick_independent(&self, rows: &[Row], pivots: &NewPivots, seed: u64) -> Result<(Vec<Row>, usize)> {
		let (kernel, matrix, mut rng) = (self.kernel, self.matrix, SmallRng::seed_from_u64(seed));
		spend((2 * K::LANES * matrix.width()) as u64);
		let mut forms = vec![kernel.zero(); matrix.pivots.len() * K::LANES];
		forms.resize_with(matrix.width() * K::LANES, || kernel.random(&mut rng));
		let mut sums = vec![kernel.blank(); K::LANES];
		let project = |sums: &mut [K::Sum], forms: &[K::Scalar], (columns, values): Entries<_>| {
			spend(90 + K::ENTRY_COST * columns.len() as u64 / 2);
			kernel.project(sums, forms, columns, values);
		};
		let mut fix = |forms: &mut [K::Scalar], column: usize, tail| {
			project(&mut sums, forms, tail);
			kernel.take_cell(&mut sums, &mut forms[column * K::LANES..][..K::LANES], true);
		};
		pivots.leads.iter().rev().for_each(|&lead| fix(&mut forms, lead, pivots.tail(lead)));
		let (mut unfixed, mut echelon, mut picked) = (matrix.pivots.len(), DenseEchelon::new(kernel), Vec::new());
		for (place, &row) in rows.iter().enumerate() {
			check_cancelled()?;
			let first = matrix.columns(row).iter().fold(unfixed, |first, &own| first.min(own as usize));
			for column in (first..std::mem::replace(&mut unfixed, first)).rev() {
				fix(&mut forms, column, self.entries(matrix.pivots[column]));
			}
			let mut values = vec![kernel.blank(); K::LANES];
			project(&mut values, &forms, self.entries(row));
			if echelon.insert(values, K::LANES)?.is_none() {
				picked.push(row);
			}
			if picked.len() == K::LANES {
				return Ok((picked, place + 1));
			}
		}
		Ok((picked, rows.len()))
	}
}

impl<K: Kernel> Residual<K> {
	fn lane(&self, lane: usize) -> impl Iterator<Item = &K::Scalar> + Clone {
		self.values.chunks_exact(K::LANES).map(move |cell| &cell[lane])
	}
}

/// The nonzero ones of these entries, after a 1 in the column `lead` if there is one.
fn sparse<'a, K: Kernel>(kernel: &K, lead: Option<u32>, columns: &[u32], values: impl Iterator<Item = &'a K::Scalar> + Clone) -> SparseRow {
	let mut next = usize::from(lead.is_some());
	let length = next + values.clone().filter(|value| !kernel.is_zero(value)).count();
	let mut kept_columns = vec![lead.unwrap_or(0); length];
	let mut kept_values = vec![kernel.one(); length];
	// A zero is written too, and then overwritten. A branch on it could not be predicted.
	for (&column, value) in columns.iter().zip(values) {
		if next >= length {
			break;
		}
		(kept_columns[next], kept_values[next]) = (column, value.clone());
		next += usize::from(!kernel.is_zero(value));
	}
	SparseRow { columns: kept_columns, values: Vector::new(kept_values) }
}
