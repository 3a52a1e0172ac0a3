//! Solutions over Q and embedded number fields, as complex numbers.

pub(crate) mod embedding;
pub(crate) mod generators;
mod number;
pub(super) mod point;
pub(crate) mod radical;

use std::fmt;
use std::ops::{ControlFlow, Range};

use num_bigint::BigUint;

pub use self::embedding::Embedding;
use self::embedding::OverRationals;
pub use self::number::AlgebraicNumber;
use self::point::Point;
use super::orbit::Orbit;
use super::points::expect_digits;
use super::real::Inequality;
use super::{Approximation, Families, Solutions};
use crate::decompose::System;
use crate::field::{Field, Rationals};
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial, Transport, degree};
use crate::work::{Arrange, parallel};
use crate::zerodim::represent_whole;
use crate::{Proof, Result, Settings};

/// Finitely many points, of which decimals and exact values can be had.
#[derive(Clone)]
pub struct AlgebraicPoints {
	points: Vec<Point>,
	/// Which of their coordinates are the system's, and the names of those.
	shown: Range<usize>,
	names: Vec<String>,
	/// For each point, whether those coordinates are real.
	are_real: Vec<bool>,
	settings: Settings,
}

impl fmt::Debug for AlgebraicPoints {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		write!(f, "{} points in {}", self.len(), self.names.join(", "))
	}
}

/// A system over Q that stands for one over an embedded field.
#[derive(Clone)]
pub(super) struct Embedded {
	/// The generators come first.
	pub(super) system: System<Rationals>,
	pub(super) embedding: Embedding,
	pub(super) shown: Range<usize>,
}

/// All solutions, real or not, are counted.
pub(super) struct Finite {
	pub(super) count: BigUint,
	pub(super) points: Vec<Point>,
}

impl Embedded {
	pub(super) fn new<F: Field>(system: &System<F>, embedding: &Embedding) -> Result<(Self, OverRationals)> {
		embedding.expect_field(system.ring().field())?;
		let erased = system.transported(&Transport::erasing(system.ring()));
		let flat = OverRationals::new(erased.ring())?;
		let (system, start) = (flat.system(&erased)?, embedding.generators().len());
		Ok((Self { shown: start..flat.ring.arity(), system, embedding: embedding.clone() }, flat))
	}

	/// `None` if there are infinitely many complex solutions, or perhaps none.
	pub(super) fn finitely_many(&self, only_real: bool) -> Result<Option<Finite>> {
		let (orbits, count, only_real) = if let Some(orbit) = self.orbit_of_only_solution()? {
			// The solution lies in the field, so it is real if that is.
			(vec![orbit], 1u8.into(), true)
		} else if let ControlFlow::Break(found) = self.system.in_shared_code().0.finitely_many()? {
			let mut orbits = found.orbits.clone();
			if self.system.ring().arity() == 0 && found.count().bits() > 0 {
				orbits.push(Orbit::of_point(Vec::new()));
			}
			(orbits, found.count() / self.embedding.degree, only_real)
		} else {
			return Ok(None);
		};
		let chosen = |orbit| -> Result<Vec<Point>> {
			let (all, mut kept) = (Point::all_of(orbit, only_real && self.embedding.is_real())?, Vec::new());
			for point in all {
				if self.embedding.holds(&point)? {
					kept.push(point);
				}
			}
			Ok(kept)
		};
		let points = parallel::try_map(orbits, chosen)?.concat();
		Ok(Some(Finite { count, points }))
	}

	/// For linear equations with one solution over a large field, the conjugates of that solution. Their
	/// quotient ring is the field itself, so nothing has to be factored.
	fn orbit_of_only_solution(&self) -> Result<Option<Orbit>> {
		/// Below this degree, factoring costs next to nothing.
		const LARGE: usize = 16;
		let is_linear = |f: &Polynomial<Rationals>| f.monomials().all(|m| degree(&m[self.shown.start..]) <= 1);
		if self.embedding.degree < LARGE || !self.system.equations().iter().all(is_linear) {
			return Ok(None);
		}
		let basis = self.system.closure()?;
		if basis.series()?.finite_degree() != Some(self.embedding.degree.into()) {
			return Ok(None);
		}
		Orbit::of_prime(&represent_whole(basis)?).map(Some)
	}

	/// The real ones first, and then by their coordinates.
	pub(super) fn listed(&self, points: Vec<Point>) -> Result<AlgebraicPoints> {
		let (shown, ring) = (self.shown.clone(), self.system.ring());
		let mut all = AlgebraicPoints {
			are_real: points.iter().map(Point::is_real).collect(),
			names: ring.variables()[shown.clone()].to_vec(),
			settings: self.system.ideal().settings().clone(),
			points,
			shown,
		};
		if !self.embedding.is_real() {
			all.are_real = all.exact(8)?.iter().map(|point| point.iter().all(|x| x.real_index().is_some())).collect();
		}
		let decimals = all.approximate(20)?;
		let mut order: Vec<_> = (0..all.len()).collect();
		order.arrange_by(|&a, &b| decimals[a].compare(&decimals[b]));
		Ok(all.picked(&order))
	}
}

impl AlgebraicPoints {
	/// How many there are.
	pub fn len(&self) -> usize {
		self.points.len()
	}

	/// Whether there are none.
	pub fn is_empty(&self) -> bool {
		self.points.is_empty()
	}

	pub(super) fn picked(&self, places: &[usize]) -> Self {
		Self {
			points: places.iter().map(|&k| self.points[k].clone()).collect(),
			are_real: places.iter().map(|&k| self.are_real[k]).collect(),
			..self.clone()
		}
	}

	pub(super) fn real_points(&self) -> impl Iterator<Item = (usize, &Point)> {
		self.points.iter().enumerate().filter(|(k, _)| self.are_real[*k])
	}

	/// Each point in decimals, as [`Points::approximate`](super::Points::approximate) gives them.
	pub fn approximate(&self, digits: u32) -> Result<Vec<Approximation>> {
		expect_digits(digits)?;
		parallel::try_map(self.points.iter().zip(&self.are_real), |(point, &is_real)| {
			let mut coordinates = point.approximate(self.shown.end, digits)?.coordinates.split_off(self.shown.start);
			if is_real {
				coordinates.iter_mut().for_each(super::Coordinate::make_real);
			}
			Ok(Approximation { coordinates, is_real })
		})
	}

	/// The coordinates of each point, exactly. Their enclosures have at least `digits` digits.
	pub fn exact(&self, digits: u32) -> Result<Vec<Vec<AlgebraicNumber>>> {
		expect_digits(digits)?;
		let mut rows = vec![Vec::new(); self.len()];
		for (v, name) in self.shown.clone().zip(&self.names) {
			let column = number::coordinate_of_each(&self.points, v, name, digits, &self.settings)?;
			rows.iter_mut().zip(column).for_each(|(row, number)| row.push(number));
		}
		Ok(rows)
	}
}

/// What [`Embedding::solve`] and [`RealSystem::solve`](super::RealSystem::solve) find.
#[derive(Clone, Debug)]
pub struct NumericSolutions<F: Field> {
	pub(crate) ring: PolyRing<F>,
	pub(crate) embedding: Embedding,
	/// Set if only real solutions were asked for.
	pub(crate) inequalities: Option<Vec<Inequality<F>>>,
	pub(crate) extent: Extent<F>,
	pub(crate) proof: Proof,
}

#[derive(Clone, Debug)]
pub(crate) enum Extent<F: Field> {
	Finite { count: BigUint, real_count: usize, points: AlgebraicPoints },
	Infinite { families: Families<F>, samples: Option<AlgebraicPoints> },
}

impl<F: Field> NumericSolutions<F> {
	/// The system's ring.
	pub fn ring(&self) -> &PolyRing<F> {
		&self.ring
	}

	/// The number of complex solutions of the equations, if it is finite.
	pub fn count(&self) -> Option<BigUint> {
		if let Extent::Finite { count, .. } = &self.extent { Some(count.clone()) } else { None }
	}

	/// All solutions that were asked for, if the equations have finitely many complex ones.
	pub fn points(&self) -> Option<&AlgebraicPoints> {
		if let Extent::Finite { points, .. } = &self.extent { Some(points) } else { None }
	}

	/// Otherwise, the families of all complex solutions. They take no account of inequalities.
	pub fn families(&self) -> Option<&Families<F>> {
		if let Extent::Infinite { families, .. } = &self.extent { Some(families) } else { None }
	}

	/// Beside families, at least one point on each connected piece of the real solutions. `None` if those
	/// were not asked for, or if the budget ran out.
	pub fn samples(&self) -> Option<&AlgebraicPoints> {
		if let Extent::Infinite { samples, .. } = &self.extent { samples.as_ref() } else { None }
	}

	/// What the result rests on.
	pub fn proof(&self) -> Proof {
		self.proof
	}

	/// All complex solutions, or with `only_real` at least the real ones.
	pub(super) fn of(system: &System<F>, embedded: &Embedded, only_real: bool) -> Result<Self> {
		let finite = |Finite { count, points }| {
			let points = embedded.listed(points)?;
			Ok(Extent::Finite { count, real_count: points.real_points().count(), points })
		};
		let (extent, proof) = system.ideal().proved(|| match embedded.finitely_many(only_real)? {
			Some(found) => finite(found),
			None => match system.solve()? {
				Solutions::Finite(none) => finite(Finite { count: none.count(), points: Vec::new() }),
				Solutions::Infinite(families) => Ok(Extent::Infinite { families, samples: None }),
			},
		})?;
		let ring = system.ring().ordered(SharedOrder::Lex);
		Ok(Self { ring, embedding: embedded.embedding.clone(), inequalities: None, extent, proof })
	}
}

impl Embedding {
	/// All complex solutions of a system over this field. No conjugate system has a part in them.
	pub fn solve<F: Field>(&self, system: &System<F>) -> Result<NumericSolutions<F>> {
		NumericSolutions::of(system, &Embedded::new(system, self)?.0, false)
	}
}
