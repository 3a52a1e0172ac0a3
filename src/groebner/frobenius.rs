//! Roots of the Frobenius map, which is what the radical needs where derivatives vanish.

use num_traits::ToPrimitive;

use super::Ideal;
use crate::factor::undescribed;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::poly::flatten::{Flattening, has_parameters};
use crate::poly::lists::normalize_all;
use crate::poly::order::SharedOrder;
use crate::poly::{MAX_EXPONENT, Polynomial, Transport};
use crate::{Error, Result};

impl<F: Field> Ideal<F> {
	/// An ideal between this one and its radical, which is larger unless this one is radical: all f
	/// with f^p in the ideal (Matsumoto's step). For finite fields and towers above them.
	pub(crate) fn frobenius_preimage(&self) -> Result<Self> {
		if !has_parameters(self.ring().field()) {
			return self.preimage_over_a_finite_field();
		}
		let there = Transport::erasing(self.ring());
		Ok(over_parameters(&self.transported(&there))?.carried_back(&there))
	}

	/// As f^p is f with its variables and coefficients raised, eliminate x from `y = x^p` and take
	/// the roots of the coefficients.
	fn preimage_over_a_finite_field(&self) -> Result<Self> {
		let (ring, field, n) = (self.ring(), self.ring().field(), self.ring().arity());
		let p = field.characteristic().to_u32().filter(|&p| p <= MAX_EXPONENT);
		let Some((p, size)) = p.zip(field.size()) else {
			return Err(Error::Unsupported(format!("an inseparable equation needs p-th roots in {}", undescribed(field))));
		};
		let double = ring.extended(n, n, SharedOrder::Grevlex);
		let powers = (0..n).map(|v| double.power_of(n + v, 1).minus(&double.power_of(v, p)));
		let graph = self.derived(&double, double.import_all(self.generators())?.into_iter().chain(powers).collect());
		let (image, exponent) = (graph.eliminate(ring.variables())?, size / p);
		let root = |g: &Polynomial<F>| g.truncated(ring).with_coefficients(ring, |c| field.pow(c, &exponent));
		Ok(image.derived(ring, image.generators().iter().map(root).collect()))
	}
}

/// Radicals commute with inverting the parameters, so those and the roots above them can be variables
/// for this step.
fn over_parameters(ideal: &Ideal<AnyField>) -> Result<Ideal<AnyField>> {
	let flattening = Flattening::to_constants(ideal.ring());
	let generators = flattening.lower_ideal(&normalize_all(ideal.generators().to_vec())?)?;
	let roots = ideal.derived(flattening.ring(), generators).preimage_over_a_finite_field()?;
	Ok(roots.derived(ideal.ring(), roots.generators().iter().map(|g| flattening.raise(g)).collect()))
}
