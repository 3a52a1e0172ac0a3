//! The solutions whose coordinates lie in a finite field itself, however many there are over its closure.

mod boolean;
mod curves;
mod linear;
mod quadrics;
mod reduce;
mod search;
mod tally;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

use self::search::Search;
use super::points::sort_points;
use crate::decompose::System;
use crate::factor::{expect_factoring, undescribed};
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::groebner::to_shared_code;
use crate::poly::{Fastest, PolyRing, Transport};
use crate::{Error, Proof, Result};

/// The most coordinates in a list of points. With the texts that they are sorted by, they take about 20 GB.
const MAX_COORDINATES: usize = 1 << 28;

/// What [`System::solve_in_field`] finds.
#[derive(Clone, Debug)]
pub struct FieldPoints<F: Field> {
	ring: PolyRing<F>,
	count: BigUint,
	points: Vec<Vec<F::Element>>,
	proof: Proof,
}

impl<F: Field> FieldPoints<F> {
	/// The system's ring.
	pub fn ring(&self) -> &PolyRing<F> {
		&self.ring
	}

	/// The number of all solutions in the field, listed or not.
	pub fn count(&self) -> BigUint {
		self.count.clone()
	}

	/// All of them, or as many as the limit allows. The smallest variable comes first.
	pub fn points(&self) -> &[Vec<F::Element>] {
		&self.points
	}

	/// What the result rests on.
	pub fn proof(&self) -> Proof {
		self.proof
	}
}

impl<F: Field> System<F> {
	/// Counts the solutions in a finite field itself, and lists up to `limit` of them.
	///
	/// A family that is not solved by substitution is counted value by value. That fails with
	/// [`Error::Limit`] if the field is too large for it, or if the list would have more than 2^28 coordinates.
	///
	/// ```
	/// use chardec::{PolyRing, field::PrimeField};
	///
	/// let ring = PolyRing::new(PrimeField::new(7)?, ["x", "y"])?;
	/// let circle = ring.system(["x^2 + y^2 = 1"])?.solve_in_field(3)?;
	/// assert_eq!((circle.count(), circle.points().len()), (8u8.into(), 3));
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn solve_in_field(&self, limit: usize) -> Result<FieldPoints<F>> {
		let there = to_shared_code(self.ring());
		let FieldPoints { count, points, proof, .. } = self.transported(&there).points_in_field(limit)?;
		Ok(FieldPoints { ring: self.ring().clone(), count, points: there.map().backward_rows(points), proof })
	}
}

impl System<AnyField> {
	fn points_in_field(&self, limit: usize) -> Result<FieldPoints<AnyField>> {
		let field = self.ring().field();
		let Some(size) = field.size() else {
			return Err(Error::Unsupported(format!(
				"listing the points in the field needs a finite field, not {}",
				if field.characteristic().bits() == 0 { field.name() } else { undescribed(field) }
			)));
		};
		expect_factoring(field)?;
		match Fastest::of(self.ring()) {
			Fastest::Prime(there) => self.search(&there, size, limit),
			Fastest::Other(there) => self.search(&there, size, limit),
			Fastest::Rationals(_) => Err(Error::NotAField(format!("{} is not finite", field.name()))),
		}
	}

	fn search<G: Field>(&self, there: &Transport<AnyField, G>, size: BigUint, limit: usize) -> Result<FieldPoints<AnyField>> {
		/// A longer list is made only once the count has shown that it fits in memory.
		const SHORT_LIST: usize = 1 << 16;
		let (search, system) = (Search { size }, self.transported(there));
		let (tally, proof) = self.ideal().proved(|| {
			let tally = search.tally(&system, limit.min(SHORT_LIST))?;
			let listed = usize::try_from(&tally.count).map_or(limit, |count| count.min(limit));
			if listed.saturating_mul(self.ring().arity()) > MAX_COORDINATES {
				return Err(Error::Limit(format!(
					"there are {} solutions, and a list holds at most {MAX_COORDINATES} coordinates: lower the limit",
					tally.count
				)));
			}
			if listed > tally.points.len() { search.tally(&system, limit) } else { Ok(tally) }
		})?;
		let mut points = there.map().backward_rows(tally.points);
		sort_points(self.ring().field(), &mut points)?;
		Ok(FieldPoints { ring: self.ring().clone(), count: tally.count, points, proof })
	}
}
