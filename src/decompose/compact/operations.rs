//! The steps that commute with reduction modulo a prime. Over Q, only what they give is lifted.

use rand::{Rng, SeedableRng, rngs::SmallRng};

use crate::Result;
use crate::factor::zeros::without_repeats;
use crate::field::Field;
use crate::groebner::HilbertSeries;
use crate::groebner::operations::{GivesBasis, Many, Operation};
use crate::groebner::solver::Solver;
use crate::poly::lists::{in_ring, is_unit, monic_all, without_multiples};
use crate::poly::{PolyRing, Polynomial};

/// Adjoins some polynomials to a grevlex basis, and saturates it by others.
///
/// Only a new basis that is of interest is worth lifting. So it gives nothing if the ideal has not changed, and
/// {1} if its dimension is below the floor.
#[derive(Clone)]
pub(super) struct Restriction {
	pub(super) adjoined: Many,
	pub(super) avoided: Many,
	pub(super) basis: Many,
	/// The least dimension that is of interest.
	pub(super) floor: usize,
	/// Whether to skip the saturations that remove nothing of interest.
	pub(super) tests_slices: bool,
}

impl GivesBasis for Restriction {}

impl Operation for Restriction {
	const IS_OFTEN_SHORT: bool = true;

	fn key(&self) -> String {
		let (adjoined, avoided, floor) = (self.adjoined.count, self.avoided.count, self.floor);
		let slices = if self.tests_slices { " on slices" } else { "" };
		format!("Restriction {{ adjoined: {adjoined}, avoided: {avoided}, floor: {floor} }}{slices}")
	}

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let (adjoined, avoided) = (&inputs[self.adjoined], &inputs[self.avoided]);
		let old = monic_all(&inputs[self.basis])?;
		let mut basis = match adjoined {
			[] => old.clone(),
			_ => solver.extend(ring, old.clone(), in_ring(ring, adjoined))?,
		};
		let is_below_floor = |basis: &[Polynomial<F>]| -> Result<bool> {
			Ok(is_unit(basis) || self.floor > 0 && HilbertSeries::of_leads(basis, ring.arity())?.dimension() < Some(self.floor))
		};
		let mut slice = None;
		for factor in avoided {
			if is_below_floor(&basis)? {
				break;
			}
			if self.tests_slices && slice.is_none() {
				slice = random_slice(solver, &basis, self.floor)?;
			}
			if let Some(points) = &slice
				&& is_unit(&solver.adjoin(ring, points, factor)?)
			{
				continue;
			}
			(basis, slice) = (solver.saturate(&basis, factor)?, None);
		}
		Ok(match basis {
			basis if basis == old => Vec::new(),
			basis if is_below_floor(&basis)? => vec![ring.one()],
			basis => basis,
		})
	}
}

/// Finitely many points that most likely meet every component of dimension `floor`, if none is greater and the
/// points are few. What vanishes at none of them needs no saturation (Eder, Lairez, Mohr and Safey El Din).
fn random_slice<F: Field>(solver: &mut dyn Solver<F>, basis: &[Polynomial<F>], floor: usize) -> Result<Option<Vec<Polynomial<F>>>> {
	const FEW: u32 = 300;
	let Some(ring) = basis.first().map(Polynomial::ring) else { return Ok(None) };
	let (series, mut rng) = (HilbertSeries::of_leads(basis, ring.arity())?, SmallRng::seed_from_u64(0));
	if series.dimension() != Some(floor) || floor > 0 && series.degree() > FEW.into() {
		return Ok(None);
	}
	// Integers, so that the slice is the same modulo every prime.
	let mut scaled = |f: Polynomial<F>| f.scaled(&ring.field().integer(&rng.random_range(1..1 << 12).into()));
	let terms = || (0..ring.arity()).map(|v| ring.power_of(v, 1)).chain([ring.one()]);
	let forms = (0..floor).map(|_| ring.sum(terms().map(&mut scaled))).collect();
	solver.extend(ring, basis.to_vec(), forms).map(Some)
}

/// The smallest element of the lex basis of a grevlex basis, without its repeated factors. It gives nothing if
/// there are none.
#[derive(Clone)]
pub(super) struct LeastRoot;

impl Operation for LeastRoot {
	const IS_OFTEN_SHORT: bool = true;

	fn key(&self) -> String {
		"LeastRoot".into()
	}

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let least = solver.convert(&monic_all(inputs)?, ring)?.swap_remove(0);
		let root = without_repeats(&least)?.monic()?;
		Ok(Vec::from_iter((root.degree() < least.degree()).then_some(root)))
	}
}

/// The leading coefficients of a minimal basis over K(u), where u is the lower block of the order.
#[derive(Clone)]
pub(super) struct GenericCoefficients {
	pub(super) lower_block: usize,
}

impl Operation for GenericCoefficients {
	const IS_OFTEN_SHORT: bool = true;

	fn key(&self) -> String {
		format!("GenericCoefficients({})", self.lower_block)
	}

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let (d, basis) = (self.lower_block, solver.basis(ring, inputs)?);
		Ok(without_multiples(basis, |g| &g.monomial(0)[d..]).iter().map(|g| g.leading_over_block(d)).collect())
	}
}

impl<F: Field> Polynomial<F> {
	/// The leading coefficient over the `d` lowest variables, which are the lower block of the order.
	pub(crate) fn leading_over_block(&self, d: usize) -> Self {
		let lead = &self.monomial(0)[d..];
		let terms = self.terms().take_while(|(_, monomial)| monomial[d..] == *lead);
		self.ring().sum_of_terms(terms.map(|(c, monomial)| (c.clone(), [&monomial[..d], &vec![0; lead.len()]].concat())))
	}
}
