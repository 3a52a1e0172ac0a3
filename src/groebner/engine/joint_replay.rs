//! Replaying a trace modulo several primes in one pass.
//!
//! For a single prime the vector lanes hold different rows, and many of their entries are zero. The images of one
//! row have their entries in the same columns.

use std::array::from_fn;

use super::f4::{Sparse, Trace};
use crate::field::PrimeField;
use crate::field::erased::Vector;
use crate::kernel::{PRIMES, SeveralPrimes};
use crate::poly::{Polynomial, Support};
use crate::simd::Simd;
use crate::{Error, Result};

/// One polynomial modulo each prime: the monomials, and the coefficients of each image, which may be zero.
pub(crate) type JointImages = (Support, [Vec<u64>; PRIMES]);

/// Replays on the images of one list of nonzero polynomials, which keep all their terms. `None` if one prime does not fit.
pub(crate) fn replay_jointly(
	trace: &Trace,
	fields: [PrimeField; PRIMES],
	images: &[Vec<Polynomial<PrimeField>>; PRIMES],
) -> Result<Option<impl ExactSizeIterator<Item = JointImages> + use<>>> {
	let Some(kernel) = SeveralPrimes::new(fields, Simd::best()) else { return Ok(None) };
	let joined = |(input, first): (usize, &Polynomial<PrimeField>)| {
		let scalar = |term| kernel.import(&from_fn(|i| images[i][input].coefficients()[term] as u32));
		let values = Vector::new((0..first.terms().len()).map(scalar).collect());
		Sparse { support: first.support().clone(), values }
	};
	let basis = match trace.replay(&kernel, images[0].iter().enumerate().map(joined).collect()) {
		Err(Error::NotAField(_)) => None,
		outcome => outcome?,
	};
	let parted = move |g: Sparse| {
		let residues = kernel.export_all(g.values.scalars());
		(g.support, from_fn(|i| residues.iter().map(|all| all[i].into()).collect()))
	};
	Ok(basis.map(|basis| basis.into_iter().map(parted)))
}
