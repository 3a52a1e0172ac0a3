//! The maximal minors of a matrix of polynomials, by Laplace's expansion with each smaller minor found once.

use std::collections::BTreeMap;

use super::{PolyRing, Polynomial};
use crate::Result;
use crate::field::Field;
use crate::work::check_cancelled;

/// The maximal minors that are not zero, each under its columns.
#[derive(Clone)]
pub(crate) struct Minors<F: Field>(pub(crate) BTreeMap<Vec<usize>, Polynomial<F>>);

impl<F: Field> Minors<F> {
	pub(crate) fn of_no_rows(ring: &PolyRing<F>) -> Self {
		Self([(Vec::new(), ring.one())].into())
	}

	/// With one more row, the last.
	pub(crate) fn with_row(&self, row: &[Polynomial<F>]) -> Result<Self> {
		let mut larger = BTreeMap::<Vec<usize>, Polynomial<F>>::new();
		for (columns, minor) in &self.0 {
			check_cancelled()?;
			for (column, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
				let Err(place) = columns.binary_search(&column) else { continue };
				let key = [&columns[..place], &[column], &columns[place..]].concat();
				let (sum, product) = (larger.entry(key).or_insert_with(|| entry.ring().zero()), entry.times(minor)?);
				*sum = if (columns.len() - place) % 2 == 0 { sum.plus(&product) } else { sum.minus(&product) };
			}
		}
		larger.retain(|_, minor| !minor.is_zero());
		Ok(Self(larger))
	}

	pub(crate) fn polynomials(&self) -> Vec<Polynomial<F>> {
		self.0.values().cloned().collect()
	}
}
