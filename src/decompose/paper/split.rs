//! One step of the algorithm of Wang, Dong and Mou: from an ideal to its case and its branches.

use super::{Branch, Case};
use crate::Result;
use crate::field::Field;
use crate::groebner::solver::Solver;
use crate::poly::lists::distinct_nonconstant;
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::triangular::TriangularSet;
use crate::work::stored_fields;

/// An ideal, split. Branches start from grevlex bases, which are cheaper to extend than lex ones.
pub(super) struct Split<F: Field> {
	graded: Vec<Polynomial<F>>,
	saturation: Vec<Polynomial<F>>,
	pub(super) lex: Vec<Polynomial<F>>,
	pub(super) case: Case,
	/// The basis of the pair that is output here.
	pub(super) pair: Option<Vec<Polynomial<F>>>,
	pub(super) branches: Vec<Branch<F>>,
}

stored_fields!(Split<F: Field> { graded, saturation, lex, case, pair, branches });
stored_fields!(Branch<F: Field> { saturated, adjoined, target });

impl<F: Field> Split<F> {
	/// Splits the proper ideal with the grevlex basis `graded`. `ring` is the user's lex ring.
	pub(super) fn new(solver: &mut dyn Solver<F>, ring: &PolyRing<F>, graded: Vec<Polynomial<F>>, strong: bool) -> Result<Self> {
		let lex = solver.convert(&graded, ring)?;
		let set = TriangularSet::within(ring, &lex);
		let mut split = Self { graded, saturation: Vec::new(), lex, case: Case::Normal, pair: None, branches: Vec::new() };
		let Some((_, initial, partner)) = set.abnormality() else {
			split.pair = Some(split.lex.clone());
			let split = split.adjoining(set.initials())?;
			return if strong { split.strengthened(solver, &set) } else { Ok(split) };
		};
		if let Some(l) = partner {
			let adjoined;
			(split.case, adjoined) = pseudo_split(&set, l, initial)?;
			return split.adjoining(adjoined);
		}
		split.saturation = solver.saturate_all(&split.graded, &set.distinct_initials()?)?;
		if split.saturation != split.graded {
			split.case = Case::Unsaturated;
			split.branches.push(Branch { saturated: true, adjoined: None, target: None });
			return split.adjoining(set.initials());
		}
		let (basis, initials) = free_first(solver, &set, &split.graded)?;
		(split.case, split.pair) = (Case::Reordered, Some(basis));
		split.adjoining(initials)
	}

	fn adjoining(mut self, polynomials: Vec<Polynomial<F>>) -> Result<Self> {
		let branch = |h| Branch { saturated: false, adjoined: Some(h), target: None };
		self.branches.extend(distinct_nonconstant(polynomials)?.into_iter().map(branch));
		Ok(self)
	}

	/// Outputs the saturation of the normal `set` in its place. Where a new initial vanishes and no
	/// old one does, the new pair would lose zeros, so those get branches of their own.
	fn strengthened(mut self, solver: &mut dyn Solver<F>, set: &TriangularSet<F>) -> Result<Self> {
		let old_initials = set.distinct_initials()?;
		self.saturation = solver.saturate_all(&self.graded, &old_initials)?;
		if self.saturation == self.graded {
			return Ok(self);
		}
		let basis = solver.convert(&self.saturation, set.ring())?;
		let stronger = TriangularSet::within(set.ring(), &basis);
		let (basis, initials) =
			if stronger.is_normal() { (basis, stronger.initials()) } else { free_first(solver, set, &self.saturation)? };
		self.pair = Some(basis);
		for initial in distinct_nonconstant(initials)? {
			if !divides_a_power(&initial, &old_initials)? {
				self.branches.push(Branch { saturated: true, adjoined: Some(initial), target: None });
			}
		}
		Ok(self)
	}

	/// The grevlex basis that a branch starts from.
	pub(super) fn start(&self, branch: &Branch<F>) -> &Vec<Polynomial<F>> {
		if branch.saturated { &self.saturation } else { &self.graded }
	}

	/// The grevlex basis of a branch.
	pub(super) fn descend(&self, solver: &mut dyn Solver<F>, branch: &Branch<F>) -> Result<Vec<Polynomial<F>>> {
		let start = self.start(branch);
		match &branch.adjoined {
			Some(h) => solver.adjoin(&h.ring().ordered(SharedOrder::Grevlex), start, h),
			None => Ok(start.clone()),
		}
	}
}

type Polynomials<F> = Vec<Polynomial<F>>;

/// Whether `f` divides a power of the product of `factors`.
fn divides_a_power<F: Field>(f: &Polynomial<F>, factors: &[Polynomial<F>]) -> Result<bool> {
	Ok(factors.iter().try_fold(f.clone(), Polynomial::without_factors_of)?.is_constant())
}

/// Cases 2.x, where element `l` has the leading variable of `initial`: what is to be adjoined.
fn pseudo_split<F: Field>(set: &TriangularSet<F>, l: usize, initial: Polynomial<F>) -> Result<(Case, Polynomials<F>)> {
	let (element, variable, below) = (&set.polynomials()[l], set.leading_variables()[l], set.prefix(l));
	let (case, last) = if initial.degree_in(variable) >= element.degree_in(variable) {
		(Case::InitialNotReduced, vec![element.initial(), initial])
	} else {
		let quotient = element.pseudo_divide(&initial)?.quotient;
		if below.pseudo_remainder_of(&quotient.initial())?.is_zero() {
			(Case::QuotientDegenerates, vec![initial.initial()])
		} else {
			(Case::InitialDivides, vec![below.pseudo_remainder_of(&quotient)?, initial])
		}
	};
	Ok((case, [below.initials(), last].concat()))
}

/// The lex basis with the free variables of `set` lowest, and its initials in the ring of `set`.
fn free_first<F: Field>(
	solver: &mut dyn Solver<F>,
	set: &TriangularSet<F>,
	generators: &[Polynomial<F>],
) -> Result<(Polynomials<F>, Polynomials<F>)> {
	let moved = set.free_first_ring();
	let basis = solver.basis(&moved, &moved.import_all(generators)?)?;
	let initials = TriangularSet::within(&moved, &basis).initials();
	Ok((basis, set.ring().import_all(&initials)?))
}
