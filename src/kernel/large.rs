//! The choice of a kernel for a finite field whose elements fit neither a word nor a table.

use std::fmt::Debug;
use std::sync::Arc;

use super::arithmetic::{Byte, Componentwise, Word};
use super::bilinear::BilinearKernel;
use super::bilinear_algorithm::BilinearAlgorithm;
use super::long::LongKernel;
use super::words::FiniteExtension;
use super::{CarrylessKernel, Kernel, WideKernel};
use crate::field::erased::{AnyElement, AnyField};
use crate::field::{Field, Kind};
use crate::simd::Simd;
use crate::work::Recent;

/// Something that can be built on any kernel, given the conversions between the field's elements and its scalars.
pub(crate) trait OnKernel {
	type Built;

	fn build<K: Kernel<Scalar: Debug + PartialEq>>(
		&self,
		kernel: K,
		import: impl Fn(&K, &AnyElement) -> K::Scalar + Send + Sync + 'static,
		export: impl Fn(&K, K::Scalar) -> AnyElement + Send + Sync + 'static,
	) -> Self::Built;
}

/// `None` unless the field is a prime field of 65 to 576 bits, or an extension of a prime field up to that size.
pub(crate) fn on_large_field<B: OnKernel>(field: &AnyField, builder: &B) -> Option<B::Built> {
	if let Kind::BigPrime(..) = field.structure().kind {
		return wide::<B, 4>(field, builder).or_else(|| wide::<B, 9>(field, builder));
	}
	let extension = FiniteExtension::of(field)?;
	let of_fixed_size = if field.characteristic() == 2u8.into() {
		carryless::<B, 3, 6>(&extension, builder).or_else(|| carryless::<B, 4, 10>(&extension, builder))
	} else {
		let kernels = [
			bilinear::<B, Word, 4, 1>,
			bilinear::<B, Word, 4, 2>,
			bilinear::<B, Byte, 16, 3>,
			bilinear::<B, Word, 4, 4>,
			bilinear::<B, Byte, 16, 6>,
		];
		kernels.iter().find_map(|kernel| kernel(&extension, builder))
	};
	let long = |kernel| builder.build(kernel, LongKernel::import, LongKernel::export);
	of_fixed_size.or_else(|| LongKernel::new(extension, Simd::best()).map(long))
}

fn wide<B: OnKernel, const N: usize>(field: &AnyField, builder: &B) -> Option<B::Built> {
	let Kind::BigPrime(residues, map) = field.structure().kind else { return None };
	let (kernel, back) = (WideKernel::<N>::new(residues.modulus())?, map.clone());
	Some(builder.build(kernel, move |k, c| k.import(&map.forward(c)), move |k, c| back.backward(k.export(&c))))
}

fn carryless<B: OnKernel, const W: usize, const PARTS: usize>(field: &FiniteExtension, builder: &B) -> Option<B::Built> {
	let kernel = CarrylessKernel::<W, PARTS>::new(field.degree, &field.folding, Simd::best())?;
	let (source, target) = (field.clone(), field.clone());
	Some(builder.build(kernel, move |k, c| k.import(&source.words(c)), move |k, c| target.element(k.export(c).into())))
}

fn bilinear<B: OnKernel, A: Componentwise<C>, const C: usize, const M: usize>(field: &FiniteExtension, builder: &B) -> Option<B::Built> {
	static ALGORITHMS: Recent<(AnyField, usize), Option<Arc<BilinearAlgorithm>>> = Recent::new();
	A::new(field.field.characteristic().try_into().ok()?).filter(|_| 2 * field.degree <= C * M)?;
	let algorithm = ALGORITHMS.get(&(field.field.clone(), C * M), || BilinearAlgorithm::new(field, C * M).map(Arc::new))?;
	let kernel = BilinearKernel::<A, C, M>::new(&algorithm, Simd::best())?;
	Some(builder.build(kernel, BilinearKernel::import, |k, c| k.export(&c)))
}
