//! Finitely many points, as the roots of polynomials in one variable.

mod lifting;
mod operations;
mod representation;
mod splitting;
mod structured;
mod triangular;

pub(crate) use self::lifting::represent_whole;
pub(crate) use self::representation::{Fraction, Representation};
pub(crate) use self::structured::Counted;
pub(crate) use self::triangular::of_triangular;
use crate::Result;
use crate::factor::can_factor;
use crate::field::erased::AnyField;
use crate::field::{Field, is_rationals};
use crate::groebner::GroebnerBasis;
use crate::groebner::engine::wiedemann;
use crate::poly::order::SharedOrder;
use crate::poly::{Fastest, PolyRing};
use crate::work::{invariant, repertoire};

/// Representations that hold each zero once, for grevlex bases of dimension 0 that share none.
pub(crate) fn represent(ring: &PolyRing<AnyField>, bases: &[GroebnerBasis<AnyField>]) -> Result<Vec<Representation<AnyField>>> {
	for basis in bases {
		invariant("the basis is in grevlex, and has dimension 0", || {
			Ok(*basis.ring().shared_order() == SharedOrder::Grevlex && basis.series()?.dimension() == Some(0))
		});
	}
	match Fastest::of(ring) {
		Fastest::Rationals(there) => Representation::by_way_of(&there, bases, lifting::represent),
		Fastest::Prime(there) => Representation::by_way_of(&there, bases, splitting::represent),
		Fastest::Other(there) if ring.field().size().is_some() => Representation::by_way_of(&there, bases, splitting::represent),
		Fastest::Other(_) => lifting::represent(bases.to_vec()),
	}
}

/// Whether [`represent`] is a quicker way to the zeros of these bases than their characteristic pairs are.
pub(crate) fn is_quick_to_represent(ring: &PolyRing<AnyField>, bases: &[GroebnerBasis<AnyField>]) -> Result<bool> {
	let mut suits_wiedemann = repertoire().uses_wiedemann && can_factor(ring.field())?;
	for basis in bases {
		suits_wiedemann &= basis.series()?.degree() <= wiedemann::limit(basis.polynomials()).into();
	}
	Ok(suits_wiedemann || is_rationals(ring.field()))
}
