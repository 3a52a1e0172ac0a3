//! Ideals, given by generators.

use super::GroebnerBasis;
use super::buchberger::buchberger;
use super::recipe::{Recipe, evaluate, normalize_all};
use super::routes::in_ring;
use super::run::Run;
use crate::field::Field;
use crate::poly::order::{SharedOrder, TermOrder};
use crate::poly::{PolyRing, Polynomial};
use crate::{Proof, Result, Settings};

/// An ideal of a polynomial ring.
///
/// ```
/// use chardec::{PolyRing, field::Rationals, order::Lex};
///
/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
/// let basis = ring.ideal(["x^2 + y^2 - 1", "x - y"])?.basis(Lex)?;
/// assert_eq!(basis.to_string(), "{2*x^2 - 1, y - x}");
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ideal<F: Field> {
    ring: PolyRing<F>,
    generators: Vec<Polynomial<F>>,
    settings: Settings,
    /// What the generators rest on, if they were computed.
    proof: Proof,
}

struct Basis;

impl Recipe for Basis {
    fn follow<F: Field>(
        &self,
        run: &mut Run,
        ring: &PolyRing<F>,
        inputs: &[Polynomial<F>],
    ) -> Result<Vec<Polynomial<F>>> {
        run.basis(ring, inputs)
    }
}

/// The first input saturates the ideal of the others.
struct Saturation;

impl Recipe for Saturation {
    fn follow<F: Field>(
        &self,
        run: &mut Run,
        ring: &PolyRing<F>,
        inputs: &[Polynomial<F>],
    ) -> Result<Vec<Polynomial<F>>> {
        let graded = run.basis(&ring.ordered(SharedOrder::Grevlex), &inputs[1..])?;
        Ok(in_ring(ring, &run.saturate(&graded, &inputs[0])?))
    }
}

impl<F: Field> Ideal<F> {
    /// The ideal that `generators` span. Their rings may differ from `ring` in the term order only.
    pub fn new(
        ring: &PolyRing<F>,
        generators: impl IntoIterator<Item = Polynomial<F>>,
    ) -> Result<Self> {
        let generators = generators.into_iter().map(|g| ring.admit(&g)).collect::<Result<_>>()?;
        Ok(Self {
            ring: ring.clone(),
            generators,
            settings: Settings::default(),
            proof: Proof::Exact,
        })
    }

    /// Uses `settings` for this ideal and those derived from it.
    #[must_use]
    pub fn with_settings(mut self, settings: Settings) -> Self {
        self.settings = settings;
        self
    }

    /// The ring.
    pub fn ring(&self) -> &PolyRing<F> {
        &self.ring
    }

    /// The generators.
    pub fn generators(&self) -> &[Polynomial<F>] {
        &self.generators
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.settings
    }

    /// What the generators rest on: given ones are exact, computed ones may not be.
    pub fn proof(&self) -> Proof {
        self.proof
    }

    /// The reduced Gröbner basis in `order`.
    pub fn basis(&self, order: impl TermOrder) -> Result<GroebnerBasis<F>> {
        let ring = self.ring.with_order(order)?;
        let (polynomials, proof) =
            evaluate(&Basis, &ring, &in_ring(&ring, &self.generators), &self.settings)?;
        Ok(GroebnerBasis::trusted(&ring, polynomials, proof.max(self.proof)))
    }

    /// The same basis by plain Buchberger: slow, exact, and independent of the engine.
    pub fn basis_by_buchberger(&self, order: impl TermOrder) -> Result<GroebnerBasis<F>> {
        let ring = self.ring.with_order(order)?;
        let polynomials = normalize_all(buchberger(&in_ring(&ring, &self.generators))?)?;
        Ok(GroebnerBasis::trusted(&ring, polynomials, self.proof))
    }

    /// The saturation `self : f^∞`, which removes the components on which `f` vanishes.
    pub fn saturation(&self, f: &Polynomial<F>) -> Result<Self> {
        if f.is_zero() {
            return Ok(Self { generators: vec![self.ring.one()], ..self.clone() });
        }
        let inputs = [&[self.ring.admit(f)?], &self.generators[..]].concat();
        let (generators, proof) = evaluate(&Saturation, &self.ring, &inputs, &self.settings)?;
        Ok(Self { generators, proof: proof.max(self.proof), ..self.clone() })
    }
}
