//! Powers modulo a polynomial of low degree, on a kernel. Over a large field they are most of the work of factoring.

use std::fmt::Debug;
use std::sync::Arc;

use num_bigint::BigUint;

use super::Kernel;
use super::large::{OnKernel, on_large_field};
use crate::Result;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::power::try_power;
use crate::work::{Recent, check_cancelled, spend};

/// Takes a remainder, an exponent and the monic modulus, with the constant coefficients first. The result is not trimmed.
pub(crate) type PowerModulo = Arc<dyn Fn(&[AnyElement], &BigUint, &[AnyElement]) -> Result<Vec<AnyElement>> + Send + Sync>;

/// `None` unless the field has one of the kernels for large fields.
pub(crate) fn power_modulo(field: &AnyField) -> Option<PowerModulo> {
	static KNOWN: Recent<AnyField, Option<PowerModulo>> = Recent::new();
	KNOWN.get(field, || on_large_field(field, &Powering))
}

struct Powering;

impl OnKernel for Powering {
	type Built = PowerModulo;

	fn build<K: Kernel<Scalar: Debug + PartialEq>>(
		&self,
		kernel: K,
		import: impl Fn(&K, &AnyElement) -> K::Scalar + Send + Sync + 'static,
		export: impl Fn(&K, K::Scalar) -> AnyElement + Send + Sync + 'static,
	) -> PowerModulo {
		Arc::new(move |base, exponent, modulus| {
			let relation = Vec::from_iter(modulus[..modulus.len() - 1].iter().map(|c| kernel.negate(&import(&kernel, c))));
			let base = Vec::from_iter(base.iter().map(|c| import(&kernel, c)));
			let power = try_power(vec![kernel.one()], &base, exponent, |a, b| product(&kernel, a, b, &relation))?;
			Ok(power.into_iter().map(|c| export(&kernel, c)).collect())
		})
	}
}

/// The `relation` has the coefficients of x^n in the lower powers.
fn product<K: Kernel>(kernel: &K, a: &[K::Scalar], b: &[K::Scalar], relation: &[K::Scalar]) -> Result<Vec<K::Scalar>> {
	let (n, mut sums) = (relation.len(), vec![kernel.blank(); (a.len() + b.len()).saturating_sub(1)]);
	spend(((b.len() + 2) * (a.len() + n) * K::ENTRY_COST as usize / K::LANES / 2 + 100) as u64);
	check_cancelled()?;
	for (i, c) in b.iter().enumerate() {
		// A square has each mixed product twice.
		if std::ptr::eq(a, b) {
			kernel.add_product(&mut sums[2 * i], c, c);
			kernel.add_multiple(&mut sums[2 * i + 1..], &kernel.add(c, c), &a[i + 1..]);
		} else {
			kernel.add_multiple(&mut sums[i..], c, a);
		}
	}
	for top in (n..sums.len()).rev() {
		let c = kernel.take(&mut sums[top]);
		kernel.add_multiple(&mut sums[top - n..], &c, relation);
	}
	sums.truncate(n);
	Ok(kernel.take_vector(&mut sums))
}
