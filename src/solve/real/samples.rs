//! A real point on every connected piece, after Aubry, Rouillier and Safey El Din ("Real solving for positive
//! dimensional systems", 2002).
//!
//! On each piece of a variety, some point is nearest to a given centre. That point is singular, or the
//! distance is critical there. For a general centre such points form a smaller variety, which is taken next.

use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::cylinders::Cylinders;
use super::flat::Flat;
use super::inequality::Comparison;
use crate::decompose::System;
use crate::factor::zeros::distinct_factors;
use crate::field::{Field, Rationals};
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::Polynomial;
use crate::poly::minors::Minors;
use crate::poly::order::SharedOrder;
use crate::solve::AlgebraicPoints;
use crate::solve::algebraic::Embedded;
use crate::solve::algebraic::point::Point;
use crate::solve::orbit::Orbit;
use crate::work::invariant;
use crate::{Error, Result};

type Poly = Polynomial<Rationals>;

/// The minors of the Jacobian matrix in `variables`, for generators of a prime that give it its full rank.
pub(super) fn jacobian_minors(prime: &Ideal<Rationals>, variables: &[usize], rank: usize) -> Result<Minors<Rationals>> {
	let (mut minors, mut rows) = (Minors::of_no_rows(prime.ring()), 0);
	for g in prime.generators() {
		let larger = minors.with_row(&Vec::from_iter(variables.iter().map(|&v| g.derivative(v))))?;
		if prime.generators().len() == rank || !prime.graded()?.reduces_to_zero(&larger.polynomials())? {
			(minors, rows) = (larger, rows + 1);
		}
		if rows == rank {
			break;
		}
	}
	invariant("the Jacobian matrix of the prime has full rank", || Ok(rows == rank));
	Ok(minors)
}

struct Search<'a> {
	embedded: &'a Embedded,
	seen: Vec<GroebnerBasis<Rationals>>,
	points: Vec<Point>,
}

impl Flat {
	pub(super) fn samples(&self) -> Result<AlgebraicPoints> {
		let (system, mut kept) = (&self.embedded.system, Vec::new());
		let with = |comparison| self.inequalities.iter().filter(move |own| own.comparison == comparison).map(|own| own.polynomial.clone());
		let strict = distinct_factors(&Vec::from_iter(with(Comparison::Positive).chain(system.inequations().iter().cloned())))?;
		let weak = distinct_factors(&Vec::from_iter(with(Comparison::Nonnegative)))?;
		let mut search = Search { embedded: &self.embedded, seen: Vec::new(), points: Vec::new() };
		search.visit_faces(system.equations().iter().filter(|f| !f.is_zero()).cloned().collect(), &strict, &weak, 0)?;
		for point in search.points {
			if self.admits(&point)? {
				kept.push(point);
			}
		}
		without_repeats(self.embedded.listed(kept)?)
	}
}

fn without_repeats(points: AlgebraicPoints) -> Result<AlgebraicPoints> {
	let (decimals, mut kept) = (points.approximate(20)?, Vec::<usize>::new());
	for k in 0..points.len() {
		let twin = kept.last().copied().filter(|&last| decimals[last] == decimals[k]);
		let exact = twin.map(|twin| points.picked(&[twin, k]).exact(20)).transpose()?;
		kept.extend(exact.is_none_or(|both| both[0] != both[1]).then_some(k));
	}
	Ok(points.picked(&kept))
}

impl Search<'_> {
	/// Each piece of a set with weak inequalities holds a whole piece of a set on which some of them are
	/// equations, and the others are dropped. Those from `next` on are still open to that.
	fn visit_faces(&mut self, equations: Vec<Poly>, strict: &[Poly], weak: &[Poly], next: usize) -> Result<()> {
		/// Beyond this many variables, critical points are cheaper than cylinders.
		const FEW: usize = 3;
		let (system, ring) = (&self.embedded.system, self.embedded.system.ring());
		if equations.is_empty() && ring.arity() <= FEW {
			let cylinders = Cylinders::new(ring, &[strict, weak].concat(), &[])?;
			for sample in cylinders.pieces()?.1 {
				self.points.extend(Point::all_of(Orbit::of_point(sample), true)?);
			}
		} else {
			// With an inverse for the product of the strict ones, the set is closed.
			let larger = ring.extended(ring.arity(), strict.len().min(1), SharedOrder::Lex);
			let mut closed: Vec<_> = equations.iter().map(|f| f.padded(&larger)).collect();
			if !strict.is_empty() {
				let product = strict.iter().try_fold(larger.power_of(ring.arity(), 1), |product, g| product.times(&g.padded(&larger)))?;
				closed.push(product.minus(&larger.one()));
			}
			if !self.visit(&system.ideal().derived(&larger, closed))? {
				return Ok(());
			}
		}
		(next..weak.len()).try_for_each(|k| self.visit_faces([&equations, &weak[k..=k]].concat(), strict, weak, k + 1))
	}

	/// False if there is no complex zero.
	fn visit(&mut self, ideal: &Ideal<Rationals>) -> Result<bool> {
		let embedded = Embedded { system: ideal.clone().into(), ..self.embedded.clone() };
		if let Some(found) = embedded.finitely_many(true)? {
			self.points.extend(found.points);
			return Ok(found.count.bits() > 0);
		}
		let found = System::from(ideal.clone()).components()?;
		for prime in found.components() {
			let basis = prime.ideal().graded()?;
			if !self.seen.contains(basis) {
				self.seen.push(basis.clone());
				match prime.dimension() {
					0 => self.visit(basis.ideal())?,
					dimension => self.visit(&critical_points(prime.ideal(), dimension)?)?,
				};
			}
		}
		Ok(found.dimension().is_some())
	}
}

/// An ideal of lower dimension whose zeros meet every real piece of the prime.
fn critical_points(prime: &Ideal<Rationals>, dimension: usize) -> Result<Ideal<Rationals>> {
	const CENTRES: i64 = 30;
	let (ring, mut rng) = (prime.ring(), SmallRng::seed_from_u64(0));
	let normals = jacobian_minors(prime, &Vec::from_iter(0..ring.arity()), ring.arity() - dimension)?;
	for range in 0..CENTRES {
		let mut offset = |v| ring.power_of(v, 1).minus(&ring.embed(Rationals.integer(&rng.random_range(-range..=range).into())));
		let minors = normals.with_row(&Vec::from_iter((0..ring.arity()).map(&mut offset)))?.polynomials();
		if !prime.graded()?.reduces_to_zero(&minors)? {
			return Ok(prime.derived(ring, [prime.generators(), &minors].concat()));
		}
	}
	Err(Error::Limit(format!("found no general centre in {CENTRES} attempts")))
}
