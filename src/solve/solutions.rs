//! Telling finitely many solutions from infinitely many.

use std::ops::ControlFlow;

use super::Points;
use super::family::Family;
use crate::decompose::System;
use crate::factor::zeros::distinct_factors;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::poly::{PolyRing, Polynomial};
use crate::triangular::{CharacteristicPair, TriangularSet};
use crate::work::{invariant, parallel};
use crate::{Proof, Result};

/// All solutions of a system over the algebraic closure of its field.
#[derive(Clone, Debug)]
pub enum Solutions<F: Field> {
	/// Finitely many, or none.
	Finite(Points<F>),
	/// Infinitely many.
	Infinite(Families<F>),
}

/// Families whose points together are the solutions of a system. They may overlap.
#[derive(Clone, Debug)]
pub struct Families<F: Field> {
	ring: PolyRing<F>,
	families: Vec<Family<F>>,
	proof: Proof,
}

impl<F: Field> Families<F> {
	pub(super) fn of(system: &System<F>) -> Result<Self> {
		let pairs = system.finest_pairs()?;
		let excluded = distinct_factors(system.inequations())?;
		let family = |pair: &CharacteristicPair<F>| {
			let family = Family::new(pair.triangular_set(), pairs.ring(), &excluded)?;
			// A case table projects each family, which a regular set would not allow.
			invariant("the family is normal in the system's order", || {
				Ok(TriangularSet::new(pairs.ring(), family.equations.clone())?.is_normal())
			});
			Ok(family)
		};
		Ok(Self { ring: pairs.ring().clone(), families: parallel::try_map(&pairs, family)?, proof: pairs.proof() })
	}

	/// The system's variables, in the lex order.
	pub fn ring(&self) -> &PolyRing<F> {
		&self.ring
	}

	/// The families, by decreasing dimension.
	pub fn families(&self) -> &[Family<F>] {
		&self.families
	}

	/// What the result rests on.
	pub fn proof(&self) -> Proof {
		self.proof
	}
}

/// Finds all solutions of a system. This is [`System::solve`] as a function.
pub fn solve<F: Field>(system: &System<F>) -> Result<Solutions<F>> {
	system.solve()
}

impl<F: Field> System<F> {
	/// Finds all solutions.
	///
	/// ```
	/// use chardec::{PolyRing, field::PrimeField, solve::Solutions};
	///
	/// let ring = PolyRing::new(PrimeField::new(7)?, ["x", "y"])?;
	/// let system = ring.system(["x^4 = 1", "x*y = 3", "x != 1"])?;
	/// let Solutions::Finite(points) = system.solve()? else { unreachable!() };
	/// assert_eq!(points.count(), 3u8.into());
	/// assert_eq!(points.in_field()?, [[6, 4]]);
	///
	/// let Solutions::Infinite(curve) = ring.system(["x*y = 3"])?.solve()? else { unreachable!() };
	/// assert_eq!(curve.families()[0].inequations(), [ring.parse("x")?]);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn solve(&self) -> Result<Solutions<F>> {
		let (system, back) = self.in_shared_code();
		Ok(match system.points_or_families()? {
			Solutions::Finite(points) => Solutions::Finite(points.transported(&back)),
			Solutions::Infinite(Families { ring, families, proof }) => {
				let families = Family::all_transported(&families, &back);
				Solutions::Infinite(Families { ring: back.image_of_ring(&ring), families, proof })
			}
		})
	}
}

impl System<AnyField> {
	/// The points, or else the same solutions in the form that is best for finding families. There may
	/// turn out to be none of those.
	pub(super) fn finitely_many(&self) -> Result<ControlFlow<Points<AnyField>, Self>> {
		let (found, proof) = self.ideal().proved(|| self.points_or_system())?;
		Ok(found.map_break(|points| points.resting_on(proof)).map_continue(|system| system.resting_on(proof)))
	}

	fn points_or_system(&self) -> Result<ControlFlow<Points<AnyField>, Self>> {
		let ring = self.ring();
		let trivial = |is_solved| Ok(ControlFlow::Break(Points::trivial(self.ideal(), is_solved)));
		if self.inequations().iter().any(Polynomial::is_zero) {
			return trivial(false);
		}
		if ring.arity() == 0 {
			return trivial(self.equations().iter().all(Polynomial::is_zero));
		}
		// By Krull's theorem there is no isolated solution, and the whole basis is best avoided.
		if self.equations().len() < ring.arity() {
			return Ok(ControlFlow::Continue(self.clone()));
		}
		Ok(match Points::of(self)? {
			ControlFlow::Break(points) => ControlFlow::Break(points),
			ControlFlow::Continue(closure) => {
				let system = Self::from(closure.ideal().clone());
				ControlFlow::Continue(system.with_inequations(self.inequations().to_vec())?)
			}
		})
	}

	fn points_or_families(&self) -> Result<Solutions<AnyField>> {
		let system = match self.finitely_many()? {
			ControlFlow::Break(points) => return Ok(Solutions::Finite(points)),
			ControlFlow::Continue(system) => system,
		};
		let found = Families::of(&system)?;
		Ok(match found.families.is_empty() {
			true => Solutions::Finite(Points::trivial(&self.ideal().clone().resting_on(found.proof), false)),
			false => Solutions::Infinite(found),
		})
	}
}
