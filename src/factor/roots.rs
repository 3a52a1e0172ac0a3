//! The roots of a polynomial in its own field.

use crate::field::Field;
use crate::poly::Polynomial;
use crate::univariate::Univariate;
use crate::{Error, Result};

impl<F: Field> Polynomial<F> {
	/// The roots in the field, each with its multiplicity. Only one variable may occur, and the field
	/// must allow [factoring](Self::factor). For roots outside it, see [`solve`](crate::System::solve).
	///
	/// ```
	/// use chardec::{PolyRing, field::PrimeField};
	///
	/// let ring = PolyRing::new(PrimeField::new(7)?, ["x"])?;
	/// assert_eq!(ring.parse("(x^2 + 1)*(x - 3)^2")?.roots()?, [(3, 2)]);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn roots(&self) -> Result<Vec<(F::Element, u32)>> {
		if self.is_zero() {
			return Err(Error::invalid("every element is a root of zero"));
		}
		let Some(x) = self.only_variable(self)? else { return Ok(Vec::new()) };
		let (field, size) = (self.ring().field(), self.ring().field().size());
		super::expect_factoring(field)?;
		// Over a finite field, the factors of higher degree need not be found.
		let parts = if size.is_some() { self.squarefree_factors() } else { self.factor() };
		let mut found = Vec::new();
		for (part, multiplicity) in parts?.factors() {
			let monic = part.monic()?.to_dense(x)?;
			let roots = match (&monic[..], &size) {
				([constant, _], _) => vec![field.neg(constant)],
				(_, Some(size)) => Univariate(field).roots(&monic, size)?,
				(_, None) => Vec::new(),
			};
			found.extend(roots.into_iter().map(|root| (root, *multiplicity)));
		}
		Ok(found)
	}
}
