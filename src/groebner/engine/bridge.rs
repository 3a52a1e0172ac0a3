//! The conversions between a field's elements and a kernel's vectors.

use super::any_kernel::AnyKernel;
use crate::field::erased::Vector;
use crate::field::{Bijection, same_owned};
use crate::kernel::Kernel;

/// A kernel for a field with the elements `E`.
pub(super) trait Bridge<E> {
	fn kernel(&self) -> &dyn AnyKernel;
	fn import(&self, elements: &[E]) -> Vector;
	fn export(&self, vector: Vector) -> Vec<E>;
}

pub(super) fn bridge<E, K: Kernel>(
	kernel: K,
	import: impl Fn(&K, &E) -> K::Scalar + 'static,
	export: impl Fn(&K, K::Scalar) -> E + 'static,
) -> Box<dyn Bridge<E>> {
	Box::new(Conversions { kernel, import, export })
}

struct Conversions<K, Import, Export> {
	kernel: K,
	import: Import,
	export: Export,
}

impl<E, K: Kernel, Import, Export> Bridge<E> for Conversions<K, Import, Export>
where
	Import: Fn(&K, &E) -> K::Scalar,
	Export: Fn(&K, K::Scalar) -> E,
{
	fn kernel(&self) -> &dyn AnyKernel {
		&self.kernel
	}

	fn import(&self, elements: &[E]) -> Vector {
		Vector::new(elements.iter().map(|c| (self.import)(&self.kernel, c)).collect())
	}

	fn export(&self, vector: Vector) -> Vec<E> {
		let mut elements = Vec::with_capacity(vector.len());
		for scalar in vector.into_scalars() {
			elements.push((self.export)(&self.kernel, scalar));
		}
		elements
	}
}

/// A bridge for elements of type `D`, which `map` converts on their way to and from the bridge `inner`.
pub(super) fn behind<D: Clone + 'static, E: Clone + 'static>(map: Bijection<D, E>, inner: Box<dyn Bridge<E>>) -> Box<dyn Bridge<D>> {
	if map.is_identity() { same_owned(inner) } else { Box::new(Behind { map, inner }) }
}

struct Behind<D, E> {
	map: Bijection<D, E>,
	inner: Box<dyn Bridge<E>>,
}

impl<D: Clone + 'static, E: Clone + 'static> Bridge<D> for Behind<D, E> {
	fn kernel(&self) -> &dyn AnyKernel {
		self.inner.kernel()
	}

	fn import(&self, elements: &[D]) -> Vector {
		self.inner.import(&self.map.forward_all(elements))
	}

	fn export(&self, vector: Vector) -> Vec<D> {
		self.map.backward_all(self.inner.export(vector))
	}
}
