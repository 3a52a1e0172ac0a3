//! Rational functions of one parameter, from their values or residues.

use super::{RationalFunction, RationalFunctions};
use crate::field::{Field, admit};
use crate::poly::Polynomial;
use crate::univariate::{Dense, Univariate};
use crate::work::TryVec;
use crate::{Error, Result};

impl<K: Field> RationalFunctions<K> {
	/// The simplest function that has these values at these distinct points.
	///
	/// `None` unless at least one point is to spare, which then confirms the function: degrees m and
	/// n take m + n + 2 points. Fails unless the field has exactly one parameter.
	///
	/// ```
	/// use chardec::extension::RationalFunctions;
	/// use chardec::field::PrimeField;
	///
	/// let field = RationalFunctions::new(PrimeField::new(7)?, ["t"])?;
	/// assert_eq!(field.interpolate(&[(1, 1), (2, 4), (3, 5)])?.unwrap().to_string(), "1/t");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn interpolate(&self, values: &[(K::Element, K::Element)]) -> Result<Option<RationalFunction<K>>> {
		let element = |a: &K::Element| admit(self.ring().field(), a.clone());
		let values = values.iter().map(|(point, value)| Ok((element(point)?, element(value)?)));
		let [newton, modulus] = self.univariate()?.interpolate(&values.try_vec()?)?;
		self.simplest_fraction(&newton, modulus)
	}

	/// The simplest function that is congruent to `residue` modulo `modulus`, such as a Padé
	/// approximant; `None` unless its degrees add up to at most that of `modulus` minus 2.
	///
	/// ```
	/// use chardec::{extension::RationalFunctions, field::Rationals};
	///
	/// let field = RationalFunctions::new(Rationals, ["t"])?;
	/// let series = field.ring().parse("1 + 2*t + 4*t^2 + 8*t^3")?;
	/// let function = field.reconstruct(&series, &field.ring().parse("t^4")?)?.unwrap();
	/// assert_eq!(function.to_string(), "-1/(2*t - 1)");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn reconstruct(&self, residue: &Polynomial<K>, modulus: &Polynomial<K>) -> Result<Option<RationalFunction<K>>> {
		self.univariate()?;
		if modulus.is_zero() {
			return Err(Error::invalid("the modulus is zero"));
		}
		self.simplest_fraction(&self.ring().admit(residue)?.to_dense(0)?, self.ring().admit(modulus)?.monic()?.to_dense(0)?)
	}

	fn univariate(&self) -> Result<Univariate<'_, K>> {
		let fault = || Error::Unsupported(format!("reconstruction needs one parameter, unlike {}", self.name()));
		(self.ring().arity() == 1).then(|| Univariate(self.ring().field())).ok_or_else(fault)
	}

	/// The step of Euclid's algorithm that is followed by the quotient of greatest degree.
	fn simplest_fraction(&self, residue: &[K::Element], modulus: Dense<K>) -> Result<Option<RationalFunction<K>>> {
		let dense = self.univariate()?;
		let is_zero = dense.rem(residue, &modulus).is_empty() && modulus.len() > 1;
		let (mut best, mut best_gap) = (is_zero.then(|| [Vec::new(), dense.one()]), 1);
		let mut length = modulus.len();
		for step in dense.remainders(residue, &modulus) {
			let [top, bottom] = step?;
			let gap = std::mem::replace(&mut length, top.len()) - top.len();
			if gap > best_gap && dense.gcd(&bottom, &modulus)?.len() == 1 {
				(best, best_gap) = (Some([top, bottom]), gap);
			}
		}
		let sparse = |dense: &Dense<K>| Polynomial::from_dense(self.ring(), 0, dense);
		best.map(|[top, bottom]| self.fraction(&sparse(&top), &sparse(&bottom))).transpose()
	}
}
