//! Corollary 3.10: a characteristic pair over the field of its free variables.

use std::fmt;

use super::{CharacteristicPair, TriangularSet};
use crate::Result;
use crate::extension::RationalFunctions;
use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::groebner::methods::direct::{Direct, Mode};
use crate::groebner::solver::Solver;
use crate::poly::lists::normalize_all;
use crate::poly::{PolyRing, Polynomial, divides};
use crate::work::TryVec;

type Generic<F> = Vec<Polynomial<RationalFunctions<F>>>;

impl<F: Field> TriangularSet<F> {
	/// K(free variables)\[leading variables\], for [`Polynomial::to_parametric`].
	pub fn generic_ring(&self) -> Result<PolyRing<RationalFunctions<F>>> {
		self.ring().with_parameters(self.free_variables().iter().map(|&v| &self.ring().variables()[v]))
	}
}

fn moved<F: Field>(polynomials: &[Polynomial<F>], ring: &PolyRing<RationalFunctions<F>>) -> Result<Generic<F>> {
	polynomials.iter().map(|f| f.to_parametric(ring)).try_vec()
}

impl<F: Field> CharacteristicPair<F> {
	/// The reduced basis over K(free variables), which Corollary 3.10 reads off the Ritt set.
	///
	/// ```
	/// use chardec::{CharacteristicPair, order::Lex};
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["a", "x", "y"])?;
	/// let pair = CharacteristicPair::new(ring.ideal(["a*x - 1", "y - x"])?.basis(Lex)?)?;
	/// assert_eq!(pair.generic_basis()?.polynomials()[1].monic()?.to_string(), "y - 1/a");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn generic_basis(&self) -> Result<GroebnerBasis<RationalFunctions<F>>> {
		let ring = self.triangular_set().generic_ring()?;
		let basis = normalize_all(moved(self.ritt_set()?.polynomials(), &ring)?)?;
		Ok(GroebnerBasis::trusted(self.basis().ideal().derived(&ring, basis)))
	}
}

/// The three claims of Corollary 3.10 on a lex basis G, its W-characteristic set C with the free
/// variables u, and the Ritt set C*. All hold if C is normal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CorollaryCheck<F: Field> {
	/// The reduced basis of ⟨G⟩ over K(u), as F4 finds it over that field.
	pub basis: GroebnerBasis<RationalFunctions<F>>,
	/// C is a lex Gröbner basis of ⟨G⟩ over K(u).
	pub set_is_a_basis: bool,
	/// So is C*.
	pub ritt_set_is_a_basis: bool,
	/// C*, with each element divided by its initial, is the reduced one.
	pub ritt_set_is_reduced: bool,
}

impl<F: Field> CorollaryCheck<F> {
	/// Whether all three claims hold.
	pub fn holds(&self) -> bool {
		self.set_is_a_basis && self.ritt_set_is_a_basis && self.ritt_set_is_reduced
	}
}

impl<F: Field> fmt::Display for CorollaryCheck<F> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		let verdict = |holds| if holds { "holds" } else { "FAILS" };
		writeln!(f, "{}: C is a Gröbner basis of <G> over K(u)", verdict(self.set_is_a_basis))?;
		writeln!(f, "{}: C* is a Gröbner basis of <G> over K(u)", verdict(self.ritt_set_is_a_basis))?;
		write!(f, "{}: C* divided by its initials is the reduced one", verdict(self.ritt_set_is_reduced))
	}
}

impl<F: Field> GroebnerBasis<F> {
	/// Computes the basis of this lex basis over the field of its free variables, exactly and
	/// without pseudo-division, and holds Corollary 3.10 against it.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals, order::Lex};
	///
	/// let ring = PolyRing::new(Rationals, ["u", "x", "y"])?;
	/// assert!(ring.ideal(["u*x - 1", "y^2 - x"])?.basis(Lex)?.check_corollary_3_10()?.holds());
	/// assert!(!ring.ideal(["x^2", "x*y", "y^2"])?.basis(Lex)?.check_corollary_3_10()?.holds());
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn check_corollary_3_10(&self) -> Result<CorollaryCheck<F>> {
		let set = self.w_characteristic_set()?;
		let ring = set.generic_ring()?;
		let (elements, all) = (moved(set.polynomials(), &ring)?, moved(self.polynomials(), &ring)?);
		// Starting with the elements of G that are in C keeps the rational functions small.
		let settings = self.ideal().settings().clone().certify(true);
		let solver = &mut Direct::new(&settings, Mode::Compute);
		let start = solver.extend(&ring, Vec::new(), elements.clone())?;
		let monic = solver.extend(&ring, start, all)?;
		let basis = GroebnerBasis::trusted(self.ideal().derived(&ring, normalize_all(monic.clone())?));
		let is_basis = |list: &Generic<F>| -> Result<bool> {
			let is_led = |g: &Polynomial<_>| list.iter().any(|f| divides(f.monomial(0), g.monomial(0)));
			Ok(monic.iter().all(is_led) && basis.reduces_to_zero(list)?)
		};
		let (mut ritt_set_is_a_basis, mut ritt_set_is_reduced) = (false, false);
		if let Some(ritt) = set.starred()? {
			let starred = moved(ritt.polynomials(), &ring)?;
			ritt_set_is_a_basis = is_basis(&starred)?;
			// Dividing by an initial is only possible, and then gives the monic multiple, if it is in K(u).
			ritt_set_is_reduced = ritt.is_normal() && starred.iter().map(Polynomial::monic).try_vec()? == monic;
		}
		Ok(CorollaryCheck { set_is_a_basis: is_basis(&elements)?, ritt_set_is_a_basis, ritt_set_is_reduced, basis })
	}
}
