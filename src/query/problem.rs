//! A system, with what its file says besides.

use std::path::Path;

use super::question::Query;
use crate::Result;
use crate::decompose::System;
use crate::field::Field;
use crate::solve::RealSystem;
use crate::work::Checkpoint;

/// A system that questions can be asked about. It is [read](super::Input::read) from text, or made from a
/// [`System`] or a [`RealSystem`] over any field.
#[derive(Clone, Debug)]
pub struct Problem<F: Field> {
    pub(super) system: RealSystem<F>,
    /// Whether it has inequalities or real unknowns.
    pub(super) is_real: bool,
    /// Whether the generators of its field are particular numbers, whose conjugates must give no solutions.
    pub(super) is_embedded: bool,
    /// Whether the order of the variables is still to be chosen.
    pub(super) has_automatic_order: bool,
    pub(super) warnings: Vec<String>,
    pub(super) notes: Vec<String>,
}

impl<F: Field> From<RealSystem<F>> for Problem<F> {
    fn from(system: RealSystem<F>) -> Self {
        Self { is_real: true, system: system.clone(), ..system.system().clone().into() }
    }
}

impl<F: Field> From<System<F>> for Problem<F> {
    fn from(system: System<F>) -> Self {
        Self {
            system: system.into(),
            is_real: false,
            is_embedded: false,
            has_automatic_order: false,
            warnings: Vec::new(),
            notes: Vec::new(),
        }
    }
}

impl<F: Field> Problem<F> {
    /// The equations and inequations.
    pub fn system(&self) -> &System<F> {
        self.system.system()
    }

    /// What looked like a slip in the text that was read.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Where the question that is answered may not be the one that was meant.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Opens `folder` as the checkpoint for `query`, as [`System::checkpoint`] does. The command can resume it.
    pub fn checkpoint(&self, folder: impl AsRef<Path>, query: &Query) -> Result<Checkpoint> {
        let settings = self.system().ideal().settings();
        let order = if self.has_automatic_order { " --variables auto" } else { "" };
        let certify = if settings.certify { " --certify" } else { "" };
        let options = format!("{}{order} --seed {}{certify}", query.as_command(), settings.seed);
        self.system().checkpoint(folder, &options)
    }
}
