//! The input of a decomposition.

use std::fmt;
use std::path::Path;

use crate::field::erased::AnyField;
use crate::field::{Field, PrimeField, Rationals, can_save, without_digest};
use crate::groebner::to_shared_code;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::lists::expect_unit_or_zero;
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial, Transport};
use crate::triangular::chains::{Demand, Question};
use crate::work::{Checkpoint, Key, Purpose, RealDisk, TryVec};
use crate::{Error, Proof, Result, Settings};

/// Equations `f = 0` and inequations `g != 0` in one ring. [`PolyRing::system`] reads one from text.
///
/// ```
/// use chardec::{System, decompose};
/// use chardec::{PolyRing, field::Rationals};
///
/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
/// let (x, y) = (ring.variable("x")?, ring.variable("y")?);
/// let system = System::new(&ring, [(&x * &y)?])?.with_inequations([x])?;
/// assert_eq!(system.to_string(), "x*y = 0, x != 0");
/// assert_eq!(decompose(&system)?.pairs()[0].basis().polynomials(), [y]);
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct System<F: Field> {
	equations: Ideal<F>,
	inequations: Vec<Polynomial<F>>,
}

impl<F: Field> System<F> {
	/// The system that sets each of `equations` to zero.
	pub fn new(ring: &PolyRing<F>, equations: impl IntoIterator<Item = Polynomial<F>>) -> Result<Self> {
		Ideal::new(ring, equations).map(Self::from)
	}

	/// Also demands that none of `inequations` vanishes.
	pub fn with_inequations(mut self, inequations: impl IntoIterator<Item = Polynomial<F>>) -> Result<Self> {
		for inequation in inequations {
			let inequation = self.ring().admit(&inequation)?;
			if inequation.is_constant() {
				expect_unit_or_zero(&inequation)?;
			}
			self.inequations.push(inequation);
		}
		Ok(self)
	}

	/// Uses `settings` for all work on this system.
	#[must_use]
	pub fn with_settings(self, settings: Settings) -> Self {
		Self { equations: self.equations.with_settings(settings), ..self }
	}

	pub(crate) fn resting_on(&self, proof: Proof) -> Self {
		Self { equations: self.equations.clone().resting_on(proof), inequations: self.inequations.clone() }
	}

	/// The images of the equations and inequations, which must lie in `ring`.
	pub(crate) fn mapped<G: Field>(&self, ring: &PolyRing<G>, map: impl Fn(&Polynomial<F>) -> Result<Polynomial<G>>) -> Result<System<G>> {
		let images = |list: &[Polynomial<F>]| list.iter().map(&map).try_vec();
		System::from(self.ideal().derived(ring, images(self.equations())?)).with_inequations(images(self.inequations())?)
	}

	pub(crate) fn transported<G: Field>(&self, there: &Transport<F, G>) -> System<G> {
		System { equations: self.equations.transported(there), inequations: there.forward_all(&self.inequations) }
	}

	/// The system for the copy of the algorithms that all types of fields share, and the way back.
	pub(crate) fn in_shared_code(&self) -> (System<AnyField>, Transport<AnyField, F>) {
		let there = to_shared_code(self.ring());
		(self.transported(&there), there.inverse())
	}

	/// The key of a task of this kind on the whole system.
	pub(crate) fn key(&self, kind: &str) -> Option<Key> {
		let key = self.ideal().settings().key(kind).with(&self.ideal().proof());
		self.ring().key(key.with_all(self.equations()).with(&self.inequations))
	}

	/// Whether the equations are fewer than the variables, so that all components have a positive dimension.
	pub(super) fn has_few_equations(&self) -> bool {
		self.equations().len() < self.ring().arity()
	}

	/// The system in the form that the method of regular chains takes.
	pub(super) fn question(&self, closures: bool, demand: Demand) -> Result<Question<F>> {
		let ring = self.ring().ordered(SharedOrder::Lex);
		Ok(Question {
			start: Vec::new(),
			equations: ring.import_all(self.equations())?,
			inequations: ring.import_all(&self.inequations)?,
			ring,
			closures,
			floor: 0,
			demand,
			settings: self.ideal().settings().clone(),
		})
	}

	/// The grevlex basis of the equations, saturated by the inequations.
	pub(crate) fn closure(&self) -> Result<GroebnerBasis<F>> {
		self.ideal().basis_of_saturation(self.inequations())
	}

	/// The ring.
	pub fn ring(&self) -> &PolyRing<F> {
		self.equations.ring()
	}

	/// The ideal that the equations generate.
	pub fn ideal(&self) -> &Ideal<F> {
		&self.equations
	}

	/// The polynomials that must vanish.
	pub fn equations(&self) -> &[Polynomial<F>] {
		self.equations.generators()
	}

	/// The polynomials that must not vanish.
	pub fn inequations(&self) -> &[Polynomial<F>] {
		&self.inequations
	}

	/// Opens `folder` as a checkpoint for work on this system, or starts one there. `options` is
	/// any text that tells this job from others on the system.
	///
	/// Fails, and changes nothing, if the folder holds anything else or is in use, or if the field
	/// cannot [save](Field::save) its elements.
	///
	/// ```
	/// use chardec::work::Supervisor;
	/// use chardec::{PolyRing, decompose, field::Rationals};
	///
	/// let system = PolyRing::new(Rationals, ["x", "y"])?.system(["x*y = 0"])?;
	/// # let scratch = tempfile::tempdir().unwrap();
	/// # let folder = scratch.path();
	/// let supervisor = Supervisor::new().checkpoint(system.checkpoint(folder, "defaults")?);
	/// assert_eq!(supervisor.run(|| decompose(&system))?.pairs().len(), 2);
	/// assert!(system.checkpoint(folder, "other options").is_err());
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn checkpoint(&self, folder: impl AsRef<Path>, options: &str) -> Result<Checkpoint> {
		Checkpoint::open(folder.as_ref(), &self.purposes(options)?, Box::new(RealDisk))
	}

	/// What a checkpoint of each format says of this job.
	pub(crate) fn purposes(&self, options: &str) -> Result<[Purpose; 2]> {
		let (ring, field) = (self.ring(), self.ring().field().name());
		if !can_save(ring.field()) {
			return Err(Error::Unsupported(format!("the field {field} cannot save its elements")));
		}
		Ok([without_digest(&field), field].map(|field| {
			let key = Key::named("system").with(&field).with(ring);
			let system = format!("{:032x}", key.with_all(self.equations()).with(&self.inequations).0);
			Purpose { field, variables: ring.variables().join(" < "), system, options: options.into() }
		}))
	}
}

impl System<Rationals> {
	/// The images of the equations and inequations over `field`; `None` if p divides a denominator.
	///
	/// ```
	/// use chardec::{PolyRing, decompose, field::{PrimeField, Rationals}};
	///
	/// let system = PolyRing::new(Rationals, ["x"])?.system(["x^2 = 4", "x != 2"])?;
	/// for (p, pairs) in [(2, 0), (3, 1)] {
	///     let image = system.reduce_mod(PrimeField::new(p)?).unwrap();
	///     assert_eq!(decompose(&image)?.pairs().len(), pairs);
	/// }
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn reduce_mod(&self, field: PrimeField) -> Option<System<PrimeField>> {
		let equations = self.equations.reduce_mod(field)?;
		let inequations = self.inequations.iter().map(|g| g.image_in(equations.ring()));
		Some(System { inequations: inequations.collect::<Option<_>>()?, equations })
	}
}

/// Such as `x*y - 1 = 0, y != 0`.
impl<F: Field> fmt::Display for System<F> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		let equations = self.equations().iter().map(|g| format!("{g} = 0"));
		let inequations = self.inequations.iter().map(|g| format!("{g} != 0"));
		f.write_str(&equations.chain(inequations).collect::<Vec<_>>().join(", "))
	}
}

impl<F: Field> From<Ideal<F>> for System<F> {
	fn from(equations: Ideal<F>) -> Self {
		Self { equations, inequations: Vec::new() }
	}
}
