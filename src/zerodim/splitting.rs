//! Over a finite field, sharing out finitely many points among ideals in shape position.
//!
//! The elements tried as t are variables and random forms. If t does not generate the quotient ring, its
//! minimal polynomial may still show the way: a repeated factor brings the ideal nearer to its
//! radical, and two coprime factors split it. In a small field, which may have no element that tells all
//! points apart, the splitting can go on until each quotient ring is a field, and has a generator.

use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::Representation;
use crate::field::Field;
use crate::field::random::random_element;
use crate::groebner::GroebnerBasis;
use crate::groebner::engine::shape::{Shape, with_least_variable};
use crate::groebner::engine::wiedemann::Wiedemann;
use crate::poly::Polynomial;
use crate::poly::order::Grevlex;
use crate::univariate::{Dense, DistinctDegrees, MAX_DENSE_DEGREE, Univariate};
use crate::work::{TryVec, check_cancelled, parallel};
use crate::{Error, Result};

pub(super) fn too_many_points() -> Error {
	Error::Limit(format!("cannot list more than {MAX_DENSE_DEGREE} solutions that do not split, multiplicities counted"))
}

/// A grevlex basis, whose smallest variables may have been added to stand for forms.
#[derive(Clone)]
struct Subset<F: Field> {
	basis: GroebnerBasis<F>,
	/// What each variable is in the system's ring.
	meanings: Vec<Polynomial<F>>,
}

/// The points that are done, and the smaller subsets that hold the others.
type Outcome<F> = (Option<Representation<F>>, Vec<Subset<F>>);

/// Representations that hold each zero once, for grevlex bases that share none.
pub(super) fn represent<F: Field>(bases: Vec<GroebnerBasis<F>>) -> Result<Vec<Representation<F>>> {
	let subset = |basis: GroebnerBasis<F>| {
		let meanings = (0..basis.ring().arity()).map(|v| basis.ring().power_of(v, 1)).collect();
		Subset { basis, meanings }
	};
	let (mut open, mut found) = (Vec::from_iter(bases.into_iter().map(subset)), Vec::new());
	while !open.is_empty() {
		for (done, smaller) in parallel::try_map(std::mem::take(&mut open), |subset| subset.advance())? {
			found.extend(done);
			open.extend(smaller);
		}
	}
	Ok(found)
}

impl<F: Field> Subset<F> {
	/// The number of variables that have been added.
	fn added(&self) -> usize {
		self.meanings.len() - self.meanings[0].ring().arity()
	}

	/// Whether the basis fixes the variable, which then tells no points apart.
	fn is_constant(&self, variable: usize) -> bool {
		self.basis.polynomials().iter().any(|g| {
			g.degree() == Some(1)
				&& g.monomial(0)[variable] == 1
				&& g.monomials().skip(1).all(|monomial| crate::poly::degree(monomial) == 0)
		})
	}

	fn advance(&self) -> Result<Outcome<F>> {
		let (ring, dimension) = (self.basis.ring(), self.basis.series()?.degree());
		// In a large field, a random linear form most likely tells all points apart.
		let is_small = ring.field().size().is_some_and(|size| size < dimension.pow(2));
		let mut rng = SmallRng::seed_from_u64(ring.arity() as u64);
		let mut with_form =
			|attempt: usize| -> Result<_> { self.with_random_form(attempt, &mut rng)?.try_variable(0, is_small || attempt > 1) };
		for variable in 0..ring.arity() {
			if dimension.bits() > 1 && self.is_constant(variable) {
				continue;
			}
			if let Some(outcome) = self.try_variable(variable, is_small)? {
				return Ok(outcome);
			}
			if variable == 0
				&& !is_small && self.added() == 0
				&& let Some(found) = with_form(0)?
			{
				return Ok(found);
			}
		}
		(1..).find_map(|attempt| with_form(attempt).transpose()).expect("the range has no end")
	}

	/// Later attempts have products too, since no linear form may generate a field.
	fn with_random_form(&self, attempt: usize, rng: &mut SmallRng) -> Result<Self> {
		check_cancelled()?;
		let (ring, given) = (self.basis.ring(), self.meanings[0].ring());
		let mut terms: Vec<_> = (0..given.arity()).map(|v| given.power_of(v, 1)).collect();
		for _ in 3..attempt {
			let [a, b] = [(); 2].map(|()| rng.random_range(0..terms.len()));
			terms.push(terms[a].times(&terms[b])?);
		}
		let form = given.sum(terms.iter().map(|term| term.scaled(&random_element(ring.field(), rng))));
		let (larger, generators) = with_least_variable(self.basis.polynomials(), &form.to_ring(ring)?);
		let basis = self.basis.ideal().derived(&larger, generators).basis(Grevlex)?;
		Ok(Self { basis, meanings: [&[form], &self.meanings[..]].concat() })
	}

	fn try_variable(&self, variable: usize, may_split: bool) -> Result<Option<Outcome<F>>> {
		let line = Univariate(self.basis.ring().field());
		let size = line.0.size().expect("the field is finite");
		let mut quotient = Wiedemann::new(self.basis.polynomials(), usize::MAX).ok_or_else(too_many_points)?;
		let mut shape = quotient.try_shape(variable)?;
		let represented = |mut shape: Shape<F>| {
			shape.values.drain(..self.added());
			Representation::of_shape(self.meanings[variable].clone(), shape)
		};
		if quotient.is_whole(&shape) {
			return Ok(Some((represented(shape)?, Vec::new())));
		}
		if !may_split && line.is_separable(&shape.modulus)? {
			return Ok(None);
		}
		let minimal = quotient.minimal_polynomial(variable, shape.modulus.clone())?;
		let (mut done, mut divisors) = (None, vec![line.squarefree_part(&minimal, &size)?]);
		if may_split {
			let factors = DistinctDegrees::new(line.0, size, &divisors[0])?.factors()?;
			// Above each factor, t generates the quotient ring, or misses a multiple of that factor's degree in dimension.
			let missing = quotient.dimension() + 1 - minimal.len();
			let (low, high) = factors.split_at(factors.partition_point(|f| f.len() - 1 <= missing));
			if !high.is_empty() {
				while shape.modulus.len() < minimal.len() {
					shape = quotient.project(variable)?;
				}
				done = represented(Shape { modulus: line.product(high), ..shape })?;
			}
			let parts = if high.is_empty() { 2 } else { 1 };
			divisors = low.chunks(factors.len().div_ceil(parts)).map(|some| line.product(some)).collect();
		}
		let subset = |divisor: &Dense<F>| {
			let basis = self.basis.adjoin(&quotient.normal_form(variable, divisor)?)?;
			Ok(Self { basis, meanings: self.meanings.clone() })
		};
		let is_progress = divisors.iter().all(|divisor| divisor.len() < minimal.len());
		is_progress.then(|| Ok((done, divisors.iter().map(subset).try_vec()?))).transpose()
	}
}
