//! Over Q(u), an operation runs at values of the parameters modulo primes, and only its result is interpolated.
//!
//! That wins where the result is short but the way to it is not, as in most eliminations.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use super::direct::{Direct, Mode, Traces};
use crate::extension::by_interpolation;
use crate::field::erased::AnyField;
use crate::field::{Field, Kind, PrimeField, is_rationals};
use crate::groebner::operations::AnyOperation;
use crate::poly::{PolyRing, Polynomial};
use crate::work::{lock, note_guess};
use crate::{Error, Result, Settings};

/// Over GF(p)(u), one prime would have too few points to confirm a result.
pub(crate) fn suits(field: &AnyField) -> bool {
    matches!(field.structure().kind, Kind::Transcendental(step, _) if is_rationals(&step.base))
}

/// The monic polynomials of the operation.
pub(crate) fn evaluate(
    operation: &dyn AnyOperation,
    ring: &PolyRing<AnyField>,
    inputs: &[Polynomial<AnyField>],
    settings: &Settings,
) -> Result<Vec<Polynomial<AnyField>>> {
    note_guess();
    // Each prime learns its own trace, so that the primes confirm each other.
    let traces = Mutex::new(HashMap::<u64, Arc<Traces>>::new());
    let image = |ring: &PolyRing<PrimeField>, images: &[Polynomial<PrimeField>]| {
        // A basis stays one only where it keeps its leading terms.
        if inputs
            .iter()
            .zip(images)
            .any(|(f, image)| f.monomials().next() != image.monomials().next())
        {
            return Ok(None);
        }
        let prime = ring.field().modulus();
        let known = lock(&traces).get(&prime).cloned();
        let mut solver = Direct::new(settings, known.as_deref().map_or(Mode::Learn, Mode::Replay));
        let result = operation.run_over(&mut solver, ring, images)?;
        lock(&traces).entry(prime).or_insert_with(|| solver.traces().into());
        Ok(Some(result))
    };
    let lifted = by_interpolation(&image, ring, inputs, settings.seed)?;
    lifted.ok_or_else(|| Error::unsupported("interpolation needs parameters directly above Q"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::FieldName;
    use crate::groebner::operations::{Adjoin, Basis, Inputs, Saturate};
    use crate::poly::order::SharedOrder;

    type Poly = Polynomial<AnyField>;

    /// The result on fractions, which must also be that of interpolation.
    fn agreed(
        operation: &dyn AnyOperation,
        ring: &PolyRing<AnyField>,
        inputs: &[Poly],
    ) -> Vec<Poly> {
        let settings = Settings::new();
        let direct = operation.run_over(&mut Direct::new(&settings, Mode::Compute), ring, inputs);
        assert_eq!(evaluate(operation, ring, inputs, &settings), direct);
        direct.unwrap()
    }

    #[test]
    fn interpolation_agrees_with_fractions_whatever_the_ring_of_the_inputs() {
        let field = "Q(a,b)".parse::<FieldName>().unwrap().erased();
        let lex = PolyRing::new(field, ["x", "y"]).unwrap();
        let graded = lex.ordered(SharedOrder::Grevlex);
        let other = graded.parse("x - b").unwrap();
        for generators in [
            &["x^2/b + a*y - 1", "x*y - b"][..],
            &["a*x - 1", "x - b"],
            &["x^2 - b*x + a*y", "x*y - b*y"],
            &["0"],
        ] {
            let inputs = Vec::from_iter(generators.iter().map(|text| graded.parse(text).unwrap()));
            let basis = agreed(&Basis::OfGenerators, &graded, &inputs);
            assert_eq!(
                agreed(&Basis::ByChangeOfOrder, &lex, &basis),
                agreed(&Basis::OfGenerators, &lex, &inputs)
            );
            let mut inputs = Inputs::new();
            let (other, basis) = (inputs.one(&other), inputs.many(&basis));
            agreed(&Adjoin { generator: other, basis }, &graded, inputs.all());
            agreed(&Saturate { by: other, basis }, &graded, inputs.all());
        }
    }
}
