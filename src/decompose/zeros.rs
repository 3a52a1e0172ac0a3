//! The solutions of a system in the form that is quickest to reach, if they are finitely many.

use crate::field::erased::AnyField;
use crate::groebner::GroebnerBasis;
use crate::triangular::CharacteristicPair;
use crate::zerodim::{Counted, Representation};

/// In all but the last form, the solutions are finitely many, and each is in just one member of the list.
pub(crate) enum Zeros {
	/// Over Q or a finite field.
	Represented(Vec<Representation<AnyField>>),
	/// Over a finite field.
	Counted(Counted),
	/// Prime pairs.
	Pairs(Vec<CharacteristicPair<AnyField>>),
	/// Grevlex bases, each of which has a zero.
	Bases(Vec<GroebnerBasis<AnyField>>),
	/// The grevlex basis of the closure of infinitely many solutions.
	Infinite(GroebnerBasis<AnyField>),
}
