//! Solutions over Q that are conjugate, so that a coordinate is rational in all of them or in none.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::numeric::{Ball, Enclosure, isolate, isolate_real};
use super::{Approximation, Coordinate};
use crate::Result;
use crate::field::{Field, PrimeField, Rationals};
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::univariate::Univariate;
use crate::work::{TryVec, invariant, parallel};
use crate::zerodim::{Fraction, Representation};

/// The points of a parametrization at the roots of one irreducible factor.
#[derive(Clone, Debug)]
pub(super) struct Orbit {
	pub(super) factor: Vec<BigInt>,
	pub(super) fractions: Arc<[Fraction<Rationals>]>,
	pub(super) rational_values: Vec<Option<BigRational>>,
}

pub(super) fn line(name: &str) -> PolyRing<Rationals> {
	PolyRing::assemble(Rationals, [name.into()].into(), SharedOrder::Lex)
}

pub(super) fn sparse(dense: &[BigRational]) -> Polynomial<Rationals> {
	Polynomial::from_dense(&line("t"), 0, dense)
}

fn integers(dense: &[BigRational]) -> impl Iterator<Item = BigInt> {
	dense.iter().map(|c| c.numer().clone())
}

/// What `a / b` is modulo `modulus`.
fn ratio<F: Field>(field: &F, [a, b, modulus]: [&[F::Element]; 3]) -> Result<Ratio<F::Element>> {
	let ring = Univariate(field);
	let modulus = ring.monic(modulus)?;
	let (a, b) = (ring.rem(a, &modulus), ring.rem(b, &modulus));
	let Some(inverse) = b.last().and_then(|leading| field.inv(leading)) else {
		return Ok(Ratio::Undefined);
	};
	let c = a.last().map_or_else(|| field.zero(), |leading| field.mul(leading, &inverse));
	Ok(if ring.scaled(&b, &c) == a { Ratio::Constant(c) } else { Ratio::Varying })
}

enum Ratio<E> {
	Constant(E),
	Varying,
	Undefined,
}

impl Fraction<Rationals> {
	/// The value at the roots of an irreducible `factor`, if it is rational.
	fn rational_value(&self, factor: &[BigRational]) -> Result<Option<BigRational>> {
		let parts = [&self.numerator[..], &self.denominator, factor];
		// Remainders over Q are long, and a prime nearly always shows that they are not needed.
		let field = PrimeField::new((1 << 31) - 1)?;
		let [a, b, modulus] = parts.map(|dense| Univariate(&field).trimmed(dense.iter().map(|c| field.integer(c.numer())).collect()));
		if modulus.len() == factor.len() && matches!(ratio(&field, [&a, &b, &modulus])?, Ratio::Varying) {
			return Ok(None);
		}
		Ok(if let Ratio::Constant(c) = ratio(&Rationals, parts)? { Some(c) } else { None })
	}
}

impl Orbit {
	pub(super) fn all_of(points: &Representation<Rationals>) -> Result<Vec<Self>> {
		let factors = sparse(&points.polynomial).factor()?.into_factors();
		invariant("the parametrization is squarefree", || Ok(factors.iter().all(|(_, e)| *e == 1)));
		parallel::try_map(factors, |(factor, _)| Self::on_factor(points, &factor.to_dense(0)?))
	}

	/// For the zeros of a prime ideal, which needs no factoring.
	pub(super) fn of_prime(points: &Representation<Rationals>) -> Result<Self> {
		invariant("the parametrization is irreducible", || Ok(matches!(sparse(&points.polynomial).factor()?.factors(), [(_, 1)])));
		Self::on_factor(points, &points.polynomial)
	}

	fn on_factor(points: &Representation<Rationals>, factor: &[BigRational]) -> Result<Self> {
		let fractions = points.coordinates.clone();
		let rational_values = fractions.iter().map(|own| own.rational_value(factor)).try_vec()?;
		Ok(Self { factor: integers(factor).collect(), fractions, rational_values })
	}

	/// The roots of an irreducible polynomial that is not linear, as points on a line.
	pub(super) fn of_roots(factor: Vec<BigInt>) -> Self {
		let line = Univariate(&Rationals);
		Self { factor, fractions: [Fraction { numerator: line.x(), denominator: line.one() }].into(), rational_values: vec![None] }
	}

	pub(super) fn of_point(point: Vec<BigRational>) -> Self {
		Self { factor: vec![0.into(), 1.into()], fractions: [].into(), rational_values: point.into_iter().map(Some).collect() }
	}

	/// The only point, if it is rational.
	pub(super) fn rational_point(&self) -> Option<Vec<BigRational>> {
		self.rational_values.iter().cloned().collect()
	}

	pub(super) fn approximate(&self, digits: u32, only_real: bool) -> Result<Vec<Approximation>> {
		let exact = |value: &Option<_>| value.as_ref().map(|q| Coordinate::rational(q, digits));
		let known: Vec<_> = self.rational_values.iter().map(exact).collect();
		if let Some(coordinates) = known.iter().cloned().collect() {
			return Ok(vec![Approximation { coordinates, is_real: true }]);
		}
		let map = &Map::new(&self.fractions);
		if only_real {
			let roots = isolate_real(&self.factor)?;
			return parallel::try_map(roots, |root| map.point_at(root, known.clone(), digits));
		}
		let roots = isolate(&self.factor)?;
		let mut points = parallel::try_map(roots, |root| map.point_at(root, known.clone(), digits))?;
		let conjugates: Vec<_> = points.iter().filter(|point| !point.is_real).map(Approximation::conjugate).collect();
		points.extend(conjugates);
		Ok(points)
	}
}

/// The fractions over the denominator of the first, of which the others are multiples.
pub(super) struct Map {
	numerators: Vec<Vec<Ball>>,
	denominator: Vec<Ball>,
	/// The leading coefficient of each fraction's own denominator.
	scales: Vec<Ball>,
}

impl Map {
	pub(super) fn new(fractions: &[Fraction<Rationals>]) -> Self {
		let balls = |dense: &[BigRational]| integers(dense).map(Ball::from).collect::<Vec<_>>();
		let scales = fractions.iter().filter_map(|fraction| fraction.denominator.last());
		Self {
			numerators: fractions.iter().map(|fraction| balls(&fraction.numerator)).collect(),
			denominator: balls(&fractions[0].denominator),
			scales: scales.map(|leading| leading.numer().clone().into()).collect(),
		}
	}

	fn coordinate(&self, v: usize, root: &impl Enclosure, shared: &Ball, precision: u64) -> Result<Option<Ball>> {
		let (above, below) = (root.value_of(&self.numerators[v])?, shared.times(&self.scales[v], precision));
		Ok(above.times(&self.scales[0], precision).over(&below, precision))
	}

	/// Discs for the coordinates; `None` if the root is not known well enough for any.
	pub(super) fn discs(&self, root: &impl Enclosure, precision: u64) -> Result<Option<Vec<Ball>>> {
		let shared = root.value_of(&self.denominator)?;
		(0..self.numerators.len()).map(|v| self.coordinate(v, root, &shared, precision)).collect()
	}

	/// Fills in the irrational coordinates. They are not zero, so each gets its digits in the end.
	pub(super) fn point_at(&self, mut root: impl Enclosure, mut known: Vec<Option<Coordinate>>, digits: u32) -> Result<Approximation> {
		// The parameter is a rational form in the coordinates, so it is real just if they all are.
		let is_real = root.is_real();
		while known.contains(&None) {
			let precision = root.narrow()?;
			let shared = root.value_of(&self.denominator)?;
			if !shared.is_accurate_to(3 * u64::from(digits)) {
				continue;
			}
			for (v, slot) in known.iter_mut().enumerate().filter(|(_, slot)| slot.is_none()) {
				let disc = self.coordinate(v, &root, &shared, precision)?;
				*slot = disc.and_then(|disc| Coordinate::enclosed(&disc, is_real, digits));
			}
		}
		Ok(Approximation { coordinates: known.into_iter().flatten().collect(), is_real })
	}
}
