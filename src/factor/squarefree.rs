//! Squarefree decomposition in any characteristic.

use std::collections::BTreeMap;

use super::{Factorization, Power, through};
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::poly::{Fastest, Polynomial, Transport};
use crate::work::{Arrange, TryVec};
use crate::{Error, Result};

impl<F: Field> Polynomial<F> {
	/// The [normalized](Self::normalized) product of the distinct irreducible factors, which has
	/// the same zeros. Zero stays zero. Fails where [`Self::squarefree_factors`] lacks roots.
	///
	/// ```
	/// use chardec::{PolyRing, field::PrimeField};
	///
	/// let ring = PolyRing::new(PrimeField::new(3)?, ["t", "x"])?;
	/// let f = ring.parse("(x^3 - t)^2 * (x^3 - t^3)")?;
	/// assert_eq!(f.squarefree_part()?, ring.parse("(x^3 - t) * (x - t)")?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn squarefree_part(&self) -> Result<Self> {
		let there = Transport::erasing(self.ring());
		Ok(there.backward(squarefree_part(&there.forward(self))?))
	}

	/// For each multiplicity, in increasing order, the product of the irreducible factors that
	/// have it. Fails for zero.
	///
	/// In characteristic p, a factor such as `x^p - t` can only be judged over a field that allows
	/// [factoring](Self::factor). Over others it gives [`Error::Unsupported`].
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x"])?;
	/// let found = ring.parse("x^3*(x^2 - 1)")?.squarefree_factors()?;
	/// assert_eq!(found.factors(), [(ring.parse("x^2 - 1")?, 1), (ring.parse("x")?, 3)]);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn squarefree_factors(&self) -> Result<Factorization<F>> {
		Factorization::through_any_field(self, squarefree_factors)
	}
}

fn squarefree_part(f: &Polynomial<AnyField>) -> Result<Polynomial<AnyField>> {
	product_of(f, certain_pieces(f)?)
}

fn squarefree_factors(f: &Polynomial<AnyField>) -> Result<Factorization<AnyField>> {
	by_multiplicity(f, certain_pieces(f)?)
}

/// The normalized product of the pieces of `f`, each once.
pub(super) fn product_of<F: Field>(f: &Polynomial<F>, pieces: Vec<Power<F>>) -> Result<Polynomial<F>> {
	if f.is_zero() {
		return Ok(f.clone());
	}
	pieces.iter().try_fold(f.ring().one(), |product, (piece, _)| product.times(piece))?.normalized()
}

pub(super) fn by_multiplicity<F: Field>(f: &Polynomial<F>, pieces: Vec<Power<F>>) -> Result<Factorization<F>> {
	let mut products = BTreeMap::new();
	for (piece, multiplicity) in pieces {
		let product = products.entry(multiplicity).or_insert_with(|| f.ring().one());
		*product = product.times(&piece)?;
	}
	let factors = products.into_iter().map(|(multiplicity, f)| Ok((f.normalized()?, multiplicity)));
	Factorization::new(f, factors.try_vec()?)
}

/// Whether all derivatives vanish, so that p divides every exponent.
pub(super) fn is_inseparable<F: Field>(f: &Polynomial<F>) -> bool {
	(0..f.ring().arity()).all(|v| f.derivative(v).is_zero())
}

pub(super) fn small_characteristic<F: Field>(field: &F) -> Result<u32> {
	let p = u32::try_from(&field.characteristic()).ok().filter(|&p| p > 1);
	p.ok_or_else(|| Error::NotAField(format!("{} misstates its characteristic", field.name())))
}

/// With all exponents divided by `p`.
pub(super) fn deflated<F: Field>(f: &Polynomial<F>, p: u32) -> Polynomial<F> {
	f.map_monomials(f.ring(), |old, new| new.iter_mut().zip(old).for_each(|(n, e)| *n = e / p))
}

/// Undoes [`deflated`].
pub(super) fn inflated<F: Field>(f: &Polynomial<F>, p: u32) -> Polynomial<F> {
	f.map_monomials(f.ring(), |old, new| new.iter_mut().zip(old).for_each(|(n, e)| *n = e * p))
}

/// [`pieces`], with those factored that may hide a p-th power.
fn certain_pieces(f: &Polynomial<AnyField>) -> Result<Vec<Power<AnyField>>> {
	let all = match Fastest::of(f.ring()) {
		Fastest::Rationals(there) => through(&there, f, pieces),
		Fastest::Prime(there) => through(&there, f, pieces),
		Fastest::Other(there) => through(&there, f, pieces),
	}?;
	let mut certain = Vec::new();
	for (piece, multiplicity) in all {
		if is_inseparable(&piece) {
			certain.extend(piece.factor()?.into_factors().into_iter().map(|(g, e)| (g, e * multiplicity)));
		} else {
			certain.push((piece, multiplicity));
		}
	}
	Ok(certain)
}

/// Coprime squarefree factors with their multiplicities, which may repeat. This is Musser's
/// algorithm, in one variable after the other. Without a size, only GF(p) has known p-th roots, so
/// a factor such as `x^p - t^p` stays whole.
pub(super) fn pieces<F: Field>(f: &Polynomial<F>) -> Result<Vec<Power<F>>> {
	let (ring, content) = (f.ring(), f.monomial_content());
	let powers = content.iter().enumerate().filter(|(_, exponent)| **exponent > 0);
	let mut pieces: Vec<_> = powers.map(|(v, &exponent)| (ring.power_of(v, 1), exponent)).collect();
	let mut rest = f.divided_by_monomial(&content);
	let degrees = rest.degrees();
	let mut variables: Vec<usize> = (0..ring.arity()).filter(|&v| degrees[v] > 0).collect();
	variables.arrange_by_key(|&v| degrees[v]);
	for v in variables {
		let derivative = rest.derivative(v);
		if derivative.is_zero() {
			continue;
		}
		let (mut distinct, mut multiplicity);
		([rest, distinct, _], multiplicity) = (rest.gcd_with_cofactors(&derivative)?, 1);
		while !distinct.is_constant() {
			let piece;
			[distinct, piece, rest] = distinct.gcd_with_cofactors(&rest)?;
			if !piece.is_constant() {
				pieces.push((piece, multiplicity));
			}
			multiplicity += 1;
		}
	}
	if !rest.is_constant() {
		pieces.extend(inseparable_pieces(&rest)?);
	}
	Ok(pieces)
}

/// The pieces of a polynomial whose derivatives all vanish, so that p divides its exponents.
fn inseparable_pieces<F: Field>(f: &Polynomial<F>) -> Result<Vec<Power<F>>> {
	let (ring, field) = (f.ring(), f.ring().field());
	let p = small_characteristic(field)?;
	let mut found = Vec::new();
	for (piece, multiplicity) in pieces(&deflated(f, p))? {
		if let Some(size) = field.size() {
			let root = size / p;
			found.push((piece.with_coefficients(ring, |c| field.pow(c, &root)), multiplicity * p));
		} else {
			let root = part_over_prime_field(&piece)?;
			found.push((inflated(&piece.divided_by(&root)?, p), multiplicity));
			found.push((root, multiplicity * p));
		}
	}
	found.retain(|(piece, _)| !piece.is_constant());
	Ok(found)
}

/// The greatest factor whose coefficients are their own p-th powers.
fn part_over_prime_field<F: Field>(f: &Polynomial<F>) -> Result<Polynomial<F>> {
	let (field, mut part) = (f.ring().field(), f.monic()?);
	loop {
		let conjugate = part.with_coefficients(f.ring(), |c| field.pow(c, &field.characteristic()));
		if conjugate == part {
			return Ok(part);
		}
		part = part.gcd(&conjugate)?.monic()?;
	}
}
