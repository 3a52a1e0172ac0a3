//! A matrix that multiplies many vectors.
//!
//! A *panel* is a few rows, stored column by column without the columns in which all are zero. Its sums
//! stay in registers while the matrix streams past once.

use super::Kernel;
use crate::work::{parallel, spend};

/// Below this many entries, waking another thread costs more than it saves.
const WORTH_SHARING: usize = 1 << 18;

pub(crate) struct PanelMatrix<S> {
	panels: Vec<Panel<S>>,
	entries: usize,
}

struct Panel<S> {
	height: usize,
	columns: Vec<u32>,
	values: Vec<S>,
}

type Rows<'a, S> = &'a mut dyn Iterator<Item = (Vec<u32>, Vec<S>)>;

/// The columns that occur, sorted. `place` gets the position of each among them.
fn union(supports: &[Vec<u32>], place: &mut [usize]) -> Vec<u32> {
	let mut columns = Vec::new();
	for &column in supports.iter().flatten() {
		if columns.get(place[column as usize]) != Some(&column) {
			place[column as usize] = columns.len();
			columns.push(column);
		}
	}
	columns.sort_unstable();
	columns.iter().enumerate().for_each(|(at, &column)| place[column as usize] = at);
	columns
}

impl<S: Clone + Send + Sync> PanelMatrix<S> {
	/// From the columns and values of rows. Those that are next to each other should have like columns.
	pub(crate) fn new<K: Kernel<Scalar = S>>(kernel: &K, width: usize, rows: Rows<S>) -> Self {
		Self::in_panels(K::PANEL_HEIGHT, kernel.zero(), width, rows)
	}

	fn in_panels(height: usize, zero: S, width: usize, rows: Rows<S>) -> Self {
		let (mut matrix, mut place) = (Self { panels: Vec::new(), entries: 0 }, vec![0; width]);
		loop {
			let (mut supports, mut group) = (Vec::new(), Vec::new());
			for (support, row) in (&mut *rows).take(height) {
				supports.push(support);
				group.push(row);
			}
			if group.is_empty() {
				return matrix;
			}
			let columns = union(&supports, &mut place);
			let mut values = vec![zero.clone(); columns.len() * height];
			for (lane, row) in group.into_iter().enumerate() {
				for (&column, value) in supports[lane].iter().zip(row) {
					values[place[column as usize] * height + lane] = value;
				}
			}
			matrix.entries += values.len();
			matrix.panels.push(Panel { height: supports.len(), columns, values });
		}
	}

	pub(crate) fn times<K: Kernel<Scalar = S>>(&self, kernel: &K, vector: &[S]) -> Vec<S> {
		let part = |panels: &[Panel<S>]| {
			let mut sums = vec![kernel.blank(); panels.len() * K::PANEL_HEIGHT];
			for (sums, panel) in sums.chunks_mut(K::PANEL_HEIGHT).zip(panels) {
				kernel.gather(sums, &panel.columns, &panel.values, vector);
			}
			kernel.take_vector(&mut sums[..panels.iter().map(|panel| panel.height).sum()])
		};
		spend(self.entries as u64 * K::ENTRY_COST / K::LANES as u64);
		let threads = parallel::threads().min(self.entries / WORTH_SHARING + 1);
		if threads == 1 {
			return part(&self.panels);
		}
		parallel::map(self.panels.chunks(self.panels.len().div_ceil(2 * threads)), part).concat()
	}

	/// Adds each row times its factor to `sums`.
	pub(crate) fn add_rows<K: Kernel<Scalar = S>>(&self, kernel: &K, factors: &[S], sums: &mut [K::Sum]) {
		spend(self.entries as u64 * K::ENTRY_COST / 2);
		for (panel, factors) in self.panels.iter().zip(factors.chunks(K::PANEL_HEIGHT)) {
			for (&column, values) in panel.columns.iter().zip(panel.values.chunks(K::PANEL_HEIGHT)) {
				let sum = &mut sums[column as usize];
				factors.iter().zip(values).for_each(|(a, b)| kernel.add_product(sum, a, b));
			}
		}
	}
}
