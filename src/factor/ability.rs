//! Which fields allow factoring: finite ones, Q, and all towers above those.

use super::radical_tower::is_tower_of_independent_roots;
use crate::field::structure::Algebraic;
use crate::field::{Field, Kind};
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::work::repertoire;
use crate::{Error, Result};

/// Fails unless [`Polynomial::factor`] works over `field`. This tests the moduli that are not tested yet.
pub(crate) fn expect_factoring<F: Field>(field: &F) -> Result<()> {
	match field.structure().kind {
		_ if field.size().is_some() => Ok(()),
		Kind::Rationals(_) => Ok(()),
		Kind::Transcendental(step, _) => expect_factoring(&step.base),
		Kind::Algebraic(step, _) => expect_factoring(&step.base).and_then(|()| test_modulus(&step)),
		_ => Err(Error::Unsupported(format!("cannot factor over {}", undescribed(field)))),
	}
}

/// The name of a field that says too little about itself, and the remedy.
pub(crate) fn undescribed<F: Field>(field: &F) -> String {
	match field.structure().kind {
		Kind::Transcendental(step, _) => undescribed(&step.base),
		Kind::Algebraic(step, _) => undescribed(&step.base),
		_ => format!("{}; implement `Field::structure` for it, or `Field::size` and `Field::nth` if it is finite", field.name()),
	}
}

fn test_modulus(step: &Algebraic) -> Result<()> {
	if step.is_irreducible.get() == Some(&true) {
		return Ok(());
	}
	let ring = PolyRing::assemble(step.base.clone(), [step.generator.clone()].into(), SharedOrder::Lex);
	let modulus = Polynomial::from_dense(&ring, 0, &step.modulus);
	if step.is_irreducible.get().is_none() {
		let is_irreducible = is_tower_of_independent_roots(step) || matches!(modulus.factor()?.factors(), [(_, 1)]);
		_ = step.is_irreducible.set(is_irreducible);
	}
	if step.is_irreducible.get() == Some(&true) { Ok(()) } else { Err(reducible(&modulus)) }
}

pub(super) fn reducible<F: Field>(modulus: &Polynomial<F>) -> Error {
	Error::NotAField(format!("{modulus} is reducible over {}", modulus.ring().field().name()))
}

/// Whether the field is known down to its prime field, and each of its moduli is irreducible.
pub(crate) fn is_described<F: Field>(field: &F) -> Result<bool> {
	match expect_factoring(field) {
		Err(Error::Unsupported(_) | Error::NotAField(_)) => Ok(false),
		outcome => outcome.map(|()| true),
	}
}

/// Whether a method that can do without factoring should use it.
pub(crate) fn can_factor<F: Field>(field: &F) -> Result<bool> {
	Ok(is_served(field) && is_described(field)?)
}

/// Whether the run has factoring and the methods for parameters over a field of this kind.
pub(crate) fn is_served<F: Field>(field: &F) -> bool {
	repertoire().serves_all_towers || is_plain_tower(field)
}

/// Whether this is a finite field or a number field, or has parameters directly above Q or a word prime.
pub(super) fn is_plain_tower<F: Field>(field: &F) -> bool {
	match field.structure().kind {
		Kind::Transcendental(step, _) => {
			matches!(step.base.structure().kind, Kind::Rationals(_) | Kind::Prime(..))
		}
		_ => field.size().is_some() || height_above_rationals(field).is_some(),
	}
}

/// For a number field, how many roots were adjoined.
pub(crate) fn height_above_rationals<F: Field>(field: &F) -> Option<usize> {
	match field.structure().kind {
		Kind::Rationals(_) => Some(0),
		Kind::Algebraic(step, _) => height_above_rationals(&step.base).map(|height| height + 1),
		_ => None,
	}
}
