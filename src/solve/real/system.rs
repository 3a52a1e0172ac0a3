//! Systems with real unknowns.

use super::flat::Flat;
use super::inequality::{Inequality, at};
use crate::decompose::System;
use crate::field::{Field, Rationals};
use crate::poly::{PolyRing, Transport};
use crate::solve::algebraic::{Embedded, Embedding, Extent, NumericSolutions};
use crate::work::{MILLISECOND, TryVec, rely_on, with_proof, within_budget};
use crate::{Error, Result, Settings};

/// How much work the search for real points among infinitely many solutions may take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
	/// About that of a third of a second. It is counted, not timed, so every run gives the same.
	#[default]
	Quick,
	/// Whatever it takes.
	Unlimited,
}

/// A system whose unknowns are real, with inequalities. Its field is Q, or a number field with an
/// [`Embedding`]. [`PolyRing::real_system`](crate::PolyRing::real_system) reads one from text.
///
/// ```
/// use chardec::{PolyRing, field::Rationals, solve::Effort};
///
/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
/// let found = ring.real_system(["x^2 + y^2 = 4", "y = x", "x > 0"])?.solve(Effort::Quick)?;
/// assert_eq!(found.points().unwrap().exact(5)?[0][1].radical().unwrap(), "sqrt(2)");
///
/// let curve = ring.real_system(["x^2 + y^2 + 1 = 0"])?.solve(Effort::Unlimited)?;
/// assert!(curve.samples().unwrap().is_empty());
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RealSystem<F: Field> {
	system: System<F>,
	inequalities: Vec<Inequality<F>>,
	embedding: Option<Embedding>,
}

impl<F: Field> From<System<F>> for RealSystem<F> {
	fn from(system: System<F>) -> Self {
		Self { system, inequalities: Vec::new(), embedding: None }
	}
}

impl<F: Field> RealSystem<F> {
	pub(crate) fn transported<G: Field>(&self, there: &Transport<F, G>) -> RealSystem<G> {
		let image = |own: &Inequality<F>| Inequality { polynomial: there.forward(&own.polynomial), comparison: own.comparison };
		RealSystem {
			system: self.system.transported(there),
			inequalities: self.inequalities.iter().map(image).collect(),
			embedding: self.embedding.clone(),
		}
	}

	/// The equations, inequations and inequalities in `ring`, which orders their variables differently.
	pub(crate) fn moved_to(&self, ring: &PolyRing<F>) -> Result<Self> {
		let moved = |inequality: &Inequality<F>| Ok(Inequality { polynomial: inequality.polynomial.to_ring(ring)?, ..*inequality });
		Ok(Self {
			system: self.system.mapped(ring, |f| f.to_ring(ring))?,
			inequalities: self.inequalities.iter().map(moved).try_vec()?,
			embedding: self.embedding.clone(),
		})
	}

	pub(crate) fn has_embedding(&self) -> bool {
		self.embedding.is_some()
	}

	/// Also demands `inequalities`.
	pub fn with_inequalities(mut self, inequalities: impl IntoIterator<Item = Inequality<F>>) -> Result<Self> {
		for Inequality { polynomial, comparison } in inequalities {
			self.inequalities.push(Inequality { polynomial: self.system.ring().admit(&polynomial)?, comparison });
		}
		Ok(self)
	}

	/// Says which numbers the generators of the field are, where their names do not.
	#[must_use]
	pub fn with_embedding(self, embedding: Embedding) -> Self {
		Self { embedding: Some(embedding), ..self }
	}

	/// Uses `settings` for all work on this system.
	#[must_use]
	pub fn with_settings(self, settings: Settings) -> Self {
		Self { system: self.system.with_settings(settings), ..self }
	}

	/// The equations and inequations alone.
	pub fn system(&self) -> &System<F> {
		&self.system
	}

	/// The inequalities.
	pub fn inequalities(&self) -> &[Inequality<F>] {
		&self.inequalities
	}

	/// The instance with these values for some variables, like [`System::at`].
	pub fn at<N: AsRef<str>>(&self, values: impl IntoIterator<Item = (N, F::Element)>) -> Result<Self> {
		let values: Vec<_> = values.into_iter().map(|(name, value)| (name.as_ref().to_owned(), value)).collect();
		let (system, inequalities) = at(&self.system, &self.inequalities, &values)?;
		Ok(Self { system, inequalities, embedding: self.embedding.clone() })
	}

	pub(super) fn flat(&self) -> Result<Flat> {
		let embedding = self.embedding.clone().map_or_else(|| Embedding::new(self.system.ring().field(), &[]), Ok)?;
		let ((embedded, flat), there) = (Embedded::new(&self.system, &embedding)?, Transport::erasing(self.system.ring()));
		let lowered =
			|own: &Inequality<F>| Ok(Inequality { polynomial: flat.lower(&there.forward(&own.polynomial))?, comparison: own.comparison });
		let flat = Flat { embedded, inequalities: self.inequalities.iter().map(lowered).try_vec()? };
		// An inequality between complex numbers has no meaning.
		let has_generators = |own: &Inequality<Rationals>| (0..flat.embedded.shown.start).any(|v| own.polynomial.degree_in(v) > 0);
		if flat.inequalities.iter().any(has_generators) && !embedding.is_real() {
			return Err(Error::unsupported("beside complex coefficients, an inequality must have rational ones"));
		}
		Ok(flat)
	}

	/// The real solutions. If the equations have infinitely many complex ones, it gives their families, and a
	/// real point on every connected piece if `effort` is enough for that.
	pub fn solve(&self, effort: Effort) -> Result<NumericSolutions<F>> {
		let flat = self.flat()?;
		let mut found = NumericSolutions::of(&self.system, &flat.embedded, true)?;
		match &mut found.extent {
			Extent::Finite { points, .. } => {
				let mut kept = Vec::new();
				for (place, point) in points.real_points() {
					kept.extend(flat.admits(point)?.then_some(place));
				}
				*points = points.picked(&kept);
			}
			Extent::Infinite { samples, .. } => {
				flat.expect_real_field()?;
				(*samples, found.proof) = with_proof(|| {
					rely_on(found.proof);
					match effort {
						Effort::Quick => within_budget(300 * MILLISECOND, || flat.samples()),
						Effort::Unlimited => flat.samples().map(Some),
					}
				})?;
			}
		}
		Ok(NumericSolutions { inequalities: Some(self.inequalities.clone()), ..found })
	}
}
