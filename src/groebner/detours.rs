//! The one place where fields whose elements grow are led around F4 on those elements.

use super::certified;
use super::criteria::{interreduce, minimal};
use super::recipe::{Basis, Conversion, Direct, evaluate};
use super::routes::in_ring;
use crate::extension::RationalFunctions;
use crate::field::{Field, PrimeField, Rationals, as_type, same_type};
use crate::poly::{PolyRing, Polynomial};
use crate::{Proof, Result, Settings};

/// What the inputs of a detour are.
#[derive(Clone, Copy)]
pub(super) enum Given {
    /// Generators, in the target order.
    Generators,
    /// A reduced basis in another order.
    Basis,
}

type Found<F> = Result<(Vec<Polynomial<F>>, Proof)>;

/// The reduced, monic basis in the order of `ring`; `None` if the field has no detour.
pub(super) fn detour<F: Field>(
    ring: &PolyRing<F>,
    inputs: &[Polynomial<F>],
    given: Given,
    settings: &Settings,
) -> Option<Found<F>> {
    let inputs = || inputs.to_vec();
    if let Some(ring) = as_type(ring) {
        return Some(same_type(over_rationals(ring, same_type(inputs()), given, settings)));
    }
    if let Some(ring) = as_type(ring) {
        return Some(same_type(over_rational_parameters(ring, same_type(inputs()), settings)));
    }
    as_type(ring).map(|ring| same_type(over_prime_parameters(ring, same_type(inputs()), settings)))
}

fn over_rationals(
    ring: &PolyRing<Rationals>,
    inputs: Vec<Polynomial<Rationals>>,
    given: Given,
    settings: &Settings,
) -> Found<Rationals> {
    let (basis, proof) = match (given, settings.certify) {
        (Given::Generators, true) => (certified::basis(ring, &inputs, settings)?, Proof::Exact),
        (Given::Basis, true) => (certified::convert(&inputs, ring, settings)?, Proof::Exact),
        (Given::Generators, false) => evaluate(&Direct, ring, &inputs, settings)?,
        (Given::Basis, false) => evaluate(&Conversion, ring, &inputs, settings)?,
    };
    Ok((basis.iter().map(Polynomial::monic).collect::<Result<_>>()?, proof))
}

// Not being generic, these two are compiled once.
fn over_rational_parameters(
    ring: &PolyRing<RationalFunctions<Rationals>>,
    inputs: Vec<Polynomial<RationalFunctions<Rationals>>>,
    settings: &Settings,
) -> Found<RationalFunctions<Rationals>> {
    by_contraction(ring, &inputs, settings)
}

fn over_prime_parameters(
    ring: &PolyRing<RationalFunctions<PrimeField>>,
    inputs: Vec<Polynomial<RationalFunctions<PrimeField>>>,
    settings: &Settings,
) -> Found<RationalFunctions<PrimeField>> {
    by_contraction(ring, &inputs, settings)
}

/// A basis over K in a block order, with the parameters as the lower block, is one over K(t) too.
fn by_contraction<K: Field>(
    ring: &PolyRing<RationalFunctions<K>>,
    inputs: &[Polynomial<RationalFunctions<K>>],
    settings: &Settings,
) -> Found<RationalFunctions<K>> {
    let flat = ring.flattened();
    let inputs =
        in_ring(ring, inputs).iter().map(|f| f.flatten(&flat)).collect::<Result<Vec<_>>>()?;
    let (basis, proof) = if std::env::var("P").as_deref() == Ok("direct") {
        evaluate(&Direct, &flat, &inputs, settings)?
    } else {
        evaluate(&Basis, &flat, &inputs, settings)?
    };
    let basis = basis.iter().map(|g| g.to_parametric(ring)).collect::<Result<_>>()?;
    Ok((interreduce(minimal(basis))?, proof))
}
