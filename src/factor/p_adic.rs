//! Hensel's lemma, for callers.

use num_bigint::BigInt;

use super::integer::hensel::Lifting;
use crate::field::{Field, PrimeField, Rationals};
use crate::modular::PrimePowerRing;
use crate::poly::Polynomial;
use crate::univariate::Univariate;
use crate::work::TryVec;
use crate::{Error, Result};

impl Polynomial<Rationals> {
	/// The monic factors modulo p^k that belong to `factors` modulo p, which must be coprime and
	/// multiply to this polynomial up to a constant. Only one variable may occur.
	///
	/// ```
	/// use chardec::{PolyRing, field::{PrimeField, Rationals}, modular::PrimePowerRing};
	///
	/// let (f, field) = (PolyRing::new(Rationals, ["x"])?.parse("x^2 + 1")?, PrimeField::new(5)?);
	/// let modular = f.ring().with_field(field)?;
	/// let factors = [modular.parse("x + 2")?, modular.parse("x + 3")?];
	/// let lifted = f.hensel_lift(&factors, &PrimePowerRing::new(field, 3)?)?;
	/// assert_eq!(format!("{lifted:?}"), "[x + 57, x + 68]");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn hensel_lift(&self, factors: &[Polynomial<PrimeField>], target: &PrimePowerRing) -> Result<Vec<Polynomial<PrimePowerRing>>> {
		let (field, ring) = (target.residue_field(), self.ring().over(target.clone()));
		let x = self.only_variable(self)?.ok_or_else(|| Error::invalid("a constant has no factors"))?;
		let (f, modular) = (self.normalized()?, self.ring().over(field));
		let mut dense = Vec::new();
		let mut product = modular.one();
		for factor in factors {
			let factor = modular.admit(factor)?.monic()?;
			if factor.is_constant() {
				return Err(Error::invalid("a constant cannot be lifted as a factor"));
			}
			product = product.times(&factor)?;
			dense.push(factor.to_dense(x)?);
		}
		let image = f.with_coefficients(&modular, |c| field.integer(c.numer()));
		if image.degree() < f.degree() || image.monic()? != product {
			let cause = "the factors must multiply to the polynomial, which must keep its degree";
			return Err(Error::Invalid(format!("{cause} modulo {}", field.modulus())));
		}
		let integers: Vec<BigInt> = f.to_dense(x)?.into_iter().map(|c| c.into_raw().0).collect();
		let mut lifting = Lifting::new(&integers, field, dense)?;
		lifting.raise_exponent(&integers, target.precision())?;
		let line = Univariate(target);
		let reduced = |f: &[BigInt]| Vec::from_iter(f.iter().map(|c| target.integer(c)));
		let lifted = (1..factors.len()).map(|i| Ok(reduced(&lifting.product(&1.into(), &[i - 1])?)));
		let mut lifted = lifted.try_vec()?;
		lifted.push(line.div(&line.monic(&reduced(&integers))?, &line.product(&lifted)));
		Ok(lifted.iter().map(|factor| Polynomial::from_dense(&ring, x, factor)).collect())
	}
}
