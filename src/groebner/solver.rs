//! The two steps that a method must offer, and the usual sequences of them.
//!
//! All bases here are reduced and monic, and run by increasing leading term.

use super::engine::leading_powers::weighted_order;
use super::engine::triangular;
use crate::Result;
use crate::field::Field;
use crate::poly::lists::{expect_unit_or_zero, in_ring, monic_all, sort_by_leads};
use crate::poly::order::{Block, Grevlex, SharedOrder, TermOrder};
use crate::poly::{PolyRing, Polynomial};
use crate::work::{Event, report};

pub(crate) trait Solver<F: Field> {
	/// The basis of a Gröbner basis, which may be empty, and more generators, all in `ring`.
	fn extend(&mut self, ring: &PolyRing<F>, basis: Vec<Polynomial<F>>, more: Vec<Polynomial<F>>) -> Result<Vec<Polynomial<F>>>;

	/// From a basis that is not empty to the order of `ring`, which picks other leading terms.
	fn change_order(&mut self, source: &[Polynomial<F>], ring: &PolyRing<F>) -> Result<Vec<Polynomial<F>>>;

	/// For vectors whose coordinates are the variables from `first` on, a basis of their module and generators
	/// of what has no coordinate. `None` if the method has only bases of ideals.
	fn schreyer(&mut self, _ring: &PolyRing<F>, _vectors: &[Polynomial<F>], _first: usize) -> Result<Option<Vec<Polynomial<F>>>> {
		Ok(None)
	}

	/// The lex basis, if the generators are triangular already. This is a method so that it is compiled
	/// with the solver, and not with each operation.
	fn triangular_basis(&self, ring: &PolyRing<F>, generators: &[Polynomial<F>]) -> Result<Option<Vec<Polynomial<F>>>> {
		triangular::lex_basis(ring, generators)
	}
}

/// A reduced basis stays one in any order that picks the same leading terms.
pub(super) fn with_the_same_leads<F: Field>(source: &[Polynomial<F>], ring: &PolyRing<F>) -> Option<Vec<Polynomial<F>>> {
	let order = ring.shared_order();
	let keeps_lead = |g: &Polynomial<F>| g.monomials().all(|m| order.compare(g.monomial(0), m).is_ge());
	source.iter().all(keeps_lead).then(|| {
		let mut basis = in_ring(ring, source);
		sort_by_leads(&mut basis);
		basis
	})
}

impl<F: Field> dyn Solver<F> + '_ {
	/// The basis in the order of `ring`, of generators in any order of the same variables.
	pub(crate) fn basis(&mut self, ring: &PolyRing<F>, generators: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		if ring.shared_order().is_graded() {
			return self.extend(ring, Vec::new(), in_ring(ring, generators));
		}
		if let Some(basis) = self.triangular_basis(ring, generators)? {
			return Ok(basis);
		}
		let order = weighted_order(generators).map_or(SharedOrder::Grevlex, |(order, _)| order);
		self.by_way_of(order, ring, generators)
	}

	/// The basis in the order of `ring`, converted from one in `order`.
	pub(super) fn by_way_of(&mut self, order: SharedOrder, ring: &PolyRing<F>, generators: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let other = ring.ordered(order);
		let basis = self.extend(&other, Vec::new(), in_ring(&other, generators))?;
		self.convert(&basis, ring)
	}

	/// The basis of a basis and one more generator, in the former's order.
	pub(crate) fn adjoin(&mut self, ring: &PolyRing<F>, basis: &[Polynomial<F>], new: &Polynomial<F>) -> Result<Vec<Polynomial<F>>> {
		self.extend(ring, basis.to_vec(), vec![new.reordered(ring)])
	}

	/// From a basis in another order to the order of `ring`.
	pub(crate) fn convert(&mut self, source: &[Polynomial<F>], ring: &PolyRing<F>) -> Result<Vec<Polynomial<F>>> {
		if let Some(basis) = with_the_same_leads(source, ring) {
			return Ok(basis);
		}
		report(Event::ChangeOfOrder)?;
		self.change_order(source, ring)
	}

	pub(crate) fn saturate_all(&mut self, graded: &[Polynomial<F>], by: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		by.iter().try_fold(graded.to_vec(), |basis, factor| self.saturate(&basis, factor))
	}

	/// The basis of `graded : by^∞`, in grevlex or else in lex, by eliminating t from `t * by - 1`.
	pub(crate) fn saturate(&mut self, graded: &[Polynomial<F>], by: &Polynomial<F>) -> Result<Vec<Polynomial<F>>> {
		if by.is_constant() {
			return expect_unit_or_zero(by).map(|()| graded.to_vec());
		}
		let Some(ring) = graded.first().map(Polynomial::ring) else { return Ok(Vec::new()) };
		let eliminator = match ring.shared_order() {
			SharedOrder::Lex => Eliminator { ring, larger: ring.extended(ring.arity(), 1, SharedOrder::Lex) },
			_ => Eliminator::new(ring),
		};
		let t = eliminator.variable();
		let inverse = eliminator.embed(by).times(&t)?.minus(&t.ring().one());
		eliminator.eliminate(self, graded.iter().map(|g| eliminator.embed(g)).collect(), vec![inverse])
	}
}

/// A ring with one more variable, which is there to be eliminated.
pub(super) struct Eliminator<'a, F: Field> {
	ring: &'a PolyRing<F>,
	larger: PolyRing<F>,
}

impl<'a, F: Field> Eliminator<'a, F> {
	pub(super) fn new(ring: &'a PolyRing<F>) -> Self {
		let n = ring.arity();
		Self { ring, larger: ring.extended(n, 1, SharedOrder::new(Block::new(n, Grevlex, Grevlex))) }
	}

	pub(super) fn variable(&self) -> Polynomial<F> {
		self.larger.power_of(self.ring.arity(), 1)
	}

	pub(super) fn embed(&self, f: &Polynomial<F>) -> Polynomial<F> {
		f.padded(&self.larger)
	}

	/// The grevlex basis of what is free of the variable, in the ideal of `basis` and `more`.
	pub(super) fn eliminate(
		&self,
		solver: &mut dyn Solver<F>,
		basis: Vec<Polynomial<F>>,
		more: Vec<Polynomial<F>>,
	) -> Result<Vec<Polynomial<F>>> {
		let basis = solver.extend(&self.larger, basis, more)?;
		Ok(basis.iter().take_while(|g| g.monomial(0)[self.ring.arity()] == 0).map(|g| g.truncated(self.ring)).collect())
	}
}

/// What the inputs of a step are.
#[derive(Clone, Copy)]
pub(crate) enum Given {
	/// Generators, in the target order.
	Generators,
	/// A reduced basis in another order.
	Basis,
}

/// A solver that hands each step to a function, which gives the basis up to constants.
pub(super) struct Stepwise<S>(S);

impl<S> Stepwise<S> {
	pub(super) fn boxed<'a, F: Field>(step: S) -> Box<dyn Solver<F> + 'a>
	where
		S: Fn(&PolyRing<F>, &[Polynomial<F>], Given) -> Result<Vec<Polynomial<F>>> + 'a,
	{
		Box::new(Self(step))
	}
}

impl<F: Field, S> Solver<F> for Stepwise<S>
where
	S: Fn(&PolyRing<F>, &[Polynomial<F>], Given) -> Result<Vec<Polynomial<F>>>,
{
	fn extend(&mut self, ring: &PolyRing<F>, mut basis: Vec<Polynomial<F>>, more: Vec<Polynomial<F>>) -> Result<Vec<Polynomial<F>>> {
		basis.extend(more.into_iter().filter(|f| !f.is_zero()));
		monic_all(&self.0(ring, &basis, Given::Generators)?)
	}

	fn change_order(&mut self, source: &[Polynomial<F>], ring: &PolyRing<F>) -> Result<Vec<Polynomial<F>>> {
		monic_all(&self.0(ring, source, Given::Basis)?)
	}
}
