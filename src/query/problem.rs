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
	#[doc(hidden)]
	pub system: RealSystem<F>,
	/// Whether it has inequalities or real unknowns.
	#[doc(hidden)]
	pub is_real: bool,
	/// Whether its field was made for the roots in its text, whose conjugates must give no solutions.
	pub(super) has_named_roots: bool,
	/// Whether it was read for a generic solution, so that its parameters belong to the field.
	pub(super) is_generic: bool,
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
			has_named_roots: false,
			is_generic: false,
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

	/// Opens `folder` as the checkpoint for `query`, as [`System::checkpoint`] does. The command can resume it,
	/// if this is the problem as it was read and not the [ordered](Self::ordered) one.
	pub fn checkpoint(&self, folder: impl AsRef<Path>, query: &Query) -> Result<Checkpoint> {
		let settings = self.system().ideal().settings();
		let order = if self.has_automatic_order { " --variables auto" } else { "" };
		let certify = if settings.certify { " --certify" } else { "" };
		let options = format!("{}{order} --seed {}{certify}", query.as_command(), settings.seed);
		self.system().checkpoint(folder, &options)
	}
}
