//! Finitely many solutions.

use std::ops::ControlFlow;

use num_bigint::BigUint;

use super::family::Family;
use super::orbit::Orbit;
use super::{Approximation, Parametrization};
use crate::decompose::{System, Zeros};
use crate::factor::zeros::separable_degree;
use crate::factor::{can_factor, expect_factoring, undescribed};
use crate::field::erased::{AnyElement, AnyField};
use crate::field::{Field, Rationals, to_text};
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::{Fastest, PolyRing, Polynomial, Transport};
use crate::triangular::CharacteristicPair;
use crate::work::{Arrange, TryVec, check_cancelled, invariant, parallel};
use crate::zerodim::{self, Counted, Representation};
use crate::{Error, Proof, Result};

pub(super) fn expect_digits(digits: u32) -> Result<()> {
	const MAX_DIGITS: u32 = 100_000;
	if !(1..=MAX_DIGITS).contains(&digits) {
		return Err(Error::Invalid(format!("the digits must be from 1 to {MAX_DIGITS}")));
	}
	Ok(())
}

/// The solutions of a system that has finitely many, or none.
#[derive(Clone, Debug)]
pub struct Points<F: Field> {
	/// Has just these solutions, and rests on all that the points do.
	system: System<F>,
	count: BigUint,
	in_field: Option<Vec<Vec<F::Element>>>,
	/// Over Q, where lex bases are too long to compute unasked.
	pub(super) orbits: Vec<Orbit>,
	groups: Option<Vec<Family<F>>>,
	/// Set if the points were found in this form.
	representations: Option<Vec<Representation<F>>>,
}

/// Puts points in an order that does not depend on how they were found.
pub(super) fn sort_points<F: Field>(field: &F, points: &mut Vec<Vec<F::Element>>) -> Result<()> {
	let key = |point: &[F::Element]| -> Vec<_> { point.iter().map(|c| to_text(field, c)).map(|text| (text.len(), text)).collect() };
	let mut keyed = points.drain(..).map(|point| check_cancelled().map(|()| (key(&point), point))).try_vec()?;
	// A sort cannot be cancelled, so each only merges a few sorted runs.
	for shift in [6, 4, 2, 0] {
		let run = (keyed.len() >> shift) + 1;
		for part in keyed.chunks_mut(run) {
			check_cancelled()?;
			part.arrange_by(|a, b| a.0.cmp(&b.0));
		}
	}
	points.extend(keyed.into_iter().map(|(_, point)| point));
	Ok(())
}

impl Points<AnyField> {
	/// No point, or the one point that a ring without variables has.
	pub(super) fn trivial(ideal: &Ideal<AnyField>, is_solved: bool) -> Self {
		Self {
			system: ideal.clone().into(),
			count: u8::from(is_solved).into(),
			in_field: Some(vec![Vec::new(); is_solved.into()]),
			orbits: Vec::new(),
			groups: Some(vec![Family::everything(ideal.ring()); is_solved.into()]),
			representations: None,
		}
	}

	/// The points of a system, or else the grevlex basis of the closure of its infinitely many solutions.
	pub(super) fn of(system: &System<AnyField>) -> Result<ControlFlow<Self, GroebnerBasis<AnyField>>> {
		Ok(ControlFlow::Break(match system.zeros()? {
			Zeros::Infinite(closure) => return Ok(ControlFlow::Continue(closure)),
			Zeros::Represented(found) => Self::of_representations(system, found)?,
			Zeros::Counted(Counted { count, some }) => {
				let points = Self::of_representations(system, Vec::from_iter(some))?;
				let is_whole = points.count == count.into();
				Self { count: count.into(), representations: points.representations.filter(|_| is_whole), ..points }
			}
			Zeros::Pairs(pairs) => Self::of_pairs(system, &pairs)?,
			Zeros::Bases(bases) if bases.is_empty() => Self::trivial(system.ideal(), false),
			Zeros::Bases(bases) => Self::by_pairs(system, &bases)?,
		}))
	}

	fn by_pairs(system: &System<AnyField>, bases: &[GroebnerBasis<AnyField>]) -> Result<Self> {
		let ring = system.ring();
		let as_system =
			|basis: &GroebnerBasis<AnyField>| Ok(System::from(basis.ideal().derived(ring, ring.import_all(basis.polynomials())?)));
		let closures = bases.iter().map(as_system).try_vec()?;
		let pairs = closures.iter().map(System::finest_pairs).try_vec()?;
		let pairs = Vec::from_iter(pairs.into_iter().flatten());
		Self::of_pairs(if let [whole] = &closures[..] { whole } else { system }, &pairs)
	}

	/// For Q or a finite field.
	fn of_representations(system: &System<AnyField>, found: Vec<Representation<AnyField>>) -> Result<Self> {
		let mut orbits = Vec::new();
		let in_field = match Fastest::of(system.ring()) {
			Fastest::Rationals(there) => {
				let orbits_of = |points: &Representation<_>| Orbit::all_of(&points.transported(&there));
				orbits = parallel::try_map(&found, orbits_of)?.into_iter().flatten().collect();
				let mut rational: Vec<_> = orbits.iter().filter_map(Orbit::rational_point).collect();
				rational.arrange_by(Ord::cmp);
				there.map().backward_rows(rational)
			}
			Fastest::Prime(there) => points_in_field(&found, &there)?,
			Fastest::Other(there) => points_in_field(&found, &there)?,
		};
		Ok(Self {
			system: system.clone(),
			count: found.iter().map(Representation::count).sum(),
			in_field: Some(in_field),
			orbits,
			groups: None,
			representations: Some(found),
		})
	}

	/// From the finest pairs of a system, which have dimension 0.
	fn of_pairs(system: &System<AnyField>, pairs: &[CharacteristicPair<AnyField>]) -> Result<Self> {
		invariant("the pairs have dimension 0", || Ok(pairs.iter().all(|pair| pair.dimension() == 0)));
		let (ideal, field) = (system.ideal(), system.ring().field());
		let groups = pairs.iter().map(|pair| Family::new(pair.triangular_set(), ideal.ring(), &[]));
		let groups = groups.try_vec()?;
		let (count, in_field) = if can_factor(field)? {
			let mut points: Vec<_> = groups.iter().filter_map(linear_solution).collect();
			sort_points(field, &mut points)?;
			(groups.iter().map(count_of_prime).sum(), Some(points))
		} else {
			(count_of_radical(ideal, pairs)?, None)
		};
		let (system, groups) = (system.clone(), Some(groups));
		Ok(Self { system, count, in_field, orbits: Vec::new(), groups, representations: None })
	}

	pub(super) fn resting_on(self, proof: Proof) -> Self {
		Self { system: self.system.resting_on(proof), ..self }
	}

	pub(super) fn transported<G: Field>(self, there: &Transport<AnyField, G>) -> Points<G> {
		let images = |all: Vec<Representation<_>>| all.into_iter().map(|points| points.transported(there)).collect();
		Points {
			system: self.system.transported(there),
			count: self.count,
			in_field: self.in_field.map(|points| there.map().forward_rows(&points)),
			orbits: self.orbits,
			groups: self.groups.map(|all| Family::all_transported(&all, there)),
			representations: self.representations.map(images),
		}
	}
}

impl<F: Field> Points<F> {
	/// The system's ring.
	pub fn ring(&self) -> &PolyRing<F> {
		self.system.ring()
	}

	/// What the result rests on.
	pub fn proof(&self) -> Proof {
		self.system.ideal().proof()
	}

	/// The number of distinct solutions over the algebraic closure.
	pub fn count(&self) -> BigUint {
		self.count.clone()
	}

	/// All solutions with coordinates in the field itself, the smallest variable first. Fails with
	/// [`Error::Unsupported`] if that needs [factoring](Polynomial::factor) and the field lacks it.
	pub fn in_field(&self) -> Result<Vec<Vec<F::Element>>> {
		self.in_field.clone().ok_or_else(|| {
			let cause = expect_factoring(self.ring().field()).err();
			let cause = cause.map_or("over this field, that needs a new checkpoint".into(), |e| e.to_string());
			Error::Unsupported(format!("finding points needs factoring: {cause}"))
		})
	}

	/// All solutions, as families without free variables. If the field allows factoring, each is
	/// one set of conjugate solutions. Over Q and finite fields they are computed now, and
	/// can be very long.
	pub fn groups(&self) -> Result<Vec<Family<F>>> {
		if let Some(groups) = &self.groups {
			return Ok(groups.clone());
		}
		let (system, back) = self.system.in_shared_code();
		Ok(Family::all_transported(&groups(&system)?, &back))
	}

	/// All solutions, each in just one [`Parametrization`]. There are several if the system visibly
	/// splits, or if the field is too small to tell the points apart. Fails with
	/// [`Error::Unsupported`] if a solution is inseparable, or if there is no variable.
	pub fn parametrizations(&self) -> Result<Vec<Parametrization<F>>> {
		let published = |points: &Representation<F>| Parametrization::new(points, self.ring());
		match &self.representations {
			Some(found) => return found.iter().map(published).try_vec(),
			None if self.count.bits() == 0 => return Ok(Vec::new()),
			None if self.ring().arity() == 0 => {
				return Err(Error::unsupported("a point without coordinates has no parametrization"));
			}
			None => {}
		}
		let (system, back) = self.system.in_shared_code();
		// Only points that were counted down a tower have neither groups nor representations.
		let found = match self.groups.is_none().then(|| Counted::of(system.ideal(), true)).transpose()?.flatten() {
			Some(all) => Vec::from_iter(all.some),
			None => zerodim::represent(system.ring(), &system.bases_of_closure()?)?,
		};
		found.iter().map(|points| published(&points.transported(&back))).try_vec()
	}
}

fn points_in_field<F: Field>(found: &[Representation<AnyField>], there: &Transport<AnyField, F>) -> Result<Vec<Vec<AnyElement>>> {
	let lists = found.iter().map(|points| points.transported(there).points_in_field()).try_vec()?;
	let mut points = there.map().backward_rows(lists.concat());
	sort_points(there.source().field(), &mut points)?;
	Ok(points)
}

fn groups(system: &System<AnyField>) -> Result<Vec<Family<AnyField>>> {
	let pairs = system.finest_pairs()?;
	pairs.iter().map(|pair| Family::new(pair.triangular_set(), system.ring(), &[])).try_vec()
}

impl Points<Rationals> {
	/// Every complex solution once, the real ones first. The greater part of each coordinate has
	/// `digits` significant digits, from 1 to 100 000, and the other part ends at the same place.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals, solve::Solutions};
	///
	/// let ring = PolyRing::new(Rationals, ["x"])?;
	/// let Solutions::Finite(points) = ring.system(["x^3 = 2"])?.solve()? else { unreachable!() };
	/// let roots = points.approximate(6)?;
	/// assert!(roots[0].is_real() && !roots[2].is_real());
	/// assert_eq!(roots[0].coordinates()[0].re().to_string(), "1.25992");
	/// assert_eq!(roots[2].coordinates()[0].im().to_string(), "1.09112");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn approximate(&self, digits: u32) -> Result<Vec<Approximation>> {
		self.approximations(digits, false)
	}

	/// Every real solution once, with `digits` significant digits. That is faster than finding all.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals, solve::Solutions};
	///
	/// let ring = PolyRing::new(Rationals, ["x"])?;
	/// let system = ring.system(["(x - 1)^2 + 1/10^100"])?;
	/// let Solutions::Finite(points) = system.solve()? else { unreachable!() };
	/// assert!(points.approximate_real(6)?.is_empty());
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn approximate_real(&self, digits: u32) -> Result<Vec<Approximation>> {
		self.approximations(digits, true)
	}
}

impl<F: Field> Points<F> {
	/// For a field that is Q.
	#[doc(hidden)]
	pub fn approximations(&self, digits: u32, only_real: bool) -> Result<Vec<Approximation>> {
		expect_digits(digits)?;
		if self.ring().arity() == 0 {
			let point = |_| Approximation { coordinates: Vec::new(), is_real: true };
			return Ok(self.in_field.iter().flatten().map(point).collect());
		}
		let approximate = |orbit: &Orbit| orbit.approximate(digits, only_real);
		let mut points = parallel::try_map(&self.orbits, approximate)?.concat();
		points.arrange_by(Approximation::compare);
		Ok(points)
	}
}

/// The point of a group from a reduced basis, if all its equations are linear.
fn linear_solution<F: Field>(group: &Family<F>) -> Option<Vec<F::Element>> {
	let root = |g: &Polynomial<F>| {
		let (field, coefficients) = (g.ring().field(), g.coefficients());
		let constant = coefficients.get(1).map_or_else(|| field.zero(), |c| field.neg(c));
		Some(field.mul(&constant, &field.inv(&coefficients[0])?))
	};
	let equations = group.equations();
	equations.iter().all(|g| g.degree() == Some(1)).then(|| equations.iter().map(root).collect())?
}

/// Each equation is a minimal polynomial over the field that those before it generate.
fn count_of_prime<F: Field>(group: &Family<F>) -> BigUint {
	group.equations().iter().enumerate().map(|(v, g)| separable_degree(g, v)).product()
}

/// The degree of a radical ideal counts its zeros if all its equations are separable.
fn count_of_radical<F: Field>(ideal: &Ideal<F>, pairs: &[CharacteristicPair<F>]) -> Result<BigUint> {
	let mut all = ideal.whole_ring();
	for pair in pairs {
		for (v, g) in pair.triangular_set().polynomials().iter().enumerate() {
			let singular = pair.basis().adjoin(&g.derivative(v))?;
			if !singular.is_unit() {
				return Err(Error::Unsupported(format!(
					"counting inseparable solutions needs factoring over {}",
					undescribed(ideal.ring().field())
				)));
			}
		}
		all = all.intersection(pair.basis().ideal())?;
	}
	all.degree()
}
