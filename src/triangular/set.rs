//! Triangular sets, and what can be read off them.

use std::fmt;

use num_bigint::BigUint;

use crate::field::Field;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::Transport;
use crate::poly::lists::distinct_nonconstant;
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::{Error, Result, Settings};

/// Nonconstant polynomials with strictly increasing leading variables, in a lex ring.
///
/// ```
/// use chardec::{PolyRing, TriangularSet, field::Rationals};
///
/// let ring = PolyRing::new(Rationals, ["u", "x", "y"])?;
/// let set = TriangularSet::new(&ring, [ring.parse("x^2 - u")?, ring.parse("x*y + 1")?])?;
/// assert_eq!(set.free_variables(), [0]);
/// assert!(!set.is_normal());
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TriangularSet<F: Field> {
	ideal: Ideal<F>,
	leading: Vec<usize>,
}

impl<F: Field> TriangularSet<F> {
	/// Fails on a constant, or if the leading variables do not increase.
	pub fn new(ring: &PolyRing<F>, polynomials: impl IntoIterator<Item = Polynomial<F>>) -> Result<Self> {
		Self::of_generators(Ideal::new(&ring.ordered(SharedOrder::Lex), polynomials)?)
	}

	pub(crate) fn of_generators(ideal: Ideal<F>) -> Result<Self> {
		let mut leading = Vec::new();
		for polynomial in ideal.generators() {
			let Some(variable) = polynomial.leading_variable().filter(|v| leading.last() < Some(v)) else {
				let place = leading.len() + 1;
				return Err(Error::Invalid(format!("not a triangular set: element {place} has no variable above those before it")));
			};
			leading.push(variable);
		}
		Ok(Self { ideal, leading })
	}

	/// Another set in this ring, which inherits the settings and the proof.
	pub(super) fn derived(&self, polynomials: Vec<Polynomial<F>>) -> Result<Self> {
		Self::of_generators(self.ideal.derived(self.ring(), polynomials))
	}

	/// From the reduced lex basis of a proper ideal.
	pub(crate) fn within(ring: &PolyRing<F>, basis: &[Polynomial<F>]) -> Self {
		let (mut polynomials, mut leading) = (Vec::new(), Vec::new());
		for g in basis {
			if let Some(variable) = g.monomial(0).iter().rposition(|&e| e > 0)
				&& leading.last() != Some(&variable)
			{
				polynomials.push(g.clone());
				leading.push(variable);
			}
		}
		Self { ideal: Ideal::spanned(ring, polynomials), leading }
	}

	/// Uses `settings` for all work on this set. One that comes from a basis has that one's.
	#[must_use]
	pub fn with_settings(self, settings: Settings) -> Self {
		Self { ideal: self.ideal.with_settings(settings), ..self }
	}

	pub(crate) fn transported<G: Field>(&self, there: &Transport<F, G>) -> TriangularSet<G> {
		TriangularSet { ideal: self.ideal.transported(there), leading: self.leading.clone() }
	}

	/// The ring.
	pub fn ring(&self) -> &PolyRing<F> {
		self.ideal.ring()
	}

	/// The ideal that the elements generate. It tells what they rest on.
	pub fn ideal(&self) -> &Ideal<F> {
		&self.ideal
	}

	/// The elements, by increasing leading variable.
	pub fn polynomials(&self) -> &[Polynomial<F>] {
		self.ideal.generators()
	}

	/// The leading variable of each element.
	pub fn leading_variables(&self) -> &[usize] {
		&self.leading
	}

	/// The variables that lead no element, smallest first.
	pub fn free_variables(&self) -> Vec<usize> {
		(0..self.ring().arity()).filter(|v| !self.leading.contains(v)).collect()
	}

	/// The initial of each element.
	pub fn initials(&self) -> Vec<Polynomial<F>> {
		self.polynomials().iter().map(Polynomial::initial).collect()
	}

	/// The initials that can vanish, normalized and each once.
	pub(crate) fn distinct_initials(&self) -> Result<Vec<Polynomial<F>>> {
		distinct_nonconstant(self.initials())
	}

	/// The product of the leading degrees.
	pub fn degree(&self) -> BigUint {
		self.polynomials().iter().zip(&self.leading).map(|(t, &v)| BigUint::from(t.monomial(0)[v])).product()
	}

	/// Whether the initials involve free variables only.
	pub fn is_normal(&self) -> bool {
		self.first_abnormal().is_none()
	}

	/// The first element whose initial holds a leading variable.
	pub(crate) fn first_abnormal(&self) -> Option<usize> {
		self.polynomials().iter().zip(&self.leading).enumerate().position(|(i, (t, &v))| {
			let mut initial = t.monomials().take_while(|m| m[v] == t.monomial(0)[v]);
			initial.any(|m| self.leading[..i].iter().any(|&lower| m[lower] > 0))
		})
	}

	pub(crate) fn prefix(&self, count: usize) -> Self {
		let ideal = self.ideal.derived(self.ring(), self.polynomials()[..count].to_vec());
		Self { ideal, leading: self.leading[..count].to_vec() }
	}

	/// The lex ring with the free variables below the leading ones, each group in its old order.
	pub(crate) fn free_first_ring(&self) -> PolyRing<F> {
		self.ring().selected(&[self.free_variables(), self.leading.clone()].concat(), SharedOrder::Lex)
	}
}

impl<F: Field> GroebnerBasis<F> {
	/// For each variable that leads an element, the smallest such element.
	///
	/// Fails unless this is a lex basis other than {1}.
	///
	/// ```
	/// use chardec::order::Lex;
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
	/// let basis = ring.ideal(["x^2", "x*y", "y^2"])?.basis(Lex)?;
	/// assert_eq!(basis.w_characteristic_set()?.to_string(), "[x^2, x*y]");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn w_characteristic_set(&self) -> Result<TriangularSet<F>> {
		if *self.ring().shared_order() != SharedOrder::Lex || self.is_unit() {
			return Err(Error::invalid("a W-characteristic set needs a lex basis other than {1}"));
		}
		let set = TriangularSet::within(self.ring(), self.polynomials());
		Ok(TriangularSet { ideal: self.ideal().derived(self.ring(), set.polynomials().to_vec()), ..set })
	}
}

/// Equal polynomials in equal rings, whatever the proofs.
impl<F: Field> PartialEq for TriangularSet<F> {
	fn eq(&self, other: &Self) -> bool {
		self.ring() == other.ring() && self.polynomials() == other.polynomials()
	}
}

impl<F: Field> Eq for TriangularSet<F> {}

impl<F: Field> fmt::Display for TriangularSet<F> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		f.debug_list().entries(self.polynomials()).finish()
	}
}
