//! The saturation of a triangular set, and the ideals that equal one.

use super::chains::{Demand, Question};
use super::{CharacteristicPair, TriangularSet};
use crate::field::Field;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::lists::normalize_all;
use crate::poly::order::{Lex, SharedOrder};
use crate::poly::{PolyRing, Polynomial};
use crate::work::{Pace, Race, Turns, invariant, recorded_turns, rely_on, run_task};
use crate::{Error, Result};

impl<F: Field> TriangularSet<F> {
	/// sat(T): the ideal of the elements, saturated by the product of the initials.
	///
	/// ```
	/// use chardec::TriangularSet;
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["a", "x"])?;
	/// let set = TriangularSet::new(&ring, [ring.parse("a*x - a")?])?;
	/// assert!(set.saturation()?.equals(&ring.ideal(["x - 1"])?)?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn saturation(&self) -> Result<Ideal<F>> {
		self.ideal().saturated_by_each(&self.distinct_initials()?)
	}

	/// Whether `f` is in the saturation. For a regular set, pseudo-division alone decides that.
	pub fn saturation_contains(&self, f: &Polynomial<F>) -> Result<bool> {
		Ok(self.pseudo_remainder_of(f)?.is_zero() || !self.is_regular()? && self.saturation()?.contains(f)?)
	}

	/// For a regular set, whether some component of the saturation has points at which `f` is not zero.
	pub(crate) fn meets_the_complement_of(&self, f: &Polynomial<F>) -> Result<bool> {
		let question = Question {
			ring: self.ring().clone(),
			start: self.polynomials().to_vec(),
			equations: Vec::new(),
			inequations: vec![f.clone()],
			closures: true,
			floor: 0,
			demand: Demand::Strong,
			settings: self.ideal().settings().clone(),
		};
		Ok(!question.chains()?.is_empty())
	}

	/// Whether the elements generate the saturation.
	pub fn is_saturated(&self) -> Result<bool> {
		self.ideal().contains_ideal(&self.saturation()?)
	}

	/// A normal set with the same leading variables and saturation. Fails unless this one is regular.
	///
	/// ```
	/// use chardec::{PolyRing, TriangularSet, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["u", "x", "y"])?;
	/// let regular = TriangularSet::new(&ring, [ring.parse("x^2 - u")?, ring.parse("x*y + 1")?])?;
	/// assert_eq!(regular.to_normal()?.to_string(), "[x^2 - u, u*y + x]");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn to_normal(&self) -> Result<Self> {
		if !self.is_regular()? {
			return Err(Error::invalid("only a regular set can be made normal"));
		}
		let set = self.free_first_basis(&self.saturation()?)?.w_characteristic_set()?;
		let normal = normalize_all(self.ring().import_all(set.polynomials())?)?;
		Self::of_generators(self.ideal().derived(self.ring(), normal).resting_on(set.ideal().proof()))
	}

	/// The strong characteristic pair of the saturation. Fails unless this set is regular. The pair has
	/// its free variables lowest, unless the set is normal and so is the pair in this order.
	///
	/// ```
	/// use chardec::{PolyRing, TriangularSet, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["u", "x", "y"])?;
	/// let chain = TriangularSet::new(&ring, [ring.parse("x^2 - u")?, ring.parse("x*y + 1")?])?;
	/// assert_eq!(chain.to_pair()?.basis().to_string(), "{x^2 - u, u*y + x, x*y + 1}");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn to_pair(&self) -> Result<CharacteristicPair<F>> {
		if !self.is_regular()? {
			return Err(Error::invalid("only a regular set can be completed to a pair"));
		}
		self.completed()
	}

	/// The strong pair of a set that is known to be regular.
	pub(crate) fn completed(&self) -> Result<CharacteristicPair<F>> {
		invariant("the set is regular", || self.is_regular());
		if self.is_normal()
			&& let Ok(pair) = CharacteristicPair::new(self.saturation_in(self.ring())?)
		{
			return Ok(pair);
		}
		CharacteristicPair::new(self.saturation_in(&self.free_first_ring())?)
	}

	/// In a lex ring. Staying in lex wins where the basis is not much longer than the set.
	fn saturation_in(&self, ring: &PolyRing<F>) -> Result<GroebnerBasis<F>> {
		let tower: Vec<_> = self.polynomials().iter().cloned().zip(self.leading_variables().iter().copied()).collect();
		let climb = |ring: &PolyRing<F>| {
			let (start, tower) = (GroebnerBasis::of_zero(ring, self.ideal()), tower.clone());
			move || start.climb(&tower)?.convert(Lex)
		};
		let race = || {
			let in_grevlex = climb(&ring.ordered(SharedOrder::Grevlex));
			Race::new().with(Pace::at(100).from(25), in_grevlex).with(Pace::at(100).up_to(2500), climb(ring)).run()
		};
		let settings = self.ideal().settings();
		let key = || ring.key(settings.key("completion").with_all(self.polynomials()).with(&self.ideal().proof()));
		let released_budgets: [&[u64]; 2] = [&[30, 120, 500, 2000], &[30, 120, 500]];
		let basis: GroebnerBasis<F> = match recorded_turns(&key, &[ring, settings], &released_budgets)? {
			Turns::Won(basis) => basis,
			Turns::Lost | Turns::Undecided => run_task(key, &[ring, settings], race)?,
		};
		rely_on(basis.proof());
		Ok(basis)
	}

	/// The lex basis of `ideal` with this set's free variables lowest.
	pub(crate) fn free_first_basis(&self, ideal: &Ideal<F>) -> Result<GroebnerBasis<F>> {
		let moved = self.free_first_ring();
		ideal.derived(&moved, moved.import_all(ideal.generators())?).basis(Lex)
	}
}

impl<F: Field> GroebnerBasis<F> {
	/// The saturation of the W-characteristic set, which is that of the basis by its initials.
	pub(crate) fn set_saturation(&self) -> Result<Ideal<F>> {
		self.graded_ideal()?.saturated_by_each(&self.w_characteristic_set()?.distinct_initials()?)
	}

	/// Whether this lex basis generates the saturation of its W-characteristic set.
	pub fn is_characterizable(&self) -> Result<bool> {
		Ok(self.w_characteristic_set()?.distinct_initials()?.is_empty() || self.reduces_to_zero(self.set_saturation()?.generators())?)
	}
}
