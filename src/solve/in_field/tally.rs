//! A number of points, and some of them.

use num_bigint::BigUint;

use crate::Result;
use crate::field::Field;
use crate::work::{TryVec, check_cancelled};

pub(super) struct Tally<F: Field> {
	pub(super) count: BigUint,
	/// All points, or as many as were asked for.
	pub(super) points: Vec<Vec<F::Element>>,
}

impl<F: Field> Tally<F> {
	pub(super) fn none() -> Self {
		Self::of(Vec::new(), 0)
	}

	pub(super) fn of(mut points: Vec<Vec<F::Element>>, limit: usize) -> Self {
		let count = points.len().into();
		points.truncate(limit);
		Self { count, points }
	}

	/// With other points of the same variables.
	pub(super) fn union(mut self, other: Self, limit: usize) -> Self {
		self.count += other.count;
		self.points.extend(other.points);
		self.points.truncate(limit);
		self
	}

	/// Each point, followed by each of further variables.
	pub(super) fn product(self, other: &Self, limit: usize) -> Result<Self> {
		let pairs = self.points.iter().flat_map(|a| other.points.iter().map(move |b| [&a[..], b].concat()));
		let points = pairs.take(limit).map(|point| check_cancelled().map(|()| point)).try_vec()?;
		Ok(Self { count: self.count * &other.count, points })
	}

	/// Gives each point one more coordinate, at `place`. `value` sees the point with `zero` there.
	pub(super) fn with_coordinate(
		mut self,
		place: usize,
		zero: F::Element,
		value: impl Fn(&[F::Element]) -> Result<F::Element>,
	) -> Result<Self> {
		for point in &mut self.points {
			check_cancelled()?;
			point.insert(place, zero.clone());
			point[place] = value(point)?;
		}
		Ok(self)
	}
}
