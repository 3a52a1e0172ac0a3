//! Finitely many solutions over a finite field, without a decomposition.

use num_bigint::BigUint;

use super::Parametrization;
use super::separate::{Part, separate};
use crate::Result;
use crate::decompose::System;
use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::groebner::engine::chain::Chain;
use crate::groebner::engine::wiedemann::{self, Wiedemann};
use crate::poly::PolyRing;
use crate::univariate::Univariate;
use crate::work::{TryVec, invariant};

/// All solutions, each in one part.
pub(super) struct Parts<F: Field> {
    ring: PolyRing<F>,
    parts: Vec<Part<F>>,
}

impl<F: Field> Parts<F> {
    /// For a chain of substitutions with finitely many solutions, or a triangular set whose greatest
    /// variable tells them apart.
    pub(super) fn of_triangular(system: &System<F>) -> Result<Option<Self>> {
        let (ring, top) = (system.ring(), system.ring().arity() - 1);
        let mut found = None;
        if let Some(chain) = Chain::find(system.equations(), 0..=top) {
            let shape = chain.shape(system.inequations())?;
            found =
                shape.filter(|shape| !shape.modulus.is_empty()).map(|shape| (chain.seed, shape));
        } else if let Some(basis) = system.triangular_basis()?
            && let limit = wiedemann::limit(basis.polynomials())
            && let Some(mut quotient) = Wiedemann::new(basis.polynomials(), limit)
        {
            let shape = quotient.try_shape(top)?;
            found = quotient.is_whole(&shape).then_some((top, shape));
        }
        let Some((variable, shape)) = found else { return Ok(None) };
        let part = Part { form: ring.power_of(variable, 1), shape: shape.radical(ring)? };
        Ok(Some(Self { ring: ring.clone(), parts: vec![part] }))
    }

    /// For grevlex bases of dimension 0 that share no zero.
    pub(super) fn of_bases(ring: &PolyRing<F>, bases: &[GroebnerBasis<F>]) -> Result<Self> {
        Ok(Self { ring: ring.clone(), parts: separate(bases)? })
    }

    /// Over the algebraic closure.
    pub(super) fn count(&self) -> BigUint {
        for Part { shape, .. } in &self.parts {
            let line = Univariate(self.ring.field());
            invariant("no point is multiple", || line.is_separable(&shape.modulus));
        }
        self.parts.iter().map(|part| part.shape.modulus.len() - 1).sum()
    }

    /// A point is in the field just if its t is.
    pub(super) fn in_field(&self) -> Result<Vec<Vec<F::Element>>> {
        let (line, mut points) = (Univariate(self.ring.field()), Vec::new());
        let size = line.0.size().expect("the field is finite");
        for Part { shape, .. } in &self.parts {
            let roots = line.roots(&shape.modulus, &size)?;
            let values = line.evaluate_all(&shape.values, &roots)?;
            points.extend(
                (0..roots.len()).map(|i| values.iter().map(|all| all[i].clone()).collect()),
            );
        }
        Ok(points)
    }

    pub(super) fn parametrizations(&self) -> Result<Vec<Parametrization<F>>> {
        let public = |Part { form, shape }: &Part<F>| {
            let numerators = shape.numerators(self.ring.field());
            Parametrization::new(form.reordered(&self.ring), &shape.modulus, &numerators)
        };
        self.parts.iter().filter(|part| part.shape.modulus.len() > 1).map(public).try_vec()
    }
}
