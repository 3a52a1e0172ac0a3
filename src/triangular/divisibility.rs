//! The pseudo-divisibility relation inside an abnormal W-characteristic set.

use super::TriangularSet;
use crate::Result;
use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::poly::Polynomial;

/// How the first initial I that holds a leading variable relates to the element Cl with the same
/// leading variable. I is the initial of Ck, and indices count from 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PseudoDivisibility<F: Field> {
	/// The index k.
	pub abnormal: usize,
	/// The index l.
	pub partner: usize,
	/// I.
	pub initial: Polynomial<F>,
	/// Whether I has the smaller degree, so that it divides Cl. Otherwise Cl divides I.
	pub initial_divides: bool,
	/// The pseudo-quotient of the one by the other.
	pub quotient: Polynomial<F>,
	/// Their pseudo-remainder, further pseudo-reduced by the elements before Cl. It is always zero.
	pub remainder: Polynomial<F>,
	/// The pseudo-remainder of Ck by the elements before it, with I in the place of Cl if I divides.
	/// If the free variables lie lowest, it is zero unless `initial_degenerates`.
	pub element_remainder: Polynomial<F>,
	/// Whether I divides, and its own initial has the resultant zero with the elements before Cl.
	pub initial_degenerates: bool,
}

impl<F: Field> TriangularSet<F> {
	/// The first abnormal element, its initial, and the element with that one's leading variable.
	pub(crate) fn abnormality(&self) -> Option<(usize, Polynomial<F>, Option<usize>)> {
		let abnormal = self.first_abnormal()?;
		let initial = self.polynomials()[abnormal].initial();
		let partner = self.leading_variables().iter().position(|&v| Some(v) == initial.leading_variable());
		Some((abnormal, initial, partner))
	}
}

impl<F: Field> GroebnerBasis<F> {
	/// The relation in the W-characteristic set. `None` if the set is normal, or a free variable
	/// leads its first abnormal initial.
	///
	/// ```
	/// use chardec::order::Lex;
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
	/// let basis = ring.ideal(["x^2 - 1", "(x - 1)*y"])?.basis(Lex)?;
	/// let relation = basis.pseudo_divisibility()?.unwrap();
	/// assert_eq!((relation.initial, relation.quotient), (ring.parse("x - 1")?, ring.parse("x + 1")?));
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn pseudo_divisibility(&self) -> Result<Option<PseudoDivisibility<F>>> {
		let set = self.w_characteristic_set()?;
		let Some((abnormal, initial, Some(partner))) = set.abnormality() else { return Ok(None) };
		let (element, variable, below) = (&set.polynomials()[partner], set.leading_variables()[partner], set.prefix(partner));
		let initial_divides = initial.degree_in(variable) < element.degree_in(variable);
		let (dividend, divisor) = if initial_divides { (element, &initial) } else { (&initial, element) };
		let division = dividend.pseudo_divide(divisor)?;
		let mut before = set.polynomials()[..abnormal].to_vec();
		before[partner] = divisor.clone();
		Ok(Some(PseudoDivisibility {
			abnormal,
			partner,
			initial_divides,
			quotient: division.quotient,
			remainder: below.pseudo_remainder_of(&division.remainder)?,
			element_remainder: set.derived(before)?.pseudo_remainder_of(&set.polynomials()[abnormal])?,
			initial_degenerates: initial_divides && below.resultant_vanishes(&initial.initial())?,
			initial,
		}))
	}
}
