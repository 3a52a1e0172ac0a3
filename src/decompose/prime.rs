//! A prime ideal, in the form in which a method has found it.

use super::component::Component;
use crate::Result;
use crate::field::erased::AnyField;
use crate::groebner::GroebnerBasis;
use crate::poly::Polynomial;
use crate::poly::order::Grevlex;
use crate::work::stored_fields;

#[derive(Clone)]
pub(super) struct Prime {
	/// With a basis, these are generators in its ring, and often far shorter than it. Without one, they are a regular
	/// chain whose saturation is the prime, in a lex ring with any order of the variables.
	pub(super) polynomials: Vec<Polynomial<AnyField>>,
	/// In grevlex.
	pub(super) basis: Option<GroebnerBasis<AnyField>>,
	pub(super) dimension: usize,
}

stored_fields!(Prime { polynomials, basis, dimension });

impl Prime {
	pub(super) fn of_component(component: &Component<AnyField>) -> Result<Self> {
		let basis = component.ideal.basis(Grevlex)?;
		let polynomials = basis.ring().import_all(component.ideal.generators())?;
		Ok(Self { polynomials, basis: Some(basis), dimension: component.dimension })
	}
}
