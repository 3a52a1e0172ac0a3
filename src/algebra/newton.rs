//! Newton's iteration in the p-adic numbers.

use num_bigint::BigUint;

use super::{FieldMatrix, PolyMatrix};
use crate::field::{Field, Rationals};
use crate::groebner::Ideal;
use crate::modular::PrimePowerRing;
use crate::work::TryVec;
use crate::{Error, Result};

impl Ideal<Rationals> {
	/// The one zero modulo p^k that is `zero` modulo p. The Jacobian matrix must have full rank there,
	/// with one for each variable. `None` if there are more generators, and the others then do not vanish.
	///
	/// ```
	/// use chardec::{PolyRing, field::{PrimeField, Rationals}, modular::PrimePowerRing};
	///
	/// let ideal = PolyRing::new(Rationals, ["x", "y"])?.ideal(["9*x^2 - 4", "x*y - 5"])?;
	/// let ring = PrimePowerRing::new(PrimeField::new(7)?, 10)?;
	/// let zero = ideal.newton_lift(&[3, 4], &ring)?.unwrap();
	/// assert_eq!(ring.reconstruct(&zero[1]).unwrap().to_string(), "15/2");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn newton_lift(&self, zero: &[u64], target: &PrimePowerRing) -> Result<Option<Vec<BigUint>>> {
		let (field, n) = (target.residue_field(), self.ring().arity());
		let refuse = |cause| Error::Invalid(format!("modulo {}, {cause}", field.modulus()));
		let image = self.reduce_mod(field).ok_or_else(|| refuse("a denominator vanishes"))?;
		for g in image.generators() {
			if g.evaluate(zero)? != 0 {
				return Err(refuse("the point is no zero"));
			}
		}
		let gradients = PolyMatrix::jacobian(image.ring(), image.generators())?.evaluate(zero)?.transpose();
		// Each vector of the kernel ends at a generator that the earlier ones make needless.
		let needless: Vec<_> = gradients.kernel()?.iter().map(|relation| relation.iter().rposition(|&c| c != 0)).collect();
		let chosen: Vec<_> = (0..self.generators().len()).filter(|&i| !needless.contains(&Some(i))).collect();
		if chosen.len() < n {
			return Err(refuse("the zero is not simple"));
		}
		let rows = chosen.iter().map(|&i| gradients.columns()[i].clone());
		let inverse = FieldMatrix::new(field, rows)?.inverse()?.ok_or_else(|| refuse("the zero is not simple"))?;

		let mut point: Vec<BigUint> = zero.iter().map(|&c| c.into()).collect();
		let mut inverse: Vec<Vec<BigUint>> = inverse.columns().iter().map(|column| column.iter().map(|&c| c.into()).collect()).collect();
		let halved = |k: &u32| (*k > 2).then(|| k.div_ceil(2));
		let precisions = Vec::from_iter(std::iter::successors(Some(target.precision()), halved));
		for precision in precisions.into_iter().rev() {
			let ring = PrimePowerRing::new(field, precision)?;
			let ideal = self.map_coefficients(ring.clone(), |c| ring.rational(c))?;
			let square: Vec<_> = chosen.iter().map(|&i| &ideal.generators()[i]).collect();
			// An inverse to half the precision is enough, and Newton's iteration doubles that too.
			let old = FieldMatrix::of_columns(&ring, n, inverse);
			let jacobian = PolyMatrix::jacobian(ideal.ring(), square.clone())?.evaluate(&point)?;
			let minus_one = ring.neg(&ring.one());
			let defect = FieldMatrix::identity(ring.clone(), n).plus_multiple(minus_one, &jacobian.times(&old)?)?;
			let new = old.plus_multiple(ring.one(), &old.times(&defect)?)?;
			let values = square.iter().map(|g| g.evaluate(&point)).try_vec()?;
			point = point.iter().zip(new.apply(&values)?).map(|(x, step)| ring.sub(x, &step)).collect();
			inverse = new.columns().to_vec();
		}
		for g in self.map_coefficients(target.clone(), |c| target.rational(c))?.generators() {
			if !target.is_zero(&g.evaluate(&point)?) {
				return Ok(None);
			}
		}
		Ok(Some(point))
	}
}
