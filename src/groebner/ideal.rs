//! Ideals, given by generators, and the questions that one basis answers.

use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::engine::criteria::is_plainly_a_basis;
use super::operations::{Basis, GivesBasis, Operation};
use super::plan::evaluate;
use super::{GroebnerBasis, HilbertSeries, to_shared_code};
use crate::field::erased::AnyField;
use crate::field::{Field, PrimeField, Rationals};
use crate::poly::lists::{in_ring, normalize_all, sort_by_leads, without_multiples};
use crate::poly::order::{Grevlex, TermOrder};
use crate::poly::{PolyRing, Polynomial, Transport};
use crate::work::{TryVec, on_this_process, rely_on, run_task, with_proof};
use crate::{Proof, Result, Settings};

/// An ideal of a polynomial ring.
///
/// ```
/// use chardec::{PolyRing, field::Rationals, order::Lex};
///
/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
/// let ideal = ring.ideal(["x^2 + y^2 - 1", "x - y"])?;
/// assert_eq!(ideal.basis(Lex)?.to_string(), "{2*x^2 - 1, y - x}");
/// assert!(ideal.contains(&ring.parse("2*x*y - 1")?)?);
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ideal<F: Field> {
	ring: PolyRing<F>,
	generators: Vec<Polynomial<F>>,
	settings: Settings,
	proof: Proof,
	/// The grevlex basis, once a question has needed it.
	graded: OnceLock<Arc<GroebnerBasis<F>>>,
}

impl<F: Field> Ideal<F> {
	/// The ideal that `generators` span. Their rings may differ from `ring` in the term order only.
	pub fn new(ring: &PolyRing<F>, generators: impl IntoIterator<Item = Polynomial<F>>) -> Result<Self> {
		Ok(Self::spanned(ring, generators.into_iter().map(|g| ring.admit(&g)).try_vec()?))
	}

	pub(crate) fn spanned(ring: &PolyRing<F>, generators: Vec<Polynomial<F>>) -> Self {
		Self { ring: ring.clone(), generators, settings: Settings::new(), proof: Proof::Exact, graded: OnceLock::new() }
	}

	/// Another ideal, which inherits the settings and the proof.
	pub(crate) fn derived<G: Field>(&self, ring: &PolyRing<G>, generators: Vec<Polynomial<G>>) -> Ideal<G> {
		Ideal::spanned(ring, generators).with_settings(self.settings.clone()).resting_on(self.proof)
	}

	pub(crate) fn transported<G: Field>(&self, there: &Transport<F, G>) -> Ideal<G> {
		self.derived(&there.image_of_ring(&self.ring), there.forward_all(&self.generators))
	}

	/// The image of the ideal, with its grevlex basis already known. This ideal keeps that basis too.
	pub(crate) fn transported_with_basis<G: Field>(&self, there: &Transport<F, G>) -> Result<Ideal<G>> {
		let graded = Arc::new(self.graded()?.transported(there));
		Ok(Ideal { graded: graded.into(), ..self.transported(there) })
	}

	/// Undoes [`Self::transported`], without a copy of the coefficients.
	pub(super) fn carried_back<G: Field>(mut self, there: &Transport<G, F>) -> Ideal<G> {
		let generators = there.backward_all(std::mem::take(&mut self.generators));
		self.derived(&there.preimage_of_ring(&self.ring), generators)
	}

	pub(crate) fn resting_on(mut self, proof: Proof) -> Self {
		self.proof = self.proof.and(proof);
		self
	}

	/// The result of work on this ideal, and what it rests on: the ideal's own proof and all guesses of `job`.
	pub(crate) fn proved<T>(&self, job: impl FnOnce() -> Result<T>) -> Result<(T, Proof)> {
		with_proof(|| {
			rely_on(self.proof);
			job()
		})
	}

	/// The ideal that `operation` makes of `inputs`, in `ring`.
	pub(crate) fn apply(&self, operation: &impl Operation, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Self> {
		let (generators, proof) = self.proved(|| evaluate(operation, ring, inputs, &self.settings))?;
		Ok(self.derived(ring, generators).resting_on(proof))
	}

	#[track_caller]
	pub(crate) fn basis_by(&self, operation: &impl GivesBasis, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<GroebnerBasis<F>> {
		Ok(GroebnerBasis::trusted(self.apply(operation, ring, inputs)?))
	}

	/// Uses `settings` for this ideal and those derived from it.
	#[must_use]
	pub fn with_settings(self, settings: Settings) -> Self {
		Self { settings, graded: OnceLock::new(), ..self }
	}

	pub(crate) fn settings(&self) -> &Settings {
		&self.settings
	}

	/// The ring.
	pub fn ring(&self) -> &PolyRing<F> {
		&self.ring
	}

	/// The generators.
	pub fn generators(&self) -> &[Polynomial<F>] {
		&self.generators
	}

	/// What the generators rest on: given ones are exact, computed ones may not be.
	pub fn proof(&self) -> Proof {
		self.proof
	}

	/// The ideal of the generators' images under [`Polynomial::map_coefficients`].
	pub fn map_coefficients<G: Field>(&self, field: G, mut map: impl FnMut(&F::Element) -> Option<G::Element>) -> Result<Ideal<G>> {
		let ring = self.ring.with_field(field.clone())?;
		let image = |g: &Polynomial<F>| ring.admit(&g.map_coefficients(field.clone(), &mut map)?);
		Ok(self.derived(&ring, self.generators.iter().map(image).try_vec()?))
	}

	/// The reduced Gröbner basis in `order`.
	pub fn basis(&self, order: impl TermOrder) -> Result<GroebnerBasis<F>> {
		let ring = &self.ring.with_order(order)?;
		let there = to_shared_code(ring);
		let basis = self.transported(&there).reduced_basis(there.ring())?;
		// The records of earlier releases have their guesses only in the basis.
		rely_on(basis.proof());
		Ok(basis.carried_back(&there))
	}

	pub(crate) fn graded(&self) -> Result<&GroebnerBasis<F>> {
		if let Some(basis) = self.graded.get() {
			rely_on(basis.proof());
			return Ok(basis);
		}
		// Another rank may have it from a task of its own.
		let basis = on_this_process(|| self.basis(Grevlex))?;
		Ok(self.graded.get_or_init(|| basis.into()))
	}

	/// Whether `f` is in the ideal.
	pub fn contains(&self, f: &Polynomial<F>) -> Result<bool> {
		self.graded()?.reduces_to_zero(std::slice::from_ref(f))
	}

	/// Whether all of `other` is in the ideal.
	pub fn contains_ideal(&self, other: &Self) -> Result<bool> {
		self.ring.expect_alike(&other.ring)?;
		self.graded()?.reduces_to_zero(&other.generators)
	}

	/// Whether both are the same ideal, whatever their generators.
	pub fn equals(&self, other: &Self) -> Result<bool> {
		self.ring.expect_alike(&other.ring)?;
		Ok(self.graded()? == other.graded()?)
	}

	/// Whether this is the whole ring, so that it has no zeros.
	pub fn is_unit(&self) -> Result<bool> {
		Ok(self.graded()?.is_unit())
	}

	/// The Hilbert series of the quotient ring. If the ideal is not homogeneous, its coefficient of
	/// t^d is the dimension that degree d adds to the degrees below.
	pub fn hilbert_series(&self) -> Result<HilbertSeries> {
		self.graded()?.series()
	}

	/// The dimension of the set of zeros; `None` if it is empty.
	pub fn dimension(&self) -> Result<Option<usize>> {
		Ok(self.hilbert_series()?.dimension())
	}

	/// The degree. In dimension 0 it counts the zeros with their multiplicities.
	pub fn degree(&self) -> Result<BigUint> {
		Ok(self.hilbert_series()?.degree())
	}
}

impl Ideal<AnyField> {
	/// `ring` differs from the ideal's at most in its order.
	fn reduced_basis(&self, ring: &PolyRing<AnyField>) -> Result<GroebnerBasis<AnyField>> {
		let generators = in_ring(ring, &self.generators);
		// That spares lifting coefficients which are already there, however long they are.
		if is_plainly_a_basis(&generators, ring.arity()) {
			let mut basis = normalize_all(generators)?;
			sort_by_leads(&mut basis);
			return Ok(GroebnerBasis::trusted(self.derived(ring, basis)));
		}
		if generators.iter().all(|g| g.terms().len() == 1) {
			let mut monomials = normalize_all(generators)?;
			sort_by_leads(&mut monomials);
			let basis = without_multiples(monomials, |g| g.monomial(0));
			return Ok(GroebnerBasis::trusted(self.derived(ring, basis)));
		}
		run_task(
			|| ring.key(self.settings.key("basis").with(&self.proof).with(&generators)),
			&[ring, &self.settings],
			|| self.basis_by(&Basis::OfGenerators, ring, &generators),
		)
	}
}

impl Ideal<Rationals> {
	/// The ideal of the generators' images over `field`; `None` if p divides a denominator. For a few
	/// unlucky primes, that depends on the generators and not just on the ideal.
	///
	/// ```
	/// use chardec::{PolyRing, field::{PrimeField, Rationals}};
	///
	/// let ideal = PolyRing::new(Rationals, ["x"])?.ideal(["x - 1", "x + 6"])?;
	/// assert!(ideal.is_unit()?);
	/// assert!(!ideal.reduce_mod(PrimeField::new(7)?).unwrap().is_unit()?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn reduce_mod(&self, field: PrimeField) -> Option<Ideal<PrimeField>> {
		let ring = self.ring.over(field);
		Some(self.derived(&ring, self.generators.iter().map(|g| g.image_in(&ring)).collect::<Option<_>>()?))
	}
}

/// The generators in angle brackets.
impl<F: Field> fmt::Display for Ideal<F> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		let texts: Vec<_> = self.generators.iter().map(Polynomial::to_string).collect();
		write!(f, "<{}>", texts.join(", "))
	}
}

/// The principal ideal.
impl<F: Field> From<Polynomial<F>> for Ideal<F> {
	fn from(generator: Polynomial<F>) -> Self {
		Self::spanned(&generator.ring().clone(), vec![generator])
	}
}
