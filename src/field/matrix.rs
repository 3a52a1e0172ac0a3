//! Small square matrices, for changes of basis.

use super::Field;

/// A linear map, by the image of each basis vector.
#[derive(Clone)]
pub(crate) struct LinearMap<F: Field>(pub(crate) Vec<Vec<F::Element>>);

impl<F: Field> LinearMap<F> {
	/// Coordinates that `vector` lacks are zero.
	pub(crate) fn apply(&self, field: &F, vector: &[F::Element]) -> Vec<F::Element> {
		let entry = |j: usize| field.sum_of_products(vector.iter().zip(self.0.iter().map(|v| &v[j])));
		(0..self.0.len()).map(entry).collect()
	}

	/// By the elimination of Gauss and Jordan. `None` if there is no inverse.
	pub(crate) fn inverse(&self, field: &F) -> Option<Self> {
		let n = self.0.len();
		let unit = |i: usize| (0..n).map(move |j| if i == j { field.one() } else { field.zero() });
		let mut rows: Vec<Vec<_>> = (0..n).map(|i| self.0[i].iter().cloned().chain(unit(i)).collect()).collect();
		for column in 0..n {
			let place = (column..n).find(|&i| !field.is_zero(&rows[i][column]))?;
			rows.swap(column, place);
			let scale = field.inv(&rows[column][column])?;
			let pivot: Vec<_> = rows[column].iter().map(|c| field.mul(c, &scale)).collect();
			for row in rows.iter_mut().filter(|row| !field.is_zero(&row[column])) {
				let factor = field.neg(&row[column]);
				for (sum, c) in row.iter_mut().zip(&pivot).filter(|(_, c)| !field.is_zero(c)) {
					field.add_product(sum, &factor, c);
				}
			}
			rows[column] = pivot;
		}
		Some(Self(rows.into_iter().map(|mut row| row.split_off(n)).collect()))
	}
}
