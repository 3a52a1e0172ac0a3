//! Systems whose parameters are fixed or set apart.

use crate::decompose::System;
use crate::field::{Field, admit, refuse_huge_power};
use crate::poly::PolyRing;
use crate::poly::order::SharedOrder;
use crate::work::{Arrange, TryVec};
use crate::{Error, Result};

/// The indices of the named variables, in the order given.
pub(super) fn indices<F: Field>(ring: &PolyRing<F>, names: impl IntoIterator<Item: AsRef<str>>) -> Result<Vec<usize>> {
	let mut found = Vec::new();
	for name in names {
		let index = ring.index_of(name.as_ref())?;
		if found.contains(&index) {
			return Err(Error::Invalid(format!("`{}` is listed twice", name.as_ref())));
		}
		found.push(index);
	}
	Ok(found)
}

/// The lex ring with `parameters` lowest. Both groups keep their order.
pub(super) fn parameters_first<F: Field>(ring: &PolyRing<F>, parameters: &[usize]) -> Result<PolyRing<F>> {
	if parameters.is_empty() {
		return Err(Error::invalid("the list of parameters is empty"));
	}
	let mut sequence: Vec<_> = (0..ring.arity()).collect();
	sequence.arrange_by_key(|v| !parameters.contains(v));
	Ok(ring.selected(&sequence, SharedOrder::Lex))
}

impl<F: Field> System<F> {
	/// The instance with these values for some variables, in the lex ring of the others.
	///
	/// ```
	/// use chardec::{PolyRing, field::PrimeField};
	///
	/// let ring = PolyRing::new(PrimeField::new(7)?, ["a", "x"])?;
	/// let instance = ring.system(["a^2*x = 1"])?.at([("a", 3)])?;
	/// assert_eq!(instance.equations(), [instance.ring().parse("2*x - 1")?]);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn at<N: AsRef<str>>(&self, values: impl IntoIterator<Item = (N, F::Element)>) -> Result<Self> {
		let (names, values): (Vec<_>, Vec<_>) = values.into_iter().unzip();
		let (fixed, field) = (indices(self.ring(), names)?, self.ring().field());
		let values = values.into_iter().map(|a| admit(field, a)).try_vec()?;
		let kept: Vec<_> = (0..self.ring().arity()).filter(|v| !fixed.contains(v)).collect();
		let ring = self.ring().selected(&kept, SharedOrder::Lex);
		self.mapped(&ring, |f| {
			for (&v, value) in fixed.iter().zip(&values) {
				refuse_huge_power(field, value, f.degree_in(v))?;
			}
			ring.polynomial(f.terms().map(|(c, monomial)| {
				let powers = fixed.iter().zip(&values).map(|(&v, a)| field.pow(a, &monomial[v].into()));
				let coefficient = powers.fold(c.clone(), |product, a| field.mul(&product, &a));
				(coefficient, kept.iter().map(|&v| monomial[v]).collect::<Vec<_>>())
			}))
		})
	}
}
