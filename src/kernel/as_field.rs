//! A large finite field that computes with its kernel, and looks as it was written.
//!
//! The elements of such a field are big integers or lists of coordinates. A kernel has fixed limbs instead, and reduces a
//! whole sum of products once.

use std::fmt::{self, Debug};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::Kernel;
use super::large::{OnKernel, on_large_field};
use crate::field::erased::{AnyElement, AnyField};
use crate::field::galois::Packing;
use crate::field::{Bijection, Field, Kind, Structure, as_written};
use crate::work::{Recent, spend};

/// A field, and the map to it from another form of the same field.
pub(crate) type OtherForm = (AnyField, Bijection<AnyElement, AnyElement>);

/// Marks a field that computes with its kernel already.
struct IsKernelField;

/// The form of a finite field, other than a word prime, on which arithmetic is fastest.
pub(crate) fn fastest_form(field: &AnyField) -> OtherForm {
	/// From this degree on, packed coordinates multiply more slowly than the bilinear kernel.
	const HIGH: usize = 6;
	static FORMS: Recent<AnyField, Option<OtherForm>> = Recent::new();
	let on_kernel = || FORMS.get(field, || on_large_field(field, &AsField(field)).flatten());
	let other = match field.structure().kind {
		_ if field.attachment::<IsKernelField>().is_some() => None,
		Kind::Galois(packed, _) if packed.degree() >= HIGH && matches!(packed.packing(), Packing::Digits(_)) => on_kernel(),
		Kind::Galois(packed, map) => Some((AnyField::new(&packed), map.then(&AnyElement::erasure()))),
		Kind::BigPrime(..) | Kind::Algebraic(..) if field.size().is_some() => on_kernel(),
		_ => None,
	};
	other.unwrap_or_else(|| (field.clone(), Bijection::identity()))
}

struct AsField<'a>(&'a AnyField);

impl OnKernel for AsField<'_> {
	type Built = Option<OtherForm>;

	fn build<K: Kernel<Scalar: Debug + PartialEq>>(
		&self,
		kernel: K,
		import: impl Fn(&K, &AnyElement) -> K::Scalar + Send + Sync + 'static,
		export: impl Fn(&K, K::Scalar) -> AnyElement + Send + Sync + 'static,
	) -> Self::Built {
		let kernel = kernel.has_quick_single_products().then(|| Arc::new(kernel))?;
		let (there, back) = (kernel.clone(), kernel.clone());
		let map = Bijection::new(move |a| import(&there, a), move |a| export(&back, a));
		let field = KernelField { written: self.0.clone(), kernel, map: map.clone() };
		Some((AnyField::with_attachment(&field, IsKernelField), map.then(&AnyElement::erasure())))
	}
}

struct KernelField<K: Kernel> {
	written: AnyField,
	kernel: Arc<K>,
	map: Bijection<AnyElement, K::Scalar>,
}

impl<K: Kernel<Scalar: Debug + PartialEq>> Field for KernelField<K> {
	type Element = K::Scalar;

	fn zero(&self) -> K::Scalar {
		self.kernel.zero()
	}

	fn one(&self) -> K::Scalar {
		self.kernel.one()
	}

	fn is_zero(&self, a: &K::Scalar) -> bool {
		self.kernel.is_zero(a)
	}

	fn add(&self, a: &K::Scalar, b: &K::Scalar) -> K::Scalar {
		self.kernel.add(a, b)
	}

	fn neg(&self, a: &K::Scalar) -> K::Scalar {
		self.kernel.negate(a)
	}

	fn mul(&self, a: &K::Scalar, b: &K::Scalar) -> K::Scalar {
		self.sum_of_products([(a, b)].into_iter())
	}

	fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a K::Scalar, &'a K::Scalar)>) -> K::Scalar {
		let mut sum = self.kernel.blank();
		let count = pairs.map(|(a, b)| self.kernel.add_product(&mut sum, a, b)).count();
		spend((2 + count as u64) * K::ENTRY_COST);
		self.kernel.take(&mut sum)
	}

	fn inv(&self, a: &K::Scalar) -> Option<K::Scalar> {
		self.kernel.invert(a).ok()
	}

	fn structure(&self) -> Structure<K::Scalar> {
		self.written.structure().kind.behind(&self.map.inverse()).into()
	}

	fn characteristic(&self) -> BigUint {
		self.written.characteristic()
	}

	fn size(&self) -> Option<BigUint> {
		self.written.size()
	}

	fn integer(&self, n: &BigInt) -> K::Scalar {
		self.map.forward(&self.written.integer(n))
	}

	as_written!(K::Scalar);
}

impl<K: Kernel> Clone for KernelField<K> {
	fn clone(&self) -> Self {
		Self { written: self.written.clone(), kernel: self.kernel.clone(), map: self.map.clone() }
	}
}

impl<K: Kernel> PartialEq for KernelField<K> {
	fn eq(&self, other: &Self) -> bool {
		self.written == other.written
	}
}

impl<K: Kernel> Debug for KernelField<K> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		f.write_str(&self.written.name())
	}
}
