//! The irreducible components of a system, and what follows from them.

use std::cmp::Reverse;

use super::closures::Closure;
use super::component::Component;
use super::invariants;
use super::job::{Form, Job};
use super::pieces::Pieces;
use super::result::listing_order;
use super::system::System;
use crate::factor::{can_factor, expect_factoring};
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::lists::normalize_all;
use crate::poly::order::Grevlex;
use crate::poly::{PolyRing, Transport};
use crate::triangular::chains::Demand;
use crate::work::{Arrange, MILLISECOND, TryVec, parallel, repertoire, within_budget};
use crate::{Proof, Result};

/// Ideals whose zeros together are the closure of a system's solutions, by decreasing dimension. Each
/// irreducible component of that closure belongs to just one of them, and they have no others.
#[derive(Clone, Debug)]
pub struct Components<F: Field> {
	ring: PolyRing<F>,
	components: Vec<Component<F>>,
	proof: Proof,
}

impl<F: Field> Components<F> {
	fn transported<G: Field>(&self, there: &Transport<F, G>) -> Components<G> {
		Components {
			ring: there.image_of_ring(&self.ring),
			components: self.components.iter().map(|component| component.transported(there)).collect(),
			proof: self.proof,
		}
	}

	/// The system's ring.
	pub fn ring(&self) -> &PolyRing<F> {
		&self.ring
	}

	/// The components.
	pub fn components(&self) -> &[Component<F>] {
		&self.components
	}

	/// The greatest dimension; `None` if there is no solution.
	pub fn dimension(&self) -> Option<usize> {
		self.components.first().map(Component::dimension)
	}

	/// What the result rests on.
	pub fn proof(&self) -> Proof {
		self.proof
	}
}

/// The minimal primes of a system. This is [`System::components`] as a function.
pub fn components<F: Field>(system: &System<F>) -> Result<Components<F>> {
	system.components()
}

impl<F: Field> System<F> {
	/// The minimal primes on which no inequation vanishes. This needs no lex basis, but a field that
	/// allows [factoring](crate::Polynomial::factor).
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let system = PolyRing::new(Rationals, ["x", "y", "z"])?.system(["x^2*y", "x*z"])?;
	/// let found = system.components()?;
	/// assert_eq!(found.dimension(), Some(2));
	/// assert_eq!(found.components()[1].ideal().to_string(), "<y, z>");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn components(&self) -> Result<Components<F>> {
		let (system, back) = self.in_shared_code();
		expect_factoring(system.ring().field())?;
		Ok(system.components_of_kind(Demand::Prime)?.transported(&back))
	}

	/// Unmixed ideals, which need not be radical, and of which several can have one dimension. They are
	/// cheaper than primes, and exist over every field.
	pub fn unmixed_parts(&self) -> Result<Components<F>> {
		let (system, back) = self.in_shared_code();
		Ok(system.components_of_kind(Demand::Strong)?.transported(&back))
	}
}

impl System<AnyField> {
	/// The minimal primes on which no inequation vanishes, by decreasing dimension. They are just radical
	/// if the field does not allow factoring.
	pub(crate) fn closures(&self) -> Result<Vec<Closure<AnyField>>> {
		let demand = if can_factor(self.ring().field())? { Demand::Prime } else { Demand::Radical };
		let (mut pairs, mut chains) = Job::new(self, Form::Closures, demand).answer(Pieces::into_closures)?;
		pairs.arrange_by(listing_order);
		chains.arrange_by_key(Vec::len);
		let chains = chains.iter().map(|chain| Closure::of_chain(self, chain));
		pairs.into_iter().map(Closure::Pair).map(Ok).chain(chains).try_vec()
	}

	fn components_of_kind(&self, demand: Demand) -> Result<Components<AnyField>> {
		let (mut components, proof) = self.ideal().proved(|| {
			let found = Job::new(self, Form::Components, demand).answer(Pieces::into_components)?;
			parallel::try_map(found, |component| for_users(component, demand))
		})?;
		components.arrange_by_key(|found| (Reverse(found.dimension), count_of_terms(&found.ideal)));
		let resting = |Component { ideal, dimension }| Component { ideal: ideal.resting_on(proof), dimension };
		let components = components.into_iter().map(resting).collect();
		Ok(Components { ring: self.ring().clone(), components, proof })
	}
}

/// The generators become a reduced basis where that is cheap and not much longer, since it is canonical.
fn for_users(Component { ideal, dimension }: Component<AnyField>, demand: Demand) -> Result<Component<AnyField>> {
	invariants::expect_component(&ideal, dimension, demand);
	let basis = within_budget(2 * MILLISECOND, || ideal.basis(Grevlex))?;
	let is_short = |basis: &&Ideal<_>| count_of_terms(basis) <= 2 * count_of_terms(&ideal);
	let chosen = basis.as_ref().map(GroebnerBasis::ideal).filter(is_short).unwrap_or(&ideal);
	let generators = normalize_all(ideal.ring().import_all(chosen.generators())?)?;
	Ok(Component { ideal: ideal.derived(ideal.ring(), generators), dimension })
}

fn count_of_terms(ideal: &Ideal<AnyField>) -> usize {
	ideal.generators().iter().map(|g| g.terms().len()).sum()
}

impl<F: Field> Ideal<F> {
	/// Ideals of the demanded kind whose zeros together are this one's.
	fn components(&self, demand: Demand) -> Result<Vec<Component<F>>> {
		let (system, back) = System::from(self.clone()).in_shared_code();
		Ok(system.components_of_kind(demand)?.transported(&back).components)
	}

	pub(super) fn intersect_all<'a>(&self, mut ideals: impl Iterator<Item = &'a Self>) -> Result<Self> {
		let first = ideals.next().cloned().unwrap_or_else(|| self.whole_ring());
		ideals.try_fold(first, |all, ideal| all.intersection(ideal))
	}

	/// The minimal primes, by decreasing dimension. The field must allow
	/// [factoring](crate::Polynomial::factor).
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y", "z"])?;
	/// let primes = ring.ideal(["x^2*y", "x*z"])?.minimal_primes()?;
	/// assert!(primes[0].equals(&ring.ideal(["x"])?)? && primes[1].equals(&ring.ideal(["y", "z"])?)?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn minimal_primes(&self) -> Result<Vec<Self>> {
		Ok(self.components(Demand::Prime)?.into_iter().map(|prime| prime.ideal).collect())
	}

	/// The radical: all polynomials that vanish at the ideal's zeros.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
	/// assert!(ring.ideal(["x^2", "y^3 - x"])?.radical()?.equals(&ring.ideal(["x", "y"])?)?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn radical(&self) -> Result<Self> {
		// Primes are quicker, since pivots find them.
		let finds_primes = repertoire().has_rivals && can_factor(self.ring().field())?;
		let parts = self.components(if finds_primes { Demand::Prime } else { Demand::Radical })?;
		self.intersect_all(parts.iter().map(Component::ideal))
	}

	/// For each dimension that has minimal primes, greatest first, their intersection.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
	/// let parts = ring.ideal(["x*y*(x - 1)", "x*y*(y - 1)"])?.equidimensional_parts()?;
	/// assert!(parts[0].equals(&ring.ideal(["x*y"])?)?);
	/// assert!(parts[1].equals(&ring.ideal(["x - 1", "y - 1"])?)?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn equidimensional_parts(&self) -> Result<Vec<Self>> {
		let primes = self.components(Demand::Prime)?;
		primes.chunk_by(|a, b| a.dimension == b.dimension).map(|alike| self.intersect_all(alike.iter().map(Component::ideal))).try_vec()
	}
}
