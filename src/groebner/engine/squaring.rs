//! Remainders of high powers by repeated squaring. Division would pass through every lower power.

use crate::Result;
use crate::field::Field;
use crate::poly::{Polynomial, degree};
use crate::work::TryVec;

const HIGH: u64 = 1024;

/// Whether `f` has so few terms for its degree that each is worth its own squarings.
pub(crate) fn is_sparse_and_high<F: Field>(f: &Polynomial<F>) -> bool {
	f.monomials().len() > 0 && f.monomials().map(degree).max() >= Some(HIGH.max(64 * f.monomials().len() as u64))
}

/// The remainder of `f`, where `divide` gives those of polynomials that are nearly reduced.
pub(super) fn remainder<F: Field>(
	f: &Polynomial<F>,
	divide: impl Fn(&[Polynomial<F>]) -> Result<Vec<Polynomial<F>>>,
) -> Result<Polynomial<F>> {
	let (ring, one) = (f.ring(), f.ring().field().one());
	let largest = f.monomials().flatten().copied().max().unwrap_or(0);
	let mut powers = vec![ring.one(); f.monomials().len()];
	for bit in (0..u32::BITS - largest.leading_zeros()).rev() {
		let doubled = |(power, monomial): (&Polynomial<F>, &[u32])| {
			let odd: Vec<_> = monomial.iter().map(|exponent| exponent >> bit & 1).collect();
			power.pow(2)?.times_term(&one, &odd)
		};
		powers = divide(&powers.iter().zip(f.monomials()).map(doubled).try_vec()?)?;
	}
	Ok(ring.sum(powers.iter().zip(f.coefficients()).map(|(power, c)| power.scaled(c))))
}
