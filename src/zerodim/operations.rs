//! The steps of a parametrization that run modulo primes, where the field is Q or a number field.

use super::splitting::too_many_points;
use crate::field::Field;
use crate::groebner::engine::chain::Chain;
use crate::groebner::engine::shape::{Shape, with_least_variable};
use crate::groebner::engine::wiedemann::Wiedemann;
use crate::groebner::operations::{GivesBasis, Many, One, Operation};
use crate::groebner::solver::Solver;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::lists::{monic_all, normalize_all, sort_by_leads};
use crate::poly::order::{Grevlex, SharedOrder, Weighted};
use crate::poly::{PolyRing, Polynomial};
use crate::univariate::{Dense, Univariate};
use crate::work::TryVec;
use crate::{Error, Result};

/// The ring with one more variable t, in an order that eliminates all others.
pub(super) fn with_parameter<F: Field>(ring: &PolyRing<F>) -> Result<PolyRing<F>> {
	let n = ring.arity();
	let order = Weighted::new([vec![1; n], vec![0]].concat(), Grevlex);
	Ok(ring.extended(n, 1, SharedOrder::new(order)))
}

/// An operation gets a basis, and has one from its solver, as a plain list.
fn as_basis<F: Field>(list: &[Polynomial<F>]) -> Result<GroebnerBasis<F>> {
	Ok(GroebnerBasis::trusted(Ideal::spanned(list[0].ring(), normalize_all(list.to_vec())?)))
}

/// The basis in `target` with `t = form` adjoined. It starts with the form's minimal polynomial.
fn graph<F: Field>(
	solver: &mut dyn Solver<F>,
	basis: &GroebnerBasis<F>,
	form: &Polynomial<F>,
	target: &PolyRing<F>,
) -> Result<Vec<Polynomial<F>>> {
	let (graded, t) = (target.ordered(SharedOrder::Grevlex), basis.ring().arity());
	let mut source: Vec<_> = basis.polynomials().iter().map(|g| g.padded(&graded)).collect();
	source.push(graded.power_of(t, 1).minus(&basis.normal_form(form)?.padded(&graded)));
	sort_by_leads(&mut source);
	solver.convert(&monic_all(&source)?, target)
}

/// If a variable is no polynomial in the form, gives just that variable, or its square if the form
/// shows no sign of a multiple point.
#[derive(Clone)]
pub(super) struct Parametrize {
	pub(super) form: One,
	pub(super) basis: Many,
	pub(super) uses_wiedemann: bool,
}

impl Operation for Parametrize {
	fn key(&self) -> String {
		if self.uses_wiedemann { "SparseParametrize" } else { "Parametrize" }.into()
	}

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let (basis, form) = (as_basis(&inputs[self.basis])?, &inputs[self.form]);
		let found = match ring.field().size().filter(|_| self.uses_wiedemann) {
			Some(_) => by_projection(solver, &monic_all(basis.polynomials())?, form)?,
			None => by_elimination(solver, &basis, form, ring)?,
		};
		match found {
			Search::Found(shape) => equations(ring, shape),
			Search::Unsolved { variable, is_form_simple } => Ok(vec![ring.power_of(variable, 1 + u32::from(is_form_simple))]),
		}
	}
}

enum Search<F: Field> {
	Found(Shape<F>),
	/// A variable that is no polynomial in the form.
	Unsolved {
		variable: usize,
		/// Whether the minimal polynomial of the form is known to be squarefree.
		is_form_simple: bool,
	},
}

/// Over a finite field, as for each image of a basis over Q.
fn by_projection<F: Field>(solver: &mut dyn Solver<F>, basis: &[Polynomial<F>], form: &Polynomial<F>) -> Result<Search<F>> {
	let n = form.ring().arity();
	let (basis, variable) = match (0..n).find(|&v| *form == form.ring().power_of(v, 1)) {
		Some(variable) => (basis.to_vec(), variable),
		None => {
			let (ring, generators) = with_least_variable(basis, form);
			(solver.extend(&ring, Vec::new(), generators)?, 0)
		}
	};
	let mut quotient = Wiedemann::new(&basis, usize::MAX).ok_or_else(too_many_points)?;
	let mut earlier: Option<Shape<F>> = None;
	loop {
		let mut shape = quotient.project(variable)?;
		shape.values.drain(..shape.values.len() - n);
		if quotient.is_whole(&shape) {
			return Ok(Search::Found(shape));
		}
		// Only a polynomial in the form gets the same value from every functional.
		if let Some(earlier) = earlier.filter(|earlier| earlier.modulus == shape.modulus)
			&& let Some(v) = (0..n).find(|&v| earlier.values[v] != shape.values[v])
		{
			let is_form_simple = Univariate(form.ring().field()).is_separable(&shape.modulus)?;
			return Ok(Search::Unsolved { variable: v, is_form_simple });
		}
		earlier = Some(shape);
	}
}

/// By a change of order, which works over any field and can be certified.
fn by_elimination<F: Field>(
	solver: &mut dyn Solver<F>,
	basis: &GroebnerBasis<F>,
	form: &Polynomial<F>,
	ring: &PolyRing<F>,
) -> Result<Search<F>> {
	let (t, found) = (ring.arity() - 1, graph(solver, basis, form, ring)?);
	let is_solved = |x: &Polynomial<F>| found.iter().any(|g| g.monomial(0) == x.monomial(0));
	if let Some(unsolved) = (0..t).find(|&v| !is_solved(&ring.power_of(v, 1))) {
		return Ok(Search::Unsolved { variable: unsolved, is_form_simple: false });
	}
	// The elements run by increasing leading term, so by variable.
	let values = found[1..].iter().enumerate().map(|(v, g)| ring.power_of(v, 1).minus(g).to_dense(t));
	Ok(Search::Found(Shape { modulus: found[0].to_dense(t)?, values: values.try_vec()? }))
}

/// The monic equations that a `Representation` is made from. Without any point, they are all 1.
pub(super) fn equations<F: Field>(ring: &PolyRing<F>, shape: Shape<F>) -> Result<Vec<Polynomial<F>>> {
	let (t, line, shape) = (ring.arity() - 1, Univariate(ring.field()), shape.radical(ring)?);
	if shape.modulus.len() == 1 {
		return Ok(vec![ring.one(); t + 1]);
	}
	let sparse = |dense: &Dense<F>| Polynomial::from_dense(ring, t, dense);
	let (f, slope) = (sparse(&shape.modulus), sparse(&line.derivative(&shape.modulus)));
	if line.0.size().is_none() && line.0.characteristic().bits() > 0 && !f.gcd(&slope)?.is_constant() {
		return Err(Error::unsupported("inseparable solutions have no rational univariate representation"));
	}
	let equation = |(v, h): (usize, &Dense<F>)| slope.times(&ring.power_of(v, 1))?.minus(&sparse(h)).monic();
	std::iter::once(Ok(f)).chain(shape.numerators(line.0).iter().enumerate().map(equation)).try_vec()
}

/// Gives nothing if the chain does not lead to finitely many points.
#[derive(Clone)]
pub(super) struct ParametrizeChain {
	pub(super) seed: usize,
	pub(super) equations: Many,
	pub(super) inequations: Many,
}

impl Operation for ParametrizeChain {
	fn key(&self) -> String {
		format!("ParametrizeChain({}, {})", self.seed, self.equations.count)
	}

	fn run<F: Field>(&self, _: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let chain = Chain::find(&inputs[self.equations], std::iter::once(self.seed));
		let shape = chain.map(|chain| chain.shape(&inputs[self.inequations])).transpose()?.flatten();
		shape.filter(|shape| !shape.modulus.is_empty()).map_or(Ok(Vec::new()), |shape| equations(ring, shape))
	}
}

/// By Seidenberg's lemma, it is enough to make the minimal polynomial of each variable squarefree.
#[derive(Clone)]
pub(super) struct Radical {
	pub(super) uses_wiedemann: bool,
}

impl GivesBasis for Radical {}

impl Operation for Radical {
	fn key(&self) -> String {
		"Radical".into()
	}

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let (target, t) = (with_parameter(ring)?, ring.arity());
		let mut basis = as_basis(inputs)?;
		for variable in 0..t {
			if let Some(nilpotent) = self.nilpotent_in(solver, &basis, variable, &target)? {
				let monic = monic_all(basis.polynomials())?;
				basis = as_basis(&solver.adjoin(ring, &monic, &nilpotent)?)?;
			}
		}
		monic_all(basis.polynomials())
	}
}

impl Radical {
	/// The squarefree part of a variable's minimal polynomial, unless that is zero in the quotient ring.
	fn nilpotent_in<F: Field>(
		&self,
		solver: &mut dyn Solver<F>,
		basis: &GroebnerBasis<F>,
		variable: usize,
		target: &PolyRing<F>,
	) -> Result<Option<Polynomial<F>>> {
		let (ring, x) = (basis.ring(), basis.ring().power_of(variable, 1));
		if let Some(size) = ring.field().size().filter(|_| self.uses_wiedemann) {
			let monic = monic_all(basis.polynomials())?;
			let mut quotient = Wiedemann::new(&monic, usize::MAX).ok_or_else(too_many_points)?;
			let divisor = quotient.project(variable)?.modulus;
			let minimal = quotient.minimal_polynomial(variable, divisor)?;
			let squarefree = Univariate(ring.field()).squarefree_part(&minimal, &size)?;
			return (squarefree != minimal).then(|| quotient.normal_form(variable, &squarefree)).transpose();
		}
		let minimal = graph(solver, basis, &x, target)?.swap_remove(0);
		let squarefree = minimal.squarefree_part()?;
		(squarefree.degree() < minimal.degree()).then(|| basis.substitute(&squarefree, ring.arity(), &x)).transpose()
	}
}
