//! Towers with parameters in characteristic p, where not every element has a p-th root.

use std::collections::BTreeMap;

use super::squarefree::{deflated, inflated, small_characteristic};
use super::{Power, out_of_luck, unsorted_factors};
use crate::Result;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::structure::Algebraic;
use crate::field::{Bijection, Field};
use crate::kernel::{DenseEchelon, PlainKernel};
use crate::poly::flatten::Flattening;
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::univariate::{Quotient, Univariate};
use crate::work::TryVec;

type Poly = Polynomial<AnyField>;

/// The factors of `f = g(x^p, y^p, ...)`. For an irreducible and monic g, it is the p-th power of an
/// irreducible polynomial if all coefficients are p-th powers, and irreducible itself if not.
pub(super) fn factor_in_pth_powers(f: &Poly) -> Result<Vec<Power<AnyField>>> {
	let p = small_characteristic(f.ring().field())?;
	let roots = PthRoots::new(f.ring().field(), p)?;
	let factor = |(g, multiplicity): Power<AnyField>| {
		let g = g.monic()?;
		Ok(match roots.of_coefficients(&g)? {
			Some(root) => (root, multiplicity * p),
			None => (inflated(&g, p), multiplicity),
		})
	};
	unsorted_factors(&deflated(f, p))?.into_iter().map(factor).try_vec()
}

/// The factors of a separable `f` over K(r), where the modulus is a polynomial in r^p.
///
/// Raising all coefficients to the power p takes `f` into the subfield K(r^p). That is purely
/// inseparable over the p-th powers, so it splits a separable polynomial no further than they do.
pub(super) fn factor_over_inseparable_step(
	f: &Poly,
	step: &Algebraic,
	coordinates: &Bijection<AnyElement, Vec<AnyElement>>,
) -> Result<Vec<Poly>> {
	let (ring, field) = (f.ring(), f.ring().field());
	let p = small_characteristic(field)?;
	let in_powers = |dense: &[AnyElement]| dense.iter().step_by(p as usize).cloned().collect::<Vec<_>>();
	let subfield = Quotient::new(step.base.clone(), &step.generator, in_powers(&step.modulus));
	let raised = f.with_coefficients(&ring.over(AnyField::new(&subfield)), |c| {
		AnyElement::new(in_powers(&coordinates.forward(&field.pow(c, &p.into()))))
	});
	let roots = PthRoots::new(field, p)?;
	let spread = |c: &AnyElement| {
		let gap = || std::iter::repeat_n(step.base.zero(), p as usize - 1);
		let all = c.get::<Vec<AnyElement>>().iter().flat_map(|c| std::iter::once(c.clone()).chain(gap()));
		coordinates.backward(Univariate(&step.base).trimmed(all.collect()))
	};
	let root = |(g, _): &Power<AnyField>| roots.of_coefficients(&g.monic()?.with_coefficients(ring, spread))?.ok_or_else(out_of_luck);
	unsorted_factors(&raised)?.iter().map(root).try_vec()
}

/// Takes p-th roots in a tower over a finite field k, by linear algebra.
///
/// With t for all parameters, the products b of the adjoined roots are a basis over k(t). A root
/// of a is a combination of them, so `a = sum(c^p * b^p)`. In that equation, the terms whose exponents
/// of t agree modulo p must match on their own, and the p-th root of each such part is linear in the c.
struct PthRoots {
	p: u32,
	/// Of a ring whose one variable tells the elements of a list apart.
	flattening: Flattening,
	basis: Vec<AnyElement>,
	/// `sum(b[j]^p * x^j)`.
	powers: Poly,
}

impl PthRoots {
	fn new(field: &AnyField, p: u32) -> Result<Self> {
		let ring = PolyRing::assemble(field.clone(), ["#x".into()].into(), SharedOrder::Lex);
		let flattening = Flattening::to_constants(&ring);
		let mut basis = vec![field.one()];
		for (relation, root) in flattening.relations()?.iter().zip(flattening.parameters()..) {
			let below = std::mem::take(&mut basis);
			for exponent in 0..relation.degree_in(root) {
				let power = flattening.raise(&flattening.ring().power_of(root, exponent));
				basis.extend(below.iter().map(|b| field.mul(b, &power.coefficients()[0])));
			}
		}
		let powers: Vec<_> = basis.iter().map(|b| field.pow(b, &p.into())).collect();
		Ok(Self { p, flattening, basis, powers: Polynomial::from_dense(&ring, 0, &powers) })
	}

	/// The polynomial with the p-th root of each coefficient, if all have one.
	fn of_coefficients(&self, f: &Poly) -> Result<Option<Poly>> {
		let mut roots = Vec::new();
		for c in f.coefficients() {
			let Some(root) = self.of(c)? else { return Ok(None) };
			roots.push(root);
		}
		Ok(Some(Polynomial::from_sorted(f.ring(), f.support().clone(), roots)))
	}

	fn of(&self, a: &AnyElement) -> Result<Option<AnyElement>> {
		let (ring, field, count) = (self.powers.ring(), self.powers.ring().field(), self.basis.len());
		let equations = self.linear_equations(&self.powers.plus(&ring.power_of(0, count as u32).scaled(a)))?;
		// Each column goes on with how it combines the columns. Only the last can depend on the others.
		let kernel = PlainKernel(field.clone());
		let (mut echelon, mut relation) = (DenseEchelon::new(&kernel), None);
		for j in 0..=count {
			let entry = |equation: &Vec<AnyElement>| equation.get(j).cloned().unwrap_or_else(|| field.zero());
			let mut column: Vec<_> = equations.iter().map(entry).collect();
			column.extend(vec![field.zero(); j].into_iter().chain([field.one()]));
			relation = echelon.insert(column, equations.len())?;
		}
		Ok(relation.map(|factors| field.neg(&field.sum_of_products(factors.iter().zip(&self.basis)))))
	}

	/// The conditions on elements `c[j]` of k(t) for `sum(c[j]^p * list[j]) = 0`.
	fn linear_equations(&self, list: &Poly) -> Result<Vec<Vec<AnyElement>>> {
		let (flat, count) = (self.flattening.ring(), self.flattening.parameters());
		let (constants, tag) = (flat.field(), flat.arity() - 1);
		let to_root = constants.size().ok_or_else(out_of_luck)? / self.p;
		let (lowered, mut parts) = (self.flattening.lower(list)?, BTreeMap::<_, Vec<_>>::new());
		for (c, monomial) in lowered.terms() {
			let (mut class, mut root) = (monomial[..tag].to_vec(), vec![0; flat.arity()]);
			for v in 0..count {
				(class[v], root[v]) = (monomial[v] % self.p, monomial[v] / self.p);
			}
			root[tag] = monomial[tag];
			parts.entry(class).or_default().push((constants.pow(c, &to_root), root));
		}
		parts.into_values().map(|terms| self.flattening.raise(&flat.sum_of_terms(terms)).to_dense(0)).try_vec()
	}
}
