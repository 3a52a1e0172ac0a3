//! The input of a decomposition.

use crate::field::Field;
use crate::groebner::Ideal;
use crate::poly::{PolyRing, Polynomial};
use crate::{Result, Settings};

/// Equations `f = 0` and inequations `g != 0` in one ring.
#[derive(Clone, Debug)]
pub struct System<F: Field> {
    equations: Ideal<F>,
    inequations: Vec<Polynomial<F>>,
}

impl<F: Field> System<F> {
    /// The system that sets each of `equations` to zero.
    pub fn new(
        ring: &PolyRing<F>,
        equations: impl IntoIterator<Item = Polynomial<F>>,
    ) -> Result<Self> {
        Ideal::new(ring, equations).map(Self::from)
    }

    /// Also demands that none of `inequations` vanishes.
    pub fn with_inequations(
        mut self,
        inequations: impl IntoIterator<Item = Polynomial<F>>,
    ) -> Result<Self> {
        for inequation in inequations {
            self.inequations.push(self.ring().admit(&inequation)?);
        }
        Ok(self)
    }

    /// Uses `settings` for all work on this system.
    #[must_use]
    pub fn with_settings(self, settings: Settings) -> Self {
        Self { equations: self.equations.with_settings(settings), ..self }
    }

    /// The ring.
    pub fn ring(&self) -> &PolyRing<F> {
        self.equations.ring()
    }

    /// The ideal that the equations generate.
    pub fn ideal(&self) -> &Ideal<F> {
        &self.equations
    }

    /// The polynomials that must vanish.
    pub fn equations(&self) -> &[Polynomial<F>] {
        self.equations.generators()
    }

    /// The polynomials that must not vanish.
    pub fn inequations(&self) -> &[Polynomial<F>] {
        &self.inequations
    }
}

impl<F: Field> From<Ideal<F>> for System<F> {
    fn from(equations: Ideal<F>) -> Self {
        Self { equations, inequations: Vec::new() }
    }
}
