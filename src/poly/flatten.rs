//! A polynomial over a tower of fields, as one in more variables over a field lower down.
//!
//! Parameters and adjoined roots become the smallest variables. Denominators are cleared on the way
//! down, so a polynomial comes back as a nonzero multiple of itself.

use super::order::{Block, Grevlex, Lex, SharedOrder};
use super::{PolyRing, Polynomial};
use crate::Result;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::structure::{Fraction, Terms};
use crate::field::{Bijection, Field, Kind, no_inverse};
use crate::univariate::Univariate;
use crate::work::{Arrange, TryVec};

type Ring = PolyRing<AnyField>;
type Poly = Polynomial<AnyField>;

/// From a field to the one that it extends.
pub(crate) struct Step {
	upper: Ring,
	/// In lex.
	lower: Ring,
	/// The lex ring of the new variables alone.
	generators: Ring,
	adjoined: Adjoined,
}

enum Adjoined {
	Root { modulus: Vec<AnyElement>, map: Bijection<AnyElement, Vec<AnyElement>> },
	Parameters(Bijection<AnyElement, Fraction>),
}

impl Step {
	/// `None` unless `kind` describes the field of `ring` as an extension.
	pub(crate) fn new(ring: &Ring, kind: Kind<AnyElement>) -> Option<Self> {
		let (base, names, adjoined) = match kind {
			Kind::Algebraic(step, map) => {
				let root = Adjoined::Root { modulus: step.modulus.clone(), map };
				(step.base.clone(), vec![step.generator.clone()], root)
			}
			Kind::Transcendental(step, map) => (step.base.clone(), step.parameters.clone(), Adjoined::Parameters(map)),
			_ => return None,
		};
		let all = [&names, ring.variables()].concat();
		Some(Self {
			upper: ring.clone(),
			lower: PolyRing::assemble(base.clone(), all.into(), SharedOrder::Lex),
			generators: PolyRing::assemble(base, names.into(), SharedOrder::Lex),
			adjoined,
		})
	}

	/// `None` unless the field of `ring` was made by adjoining parameters.
	pub(crate) fn of_parameters(ring: &Ring) -> Option<Self> {
		Self::new(ring, ring.field().structure().kind).filter(|step| step.relation().is_none())
	}

	/// The minimal polynomial of the root, in the lower ring.
	pub(crate) fn relation(&self) -> Option<Poly> {
		let Adjoined::Root { modulus, .. } = &self.adjoined else { return None };
		Some(Polynomial::from_dense(&self.lower, 0, modulus))
	}

	pub(crate) fn lower(&self, f: &Poly) -> Result<Poly> {
		let coefficients = match &self.adjoined {
			Adjoined::Root { map, .. } => {
				let sparse = |c| Polynomial::from_dense(&self.generators, 0, &map.forward(c));
				f.coefficients().iter().map(sparse).collect()
			}
			Adjoined::Parameters(map) => self.numerators(f, map)?,
		};
		let (mut support, mut values) = (Vec::new(), Vec::new());
		for (coefficient, outer) in coefficients.into_iter().zip(f.monomials()) {
			coefficient.monomials().for_each(|inner| support.extend(inner.iter().chain(outer)));
			values.extend(coefficient.into_parts().1);
		}
		Ok(Polynomial::from_unsorted(&self.lower, support, values))
	}

	/// The coefficients of `f` over their least common denominator.
	fn numerators(&self, f: &Poly, map: &Bijection<AnyElement, Fraction>) -> Result<Vec<Poly>> {
		let polynomial = |(support, values): Terms| Polynomial::from_sorted(&self.generators, support.into(), values);
		let (mut fractions, mut multiple) = (Vec::new(), self.generators.one());
		for c in f.coefficients() {
			let Fraction { numerator, denominator } = map.forward(c);
			let denominator = polynomial(denominator);
			if denominator.is_zero() {
				return Err(no_inverse(self.upper.field(), c));
			}
			if !denominator.is_constant() {
				multiple = multiple.times(&multiple.gcd_with_cofactors(&denominator)?[2])?;
			}
			fractions.push((polynomial(numerator), denominator));
		}
		let cleared = |(top, bottom): (Poly, Poly)| match bottom == multiple {
			true => Ok(top),
			false => top.times(&multiple.divided_by(&bottom)?),
		};
		fractions.into_iter().map(cleared).try_vec()
	}

	pub(crate) fn raise(&self, g: &Poly) -> Poly {
		let (count, base, g) = (self.generators.arity(), self.lower.field(), g.reordered(&self.lower));
		let terms: Vec<_> = g.terms().collect();
		let coefficient = |run: &[(&AnyElement, &[u32])]| match &self.adjoined {
			Adjoined::Root { modulus, map } => {
				let mut dense = vec![base.zero(); run[0].1[0] as usize + 1];
				run.iter().for_each(|&(c, monomial)| dense[monomial[0] as usize] = c.clone());
				map.backward(Univariate(base).rem(&dense, modulus))
			}
			Adjoined::Parameters(map) => {
				let support = run.iter().flat_map(|term| &term.1[..count]).copied().collect();
				let numerator = (support, run.iter().map(|term| term.0.clone()).collect());
				map.backward(Fraction { numerator, denominator: (vec![0; count], vec![base.one()]) })
			}
		};
		let runs = terms.chunk_by(|a, b| a.1[count..] == b.1[count..]);
		self.upper.sum_of_terms(runs.map(|run| (coefficient(run), &run[0].1[count..])))
	}
}

/// Whether a parameter was adjoined anywhere in the tower.
pub(crate) fn has_parameters(field: &impl Field) -> bool {
	match field.structure().kind {
		Kind::Transcendental(..) => true,
		Kind::Algebraic(step, _) => has_parameters(&step.base),
		_ => false,
	}
}

/// Several steps at once. The flat ring has first all parameters, then the roots from the bottom of
/// the tower up, and then the old variables. These three groups are the blocks of its order.
pub(crate) struct Flattening {
	/// From the top of the tower down.
	steps: Vec<Step>,
	ring: Ring,
	/// For each variable of the flat ring, its index after the last step.
	sources: Vec<usize>,
	parameters: usize,
}

impl Flattening {
	/// Down to the highest field without parameters.
	pub(crate) fn to_constants(ring: &Ring) -> Self {
		Self::new(ring, has_parameters)
	}

	/// Down to Q, for a number field. Nothing is scaled on that way.
	pub(crate) fn to_rationals(ring: &Ring) -> Self {
		Self::new(ring, |_| true)
	}

	fn new(ring: &Ring, goes_on: fn(&AnyField) -> bool) -> Self {
		let (mut steps, mut lowest, mut is_root) = (Vec::new(), ring.clone(), Vec::new());
		while goes_on(lowest.field())
			&& let Some(step) = Step::new(&lowest, lowest.field().structure().kind)
		{
			let adjoins_root = matches!(step.adjoined, Adjoined::Root { .. });
			is_root.splice(..0, vec![adjoins_root; step.generators.arity()]);
			lowest = step.lower.clone();
			steps.push(step);
		}
		let roots = is_root.iter().filter(|&&is_root| is_root).count();
		let (count, parameters) = (is_root.len(), is_root.len() - roots);
		let mut sources: Vec<_> = (0..lowest.arity()).collect();
		sources[..count].arrange_by_key(|&v| is_root[v]);
		let upper = ring.shared_order().clone();
		let order = match (parameters, roots) {
			(_, 0) => Block::new(count, Grevlex, upper),
			(0, _) => Block::new(count, Lex, upper),
			_ => Block::new(count, Block::new(parameters, Grevlex, Lex), upper),
		};
		let ring = lowest.selected(&sources, SharedOrder::new(order));
		Self { steps, ring, sources, parameters }
	}

	pub(crate) fn ring(&self) -> &Ring {
		&self.ring
	}

	pub(crate) fn parameters(&self) -> usize {
		self.parameters
	}

	/// Whether all parameters were adjoined at once, and before all roots that are flattened.
	pub(crate) fn is_standard(&self) -> bool {
		self.steps.iter().rev().skip(1).all(|step| matches!(step.adjoined, Adjoined::Root { .. }))
	}

	/// The minimal polynomials of the roots, from the bottom up.
	pub(crate) fn relations(&self) -> Result<Vec<Poly>> {
		let relation = |(i, step): (usize, &Step)| Some(self.lower_from(i + 1, step.relation()?));
		self.steps.iter().enumerate().rev().filter_map(relation).try_vec()
	}

	/// For a polynomial in any order of the same variables.
	pub(crate) fn lower(&self, f: &Poly) -> Result<Poly> {
		self.lower_from(0, f.clone())
	}

	fn lower_from(&self, start: usize, f: Poly) -> Result<Poly> {
		let lowest = self.steps[start..].iter().try_fold(f, |f, step| step.lower(&f))?;
		Ok(lowest.map_monomials(&self.ring, |old, new| {
			new.iter_mut().zip(&self.sources).for_each(|(e, &source)| *e = old[source]);
		}))
	}

	/// The relations, and then each polynomial lowered: together they generate the ideal's preimage,
	/// once the parameters are inverted.
	pub(crate) fn lower_ideal(&self, generators: &[Poly]) -> Result<Vec<Poly>> {
		let lowered = generators.iter().map(|f| self.lower(f));
		self.relations()?.into_iter().map(Ok).chain(lowered).try_vec()
	}

	pub(crate) fn raise(&self, g: &Poly) -> Poly {
		let Some(last) = self.steps.last() else { return g.clone() };
		let lowest = g.map_monomials(&last.lower, |old, new| {
			old.iter().zip(&self.sources).for_each(|(&e, &source)| new[source] = e);
		});
		self.steps.iter().rev().fold(lowest, |g, step| step.raise(&g))
	}
}
