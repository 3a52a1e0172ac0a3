//! How a system over Q changes modulo primes.

use num_bigint::BigUint;

use super::System;
use crate::field::{Field, PrimeField, Rationals};
use crate::poly::order::{SharedOrder, TermOrder};
use crate::work::parallel;
use crate::{Proof, Result};

/// What a sweep compares. It is that of the equations' ideal, saturated by the inequations.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Invariants {
	/// The dimension; `None` if there is no solution.
	pub dimension: Option<usize>,
	/// The degree. In dimension 0 it counts the solutions with their multiplicities.
	pub degree: BigUint,
	/// The exponents of the leading terms of the reduced basis, in increasing order.
	pub leading_monomials: Vec<Vec<u32>>,
}

/// The outcome of [`System::sweep_primes`]. The primes that it does not list behave like Q.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sweep {
	/// The invariants over Q.
	pub generic: Invariants,
	/// Each prime at which they are different, with what they are there.
	pub changes: Vec<(u64, Invariants)>,
	/// The primes that divide a denominator, so that the system has no image.
	pub undefined: Vec<u64>,
	/// What all this rests on.
	pub proof: Proof,
}

fn invariants<F: Field>(system: &System<F>, order: &SharedOrder) -> Result<Invariants> {
	let graded = system.closure()?;
	let (series, basis) = (graded.series()?, graded.convert(order.clone())?);
	let leading_monomials = basis.polynomials().iter().map(|g| g.monomial(0).to_vec()).collect();
	Ok(Invariants { dimension: series.dimension(), degree: series.degree(), leading_monomials })
}

impl System<Rationals> {
	/// Finds those of `primes` at which the dimension, the degree or the leading terms in `order` are not
	/// as over Q. The primes are worked on in parallel, so there must be finitely many.
	///
	/// ```
	/// use chardec::{PolyRing, field::{PrimeField, Rationals}, order::Grevlex};
	///
	/// let system = PolyRing::new(Rationals, ["x", "y"])?.system(["x + 2*y = 1/3", "x - 5*y = 0"])?;
	/// let sweep = system.sweep_primes((2..100).flat_map(PrimeField::new), Grevlex)?;
	/// assert_eq!((sweep.changes[0].0, sweep.changes[0].1.dimension), (7, None));
	/// assert_eq!((sweep.changes.len(), sweep.undefined), (1, vec![3]));
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn sweep_primes(&self, primes: impl IntoIterator<Item = PrimeField>, order: impl TermOrder) -> Result<Sweep> {
		let order = SharedOrder::new(order);
		let mut primes = primes.into_iter().peekable();
		let (mut changes, mut undefined) = (Vec::new(), Vec::new());
		let (generic, proof) = self.ideal().proved(|| {
			let generic = invariants(self, &order)?;
			// In batches, so that memory does not grow with the number of primes.
			while primes.peek().is_some() {
				let batch: Vec<_> = primes.by_ref().take(256).collect();
				let images =
					parallel::try_map(&batch, |&field| self.reduce_mod(field).map(|image| invariants(&image, &order)).transpose())?;
				for (field, image) in batch.iter().zip(images) {
					match image {
						None => undefined.push(field.modulus()),
						Some(image) if image != generic => changes.push((field.modulus(), image)),
						Some(_) => {}
					}
				}
			}
			Ok(generic)
		})?;
		Ok(Sweep { generic, changes, undefined, proof })
	}
}
