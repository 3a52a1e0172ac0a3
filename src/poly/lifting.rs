//! Between polynomials over Q and their images over GF(p).

use num_bigint::BigInt;

use super::{PolyRing, Polynomial, Support};
use crate::Result;
use crate::field::{PrimeField, Rationals};
use crate::modular::{RationalRow, lift_integer_rows, lift_rows};
use crate::work::TryVec;

impl Polynomial<Rationals> {
	/// The image in the same variables and order over `field`; `None` if p divides a denominator.
	///
	/// ```
	/// use chardec::{PolyRing, field::{PrimeField, Rationals}};
	///
	/// let f = PolyRing::new(Rationals, ["x"])?.parse("5*x^2 + x/3")?;
	/// assert_eq!(f.reduce_mod(PrimeField::new(5)?).unwrap().to_string(), "2*x");
	/// assert_eq!(f.reduce_mod(PrimeField::new(3)?), None);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn reduce_mod(&self, field: PrimeField) -> Option<Polynomial<PrimeField>> {
		self.image_in(&self.ring().over(field))
	}

	pub(crate) fn image_in(&self, ring: &PolyRing<PrimeField>) -> Option<Polynomial<PrimeField>> {
		let images = self.coefficients().iter().map(|c| ring.field().rational(c));
		Some(Polynomial::from_sorted(ring, self.support().clone(), images.collect::<Option<_>>()?))
	}

	pub(crate) fn from_integers(ring: &PolyRing<Rationals>, support: Support, integers: Vec<BigInt>) -> Self {
		Self::from_sorted(ring, support, integers.into_iter().map(Into::into).collect())
	}
}

impl PolyRing<Rationals> {
	/// Finds the polynomials over Q whose images `image` computes in this ring modulo each prime.
	/// Their monomials are put to the vote; otherwise it is [`lift`](crate::modular::lift).
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals, modular::Primes};
	///
	/// let ring = PolyRing::new(Rationals, ["x"])?;
	/// let cubes = ring.lift(Primes::new(0), |image| Ok(Some(vec![image.parse("x - 1/3")?.pow(3)?])))?;
	/// assert_eq!(cubes, [ring.parse("x^3 - x^2 + x/3 - 1/27")?]);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn lift(
		&self,
		primes: impl IntoIterator<Item = PrimeField>,
		image: impl Fn(&PolyRing<PrimeField>) -> Result<Option<Vec<Polynomial<PrimeField>>>> + Sync,
	) -> Result<Vec<Polynomial<Rationals>>> {
		let (supports, rows) = lift_rows(primes, |field| self.parts(field, &image))?;
		let polynomial = |(support, row)| Polynomial::from_sorted(self, support, row);
		Ok(supports.into_iter().zip(rows).map(polynomial).collect())
	}

	/// The polynomials, [normalized](Polynomial::normalized). That is quicker, since no fraction is
	/// put in lowest terms.
	pub fn lift_normalized(
		&self,
		primes: impl IntoIterator<Item = PrimeField>,
		image: impl Fn(&PolyRing<PrimeField>) -> Result<Option<Vec<Polynomial<PrimeField>>>> + Sync,
	) -> Result<Vec<Polynomial<Rationals>>> {
		let (supports, rows) = lift_integer_rows(primes, |field| self.parts(field, &image))?;
		let polynomial = |(support, row): (Support, RationalRow)| {
			let is_monic = row.numerators.first() == Some(&row.denominator.into());
			let multiple = Polynomial::from_integers(self, support, row.numerators);
			if is_monic { Ok(multiple) } else { multiple.normalized() }
		};
		supports.into_iter().zip(rows).map(polynomial).try_vec()
	}

	fn parts(
		&self,
		field: PrimeField,
		image: impl Fn(&PolyRing<PrimeField>) -> Result<Option<Vec<Polynomial<PrimeField>>>>,
	) -> Result<Option<Parts>> {
		let ring = self.over(field);
		let parts = |p: &Polynomial<_>| Ok(ring.admit(p)?.into_parts());
		image(&ring)?.map(|polynomials| polynomials.iter().map(parts).collect()).transpose()
	}
}

/// The monomials and the residues of some polynomials.
type Parts = (Vec<Support>, Vec<Vec<u64>>);
