//! The input of a decomposition.

use std::path::Path;

use crate::field::Field;
use crate::groebner::Ideal;
use crate::poly::{PolyRing, Polynomial};
use crate::work::{Checkpoint, Key, Purpose};
use crate::{Error, Result, Settings};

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

    /// Opens `folder` as a checkpoint for work on this system, or starts one there. `options` is
    /// any text that tells this job from others on the system.
    ///
    /// Fails, and changes nothing, if the folder holds anything else or is in use, or if the field
    /// cannot [save](Field::save) its elements.
    ///
    /// ```
    /// use chardec::{PolyRing, Supervisor, decompose, field::Rationals};
    ///
    /// let system = PolyRing::new(Rationals, ["x", "y"])?.system(["x*y = 0"])?;
    /// # let scratch = tempfile::tempdir().unwrap();
    /// # let folder = scratch.path();
    /// let supervisor = Supervisor::default().checkpoint(system.checkpoint(folder, "defaults")?);
    /// assert_eq!(supervisor.run(|| decompose(&system))?.pairs().len(), 2);
    /// assert!(system.checkpoint(folder, "other options").is_err());
    /// # Ok::<(), chardec::Error>(())
    /// ```
    pub fn checkpoint(&self, folder: impl AsRef<Path>, options: &str) -> Result<Checkpoint> {
        let (ring, field) = (self.ring(), self.ring().field().name());
        let Some(key) = ring.key(Key::named("system")) else {
            return Err(Error::Checkpoint(format!("the field {field} cannot save its elements")));
        };
        let system = format!("{:032x}", key.with_all(self.equations()).with(&self.inequations).0);
        let (variables, options) = (ring.variables().join(" < "), options.into());
        Checkpoint::open(folder.as_ref(), &Purpose { field, variables, system, options })
    }
}

impl<F: Field> From<Ideal<F>> for System<F> {
    fn from(equations: Ideal<F>) -> Self {
        Self { equations, inequations: Vec::new() }
    }
}
