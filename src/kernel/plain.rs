//! The kernel for any field: every operation is the field's own.

use rand::{Rng, rngs::SmallRng};

use super::Kernel;
use crate::Result;
use crate::field::{Field, invert};

pub(crate) struct PlainKernel<F>(pub(crate) F);

impl<F: Field> Kernel for PlainKernel<F> {
	type Scalar = F::Element;
	type Sum = F::Element;

	fn zero(&self) -> F::Element {
		self.0.zero()
	}

	fn one(&self) -> F::Element {
		self.0.one()
	}

	fn is_zero(&self, a: &F::Element) -> bool {
		self.0.is_zero(a)
	}

	fn negate(&self, a: &F::Element) -> F::Element {
		self.0.neg(a)
	}

	fn invert(&self, a: &F::Element) -> Result<F::Element> {
		invert(&self.0, a)
	}

	// Elements of an infinite field grow, and dense combinations would make that worse.
	fn random_bits(&self) -> u32 {
		self.0.size().map_or(0, |size| size.bits().clamp(1, 64) as u32 - 1)
	}

	fn random(&self, rng: &mut SmallRng) -> F::Element {
		self.0.nth(&(rng.random::<u64>() >> (64 - self.random_bits())).into())
	}

	fn blank(&self) -> F::Element {
		self.0.zero()
	}

	fn to_sum(&self, a: &F::Element) -> F::Element {
		a.clone()
	}

	fn add_product(&self, sum: &mut F::Element, a: &F::Element, b: &F::Element) {
		self.0.add_product(sum, a, b);
	}

	fn take(&self, sum: &mut F::Element) -> F::Element {
		std::mem::replace(sum, self.0.zero())
	}

	fn are_blank(&self, sums: &[F::Element]) -> bool {
		sums.iter().all(|sum| self.0.is_zero(sum))
	}
}
