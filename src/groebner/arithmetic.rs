//! Operations that make an ideal from others.

use super::engine::criteria::is_plainly_a_basis;
use super::operations::{GivesBasis, Inputs, Many, One, Operation};
use super::solver::{Eliminator, Solver};
use super::{GroebnerBasis, Ideal};
use crate::Result;
use crate::factor::towers::Level;
use crate::factor::zeros::distinct_factors;
use crate::field::Field;
use crate::poly::lists::{in_ring, monic_all};
use crate::poly::order::{Block, Grevlex, SharedOrder};
use crate::poly::{PolyRing, Polynomial, RingMap};
use crate::work::TryVec;

/// Saturates the ideal of the generators by each factor.
#[derive(Clone)]
struct Saturation {
	factors: Many,
	generators: Many,
}

impl Operation for Saturation {
	fn key(&self) -> String {
		format!("Saturation({})", self.factors.count)
	}

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let graded = solver.basis(&ring.ordered(SharedOrder::Grevlex), &inputs[self.generators])?;
		Ok(in_ring(ring, &solver.saturate_all(&graded, &inputs[self.factors])?))
	}
}

/// Adds one equation after the other to a basis, and saturates by some factors after each.
#[derive(Clone)]
struct Climb {
	basis: Many,
	steps: Vec<(One, Many)>,
}

impl GivesBasis for Climb {}

impl Operation for Climb {
	const IS_OFTEN_SHORT: bool = true;

	fn key(&self) -> String {
		format!("Climb({:?})", Vec::from_iter(self.steps.iter().map(|step| step.1.count)))
	}

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		self.steps.iter().try_fold(monic_all(&inputs[self.basis])?, |basis, &(equation, factors)| {
			let larger = solver.adjoin(ring, &basis, &inputs[equation])?;
			solver.saturate_all(&larger, &inputs[factors])
		})
	}
}

impl<F: Field> GroebnerBasis<F> {
	/// Adds each equation to a lex or grevlex basis, and saturates by its leading coefficient in its
	/// variable. Over Q, only the last basis is lifted.
	pub(crate) fn climb(&self, tower: &[Level<F>]) -> Result<Self> {
		let step = |(equation, variable): &Level<F>| Ok((equation.clone(), distinct_factors(&[equation.leading_in(*variable)])?));
		self.climb_by(&tower.iter().map(step).try_vec()?)
	}

	/// Adds each equation, and saturates by the polynomials beside it.
	pub(crate) fn climb_by(&self, steps: &[(Polynomial<F>, Vec<Polynomial<F>>)]) -> Result<Self> {
		let (ring, mut inputs) = (self.ring(), Inputs::new());
		let mut climb = Climb { basis: inputs.many(self.polynomials()), steps: Vec::new() };
		for (equation, factors) in steps {
			let factors = ring.import_all(factors)?;
			climb.steps.push((inputs.one(&equation.to_ring(ring)?), inputs.many(&factors)));
		}
		self.ideal().basis_by(&climb, ring, inputs.all())
	}
}

/// Intersects two ideals I and J, by eliminating t from t * I + (1 - t) * J.
#[derive(Clone)]
struct Intersection {
	left: Many,
	right: Many,
}

impl Operation for Intersection {
	fn key(&self) -> String {
		format!("Intersection({})", self.left.count)
	}

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let eliminator = Eliminator::new(ring);
		let t = eliminator.variable();
		let one_minus_t = t.ring().one().minus(&t);
		let left = inputs[self.left].iter().map(|f| eliminator.embed(f).times(&t));
		let right = inputs[self.right].iter().map(|f| eliminator.embed(f).times(&one_minus_t));
		eliminator.eliminate(solver, Vec::new(), left.chain(right).try_vec()?)
	}
}

/// The elements of the basis that lie in the lower block of the order.
#[derive(Clone)]
struct Elimination {
	lower_block: usize,
}

impl Operation for Elimination {
	fn key(&self) -> String {
		format!("Elimination({})", self.lower_block)
	}

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let mut basis = solver.basis(ring, inputs)?;
		basis.retain(|g| g.leading_variable() < Some(self.lower_block));
		Ok(basis)
	}
}

impl<F: Field> Ideal<F> {
	pub(crate) fn whole_ring(&self) -> Self {
		self.derived(self.ring(), vec![self.ring().one()])
	}

	/// The sum, whose zeros are the common ones.
	pub fn sum(&self, other: &Self) -> Result<Self> {
		self.ring().expect_alike(other.ring())?;
		let generators = [self.generators(), &in_ring(self.ring(), other.generators())].concat();
		Ok(self.derived(self.ring(), generators).resting_on(other.proof()))
	}

	/// The product.
	pub fn product(&self, other: &Self) -> Result<Self> {
		let both = self.sum(other)?;
		let (left, right) = both.generators().split_at(self.generators().len());
		let products = left.iter().flat_map(|f| right.iter().map(|g| f.times(g)));
		Ok(both.derived(self.ring(), products.try_vec()?))
	}

	/// The intersection.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
	/// let both = ring.ideal(["x^2", "y"])?.intersection(&ring.ideal(["x"])?)?;
	/// assert!(both.equals(&ring.ideal(["x^2", "x*y"])?)?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn intersection(&self, other: &Self) -> Result<Self> {
		let both = self.sum(other)?;
		let ((left, right), mut inputs) = (both.generators().split_at(self.generators().len()), Inputs::new());
		let intersection = Intersection { left: inputs.many(left), right: inputs.many(right) };
		both.apply(&intersection, self.ring(), inputs.all())
	}

	/// The intersection of `part(g)` over the nonzero generators g of `other`.
	fn for_all_generators(
		&self,
		other: &Self,
		is_needless: impl Fn(&Self, &Polynomial<F>) -> Result<bool>,
		part: impl Fn(&Polynomial<F>) -> Result<Self>,
	) -> Result<Self> {
		let both = self.sum(other)?;
		let mut generators = both.generators()[self.generators().len()..].iter().filter(|g| !g.is_zero());
		let first = generators.next().map_or_else(|| Ok(self.whole_ring()), &part)?;
		generators.try_fold(first.resting_on(both.proof()), |all, g| match is_needless(&all, g)? {
			true => Ok(all),
			false => all.intersection(&part(g)?),
		})
	}

	/// The quotient `self : other`, of all f with `f * other` in the ideal.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
	/// let quotient = ring.ideal(["x^2", "x*y"])?.quotient(&ring.ideal(["x"])?)?;
	/// assert!(quotient.equals(&ring.ideal(["x", "y"])?)?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn quotient(&self, other: &Self) -> Result<Self> {
		// A generator that the quotient so far already multiplies into the ideal changes nothing.
		let is_needless = |so_far: &Self, g: &Polynomial<F>| {
			let products = so_far.generators().iter().map(|f| f.times(g));
			self.graded()?.reduces_to_zero(&products.try_vec()?)
		};
		self.for_all_generators(other, is_needless, |g| {
			let multiples = self.intersection(&g.clone().into())?;
			let divide = |f: &Polynomial<F>| f.divided_by(g);
			Ok(multiples.derived(self.ring(), multiples.generators().iter().map(divide).try_vec()?))
		})
	}

	/// The saturation `self : other^∞`, which removes the components inside the zeros of `other`.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
	/// let rest = ring.ideal(["x^3*(y - 1)"])?.saturation(&ring.ideal(["x"])?)?;
	/// assert!(rest.equals(&ring.ideal(["y - 1"])?)?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn saturation(&self, other: &Self) -> Result<Self> {
		let part = |g: &Polynomial<F>| self.saturated_by_each(std::slice::from_ref(g));
		self.for_all_generators(other, |_, _| Ok(false), part)
	}

	/// The saturation by the product of `factors`, which are in this ring.
	pub(crate) fn saturated_by_each(&self, factors: &[Polynomial<F>]) -> Result<Self> {
		if factors.iter().any(Polynomial::is_zero) {
			return Ok(self.whole_ring());
		}
		let mut inputs = Inputs::new();
		let saturation = Saturation { factors: inputs.many(factors), generators: inputs.many(self.generators()) };
		self.apply(&saturation, self.ring(), inputs.all())
	}

	/// The grevlex basis of the saturation by the product of `factors`, whose order may be any.
	pub(crate) fn basis_of_saturation(&self, factors: &[Polynomial<F>]) -> Result<GroebnerBasis<F>> {
		let ring = self.ring().ordered(SharedOrder::Grevlex);
		let ideal = self.derived(&ring, in_ring(&ring, self.generators()));
		if factors.is_empty() && is_plainly_a_basis(ideal.generators(), ring.arity()) {
			return ideal.basis(Grevlex);
		}
		// A saturation is computed in grevlex, and so is a basis if that is the ring's order.
		Ok(GroebnerBasis::trusted(ideal.saturated_by_each(&in_ring(&ring, factors))?))
	}

	/// Whether a power of `f` is in the ideal, so that `f` vanishes at all its zeros.
	pub fn radical_contains(&self, f: &Polynomial<F>) -> Result<bool> {
		Ok(self.saturation(&f.clone().into())?.generators().iter().any(Polynomial::is_constant))
	}

	/// The ideal's polynomials without the named variables, in the lex ring of the others.
	///
	/// ```
	/// use chardec::order::Lex;
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["t", "x", "y"])?;
	/// let cusp = ring.ideal(["x - t^2", "y - t^3"])?.eliminate(["t"])?;
	/// assert_eq!(cusp.basis(Lex)?.to_string(), "{y^2 - x^3}");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn eliminate(&self, names: impl IntoIterator<Item: AsRef<str>>) -> Result<Self> {
		let ring = self.ring();
		let gone = names.into_iter().map(|name| ring.index_of(name.as_ref())).try_vec()?;
		let (gone, kept): (Vec<usize>, Vec<usize>) = (0..ring.arity()).partition(|v| gone.contains(v));
		let order = SharedOrder::new(Block::new(kept.len(), Grevlex, Grevlex));
		let (blocks, smaller) = (ring.selected(&[&kept[..], &gone].concat(), order), ring.selected(&kept, SharedOrder::Lex));
		let part = self.apply(&Elimination { lower_block: kept.len() }, &blocks, &blocks.import_all(self.generators())?)?;
		Ok(part.derived(&smaller, smaller.import_all(part.generators())?))
	}
}

impl<F: Field> RingMap<F> {
	/// The polynomials that the map sends to zero: the algebraic relations among the images.
	pub fn kernel(&self) -> Result<Ideal<F>> {
		let (source, n) = (self.source(), self.source().arity());
		let order = SharedOrder::new(Block::new(n, Grevlex, Grevlex));
		let both = source.extended(n, self.target().arity(), order);
		let equation = |(v, image): (usize, &Polynomial<F>)| {
			let image = image.map_monomials(&both, |old, new| new[n..].copy_from_slice(old));
			both.power_of(v, 1).minus(&image)
		};
		let graph = Ideal::spanned(&both, self.images().iter().enumerate().map(equation).collect());
		let found = graph.apply(&Elimination { lower_block: n }, &both, graph.generators())?;
		Ok(found.derived(source, found.generators().iter().map(|g| g.truncated(source)).collect()))
	}
}
