//! A reduced Gröbner basis, and what it tells about its ideal.

use std::fmt;

use num_bigint::BigUint;

use super::HilbertSeries;
use super::backend::backend;
use super::routes::is_unit;
use crate::field::Field;
use crate::poly::{PolyRing, Polynomial};
use crate::{Proof, Result};

/// The reduced Gröbner basis of an ideal, in the order of its ring.
///
/// The polynomials run by increasing leading term. Each is its field's canonical multiple: monic,
/// except that over Q it has coprime integer coefficients.
#[derive(Clone, Debug)]
pub struct GroebnerBasis<F: Field> {
    ring: PolyRing<F>,
    polynomials: Vec<Polynomial<F>>,
    proof: Proof,
}

impl<F: Field> GroebnerBasis<F> {
    /// The caller vouches for the polynomials.
    pub(crate) fn trusted(
        ring: &PolyRing<F>,
        polynomials: Vec<Polynomial<F>>,
        proof: Proof,
    ) -> Self {
        Self { ring: ring.clone(), polynomials, proof }
    }

    /// The ring, with the order that this is a basis for.
    pub fn ring(&self) -> &PolyRing<F> {
        &self.ring
    }

    /// The elements. The zero ideal has none.
    pub fn polynomials(&self) -> &[Polynomial<F>] {
        &self.polynomials
    }

    /// What the basis rests on.
    pub fn proof(&self) -> Proof {
        self.proof
    }

    /// Whether the ideal is the whole ring, so that it has no zeros.
    pub fn is_unit(&self) -> bool {
        is_unit(&self.polynomials)
    }

    /// The remainder of `f`, whose ring may differ from this one in its term order.
    pub fn normal_form(&self, f: &Polynomial<F>) -> Result<Polynomial<F>> {
        let forms = backend(&self.ring).normal_forms(&self.polynomials, &[self.ring.admit(f)?])?;
        Ok(forms[0].reordered(f.ring()))
    }

    /// The Hilbert series of the leading terms. For a graded order or a homogeneous ideal, it is
    /// that of the ideal itself.
    pub fn hilbert_series(&self) -> HilbertSeries {
        let leads = self.polynomials.iter().map(|g| g.monomial(0).to_vec());
        HilbertSeries::of_monomials(leads.collect(), self.ring.arity())
    }

    /// The dimension of the set of zeros; `None` if it is empty.
    pub fn dimension(&self) -> Option<usize> {
        self.hilbert_series().dimension()
    }

    /// The number of zeros, counted with multiplicity, if it is finite.
    pub fn solution_count(&self) -> Option<BigUint> {
        let series = self.hilbert_series();
        (series.dimension().unwrap_or(0) == 0).then(|| series.degree())
    }
}

/// Equal polynomials in equal rings, whatever the proofs.
impl<F: Field> PartialEq for GroebnerBasis<F> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.polynomials == other.polynomials
    }
}

impl<F: Field> fmt::Display for GroebnerBasis<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(&self.polynomials).finish()
    }
}
