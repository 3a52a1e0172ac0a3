//! Remainders by a Gröbner basis. Over Q and number fields they are found without fractions.

use super::choice::{backend, to_shared_code};
use super::f4::{Setup, Sparse, integer_normal_forms};
use super::squaring::{self, is_sparse_and_high};
use crate::Result;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::{Field, Kind, Rationals};
use crate::modular::NumberField;
use crate::poly::flatten::Flattening;
use crate::poly::lists::monic_all;
use crate::poly::{PolyRing, Polynomial, Transport, degree, divides};
use crate::work::TryVec;

/// All polynomials are in `ring`.
pub(crate) fn normal_forms<F: Field>(
	ring: &PolyRing<F>,
	basis: &[Polynomial<F>],
	dividends: &[Polynomial<F>],
) -> Result<Vec<Polynomial<F>>> {
	if !dividends.iter().any(|f| is_far_above(f, basis)) {
		return by_one_matrix(ring, basis, dividends);
	}
	let there = to_shared_code(ring);
	let (basis, dividends) = (there.forward_all(basis), there.forward_all(dividends));
	Ok(there.backward_all(after_squaring(there.ring(), &basis, &dividends)?))
}

/// Only a leading term of far lower degree makes for a long division.
fn is_far_above<F: Field>(f: &Polynomial<F>, basis: &[Polynomial<F>]) -> bool {
	let is_far = |g: &Polynomial<F>| {
		let (lead, terms) = (g.monomial(0), f.monomials().len() as u64);
		f.monomials().any(|m| degree(m) / 32 > degree(lead) * terms && divides(lead, m))
	};
	is_sparse_and_high(f) && basis.iter().any(is_far)
}

/// The remainders, where high powers are first lowered by repeated squaring.
fn after_squaring(
	ring: &PolyRing<AnyField>,
	basis: &[Polynomial<AnyField>],
	dividends: &[Polynomial<AnyField>],
) -> Result<Vec<Polynomial<AnyField>>> {
	let lowered = |f: &Polynomial<AnyField>| match is_far_above(f, basis) {
		true => squaring::remainder(f, |powers| by_one_matrix(ring, basis, powers)),
		false => Ok(f.clone()),
	};
	by_one_matrix(ring, basis, &dividends.iter().map(lowered).try_vec()?)
}

fn by_one_matrix<F: Field>(ring: &PolyRing<F>, basis: &[Polynomial<F>], dividends: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
	if let Kind::Rationals(map) = ring.field().structure().kind {
		let there = Transport::new(ring, Rationals, map);
		let (basis, dividends) = (there.forward_all(basis), there.forward_all(dividends));
		return Ok(there.backward_all(over_rationals(there.ring(), &basis, &dividends)?));
	}
	match RootsAsVariables::of(ring) {
		Some(flat) => {
			let (basis, dividends) = (flat.basis(basis)?, flat.lower_all(dividends)?);
			let forms = over_rationals(flat.rationals.ring(), &basis, &dividends)?;
			Ok(forms.into_iter().map(|form| flat.raise(form)).collect())
		}
		None => backend(ring).normal_forms(basis, dividends),
	}
}

fn over_rationals(
	ring: &PolyRing<Rationals>,
	basis: &[Polynomial<Rationals>],
	dividends: &[Polynomial<Rationals>],
) -> Result<Vec<Polynomial<Rationals>>> {
	let integers = |p: &Polynomial<Rationals>| {
		let factor = Rationals.normalizer(p.coefficients()).unwrap_or_else(|| Rationals.one());
		let values = p.coefficients().iter().map(|c| Rationals.mul(c, &factor).into_raw().0).collect();
		(Sparse { support: p.support().clone(), values }, factor)
	};
	let basis: Vec<_> = basis.iter().map(|g| integers(g).0).collect();
	let (dividends, factors): (Vec<_>, Vec<_>) = dividends.iter().map(integers).unzip();
	let forms = integer_normal_forms(&Setup::of(ring), &basis, &dividends)?.into_iter().zip(factors);
	let divided = forms.map(|((form, denominator), factor)| {
		Polynomial::from_integers(ring, form.support, form.values).scaled(&Rationals.mul(&factor, &denominator.into()).recip())
	});
	Ok(divided.collect())
}

/// A ring over a number field as one over Q, with the generators as the smallest variables. Monic
/// polynomials are a Gröbner basis just if they are one there, together with the minimal polynomials.
pub(super) struct RootsAsVariables<F: Field> {
	erasing: Transport<F, AnyField>,
	flattening: Flattening,
	rationals: Transport<AnyField, Rationals>,
}

impl<F: Field> RootsAsVariables<F> {
	pub(super) fn of(ring: &PolyRing<F>) -> Option<Self> {
		let Kind::Algebraic(..) = ring.field().structure().kind else { return None };
		let erasing = Transport::erasing(ring);
		NumberField::of(erasing.ring().field())?;
		let flattening = Flattening::to_rationals(erasing.ring());
		let Kind::<AnyElement>::Rationals(map) = flattening.ring().field().structure().kind else {
			return None;
		};
		let rationals = Transport::new(flattening.ring(), Rationals, map);
		Some(Self { erasing, flattening, rationals })
	}

	pub(super) fn basis(&self, basis: &[Polynomial<F>]) -> Result<Vec<Polynomial<Rationals>>> {
		let relations = self.rationals.forward_all(&self.flattening.relations()?);
		Ok([relations, self.lower_all(&monic_all(basis)?)?].concat())
	}

	fn lower_all(&self, list: &[Polynomial<F>]) -> Result<Vec<Polynomial<Rationals>>> {
		let lower = |f| Ok(self.rationals.forward(&self.flattening.lower(&self.erasing.forward(f))?));
		list.iter().map(lower).try_vec()
	}

	fn raise(&self, g: Polynomial<Rationals>) -> Polynomial<F> {
		self.erasing.backward(self.flattening.raise(&self.rationals.backward(g)))
	}
}
