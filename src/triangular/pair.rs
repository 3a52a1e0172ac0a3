//! Characteristic pairs.

use std::fmt;

use num_bigint::BigUint;

use super::TriangularSet;
use crate::field::Field;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::PolyRing;
use crate::poly::Transport;
use crate::poly::order::Lex;
use crate::work::{Stored, Surroundings};
use crate::{Error, Result};

/// A reduced lex Gröbner basis together with its W-characteristic set, which is normal.
///
/// ```
/// use chardec::{CharacteristicPair, order::Lex};
/// use chardec::{PolyRing, field::Rationals};
///
/// let ring = PolyRing::new(Rationals, ["a", "x", "y"])?;
/// let pair = CharacteristicPair::new(ring.ideal(["a*x^2 - a", "y - x"])?.basis(Lex)?)?;
/// assert_eq!((pair.dimension(), pair.degree()), (1, 2u8.into()));
/// assert!(!pair.is_strong()?);
/// assert_eq!(pair.strengthened()?.basis().to_string(), "{x^2 - 1, y - x}");
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct CharacteristicPair<F: Field> {
	basis: GroebnerBasis<F>,
	set: TriangularSet<F>,
}

impl<F: Field> CharacteristicPair<F> {
	/// Fails unless `basis` is a lex basis whose W-characteristic set is normal.
	pub fn new(basis: GroebnerBasis<F>) -> Result<Self> {
		let set = basis.w_characteristic_set()?;
		if !set.is_normal() {
			return Err(Error::invalid("the W-characteristic set of the basis is not normal"));
		}
		Ok(Self { basis, set })
	}

	/// The pair of `ideal`, from its `lex` basis. If that has no normal set, its free variables are moved to the
	/// bottom, so they must be independent on every associated prime.
	pub(crate) fn of_equidimensional(lex: GroebnerBasis<F>, ideal: &Ideal<F>) -> Result<Self> {
		let set = lex.w_characteristic_set()?;
		if set.is_normal() { Ok(Self { basis: lex, set }) } else { Self::new(set.free_first_basis(ideal)?) }
	}

	pub(crate) fn transported<G: Field>(&self, there: &Transport<F, G>) -> CharacteristicPair<G> {
		CharacteristicPair { basis: self.basis.transported(there), set: self.set.transported(there) }
	}

	/// The ring of the basis and the set. A decomposition may have moved its free variables to
	/// the bottom; [`Polynomial::to_ring`](crate::Polynomial::to_ring) leads back.
	pub fn ring(&self) -> &PolyRing<F> {
		self.basis.ring()
	}

	/// The Gröbner basis.
	pub fn basis(&self) -> &GroebnerBasis<F> {
		&self.basis
	}

	/// The normal triangular set.
	pub fn triangular_set(&self) -> &TriangularSet<F> {
		&self.set
	}

	/// The names of the free variables, smallest first.
	pub fn free_variables(&self) -> Vec<&str> {
		self.set.free_variables().into_iter().map(|v| &self.ring().variables()[v][..]).collect()
	}

	/// The number of free variables, which is the dimension of the set's saturation.
	pub fn dimension(&self) -> usize {
		self.ring().arity() - self.set.polynomials().len()
	}

	/// The product of the leading degrees of the triangular set.
	pub fn degree(&self) -> BigUint {
		self.set.degree()
	}

	/// Whether the basis generates the saturation of the set.
	pub fn is_strong(&self) -> Result<bool> {
		self.basis.is_characterizable()
	}

	/// The strong pair of the set's saturation. If that has no normal W-characteristic set in this
	/// order of the variables, the free ones are moved to the bottom.
	pub fn strengthened(&self) -> Result<Self> {
		let saturation = self.basis.set_saturation()?;
		Self::new(saturation.basis(Lex)?).or_else(|_| Self::new(self.set.free_first_basis(&saturation)?))
	}

	/// C*, each element pseudo-reduced by those before it and normalized. It is a Ritt
	/// characteristic set of the ideal, and normal.
	pub fn ritt_set(&self) -> Result<TriangularSet<F>> {
		self.set.starred()?.ok_or_else(|| Error::NotAField("a product of initials vanished".into()))
	}
}

impl<F: Field> Eq for CharacteristicPair<F> {}

impl<F: Field> fmt::Display for CharacteristicPair<F> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		write!(f, "({}, {})", self.basis, self.set)
	}
}

impl<F: Field> Stored for CharacteristicPair<F> {
	fn save(&self, out: &mut Vec<u8>) {
		self.basis.save(out);
	}

	fn load(input: &mut &[u8], around: Surroundings) -> Option<Self> {
		Self::new(GroebnerBasis::load(input, around)?).ok()
	}
}
