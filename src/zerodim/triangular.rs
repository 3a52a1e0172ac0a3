//! Representations of input that is triangular already, and needs no grevlex basis.

use super::Representation;
use super::lifting::with_form;
use super::operations::{ParametrizeChain, with_parameter};
use crate::Result;
use crate::factor::can_factor;
use crate::field::erased::AnyField;
use crate::field::{Field, is_rationals};
use crate::groebner::engine::chain::Chain;
use crate::groebner::engine::triangular::is_monic_triangular;
use crate::groebner::engine::wiedemann::{self, Wiedemann};
use crate::groebner::operations::Inputs;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::order::{Lex, SharedOrder};
use crate::poly::{Fastest, Polynomial, Transport};

/// The zeros of `ideal` off those of `inequations`, if they are finitely many, and the generators are a chain of
/// substitutions, or a triangular set whose greatest variable tells the zeros apart.
pub(crate) fn of_triangular(
	ideal: &Ideal<AnyField>,
	inequations: &[Polynomial<AnyField>],
) -> Result<Option<Vec<Representation<AnyField>>>> {
	let field = ideal.ring().field();
	match Fastest::of(ideal.ring()) {
		_ if is_rationals(field) => by_lifting(ideal, inequations),
		Fastest::Prime(there) => over_finite_field(&there, ideal, inequations),
		Fastest::Other(there) if field.size().is_some() && can_factor(field)? => over_finite_field(&there, ideal, inequations),
		_ => Ok(None),
	}
}

/// The lex basis, if the system is a monic triangular set without free variables.
fn triangular_basis<F: Field>(ideal: &Ideal<F>, inequations: &[Polynomial<F>]) -> Result<Option<GroebnerBasis<F>>> {
	let (lex, n) = (ideal.ring().ordered(SharedOrder::Lex), ideal.ring().arity());
	let is_triangular =
		inequations.is_empty() && ideal.generators().len() == n && is_monic_triangular(&lex.import_all(ideal.generators())?, n);
	is_triangular.then(|| ideal.basis(Lex)).transpose()
}

fn over_finite_field<F: Field>(
	there: &Transport<AnyField, F>,
	ideal: &Ideal<AnyField>,
	inequations: &[Polynomial<AnyField>],
) -> Result<Option<Vec<Representation<AnyField>>>> {
	let (ideal, inequations) = (ideal.transported(there), there.forward_all(inequations));
	let (ring, top, mut found) = (ideal.ring(), ideal.ring().arity() - 1, None);
	if let Some(chain) = Chain::find(ideal.generators(), 0..=top) {
		let shape = chain.shape(&inequations)?;
		found = shape.filter(|shape| !shape.modulus.is_empty()).map(|shape| (chain.seed, shape));
	} else if let Some(basis) = triangular_basis(&ideal, &inequations)?
		&& let limit = wiedemann::limit(basis.polynomials())
		&& let Some(mut quotient) = Wiedemann::new(basis.polynomials(), limit)
	{
		let shape = quotient.try_shape(top)?;
		found = quotient.is_whole(&shape).then_some((top, shape));
	}
	let Some((variable, shape)) = found else { return Ok(None) };
	let points = Representation::of_shape(ring.power_of(variable, 1), shape)?;
	Ok(Some(Vec::from_iter(points.map(|points| points.transported(&there.inverse())))))
}

fn by_lifting(ideal: &Ideal<AnyField>, inequations: &[Polynomial<AnyField>]) -> Result<Option<Vec<Representation<AnyField>>>> {
	/// Below this degree the usual way is quick, and splits what factors.
	const MIN_DEGREE: u32 = 64;
	let (ring, top, mut inputs) = (ideal.ring(), ideal.ring().arity() - 1, Inputs::new());
	let (variable, equations) = match Chain::find(ideal.generators(), 0..=top) {
		Some(chain) if chain.degree >= Some(MIN_DEGREE.into()) => {
			let operation =
				ParametrizeChain { seed: chain.seed, equations: inputs.many(ideal.generators()), inequations: inputs.many(inequations) };
			(chain.seed, ideal.apply(&operation, &with_parameter(ring)?, inputs.all())?)
		}
		Some(_) => return Ok(None),
		None => match triangular_basis(ideal, inequations)? {
			Some(basis) if (MIN_DEGREE.into()..=4096u32.into()).contains(&basis.series()?.degree()) => {
				(top, with_form(&basis, &basis.ring().power_of(top, 1))?)
			}
			_ => return Ok(None),
		},
	};
	Ok(match equations.generators() {
		[] | [_] => None,
		[f, ..] if f.is_constant() => Some(Vec::new()),
		all => Some(vec![Representation::of_equations(ring.power_of(variable, 1), all)?]),
	})
}
