//! Exact tests on a list of polynomials that is said to be a basis.

use super::division::{RootsAsVariables, normal_forms};
use crate::Result;
use crate::field::Field;
use crate::poly::lists::{in_ring, sort_by_leads, without_multiples};
use crate::poly::{Polynomial, degree, divides};
use crate::work::{Arrange, TryVec, check_cancelled};

/// Whether division by `basis` leaves nothing of any dividend, whose order may be another.
pub(crate) fn reduce_to_zero<F: Field>(basis: &[Polynomial<F>], dividends: &[Polynomial<F>]) -> Result<bool> {
	let Some(ring) = basis.first().map(Polynomial::ring) else {
		return Ok(dividends.iter().all(Polynomial::is_zero));
	};
	Ok(normal_forms(ring, basis, &in_ring(ring, dividends))?.iter().all(Polynomial::is_zero))
}

/// Whether no polynomial is zero and no leading term divides a term of another.
pub(crate) fn is_interreduced<F: Field>(basis: &[Polynomial<F>]) -> bool {
	let reduces = |i: usize, j: usize| basis[j].monomials().any(|monomial| divides(basis[i].monomial(0), monomial));
	!basis.iter().any(Polynomial::is_zero) && (0..basis.len()).all(|i| (0..basis.len()).all(|j| i == j || !reduces(i, j)))
}

/// Whether the polynomials are a reduced basis by their monomials alone: they are interreduced, and
/// no two leading terms share a variable.
pub(crate) fn is_plainly_a_basis<F: Field>(basis: &[Polynomial<F>], variables: usize) -> bool {
	have_coprime_leads(basis, variables) && is_interreduced(basis)
}

/// By Buchberger's first criterion, such polynomials are a Gröbner basis.
pub(crate) fn have_coprime_leads<F: Field>(basis: &[Polynomial<F>], variables: usize) -> bool {
	let leads_with = |v: usize| basis.iter().filter(|g| g.monomial(0)[v] > 0).count();
	!basis.iter().any(Polynomial::is_zero) && (0..variables).all(|v| leads_with(v) < 2)
}

/// Buchberger's criterion, for polynomials of which no leading term divides another.
pub(crate) fn is_groebner<F: Field>(basis: &[Polynomial<F>]) -> Result<bool> {
	let Some(ring) = basis.first().map(Polynomial::ring) else { return Ok(true) };
	match RootsAsVariables::of(ring) {
		Some(flat) => all_pairs_reduce_to_zero(&flat.basis(basis)?),
		None => all_pairs_reduce_to_zero(basis),
	}
}

/// Pairs whose S-polynomials decide Buchberger's criterion. This shares nothing with the criteria of
/// F4, so that a fault there cannot pass its own proof.
///
/// The syzygy of i < j multiplies the j-th leading term by `lcm(i, j) / lead(j)`. If that is a multiple
/// of the same for another k < j, the syzygy follows from those of (k, j) and (i, k). By induction on j,
/// the minimal multipliers generate all syzygies. Among those, coprime leading terms need no test.
fn deciding_pairs(leads: &[&[u32]]) -> Result<Vec<[usize; 2]>> {
	let mut pairs = Vec::new();
	for (j, lead) in leads.iter().enumerate() {
		check_cancelled()?;
		let multiplier = |i: usize| Vec::from_iter(leads[i].iter().zip(*lead).map(|(a, b)| a.saturating_sub(*b)));
		let mut earlier: Vec<_> = (0..j).map(|i| (i, multiplier(i))).collect();
		earlier.arrange_by_key(|(i, multiplier)| (degree(multiplier), multiplier != leads[*i]));
		let minimal = without_multiples(earlier, |(_, multiplier)| multiplier);
		pairs.extend(minimal.iter().filter(|(i, multiplier)| multiplier != leads[*i]).map(|(i, _)| [*i, j]));
	}
	Ok(pairs)
}

fn all_pairs_reduce_to_zero<F: Field>(basis: &[Polynomial<F>]) -> Result<bool> {
	let leads: Vec<_> = basis.iter().map(|g| g.monomial(0)).collect();
	let half = |f: &Polynomial<F>, g: &Polynomial<F>| {
		let cofactor: Vec<u32> = g.monomial(0).iter().zip(f.monomial(0)).map(|(a, b)| a.saturating_sub(*b)).collect();
		f.times_term(&g.coefficients()[0], &cofactor)
	};
	for pairs in deciding_pairs(&leads)?.chunks(256) {
		let s_polynomial = |&[i, j]: &[usize; 2]| Ok(half(&basis[i], &basis[j])?.minus(&half(&basis[j], &basis[i])?));
		if !reduce_to_zero(basis, &pairs.iter().map(s_polynomial).try_vec()?)? {
			return Ok(false);
		}
	}
	Ok(true)
}

/// The reduced, monic basis from any Gröbner basis.
pub(crate) fn interreduce<F: Field>(mut basis: Vec<Polynomial<F>>) -> Result<Vec<Polynomial<F>>> {
	sort_by_leads(&mut basis);
	let basis = without_multiples(basis, |g| g.monomial(0));
	let Some(ring) = basis.first().map(Polynomial::ring) else { return Ok(basis) };
	let lead = |g: &Polynomial<F>| ring.sum_of_terms(g.terms().take(1).map(|(c, monomial)| (c.clone(), monomial)));
	let leads: Vec<_> = basis.iter().map(lead).collect();
	let tails: Vec<_> = basis.iter().zip(&leads).map(|(g, lead)| g.minus(lead)).collect();
	leads.iter().zip(normal_forms(ring, &basis, &tails)?).map(|(lead, tail)| lead.plus(&tail).monic()).try_vec()
}
