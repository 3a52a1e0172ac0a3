//! Taking the monomials of a row from the previous matrix.
//!
//! Most rows were in that matrix too, or are a variable times one that was. Each of its columns is multiplied by a
//! variable just once, and so a row costs no search in a hash table for each of its terms.

use super::matrix::{Columns, Matrix};
use crate::poly::packed::Packing;
use crate::poly::table::{ABSENT, MonomialTable};
use crate::work::spend;

/// Whether a matrix and its products with the variables are small enough to be held beside the next matrix.
pub(super) fn is_worth_keeping(matrix: &Matrix, variables: usize) -> bool {
	const ROOM: usize = 1 << 22;
	matrix.stored_entries() + matrix.width() * (variables + 1) <= ROOM
}

pub(super) struct Precedent<'a> {
	packing: &'a Packing,
	matrix: &'a Matrix,
	columns: &'a Columns,
	/// For each variable and lastly for 1, the new id of its product with each column. Filled as needed.
	products: Vec<Vec<u32>>,
	key: Vec<u64>,
	unit: Vec<u64>,
}

impl<'a> Precedent<'a> {
	pub(super) fn new(packing: &'a Packing, matrix: &'a Matrix, columns: &'a Columns) -> Self {
		let products = vec![Vec::new(); packing.variables() + 1];
		Self { packing, matrix, columns, products, key: Vec::new(), unit: vec![0; packing.words()] }
	}

	/// Looks for this multiple of a family in the old matrix, or for its quotient by a variable. Sets `self.unit` to
	/// the divisor, and gives the divisor's place in `self.products` and the old row's columns.
	fn find(&mut self, (factor, family): (&[u64], u32)) -> Option<(usize, &'a [u32])> {
		let variables = self.packing.unpack(factor).enumerate().filter(|&(_, e)| e > 0);
		for variable in [None].into_iter().chain(variables.map(|(variable, _)| Some(variable))) {
			spend(30);
			self.unit.fill(0);
			variable.inspect(|&variable| self.packing.multiply_by(&mut self.unit, variable));
			self.key.clear();
			self.key.extend(factor.iter().zip(&self.unit).map(|(a, b)| a - b).chain([family.into()]));
			if let Some(multiple) = self.columns.layout.keys.find(&self.key) {
				let known = self.columns.layout.known[multiple as usize].clone();
				return Some((variable.unwrap_or(self.packing.variables()), self.matrix.entries(known)));
			}
		}
		None
	}

	/// Fills `ids` with the monomials of a multiple of a family, of which the final `last` are left out. It works from the
	/// end, as far as the old row goes, and says how many at the start remain unfilled.
	pub(super) fn fill(&mut self, multiple: (&[u64], u32), last: usize, ids: &mut [u32], table: &mut MonomialTable) -> usize {
		let Some((place, old)) = self.find(multiple) else { return ids.len() };
		let old = &old[..old.len().saturating_sub(last)];
		let count = old.len().min(ids.len());
		let (left, products) = (ids.len() - count, &mut self.products[place]);
		spend(3 * count as u64);
		products.resize(self.columns.count(), ABSENT);
		let products = &mut products[..];
		for (id, &column) in ids[left..].iter_mut().zip(&old[old.len() - count..]) {
			let product = &mut products[column as usize];
			if *product == ABSENT {
				*product = table.insert_product(&self.unit, self.columns.monomial(column));
			}
			*id = *product;
		}
		left
	}
}
