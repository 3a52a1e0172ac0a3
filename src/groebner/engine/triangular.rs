//! Lex bases of input that is triangular already, for which grevlex would be a long way round.

use super::chain::Chain;
use super::criteria::have_coprime_leads;
use super::division::normal_forms;
use super::norms::{Eliminant, chain_with_roots};
use crate::Result;
use crate::field::Field;
use crate::poly::lists::{in_ring, is_unit, sort_by_leads};
use crate::poly::order::SharedOrder;
use crate::poly::{Fastest, PolyRing, Polynomial, Transport, degree};

/// Whether, in lex, each polynomial leads with a power of a variable of its own.
pub(crate) fn is_monic_triangular<F: Field>(polynomials: &[Polynomial<F>], variables: usize) -> bool {
	let is_power = |m: &[u32]| m.iter().any(|&e| e > 0 && u64::from(e) == degree(m));
	have_coprime_leads(polynomials, variables) && polynomials.iter().all(|g| is_power(g.monomial(0)))
}

/// The reduced, monic basis in the order of `ring`, if that is lex and the generators are a chain
/// of substitutions from the smallest variable, a monic triangular set, or a tower that the
/// smallest variable puts in shape position.
pub(crate) fn lex_basis<F: Field>(ring: &PolyRing<F>, generators: &[Polynomial<F>]) -> Result<Option<Vec<Polynomial<F>>>> {
	if *ring.shared_order() != SharedOrder::Lex || ring.arity() == 0 {
		return Ok(None);
	}
	let mut generators = in_ring(ring, generators);
	if let Some(chain) = Chain::find(&generators, 0..1)
		&& let Some(shape) = chain.shape(&[])?
	{
		return Ok(Some(shape.basis(ring, 0)));
	}
	if is_unit(&generators) || !is_monic_triangular(&generators, ring.arity()) {
		let may_be_a_tower = generators.len() == ring.arity() && ring.field().size().is_some();
		return match may_be_a_tower.then(|| Fastest::of(ring)) {
			Some(Fastest::Prime(there)) => of_tower(&there, &generators),
			Some(Fastest::Other(there)) => of_tower(&there, &generators),
			_ => Ok(None),
		};
	}
	sort_by_leads(&mut generators);
	let mut basis = Vec::new();
	for g in generators {
		let reduced = normal_forms(ring, &basis, &[g])?[0].monic()?;
		basis.push(reduced);
	}
	Ok(Some(basis))
}

fn of_tower<F: Field, G: Field>(there: &Transport<F, G>, generators: &[Polynomial<F>]) -> Result<Option<Vec<Polynomial<F>>>> {
	let (ring, generators) = (there.ring(), there.forward_all(generators));
	let Some(mut eliminant) = chain_with_roots(&generators).map_or(Ok(None), Eliminant::of)? else { return Ok(None) };
	let shape = eliminant.shape(eliminant.polynomial.clone())?;
	Ok(shape.in_terms_of(ring.field(), 0)?.map(|shape| there.backward_all(shape.basis(ring, 0))))
}
