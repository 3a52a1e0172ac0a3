//! Maps between polynomial rings.

use super::{MAX_EXPONENT, PolyRing, Polynomial, degree, exponent_overflow};
use crate::field::{Field, to_text};
use crate::work::TryVec;
use crate::{Error, Result};

impl<F: Field> Polynomial<F> {
	/// This polynomial in a ring over the same field, whose variables are matched by name.
	/// This changes the term order or the order of the variables, and adds or drops unused ones.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let f = PolyRing::new(Rationals, ["x", "y"])?.parse("x + y")?;
	/// assert_eq!(f.to_ring(&PolyRing::new(Rationals, ["y", "z", "x"])?)?.to_string(), "x + y");
	/// assert!(f.to_ring(&PolyRing::new(Rationals, ["x"])?).is_err());
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn to_ring(&self, ring: &PolyRing<F>) -> Result<Self> {
		if self.ring().field() != ring.field() {
			return Err(Error::mismatch(self.ring(), ring));
		}
		if self.ring().variables() == ring.variables() {
			return Ok(self.reordered(ring));
		}
		let used = self.ring().variables().iter().enumerate().filter(|(v, _)| self.degree_in(*v) > 0);
		let moves = used.map(|(from, name)| Ok((from, ring.index_of(name)?))).try_vec()?;
		Ok(self.map_monomials(ring, |old, new| moves.iter().for_each(|&(from, to)| new[to] = old[from])))
	}

	/// This polynomial over `field`, with each coefficient's image under `map`. Fails if one has none.
	///
	/// ```
	/// use chardec::{PolyRing, field::{Field, PrimeField, Rationals}};
	///
	/// let f = PolyRing::new(PrimeField::new(7)?, ["x"])?.parse("x - 1")?;
	/// let lifted = f.map_coefficients(Rationals, |&c| Some(Rationals.integer(&c.into())))?;
	/// assert_eq!(lifted.to_string(), "x + 6");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn map_coefficients<G: Field>(&self, field: G, mut map: impl FnMut(&F::Element) -> Option<G::Element>) -> Result<Polynomial<G>> {
		let ring = self.ring().with_field(field)?;
		let image = |c: &F::Element| {
			map(c).and_then(|image| ring.field().canonical(image)).ok_or_else(|| {
				let (c, field) = (to_text(self.ring().field(), c), ring.field().name());
				Error::Invalid(format!("the coefficient {c} has no image in {field}"))
			})
		};
		let images = self.coefficients().iter().map(image).try_vec()?;
		Ok(Polynomial::from_sorted(&ring, self.support().clone(), images))
	}

	/// With `value` in the place of `variable`, by Horner's rule.
	pub(crate) fn substituted(&self, variable: usize, value: &Self) -> Result<Self> {
		let mut exponents: Vec<u32> = self.monomials().map(|m| m[variable]).chain([0]).collect();
		exponents.sort_unstable();
		exponents.dedup();
		let (mut sum, mut above) = (self.ring().zero(), self.degree_in(variable));
		for &exponent in exponents.iter().rev() {
			sum = sum.times(&value.pow(above - exponent)?)?.plus(&self.coefficient_of(variable, exponent));
			above = exponent;
		}
		Ok(sum)
	}

	/// Into a ring that differs at most in its field.
	pub(crate) fn with_coefficients<G: Field>(&self, ring: &PolyRing<G>, map: impl FnMut(&F::Element) -> G::Element) -> Polynomial<G> {
		let coefficients = self.coefficients().iter().map(map).collect();
		Polynomial::from_sorted(ring, self.support().clone(), coefficients)
	}

	/// Into a ring with further, greater variables.
	pub(crate) fn padded(&self, ring: &PolyRing<F>) -> Self {
		self.map_monomials(ring, |old, new| new[..old.len()].copy_from_slice(old))
	}

	/// Sets the greater variables, which `ring` lacks, to 1.
	pub(crate) fn truncated(&self, ring: &PolyRing<F>) -> Self {
		self.map_monomials(ring, |old, new| new.copy_from_slice(&old[..ring.arity()]))
	}

	/// Into a ring that differs at most in its term order.
	pub(crate) fn reordered(&self, ring: &PolyRing<F>) -> Self {
		if self.ring() == ring {
			return self.clone();
		}
		self.map_monomials(ring, |old, new| new.copy_from_slice(old))
	}

	/// `map` writes each monomial's image into zeroed exponents.
	pub(crate) fn map_monomials(&self, ring: &PolyRing<F>, map: impl Fn(&[u32], &mut [u32])) -> Self {
		let n = ring.arity();
		let mut support = vec![0; self.terms().len() * n];
		for (i, monomial) in self.monomials().enumerate() {
			map(monomial, &mut support[i * n..][..n]);
		}
		Self::from_unsorted(ring, support, self.coefficients().to_vec())
	}

	/// Into a ring with one more variable, the smallest, which makes all degrees equal.
	pub(crate) fn homogenized(&self, ring: &PolyRing<F>) -> Result<Self> {
		let top = self.degree().unwrap_or(0);
		if top > MAX_EXPONENT.into() {
			return Err(exponent_overflow());
		}
		Ok(self.map_monomials(ring, |old, new| {
			new[0] = (top - degree(old)) as u32;
			new[1..].copy_from_slice(old);
		}))
	}

	/// Sets the smallest variable to 1.
	pub(crate) fn dehomogenized(&self, ring: &PolyRing<F>) -> Self {
		self.map_monomials(ring, |old, new| new.copy_from_slice(&old[1..]))
	}
}
