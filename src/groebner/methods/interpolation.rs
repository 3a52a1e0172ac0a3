//! Over Q(u), an operation runs at values of the parameters modulo primes, and only its result is interpolated.
//!
//! That wins where the result is short but the way to it is not, as in most eliminations.

use super::direct::{Direct, Mode};
use crate::extension::by_interpolation;
use crate::field::erased::AnyField;
use crate::field::{Field, Kind, PrimeField};
use crate::groebner::operations::AnyOperation;
use crate::poly::{PolyRing, Polynomial};
use crate::work::note_guess;
use crate::{Error, Result, Settings};

/// Over GF(p)(u), one prime would have too few points to confirm a result.
pub(crate) fn suits(field: &AnyField) -> bool {
    let Kind::Transcendental(step, _) = field.structure().kind else { return false };
    matches!(step.base.structure().kind, Kind::Rationals(_))
}

/// The monic polynomials of the operation.
pub(crate) fn evaluate(
    operation: &dyn AnyOperation,
    ring: &PolyRing<AnyField>,
    inputs: &[Polynomial<AnyField>],
    settings: &Settings,
) -> Result<Vec<Polynomial<AnyField>>> {
    note_guess();
    let image = |ring: &PolyRing<PrimeField>, images: &[Polynomial<PrimeField>]| {
        // A basis stays one only where it keeps its leading terms.
        if inputs
            .iter()
            .zip(images)
            .any(|(f, image)| f.monomials().next() != image.monomials().next())
        {
            return Ok(None);
        }
        operation.run_over(&mut Direct::new(settings, Mode::Compute), ring, images).map(Some)
    };
    let lifted = by_interpolation(&image, ring, inputs, settings.seed)?;
    lifted.ok_or_else(|| Error::unsupported("interpolation needs parameters directly above Q"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::FieldName;
    use crate::groebner::operations::Basis;

    #[test]
    fn interpolation_agrees_with_fractions() {
        let ring =
            PolyRing::new("Q(a,b)".parse::<FieldName>().unwrap().erased(), ["x", "y"]).unwrap();
        let (settings, operation) = (Settings::new(), &Basis::OfGenerators as &dyn AnyOperation);
        for generators in [&["x^2/b + a*y - 1", "x*y - b"][..], &["a*x - 1", "x - b"], &["0"], &[]]
        {
            let inputs = Vec::from_iter(generators.iter().map(|text| ring.parse(text).unwrap()));
            let direct =
                operation.run_over(&mut Direct::new(&settings, Mode::Compute), &ring, &inputs);
            assert_eq!(evaluate(operation, &ring, &inputs, &settings), direct);
        }
    }
}
