//! Finding the useful rows of a degree from their top forms, which are far shorter than the rows.

use super::builder::{Builder, Halt};
use super::linear::Elimination;
use super::pairs::Pairs;
use super::skeleton::Skeleton;
use crate::field::erased::Vector;
use crate::groebner::engine::any_kernel::AnyKernel;

/// The multiple of a polynomial that has this leading term.
type Multiple = (u32, Vec<u64>);

/// The polynomials of a run in which no degree has fallen, each cut to the terms of its greatest degree.
pub(super) struct TopForms<'a> {
	skeleton: &'a Skeleton,
	values: Vec<Vector>,
}

impl<'a> TopForms<'a> {
	/// `None` unless they are much shorter than the whole polynomials.
	pub(super) fn of(skeleton: &'a Skeleton, whole: &[Vector]) -> Option<Self> {
		let top: usize = skeleton.active().iter().map(|&g| skeleton.top_terms(g)).sum();
		let all: usize = skeleton.active().iter().map(|&g| whole[g as usize].len()).sum();
		let cut = |(g, values): (u32, &Vector)| values.prefix(skeleton.top_terms(g));
		(5 * top < 3 * all).then(|| Self { skeleton, values: (0..).zip(whole).map(cut).collect() })
	}

	/// `rank` rows of this degree whose remainders are independent, unless it finds fewer.
	pub(super) fn useful_rows(
		&self,
		kernel: &dyn AnyKernel,
		pairs: &Pairs,
		degree: u64,
		rank: usize,
		allowance: u64,
	) -> Result<Option<Vec<Multiple>>, Halt> {
		let mut builder = Builder::new(self.skeleton, None, Vec::new()).of_top_forms();
		pairs.select(degree, self.skeleton, &mut builder, Builder::add_to_reduce);
		let (mut matrix, columns) = builder.symbolic_preprocessing(allowance)?;
		matrix.sort_rows();
		let rows = Elimination::new(kernel, &matrix, &self.values).independent_rows(rank)?;
		let lead = |row| columns.monomial(matrix.columns(row)[0]).to_vec();
		Ok((rows.len() == rank).then(|| rows.iter().map(|&row| (row.source, lead(row))).collect()))
	}
}
