//! Factors for their zeros alone: without multiplicities, and as fine as is worth the cost.

use num_traits::ToPrimitive;

use super::can_factor;
use super::squarefree::{by_multiplicity, pieces, product_of};
use crate::Result;
use crate::field::Field;
use crate::poly::Polynomial;
use crate::poly::lists::distinct_nonconstant;
use crate::work::{Arrange, TryVec, parallel, repertoire};

/// Polynomials with the same zeros as `f`, as fine as the field and the degree allow.
pub(crate) fn factors<F: Field>(f: &Polynomial<F>) -> Result<Vec<Polynomial<F>>> {
	Ok(powers(f)?.into_iter().map(|(factor, _)| factor).collect())
}

/// Dense arithmetic on a sparse polynomial of high degree would cost more than it saves.
pub(crate) fn is_too_sparse_to_factor<F: Field>(f: &Polynomial<F>) -> bool {
	f.degree() > Some(2000 + repertoire().factored_degree_per_term * f.terms().len() as u64)
}

pub(crate) fn powers<F: Field>(f: &Polynomial<F>) -> Result<Vec<(Polynomial<F>, u32)>> {
	if f.degree() < Some(2) || is_too_sparse_to_factor(f) {
		return Ok(vec![(f.clone(), 1)]);
	}
	let found = match can_factor(f.ring().field())? {
		true => f.factor()?,
		false => by_multiplicity(f, pieces(f)?)?,
	};
	Ok(found.into_factors())
}

/// `f` without the repeated factors that derivatives show.
pub(crate) fn without_repeats<F: Field>(f: &Polynomial<F>) -> Result<Polynomial<F>> {
	product_of(f, pieces(f)?)
}

/// The factors of all, each once, simplest first.
pub(crate) fn distinct_factors<F: Field>(polynomials: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
	let all = distinct_nonconstant(polynomials.to_vec())?.iter().map(factors).try_vec()?;
	let mut distinct = distinct_nonconstant(all.concat())?;
	distinct.arrange_by_key(|factor| (factor.degree(), factor.terms().len()));
	Ok(distinct)
}

/// The irreducible factors of all, each once, whatever they cost.
pub(crate) fn irreducible_factors<F: Field>(polynomials: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
	let factored = parallel::try_map(distinct_nonconstant(polynomials.to_vec())?, |f| f.factor())?;
	let powers = factored.into_iter().flat_map(|factorization| factorization.into_factors());
	distinct_nonconstant(powers.map(|(factor, _)| factor).collect())
}

/// The factors of the first element that splits or has a repeated factor. As the basis is reduced,
/// none of them is in its ideal.
pub(crate) fn first_split<F: Field>(basis: &[Polynomial<F>]) -> Result<Option<Vec<Polynomial<F>>>> {
	for g in basis {
		let found = factors(g)?;
		if found[0].degree() != g.degree() {
			return Ok(Some(found));
		}
	}
	Ok(None)
}

/// The number of distinct roots that `f` can have in `variable`: p-th powers do not count.
pub(crate) fn separable_degree<F: Field>(f: &Polynomial<F>, variable: usize) -> u32 {
	let (p, mut step) = (f.ring().field().characteristic().to_u64().filter(|&p| p > 0), 1);
	while let Some(next) = p.map(|p| p.saturating_mul(step)).filter(|next| f.monomials().all(|m| u64::from(m[variable]) % next == 0)) {
		step = next;
	}
	f.degree_in(variable) / step as u32
}
