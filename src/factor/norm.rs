//! One variable over an infinite algebraic extension, after Trager: if the norm of a polynomial is
//! squarefree, its factors over the base field are the norms of the polynomial's factors.

use num_bigint::BigInt;

use super::{inseparable, number_field, out_of_luck, unsorted_factors};
use crate::Result;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::{Field, Kind, Rationals};
use crate::modular::NumberField;
use crate::poly::flatten::Step;
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial, Transport};
use crate::univariate::{Dense, Univariate};
use crate::work::{Arrange, TryVec, check_cancelled};

type Poly = Polynomial<AnyField>;

/// The monic factors of a monic polynomial without repeated roots.
pub(super) fn factor(field: &AnyField, f: &[AnyElement]) -> Result<Vec<Dense<AnyField>>> {
	let ring = PolyRing::assemble(field.clone(), ["#x".into()].into(), SharedOrder::Lex);
	let (sparse, numbers) = (Polynomial::from_dense(&ring, 0, f), NumberField::of(field));
	let factors = match (numbers, field.structure().kind) {
		_ if f.len() == 2 => vec![sparse],
		(Some(numbers), _) if number_field::is_plainly_irreducible(&numbers, &sparse)? => {
			vec![sparse]
		}
		(Some(numbers), _) => trager(&sparse, numbers.simple_description())?,
		(None, Kind::Algebraic(step, map)) if Univariate(&step.base).derivative(&step.modulus).is_empty() => {
			inseparable::factor_over_inseparable_step(&sparse, &step, &map)?
		}
		(None, kind) => trager(&sparse, kind)?,
	};
	factors.iter().map(|factor| factor.monic()?.to_dense(0)).try_vec()
}

/// `kind` describes the field as a separable extension.
fn trager(f: &Poly, kind: Kind<AnyElement>) -> Result<Vec<Poly>> {
	let step = Step::new(f.ring(), kind).and_then(|step| Some((step.relation()?, step)));
	let (relation, step) = step.ok_or_else(out_of_luck)?;
	let (field, lower) = (f.ring().field(), relation.ring());
	// Each pair of roots of the norm coincides for at most one shift.
	for attempt in 0..=(u64::from(f.degree_in(0)) * u64::from(relation.degree_in(0))).saturating_pow(2) {
		check_cancelled()?;
		let multiple = lower.power_of(0, 1).scaled(&lower.field().nth(&attempt.into()));
		let offset = step.raise(&multiple).coefficients().first().cloned();
		let offset = offset.unwrap_or_else(|| field.zero());
		let mut rest = shifted(f, &offset)?;
		let Some(norm) = squarefree_norm(&relation, &step.lower(&rest)?)? else { continue };
		let mut norms = unsorted_factors(&norm)?;
		norms.arrange_by_key(|(norm, _)| norm.degree_in(1));
		let mut factors = Vec::new();
		for (norm, _) in &norms[..norms.len() - 1] {
			let [factor, cofactor, _] = rest.gcd_with_cofactors(&step.raise(norm))?;
			factors.push(factor);
			rest = cofactor;
		}
		factors.push(rest);
		return factors.iter().map(|factor| shifted(factor, &field.neg(&offset))).try_vec();
	}
	Err(out_of_luck())
}

/// `f(x - offset)`.
fn shifted(f: &Poly, offset: &AnyElement) -> Result<Poly> {
	let (field, mut dense) = (f.ring().field(), f.to_dense(0)?);
	let negated = field.neg(offset);
	for start in (0..dense.len()).take_while(|_| !field.is_zero(offset)) {
		check_cancelled()?;
		for k in (start + 1..dense.len()).rev() {
			let (lower, upper) = dense.split_at_mut(k);
			field.add_product(&mut lower[k - 1], &upper[0], &negated);
		}
	}
	Ok(Polynomial::from_dense(f.ring(), 0, &dense))
}

/// The resultant in the root, which is the smaller of two variables. `None` if it is not squarefree.
fn squarefree_norm(relation: &Poly, f: &Poly) -> Result<Option<Poly>> {
	if let Kind::Rationals(map) = f.ring().field().structure().kind {
		let there = Transport::new(f.ring(), Rationals, map);
		let norm = number_field::squarefree_norm(&there.forward(relation), &there.forward(f))?;
		let fractions = |norm: Vec<BigInt>| norm.into_iter().map(Into::into).collect::<Vec<_>>();
		return Ok(norm.map(|norm| there.backward(Polynomial::from_dense(there.ring(), 1, &fractions(norm)))));
	}
	// Without denominators, the subresultants need no gcds.
	let norm = match Step::of_parameters(f.ring()) {
		Some(step) => {
			let (relation, f) = (step.lower(relation)?, step.lower(f)?);
			step.raise(&relation.resultant(&f, f.ring().arity() - 2)?)
		}
		None => relation.resultant(f, 0)?,
	};
	Ok(norm.gcd(&norm.derivative(1))?.is_constant().then_some(norm))
}
