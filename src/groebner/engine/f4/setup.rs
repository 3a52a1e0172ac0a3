//! What a run of F4 and its replay both start from and end with.

use crate::Result;
use crate::field::Field;
use crate::field::erased::Vector;
use crate::groebner::engine::any_kernel::AnyKernel;
use crate::poly::order::{SharedOrder, TermOrder};
use crate::poly::packed::Packing;
use crate::poly::{PolyRing, Support, exponent_overflow};

/// A polynomial as the engine takes and gives it.
#[derive(Clone)]
pub(in crate::groebner::engine) struct Sparse<V = Vector> {
	pub(in crate::groebner::engine) support: Support,
	pub(in crate::groebner::engine) values: V,
}

/// All about a basis computation but its polynomials.
#[derive(Clone)]
pub(crate) struct Setup {
	pub(crate) variables: usize,
	pub(crate) order: SharedOrder,
	/// The number of inputs at the start that together are already a Gröbner basis.
	pub(crate) known: usize,
	/// For input that the smallest variable has homogenized, monomials whose ideal has the same Hilbert series.
	/// The result then leaves out the elements that are redundant when that variable is set to 1.
	pub(crate) same_series: Option<Vec<Vec<u32>>>,
	/// For syzygies: the variables from this one on stand for the coordinates of a module. Only leading terms in
	/// the same coordinate make a pair, and an element without any is a syzygy, which is just kept.
	pub(crate) first_coordinate: Option<usize>,
	/// Allows random combinations of rows.
	pub(crate) seed: Option<u64>,
	pub(crate) learn: bool,
}

impl Setup {
	pub(crate) fn of<F: Field>(ring: &PolyRing<F>) -> Self {
		let (variables, order) = (ring.arity(), ring.shared_order().clone());
		Self { variables, order, known: 0, same_series: None, first_coordinate: None, seed: None, learn: false }
	}

	/// Whether the run is for an ideal in a graded order, and knows nothing beforehand.
	pub(super) fn is_plain_and_graded(&self) -> bool {
		let is_plain = self.known == 0 && self.same_series.is_none() && self.first_coordinate.is_none();
		is_plain && self.order.is_graded()
	}
}

pub(super) fn narrowest_packing(setup: &Setup, supports: &[&Support]) -> Result<Packing> {
	let largest_in = |support: &&Support| support.exponents().iter().fold(0, |a, &b| a.max(b));
	let largest = supports.iter().map(largest_in).max().unwrap_or(0);
	Packing::new(setup.variables, &setup.order, largest.into()).ok_or_else(exponent_overflow)
}

/// The inputs' coefficients, with those of the known basis made monic to serve as pivots.
pub(super) fn starting_values(kernel: &dyn AnyKernel, mut values: Vec<Vector>, known: usize) -> Result<Vec<Vector>> {
	values[..known].iter_mut().try_for_each(|row| kernel.make_monic(row))?;
	Ok(values)
}

pub(super) fn with_leading_ones(kernel: &dyn AnyKernel, supports: Vec<Support>, tails: Vec<Vector>) -> Vec<Sparse> {
	let join = |(support, mut values)| {
		kernel.prepend_one(&mut values);
		Sparse { support, values }
	};
	supports.into_iter().zip(tails).map(join).collect()
}
